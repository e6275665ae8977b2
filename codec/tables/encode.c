/* Walks a table over named values, and writes the message's bits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "base/bits.h"
#include "digest.h"
#include "registry.h"
#include "score.h"

typedef struct {
    const ais_field *field;
    int64_t raw;
    size_t offset;
    bool given;
} written;

typedef struct {
    ais_inputs in;
    ais_bits *bits;
    size_t tail; /* bits that will follow the current inset */
    bool overflow;
    bool from_fields;           /* a BODY's data is passed over */
    const ais_input *data;      /* a BODY's, where it was written in place of the fields */
    const ais_input *digest;    /* of the fields, as they were decoded */
    uint8_t name[AIS_MAX_TEXT]; /* what the name's own field had no room for */
    size_t name_length;
    size_t value_count, row_count;
    written values[AIS_MAX_VALUES];
    const ais_field *rows[AIS_MAX_VALUES]; /* the keys that were asked for, for errors */
} encoder;

static void walk(encoder *e, const ais_field *rows);

static void put(encoder *e, size_t width, uint32_t value)
{
    if (e->bits->length + width > AIS_MAX_BITS) {
        e->overflow = true;
        return;
    }
    if (value != 0)
        ais_bits_write(e->bits, e->bits->length, (unsigned)width, value);
    e->bits->length += width;
}

static bool note_row(const ais_field *field, void *context)
{
    encoder *e = context;

    if (e->row_count < AIS_MAX_VALUES && field->kind->storage != AIS_SPARE &&
        field->op != AIS_OP_DERIVED && field->op != AIS_OP_EXTENSION)
        e->rows[e->row_count++] = field;
    return false;
}

static void remember(encoder *e, const ais_field *field, int64_t raw, bool given)
{
    if (e->value_count < AIS_MAX_VALUES)
        e->values[e->value_count++] = (written){field, raw, e->bits->length, given};
}

static written *recall(encoder *e, const char *name)
{
    for (size_t i = e->value_count; i-- > 0;) {
        if (strcmp(e->values[i].field->name, name) == 0)
            return &e->values[i];
    }
    return NULL;
}

static void amend(encoder *e, written *value, int64_t raw)
{
    value->raw = raw;
    ais_bits_write(e->bits, value->offset, value->field->bits, (uint32_t)raw);
}

static void write_codes(encoder *e, const uint8_t *codes, size_t count, size_t least)
{
    for (size_t i = 0; i < count || i < least; i++)
        put(e, 6, i < count ? codes[i] : 0);
}

static void write_text(encoder *e, const ais_field *field)
{
    uint8_t codes[AIS_MAX_TEXT];
    size_t own = field->bits / 6;

    remember(e, field, 0, true);
    if (field->op == AIS_OP_REST) {
        size_t most = e->in.lenient ? AIS_MAX_PAYLOAD : field->most;
        write_codes(e, codes, ais_inputs_text(&e->in, field, most, codes), field->least);
        return;
    }

    size_t count = ais_inputs_text(&e->in, field, own + field->most, codes);
    write_codes(e, codes, count < own ? count : own, own);
    if (count > own) {
        e->name_length = count - own;
        memcpy(e->name, codes + own, e->name_length);
    }
}

static void write_data(encoder *e, const ais_field *field)
{
    ais_bits data;

    ais_inputs_data(&e->in, field, &data);
    if (field->bits > 0 && data.length > 0 && data.length != field->bits) {
        ais_builder text = ais_inputs_fail(&e->in, field->name);
        ais_put_format(&text, "the data has %zu bits; allowed: %u", data.length, field->bits);
    }
    for (size_t i = 0; i < (field->bits > 0 ? field->bits : data.length); i++)
        put(e, 1, ais_bits_read(&data, i, 1));
}

static void write_field(encoder *e, const ais_field *field)
{
    int64_t raw;

    note_row(field, e);
    if (field->kind->storage == AIS_SPARE) {
        put(e, field->bits, 0);
    } else if (field->kind->storage == AIS_TEXT) {
        write_text(e, field);
    } else if (field->kind->storage == AIS_DATA) {
        write_data(e, field);
    } else {
        bool given = ais_inputs_number(&e->in, field, &raw);
        remember(e, field, raw, given);
        put(e, field->bits, (uint32_t)raw);
        if (field->role == AIS_ROLE_EXPONENT)
            e->in.exponent = (unsigned)raw;
    }
}

/* The field before a group may say how many records it has. */
static void write_count(encoder *e, unsigned count)
{
    written *stated = &e->values[e->value_count - 1];

    if (stated->field->role != AIS_ROLE_COUNT)
        return;
    if (!stated->given) {
        amend(e, stated, count);
    } else if (stated->raw != count && !e->in.lenient) {
        ais_builder text = ais_inputs_fail(&e->in, stated->field->name);
        ais_put_format(&text,
                       "%d is not valid; allowed: %u, the length of the list, or leave it out",
                       (int)stated->raw, count);
    }
}

