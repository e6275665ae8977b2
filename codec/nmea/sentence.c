/* The fields of a sentence: VDM, VDO, ABM, BBM, ABK and $PGHP.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/bits.h"
#include "base/calendar.h"
#include "record.h"

typedef struct {
    ais_record *record;
    ais_span rest; /* the fields still to read */
    bool failed;
} parser;

/* Only a sentence's first fault is reported: the others tend to follow from it. */
static void report(parser *p, const char *label, ais_span found, const char *allowed)
{
    if (p->failed)
        return;
    p->failed = true;

    ais_builder text = AIS_REPORT(p->record, AIS_FINDING_MALFORMED, -1);
    if (!found.text) {
        ais_put_format(&text, "The sentence ends before its %s field", label);
        return;
    }
    ais_put_format(&text, "The %s is ", label);
    ais_put_quoted(&text, found);
    ais_put_format(&text, "; allowed: %s", allowed);
}

/* -1 if the field is not a number in the range. */
static int64_t number_field(parser *p, ais_part_id id, const char *label, int64_t least,
                            int64_t most)
{
    ais_span field = ais_span_take(&p->rest, ',');
    int64_t number = ais_span_number(field);

    if (number >= 0 && number <= UINT32_MAX)
        ais_record_add(p->record, id, field, number);
    if (number >= least && number <= most)
        return number;

    char allowed[48];
    ais_builder text = AIS_BUILDER(allowed);
    ais_put_format(&text, "%lld to %lld", (long long)least, (long long)most);
    report(p, label, field, allowed);
    return -1;
}

static bool skip_if_empty(parser *p)
{
    bool empty = p->rest.length > 0 && p->rest.text[0] == ',';

    if (empty)
        p->rest = ais_span_from(p->rest, 1);
    return empty;
}

static void sequence_field(parser *p, int most)
{
    if (!skip_if_empty(p))
        p->record->envelope.sequence =
            (int)number_field(p, AIS_PART_SEQUENCE, "sequence ID", 0, most);
}

static void destination_field(parser *p)
{
    int64_t mmsi = number_field(p, AIS_PART_DESTINATION, "destination MMSI", 0, (1 << 30) - 1);

    p->record->envelope.destination = mmsi < 0 ? 0 : (uint32_t)mmsi;
}

static void channel_field(parser *p, const char *channels, const char *allowed)
{
    if (skip_if_empty(p))
        return;

    ais_span field = ais_span_take(&p->rest, ',');
    if (field.length > 0)
        ais_record_add(p->record, AIS_PART_CHANNEL, field, 0);
    if (field.length == 1 && strchr(channels, field.text[0]))
        p->record->envelope.channel = field.text[0];
    else if (field.length > 0 || !field.text)
        report(p, "channel", field, allowed);
}

static void type_field(parser *p, int binary, int safety, const char *allowed)
{
    ais_span field = ais_span_take(&p->rest, ',');
    int64_t type = ais_span_number(field);

    if (type == binary || type == safety || type == 25 || type == 26) {
        ais_record_add(p->record, AIS_PART_MESSAGE_TYPE, field, type);
        p->record->envelope.type = (int)type;
    } else {
        report(p, "message type", field, allowed);
    }
}

static void payload_field(parser *p)
{
    ais_span field = p->rest;
    size_t valid = 0;

    while (valid < field.length && ais_is_armour(field.text[valid]))
        valid++;
    if (field.text) {
        p->rest = ais_span_from(field, valid);
        field.length = valid + ais_span_take(&p->rest, ',').length;
        ais_record_add(p->record, AIS_PART_PAYLOAD, field, 0);
    }
    p->record->payload = field;
    if (!field.text) {
        report(p, "payload", field, "");
    } else if (valid < field.length) {
        report(p, "payload character", (ais_span){field.text + valid, 1}, AIS_ARMOUR_RANGE);
    } else if (field.length > AIS_MAX_PAYLOAD && !p->failed) {
        ais_builder text = AIS_REPORT(p->record, AIS_FINDING_LIMIT, -1);
        ais_put_format(&text, "The payload has %zu characters; the limit is %d", field.length,
                       AIS_MAX_PAYLOAD);
        p->failed = true;
    }
}

static void read_encapsulation(parser *p)
{
    ais_record *record = p->record;
    ais_record_kind kind = record->envelope.kind;

    record->count = (int)number_field(p, AIS_PART_COUNT, "fragment count", 1, 9);
    record->number = (int)number_field(p, AIS_PART_NUMBER, "fragment number", 1,
                                       record->count > 0 ? record->count : 9);
    sequence_field(p, kind == AIS_RECORD_ABM ? 3 : 9);
    if (kind == AIS_RECORD_ABM)
        destination_field(p);
    if (kind == AIS_RECORD_VDM)
        channel_field(p, "AB12", "A, B, 1, 2 or empty");
    else
        channel_field(p, "0123", "0 to 3 or empty");
    if (kind == AIS_RECORD_ABM)
        type_field(p, 6, 12, "6, 12, 25 or 26");
    else if (kind == AIS_RECORD_BBM)
        type_field(p, 8, 14, "8, 14, 25 or 26");
    payload_field(p);
}

