/* Gives each record the logger's time that the whole log and the options call for.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TIMING_H
#define AISWM_TIMING_H

#include "repeated_hour.h"
#include "stamp_pattern.h"

typedef struct {
    log_text *text;
    columns columns;
    local_clock clock;
    repeated_hour hour;
    stamp_pattern stamps;
    int64_t last;    /* the logger's last time, or AIS_NO_TIME */
    int64_t gnss;    /* the last time of an RMC or ZDA, or AIS_NO_TIME */
    bool has_times;  /* other than those */
    bool gnss_begun; /* the log has been searched for such */
    bool said_year, explained;
    tally unread, counters, rivals, bad_tags, undecided;
    kept_record current, rewritten;
} timing;

void timing_init(timing *t, log_text *text, const log_options *options);
void timing_clear(timing *t);

/* The satellite receiver's time that a bare sentence would now get, or AIS_NO_TIME. */
static inline int64_t timing_for_untimed(const timing *t)
{
    return t->has_times ? AIS_NO_TIME : t->gnss;
}

/* The record, rewritten if need be. NULL after an error, which it has reported. */
const ais_record *timing_apply(timing *t, const ais_record *record);

/* Lets the sieve have the next lines, if their stamps are like the last. Returns whether it took
 * any; `last` is then the time of the last. */
bool timing_sieve(timing *t, sieve *prefilter);

/* Says which times were not read. Sets `explained` if that is why the log has none. */
void timing_report(timing *t);

#endif