static void write_group(encoder *e, const ais_field *group)
{
    unsigned count = 0;

    note_row(group, e);
    for (size_t i = 0; i < e->in.count; i++) {
        ais_input *input = &e->in.items[i];
        if (input->type == AIS_INPUT_RECORD && strcmp(input->name, group->name) == 0) {
            input->used = true;
            count = input->record > count ? input->record : count;
        }
    }
    if (count > group->most && !e->in.lenient) {
        ais_builder text = ais_inputs_fail(&e->in, group->name);
        ais_put_format(&text, "the list has %u entries; allowed: up to %u", count, group->most);
    }
    write_count(e, count);
    for (unsigned i = 1; (i <= count || i <= group->least) && !e->in.failed && !e->overflow; i++) {
        e->in.record = i;
        walk(e, group->rows);
    }
    e->in.record = 0;
}

static bool fits_entry(encoder *e, const ais_application *entry, ais_form form, const written *dac,
                       const written *fi)
{
    const ais_layout *layout = entry->layout;
    size_t offset;
    int64_t selector;

    if (!(entry->forms & form) || (dac && dac->given && dac->raw != entry->dac) ||
        (fi && fi->given && fi->raw != entry->fi))
        return false;
    return !layout->selector ||
           !ais_inputs_number(&e->in, ais_rows_locate(layout->rows, layout->selector, &offset),
                              &selector) ||
           selector == layout->selector_value;
}

/* A selector that was left out takes the value whose case uses the most of the keys given. */
static void write_switch(encoder *e, const ais_field *row)
{
    written *selector = recall(e, row->name);
    int64_t raw = selector ? selector->raw : 0;
    size_t offset;
    bool given =
        selector ? selector->given
                 : ais_inputs_number(&e->in,
                                     ais_rows_locate(row->cases[0].rows, row->name, &offset), &raw);
    const ais_case *chosen = ais_case_for(row->cases, raw);

    for (const ais_case *other = row->cases; !given && other->rows; other++) {
        if (ais_score_case(&e->in, other->rows) > ais_score_case(&e->in, chosen->rows)) {
            chosen = other;
            if (selector)
                amend(e, selector, other->low);
        }
    }
    if (selector)
        selector->given = true; /* it is settled for any later switch */
    walk(e, chosen->rows);
}

static void write_choice(encoder *e, const ais_field *row)
{
    bool strict = e->in.strict;
    int64_t choice;

    note_row(row, e);
    e->in.strict = true;
    ais_inputs_number(&e->in, row, &choice);
    e->in.strict = strict;
    walk(e, ais_case_for(row->cases, choice)->rows);
}

/* False if the rows that follow are not to be written. Without data or fields a body is empty, as
 * it was before it had a table. */
static bool write_body(encoder *e, const ais_field *row)
{
    const ais_input *data = ais_inputs_take(&e->in, row->name, "");

    if (!e->from_fields && data) {
        e->data = data;
        write_field(e, row);
        return false;
    }
    if (data || e->digest)
        ais_inputs_take(&e->in, row->name, AIS_BITS_SUFFIX);
    if (data || e->digest || ais_inputs_score(&e->in, row + 1) > 0)
        return true;
    ais_rows_visit(row, note_row, e);
    return false;
}

static bool has_key_starting(const encoder *e, const char *start)
{
    for (size_t i = 0; i < e->in.count; i++) {
        if (strncmp(e->in.items[i].name, start, strlen(start)) == 0)
            return true;
    }
    return false;
}

/* Whether `entry`, which comes later in the registry, is meant where the keys fit both alike. */
static bool wins_tie(const ais_application *entry, const ais_application *best)
{
    return best->layout->tentative ? entry == best + 1
                                   : entry->layout->selector && !best->layout->selector;
}

