/* What aisfeed needs that differs by system.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISFEED_SYSTEM_H
#define AISFEED_SYSTEM_H

#include <stdbool.h>

/* A pipe, or a file to add to, which is made if need be; "-" is standard output. Returns a
 * descriptor, or -1 with errno set. */
int system_open(const char *path);

/* Keeps other recorders from the file until the program ends. False if one has it. */
bool system_lock(int descriptor);

/* From here on the program ends, with status 0, when it is told to or the pipe's reader has gone.
 * Nothing is held that needs saving. */
void system_end_on_signal(void);
void system_end_on_close(int descriptor);

#endif
