/* A feature's clock: by how many whole hours its stamps lag, as those in local time do.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CLOCK_H
#define AISWM_CLOCK_H

#include "rounds.h"
#include "tracker/features/feature.h"

/* So many new stamps running show an offset. */
#define STAMPS_RUNNING 3

typedef struct lock_clock {
    unsigned new_stamps;
    uint32_t last_round; /* that gave one */
    int64_t empty_stamp; /* the latest that an empty queue had */

    /* The latest new stamps that agree. */
    int hours, running;
    int64_t running_since;

    GArray *offsets; /* the times for which each was shown, in order */
} lock_clock;

/* For a queue of the current round, before its records have joined the `open` steps. `is_new` says
 * which have new listings. True if it has a stamp that shows the clock. */
bool clock_hear(feature *at, const rounds *state, const GPtrArray *open, const list *heard,
                const bool *is_new);

/* For taking the same lists again. With `keep_offsets`, they are only the latest of many. */
void clock_restart(feature *at, bool keep_offsets);
void clock_free(feature *at);

/* The hours by which the feature's stamps lagged at that time, as is known now; or 0. */
int clock_offset_at(const feature *at, int64_t time);

#endif
