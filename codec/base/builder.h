/* Builds text in a fixed buffer, without printf: labels and JSON are on the hot path.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BUILDER_H
#define AISWM_BUILDER_H

#include <string.h>

#include "aiswm.h"
#include "digits.h"

/* For Windows, GCC takes "printf" to mean an old one with no %zu. */
#if defined(__GNUC__) && !defined(__clang__)
#define AIS_PRINTF(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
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

/* As many of the bytes as there is room for. */
void ais_put_to_brim(ais_builder *out, const char *bytes, size_t length);

static inline void ais_builder_end_at(ais_builder *out, char *end)
{
    out->length = (size_t)(end - out->text);
    *end = '\0';
}

static inline void ais_put_bytes(ais_builder *out, const char *bytes, size_t length)
{
    if (length < out->size - out->length)
        ais_builder_end_at(out, (char *)memcpy(out->text + out->length, bytes, length) + length);
    else
        ais_put_to_brim(out, bytes, length);
}

/* A number is written in place, or in `spare` if it might not fit. */
static inline char *ais_number_start(ais_builder *out, char spare[AIS_MAX_DIGITS])
{
    return out->size - out->length > AIS_MAX_DIGITS ? out->text + out->length : spare;
}

static inline void ais_number_end(ais_builder *out, const char *start, char *end)
{
    if (start == out->text + out->length)
        ais_builder_end_at(out, end);
    else
        ais_put_bytes(out, start, (size_t)(end - start));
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
    char spare[AIS_MAX_DIGITS];
    char *start = ais_number_start(out, spare);

    ais_number_end(out, start, ais_write_int(start, number));
}

static inline void ais_put_padded(ais_builder *out, uint64_t number, int width)
{
    char spare[AIS_MAX_DIGITS];
    char *start = ais_number_start(out, spare);

    ais_number_end(out, start, ais_write_padded(start, number, width));
}

static inline void ais_put_decimal(ais_builder *out, double number, int decimals)
{
    char spare[AIS_MAX_DIGITS];
    char *start = ais_number_start(out, spare);

    ais_number_end(out, start, ais_write_decimal(start, number, decimals));
}

/* Text from the wire, in quotes: shortened, and with \xHH for what is not printable ASCII. */
void ais_put_quoted(ais_builder *out, ais_span text);
void ais_put_format(ais_builder *out, const char *format, ...) AIS_PRINTF(2, 3);

#endif
