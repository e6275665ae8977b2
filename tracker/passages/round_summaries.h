/* A feature's rounds, for a reader that asks at the end.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ROUND_SUMMARIES_H
#define AISWM_ROUND_SUMMARIES_H

#include "tracker/features/feature.h"

/* What the lists of one round held together. */
typedef struct {
    int64_t start;
    unsigned directions; /* a bit for each that they list */
    unsigned lists;      /* less those that came twice */
    bool has_full;
    bool mixes_directions;   /* in one list */
    bool has_other_receiver; /* than the feature's first round */
} round_summary;

/* Appends the feature's rounds. The tracker must keep every list, and have concluded. */
void summarise_rounds(const feature *at, GArray *summaries);

#endif
