/* Reads numbers and fields out of text that has no NUL at its end.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SPAN_H
#define AISWM_SPAN_H

#include <string.h>

#include "aiswm.h"

static inline ais_span ais_span_between(const char *start, const char *end)
{
    return (ais_span){start, (size_t)(end - start)};
}

static inline ais_span ais_span_of(const char *text)
{
    return (ais_span){text, strlen(text)};
}

static inline ais_span ais_span_from(ais_span span, size_t offset)
{
    return (ais_span){span.text + offset, span.length - offset};
}

static inline bool ais_span_is(ais_span span, const char *text)
{
    return span.length == strlen(text) && memcmp(span.text, text, span.length) == 0;
}

static inline bool ais_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline char ais_upper(char character)
{
    return (char)(character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character);
}

static inline bool ais_is_alnum(char character)
{
    return ais_is_digit(character) || (unsigned char)((character | 0x20) - 'a') < 26;
}

/* -1 if it is no hexadecimal digit. */
static inline int ais_hex_digit(char character)
{
    /* Each is one more than its value. A table, since no branch could foresee a checksum. */
    static const int8_t digits[256] = {
        ['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
        12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};

    return digits[(unsigned char)character] - 1;
}

/* Takes the text up to `separator` off `rest`. After the last field `rest->text` is NULL. */
static inline ais_span ais_span_take(ais_span *rest, char separator)
{
    ais_span field = *rest;

    for (size_t i = 0; i < field.length; i++) {
        if (field.text[i] == separator) {
            *rest = ais_span_from(field, i + 1);
            return (ais_span){field.text, i};
        }
    }
    *rest = (ais_span){NULL, 0};
    return field;
}

/* The same, where fields are long enough for a call to pay. `rest->text` is not NULL. */
static inline ais_span ais_span_take_long(ais_span *rest, char separator)
{
    ais_span field = *rest;
    const char *end = memchr(field.text, separator, field.length);

    *rest = end ? ais_span_between(end + 1, field.text + field.length) : (ais_span){NULL, 0};
    return end ? ais_span_between(field.text, end) : field;
}

/* One to eighteen digits and nothing else; otherwise -1. */
static inline int64_t ais_span_number(ais_span span)
{
    int64_t number = 0;

    if (span.length == 0 || span.length > 18)
        return -1;
    for (size_t i = 0; i < span.length; i++) {
        if (!ais_is_digit(span.text[i]))
            return -1;
        number = number * 10 + (span.text[i] - '0');
    }
    return number;
}

#endif
