/* The encoder's side of its input: finds values by name, checks them, and words errors.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_GIVEN_H
#define AISWM_GIVEN_H

#include "layout.h"

typedef struct {
    ais_input *items;
    size_t count;
    uint64_t families; /* see ais_score_prepare */
    unsigned record;   /* the one being written */
    unsigned exponent; /* of the last AIS_ROLE_EXPONENT field */
    bool strict;       /* inside a strict layout */
    bool lenient;      /* AIS_ENCODE_RESERVED */
    bool failed;
    ais_error *error;
} ais_inputs;

/* The input for `name` and `suffix` in the current record, marked as used; or NULL. */
const ais_input *ais_inputs_take(ais_inputs *in, const char *name, const char *suffix);

/* How many of the current record's inputs the rows could use, outside any application. */
size_t ais_inputs_score(const ais_inputs *in, const ais_field *rows);

/* Starts the error; only the first is kept. */
ais_builder ais_inputs_fail(ais_inputs *in, const char *name);

/* The field's number on the wire. False if it was not given: `*raw` is then the default. */
bool ais_inputs_number(ais_inputs *in, const ais_field *field, int64_t *raw);

/* The field's text in six-bit codes, of at most `most` characters. Returns how many. */
size_t ais_inputs_text(ais_inputs *in, const ais_field *field, size_t most,
                       uint8_t codes[AIS_MAX_TEXT]);

/* The field's data, from hexadecimal. */
void ais_inputs_data(ais_inputs *in, const ais_field *field, ais_bits *data);

/* Fails on the first input that is unused, and lists the keys that `rows` have in its place. */
void ais_inputs_check_used(ais_inputs *in, const ais_field *const *rows, size_t count);

#endif
