/* The figures of some passages' waits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WAITS_H
#define AISWM_WAITS_H

#include "tracker/passages/passages.h"

/* The waits are -1 if none is known. */
typedef struct {
    unsigned passages, known;
    int64_t median;                        /* of two in the middle, their mean */
    int64_t within_90, within_95, longest; /* the least that so many in 100 do not exceed */
} wait_figures;

wait_figures sum_up_waits(const passage *const *trips, unsigned count);

#endif
