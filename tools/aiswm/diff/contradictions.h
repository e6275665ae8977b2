/* Tells a contradiction between paired passages from a blank that a side could not fill.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CONTRADICTIONS_H
#define AISWM_CONTRADICTIONS_H

#include "trips.h"

/* Adds the differences of one passage. Those of a pair come with A's. */
void judge_trip(const comparison *run, const trip_side sides[SIDES], int side, const trip *each);

#endif
