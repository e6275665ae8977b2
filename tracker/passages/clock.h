/* A feature's clock: by how many whole hours its stamps lag, as those in local time do.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CLOCK_H
#define AISWM_CLOCK_H

#include "rounds.h"
#include "tracker/features/feature.h"

/* So many new stamps running show an offset. */
#define STAMPS_RUNNING 3

#define EMPTY_STAMPS 8

typedef struct lock_clock {
    unsigned new_stamps;
    uint32_t last_round;                /* that gave one */
    int64_t empty_stamps[EMPTY_STAMPS]; /* the latest that empty queues had */

    /* The latest new stamps that agree. */
    int hours, running;
    int64_t running_since;

    GArray *offsets; /* the times for which each was shown, in order */
} lock_clock;

typedef enum {
    CLOCK_NOT_SHOWN,
    CLOCK_SHOWN,
    CLOCK_NEW_OFFSET
} clock_evidence;

/* For a queue of the current round, before its records have joined the `open` steps. `is_new` says
 * which have new listings. */
clock_evidence clock_hear(feature *at, const rounds *state, const GPtrArray *open,
                          const list *heard, const bool *is_new);

/* For taking the same lists again. With `keep_offsets`, they are only the latest of many. */
void clock_restart(feature *at, bool keep_offsets);
void clock_free(feature *at);

/* The hours by which the feature's stamps lagged at that time, as is known now; or 0. It is
 * negative for a clock that is ahead. */
int clock_offset_at(const feature *at, int64_t time);

/* Whether the two stamps of a wait may be on different clocks. */
bool clock_changed_between(const listing *check_in, const listing *entry);

/* A vessel had checked in by the time that it was first heard waiting. Whether the later stamp is
 * well past that, on the lock's own clock. */
bool is_retyped(const listing *first, const listing *later);

#endif
