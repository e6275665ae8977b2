/* Walks a table over a message's bits, and lists the values and findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/bits.h"
#include "base/finding.h"
#include "digest.h"
#include "nmea/heading.h"
#include "registry.h"
#include "value.h"

typedef struct {
    ais_message *message;
    size_t at, end;
    bool stopped;    /* the bits ran out */
    bool strict;     /* inside a strict layout */
    bool reported;   /* the length has its finding */
    bool in_body;    /* after a BODY row */
    unsigned doubts; /* spare bits that are set or missing, and fill that was not reported */
    ais_value blank; /* with the current record and exponent */
} decoder;

static void walk(decoder *d, const ais_field *rows);

static inline ais_value *add(decoder *d, const ais_field *field, int64_t raw, size_t bits)
{
    ais_message *message = d->message;
    size_t at = d->at;
    /* No table comes near the limit with AIS_MAX_BITS; a test holds them to that. */
    size_t count = message->value_count + (message->value_count < AIS_MAX_VALUES);
    ais_value *value = &message->values[count - 1];

    *value = d->blank;
    value->field = field;
    value->raw = raw;
    value->offset = (uint16_t)at;
    value->bits = (uint16_t)bits;
    if (field->role && !message->roles[field->role])
        message->roles[field->role] = (uint16_t)count;
    message->value_count = count;
    d->at = at + bits;
    return value;
}

/* Starts the one finding about the length; later ones go to `unused`. */
static ais_builder report_length(decoder *d, ais_finding_code code, char unused[1])
{
    if (d->reported)
        return ais_builder_on(unused, 1);
    d->reported = true;
    return AIS_REPORT(d->message, d->strict ? AIS_FINDING_WM_BAD_LENGTH : code, -1);
}

static void stop(decoder *d, const char *label, size_t needed)
{
    char unused[1];
    ais_builder text = report_length(d, AIS_FINDING_TOO_SHORT, unused);

    ais_put_format(&text, "The message's %zu bits end too soon: %s needs %zu bits and has %zu",
                   d->message->bits.length, label, needed, d->end - d->at);
    d->stopped = true;
}

static void report_value(decoder *d, const ais_value *value)
{
    const ais_field *field = value->field;
    bool reserved = field->kind->unlisted || field->kind->reserved;
    ais_finding_code code = !d->strict ? AIS_FINDING_OUT_OF_RANGE
                            : reserved ? AIS_FINDING_WM_RESERVED_VALUE
                                       : AIS_FINDING_WM_OUT_OF_RANGE;
    ais_builder text = AIS_REPORT(d->message, code, (int)(value - d->message->values));

    ais_put(&text, field->label);
    if (value->record)
        ais_put_format(&text, " of record %u", (unsigned)value->record);
    ais_put(&text, " is ");
    ais_put_number(&text, value);
    ais_put(&text, reserved ? ", which is reserved; allowed: " : "; allowed: ");
    ais_put_allowed(&text, field, value->exponent, false);
}

static inline void read_number(decoder *d, const ais_field *field)
{
    const ais_kind *kind = field->kind;
    int64_t raw = ais_bits_read(&d->message->bits, d->at, field->bits);

    if (kind->is_signed && raw >> (field->bits - 1))
        raw -= INT64_C(1) << field->bits;
    if (field->role == AIS_ROLE_EXPONENT)
        d->blank.exponent = (uint8_t)raw;

    ais_value *value = add(d, field, raw, field->bits);
    if (!kind->has_na && !kind->ranged && !d->strict)
        return;
    value->available = ais_kind_has_value(kind, raw);
    if ((!value->available || d->strict) && ais_kind_is_fault(kind, raw, d->strict))
        report_value(d, value);
}

/* Spare bits that are missing from the end carried nothing, so that is no fault. */
static void read_spare(decoder *d, const ais_field *field, size_t bits)
{
    if (bits > d->end - d->at) {
        bits = d->end - d->at;
        d->doubts += field->op == AIS_OP_FIELD;
    }
    while (bits > 0) {
        unsigned width = bits < 32 ? (unsigned)bits : 32;
        uint32_t raw = ais_bits_read(&d->message->bits, d->at, width);
        add(d, field, raw, width);
        d->doubts += raw != 0;
        bits -= width;
    }
}

