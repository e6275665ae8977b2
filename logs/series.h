/* Several logs, one after another or merged by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SERIES_H
#define AISWM_SERIES_H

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
    sieve *mesh; /* may be NULL. A merge does not use it, since every line's time decides a turn */
} series_sink;

/* "-" is standard input. False after an error, which has been reported. */
bool read_series(char **paths, const log_options *options, const log_host *host,
                 const series_sink *sink);

#endif
