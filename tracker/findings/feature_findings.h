/* What the rules remember of one feature.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FEATURE_FINDINGS_H
#define AISWM_FEATURE_FINDINGS_H

#include "tracker/features/feature.h"

/* The tracker may free a feature when it merges it. So this counts its references, and a kept mark
 * holds one of them instead of the feature. */
typedef struct feature_findings {
    const feature *at;
    struct feature_findings *merged_into;
    GList link; /* among those of all the features, as they were first heard */

    /* Each rule's own, from the file of that name; NULL until it has any. */
    struct position_state *positions;
    struct stale_state *stale;
    struct interval_state *intervals;
    struct off_air_state *off_air;
} feature_findings;

feature_findings *findings_of(GQueue *all, feature *at);

/* Each is for after the rules have freed their own. */
void feature_findings_merge(GQueue *all, feature_findings *merged, feature_findings *into);
void feature_findings_remove(GQueue *all, feature_findings *own);

/* Gives up a reference. */
void feature_findings_release(feature_findings *own);

#endif
