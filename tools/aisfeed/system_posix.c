/* What aisfeed needs of a POSIX system.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

int system_open(const char *path)
{
    return g_str_equal(path, "-") ? STDOUT_FILENO : open(path, O_WRONLY | O_CREAT | O_APPEND, 0666);
}

/* A file system with no locks is no reason not to record. */
bool system_lock(int descriptor)
{
    return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

/* This also ends a write, or a look-up, that is waiting. */
static void on_signal(G_GNUC_UNUSED int number)
{
    _exit(EXIT_SUCCESS);
}

void system_end_on_signal(void)
{
    (void)signal(SIGTERM, on_signal);
    (void)signal(SIGINT, on_signal);
    (void)signal(SIGPIPE, SIG_IGN);
}

static gboolean on_closed(G_GNUC_UNUSED int closed, G_GNUC_UNUSED GIOCondition condition,
                          G_GNUC_UNUSED void *data)
{
    _exit(EXIT_SUCCESS);
}

/* A silent feed causes no write that could fail. */
void system_end_on_close(int descriptor)
{
    g_unix_fd_add(descriptor, G_IO_ERR | G_IO_HUP, on_closed, NULL);
}