static void read_acknowledgement(parser *p)
{
    if (!skip_if_empty(p))
        destination_field(p);
    channel_field(p, "AB0123", "A, B, 0 to 3 or empty");
    if (!skip_if_empty(p))
        p->record->envelope.type =
            (int)number_field(p, AIS_PART_MESSAGE_TYPE, "message type", 0, 99);
    sequence_field(p, 9);
}

static void read_pghp(parser *p)
{
    static const ais_part_id network[] = {AIS_PART_PGHP_COUNTRY, AIS_PART_PGHP_REGION,
                                          AIS_PART_PGHP_STATION};
    ais_record *record = p->record;
    ais_span stamp = p->rest;
    int n[7];

    for (size_t i = 0; i < 7; i++) {
        int64_t number = ais_span_number(ais_span_take(&p->rest, ','));
        n[i] = number > 9999 ? -1 : (int)number;
    }
    stamp.length -= p->rest.text ? p->rest.length + 1 : 0;

    int64_t time = ais_date_time(&(ais_date){n[0], n[1], n[2], n[3], n[4], n[5], n[6] * 1000});
    if (time == AIS_NO_TIME || n[6] < 0 || n[6] > 999) {
        report(p, "time", stamp, "year, month, day, hour, minute, second, millisecond");
        return;
    }
    ais_record_add(record, AIS_PART_PGHP_TIME, stamp, time);
    for (size_t i = 0; i < 3; i++) {
        ais_span field = ais_span_take(&p->rest, ',');
        if (field.length > 0)
            ais_record_add(record, network[i], field, 0);
        if (field.length > 0 && network[i] == AIS_PART_PGHP_STATION &&
            record->checksum != AIS_CHECKSUM_BAD)
            record->origin.source = field;
    }
    if (record->checksum != AIS_CHECKSUM_BAD) {
        record->origin.time = time;
        record->logger_timed = false;
    }
}

static ais_record_kind kind_of(ais_span address, ais_span fields)
{
    if (ais_span_is(address, "PGHP") && fields.length > 2 && memcmp(fields.text, "1,", 2) == 0)
        return AIS_RECORD_PGHP;
    if (address.length != 5)
        return AIS_RECORD_NMEA;

    ais_span formatter = ais_span_from(address, 2);
    if (ais_span_is(formatter, "VDM") || ais_span_is(formatter, "VDO"))
        return AIS_RECORD_VDM;
    if (ais_span_is(formatter, "ABM"))
        return AIS_RECORD_ABM;
    if (ais_span_is(formatter, "BBM"))
        return AIS_RECORD_BBM;
    return ais_span_is(formatter, "ABK") ? AIS_RECORD_ABK : AIS_RECORD_NMEA;
}

/* With no checksum to end the sentence, its last field's digits do. Returns where they end. */
static const char *end_at_digits(parser *p)
{
    size_t digits = 0;

    while (digits < p->rest.length && ais_is_digit(p->rest.text[digits]))
        digits++;
    if (digits == 0)
        return NULL;
    p->rest.length = digits;
    return p->rest.text + digits;
}

void ais_record_read_sentence(ais_record *record, ais_span text)
{
    const char *end = text.text + text.length;
    const char *star = memchr(text.text, '*', text.length);
    ais_span body = ais_span_between(text.text + 1, star ? star : end);
    parser p = {record, body, false};
    ais_span address = ais_span_take(&p.rest, ',');
    ais_record_kind kind = kind_of(address, p.rest);
    bool proprietary = address.text[0] == 'P' && kind <= AIS_RECORD_PGHP;
    size_t talker = proprietary ? 1 : 2;

    record->address = address;
    record->envelope.kind = kind;
    ais_record_add(record, AIS_PART_TALKER, (ais_span){address.text, talker}, 0);
    ais_record_add(record, AIS_PART_FORMATTER, ais_span_from(address, talker), 0);

    ais_span written = {star ? star + 1 : end, 0};
    while (written.length < 2 && written.text + written.length < end &&
           ais_is_alnum(written.text[written.length]))
        written.length++;
    end = written.text + written.length;

    if (kind == AIS_RECORD_NMEA || kind == AIS_RECORD_PGHP) {
        if (kind == AIS_RECORD_NMEA && p.rest.text)
            ais_record_add(record, AIS_PART_FIELDS, p.rest, 0);
    } else {
        if (kind == AIS_RECORD_ABK)
            read_acknowledgement(&p);
        else
            read_encapsulation(&p);
        const char *last = star ? NULL : end_at_digits(&p);
        end = last ? last : end;
        if (kind == AIS_RECORD_ABK)
            record->result = (int)number_field(&p, AIS_PART_RESULT, "result", 0, 4);
        else
            record->fill = (int)number_field(&p, AIS_PART_FILL, "fill", 0, 5);
        if (p.rest.text)
            report(&p, "text after the last field", p.rest, "a checksum");
    }
    if (star)
        record->checksum = ais_record_check(record, AIS_PART_CHECKSUM, body, written);
    if (kind == AIS_RECORD_PGHP) {
        p.rest = ais_span_from(p.rest, 2);
        read_pghp(&p);
    }
    record->sentence = ais_span_between(text.text, end);
    record->usable = !p.failed;
}
