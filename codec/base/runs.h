/* Measures runs of like characters, sixteen at a time where the processor can.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RUNS_H
#define AISWM_RUNS_H

#include "aiswm.h"

typedef enum {
    AIS_RUN_ARMOUR,
    /* Up to a line end, or what may open a sentence or a tag block. */
    AIS_RUN_TEXT,
    /* Up to those, a star, anything rarer, or the colon of a group: "g:" or "1G2:". This looks at
     * the byte before the text too. */
    AIS_RUN_TAGS
} ais_run_kind;

static inline bool ais_ends_run(const char *at, ais_run_kind kind)
{
    static const bool ends_text[256] = {
        ['\0'] = true, ['\r'] = true, ['\n'] = true, ['!'] = true, ['$'] = true, ['\\'] = true};

    if (kind == AIS_RUN_ARMOUR)
        return (unsigned char)(*at - '0') > 'W' - '0' && (unsigned char)(*at - '`') > 'w' - '`';
    if (kind == AIS_RUN_TEXT)
        return ends_text[(unsigned char)*at];
    return (signed char)*at <= '*' || *at == '\\' ||
           (*at == ':' && (at[-1] == 'g' || (signed char)at[-1] <= '9'));
}

static inline size_t ais_run_portable(ais_span text, ais_run_kind kind)
{
    size_t length = 0;

    while (length < text.length && !ais_ends_run(text.text + length, kind))
        length++;
    return length;
}

#if defined(__SSE2__) && defined(__GNUC__)
#include <emmintrin.h>

static inline __m128i ais_bytes_at(const char *text)
{
    return _mm_loadu_si128((const __m128i *)(const void *)text);
}

static inline __m128i ais_bytes_are(__m128i bytes, char character)
{
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(character));
}

static inline __m128i ais_bytes_up_to(__m128i bytes, int last)
{
    return _mm_cmplt_epi8(bytes, _mm_set1_epi8((char)(last + 1)));
}

/* The sum puts `first` at the least signed byte, so that one comparison tests both ends. */
static inline __m128i ais_bytes_within(__m128i bytes, char first, char last)
{
    return ais_bytes_up_to(_mm_add_epi8(bytes, _mm_set1_epi8((char)(128 - first))),
                           last - first - 128);
}

/* ais_ends_run for sixteen bytes, a bit for each. */
__attribute__((always_inline)) static inline unsigned ais_run_ends(const char *at,
                                                                   ais_run_kind kind)
{
    __m128i bytes = ais_bytes_at(at);
    __m128i ends;

    if (kind == AIS_RUN_ARMOUR) {
        ends = ~(ais_bytes_within(bytes, '0', 'W') | ais_bytes_within(bytes, '`', 'w'));
    } else if (kind == AIS_RUN_TEXT) {
        ends = ais_bytes_are(bytes, '\0') | ais_bytes_are(bytes, '\r') |
               ais_bytes_are(bytes, '\n') | ais_bytes_are(bytes, '!') | ais_bytes_are(bytes, '$') |
               ais_bytes_are(bytes, '\\');
    } else {
        __m128i before = ais_bytes_at(at - 1);
        ends = ais_bytes_up_to(bytes, '*') | ais_bytes_are(bytes, '\\') |
               (ais_bytes_are(bytes, ':') &
                (ais_bytes_are(before, 'g') | ais_bytes_up_to(before, '9')));
    }
    return (unsigned)_mm_movemask_epi8(ends);
}

/* The length of the run that the text starts with. It reads nothing past the text. */
__attribute__((always_inline)) static inline size_t ais_run(ais_span text, ais_run_kind kind)
{
    if (text.length < 16)
        return ais_run_portable(text, kind);

    size_t last = text.length - 16;
    for (size_t at = 0; at < last; at += 16) {
        unsigned ends = ais_run_ends(text.text + at, kind);
        if (ends)
            return at + (size_t)__builtin_ctz(ends);
    }
    return last + (size_t)__builtin_ctz(ais_run_ends(text.text + last, kind) | 1U << 16);
}

/* Whether each of sixteen bytes is its `least`, or at most its `room` more. */
static inline bool ais_block_fits(const char *at, const char *least, const char *room)
{
    __m128i over =
        _mm_subs_epu8(_mm_sub_epi8(ais_bytes_at(at), ais_bytes_at(least)), ais_bytes_at(room));

    return _mm_movemask_epi8(ais_bytes_are(over, 0)) == 0xFFFF;
}
#else
#define ais_run ais_run_portable

static inline bool ais_block_fits(const char *at, const char *least, const char *room)
{
    for (size_t i = 0; i < 16; i++) {
        if ((uint8_t)(at[i] - least[i]) > (uint8_t)room[i])
            return false;
    }
    return true;
}
#endif

#endif