static void read_field(decoder *d, const ais_field *field)
{
    ais_storage storage = field->kind->storage;
    size_t left = d->end - d->at;

    if (storage <= AIS_SCALED && field->bits <= left) {
        read_number(d, field);
    } else if (storage == AIS_SPARE) {
        read_spare(d, field, field->bits);
    } else if (field->bits > left) {
        stop(d, field->label, field->bits);
        if (storage == AIS_TEXT && left >= 6)
            add(d, field, 0, left - left % 6);
    } else {
        add(d, field, 0, field->bits);
    }
}

/* Nearly every row is a number that is all there and breaks no rule. This reads such rows as
 * read_field would, with its state in registers. Returns the first row that is another. */
static const ais_field *read_plain_numbers(decoder *d, const ais_field *row)
{
    ais_message *message = d->message;
    ais_value *value = message->values + message->value_count;
    const size_t end = d->end;
    const bool strict = d->strict;
    size_t at = d->at;

    /* Each takes a bit at least, so this shows that there is room. */
    if (message->value_count + (end - at) > AIS_MAX_VALUES)
        return row;
    for (; row->op == AIS_OP_FIELD && at + row->bits <= end; row++, value++) {
        const ais_kind *kind = row->kind;
        unsigned bits = row->bits;

        if (kind->storage > AIS_SCALED && (kind->storage != AIS_SPARE || bits - 1 >= 32))
            break;

        int64_t raw = ais_bits_read(&message->bits, at, bits);
        if (kind->is_signed)
            raw -= (raw >> (bits - 1)) << bits;
        if (kind->storage == AIS_SPARE ? raw != 0
                                       : strict && kind->unlisted && !ais_kind_name(kind, raw))
            break;
        *value = d->blank;
        if (kind->has_na && raw == kind->na)
            value->available = false;
        else if (kind->ranged && (raw < kind->least || raw > kind->most))
            break;
        if (row->role) {
            if (row->role == AIS_ROLE_EXPONENT)
                break;
            if (!message->roles[row->role])
                message->roles[row->role] = (uint16_t)(value - message->values + 1);
        }
        value->field = row;
        value->raw = raw;
        value->offset = (uint16_t)at;
        value->bits = (uint16_t)bits;
        at += bits;
    }
    message->value_count = (size_t)(value - message->values);
    d->at = at;
    return row;
}

/* Bits from `offset` to where the message, with whatever tail it has, ends on a byte. */
static size_t padding(const decoder *d, size_t offset)
{
    return (8 - (offset + d->message->bits.length - d->end) % 8) % 8;
}

static void read_rest(decoder *d, const ais_field *field)
{
    size_t left = d->end - d->at;

    if (field->kind->storage == AIS_DATA) {
        if (left > 0)
            add(d, field, 0, left);
        return;
    }

    size_t longest = d->at + (size_t)field->most * 6;
    const ais_value *value = add(d, field, 0, left - left % 6);
    if (d->strict && left / 6 < field->least) {
        char unused[1];
        ais_builder text = report_length(d, AIS_FINDING_TOO_SHORT, unused);
        ais_put_format(&text, "%s has %zu characters; allowed: %u to %u", field->label, left / 6,
                       field->least, field->most);
    }
    if (left / 6 <= field->most)
        return;

    char characters[AIS_MAX_TEXT];
    size_t length = ais_value_text(d->message, value, characters);
    if (length > field->most || d->end > longest + padding(d, longest) + AIS_FILL_TOLERANCE) {
        char unused[1];
        ais_builder text = report_length(d, AIS_FINDING_TOO_LONG, unused);
        ais_put_format(&text, "%s has %zu characters%s; allowed: up to %u", field->label,
                       length > field->most ? length : left / 6,
                       length > field->most ? "" : " with its padding", field->most);
    }
}

static void read_extension(decoder *d, const ais_field *field)
{
    size_t characters = (d->end - d->at) / 6 < field->most ? (d->end - d->at) / 6 : field->most;
    ais_value *name = &d->message->values[d->message->roles[AIS_ROLE_NAME] - 1];

    if (characters == 0)
        return;
    name->more_offset = (uint16_t)d->at;
    name->more_characters = (uint8_t)characters;
    add(d, field, 0, characters * 6);
}

static void derive(decoder *d, const ais_field *field)
{
    ais_value source = d->message->values[d->message->value_count - 1];
    double unused;

    if (field->kind->derive(source.raw, &unused)) {
        d->at = source.offset;
        add(d, field, source.raw, source.bits);
    }
}

