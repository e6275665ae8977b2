/* How many columns of a terminal a text takes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "text_width.h"

/* Takes a character off the text, and returns its width. */
static inline int take_character(const char **text, gunichar *character)
{
    if (g_ascii_isprint(**text)) {
        *character = (unsigned char)*(*text)++;
        return 1;
    }
    *character = g_utf8_get_char_validated(*text, -1);

    gboolean valid = g_unichar_validate(*character);
    *text += valid ? g_unichar_to_utf8(*character, NULL) : 1;
    if (!valid || !(g_unichar_isgraph(*character) || *character == ' '))
        *character = '?';
    return g_unichar_iszerowidth(*character) ? 0 : g_unichar_iswide(*character) ? 2 : 1;
}

int text_width(const char *text)
{
    int width = 0;

    for (gunichar character; *text;)
        width += take_character(&text, &character);
    return width;
}

void put_fitted(GString *out, const char *text, int width)
{
    gssize start = (gssize)out->len;
    int room = ABS(width);

    for (gunichar character; *text;) {
        int own = take_character(&text, &character);
        if (own > room)
            break;
        room -= own;
        if (character < 0x80)
            g_string_append_c(out, (char)character);
        else
            g_string_append_unichar(out, character);
    }
    while (room-- > 0)
        g_string_insert_c(out, width < 0 ? start : -1, ' ');
}
