/* Text made safe to show on a terminal. aiswm-golden has its twin in Python.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "printable.h"

/* The length of the first character; 0 if it is not UTF-8 by RFC 3629. */
static size_t read_character(ais_span text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t lead = (unsigned char)text.text[0];
    size_t length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;

    *code = lead;
    if (length == 1)
        return 1;
    if (lead < 0xC0 || lead > 0xF4 || length > text.length)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        uint32_t byte = (unsigned char)text.text[i];
        if (byte >> 6 != 2)
            return 0;
        *code = *code << 6 | (byte & 0x3F);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* Unicode's controls (Cc), its line and paragraph separators, and Bidi_Control. */
static bool is_obeyed(uint32_t code)
{
    return code < ' ' || (code >= 0x7F && code <= 0x9F) || code == 0x61C || code == 0x200E ||
           code == 0x200F || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void ais_put_printable(ais_builder *out, ais_span text)
{
    while (text.length > 0) {
        uint32_t code;
        size_t length = read_character(text, &code);
        if (length > 0 && !is_obeyed(code))
            ais_put_bytes(out, text.text, length);
        else if (length > 1)
            ais_put_format(out, "\\u%04x", (unsigned)code);
        else
            ais_put_format(out, "\\x%02x", (unsigned char)text.text[0]);
        length += length == 0;
        text = (ais_span){text.text + length, text.length - length};
    }
}
