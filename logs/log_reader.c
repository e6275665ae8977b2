/* The records of a text log.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "reader.h"

#include "codec.h"
#include "tally.h"

#define BUFFER_SIZE (1 << 17)

typedef struct {
    input *in;
    const record_sink *sink;
    uint64_t line;
    uint64_t returns; /* carriage returns that no line feed has followed yet */
    uint64_t sentences;
    bool timed;    /* some sentence had a time */
    bool in_cells; /* a skipped line looked like a sentence that was split at its commas */
    tally skipped, overlong, unread_times;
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

/* Text beside the sentence that has digits enough for a time. */
static bool has_unread_time(const ais_record *record)
{
    size_t digits = 0;

    for (size_t i = 0; i < record->part_count; i++) {
        const ais_part *part = &record->parts[i];
        for (size_t k = 0; part->id == AIS_PART_TEXT && k < part->span.length; k++)
            digits += ais_is_digit(part->span.text[k]);
    }
    return digits >= 5;
}

static bool is_split_sentence(ais_span line)
{
    const char *address = g_strstr_len(line.text, (gssize)line.length - 1, "VDM");

    return address && strchr(";\t\"", address[3]);
}

static bool take(log_state *log, const ais_record *record)
{
    ais_arrival arrival = {.position = log->line, .time = AIS_NO_TIME};

    if (record->logger_ambiguous && record->origin.time == AIS_NO_TIME) {
        input_host(log->in)->say(
            "%s:%" G_GUINT64_FORMAT
            ": the date in \"%.*s\" is ambiguous: the order of its day, month "
            "and year is not certain. Give --date-order=dmy, --date-order=mdy or --date-order=ymd.",
            input_name(log->in), log->line, (int)record->logger_stamp.length,
            record->logger_stamp.text);
        return false;
    }
    if (record->envelope.kind != AIS_RECORD_TEXT) {
        log->sentences++;
        log->timed |= record->origin.time != AIS_NO_TIME;
        if (!log->timed && has_unread_time(record))
            tally_add(&log->unread_times, log->line);
    } else if (record->finding_count == 0 || is_blank(record->whole)) {
        return true;
    } else if (record->findings[0].code == AIS_FINDING_LIMIT) {
        tally_add(&log->overlong, log->line);
    } else {
        tally_add(&log->skipped, log->line);
        log->in_cells |= is_split_sentence(record->whole);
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

static void report_lines(const log_state *log)
{
    const char *name = input_name(log->in);

    tally_report(&log->skipped, log->in, "skipped", "line", "with no sentence");
    tally_report(&log->overlong, log->in, "skipped", "line",
                 "over the limit of " G_STRINGIFY(AIS_MAX_RECORD) " bytes");
    if (!log->timed)
        tally_report(&log->unread_times, log->in, "read no time from", "line",
                     "with numbers beside the sentence; a time is a date with a time of day, or "
                     "Unix time");
    if (log->in_cells)
        input_host(log->in)->say(
            "%s has sentences that are split into cells, as by a spreadsheet; a sentence must "
            "keep its commas",
            name);
}

bool read_log(input *in, ais_scanner scanner, const record_sink *sink)
{
    log_state log = {.in = in, .sink = sink, .line = 1};
    char *buffer = g_malloc(BUFFER_SIZE);
    ais_span rest = {buffer, 0};
    bool good = input_as_text(in);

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
    report_lines(&log);
    if (good && log.sentences == 0 && log.skipped.count + log.overlong.count > 0) {
        input_host(in)->say("%s has no NMEA sentence, such as !AIVDM,...", input_name(in));
        return false;
    }
    return good;
}
