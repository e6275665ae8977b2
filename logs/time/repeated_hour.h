/* When the clocks go back, tells the two passes of one hour apart by the order of the lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPEATED_HOUR_H
#define AISWM_REPEATED_HOUR_H

#include "local_time.h"
#include "logs/tally.h"

/* Start it as all zeros. */
typedef struct {
    bool begun, hopeless;
    int64_t entry, latest; /* as times of the first pass */
    unsigned returns;      /* how often the clock has gone back */
    tally lines;           /* that got a time */
} repeated_hour;

/* Whether the reading is of the hour that has begun. */
bool repeated_hour_covers(const repeated_hour *hour, const local_reading *reading);

/* The time of the next line in the hour; AIS_NO_TIME if the hour is hopeless. */
int64_t repeated_hour_time(repeated_hour *hour, const local_reading *reading);

/* Where a reading that is in no doubt lies: -1 before the hour, 1 after it, or 0 if it may be a
 * line that came a little late. */
int repeated_hour_side(const repeated_hour *hour, int64_t time);

/* One return of the clock, and only one, shows where the second pass starts. */
static inline bool repeated_hour_is_clear(const repeated_hour *hour)
{
    return hour->returns == 1;
}

#endif
