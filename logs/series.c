/* Several logs, one after another or merged by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "series.h"

#include "codec.h"

typedef struct {
    input *in;
    log_reader *reader;
    void *state;
    log_status status;
    log_entry entry; /* the next */
} member;

static void advance(member *log, const series_sink *sink)
{
    while ((log->status = log_next(log->reader, &log->entry)) == LOG_IDLE)
        sink->idle(sink->context);
}

static void open_member(member *log, const char *path, const log_options *options,
                        const log_host *host, const series_sink *sink)
{
    bool is_log = true;

    *log = (member){.in = input_open(path, host), .status = LOG_FAILED};
    log->state = log->in ? sink->begin(sink->context, log->in, &is_log) : NULL;
    if (log->state && is_log) {
        log->reader = log_open(log->in, options);
        advance(log, sink);
    } else if (log->state) {
        log->status = LOG_END;
    }
}

static bool close_member(member *log, const series_sink *sink)
{
    if (log->state)
        sink->end(log->state, log->status == LOG_END ? log->reader : NULL);
    if (log->reader)
        log_close(log->reader);
    return log->in && input_close(log->in) && log->status == LOG_END;
}

static bool read_in_turn(char **paths, const log_options *options, const log_host *host,
                         const series_sink *sink)
{
    int64_t last = AIS_NO_TIME;
    bool good = true;
    member log;

    for (; good && *paths; paths++) {
        open_member(&log, *paths, options, host, sink);
        if (log.reader)
            log_use_sieve(log.reader, sink->mesh);
        if (log.status == LOG_RECORD && log.entry.time != AIS_NO_TIME && log.entry.time < last)
            input_say(log.in,
                      "time runs backwards: %s begins before the log before it ends; --merge "
                      "takes the logs by time",
                      input_name(log.in));
        while (log.status == LOG_RECORD && sink->entry(log.state, &log.entry)) {
            last = log.entry.time;
            advance(&log, sink);
        }
        good = close_member(&log, sink);
    }
    return good;
}

/* On a tie, the log that was named first goes first. NULL at the end, or after an error. */
static member *earliest(member *logs, size_t count)
{
    member *first = NULL;

    for (member *log = logs; log < logs + count; log++) {
        if (log->status == LOG_FAILED)
            return NULL;
        if (log->status == LOG_RECORD && (!first || log->entry.time < first->entry.time))
            first = log;
    }
    return first;
}

static bool read_merged(char **paths, const log_options *options, const log_host *host,
                        const series_sink *sink)
{
    member *logs = g_new(member, g_strv_length(paths));
    size_t count = 0;
    bool good = true;

    for (; good && paths[count]; count++) {
        member *log = &logs[count];
        open_member(log, paths[count], options, host, sink);
        if (log->status == LOG_RECORD && log->entry.time == AIS_NO_TIME) {
            input_refuse(log->in, 0,
                         "%s begins with no time, so it cannot be merged; %s gives it one",
                         input_name(log->in), host->start_cure);
            log->status = LOG_FAILED;
        }
        good = log->status != LOG_FAILED;
    }
    for (member *log; (log = earliest(logs, count)) && sink->entry(log->state, &log->entry);)
        advance(log, sink);
    for (size_t i = 0; i < count; i++)
        good &= close_member(&logs[i], sink);
    g_free(logs);
    return good;
}

bool read_series(char **paths, const log_options *options, const log_host *host,
                 const series_sink *sink)
{
    return (options->merge && paths[0] && paths[1] ? read_merged : read_in_turn)(paths, options,
                                                                                 host, sink);
}
