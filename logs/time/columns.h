/* Decides once for a log where in its lines the time stands.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COLUMNS_H
#define AISWM_COLUMNS_H

#include "logs/text/log_text.h"
#include "pace.h"
#include "rewrite.h"

#define MAX_COLUMNS 32
#define MAX_HEADINGS 64

/* A place where stamps stand. */
typedef struct {
    unsigned place;
    unsigned surveyed; /* lines that the survey has counted, and that have not been picked from */
    int wins;          /* over other columns in the same line, less losses */
    bool bare, named, barred;
    bool varies, beside_any; /* seen beside a message with no clock of its own */
    uint64_t text_hash;
    pace pace;
} column;

typedef struct {
    ais_key_meaning key;
    ais_zone zone; /* as in "Time (CDT)" */
} heading;

/* Start it as all zeros, and set the first two. */
typedef struct {
    int64_t expected;     /* a number within a day of this is a time; or AIS_NO_TIME */
    unsigned loose_forms; /* that count, unless the log has other stamps */
    bool surveyed, dated;
    char separator; /* of the header */
    size_t heading_count, count;
    GPtrArray *header; /* its cells, which hold the names of the zones */
    heading headings[MAX_HEADINGS];
    column columns[MAX_COLUMNS];
} columns;

/* Takes a line before the first sentence, which may name the columns. */
void columns_take_header(columns *all, ais_span line);
void columns_clear(columns *all);

void columns_find(const columns *all, const ais_record *record, ais_margins *line);

/* Looks at the first lines that have stamps. Without any, the log stays unsurveyed. */
void columns_survey(columns *all, preview ahead);

/* The stamp that is the line's time, or NULL. `last` is the log's last time, or AIS_NO_TIME. */
ais_candidate *columns_choose(columns *all, ais_margins *line, int64_t last);

/* Whether no more lines can change what is thought of this line's columns. */
bool columns_are_decided(columns *all, ais_margins *line);

/* Counts the line, since a live feed may show only later that its number is no clock. Returns
 * whether the line has a number that was turned down for that. */
bool columns_watch(columns *all, const ais_record *record, ais_margins *line);

#endif
