/* Time stamps as loggers, spreadsheets and people write them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STAMP_H
#define AISWM_STAMP_H

#include "aiswm.h"

typedef struct {
    size_t length;  /* of its text */
    int64_t time;   /* AIS_NO_TIME if ambiguous */
    bool ambiguous; /* day, month and year can be read in more than one order */
} ais_stamp;

/* Reads a stamp at the start of `text`: a Unix time, or a date with a time of day. The scanner
 * gives the options, and learns the order of any date that can be read in one way only. */
bool ais_stamp_read(ais_span text, ais_scanner *scanner, ais_stamp *stamp);

/* Seconds, perhaps with a fraction, or milliseconds; otherwise AIS_NO_TIME. */
int64_t ais_stamp_unix(ais_span text);

/* All of `text` as ISO 8601, in UTC unless it names a zone; otherwise AIS_NO_TIME. */
int64_t ais_stamp_iso(ais_span text);

/* All of `text` as Z, UTC or an offset such as -05:00, in minutes east. */
bool ais_stamp_zone(ais_span text, int *minutes);

#endif
