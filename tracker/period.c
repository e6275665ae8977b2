/* Stretches of time, and the days, weeks and months of the calendar.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "period.h"

#include "codec.h"

#define FIRST_MONDAY (4 * DAY) /* of 1970 */

void keep_within(GArray *periods, period whole)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < periods->len; i++) {
        period shared = period_within(g_array_index(periods, period, i), whole);
        if (period_length(shared) > 0)
            g_array_index(periods, period, kept++) = shared;
    }
    g_array_set_size(periods, kept);
}

int64_t time_within(const GArray *periods, period whole)
{
    int64_t sum = 0;

    for (unsigned i = 0; i < periods->len; i++)
        sum += period_length(period_within(g_array_index(periods, period, i), whole));
    return sum;
}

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
