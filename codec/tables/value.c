/* What a field's number means.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "value.h"

#include "base/bits.h"

const char *ais_kind_name(const ais_kind *kind, int64_t raw)
{
    for (const ais_name *name = kind->names; name && name->text; name++) {
        if (name->value == raw)
            return name->text;
    }
    return NULL;
}

bool ais_kind_is_fault(const ais_kind *kind, int64_t raw, bool strict)
{
    if (kind->unlisted)
        return strict && !ais_kind_name(kind, raw);
    return !ais_kind_has_value(kind, raw) && !(kind->has_na && raw == kind->na) &&
           !ais_kind_name(kind, raw);
}

void ais_field_bounds(const ais_field *field, int64_t *least, int64_t *most)
{
    int64_t count = INT64_C(1) << field->bits;

    *least = field->kind->is_signed ? -count / 2 : 0;
    *most = *least + count - 1;
}

static double factor_of(const ais_kind *kind, unsigned exponent)
{
    double factor = kind->factor ? kind->factor : 1;

    for (; kind->exponent && exponent > 0; exponent--)
        factor *= 10;
    return factor;
}

double ais_kind_step(const ais_kind *kind, unsigned exponent)
{
    return factor_of(kind, exponent) / kind->divisor;
}

const char *ais_value_name(const ais_value *value)
{
    return value->field->name;
}

ais_storage ais_value_storage(const ais_value *value)
{
    return value->field->kind->storage;
}

double ais_value_number(const ais_value *value)
{
    const ais_kind *kind = value->field->kind;
    double number = (double)value->raw;

    /* Dividing gives the double that the decimal form reads as, so `== 4.2` matches. */
    if (kind->derive)
        kind->derive(value->raw, &number);
    else if (kind->storage == AIS_SCALED)
        number = (number + kind->offset) * factor_of(kind, value->exponent) / kind->divisor;
    return number;
}

size_t ais_value_text(const ais_message *message, const ais_value *value, char text[AIS_MAX_TEXT])
{
    ais_trim trim = value->field->kind->trim;
    size_t own = value->bits / 6U;
    size_t length = 0;

    for (size_t i = 0; i < own + value->more_characters; i++) {
        size_t offset = i < own ? value->offset + i * 6 : value->more_offset + (i - own) * 6;
        char character = ais_sixbit_character(ais_bits_read(&message->bits, offset, 6));
        if (character == '@' && trim != AIS_TRIM_TRAILING)
            break;
        if (character != ' ' || length > 0 || trim != AIS_TRIM_BOTH)
            text[length++] = character;
    }
    while (length > 0 && text[length - 1] == '@')
        length--;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
    return length;
}

void ais_put_number(ais_builder *out, const ais_value *value)
{
    if (ais_value_storage(value) == AIS_SCALED)
        ais_put_decimal(out, ais_value_number(value), AIS_DECIMALS);
    else
        ais_put_int(out, value->raw);
}

void ais_put_hex(ais_builder *out, const ais_message *message, const ais_value *value)
{
    uint8_t bytes[sizeof message->bits.bytes];
    char digits[2 * sizeof bytes];
    size_t count = ais_bits_copy(&message->bits, value->offset, value->bits, bytes);

    for (size_t i = 0; i < count; i++) {
        digits[2 * i] = "0123456789abcdef"[bytes[i] >> 4];
        digits[2 * i + 1] = "0123456789abcdef"[bytes[i] & 15];
    }
    ais_put_bytes(out, digits, 2 * count);
}

/* The name with the least value from `from` on, or NULL. A list may be in any order. */
static const ais_name *next_name(const ais_kind *kind, int64_t from)
{
    const ais_name *next = NULL;

    for (const ais_name *name = kind->names; name->text; name++) {
        if (name->value >= from && (!next || name->value < next->value))
            next = name;
    }
    return next;
}

static void put_names(ais_builder *out, const ais_kind *kind, bool named)
{
    const char *lead = "";
    int64_t last = -1;

    for (const ais_name *name; (name = next_name(kind, last + 1)); lead = ", ") {
        ais_put(out, lead);
        ais_put_int(out, name->value);
        for (last = name->value; !named && ais_kind_name(kind, last + 1);)
            last++;
        if (named)
            ais_put_format(out, " \"%s\"", name->text);
        else if (last > name->value)
            ais_put_format(out, " to %d", (int)last);
    }
}

