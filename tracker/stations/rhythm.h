/* Groups times into bursts, and measures from each burst's start to the next one's. The times may
 * come in any order.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_RHYTHM_H
#define AISWM_RHYTHM_H

#include "histogram.h"

/* Start it as all zeros, but for `pause`. */
typedef struct {
    int64_t pause; /* times no further apart are in one burst */
    GTree *bursts;
    int64_t busy;        /* the bursts' lengths together */
    histogram intervals; /* in whole seconds */
} rhythm;

void rhythm_clear(rhythm *beat);
void rhythm_add(rhythm *beat, int64_t time);

/* The mean length of a burst. */
static inline int64_t rhythm_burst(const rhythm *beat)
{
    return beat->busy / (beat->intervals.count + 1);
}

#endif
