/* Writes into a record what its log says of it, since the dissector will see the record alone.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rewrite.h"

static const char *end_of(ais_span span)
{
    return span.text + span.length;
}

/* The tag blocks, the sentence and a Coast Guard trailer. */
static ais_span core_of(const ais_record *record)
{
    const char *start = record->sentence.text;
    const char *end = start ? end_of(record->sentence) : NULL;

    for (size_t i = 0; i < record->part_count; i++) {
        const ais_part *part = &record->parts[i];
        if (part->id == AIS_PART_TAG_BLOCK && (!start || part->span.text < start))
            start = part->span.text;
        if (!is_margin(part) && part->span.text && (!end || end_of(part->span) > end))
            end = end_of(part->span);
    }
    return start ? ais_span_between(start, end) : record->whole;
}

void margins_of(const ais_record *record, char separator, unsigned loose_forms, ais_margins *line)
{
    ais_margins_find(line, record->whole, core_of(record), separator, loose_forms);
}

static bool scan_kept(kept_record *kept, size_t length)
{
    ais_span rest = {kept->bytes, length};

    return length <= AIS_MAX_RECORD && ais_scan(&(ais_scanner){0}, &rest, &kept->record) &&
           rest.length == 0;
}

bool record_keep(kept_record *kept, ais_span bytes)
{
    size_t length = bytes.length < sizeof kept->bytes ? bytes.length : sizeof kept->bytes;

    memmove(kept->bytes, bytes.text, length);
    return scan_kept(kept, length);
}

static void put_between(ais_builder *out, const char *start, const char *end)
{
    ais_put_bytes(out, start, (size_t)(end - start));
}

const ais_record *record_with_tags(kept_record *kept, const ais_record *record, ais_span tags)
{
    ais_builder out = AIS_BUILDER(kept->bytes);
    const char *core = core_of(record).text;

    put_between(&out, record->whole.text, core);
    ais_put_bytes(&out, tags.text, tags.length);
    put_between(&out, core, end_of(record->whole));
    return scan_kept(kept, out.length) ? &kept->record : NULL;
}

static int64_t logger_time(const ais_record *record)
{
    for (size_t i = 0; record->logger_stamp.text && i < record->part_count; i++) {
        if (record->parts[i].id == AIS_PART_LOGGER_TIME)
            return record->parts[i].number;
    }
    return AIS_NO_TIME;
}

static void put_lead(ais_builder *out, ais_span stamp)
{
    ais_put_bytes(out, stamp.text, stamp.length);
    ais_put(out, stamp.length > 0 ? " " : "");
}

/* Whether a reader who has only the line would take another stamp than the new one. */
static bool has_rival(const ais_record *record, const ais_margins *line,
                      const ais_candidate *chosen, ais_span stamp)
{
    ais_margins alone;
    bool contested;

    if (!chosen || stamp.length == 0 || line->count == 1)
        return !chosen || stamp.length == 0;
    margins_of(record, '\0', 0, &alone);
    if (alone.count != line->count)
        return true;

    ais_candidate *replaced = &alone.stamps[chosen - line->stamps];
    ais_stamp_parse(stamp, &replaced->stamp);
    return ais_choose_stamp(alone.stamps, alone.count, &contested) != replaced;
}

const ais_record *record_with_time(kept_record *kept, const ais_record *record,
                                   const ais_margins *line, const ais_candidate *chosen,
                                   int64_t time)
{
    if (logger_time(record) == time)
        return record;

    char text[AIS_MAX_TIME];
    ais_span stamp =
        ais_span_between(text, time == AIS_NO_TIME ? text : ais_write_time(text, time));
    bool marks = has_rival(record, line, chosen, stamp);
    ais_builder out = AIS_BUILDER(kept->bytes);
    const char *at = line->before.text;

    if (!chosen)
        put_lead(&out, stamp);
    for (const ais_candidate *next = line->stamps; next < line->stamps + line->count; next++) {
        put_between(&out, at, next->text.text);
        at = next->text.text;
        if (next == chosen && stamp.length > 0) {
            ais_put_bytes(&out, stamp.text, stamp.length);
            at = end_of(next->text);
        } else if (marks) {
            ais_put_char(&out, '#');
        }
    }
    put_between(&out, at, end_of(line->after));
    if (scan_kept(kept, out.length) && kept->record.envelope.kind == record->envelope.kind &&
        logger_time(&kept->record) == time)
        return &kept->record;

    /* The other text runs into the new stamp, or makes the line too long. */
    ais_span core = ais_span_between(end_of(line->before), line->after.text);
    out = AIS_BUILDER(kept->bytes);
    if (core.length + stamp.length < AIS_MAX_RECORD)
        put_lead(&out, stamp);
    ais_put_bytes(&out, core.text, core.length);
    return scan_kept(kept, out.length) ? &kept->record : record;
}
