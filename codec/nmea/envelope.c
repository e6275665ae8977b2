/* The fields of the sentences that carry or answer a message: VDM, VDO, ABM, BBM, MEB and ABK.
 * A field outside the standard gets a note if the payload is still beyond doubt, and otherwise
 * makes the sentence malformed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/bits.h"
#include "base/runs.h"
#include "record.h"

#define MAX_MMSI ((1 << 30) - 1)
#define MAX_SEQUENCE 999999999
/* Every message has a type and an MMSI, so a shorter field cannot be the start of one. */
#define LEAST_PAYLOAD 7

typedef struct {
    ais_record *record;
    ais_span body, written; /* what the checksum covers, and the checksum */
    ais_span rest;          /* the fields still to read */
} parser;

/* Only a sentence's first fault is reported: the others tend to follow from it. */
static void refuse(parser *p, const char *label, ais_span found, const char *allowed)
{
    if (p->record->usable)
        ais_record_refuse(p->record, label, found, allowed);
    p->record->usable = false;
}

static void note(parser *p, int part, const char *label, ais_span found, const char *allowed)
{
    if (p->record->usable)
        ais_record_note(p->record, part, label, found, allowed);
}

static void note_unread(parser *p, const char *label, ais_span found, const char *allowed)
{
    note(p, ais_record_add(p->record, AIS_PART_UNREAD, found, 0), label, found, allowed);
}

/* Fields that are missing or too many look like lost bytes, unless the checksum vouches for them.
 */
static bool is_sealed(const parser *p)
{
    return ais_checksum_written(p->written) == ais_checksum(p->body);
}

static ais_span field_ahead(ais_span rest, int skipped)
{
    while (skipped-- > 0)
        ais_span_take(&rest, ',');
    return ais_span_take(&rest, ',');
}

static size_t armoured_length(ais_span text)
{
    return ais_run(text, AIS_RUN_ARMOUR);
}

static bool could_be_payload(ais_span field)
{
    return field.length >= LEAST_PAYLOAD && armoured_length(field) == field.length &&
           ais_span_number(field) < 0;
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
    refuse(p, label, field, allowed);
    return -1;
}

static bool skip_if_empty(parser *p)
{
    bool empty = p->rest.length > 0 && p->rest.text[0] == ',';

    if (empty)
        p->rest = ais_span_from(p->rest, 1);
    return empty;
}

/* Types 1 to 4, 9, 11, 18 and 24 have 168 bits, so such a payload lacks no fragment. */
static bool is_whole_report(ais_span payload)
{
    return payload.length == 28 && strchr("12349;BH", payload.text[0]);
}

/* Reads a count or number that is 0 or empty, if the sentence is plainly the only one. */
static bool read_lone_numbering(parser *p)
{
    static const ais_part_id ids[] = {AIS_PART_COUNT, AIS_PART_NUMBER};
    static const char *const labels[] = {"fragment count", "fragment number"};
    ais_record *record = p->record;

    for (int i = 0; i < 2; i++) {
        ais_span field = field_ahead(p->rest, i);
        if (!field.text || field.length > 1 || (field.length == 1 && !strchr("01", field.text[0])))
            return false;
    }
    if (p->rest.text[0] != '1' &&
        (record->envelope.kind != AIS_RECORD_VDM || !is_whole_report(field_ahead(p->rest, 4))))
        return false;
    for (int i = 0; i < 2; i++) {
        ais_span field = ais_span_take(&p->rest, ',');
        int64_t number = ais_span_number(field);
        int part = number < 0 ? -1 : ais_record_add(record, ids[i], field, number);
        if (number != 1)
            note(p, part, labels[i], field, "1 to 9; the message is read as one sentence");
    }
    record->count = record->number = 1;
    return true;
}

static void numbering_fields(parser *p)
{
    ais_record *record = p->record;

    if (p->rest.length > 3 && read_lone_numbering(p))
        return;
    record->count = (int)number_field(p, AIS_PART_COUNT, "fragment count", 1, 9);
    record->number = (int)number_field(p, AIS_PART_NUMBER, "fragment number", 1,
                                       record->count > 0 ? record->count : 9);
}