static void check_count(decoder *d, size_t count)
{
    ais_message *message = d->message;
    const ais_value *stated = ais_role_value(message, AIS_ROLE_COUNT);

    if (!stated || !stated->available || stated->raw == (int64_t)count)
        return;

    ais_builder text =
        AIS_REPORT(message, AIS_FINDING_OUT_OF_RANGE, (int)(stated - message->values));
    ais_put_format(&text, "%s is %d; allowed: %zu, the number that follow", stated->field->label,
                   (int)stated->raw, count);
}

static void read_group(decoder *d, const ais_field *group)
{
    size_t size = ais_rows_bits(group->rows);
    size_t bits = d->end - d->at;
    size_t whole = bits / size;
    bool slack = group[1].op == AIS_OP_SLACK && bits % size >= group[1].least;
    size_t allowance = group[1].op == AIS_OP_PAD ? padding(d, d->at + whole * size)
                       : slack                   ? group[1].bits
                                                 : 0;
    size_t count = whole + (bits % size > allowance + AIS_FILL_TOLERANCE);

    /* A strict layout shows every record; elsewhere those past the most are extra bits. */
    if (count > group->most && !d->strict)
        count = whole = group->most;
    if (count != whole || count < group->least || count > group->most) {
        char unused[1];
        ais_builder text = report_length(d, AIS_FINDING_TOO_SHORT, unused);
        ais_put_format(&text, "%s list has %zu bits (%zu whole records); allowed: ", group->label,
                       bits, whole);
        if (group->least < group->most)
            ais_put_format(&text, "%u to ", group->least);
        ais_put_format(&text, "%u records of %zu bits", group->most, size);
    } else {
        check_count(d, count);
    }
    for (size_t i = 0; i < count && !d->stopped; i++) {
        size_t start = d->at;
        d->blank.record = (uint8_t)(i + 1);
        add(d, group, (int64_t)i + 1, i < whole ? size : d->end - start)->available = i < whole;
        d->at = start;
        walk(d, group->rows);
    }
    d->blank.record = 0;
}

/* The value of the field `name` among rows that have not been read yet; -1 if it is cut off. */
static int64_t look_ahead(const decoder *d, const ais_field *rows, const char *name)
{
    size_t offset;
    const ais_field *field = ais_rows_locate(rows, name, &offset);

    if (!field || d->at + offset + field->bits > d->end)
        return -1;
    return ais_bits_read(&d->message->bits, d->at + offset, field->bits);
}

static void read_switch(decoder *d, const ais_field *row)
{
    const ais_message *message = d->message;

    for (size_t i = message->value_count; i-- > 0;) {
        const char *name = message->values[i].field->name;
        if (name == row->name || strcmp(name, row->name) == 0) {
            walk(d, ais_case_for(row->cases, message->values[i].raw)->rows);
            return;
        }
    }

    int64_t selector = look_ahead(d, row->cases[0].rows, row->name);
    if (selector < 0)
        stop(d, "the rest of the layout", ais_rows_bits(row->cases[0].rows));
    else
        walk(d, ais_case_for(row->cases, selector)->rows);
}

static void read_left_over(decoder *d)
{
    size_t left = d->end - d->at;

    if (d->stopped) {
        add(d, &ais_remainder_field, 0, left);
    } else if (left <= AIS_FILL_TOLERANCE) {
        read_spare(d, d->in_body ? &ais_body_padding_field : &ais_padding_field, left);
        d->doubts++;
    } else {
        char unused[1];
        ais_builder text = report_length(d, AIS_FINDING_TOO_LONG, unused);
        ais_put_format(&text, "The message has %zu extra bits: it has %zu, and its layout %zu",
                       left, d->message->bits.length, d->message->bits.length - left);
        add(d, &ais_extra_field, 0, left);
    }
}

/* Accounts for the bits that the rows left. */
static void finish(decoder *d)
{
    if (d->at < d->end)
        read_left_over(d);
    if (d->in_body)
        add(d, &ais_digest_field, ais_digest_values(d->message, d->message->roles[AIS_ROLE_BODY]),
            0);
    d->in_body = false;
}

static void start_body(decoder *d, const ais_field *row)
{
    size_t start = d->at;

    d->in_body = start < d->end;
    if (d->in_body)
        add(d, row, 0, d->end - start);
    d->at = start;
}

/* What speaks against a reading. A body that has only a name cannot show that it fits. */
enum {
    DOUBT_NO_TABLE = 1000,
    DOUBT_UNFIT = 2000
};

