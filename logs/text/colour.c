/* Takes a terminal's colours and other escape sequences out of a text.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "colour.h"

#include <stdbool.h>
#include <string.h>

#define ESCAPE '\x1B'

/* Line noise has escapes too, so a byte that could start a sentence or a line is never taken. */
static bool take(colour_state *state, char byte)
{
    colour_state before = *state;

    *state = byte == ESCAPE ? COLOUR_ESCAPE : COLOUR_TEXT;
    if (before == COLOUR_ESCAPE && (byte == '[' || byte == '('))
        *state = byte == '[' ? COLOUR_CONTROL : COLOUR_CHARSET;
    else if (before == COLOUR_CONTROL && byte >= '0' && byte <= '?')
        *state = COLOUR_CONTROL;
    return *state != COLOUR_TEXT || (before >= COLOUR_CONTROL && ((byte >= 'A' && byte <= 'Z') ||
                                                                  (byte >= 'a' && byte <= 'z')));
}

size_t colour_strip(colour_state *state, char *text, size_t length)
{
    size_t kept = 0;

    if (*state == COLOUR_TEXT && !memchr(text, ESCAPE, length))
        return length;
    for (size_t i = 0; i < length; i++) {
        if (!take(state, text[i]))
            text[kept++] = text[i];
    }
    return kept;
}