/* The DAC and FI may be left out where the other keys fit one message best. */
static const ais_layout *choose_application(encoder *e)
{
    written *dac = recall(e, "ais.dac");
    written *fi = recall(e, "ais.fi");
    const written *type = recall(e, ais_type_field.name);
    ais_form form = ais_form_of(type ? type->raw : 0, recall(e, ais_destination_field.name));
    const ais_application *best = NULL;
    const ais_application *rival = NULL;
    size_t best_score = 0;

    if (!dac || !fi)
        return NULL;
    for (const ais_application *entry = ais_applications_from(dac->raw, 0);
         entry->layout && (!dac->given || entry->dac == dac->raw); entry++) {
        if (!fits_entry(e, entry, form, dac, fi))
            continue;
        size_t score = ais_score_application(&e->in, entry->layout);
        if (!best || score > best_score || (score == best_score && wins_tie(entry, best))) {
            best = entry;
            best_score = score;
            rival = NULL;
        } else if (score == best_score && !rival &&
                   (entry->layout->selector || !best->layout->selector)) {
            rival = entry;
        }
    }

    /* Data in place of the fields is how to send a malformed body. */
    bool raw = best_score == 0 && !e->digest && has_key_starting(e, ais_unknown_data->name);
    if (dac->given && fi->given && (!best || raw))
        return NULL;
    if (!best || (best_score == 0 && !(dac->given && fi->given))) {
        ais_builder text = ais_inputs_fail(&e->in, dac->given ? fi->field->name : dac->field->name);
        ais_put(&text,
                "is missing, and no other key, such as \"wm\", names a message of this type");
    } else if (rival) {
        ais_builder text =
            ais_inputs_fail(&e->in, best->dac != rival->dac ? dac->field->name
                                    : best->fi != rival->fi ? fi->field->name
                                                            : best->layout->selector);
        ais_put_format(&text, "is missing, and the other keys fit both %s (%d/%d) and %s (%d/%d)",
                       best->layout->title, best->dac, best->fi, rival->layout->title, rival->dac,
                       rival->fi);
    } else {
        amend(e, dac, best->dac);
        amend(e, fi, best->fi);
        /* Stored scenarios give a text this flag in messages 25 and 26 too, which have no bit for
         * it. */
        if (best->dac == 1 && best->fi == 0 && form & (AIS_SLOT_BROADCAST | AIS_SLOT_ADDRESSED))
            ais_inputs_take(&e->in, "ais.text.ack_required", "");
        return best->layout;
    }
    return NULL;
}

static void write_extra(encoder *e)
{
    if (e->data || !has_key_starting(e, ais_extra_field.name))
        return;
    if (!e->in.lenient) {
        ais_builder text = ais_inputs_fail(&e->in, ais_extra_field.name);
        ais_put(&text, "bits beyond the layout are reserved");
    }
    write_data(e, &ais_extra_field);
}

static void write_application(encoder *e)
{
    const ais_layout *layout = choose_application(e);

    e->in.strict = layout && layout->strict;
    walk(e, layout && layout->rows ? layout->rows : ais_unknown_data);
    e->in.strict = false;
}

static void walk(encoder *e, const ais_field *rows)
{
    for (const ais_field *row = rows; row->op != AIS_OP_END && !e->in.failed; row++) {
        switch (row->op) {
        case AIS_OP_FIELD:
        case AIS_OP_REST:
            write_field(e, row);
            break;
        case AIS_OP_EXTENSION:
            write_codes(e, e->name, e->name_length, 0);
            break;
        case AIS_OP_PAD:
            put(e, (8 - (e->bits->length + e->tail) % 8) % 8, 0);
            break;
        case AIS_OP_BLOCK:
            walk(e, row->rows);
            break;
        case AIS_OP_GROUP:
            write_group(e, row);
            break;
        case AIS_OP_OPTIONAL:
            if (ais_inputs_score(&e->in, row->rows) > 0)
                walk(e, row->rows);
            else
                ais_rows_visit(row->rows, note_row, e);
            break;
        case AIS_OP_INSET:
            e->tail = row->bits;
            walk(e, row->rows);
            write_extra(e);
            break;
        case AIS_OP_SWITCH:
            write_switch(e, row);
            break;
        case AIS_OP_WHEN:
            walk(e, has_key_starting(e, row->name) ? row->rows : row->others);
            break;
        case AIS_OP_CHOICE:
            write_choice(e, row);
            break;
        case AIS_OP_BODY:
            if (!write_body(e, row))
                return;
            break;
        case AIS_OP_APPLICATION:
            write_application(e);
            break;
        case AIS_OP_DERIVED:
        case AIS_OP_SLACK:
        case AIS_OP_END:
            break;
        }
    }
}

/* With no type, the keys of an application make it a binary message. */
static int64_t choose_type(encoder *e)
{
    int64_t type;

    if (ais_inputs_number(&e->in, &ais_type_field, &type)) {
        if ((type < 1 || type > AIS_LAST_TYPE) && !e->in.lenient) {
            ais_builder text = ais_inputs_fail(&e->in, ais_type_field.name);
            ais_put_format(&text, "%d is reserved; allowed: 1 to %d", (int)type, AIS_LAST_TYPE);
        }
        return type;
    }
    if (!has_key_starting(e, "ais.dac") && !ais_fits_an_application(&e->in)) {
        ais_builder text = ais_inputs_fail(&e->in, ais_type_field.name);
        ais_put_format(&text,
                       "is missing, and no other key, such as \"wm\", implies it; allowed: 1 to %d",
                       AIS_LAST_TYPE);
    }
    return has_key_starting(e, ais_destination_field.name) ? 6 : 8;
}

