/* Tag blocks: key:value pairs between backslashes, before a sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "record.h"
#include "stamps/stamp.h"

static void report(ais_record *record, ais_span tag, const char *allowed)
{
    int part = ais_record_add(record, AIS_PART_TAG_UNKNOWN, tag, 0);
    ais_builder text = AIS_REPORT(record, AIS_FINDING_MALFORMED, part);

    ais_put(&text, "Tag ");
    ais_put_quoted(&text, tag);
    ais_put_format(&text, " is not %s", allowed);
}

static void read_group(ais_record *record, ais_span tag, const ais_span fields[3])
{
    int64_t number = ais_span_number(fields[0]);
    int64_t total = ais_span_number(fields[1]);
    int64_t id = ais_span_number(fields[2]);

    if (number < 1 || number > total || total > 9999 || id < 0 || id > UINT32_MAX) {
        report(record, tag, "a group of the form number-total-id");
        return;
    }
    ais_record_add(record, AIS_PART_TAG_GROUP_NUMBER, fields[0], number);
    ais_record_add(record, AIS_PART_TAG_GROUP_TOTAL, fields[1], total);
    ais_record_add(record, AIS_PART_TAG_GROUP_ID, fields[2], id);
    record->group_number = (int)number;
    record->group_total = (int)total;
    record->group_id = (uint32_t)id;
}

static void read_tag(ais_record *record, ais_span tag)
{
    ais_span value = tag;
    ais_span key = ais_span_take(&value, ':');
    ais_span group[3];

    if (!value.text)
        key.length = 0; /* with no colon there is no key */
    if (ais_span_is(key, "c")) {
        int64_t time = ais_stamp_unix(value);
        if (time == AIS_NO_TIME) {
            report(record, tag, "a Unix time in seconds or milliseconds");
            return;
        }
        ais_record_add(record, AIS_PART_TAG_TIME, value, time);
        record->origin.time = time;
    } else if (ais_span_is(key, "s")) {
        ais_record_add(record, AIS_PART_TAG_SOURCE, value, 0);
        record->origin.source = record->tag_source = value;
    } else if (ais_span_is(key, "d")) {
        ais_record_add(record, AIS_PART_TAG_DESTINATION, value, 0);
    } else if (ais_span_is(key, "t")) {
        ais_record_add(record, AIS_PART_TAG_TEXT, value, 0);
    } else if (ais_span_is(key, "n")) {
        int64_t count = ais_span_number(value);
        if (count < 0 || count > UINT32_MAX)
            report(record, tag, "a line count");
        else
            ais_record_add(record, AIS_PART_TAG_LINE_COUNT, value, count);
    } else if (ais_span_is(key, "g")) {
        group[0] = ais_span_take(&value, '-');
        group[1] = ais_span_take(&value, '-');
        group[2] = value;
        read_group(record, tag, group);
    } else if (key.length >= 3 && ais_is_digit(key.text[0]) && memchr(key.text, 'G', key.length)) {
        group[0] = ais_span_take(&key, 'G');
        group[1] = key;
        group[2] = value;
        read_group(record, tag, group);
    } else {
        ais_record_add(record, AIS_PART_TAG_UNKNOWN, tag, 0);
    }
}

void ais_record_read_tags(ais_record *record, ais_span block, bool trusted)
{
    ais_span written = {block.text + 1, block.length - 2};
    ais_span tags = ais_span_take_long(&written, '*');

    if (!ais_record_has_room(record))
        return;
    ais_record_add(record, AIS_PART_TAG_BLOCK, block, 0);
    if (written.text &&
        ais_record_check(record, AIS_PART_TAG_CHECKSUM, tags, written, trusted) ==
            AIS_CHECKSUM_BAD &&
        !trusted)
        return;
    while (tags.text && ais_record_has_room(record))
        read_tag(record, ais_span_take_long(&tags, ','));
}
