/* The few system calls that GLib does not wrap, on POSIX and on Windows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PLATFORM_H
#define AISWM_PLATFORM_H

#include <fcntl.h>
#include <sys/stat.h>

#include <glib.h>
#include <glib/gstdio.h>

#ifdef G_OS_WIN32
#include <io.h>
#define set_binary(fd) _setmode(fd, O_BINARY)
#define open_pipe(fds) _pipe(fds, 65536, O_BINARY)
#define real_path(path) _fullpath(NULL, path, 0)
#define set_owner(fd, status) true
#define HAS_INODES false
#ifndef S_ISREG
#define S_ISREG(mode) (((mode)&_S_IFMT) == _S_IFREG)
#endif
#else
#include <unistd.h>
#define O_BINARY 0
#define set_binary(fd) ((void)(fd))
#define open_pipe(fds) pipe(fds)
#define real_path(path) realpath(path, NULL)
#define set_owner(fd, status) (fchown(fd, (status)->st_uid, (status)->st_gid) == 0)
#define HAS_INODES true
#endif

#endif
