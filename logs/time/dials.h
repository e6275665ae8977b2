/* Learns how a log's stamps look in this hour, so that the sieve can read their times.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIALS_H
#define AISWM_DIALS_H

#include "columns.h"
#include "local_time.h"

/* Start it as all zeros. */
typedef struct {
    enum {
        DIALS_NONE,
        DIALS_SEEN, /* in one line, which may be the only one that fits */
        DIALS_TRUSTED,
        DIALS_REFUTED
    } state;
    line_pattern pattern;
    int64_t worth[MAX_DIALS]; /* of a step of each */
    int64_t base;             /* the time when all are zero */
    bool completed;           /* the clock gave the stamp its year or its date */
} dials;

/* Takes each line that has a margin. `time` is that of its only stamp, if that is in no doubt;
 * otherwise AIS_NO_TIME. */
void dials_learn(dials *d, const ais_record *record, ais_margins *line, int64_t time, columns *all,
                 local_clock *clock);

/* Of the last line that fitted. */
int64_t dials_time(const dials *d);

#endif
