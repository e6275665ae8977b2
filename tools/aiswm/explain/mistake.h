/* Makes one mistake on an expected message, and sees whether that gives the bits received.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MISTAKE_H
#define AISWM_MISTAKE_H

#include "expected.h"

typedef enum {
    MISTAKE_NONE,
    MISTAKE_WIDTH,  /* of `amount` bits */
    MISTAKE_HEADER, /* is in a submission, or is not in a message on the air */
    MISTAKE_SWAPPED_FIELDS,
    MISTAKE_SWAPPED_VALUES, /* each in the other's width */
    MISTAKE_BITS_BACKWARDS,
    MISTAKE_BYTES_BACKWARDS, /* `amount` is a byte_order */
    MISTAKE_SCALE,           /* `steps` for each unit */
    MISTAKE_NEGATED,
    MISTAKE_NO_SIGN,
    MISTAKE_SIGN_BIT,
    MISTAKE_ASCII,   /* of `amount` bits */
    MISTAKE_SHIFTED, /* each six-bit code is `amount` more */
    MISTAKE_ARMOUR,  /* the code of a sentence's payload, for text */
} mistake_form;

/* What becomes of the odd bits of a field that is no whole number of bytes. */
typedef enum {
    ODD_BITS_LAST,  /* the highest */
    ODD_BITS_FIRST, /* the lowest */
    ODD_BITS_CUT,   /* whole bytes are swapped, and the result is cut to the width */
    BYTE_ORDERS
} byte_order;

/* An encoder makes it in every record alike. */
typedef struct {
    mistake_form form;
    const ais_field *fields[2]; /* NULL for none; if both are, it is made in every field */
    unsigned amount;
    double steps;
    char filler;     /* of a text that is shorter than its field; NUL for zeros */
    bool keeps_case; /* of the JSON's text */
} mistake;

static inline bool mistake_touches(const mistake *made, const expected_field *own)
{
    const ais_field *field = own->value.field;

    if (made->form == MISTAKE_HEADER)
        return own->of_transmitter;
    return !made->fields[0] || field == made->fields[0] || field == made->fields[1];
}

typedef struct {
    bool exact;
    bool but_for_zeros; /* at the end, which one of the two has and the other lacks */
    size_t agreed;      /* the bits before the first that differs */
} likeness;

likeness try_mistake(const expected *meant, const mistake *made, const ais_message *found);

#endif
