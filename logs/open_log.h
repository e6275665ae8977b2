/* A log that is being given to a sink.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_OPEN_LOG_H
#define AISWM_OPEN_LOG_H

#include "reader.h"

typedef struct {
    /* An input is open. Returns what the calls below get for it; NULL after an error. It sets
     * `*is_log` to false if it has read the input itself. */
    void *(*begin)(void *context, input *in, bool *is_log);
    bool (*entry)(void *state, const log_entry *entry); /* false stops the run */
    /* `reader` is NULL unless a log was read to its end. */
    void (*end)(void *state, const log_reader *reader);
    void (*idle)(void *context);
    void *context;
    sieve *prefilter; /* may be NULL. A merge does not use it, since every line's time decides a
                         turn */
} series_sink;

typedef struct {
    log_reader *reader; /* NULL if the sink has read the input itself */
    void *state;
    log_status status;
    log_entry entry; /* the next */
} open_log;

/* The input is at the log, and stays the caller's. */
open_log open_log_begin(input *in, const log_options *options, const series_sink *sink);
void open_log_advance(open_log *log, const series_sink *sink);

/* Whether it was read to its end. */
bool open_log_end(open_log *log, const series_sink *sink);

#endif
