/* Time stamps as loggers, spreadsheets and people write them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STAMP_H
#define AISWM_STAMP_H

#include "zone.h"

typedef struct {
    size_t length;  /* of its text */
    int64_t time;   /* AIS_NO_TIME if its date, year or zone is in doubt */
    bool ambiguous; /* day, month and year can be read in more than one order */

    /* As it is written. */
    int64_t unit; /* of a bare number: microseconds in its last digit; 0 for a date */
    int numbers[3];
    ais_date_order order; /* if the form alone gives it */
    bool short_year, no_year, no_date;
    bool loose; /* from ais_stamp_parse_loose */
    int64_t time_of_day;
    const char *minutes; /* where they stand */
    ais_zone zone;
} ais_stamp;

/* Takes in the whole of a stamp at the start of `text`: a Unix time, or a date with a time of day.
 * Only a Unix time gets its `time`. After a failure, `length` is 0, or that of a stamp which runs
 * into a word. */
bool ais_stamp_parse(ais_span text, ais_stamp *stamp);

/* Forms that other numbers have too, so that only a user's option can vouch for them. */
enum {
    AIS_LOOSE_SHORT_DATE = 1, /* 240615_1230 */
    AIS_LOOSE_NO_DATE = 2     /* 12:30:00 */
};

bool ais_stamp_parse_loose(ais_span text, unsigned forms, ais_stamp *stamp);

/* What the writer's clock showed, as if it were UTC; `year` is for a stamp that has none. The
 * scanner gives the order of the date, and learns it from any that can be read in one way only. */
int64_t ais_stamp_local(ais_stamp *stamp, ais_scanner *scanner, int year);

/* Sets the time of a parsed stamp, as far as the scanner's options tell it. */
void ais_stamp_settle(ais_stamp *stamp, ais_scanner *scanner);

/* Parses and settles. */
bool ais_stamp_read(ais_span text, ais_scanner *scanner, ais_stamp *stamp);

/* Seconds, milliseconds, microseconds or nanoseconds, perhaps with a fraction; or AIS_NO_TIME. */
int64_t ais_stamp_unix(ais_span text);

/* All of `text` as ISO 8601, in UTC unless it names a zone; otherwise AIS_NO_TIME. */
int64_t ais_stamp_iso(ais_span text);

/* All of `text` as Z, UTC or an offset such as -05:00, in minutes east. */
bool ais_stamp_zone(ais_span text, int *minutes);

#endif
