/* A log that is being given to a sink.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "open_log.h"

open_log open_log_begin(input *in, const log_options *options, const series_sink *sink)
{
    bool is_log = true;
    open_log log = {.state = sink->begin(sink->context, in, &is_log)};

    log.status = log.state ? LOG_END : LOG_FAILED;
    if (log.state && is_log) {
        log.reader = log_open(in, options);
        open_log_advance(&log, sink);
    }
    return log;
}

void open_log_advance(open_log *log, const series_sink *sink)
{
    while ((log->status = log_next(log->reader, &log->entry)) == LOG_IDLE)
        sink->idle(sink->context);
}

bool open_log_end(open_log *log, const series_sink *sink)
{
    if (log->state)
        sink->end(log->state, log->status == LOG_END ? log->reader : NULL);
    g_clear_pointer(&log->reader, log_close);
    return log->status == LOG_END;
}
