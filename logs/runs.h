/* Measures runs of like characters, sixteen at a time where the processor can.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RUNS_H
#define AISWM_RUNS_H

#include "codec.h"

/* Each function looks at this many bytes, and returns how many at their start belong to the run. */
#define RUN_STEP 32

static inline unsigned armour_run_portable(const char *text)
{
    unsigned length = 0;

    while (length < RUN_STEP && ais_is_armour(text[length]))
        length++;
    return length;
}

/* Tags end at a star or a backslash, at whatever could start a sentence or end a line, and at the
 * colon of a group: "g:" or "1G2:". It reads the byte before `text` too. */
static inline unsigned tag_run_portable(const char *text)
{
    unsigned length = 0;

    for (; length < RUN_STEP; length++, text++) {
        if ((signed char)*text <= '*' || *text == '\\' ||
            (*text == ':' && (text[-1] == 'g' || (signed char)text[-1] <= '9')))
            break;
    }
    return length;
}

#if defined(__SSE2__) && defined(__GNUC__)
#include <emmintrin.h>

static inline __m128i run_load(const char *text)
{
    return _mm_loadu_si128((const __m128i *)(const void *)text);
}

static inline __m128i run_is(__m128i bytes, char character)
{
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(character));
}

static inline __m128i run_at_most(__m128i bytes, char last)
{
    return _mm_cmplt_epi8(bytes, _mm_set1_epi8((char)(last + 1)));
}

/* The sum puts `first` at the least signed byte, so that one comparison tests both ends. */
static inline __m128i run_within(__m128i bytes, char first, char last)
{
    return run_at_most(_mm_add_epi8(bytes, _mm_set1_epi8((char)(128 - first))),
                       (char)(last - first - 128));
}

static inline uint64_t armour_bits(const char *text)
{
    __m128i bytes = run_load(text);

    return (unsigned)_mm_movemask_epi8(
        _mm_or_si128(run_within(bytes, '0', 'W'), run_within(bytes, '`', 'w')));
}

static inline uint64_t tag_end_bits(const char *text)
{
    __m128i bytes = run_load(text);
    __m128i before = run_load(text - 1);
    __m128i group = _mm_and_si128(run_is(bytes, ':'),
                                  _mm_or_si128(run_is(before, 'g'), run_at_most(before, '9')));

    return (unsigned)_mm_movemask_epi8(
        _mm_or_si128(_mm_or_si128(run_at_most(bytes, '*'), run_is(bytes, '\\')), group));
}

static inline unsigned armour_run(const char *text)
{
    return (unsigned)__builtin_ctzll(~(armour_bits(text) | armour_bits(text + 16) << 16));
}

static inline unsigned tag_run(const char *text)
{
    return (unsigned)__builtin_ctzll(tag_end_bits(text) | tag_end_bits(text + 16) << 16 |
                                     UINT64_C(1) << RUN_STEP);
}
#else
#define armour_run armour_run_portable
#define tag_run tag_run_portable
#endif

#endif
