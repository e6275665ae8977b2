/* Time stamps as loggers, spreadsheets and people write them, and where they stand in a line.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STAMP_H
#define AISWM_STAMP_H

#include "zone.h"

/* ---- One stamp ---- */

typedef struct {
    size_t length;  /* of its text */
    int64_t time;   /* AIS_NO_TIME if its date, year or zone is in doubt */
    bool ambiguous; /* day, month and year can be read in more than one order */

    /* As it is written. */
    int64_t unit; /* of a bare number: microseconds in its last digit; 0 for a date */
    int numbers[3];
    ais_date_order order; /* if the form alone gives it */
    bool short_year, no_year;
    int64_t time_of_day;
    ais_zone zone;
} ais_stamp;

/* Takes in the whole of a stamp at the start of `text`: a Unix time, or a date with a time of day.
 * Only a Unix time gets its `time`. */
bool ais_stamp_parse(ais_span text, ais_stamp *stamp);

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

/* ---- The stamps beside a sentence (margin.c) ---- */

/* What the name of a key or a column says of its value. */
typedef enum {
    AIS_KEY_OTHER,
    AIS_KEY_COUNTER,  /* a row, a sample, an ID */
    AIS_KEY_CONTENT,  /* a time within the message, such as an ETA */
    AIS_KEY_TIME,     /* some time: of reception, unless it stands among decoded fields */
    AIS_KEY_RECEPTION /* the time of reception */
} ais_key_meaning;

ais_key_meaning ais_key_means(ais_span name);

/* Whether a key by this name shows that its neighbours are a decoder's fields. */
bool ais_key_is_decoded(ais_span name);

typedef struct {
    ais_span text;
    ais_stamp stamp; /* parsed, not settled */
    ais_key_meaning key;
} ais_candidate;

/* Finds the next stamp in a margin of the record, from `*at` on, that could be its time. */
bool ais_margin_next(const ais_record *record, ais_span margin, size_t *at, ais_candidate *found);

/* Whether a stamp further on in the line is the better time of reception. */
bool ais_candidate_beats(const ais_candidate *later, const ais_candidate *earlier);

/* Whether two bare numbers are equally likely to be the time, and far apart. */
bool ais_candidates_conflict(const ais_candidate *one, const ais_candidate *other);

#endif
