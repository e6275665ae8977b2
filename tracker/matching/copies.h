/* What makes one frame a copy of another: the same bits, soon enough for the way that they came.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COPIES_H
#define AISWM_COPIES_H

#include "tracker/hearing.h"

#define REPEAT_WINDOW MINUTE

/* A hash of all but what a repeater, a retry or a misreported fill changes. */
uint64_t bits_of(const hearing *heard);

/* Equal for one receiver's sentences over one connection. */
uint64_t path_of(const hearing *heard);

/* A lock may well send the same queue again a minute later, and that is news. So each kind of copy
 * has only as long as it takes: a repeater's, another receiver's, and a mirrored port's. */
static inline int64_t copy_window(bool is_repeat, bool by_other_path)
{
    return is_repeat ? REPEAT_WINDOW : by_other_path ? 10 * AIS_SECOND : AIS_SECOND - 1;
}

typedef struct {
    uint64_t bits, path;
    moment when;
    uint64_t ordinal;
    uint8_t repeat;
    char channel;
    bool is_retransmitted;
} fingerprint;

fingerprint fingerprint_of(const hearing *heard, uint64_t ordinal);

/* Whether it was on the air again, rather than heard twice. */
static inline bool is_repeat(const fingerprint *later, const fingerprint *first)
{
    return later->repeat > first->repeat || later->is_retransmitted;
}

bool is_copy(const fingerprint *later, const fingerprint *first);

#endif
