/* From what a logger's clock showed to UTC: the order of the date, the year and the zone.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOCAL_TIME_H
#define AISWM_LOCAL_TIME_H

#include <glib.h>

#include "codec.h"
#include "logs/options.h"
#include "logs/platform.h"

typedef enum {
    LOCAL_ONCE,
    LOCAL_TWICE,   /* in the hour that is repeated when the clocks go back */
    LOCAL_SKIPPED, /* in the hour that is left out when they go forward */
    LOCAL_NO_DATE, /* the 29th of February, in a year that has none */
    LOCAL_AMBIGUOUS_DATE,
    LOCAL_UNKNOWN_ZONE,
    LOCAL_OTHER_ZONE /* than the options say */
} local_outcome;

typedef struct {
    local_outcome outcome;
    int64_t time, second_time;
} local_reading;

/* What it has learnt from the stamps so far. A copy may be used to look ahead. */
typedef struct {
    ais_scanner dates;
    int64_t
        last_completed; /* of a stamp with no year or date, on the logger's clock; or AIS_NO_TIME */
    char foreign_name[8]; /* that the option's offset is taken to stand for */
} local_memory;

typedef struct {
    time_zone *zone;
    int64_t hour; /* on the logger's clock; no change of the clocks is near it */
    int offset;   /* in that hour, in seconds */
} zone_rules;

typedef struct {
    const log_options *options;
    int64_t written;    /* when the log was last added to */
    zone_rules given;   /* by the options */
    GHashTable *places; /* that stamps have named, to their zone_rules; or NULL */
    local_memory memory;
} local_clock;

void local_clock_init(local_clock *clock, const log_options *options, int64_t written);
void local_clock_clear(local_clock *clock);

local_reading local_clock_read(local_clock *clock, ais_stamp *stamp);

#endif
