/* The stamps before and after a record's sentence, and a record with another time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "margins.h"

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

void line_stamps_find(line_stamps *line, const ais_record *record)
{
    ais_span core = core_of(record);

    line->before = ais_span_between(record->whole.text, core.text);
    line->after = ais_span_between(end_of(core), end_of(record->whole));
    line->count = 0;
    for (int side = 0; side < 2; side++) {
        size_t at = 0;
        while (line->count < MAX_LINE_STAMPS &&
               ais_margin_next(record, side ? line->after : line->before, &at,
                               &line->stamps[line->count]))
            line->count++;
    }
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

/* Each keeps less of the line than the one before it. */
typedef enum {
    REPLACE_STAMP,
    MARK_OTHERS,
    DROP_MARGINS
} remedy;

static size_t rewrite(kept_record *kept, const line_stamps *line, const ais_candidate *chosen,
                      int64_t time, remedy how)
{
    ais_builder out = AIS_BUILDER(kept->bytes);
    const char *at = how == DROP_MARGINS ? end_of(line->before) : line->before.text;

    if (time != AIS_NO_TIME && (!chosen || how == DROP_MARGINS)) {
        ais_put_time(&out, time);
        ais_put_char(&out, ' ');
    }
    for (size_t i = 0; how != DROP_MARGINS && i < line->count; i++) {
        const ais_candidate *stamp = &line->stamps[i];
        put_between(&out, at, stamp->text.text);
        at = stamp->text.text;
        if (stamp == chosen && time != AIS_NO_TIME) {
            ais_put_time(&out, time);
            at = end_of(stamp->text);
        } else if (how == MARK_OTHERS) {
            ais_put_char(&out, '#');
        }
    }
    put_between(&out, at, how == DROP_MARGINS ? line->after.text : end_of(line->after));
    return out.length;
}

const ais_record *record_with_time(kept_record *kept, const ais_record *record,
                                   const line_stamps *line, const ais_candidate *chosen,
                                   int64_t time)
{
    if (logger_time(record) == time)
        return record;
    for (remedy how = REPLACE_STAMP; how <= DROP_MARGINS; how++) {
        if (scan_kept(kept, rewrite(kept, line, chosen, time, how)) &&
            kept->record.envelope.kind == record->envelope.kind &&
            logger_time(&kept->record) == time)
            return &kept->record;
    }
    return scan_kept(kept, rewrite(kept, line, NULL, AIS_NO_TIME, DROP_MARGINS)) ? &kept->record
                                                                                 : record;
}
