/* The records of a text log.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "reader.h"

#include "commands.h"
#include "span.h"
#include "tally.h"

#define BUFFER_SIZE (1 << 17)

typedef struct {
    input *in;
    const record_sink *sink;
    uint64_t line;
    uint64_t returns; /* carriage returns that no line feed has followed yet */
    uint64_t sentences;
    tally skipped, overlong;
} log_state;

/* CR LF, CR CR LF and a lone CR each end one line. */
static void count_lines(log_state *log, const char *at, const char *end)
{
    for (; at < end; at++) {
        if (*at == '\r') {
            log->returns++;
        } else if (*at != '\0') {
            log->line += *at == '\n' ? 1 : log->returns;
            log->returns = 0;
        }
    }
}

static bool is_blank(ais_span text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (!strchr(" \t,;\"\x1A", text.text[i]))
            return false;
    }
    return true;
}

static bool take(log_state *log, const ais_record *record)
{
    ais_arrival arrival = {.position = log->line, .time = AIS_NO_TIME};

    if (record->logger_ambiguous && record->origin.time == AIS_NO_TIME) {
        complain(
            "%s:%" G_GUINT64_FORMAT
            ": the date in \"%.*s\" is ambiguous: the order of its day, month "
            "and year is not certain. Give --date-order=dmy, --date-order=mdy or --date-order=ymd.",
            input_name(log->in), log->line, (int)record->logger_stamp.length,
            record->logger_stamp.text);
        return false;
    }
    if (record->envelope.kind != AIS_RECORD_TEXT) {
        log->sentences++;
    } else if (record->finding_count == 0 || is_blank(record->whole)) {
        return true;
    } else if (record->findings[0].code == AIS_FINDING_LIMIT) {
        tally_add(&log->overlong, log->line);
    } else {
        tally_add(&log->skipped, log->line);
        if (log->sentences == 0 || record->whole.text[0] == '#')
            return true;
    }
    return log->sink->record(log->sink->context, record, &arrival);
}

/* Leaves in `rest` what waits for more. */
static bool take_all(log_state *log, ais_scanner *scanner, ais_span *rest)
{
    const char *counted = rest->text;
    ais_record record;

    while (ais_scan(scanner, rest, &record)) {
        count_lines(log, counted, record.whole.text + 1);
        counted = rest->text;
        if (!take(log, &record))
            return false;
    }
    count_lines(log, counted, rest->text);
    return true;
}

bool read_log(input *in, ais_scanner scanner, const record_sink *sink)
{
    log_state log = {.in = in, .sink = sink, .line = 1};
    char *buffer = g_malloc(BUFFER_SIZE);
    ais_span rest = {buffer, 0};
    bool good = true;

    for (scanner.more = true; good && scanner.more;) {
        memmove(buffer, rest.text, rest.length);
        if (!input_is_ready(in))
            sink->idle(sink->context);

        size_t count = input_read(in, buffer + rest.length, BUFFER_SIZE - rest.length);
        rest = (ais_span){buffer, rest.length + count};
        scanner.more = count > 0;
        /* A trailer may be in the next read; only a live feed with no line ends cannot wait. */
        scanner.always_wait = input_is_ready(in) || log.line > 1;
        good = take_all(&log, &scanner, &rest);
    }
    g_free(buffer);

    tally_report(&log.skipped, input_name(in), "skipped", "line", "with no sentence");
    tally_report(&log.overlong, input_name(in), "skipped", "line",
                 "over the limit of " G_STRINGIFY(AIS_MAX_RECORD) " bytes");
    if (good && log.sentences == 0 && log.skipped.count + log.overlong.count > 0) {
        complain("%s has no NMEA sentence, such as !AIVDM,...", input_name(in));
        return false;
    }
    return good;
}
