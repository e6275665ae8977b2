/* A message as its encoder meant it, and how another differs from it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXPECTED_H
#define AISWM_EXPECTED_H

#include "codec.h"
#include "input/request.h"

/* One field on the wire, without the padding that may follow it. */
typedef struct {
    ais_value value;
    const ais_input *given; /* NULL if the JSON leaves it out */
    bool open;              /* any value will do */
    bool of_transmitter;    /* no ABM, BBM or MEB carries it */
    bool padded;            /* zeros follow it, up to a byte */
    unsigned padding;       /* so many */
} expected_field;

typedef struct {
    json_t *object;
    request wanted;
    ais_message message; /* as it is on the air */
    size_t count;
    expected_field fields[AIS_MAX_VALUES];
} expected;

/* From the JSON that `aiswm encode` takes. Call expected_clear afterwards, whatever it returns. */
bool expected_read(expected *meant, json_t *object, ais_error *error);
void expected_clear(expected *meant);

/* Whether it came in an ABM, BBM or MEB. */
static inline bool is_submission(const ais_message *message)
{
    const ais_value *type = ais_role_value(message, AIS_ROLE_TYPE);

    return type && type->bits == 0;
}

/* In bits, with or without what the transmitter adds. */
size_t expected_length(const expected *meant, bool as_submission);

static inline unsigned records_in(const ais_message *message)
{
    unsigned count = 0;

    for (size_t i = 0; i < message->value_count; i++)
        count = MAX(count, message->values[i].record);
    return count;
}

/* A spare is one too. */
static inline bool is_number(const ais_value *value)
{
    return ais_value_storage(value) != AIS_TEXT && ais_value_storage(value) != AIS_DATA;
}

/* One of the two is NULL if only the other message has that field. */
typedef struct {
    const ais_value *meant, *found;
} difference;

static inline const ais_value *value_in(const difference *pair)
{
    return pair->meant ? pair->meant : pair->found;
}

/* An array of `difference`, for g_array_unref. Fields are paired by name and record. */
GArray *differences_from(const expected *meant, const ais_message *found);

#endif
