/* The clock and the calendar by which a report shows its times. A `zone` of NULL is UTC.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_CLOCK_H
#define AISWM_REPORT_CLOCK_H

#include "logs/logs.h"
#include "tracker/tracker.h"

/* What the zone's clocks show, as if it were UTC. */
int64_t shown_time(time_zone *zone, int64_t time);

/* The zone's day, week or month that holds the time. */
period local_period(time_zone *zone, calendar_unit unit, int64_t time);

/* The first time after this one at which the clocks show a whole number of steps. */
int64_t next_step(time_zone *zone, int64_t time, int64_t step);

#endif