static void sequence_field(parser *p, int most)
{
    if (skip_if_empty(p))
        return;

    const char *allowed = most == 3 ? "0 to 3" : "0 to 9";
    ais_span field = ais_span_take(&p->rest, ',');
    int64_t number = ais_span_number(field);
    if (number >= 0 && number <= MAX_SEQUENCE) {
        int part = ais_record_add(p->record, AIS_PART_SEQUENCE, field, number);
        p->record->envelope.sequence = (int)number;
        if (number > most)
            note(p, part, "sequence ID", field, allowed);
    } else if (field.length > 0 && !could_be_payload(field)) {
        note_unread(p, "sequence ID", field, allowed);
    } else {
        refuse(p, "sequence ID", field, allowed);
    }
}

static void destination_field(parser *p)
{
    int64_t mmsi = number_field(p, AIS_PART_DESTINATION, "destination MMSI", 0, MAX_MMSI);

    p->record->envelope.destination = mmsi < 0 ? 0 : (uint32_t)mmsi;
}

static void channel_field(parser *p, const char *channels, const char *allowed)
{
    if (skip_if_empty(p))
        return;

    ais_envelope *envelope = &p->record->envelope;
    ais_span before = p->rest;
    ais_span field = ais_span_take(&p->rest, ',');
    if (field.length == 1 && ais_is_alnum(field.text[0])) {
        envelope->channel = field.text[0];
    } else if (could_be_payload(field) && envelope->kind == AIS_RECORD_VDM && p->rest.length == 1 &&
               is_sealed(p)) {
        note(p, -1, "channel field", (ais_span){NULL, 0}, allowed);
        p->rest = before;
        return;
    }

    int part = field.length > 0
                   ? ais_record_add(p->record, AIS_PART_CHANNEL, field, envelope->channel)
                   : -1;
    if (!field.text || could_be_payload(field))
        refuse(p, "channel", field, allowed);
    else if (field.length > 0 && !(envelope->channel && strchr(channels, envelope->channel)))
        note(p, part, "channel", field, allowed);
}

/* Only a message's first sentence must say what the message is, and for whom. */
static bool skip_if_inherited(parser *p)
{
    return p->record->number > 1 && skip_if_empty(p);
}

static void type_field(parser *p, bool addressed, bool broadcast, const char *allowed)
{
    if (skip_if_inherited(p))
        return;

    ais_span field = ais_span_take(&p->rest, ',');
    int64_t type = ais_span_number(field);
    if ((addressed && (type == 6 || type == 12)) || (broadcast && (type == 8 || type == 14)) ||
        type == 25 || type == 26) {
        ais_record_add(p->record, AIS_PART_MESSAGE_TYPE, field, type);
        p->record->envelope.type = (int)type;
    } else {
        refuse(p, "message type", field, allowed);
    }
}

/* A field of an MEB that tells the transmitter how to send, and says nothing of the payload. */
static void setting_field(parser *p, ais_part_id id, const char *label, int most,
                          const char *allowed)
{
    if (skip_if_empty(p))
        return;

    ais_span field = ais_span_take(&p->rest, ',');
    int64_t number = ais_span_number(field);
    if (id == AIS_PART_MEB_STATUS && (ais_span_is(field, "C") || ais_span_is(field, "R")))
        ais_record_add(p->record, id, field, field.text[0]);
    else if (number >= 0 && number <= most)
        ais_record_add(p->record, id, field, number);
    else if (field.length > 0 && !could_be_payload(field))
        note_unread(p, label, field, allowed);
    else
        refuse(p, label, field, allowed);
}

