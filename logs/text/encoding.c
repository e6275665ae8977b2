/* Turns the bytes of a log or a table into UTF-8.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "encoding.h"

#include <errno.h>
#include <string.h>

text_encoding encoding_of(ais_span head)
{
    static const struct {
        const char *mark;
        text_encoding encoding;
    } marked[] = {{"\xFF\xFE\0\0", {"UTF-32LE", 4, 4}},
                  {"\0\0\xFE\xFF", {"UTF-32BE", 4, 4}},
                  {"\xFF\xFE", {"UTF-16LE", 2, 2}},
                  {"\xFE\xFF", {"UTF-16BE", 2, 2}},
                  {"\xEF\xBB\xBF", {NULL, 1, 3}}};
    const char *first = head.text;

    for (size_t i = 0; i < G_N_ELEMENTS(marked); i++) {
        size_t length = marked[i].encoding.mark;
        if (head.length >= length && memcmp(first, marked[i].mark, length) == 0)
            return marked[i].encoding;
    }
    /* With no mark, every other byte of UTF-16 is a NUL. */
    if (head.length >= ENCODING_HEAD && !first[0] == !first[2] && !first[1] == !first[3] &&
        !first[0] != !first[1])
        return (text_encoding){first[0] ? "UTF-16LE" : "UTF-16BE", 2, 0};
    return (text_encoding){NULL, 1, 0};
}

gssize to_utf8(text_encoding from, ais_span *bytes, char *text, size_t size)
{
    static const char replacement[] = {'\xEF', '\xBF', '\xBD'};
    GIConv converter = g_iconv_open("UTF-8", from.name);
    char *at = ais_lent(bytes->text);
    char *to = text;
    gsize room = size;

    if ((intptr_t)converter == -1)
        return -1;
    while (g_iconv(converter, &at, &bytes->length, &to, &room) == (gsize)-1 && errno == EILSEQ &&
           room >= sizeof replacement) {
        size_t skipped = MIN(from.unit, bytes->length);
        at += skipped;
        bytes->length -= skipped;
        memcpy(to, replacement, sizeof replacement);
        to += sizeof replacement;
        room -= sizeof replacement;
    }
    bytes->text = at;
    g_iconv_close(converter);
    return to - text;
}
