/* The clock and the calendar by which a command shows its times to people.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CLOCK_H
#define AISWM_CLOCK_H

#include "logs/logs.h"
#include "tracker/tracker.h"

/* Like TZ, --display-zone holds for the whole run. A zone of NULL is UTC, here and below. */
// clang-format off
#define DISPLAY_ZONE_OPTION \
    {"display-zone", 0, 0, G_OPTION_ARG_CALLBACK, display_zone_set, \
     "Show the times and days of this zone, such as America/Chicago", "ZONE"}
// clang-format on
gboolean display_zone_set(const char *option, const char *name, void *data, GError **error);
time_zone *display_zone(void);
const char *display_zone_name(void);

/* What the zone's clocks show, as if it were UTC. */
int64_t shown_time(time_zone *zone, int64_t time);

/* The zone's day, week or month that holds the time. */
period local_period(time_zone *zone, calendar_unit unit, int64_t time);

/* The first time after this one at which the clocks show a whole number of steps. */
int64_t next_step(time_zone *zone, int64_t time, int64_t step);

#endif
