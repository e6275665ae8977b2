/* The digest of a body's fields: a sum over its keys, so that their order does not count.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "digest.h"

#include "value.h"

/* FNV-1a. */
#define START UINT64_C(0xCBF29CE484222325)
#define PRIME UINT64_C(0x100000001B3)

static uint64_t with_text(uint64_t hash, const char *text)
{
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * PRIME;
    return hash;
}

/* To the places that JSON has. */
static uint64_t with_number(uint64_t hash, double number)
{
    _Static_assert(AIS_DECIMALS == 7, "the factor below");
    double units = number > -1e11 && number < 1e11 ? number * 1e7 : -1e18;
    uint64_t rounded = (uint64_t)(int64_t)(units + (units < 0 ? -0.5 : 0.5));

    for (unsigned shift = 0; shift < 64; shift += 8)
        hash = (hash ^ (rounded >> shift & 0xFF)) * PRIME;
    return hash;
}

static uint32_t of_input(const ais_input *input, const char *suffix)
{
    uint64_t hash = with_number(with_text(with_text(START, input->name), suffix), input->record);

    if (input->type == AIS_INPUT_NUMBER)
        hash = with_number(hash, input->number);
    else if (input->type == AIS_INPUT_TEXT)
        hash = with_text(with_text(hash, "\""), input->text);
    return (uint32_t)((hash ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15) >> 32);
}

/* As the inputs that would encode the value. */
static uint32_t of_value(const ais_message *message, const ais_value *value)
{
    const ais_kind *kind = value->field->kind;
    char buffer[2 * sizeof message->bits.bytes + 1];
    ais_builder hex = AIS_BUILDER(buffer);
    ais_input number = {value->field->name, value->record, .number = (double)value->raw};
    ais_input text = {number.name, number.record, AIS_INPUT_TEXT, .text = buffer};

    if (kind->storage == AIS_SPARE || value->field->op == AIS_OP_DERIVED)
        return 0;
    if (kind->storage == AIS_TEXT) {
        ais_value_text(message, value, buffer);
        return of_input(&text, "");
    }
    if (kind->storage == AIS_DATA) {
        ais_put_hex(&hex, message, value);
        number.number = value->bits;
        return of_input(&text, "") + of_input(&number, AIS_BITS_SUFFIX);
    }
    if (kind->storage == AIS_SCALED && !value->available)
        return kind->has_na && value->raw == kind->na ? 0 : of_input(&number, AIS_CODE_SUFFIX);
    number.type = kind->storage == AIS_GROUP ? AIS_INPUT_RECORD : AIS_INPUT_NUMBER;
    number.number = ais_value_number(value);
    return of_input(&number, "");
}

uint32_t ais_digest_values(const ais_message *message, size_t first)
{
    uint32_t sum = 0;

    for (size_t i = first; i < message->value_count; i++)
        sum += of_value(message, &message->values[i]);
    return sum;
}

uint32_t ais_digest_inputs(const ais_input *inputs, size_t count)
{
    uint32_t sum = 0;

    for (size_t i = 0; i < count; i++)
        sum += inputs[i].used ? 0 : of_input(&inputs[i], "");
    return sum;
}

int64_t ais_digest_bits(const ais_bits *bits)
{
    ais_message message;

    ais_decode_bits(&message, bits, NULL);
    return ais_role_raw(&message, AIS_ROLE_DIGEST);
}
