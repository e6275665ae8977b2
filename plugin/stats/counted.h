/* The messages that a statistic has counted. A filter may pass any of a message's copies, and the
 * first that it passes stands for the message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COUNTED_H
#define AISWM_COUNTED_H

#include "tracking.h"

/* Start it as all zeros. */
typedef struct {
    uint64_t capture;
    GArray *bits; /* one for each serial */
} counted;

/* False if it, or a copy, was counted before. A message with no note has no copies. */
bool count_once(counted *messages, const message_note *note);
void counted_clear(counted *messages);

#endif
