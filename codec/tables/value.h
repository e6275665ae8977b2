/* What a field's number means, in words and in natural units.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VALUE_H
#define AISWM_VALUE_H

#include "layout.h"

/* Enough places for any scaled value to give the same bits back. */
#define AIS_DECIMALS 7

/* From the field's list of names, or NULL. */
const char *ais_kind_name(const ais_kind *kind, int64_t raw);

static inline bool ais_kind_has_value(const ais_kind *kind, int64_t raw)
{
    return !(kind->has_na && raw == kind->na) &&
           (!kind->ranged || (raw >= kind->least && raw <= kind->most));
}

/* Whether `raw` breaks the format: the decoder reports it, and the encoder refuses it. */
bool ais_kind_is_fault(const ais_kind *kind, int64_t raw, bool strict);

/* Whether a scaled field can hold a code in place of a value. */
static inline bool ais_kind_has_codes(const ais_kind *kind)
{
    return kind->storage == AIS_SCALED && (kind->has_na || kind->ranged);
}

/* Such values hold each bit of a message once, in order. The others restate those bits, or come
 * from the sentence. */
static inline bool ais_value_is_on_wire(const ais_value *value)
{
    ais_op op = value->field->op;

    return value->bits > 0 && op != AIS_OP_GROUP && op != AIS_OP_DERIVED && op != AIS_OP_BODY;
}

/* The numbers that fit the field's width. */
void ais_field_bounds(const ais_field *field, int64_t *least, int64_t *most);

/* A scaled field's value for one step of its raw number. */
double ais_kind_step(const ais_kind *kind, unsigned exponent);

/* The number alone, scaled if the field is. */
void ais_put_number(ais_builder *out, const ais_value *value);

/* "0 to 23, or 24 (not available)"; with `named`, an enumeration's names too. */
void ais_put_allowed(ais_builder *out, const ais_field *field, unsigned exponent, bool named);

/* The value for a line of its own: "Vessels awaiting lockage (12)", "4.2 kn". */
void ais_put_value(ais_builder *out, const ais_message *message, const ais_value *value);

void ais_put_hex(ais_builder *out, const ais_message *message, const ais_value *value);

#endif
