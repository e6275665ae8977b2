/* What aiswm and aisfeed need of the system, and GLib does not give. Each function is written once
 * for POSIX and once for Windows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PROGRAM_H
#define AISWM_PROGRAM_H

#include <glib.h>
#include <stdbool.h>

/* First in main. Returns the arguments as GLib takes them, for g_strfreev. */
char **program_start(char **argv);

/* Where this program's file is, for g_free; NULL if that is not known. */
char *program_folder(void);

/* Takes the names, and returns them with *.log and the like expanded, where no shell does it. */
char **expand_wildcards(char **names);

bool is_terminal(int fd);

/* False if it is no terminal. Otherwise it takes ANSI escape codes from here on. */
bool terminal_size(int fd, int *columns, int *rows);

/* A pipe, or a file to add to, which is made if need be; "-" is standard output. A write that
 * nobody reads fails, and raises no signal. Returns a descriptor, or -1 with errno set. */
int open_for_adding(const char *path);

/* Marks the file as being recorded, until the program ends. False if another program has. Nobody is
 * kept from reading it, and a file system with no locks counts as success. */
bool lock_file(int fd);
bool file_is_locked(const char *path);

/* It is a pipe, and its other end is closed. */
bool reader_has_gone(int fd);

/* The bytes given to a TCP socket that its peer has not acknowledged; -1 if the system won't say.
 */
int bytes_under_way(int socket);

/* For a file that will replace another. False if it cannot be given to that one's owner. */
bool copy_owner_and_mode(int fd, const char *old_path);

/* The number in /dev/fd/N or /proc/PID/fd/N; otherwise -1. `*own`: it is this process's. */
int descriptor_in(const char *path, bool *own);

#endif
