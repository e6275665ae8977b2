/* Files, on POSIX.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "logs/platform.h"

#include <sys/stat.h>

static bool take_facts(const struct stat *status, file_facts *facts)
{
    *facts = (file_facts){.regular = S_ISREG(status->st_mode),
                          .size = (uint64_t)status->st_size,
                          .written = status->st_mtime,
                          .volume = (uint64_t)status->st_dev,
                          .number = status->st_ino};
    return true;
}

bool file_facts_of(int fd, file_facts *facts)
{
    struct stat status;

    return fstat(fd, &status) == 0 && take_facts(&status, facts);
}

bool file_facts_at(const char *path, file_facts *facts)
{
    struct stat status;

    return stat(path, &status) == 0 && take_facts(&status, facts);
}

int open_for_reading(const char *path)
{
    return open(path, O_RDONLY);
}

void set_binary(G_GNUC_UNUSED int fd)
{
}

bool wait_for_input(int fd, int milliseconds)
{
    GPollFD poll = {.fd = fd, .events = G_IO_IN | G_IO_HUP};

    return g_poll(&poll, 1, milliseconds) > 0;
}

int open_scratch(void)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "aiswm-XXXXXX", NULL);
    int fd = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);

    if (fd >= 0)
        g_unlink(path);
    return fd;
}
