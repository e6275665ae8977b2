/* JSON's escapes, in a feed that carries its sentences in strings.
 *
 * Go, .NET and Gson write some characters of a payload as \u003c and the like, and all encoders
 * double the backslashes of a tag block. No plain feed has either form, so the JSON around them is
 * not parsed, and may be cut anywhere. Other escapes stay, as text beside the sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "escapes.h"

#include "checksum.h"

#define CODE_LENGTH 6

/* The character that \u00XX stands for, if a sentence may hold it; otherwise 0. */
static char coded_character(const char *at, const char *end)
{
    if (end - at < CODE_LENGTH || memcmp(at, "\\u00", 4) != 0)
        return '\0';

    int code = ais_checksum_written((ais_span){at + 4, 2});
    return (char)(code > ' ' && code <= '~' && code != '"' && code != '\\' ? code : '\0');
}

/* One backslash too many: of three in a row, or of the two that end a tag block. The one before a
 * string's first block does no harm. */
static bool is_spare(const char *at, const char *end)
{
    return end - at >= 3 && at[1] == '\\' && (at[2] == '\\' || at[2] == '!' || at[2] == '$');
}

static const char *next_escape(const char *at, const char *end)
{
    for (; at < end && (at = memchr(at, '\\', (size_t)(end - at))); at++) {
        if (is_spare(at, end) || coded_character(at, end))
            return at;
    }
    return end;
}

bool ais_has_escapes(ais_span text)
{
    return text.length > 0 &&
           next_escape(text.text, text.text + text.length) < text.text + text.length;
}

size_t ais_unescape(char *text, size_t length)
{
    const char *end = text + length;
    char *to = text;

    for (const char *from = text; from < end;) {
        const char *at = next_escape(from, end);
        char character = coded_character(at, end);
        memmove(to, from, (size_t)(at - from));
        to += at - from;
        if (character)
            *to++ = character;
        from = at + (character ? CODE_LENGTH : at < end);
    }
    return (size_t)(to - text);
}
