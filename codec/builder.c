/* Builds text in a fixed buffer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "builder.h"

#include <stdarg.h>
#include <stdio.h>

void ais_put_padded(ais_builder *out, uint64_t number, int width)
{
    char digits[20];
    size_t first = sizeof digits;

    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while ((--width > 0 || number > 0) && first > 0);
    ais_put_bytes(out, digits + first, sizeof digits - first);
}

void ais_put_int(ais_builder *out, int64_t number)
{
    if (number < 0)
        ais_put_char(out, '-');
    ais_put_padded(out, number < 0 ? 0 - (uint64_t)number : (uint64_t)number, 1);
}

void ais_put_decimal(ais_builder *out, double number, int decimals)
{
    static const uint32_t powers[] = {1,      10,      100,      1000,      10000,
                                      100000, 1000000, 10000000, 100000000, 1000000000};
    uint32_t power = powers[decimals];
    double half_up = (number < 0 ? -number : number) * power + 0.5;
    uint64_t units = (uint64_t)half_up;
    uint32_t fraction = (uint32_t)(units % power);

    if (number < 0 && units > 0)
        ais_put_char(out, '-');
    ais_put_padded(out, units / power, 1);
    if (fraction == 0)
        return;
    for (; fraction % 10 == 0; fraction /= 10)
        decimals--;
    ais_put_char(out, '.');
    ais_put_padded(out, fraction, decimals);
}

void ais_put_quoted(ais_builder *out, ais_span text)
{
    const size_t shown = 24;

    ais_put_char(out, '"');
    for (size_t i = 0; i < text.length && i < shown; i++) {
        unsigned char byte = (unsigned char)text.text[i];
        if (byte >= ' ' && byte <= '~')
            ais_put_char(out, (char)byte);
        else
            ais_put_format(out, "\\x%02X", byte);
    }
    ais_put(out, text.length > shown ? "...\"" : "\"");
}

void ais_put_format(ais_builder *out, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(out->text + out->length, out->size - out->length, format, arguments);
    va_end(arguments);
    out->length += strlen(out->text + out->length);
}