void ais_put_allowed(ais_builder *out, const ais_field *field, unsigned exponent, bool named)
{
    const ais_kind *kind = field->kind;
    ais_value least = {.field = field, .exponent = (uint8_t)exponent};
    ais_value most = least;

    if (kind->unlisted) {
        put_names(out, kind, named);
        return;
    }
    ais_field_bounds(field, &least.raw, &most.raw);
    if (kind->ranged) {
        least.raw = kind->least;
        most.raw = kind->most;
    }
    least.raw += kind->has_na && kind->na == least.raw;
    most.raw -= kind->has_na && kind->na == most.raw;
    ais_put_number(out, &least);
    ais_put(out, " to ");
    ais_put_number(out, &most);
    if (kind->unit)
        ais_put_format(out, " %s", kind->unit);
    if (kind->storage == AIS_SCALED)
        return;
    if (kind->has_na)
        ais_put_format(out, ", or %d (not available)", (int)kind->na);
    for (const ais_name *name = kind->names; name && name->text; name++) {
        if (name->value < least.raw || name->value > most.raw)
            ais_put_format(out, named ? ", %d \"%s\"" : ", %d", (int)name->value, name->text);
    }
}

static const char *station_kind(int64_t mmsi)
{
    static const struct {
        int32_t first, last;
        const char *kind;
    } kinds[] = {
        {2010000, 7759999, "coast station"},
        {20100000, 77599999, "group of ships"},
        {111201000, 111775999, "SAR aircraft"},
        {820100000, 877599999, "diver's radio"},
        {970000000, 970999999, "AIS-SART"},
        {972000000, 972999999, "man-overboard device"},
        {974000000, 974999999, "AIS EPIRB"},
        {982010000, 987759999, "craft of a parent ship"},
        {992010000, 997759999, "aid to navigation"},
    };

    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++) {
        if (mmsi >= kinds[i].first && mmsi <= kinds[i].last)
            return kinds[i].kind;
    }
    return NULL;
}

/* The plain number comes first: a display filter would read leading zeros as octal. */
static void put_mmsi_note(ais_builder *out, int64_t mmsi)
{
    const char *kind = station_kind(mmsi);
    bool short_form = mmsi > 0 && mmsi < 100000000;

    if (!kind && !short_form)
        return;
    ais_put(out, " (");
    if (short_form)
        ais_put_padded(out, (uint64_t)mmsi, 9);
    ais_put(out, kind && short_form ? ", " : "");
    ais_put(out, kind ? kind : "");
    ais_put_char(out, ')');
}

static void put_quantity(ais_builder *out, const ais_value *value)
{
    const ais_kind *kind = value->field->kind;
    const char *name = ais_kind_name(kind, value->raw);

    if (kind->digits)
        ais_put_padded(out, (uint64_t)value->raw, kind->digits);
    else
        ais_put_number(out, value);
    if (kind->unit) {
        ais_put_char(out, ' ');
        ais_put(out, kind->unit);
    }
    if (name)
        ais_put_format(out, " (%s)", name);
    else if (kind->mmsi)
        put_mmsi_note(out, value->raw);
}

void ais_put_value(ais_builder *out, const ais_message *message, const ais_value *value)
{
    const ais_kind *kind = value->field->kind;
    const char *name = ais_kind_name(kind, value->raw);
    char text[AIS_MAX_TEXT];

    if (kind->storage == AIS_TEXT) {
        ais_put(out, ais_value_text(message, value, text) > 0 ? text : "(empty)");
    } else if (kind->storage == AIS_DATA) {
        ais_put_hex(out, message, value);
    } else if (!kind->unlisted && (value->available || (kind->mmsi && name))) {
        put_quantity(out, value);
    } else {
        ais_put(out, name                                     ? name
                     : kind->unlisted                         ? kind->unlisted
                     : kind->has_na && value->raw == kind->na ? "Not available"
                     : kind->reserved                         ? "Reserved"
                                                              : "Out of range");
        ais_put(out, " (");
        ais_put_int(out, value->raw);
        ais_put_char(out, ')');
    }
}
