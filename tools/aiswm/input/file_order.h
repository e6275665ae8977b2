/* Puts files in order of time, for rules that follow what happens from one into the next.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FILE_ORDER_H
#define AISWM_FILE_ORDER_H

#include "traffic.h"

/* Sorts them by their first times. They stay as they are if one has no time, or cannot be read
 * twice. It says nothing of a file that cannot be read. */
void order_by_time(char **paths, const log_options *options);

bool can_be_read_twice(const char *path);

#endif
