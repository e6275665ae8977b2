/* The days, weeks and months of the calendar.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "period.h"

#include "codec.h"

#define FIRST_MONDAY (4 * DAY) /* of 1970 */

period step_around(int64_t time, int64_t step)
{
    int64_t start = time - ((time - FIRST_MONDAY) % step + step) % step;

    return (period){start, start + step};
}

static period month_around(int64_t time)
{
    ais_date date = ais_time_date(time);
    period day = step_around(time, DAY);
    int64_t start = day.start - (date.day - 1) * DAY;
    int64_t in_next = start + 31 * DAY;

    return (period){start, in_next - (ais_time_date(in_next).day - 1) * DAY};
}

period calendar_period(calendar_unit unit, int64_t time)
{
    return unit == UNIT_MONTH ? month_around(time)
                              : step_around(time, unit == UNIT_WEEK ? WEEK : DAY);
}
