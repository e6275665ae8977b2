/* Builds text in a fixed buffer, without printf: labels and JSON are on the hot path.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BUILDER_H
#define AISWM_BUILDER_H

#include <string.h>

#include "aiswm.h"
#include "digits.h"

#if defined(__GNUC__)
#define AIS_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define AIS_PRINTF(string, first)
#endif

/* What does not fit is dropped. The text always ends in a NUL. */
typedef struct {
    char *text;
    size_t length, size;
} ais_builder;

static inline ais_builder ais_builder_on(char *buffer, size_t size)
{
    buffer[0] = '\0';
    return (ais_builder){buffer, 0, size};
}

#define AIS_BUILDER(array) ais_builder_on(array, sizeof(array))

static inline void ais_put_bytes(ais_builder *out, const char *bytes, size_t length)
{
    if (length >= out->size - out->length)
        length = out->size - out->length - 1;
    memcpy(out->text + out->length, bytes, length);
    out->length += length;
    out->text[out->length] = '\0';
}

static inline void ais_put(ais_builder *out, const char *text)
{
    ais_put_bytes(out, text, strlen(text));
}

static inline void ais_put_char(ais_builder *out, char character)
{
    ais_put_bytes(out, &character, 1);
}

static inline void ais_put_int(ais_builder *out, int64_t number)
{
    char digits[AIS_MAX_DIGITS];

    ais_put_bytes(out, digits, (size_t)(ais_write_int(digits, number) - digits));
}

static inline void ais_put_padded(ais_builder *out, uint64_t number, int width)
{
    char digits[AIS_MAX_DIGITS];

    ais_put_bytes(out, digits, (size_t)(ais_write_padded(digits, number, width) - digits));
}

static inline void ais_put_decimal(ais_builder *out, double number, int decimals)
{
    char digits[AIS_MAX_DIGITS];

    ais_put_bytes(out, digits, (size_t)(ais_write_decimal(digits, number, decimals) - digits));
}

/* Text from the wire, in quotes: shortened, and with \xHH for what is not printable ASCII. */
void ais_put_quoted(ais_builder *out, ais_span text);
void ais_put_format(ais_builder *out, const char *format, ...) AIS_PRINTF(2, 3);

#endif
