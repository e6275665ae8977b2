/* When each sentence of a replay is due. It reads no clock. Every answer counts from the start of
 * the replay, not from the sentence before, so one that is sent late delays no other.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPLAY_SCHEDULE_H
#define AISWM_REPLAY_SCHEDULE_H

#include "tracker/tracker.h"

/* An input may mix receivers whose clocks disagree, or begin anew at an earlier time. */
#define SCHEDULE_CLOCKS 8

/* Set the first two, and the rest to zero. */
typedef struct {
    double speed;    /* above 0 */
    int64_t max_gap; /* in the input's time; 0 for no limit */

    int64_t played; /* how much of the input's time has gone by */
    unsigned clocks;
    int64_t origins[SCHEDULE_CLOCKS]; /* what each read at the start; the last used comes first */
} schedule;

/* The clock that the time is near to or, failing that, the one that it is least ahead of. If it is
 * far behind them all, it is of a new clock. */
static inline unsigned schedule_clock(schedule *plan, int64_t time)
{
    unsigned best = plan->clocks;

    for (unsigned i = 0; i < plan->clocks; i++) {
        int64_t ahead = time - plan->origins[i] - plan->played;
        if (ABS(ahead) <= LATE_LIMIT)
            return i;
        if (ahead > 0 && (best == plan->clocks || plan->origins[i] > plan->origins[best]))
            best = i;
    }
    if (best == plan->clocks) {
        plan->clocks = MIN(plan->clocks + 1, SCHEDULE_CLOCKS);
        best = plan->clocks - 1;
        plan->origins[best] = time - plan->played;
    }
    return best;
}

/* In microseconds from the start. One with no time, or a late one, is due with the one before. */
static inline int64_t schedule_next(schedule *plan, int64_t time)
{
    if (time != AIS_NO_TIME) {
        unsigned used = schedule_clock(plan, time);
        int64_t origin = plan->origins[used];
        int64_t gap = MAX(time - origin - plan->played, 0);
        int64_t skipped = plan->max_gap ? MAX(gap - plan->max_gap, 0) : 0;

        memmove(plan->origins + 1, plan->origins, used * sizeof origin);
        plan->origins[0] = origin;
        for (unsigned i = 0; i < plan->clocks; i++)
            plan->origins[i] += skipped;
        plan->played += gap - skipped;
    }
    return (int64_t)MIN((double)plan->played / plan->speed, (double)(INT64_MAX / 4));
}

#endif