static void meb_fields(parser *p)
{
    ais_envelope *envelope = &p->record->envelope;

    if (!skip_if_empty(p))
        number_field(p, AIS_PART_MEB_SOURCE, "source MMSI", 0, MAX_MMSI);
    type_field(p, true, true, "6, 8, 12, 14, 25 or 26");
    setting_field(p, AIS_PART_MEB_INDEX, "message index", 99, "0 to 99");
    setting_field(p, AIS_PART_MEB_BEHAVIOUR, "behaviour", 1, "0 or 1");
    if (!(envelope->type == 6 || envelope->type == 12 ? skip_if_inherited(p) : skip_if_empty(p)))
        destination_field(p);
    if (envelope->type == 8 || envelope->type == 14)
        envelope->destination = 0;
    if (!skip_if_empty(p))
        number_field(p, AIS_PART_MEB_STRUCTURED, "flag for a DAC and FI", 0, 1);
    setting_field(p, AIS_PART_MEB_STATUS, "status flag", -1, "C or R");
}

static void payload_field(parser *p)
{
    ais_span field = p->rest;
    size_t valid = armoured_length(field);

    if (valid <= 1 && field_ahead(field, 0).length <= 1 &&
        could_be_payload(field_ahead(field, 1)) && is_sealed(p)) {
        note_unread(p, "further field before the payload", ais_span_take(&p->rest, ','), "none");
        field = p->rest;
        valid = armoured_length(field);
    }
    if (field.text) {
        p->rest = ais_span_from(field, valid);
        field.length = valid + ais_span_take(&p->rest, ',').length;
        ais_record_add(p->record, AIS_PART_PAYLOAD, field, 0);
    }
    p->record->payload = field;
    if (!field.text) {
        refuse(p, "payload", field, "");
    } else if (valid < field.length) {
        refuse(p, "payload character", (ais_span){field.text + valid, 1}, AIS_ARMOUR_RANGE);
    } else if (field.length > AIS_MAX_PAYLOAD && p->record->usable) {
        ais_builder text = AIS_REPORT(p->record, AIS_FINDING_LIMIT, -1);
        ais_put_format(&text, "The payload has %zu characters; the limit is %d", field.length,
                       AIS_MAX_PAYLOAD);
        p->record->usable = false;
    }
}

static bool is_fill(ais_span field)
{
    return field.length == 1 && field.text[0] >= '0' && field.text[0] <= '5';
}

/* Of several fields after the payload the last is the fill, or else the first. Leaves only it. */
static void pass_further_fields(parser *p)
{
    ais_span after = p->rest;
    ais_span first = ais_span_take(&after, ',');
    ais_span last = first;

    if (!after.text || could_be_payload(first) || !(is_sealed(p) || p->rest.length <= 3))
        return;
    for (ais_span rest = after; rest.text;) {
        last = ais_span_take(&rest, ',');
        if (could_be_payload(last))
            return;
    }
    if (is_fill(last)) {
        note_unread(p, "further field before the fill", ais_span_between(first.text, last.text - 1),
                    "none");
        p->rest = last;
    } else if (is_fill(first)) {
        note_unread(p, "further field after the fill", after, "none");
        p->rest = first;
    }
}

/* False if the fill is beyond saving. */
static bool read_unusual_fill(parser *p)
{
    ais_record *record = p->record;
    ais_span field = p->rest;
    int64_t fill = ais_span_number(field);
    bool last = record->number == record->count;

    /* The decoder allows for fill that is not reported. */
    if (field.length == 0 && (field.text || could_be_payload(record->payload)) && is_sealed(p)) {
        note(p, -1, "fill", field, "0 to 5; it is read as 0");
        return true;
    }
    /* A message is whole bytes on the air, which shows that a surplus character was counted. */
    if ((fill != 6 && fill != 7) ||
        (last && (record->count > 1 || record->payload.length < LEAST_PAYLOAD ||
                  (record->payload.length * 6 - (size_t)fill) % 8 != 0)))
        return false;
    note(p, ais_record_add(record, AIS_PART_FILL, field, fill), "fill", field, "0 to 5");
    record->payload.length -= last;
    return true;
}

