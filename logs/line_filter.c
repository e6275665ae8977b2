/* The records of a log in their final form, and an account of the lines that are none.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "line_filter.h"

void line_filter_init(line_filter *log, input *in, const log_options *options)
{
    log_text_init(&log->text, in);
    log->mends = options->mends;
    log->text.scanner.trust_tags = options->trust_tags;
    timing_init(&log->timing, &log->text, options);
}

void line_filter_clear(line_filter *log)
{
    timing_clear(&log->timing);
    log_text_clear(&log->text);
}

/* Brackets are what is left of a JSON array. */
static bool is_blank(ais_span text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (!strchr(" \t,;\"[]\x1A", text.text[i]))
            return false;
    }
    return true;
}

static bool is_split_sentence(ais_span line)
{
    const char *address = g_strstr_len(line.text, (gssize)line.length - 1, "VDM");

    return address && strchr(";\t\"", address[3]);
}

static bool is_nothing(const ais_record *record)
{
    return record->envelope.kind == AIS_RECORD_TEXT &&
           (record->finding_count == 0 || is_blank(record->whole));
}

/* Returns whether it is to be passed on. */
static bool take_text(line_filter *log, const ais_record *record)
{
    if (record->findings[0].code == AIS_FINDING_LIMIT) {
        tally_add(&log->overlong, log->line);
        return true;
    }
    if (log->mends && log->mends(record->whole)) {
        log->sentences++;
        return true;
    }
    tally_add(&log->skipped, log->line);
    log->in_cells |= is_split_sentence(record->whole);
    if (log->sentences == 0)
        columns_take_header(&log->timing.columns, record->whole);
    return log->sentences > 0 && record->whole.text[0] != '#';
}

/* The lines of a tag group are the feed's to tie together. */
static bool takes_tags(const line_filter *log, const ais_record *record)
{
    const ais_record *tags = &log->tags.record;

    if (record->envelope.kind <= AIS_RECORD_TAGS ||
        (log->tagged_number > 1 && record->number != log->tagged_number))
        return false;
    return !ais_record_has(record, AIS_PART_TAG_BLOCK) ||
           (tags->group_number == 0 && !ais_record_has(record, AIS_PART_TAG_TIME) &&
            record->tag_source.length == 0);
}

/* Later fragments get the tags too, since only those from one source are joined. */
static const ais_record *apply_tags(line_filter *log, const ais_record *record)
{
    ais_span tags = log->tags.record.whole;
    bool waiting = log->tagged_number == 1;

    /* A logger that stamps each line has stamped the sentence too. */
    while (has_margin(record) && tags.length > 0 && tags.text[0] != '\\')
        tags = ais_span_from(tags, 1);

    const ais_record *tagged =
        takes_tags(log, record) ? record_with_tags(&log->tagged, record, tags) : NULL;
    log->tagged_number =
        tagged && tagged->number > 0 && tagged->number < tagged->count ? tagged->number + 1 : 0;
    if (tagged || !waiting)
        return tagged ? tagged : record;
    log_text_return(&log->text, record);
    log->line = log->tags_line;
    return &log->tags.record;
}

log_status line_filter_next(line_filter *log, const ais_record **result)
{
    for (;;) {
        const ais_record *record = &log->record;
        log_status status = log->has_record ? LOG_RECORD : log_text_next(&log->text, &log->record);

        log->has_record = false;
        log->line = log->text.line;
        if (status == LOG_END && log->tagged_number == 1) {
            log->tagged_number = 0;
            log->line = log->tags_line;
            record = &log->tags.record;
        } else if (status != LOG_RECORD) {
            return status;
        } else if (is_nothing(record)) {
            continue;
        } else if (log->tagged_number > 0) {
            record = apply_tags(log, record);
        }

        if (record->envelope.kind == AIS_RECORD_TEXT) {
            *result = record;
            if (take_text(log, record))
                return LOG_RECORD;
        } else if (record->envelope.kind == AIS_RECORD_TAGS && record == &log->record &&
                   record_keep(&log->tags, record->whole)) {
            log->tags_line = log->line;
            log->tagged_number = 1;
        } else {
            log->sentences++;
            *result = timing_apply(&log->timing, record);
            return *result ? LOG_RECORD : LOG_FAILED;
        }
    }
}

static bool has_own_time(const ais_record *record)
{
    return record->envelope.kind == AIS_RECORD_VDM && !record->logger_timed &&
           log_holds_time(record->origin.time) && !has_margin(record);
}

/* Reads lines that the sieve took, from the last, until one has a time. */
static void recall_time(line_filter *log, ais_span lines, int64_t *time)
{
    ais_record record;

    while (lines.length > 0) {
        size_t end = lines.length;
        while (lines.length > 0 && lines.text[--lines.length] != '\n')
            continue;

        ais_span line = {lines.text + lines.length, end - lines.length};
        if (!ais_scan(&(ais_scanner){.trust_tags = log->text.scanner.trust_tags}, &line, &record))
            return;
        log->timing.has_times |= record.origin.time != AIS_NO_TIME;
        if (log_holds_time(record.origin.time)) {
            *time = record.origin.time;
            return;
        }
    }
}

bool line_filter_sieve(line_filter *log, sieve *prefilter, int64_t *last_time)
{
    int64_t given = timing_for_untimed(&log->timing);

    if (log->tagged_number > 0 || (given != AIS_NO_TIME && given != *last_time))
        return false;

    log->timing.stamps.for_sieve = true;
    if (*last_time == log->timing.last && timing_sieve(&log->timing, prefilter)) {
        *last_time = log->timing.last;
        return true;
    }

    sieved run = log_text_sieve(&log->text, prefilter);
    if (run.stamped.length == 0)
        return run.lines > 0;
    log->timing.bad_tags.partial = log->skipped_times = true;
    log->has_record = log_text_take(&log->text, &log->record);
    if (*last_time == AIS_NO_TIME || !log->has_record || !has_own_time(&log->record))
        recall_time(log, run.stamped, last_time);
    return true;
}

bool line_filter_report(line_filter *log, bool whole)
{
    const input *in = log->text.in;

    tally_report(&log->skipped, in, "skipped", "line", "with no sentence");
    tally_report(&log->overlong, in, "skipped", "line",
                 "over the limit of " G_STRINGIFY(AIS_MAX_RECORD) " bytes");
    timing_report(&log->timing);
    if (log->text.json.to.fault[0])
        input_say(in, "%s has JSON that is not valid, and is read as text with its escapes: %s",
                  input_name(in), log->text.json.to.fault);
    if (log->in_cells)
        input_say(in,
                  "%s has sentences that are split into cells, as by a spreadsheet; a sentence "
                  "must keep its commas",
                  input_name(in));
    if (!whole || log->sentences > 0 || log->skipped.count + log->overlong.count == 0)
        return true;
    input_refuse(in, 0, "%s has no NMEA sentence, such as !AIVDM,...", input_name(in));
    return false;
}
