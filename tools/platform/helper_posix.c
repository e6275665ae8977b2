/* Starts and stops the helper, on POSIX.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "helper.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>

bool helper_start(helper *child, const char *const *argv, int input, bool quiet, GError **error)
{
    GSpawnFlags flags = G_SPAWN_DO_NOT_REAP_CHILD | (quiet ? G_SPAWN_STDERR_TO_DEV_NULL : 0);

    child->to = -1;
    return g_spawn_async_with_pipes_and_fds(
        NULL, argv, NULL, flags, NULL, NULL, MAX(input, -1), -1, -1, NULL, NULL, 0, &child->id,
        input == HELPER_PIPE ? &child->to : NULL, &child->from, NULL, error);
}

char *helper_stop(helper *child)
{
    int status = 0;

    kill(child->id, SIGKILL);
    while (waitpid(child->id, &status, 0) < 0 && errno == EINTR)
        continue;
    if (!WIFSIGNALED(status))
        return g_strdup_printf("with status %d", WEXITSTATUS(status));
    return g_strdup_printf("by signal %d (%s)%s", WTERMSIG(status), g_strsignal(WTERMSIG(status)),
                           WTERMSIG(status) == SIGSEGV ? "" : ", perhaps for lack of memory");
}
