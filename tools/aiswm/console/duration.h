/* An option that is a length of time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DURATION_H
#define AISWM_DURATION_H

#include <stdbool.h>
#include <stdint.h>

/* Such as 90s, 15m, -5h or 1d, and no less than `least`. With no `text`, `*duration` stays as it
 * is. False after a usage error. */
bool read_duration(const char *command, const char *option, const char *text, int64_t least,
                   int64_t *duration);

#endif