static void fill_field(parser *p)
{
    if (!is_fill(p->rest) && p->record->usable) {
        if (p->written.text)
            pass_further_fields(p);
        if (read_unusual_fill(p)) {
            p->rest.text = NULL;
            return;
        }
    }
    p->record->fill = (int)number_field(p, AIS_PART_FILL, "fill", 0, 5);
}

static void read_encapsulation(parser *p)
{
    ais_record_kind kind = p->record->envelope.kind;

    numbering_fields(p);
    sequence_field(p, kind == AIS_RECORD_ABM || kind == AIS_RECORD_MEB ? 3 : 9);
    if (kind == AIS_RECORD_ABM && !skip_if_inherited(p))
        destination_field(p);
    if (kind == AIS_RECORD_VDM)
        channel_field(p, "AB12", "A, B, 1, 2 or empty");
    else
        channel_field(p, "0123", "0 to 3 or empty");
    if (kind == AIS_RECORD_ABM)
        type_field(p, true, false, "6, 12, 25 or 26");
    else if (kind == AIS_RECORD_BBM)
        type_field(p, false, true, "8, 14, 25 or 26");
    else if (kind == AIS_RECORD_MEB)
        meb_fields(p);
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

static bool is_between(char character, char first, char last)
{
    return character >= first && character <= last;
}

static inline void add_digit(ais_record *record, ais_part_id id, const char *at)
{
    ais_record_add(record, id, (ais_span){at, 1}, *at - '0');
}

/* Nearly every VDM is just as the standard has it: "2,1,7,A,PAYLOAD,0", or with no sequence ID.
 * False, with nothing read, for any other. */
static bool read_usual(ais_record *record, ais_span fields)
{
    const char *at = fields.text;

    if (fields.length < 11 || !is_between(at[0], '1', '9') || at[1] != ',' ||
        !is_between(at[2], '1', at[0]) || at[3] != ',')
        return false;

    const char *channel = at + 5 + ais_is_digit(at[4]);
    const char *fill = at + fields.length - 1;
    ais_span payload = ais_span_between(channel + 2, fill - 1);
    if (channel[-1] != ',' || !is_between(*channel, 'A', 'B') || channel[1] != ',' ||
        fill[-1] != ',' || !is_between(*fill, '0', '5') || payload.length > AIS_MAX_PAYLOAD ||
        armoured_length(payload) < payload.length)
        return false;

    add_digit(record, AIS_PART_COUNT, at);
    add_digit(record, AIS_PART_NUMBER, at + 2);
    if (ais_is_digit(at[4])) {
        add_digit(record, AIS_PART_SEQUENCE, at + 4);
        record->envelope.sequence = at[4] - '0';
    }
    ais_record_add(record, AIS_PART_CHANNEL, (ais_span){channel, 1}, *channel);
    ais_record_add(record, AIS_PART_PAYLOAD, payload, 0);
    add_digit(record, AIS_PART_FILL, fill);
    record->count = at[0] - '0';
    record->number = at[2] - '0';
    record->envelope.channel = *channel;
    record->payload = payload;
    record->fill = *fill - '0';
    return true;
}

const char *ais_record_read_envelope(ais_record *record, ais_span body, ais_span fields,
                                     ais_span written)
{
    ais_record_kind kind = record->envelope.kind;

    if (kind == AIS_RECORD_VDM && read_usual(record, fields))
        return body.text + body.length;

    parser p = {record, body, written, fields};
    if (kind == AIS_RECORD_ABK)
        read_acknowledgement(&p);
    else
        read_encapsulation(&p);

    const char *end = written.text ? NULL : end_at_digits(&p);
    if (kind == AIS_RECORD_ABK)
        record->result = (int)number_field(&p, AIS_PART_RESULT, "result", 0, 4);
    else
        fill_field(&p);
    if (p.rest.text)
        refuse(&p, "text after the last field", p.rest, "a checksum");
    return end ? end : body.text + body.length;
}
