/* The length of a feature's queue over time, from its passages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_QUEUE_LENGTH_H
#define AISWM_QUEUE_LENGTH_H

#include "tracker/passages/passages.h"
#include "tracker/period.h"

/* From `time` until the next step. */
typedef struct {
    int64_t time;
    int waiting; /* -1 while it is unknown */
} queue_step;

/* One that entered at no known time cannot be counted: it is unknown when it stopped waiting. */
bool counts_in_queue(const passage *trip);

/* The steps within the periods of `known`. Each period ends with a step that is unknown. */
GArray *queue_steps(const GPtrArray *trips, const GArray *known);

/* When in the period the queue was first at its longest; unknown if it never was known. */
queue_step most_waiting(const GArray *steps, period time);

#endif
