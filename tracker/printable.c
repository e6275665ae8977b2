/* Text made safe to show on a terminal. aiswm-golden does the same in Python.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "printable.h"

#include <glib.h>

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
        gunichar code = g_utf8_get_char_validated(text.text, (gssize)text.length);
        size_t length = g_unichar_validate(code) ? (size_t)g_unichar_to_utf8(code, NULL) : 0;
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
