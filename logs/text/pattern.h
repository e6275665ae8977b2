/* The text that a logger puts around each sentence, of which only some digits change.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PATTERN_H
#define AISWM_PATTERN_H

#include "codec.h"

#define MAX_PATTERN 128
#define MAX_DIGITS 24

/* A byte fits if it is `least`, or at most `room` more. Any fits past the length. */
typedef struct {
    size_t length;
    char least[MAX_PATTERN], room[MAX_PATTERN];
} byte_pattern;

typedef struct {
    byte_pattern before, after;
    /* The digits that change, with the separators among them: as a rule, minutes and seconds. */
    bool digits_after;
    size_t digits_at, digits_length;
    char last_digits[MAX_DIGITS]; /* of the last line that fitted */
} line_pattern;

/* It reads in blocks of sixteen bytes, and stops after the first that does not fit. */
static inline bool pattern_fits(const byte_pattern *pattern, const char *text)
{
    for (size_t at = 0; at < pattern->length; at += 16) {
        if (!ais_block_fits(text + at, pattern->least + at, pattern->room + at))
            return false;
    }
    return true;
}

#endif
