/* Several logs, one after another or merged by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "series.h"

#include "merge.h"
#include "platform.h"

/* False after an error. `*last` is the time of the last record so far. */
static bool read_log(input *in, const log_options *options, const series_sink *sink, int64_t *last)
{
    open_log log = open_log_begin(in, options, sink);

    if (log.reader)
        log_use_sieve(log.reader, sink->prefilter);
    if (log.status == LOG_RECORD && log.entry.time != AIS_NO_TIME && log.entry.time < *last)
        input_say(in,
                  "time runs backwards: %s begins before the log before it ends; --merge "
                  "takes the logs by time",
                  input_name(in));
    while (log.status == LOG_RECORD && sink->entry(log.state, &log.entry)) {
        *last = log.entry.time;
        open_log_advance(&log, sink);
    }
    return open_log_end(&log, sink);
}

/* To open anything but a regular file may wait. */
static input *open_early(const char *path, const log_host *host)
{
    file_facts facts;

    if (!path || strcmp(path, "-") == 0 || !file_facts_at(path, &facts) || !facts.regular)
        return NULL;

    input *in = input_of_path(path, host);
    input_read_ahead(in);
    return in;
}

static bool read_in_turn(char **paths, const log_options *options, const log_host *host,
                         const series_sink *sink)
{
    input *next = open_early(paths[0], host);
    int64_t last = AIS_NO_TIME;
    bool good = true;

    for (; good && *paths; paths++) {
        input *in = next ? next : input_of_path(*paths, host);
        next = input_is_live(in) ? NULL : open_early(paths[1], host);
        while (good && input_next(in))
            good = read_log(in, options, sink, &last);
        good &= input_close(in);
    }
    if (next)
        input_close(next);
    return good;
}

bool read_series(char **paths, const log_options *options, const log_host *host,
                 const series_sink *sink)
{
    return (options->merge ? read_merged : read_in_turn)(paths, options, host, sink);
}