/* Reads the rows, and takes it all back. */
static unsigned doubt_in(const decoder *d, const ais_field *rows, bool to_end)
{
    ais_message *message = d->message;
    char saved[offsetof(ais_message, values) - offsetof(ais_message, layout)];
    char *state = (char *)message + offsetof(ais_message, layout);
    decoder trial = *d;

    memcpy(saved, state, sizeof saved);
    walk(&trial, rows);
    if (to_end)
        finish(&trial);

    unsigned doubt = trial.doubts + (unsigned)message->finding_count;
    if (trial.reported || !message->application)
        doubt = DOUBT_UNFIT;
    else if (!message->application->rows)
        doubt += DOUBT_NO_TABLE;
    memcpy(state, saved, sizeof saved);
    return doubt;
}

static int32_t least_doubtful(const decoder *d, const ais_case *cases)
{
    unsigned least = DOUBT_UNFIT;
    int32_t best = 0;

    for (; cases->rows; cases++) {
        unsigned doubt = doubt_in(d, cases->rows, false);
        if (doubt <= least)
            best = doubt < least ? cases->low : 0;
        least = doubt < least ? doubt : least;
    }
    return best;
}

static void read_choice(decoder *d, const ais_field *row)
{
    int32_t choice = row->test ? row->test(d->end - d->at) : least_doubtful(d, row->cases);

    add(d, row, choice, 0);
    walk(d, ais_case_for(row->cases, choice)->rows);
}

static const ais_layout *find_application(const decoder *d)
{
    ais_message *message = d->message;
    int64_t dac = ais_role_raw(message, AIS_ROLE_DAC);
    int64_t fi = ais_role_raw(message, AIS_ROLE_FI);
    ais_form form =
        ais_form_of(ais_role_raw(message, AIS_ROLE_TYPE), message->roles[AIS_ROLE_DESTINATION]);

    for (const ais_application *entry = ais_applications_from(dac, fi);
         entry->layout && entry->dac == dac && entry->fi == fi; entry++) {
        const ais_layout *layout = entry->layout;
        if (!(entry->forms & form) ||
            (layout->selector &&
             look_ahead(d, layout->rows, layout->selector) != layout->selector_value))
            continue;
        if (!layout->tentative)
            return layout;

        message->application = layout;
        unsigned doubt = doubt_in(d, layout->rows, true);
        if (doubt < DOUBT_UNFIT && doubt < doubt_in(d, entry[1].layout->rows, true))
            return layout;
    }
    return NULL;
}

static void read_application(decoder *d)
{
    ais_message *message = d->message;
    const ais_layout *layout = find_application(d);

    message->application = layout;
    message->application_offset = d->at;
    message->application_bits = d->end - d->at;
    message->application_first = message->value_count;
    d->strict = layout && layout->strict;
    walk(d, layout && layout->rows ? layout->rows : ais_unknown_data);
    finish(d);
    d->strict = false;
    message->application_end = message->value_count;
    if (layout && layout->check)
        layout->check(message);
}

static void read_inset(decoder *d, const ais_field *row)
{
    if (d->end - d->at < row->bits) {
        stop(d, row->label, row->bits);
        return;
    }
    d->end -= row->bits;
    walk(d, row->rows);
    finish(d);
    d->end += row->bits;
    d->stopped = false;
}

static void walk(decoder *d, const ais_field *rows)
{
    for (const ais_field *row = rows; !d->stopped; row++) {
        if (row->op == AIS_OP_FIELD)
            row = read_plain_numbers(d, row);
        if (row->op == AIS_OP_END)
            return;

        size_t left = d->end - d->at;
        switch (row->op) {
        case AIS_OP_FIELD:
            read_field(d, row);
            break;
        case AIS_OP_REST:
            read_rest(d, row);
            break;
        case AIS_OP_EXTENSION:
            read_extension(d, row);
            break;
        case AIS_OP_DERIVED:
            derive(d, row);
            break;
        case AIS_OP_PAD:
            read_spare(d, row, padding(d, d->at) <= left ? padding(d, d->at) : 0);
            d->doubts += left == 0 && padding(d, d->at) > 0;
            break;
        case AIS_OP_SLACK:
            read_spare(d, row, left >= row->least ? row->bits : 0);
            break;
        case AIS_OP_BLOCK:
            walk(d, row->rows);
            break;
        case AIS_OP_GROUP:
            read_group(d, row);
            break;
        case AIS_OP_OPTIONAL:
            if (left > 7 + AIS_FILL_TOLERANCE)
                walk(d, row->rows);
            break;
        case AIS_OP_INSET:
            read_inset(d, row);
            break;
        case AIS_OP_SWITCH:
            read_switch(d, row);
            break;
        case AIS_OP_WHEN:
            walk(d, row->test(left) ? row->rows : row->others);
            break;
        case AIS_OP_CHOICE:
            read_choice(d, row);
            break;
        case AIS_OP_BODY:
            start_body(d, row);
            break;
        case AIS_OP_APPLICATION:
            read_application(d);
            break;
        case AIS_OP_END:
            break;
        }
    }
}

