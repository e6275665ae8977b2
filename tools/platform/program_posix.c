/* What a program needs of the system, on POSIX.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "program.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *called_as;

char **program_start(char **argv)
{
    /* For file names and help only. Numbers and times never follow the locale. */
    (void)setlocale(LC_CTYPE, "");
    (void)signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is an error like a full disk */
    called_as = argv[0];
    return g_strdupv(argv);
}

/* Without /proc, as on macOS, the program is looked for as the shell did. */
char *program_folder(void)
{
    g_autofree char *found = called_as ? g_find_program_in_path(called_as) : NULL;
    g_autofree char *self = realpath("/proc/self/exe", NULL);

    if (!self && found)
        self = realpath(found, NULL);
    return self ? g_path_get_dirname(self) : NULL;
}

char **expand_wildcards(char **names)
{
    return names;
}

bool is_terminal(int fd)
{
    return isatty(fd);
}

bool terminal_size(int fd, int *columns, int *rows)
{
    struct winsize size;

    if (ioctl(fd, TIOCGWINSZ, &size) != 0)
        return false;
    *columns = size.ws_col;
    *rows = size.ws_row;
    return true;
}

int open_for_adding(const char *path)
{
    (void)signal(SIGPIPE, SIG_IGN);
    return g_str_equal(path, "-") ? STDOUT_FILENO : open(path, O_WRONLY | O_CREAT | O_APPEND, 0666);
}

bool lock_file(int fd)
{
    return flock(fd, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool file_is_locked(const char *path)
{
    int fd = open(path, O_RDONLY | O_NONBLOCK);
    bool locked = fd >= 0 && flock(fd, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;

    if (fd >= 0)
        close(fd);
    return locked;
}

bool reader_has_gone(int fd)
{
    struct pollfd watched = {.fd = fd};

    return poll(&watched, 1, 0) > 0 && (watched.revents & (POLLERR | POLLHUP));
}

int bytes_under_way(int socket)
{
    int count;

    return ioctl(socket, TIOCOUTQ, &count) == 0 ? count : -1;
}

bool copy_owner_and_mode(int fd, const char *old_path)
{
    struct stat old;

    if (stat(old_path, &old) != 0)
        return false;

    bool owned = fchown(fd, old.st_uid, old.st_gid) == 0;
    fchmod(fd, old.st_mode & 0777);
    return owned;
}

int descriptor_in(const char *path, bool *own)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real = realpath(folder, NULL);
    g_autofree char *ours = realpath("/dev/fd", NULL);
    guint64 number;

    *own = real && g_strcmp0(real, ours) == 0;
    if (!*own && !(real && g_pattern_match_simple("/proc/*/fd", real)))
        return -1;
    return g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL) ? (int)number : -1;
}
