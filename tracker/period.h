/* A stretch of time, and the days, weeks and months of the calendar.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PERIOD_H
#define AISWM_PERIOD_H

#include <glib.h>

#include "thresholds.h"

#define DAY (24 * HOUR)
#define WEEK (7 * DAY)

/* It holds its start, and not its end. */
typedef struct {
    int64_t start, end;
} period;

/* The only period that holds AIS_NO_TIME. */
#define ALL_TIME ((period){AIS_NO_TIME, INT64_MAX})

static inline bool period_is_all(period time)
{
    return time.start == ALL_TIME.start && time.end == ALL_TIME.end;
}

static inline bool period_holds(period whole, int64_t time)
{
    return time == AIS_NO_TIME ? period_is_all(whole) : time >= whole.start && time < whole.end;
}

/* What the two share. If nothing, it ends before it starts. */
static inline period period_within(period a, period b)
{
    return (period){MAX(a.start, b.start), MIN(a.end, b.end)};
}

static inline int64_t period_length(period time)
{
    return time.end > time.start ? time.end - time.start : 0;
}

/* For an array of periods that do not overlap: cuts each to `whole`, and drops those outside it. */
void keep_within(GArray *periods, period whole);

/* How much of `whole` they cover. */
int64_t time_within(const GArray *periods, period whole);

/* The hour, day or other step that holds the time. Steps are counted from a Monday's midnight. */
period step_around(int64_t time, int64_t step);

/* A week begins on Monday. */
typedef enum {
    UNIT_DAY,
    UNIT_WEEK,
    UNIT_MONTH
} calendar_unit;

/* The one that holds the time, in UTC. */
period calendar_period(calendar_unit unit, int64_t time);

#endif
