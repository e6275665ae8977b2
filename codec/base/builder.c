/* Builds text in a fixed buffer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "builder.h"

#include <stdarg.h>
#include <stdio.h>

void ais_put_to_brim(ais_builder *out, const char *bytes, size_t length)
{
    for (size_t i = 0; i < length && out->length + 1 < out->size; i++)
        out->text[out->length++] = bytes[i];
    out->text[out->length] = '\0';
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
