/* The records of a log in their final form, and an account of the lines that are none.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LINE_FILTER_H
#define AISWM_LINE_FILTER_H

#include "logs/time/timing.h"

typedef struct {
    log_text text;
    timing timing;
    ais_record record;
    bool has_record; /* it has been scanned, and is the next */
    uint64_t line;   /* of the last record */
    uint64_t sentences;
    bool in_cells;      /* a skipped line looked like a sentence that was split at its commas */
    bool skipped_times; /* the sieve took lines whose tags or trailers were not read */
    tally skipped, overlong;
    bool (*mends)(ais_span line);

    /* A tag block on a line of its own is for the next message. */
    kept_record tags, tagged;
    uint64_t tags_line;
    int tagged_number; /* the fragment that it is for next; 0 if there is none */
} line_filter;

/* Start `log` as all zeros. */
void line_filter_init(line_filter *log, input *in, const log_options *options);
void line_filter_clear(line_filter *log);

/* A log's title and its # comments are counted as skipped, and not passed on. */
log_status line_filter_next(line_filter *log, const ais_record **result);

/* Lets the sieve have the next lines, if nothing waits for them. `*last_time` is the log's, and
 * becomes the last of theirs, unless the next record makes that needless. False if it took none. */
bool line_filter_sieve(line_filter *log, sieve *prefilter, int64_t *last_time);

/* Says what was skipped. `whole`: all was read. False if that was no log at all. */
bool line_filter_report(line_filter *log, bool whole);

#endif
