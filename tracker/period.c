/* The days, weeks and months of the calendar.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "period.h"

#include "codec.h"

#define WEEK (7 * DAY)
#define FIRST_MONDAY (4 * DAY) /* of 1970 */

int64_t to_wall_clock(int64_t time, GTimeZone *zone)
{
    if (!zone || time == AIS_NO_TIME)
        return time;

    int interval = g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, time / AIS_SECOND);
    return time + g_time_zone_get_offset(zone, interval) * AIS_SECOND;
}

int64_t from_wall_clock(int64_t shown, GTimeZone *zone)
{
    if (!zone)
        return shown;

    gint64 seconds = shown / AIS_SECOND;
    int interval = g_time_zone_adjust_time(zone, G_TIME_TYPE_DAYLIGHT, &seconds);
    return (seconds - g_time_zone_get_offset(zone, interval)) * AIS_SECOND;
}

static period step_around(int64_t time, int64_t origin, int64_t step)
{
    int64_t start = time - ((time - origin) % step + step) % step;

    return (period){start, start + step};
}

static period month_around(int64_t time)
{
    ais_date date = ais_time_date(time);
    period day = step_around(time, 0, DAY);
    int64_t start = day.start - (date.day - 1) * DAY;
    int64_t in_next = start + 31 * DAY;

    return (period){start, in_next - (ais_time_date(in_next).day - 1) * DAY};
}

static period shown_around(calendar_unit unit, int64_t shown)
{
    return unit == UNIT_MONTH ? month_around(shown)
                              : step_around(shown, FIRST_MONDAY, unit == UNIT_WEEK ? WEEK : DAY);
}

period calendar_period(calendar_unit unit, int64_t time, GTimeZone *zone)
{
    period shown = shown_around(unit, to_wall_clock(time, zone));

    /* Clocks that are put back just after midnight show the old day again. */
    if (from_wall_clock(shown.end, zone) <= time)
        shown = shown_around(unit, shown.end);
    return (period){from_wall_clock(shown.start, zone), from_wall_clock(shown.end, zone)};
}
