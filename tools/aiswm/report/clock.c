/* The clock and the calendar by which a report shows its times.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "clock.h"

static int64_t offset_at(time_zone *zone, int64_t time)
{
    return zone ? time_zone_offset(zone, time / AIS_SECOND) * AIS_SECOND : 0;
}

int64_t shown_time(time_zone *zone, int64_t time)
{
    return time == AIS_NO_TIME ? time : time + offset_at(zone, time);
}

/* A time that is shown twice, or skipped, is read by the clocks from before their change. */
static int64_t true_time(time_zone *zone, int64_t shown)
{
    int64_t before = shown - offset_at(zone, shown - DAY);
    int64_t after = shown - offset_at(zone, shown + DAY);

    return shown_time(zone, before) != shown && shown_time(zone, after) == shown ? after : before;
}

period local_period(time_zone *zone, calendar_unit unit, int64_t time)
{
    period shown = calendar_period(unit, shown_time(zone, time));

    /* Clocks that are put back just after midnight show the old day again. */
    if (true_time(zone, shown.end) <= time)
        shown = calendar_period(unit, shown.end);
    return (period){true_time(zone, shown.start), true_time(zone, shown.end)};
}

int64_t next_step(time_zone *zone, int64_t time, int64_t step)
{
    int64_t shown = step_around(shown_time(zone, time), step).end;

    while (true_time(zone, shown) <= time)
        shown += step;
    return true_time(zone, shown);
}