/* `record` may be NULL; only an MEB says more than its envelope holds. */
static const ais_field *start_from_envelope(decoder *d, const ais_envelope *envelope,
                                            const ais_record *record)
{
    bool is_meb = record && envelope->kind == AIS_RECORD_MEB;
    int64_t source = is_meb ? ais_record_number(record, AIS_PART_MEB_SOURCE) : -1;
    bool slotted = envelope->type == 25 || envelope->type == 26;

    d->message->layout = ais_type_layout(envelope->type);
    add(d, &ais_type_field, envelope->type, 0);
    if (source >= 0)
        add(d, &ais_source_field, source, 0);
    if (ais_envelope_is_addressed(envelope)) {
        if (!slotted && envelope->sequence >= 0 && envelope->sequence <= 3)
            add(d, &ais_sequence_field, envelope->sequence, 0);
        add(d, &ais_destination_field, envelope->destination, 0);
    }
    if (is_meb && slotted && ais_record_number(record, AIS_PART_MEB_STRUCTURED) == 0)
        return ais_unknown_data;
    return d->message->layout->body ? d->message->layout->body : ais_unknown_data;
}

static bool decode(ais_message *message, ais_span payload, int fill, const ais_envelope *envelope,
                   const ais_record *record)
{
    memset(&message->layout, 0, offsetof(ais_message, values) - offsetof(ais_message, layout));
    message->layout = ais_type_layout(0);
    if (!ais_bits_unarmour(&message->bits, payload, fill))
        return false;

    decoder d = {.message = message, .end = message->bits.length, .blank.available = true};
    if (envelope && envelope->kind > AIS_RECORD_VDM) {
        walk(&d, start_from_envelope(&d, envelope, record));
    } else if (record && payload.length == 0) {
        static const ais_field no_rows[] = {{.op = AIS_OP_END}};
        static const ais_layout empty = {.title = "No message", .rows = no_rows};
        ais_builder text = AIS_REPORT(message, AIS_FINDING_EMPTY_PAYLOAD, -1);
        ais_put(&text, "The payload is empty, so there is no message");
        message->layout = &empty;
    } else {
        uint32_t type = d.end >= 6 ? ais_bits_read(&message->bits, 0, 6) : 0;
        message->layout = ais_type_layout(type);
        if (d.end >= 6 && (type < 1 || type > AIS_LAST_TYPE)) {
            ais_builder text = AIS_REPORT(message, AIS_FINDING_UNKNOWN_TYPE, 0);
            ais_put_format(&text, "Message type is %u; allowed: 1 to %d", type, AIS_LAST_TYPE);
        }
        walk(&d, message->layout->rows);
    }
    finish(&d);
    if (d.end > AIS_MAX_AIR_BITS + AIS_FILL_TOLERANCE) {
        char unused[1];
        ais_builder text = report_length(&d, AIS_FINDING_TOO_LONG, unused);
        ais_put_format(&text, "The message has %zu bits; at most %d can be sent", d.end,
                       AIS_MAX_AIR_BITS);
    }
    return true;
}

bool ais_decode(ais_message *message, ais_span payload, int fill, const ais_envelope *envelope)
{
    return decode(message, payload, fill, envelope, NULL);
}

void ais_decode_bits(ais_message *message, const ais_bits *bits, const ais_envelope *envelope)
{
    char payload[AIS_MAX_PAYLOAD];
    size_t length = (bits->length + 5) / 6;

    for (size_t i = 0; i < length; i++)
        payload[i] = ais_bits_armour(bits, i);
    ais_decode(message, (ais_span){payload, length}, (int)(length * 6 - bits->length), envelope);
}

bool ais_decode_record(ais_message *message, const ais_record *record, ais_span payload)
{
    return decode(message, payload, record->fill, &record->envelope, record);
}

const ais_value *ais_find(const ais_message *message, const char *name)
{
    for (size_t i = 0; i < message->value_count; i++) {
        if (strcmp(message->values[i].field->name, name) == 0)
            return &message->values[i];
    }
    return NULL;
}

const char *ais_title(const ais_message *message)
{
    return message->application ? message->application->title : message->layout->title;
}
