/* Tells from the way that a number moves from line to line whether it is a clock.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PACE_H
#define AISWM_PACE_H

#include "codec.h"

/* Start it as all zeros. */
typedef struct {
    unsigned rows;
    int64_t first, last, latest;
    unsigned still, by_one, leaps; /* how many steps are of each size */
    uint64_t step_bits;
    unsigned long_steps, in_slots; /* steps of a slot's samples or more, and those of whole slots */
    uint64_t slot_counts;          /* a bit for each number of slots */
} pace;

/* `continues`: the line is a later fragment, which may share the number of the one before. */
void pace_add(pace *p, const ais_stamp *stamp, bool continues);

/* `named`: its key or its column calls it a time. */
bool pace_is_clock(const pace *p, bool named);

#endif
