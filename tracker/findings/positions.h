/* Holds a feature's queue against its vessels' own positions.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_POSITIONS_H
#define AISWM_POSITIONS_H

#include "breach.h"
#include "tracker/stations/vessels.h"

#define POSITION_FAULTS (FAULT_BIT(FINDING_VESSEL_ELSEWHERE) | FAULT_BIT(FINDING_FEATURE_ELSEWHERE))

typedef struct {
    breach_book *breaches;
    vessel_book *vessels;
    bool checked; /* some queue has had a position, and a vessel with a fresh one */
} position_book;

void positions_merge(feature_findings *merged, feature_findings *into);
void positions_free(feature_findings *of);

/* For each queue of a feature that has a time. */
void positions_hear(position_book *book, const hearing *heard, const message_mark *here,
                    const message_note *note);
void positions_end(const position_book *book, const feature_findings *of);

/* Whether the record says that its vessel is in the feature now. A time to come is a schedule. */
bool is_listed_in_lock(const hearing *heard, int index);

/* From the place to the vessel, in whole metres. Negative if either has no position, or the
 * vessel's is over an hour old. */
double fresh_distance(const naming *place, vessel_fix fix, moment now);

#endif
