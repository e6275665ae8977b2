/* Pairs the things of two sides by a key and by time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIFF_PAIRING_H
#define AISWM_DIFF_PAIRING_H

#include "differences.h"

typedef struct {
    uint64_t key;
    int64_t time; /* by A's clock */
    void *thing;
} candidate;

typedef struct {
    int64_t window;
    bool (*fits)(const void *context, const void *a, const void *b); /* may be NULL */
    void (*join)(const void *context, void *a, void *b);
    const void *context;
} pairing_rule;

/* Among those with one key it makes as many pairs as it can without two that cross, and of all
 * ways to do so takes the nearest in time. So a loss among like messages shows where it is, even
 * if one side lags. It empties the arrays. */
void pair_up(GArray *candidates[SIDES], const pairing_rule *rule);

#endif
