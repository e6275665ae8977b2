/* Files and time zones, where GLib does not hide the system. Each function is written once for
 * POSIX and once for Windows, in platform/. Paths are GLib's: UTF-8 on Windows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PLATFORM_H
#define AISWM_PLATFORM_H

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <unistd.h>

#include <glib.h>
#include <glib/gstdio.h>

#ifndef O_BINARY
#define O_BINARY 0
#endif

typedef struct {
    bool regular; /* not a pipe, a device or a folder */
    uint64_t size;
    int64_t written;         /* Unix time */
    uint64_t volume, number; /* the same under each of the file's names */
} file_facts;

/* False, with errno set, if there is no such file. */
bool file_facts_of(int fd, file_facts *facts);
bool file_facts_at(const char *path, file_facts *facts);

/* A descriptor, or -1 with errno set. */
int open_for_reading(const char *path);

/* Keeps Windows from changing the line ends of a descriptor that was opened by another program. */
void set_binary(int fd);

/* True as soon as a read would not wait. */
bool wait_for_input(int fd, int milliseconds);

/* A file that leaves nothing behind, however the program ends; or -1, with errno set. */
int open_scratch(void);

typedef struct time_zone time_zone;

/* By its name in the tz database, such as America/Chicago; NULL if there is none. */
time_zone *time_zone_open(const char *name);
void time_zone_close(time_zone *zone);

/* The seconds east of Greenwich at a Unix time, and their name, such as CDT. */
int time_zone_offset(time_zone *zone, int64_t seconds);
const char *time_zone_abbreviation(time_zone *zone, int64_t seconds);

#endif
