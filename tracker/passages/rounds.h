/* Rounds: a feature's lists of one time, and the habits that the rounds nearby show. The
 * specification leaves open how a queue is spread over messages, so nothing is assumed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ROUNDS_H
#define AISWM_ROUNDS_H

#include "listings.h"

typedef enum {
    MIXES_DIRECTIONS, /* in one list */
    MIXES_STATUSES,
    MIXES_CHAMBERS,
    USES_CHAMBERS,    /* more than one */
    SPLITS,           /* a round has several lists */
    SPLITS_OTHERWISE, /* and not by direction, chamber or status */
    SENDS_EMPTY_PARTS,
    CONTINUES,              /* a full list goes on in another */
    LOSES,                  /* lists go missing */
    HEARD_LATE,             /* old lists come again, from a receiver that lags */
    HEARD_LATE_UNNAMED,     /* and no name tells that receiver from the prompt one */
    ALTERNATES,             /* its lists are minutes apart, each in a round of its own */
    KEEPS_FURTHER_LOCKAGES, /* of a vessel that has entered */
    KEEPS_STAMPS,           /* at entry */
    RESTAMPS,
    HABITS
} habit;

typedef struct {
    int64_t start, end;
    uint32_t serial;   /* from 1 */
    uint32_t receiver; /* of its first list */
    uint8_t parts;     /* its lists, less copies and continuations */
    bool has_full, has_other_list;
} lock_round;

typedef struct {
    lock_round now, before;
    uint32_t shown_in[HABITS];                    /* the last round that showed it, or 0 */
    uint32_t most_parts_in, cycle_in, restamp_in; /* rounds */
    uint8_t most_parts, chambers;
    uint8_t gap_count;
    int32_t gaps[USUAL_GAPS]; /* in seconds, the latest first */
    int64_t parted_since;     /* each round since then has had several lists */
    int64_t usual;            /* interval; 0 until it is known */
    int64_t cycle;            /* the shortest time after which a vessel was listed again */
} rounds;

/* Takes in `lists[index]`, which is a queue. False if it adds nothing to the current round. */
bool rounds_hear(rounds *state, list *const *lists, unsigned index);

/* The queue before `lists[index]` if that is full and close enough to go on in it; or NULL. */
const list *full_list_before(list *const *lists, unsigned index);

/* A vessel that was last listed in the round of that time is listed again. */
void rounds_relist(rounds *state, int64_t time, bool was_missed);

/* A stamp has moved on with the clock. */
void rounds_restamp(rounds *state);

/* For taking the same lists again. With `keep_habits`, they are only the latest of many. */
void rounds_restart(rounds *state, bool keep_habits);

static inline void show_habit(rounds *state, habit shown)
{
    state->shown_in[shown] = MAX(state->now.serial, 1);
}

static inline bool has_habit(const rounds *state, habit asked)
{
    return state->shown_in[asked] && state->now.serial - state->shown_in[asked] <= HABIT_ROUNDS;
}

/* The vessels that the list would hold: those like its own, and those that lists nearby mix in. */
scope scope_by_habit(const rounds *state, const list *heard);

/* Whether a waiting vessel stays in the same list whatever becomes of it. */
bool lists_all_together(const rounds *state);

/* Whether the time is a few whole periods after the start. */
bool is_on_beat(int64_t time, int64_t start, int64_t period);

#endif
