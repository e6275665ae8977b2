/* Times and lengths of time, as the commands write them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TIME_WORDS_H
#define AISWM_TIME_WORDS_H

#include <jansson.h>

#include "tracker/tracker.h"

/* Stamps are whole minutes: "0 min", "45 min" or "4 h 40 min". */
void put_minutes(ais_builder *out, int64_t duration);

/* "2024-06-15 12:05", "2024-06-15 12:05:07" and "12:05". With --display-zone they are of that zone,
 * and the first two end with its letters, such as "CDT". */
void put_shown_minute(ais_builder *out, int64_t time, bool dated);
void put_second(ais_builder *out, int64_t time);
void put_time_of_day(ais_builder *out, int64_t time);

/* "day", "week" or "month" */
const char *calendar_unit_name(calendar_unit unit);

/* In ISO 8601, to the second; null for AIS_NO_TIME. */
json_t *json_of_time(int64_t time);

#endif
