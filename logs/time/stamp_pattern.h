/* Learns how a log's stamps look in this hour, so that their times need no parsing.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STAMP_PATTERN_H
#define AISWM_STAMP_PATTERN_H

#include "columns.h"
#include "local_time.h"

/* Start it as all zeros. */
typedef struct {
    enum {
        PATTERN_NONE,
        PATTERN_SEEN, /* in one line, which may be the only one that fits */
        PATTERN_TRUSTED,
        PATTERN_REFUTED
    } state;
    line_pattern pattern;
    int64_t worth[MAX_DIGITS]; /* of a step of each */
    int64_t base;              /* the time when all are zero */
    unsigned repeats;          /* lines in a row that have fitted the first */
    bool for_sieve;            /* which gains so much that one repeat is enough for a trial */
    bool completed;            /* the clock gave the stamp its year or its date */
} stamp_pattern;

/* Takes each line that has a margin. `time` is that of its only stamp, if that is in no doubt;
 * otherwise AIS_NO_TIME. */
void stamp_pattern_learn(stamp_pattern *s, const ais_record *record, ais_margins *line,
                         int64_t time, columns *all, local_clock *clock);

/* Whether the line fits a trusted pattern, which gives the time that the scanner found in it. */
bool stamp_pattern_confirms(stamp_pattern *s, const ais_record *record);

/* Of the last line that fitted. */
int64_t stamp_pattern_time(const stamp_pattern *s);

#endif
