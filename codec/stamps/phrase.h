/* Takes the small pieces of a written date or time off the front of a text.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PHRASE_H
#define AISWM_PHRASE_H

#include "base/span.h"

/* NUL past the end. */
static inline char ais_peek(ais_span text, size_t at)
{
    return (char)(at < text.length ? text.text[at] : '\0');
}

static inline bool ais_is_letter(char character)
{
    return ais_is_alnum(character) && !ais_is_digit(character);
}

static inline bool ais_is_one_of(char character, const char *set)
{
    for (; *set; set++) {
        if (*set == character)
            return true;
    }
    return false;
}

static inline size_t ais_count_digits(ais_span text)
{
    size_t count = 0;

    while (count < text.length && ais_is_digit(text.text[count]))
        count++;
    return count;
}

/* Whether the text goes on with a word, a number or a date that began before it. */
static inline bool ais_is_within_word(ais_span text)
{
    return ais_is_alnum(ais_peek(text, 0)) ||
           (ais_is_one_of(ais_peek(text, 0), "-./") && ais_is_digit(ais_peek(text, 1)));
}

/* Takes `least` to `most` digits, nine at most; -1 if there are fewer. */
static inline int ais_take_digits(ais_span *text, size_t least, size_t most)
{
    size_t count = 0;
    int number = 0;

    for (; count < most && ais_is_digit(ais_peek(*text, count)); count++)
        number = number * 10 + (text->text[count] - '0');
    if (count < least)
        return -1;
    *text = ais_span_from(*text, count);
    return number;
}

static inline bool ais_take_one_of(ais_span *text, const char *set)
{
    if (!ais_is_one_of(ais_peek(*text, 0), set))
        return false;
    *text = ais_span_from(*text, 1);
    return true;
}

/* Takes the first of `words` that fits. They are in capitals, and each ends in "|"; the text may
 * be in either case. */
static inline bool ais_take_any(ais_span *text, const char *words)
{
    for (; *words; words++) {
        size_t length = 0;
        while (words[length] != '|' && words[length] == ais_upper(ais_peek(*text, length)))
            length++;
        if (words[length] == '|') {
            *text = ais_span_from(*text, length);
            return true;
        }
        while (*words != '|')
            words++;
    }
    return false;
}

static inline bool ais_holds_any(ais_span text, const char *words)
{
    for (size_t i = 0; i < text.length; i++) {
        ais_span rest = ais_span_from(text, i);
        if (ais_take_any(&rest, words))
            return true;
    }
    return false;
}

/* Whether all of `text` is among `words`, which are written as for ais_take_any. */
static inline bool ais_is_any(ais_span text, const char *words)
{
    for (const char *end; (end = strchr(words, '|')); words = end + 1) {
        size_t same = 0;
        while (same < text.length && words + same < end &&
               words[same] == ais_upper(text.text[same]))
            same++;
        if (same == text.length && words + same == end)
            return true;
    }
    return false;
}

/* Spaces, also those that locales put in a time, as they look after a trip through a code page or
 * an escape; and a terminal's changes of colour. */
static inline bool ais_take_spaces(ais_span *text)
{
    size_t before = text->length;

    for (int count = 0; count < 8; count++) {
        char first = ais_peek(*text, 0);
        if (first == '\x1B' && ais_peek(*text, 1) == '[') {
            *text = ais_span_from(*text, 2);
            while (ais_take_one_of(text, "0123456789;"))
                continue;
            ais_take_one_of(text, "mK");
        } else if (!ais_take_one_of(text, " ?\xA0") &&
                   !(ais_is_one_of(first, "\xC2\xC3\xE2\xEF\\&") &&
                     ais_take_any(text, "\xC2\xA0|\xE2\x80\xAF|\xE2\x80\x89|\xEF\xBF\xBD|"
                                        "\xC3\xA2\xE2\x82\xAC\xC2\xAF|\xC3\x82\xC2\xA0|"
                                        "\\U202F|\\U00A0|&NBSP;|"))) {
            break;
        }
    }
    return text->length < before;
}

/* What stands between two cells of a spreadsheet, or two bracketed fields. */
static inline bool ais_take_cell_border(ais_span *text)
{
    size_t count = 0;

    while (count < 5 && ais_take_one_of(text, " \t,;|\"_[]"))
        count++;
    return count > 0;
}

#endif
