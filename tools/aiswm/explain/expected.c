/* A message as its encoder meant it, and how another differs from it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "expected.h"

#define RADIO_STATE "ais.comm."

static const ais_input *find_input(const request *wanted, const char *name, unsigned record)
{
    for (unsigned i = 0; i < wanted->inputs->len; i++) {
        const ais_input *given = &g_array_index(wanted->inputs, ais_input, i);
        if (given->record == record && strcmp(given->name, name) == 0)
            return given;
    }
    return NULL;
}

static bool selects_rows(const ais_field *rows, const char *name)
{
    for (; rows && rows->op != AIS_OP_END; rows++) {
        if ((rows->op == AIS_OP_SWITCH && strcmp(rows->name, name) == 0) ||
            selects_rows(rows->rows, name) || selects_rows(rows->others, name))
            return true;
        for (const ais_case *branch = rows->cases; branch && branch->rows; branch++) {
            if (selects_rows(branch->rows, name))
                return true;
        }
    }
    return false;
}

/* Whether the JSON settles a field without naming it. Its other keys say which message it is, an
 * empty list has the MMSI 0, and a scaled value that is absent is "not available". */
static bool is_implied(const expected *meant, const ais_value *value)
{
    const ais_message *message = &meant->message;
    const ais_layout *application = message->application;
    const ais_field *field = value->field;
    ais_storage storage = field->kind->storage;

    if (field->op != AIS_OP_FIELD || storage == AIS_SPARE || storage == AIS_SCALED)
        return true;
    if (field->role == AIS_ROLE_TYPE || field->role == AIS_ROLE_DAC || field->role == AIS_ROLE_FI ||
        field->role == AIS_ROLE_COUNT || field->role == AIS_ROLE_WM_MMSI)
        return true;
    if (application && value >= message->values + message->application_first &&
        (find_input(&meant->wanted, ais_unknown_data->name, 0) ||
         g_strcmp0(application->selector, field->name) == 0 ||
         selects_rows(application->rows, field->name)))
        return true;
    return selects_rows(message->layout->rows, field->name);
}

static bool is_radio_state(const ais_value *value)
{
    return g_str_has_prefix(value->field->name, RADIO_STATE);
}

/* The decoder reads six bits of padding as one more character. */
static void take_padding(expected_field *own)
{
    const char *text = own->given ? own->given->text : NULL;
    size_t bits = 6 * MAX(text ? strlen(text) : 0, own->value.field->least);

    own->padded = true;
    if (text && ais_value_storage(&own->value) == AIS_TEXT && bits + 6 == own->value.bits) {
        own->value.bits = (uint16_t)bits;
        own->padding = 6;
    }
}

static void list_fields(expected *meant)
{
    const ais_message *message = &meant->message;
    const ais_field *body = message->layout->body;
    const ais_value *first = body ? ais_find(message, body->name) : NULL;
    const ais_value *radio = ais_find(message, RADIO_STATE "select");
    bool radio_is_open = true;

    for (unsigned i = 0; i < meant->wanted.inputs->len; i++)
        radio_is_open &=
            !g_str_has_prefix(g_array_index(meant->wanted.inputs, ais_input, i).name, RADIO_STATE);
    if (body && !first)
        first = ais_find(message, ais_unknown_data->name);

    for (size_t i = 0; i < message->value_count; i++) {
        const ais_value *value = &message->values[i];
        const ais_input *given = find_input(&meant->wanted, value->field->name, value->record);
        bool in_tail =
            radio && (message->roles[AIS_ROLE_FI] ? i >= message->application_end : value >= radio);

        if (value->field->op == AIS_OP_PAD) {
            meant->fields[meant->count - 1].padded = true;
            meant->fields[meant->count - 1].padding += value->bits;
        } else if (ais_value_is_on_wire(value)) {
            expected_field *own = &meant->fields[meant->count++];
            *own = (expected_field){
                *value, given,
                !given && (!is_implied(meant, value) || (radio_is_open && is_radio_state(value))),
                .of_transmitter = first && (value < first || in_tail)};
            if (value->field->op == AIS_OP_REST && value->field[1].op == AIS_OP_PAD)
                take_padding(own);
        }
    }
}

bool expected_read(expected *meant, json_t *object, ais_error *error)
{
    ais_bits bits;
    ais_envelope envelope;

    meant->object = json_incref(object);
    meant->count = 0;
    if (!request_read(&meant->wanted, object, error) ||
        !ais_encode((ais_input *)meant->wanted.inputs->data, meant->wanted.inputs->len,
                    AIS_ENCODE_RESERVED, &bits, &envelope, error))
        return false;
    ais_decode_bits(&meant->message, &bits, NULL);
    list_fields(meant);
    return true;
}

void expected_clear(expected *meant)
{
    request_clear(&meant->wanted);
    json_decref(meant->object);
}

size_t expected_length(const expected *meant, bool as_submission)
{
    size_t bits = 0;

    for (const expected_field *own = meant->fields; own < meant->fields + meant->count; own++)
        bits += as_submission && own->of_transmitter ? 0 : own->value.bits + own->padding;
    return bits;
}

/* ---- Differences ---- */

/* Of the values with no bits, these are what a submission's own fields say. */
static bool is_comparable(const ais_value *value)
{
    return ais_value_is_on_wire(value) || (value->bits == 0 && value->field->op == AIS_OP_FIELD) ||
           ais_value_storage(value) == AIS_TEXT;
}

/* Zeros in a spare are no news, since a wrong length is told by itself. */
static bool says_nothing(const ais_value *value)
{
    return !value || (ais_value_storage(value) == AIS_SPARE && value->raw == 0);
}

static bool are_equal(const ais_message *one, const ais_value *a, const ais_message *other,
                      const ais_value *b)
{
    char texts[2][2 * AIS_MAX_TEXT];
    ais_builder first = AIS_BUILDER(texts[0]);
    ais_builder second = AIS_BUILDER(texts[1]);

    if (!a || !b)
        return says_nothing(a) && says_nothing(b);
    ais_put_value(&first, one, a);
    ais_put_value(&second, other, b);
    return a->raw == b->raw && strcmp(texts[0], texts[1]) == 0;
}

GArray *differences_from(const expected *meant, const ais_message *found)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(difference));
    bool taken[AIS_MAX_VALUES] = {0};
    bool radio_is_open = false;

    for (const expected_field *own = meant->fields; own < meant->fields + meant->count; own++) {
        difference pair = {&own->value, NULL};
        for (size_t i = 0; i < found->value_count && !pair.found; i++) {
            const ais_value *value = &found->values[i];
            if (!taken[i] && is_comparable(value) && value->record == own->value.record &&
                strcmp(value->field->name, own->value.field->name) == 0) {
                taken[i] = true;
                pair.found = value;
            }
        }

        bool is_radio = is_radio_state(pair.meant);
        bool excused =
            pair.found ? own->open
                       : (own->of_transmitter && is_submission(found)) || (own->open && is_radio);
        radio_is_open |= own->open && is_radio;
        if (!excused && !are_equal(&meant->message, pair.meant, found, pair.found))
            g_array_append_val(all, pair);
    }
    for (size_t i = 0; i < found->value_count; i++) {
        difference pair = {NULL, &found->values[i]};
        if (!taken[i] && is_comparable(pair.found) && !says_nothing(pair.found) &&
            !(radio_is_open && is_radio_state(pair.found)))
            g_array_append_val(all, pair);
    }
    return all;
}