/* Moves what the transmitter adds out of the bits, and what it must be told into the envelope. */
static void hand_to_transmitter(encoder *e, int64_t type, ais_envelope *envelope)
{
    const ais_field *body = ais_type_layout(type)->body;
    const written *first = body ? recall(e, body->name) : NULL;
    const written *destination = recall(e, ais_destination_field.name);
    const written *sequence = recall(e, ais_sequence_field.name);

    if (!first) {
        ais_builder text = ais_inputs_fail(&e->in, ais_type_field.name);
        ais_put_format(&text,
                       "this type %d message cannot go in an ABM or BBM; allowed: 6, 8, 12, "
                       "14, and 25 or 26 with a DAC and FI",
                       (int)type);
        return;
    }

    ais_bits part = {.length = e->bits->length - e->tail - first->offset};
    ais_bits_copy(e->bits, first->offset, part.length, part.bytes);
    *e->bits = part;
    envelope->kind = destination ? AIS_RECORD_ABM : AIS_RECORD_BBM;
    envelope->type = (int)type;
    envelope->destination = destination ? (uint32_t)destination->raw : 0;
    envelope->sequence = sequence ? (int)sequence->raw : -1;
}

static int64_t write_message(encoder *e)
{
    memset(e->bits, 0, sizeof *e->bits);
    e->tail = e->name_length = e->value_count = e->row_count = 0;
    for (size_t i = 0; i < e->in.count; i++)
        e->in.items[i].used = false;
    ais_score_prepare(&e->in);
    e->digest = ais_inputs_take(&e->in, ais_digest_field.name, "");

    int64_t type = choose_type(e);
    walk(e, ais_type_layout(type)->rows);
    ais_bits_write(e->bits, 0, ais_type_field.bits, (uint32_t)type);
    if (e->tail == 0)
        write_extra(e);

    size_t most = e->in.lenient ? AIS_MAX_BITS : AIS_MAX_AIR_BITS + AIS_FILL_TOLERANCE;
    if (e->overflow || e->bits->length > most) {
        ais_builder text = ais_inputs_fail(&e->in, "ais");
        ais_put_format(&text, "the message is too long; allowed: up to %d bits",
                       e->in.lenient ? AIS_MAX_BITS : AIS_MAX_AIR_BITS);
    }
    return type;
}

/* A body's data has been written, so the inputs that are left are its fields. Where the two differ,
 * the one that no longer has the digest was edited, and counts. False if the data stands. */
static bool rewrite_from_fields(encoder *e)
{
    const char *name = e->data->name;
    double stated = e->digest && e->digest->type == AIS_INPUT_NUMBER ? e->digest->number : -2;
    int64_t of_fields = ais_digest_inputs(e->in.items, e->in.count);
    size_t used = 0;

    while (used < e->in.count && e->in.items[used].used)
        used++;
    if (used == e->in.count || (double)of_fields == stated)
        return false;

    ais_bits from_data = *e->bits;
    int64_t of_data = ais_digest_bits(&from_data);
    if (of_fields == of_data)
        return false;

    e->from_fields = true;
    e->data = NULL;
    write_message(e);
    ais_inputs_check_used(&e->in, e->rows, e->row_count);
    if (ais_digest_bits(e->bits) == of_data) {
        *e->bits = from_data;
    } else if ((double)of_data != stated) {
        ais_builder text = ais_inputs_fail(&e->in, name);
        ais_put(&text,
                "differs from the fields that describe the same bits; give only the data, or "
                "only the fields");
    }
    return true;
}

bool ais_encode(ais_input *inputs, size_t count, unsigned flags, ais_bits *bits,
                ais_envelope *envelope, ais_error *error)
{
    encoder e = {.in = {.items = inputs,
                        .count = count,
                        .lenient = (flags & AIS_ENCODE_RESERVED) != 0,
                        .error = error},
                 .bits = bits};
    int64_t type = write_message(&e);

    *envelope = (ais_envelope){.kind = AIS_RECORD_VDM, .sequence = -1};
    if (e.data && !e.in.failed && !rewrite_from_fields(&e)) {
        for (size_t i = 0; i < count; i++)
            inputs[i].used = true;
    }
    ais_inputs_check_used(&e.in, e.rows, e.row_count);
    if (!e.in.failed && (flags & AIS_ENCODE_TRANSMITTER))
        hand_to_transmitter(&e, type, envelope);
    return !e.in.failed;
}
