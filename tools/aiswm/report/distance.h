/* A vessel's distance from a lock over time, with the times that the lock recorded for her.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_DISTANCE_H
#define AISWM_REPORT_DISTANCE_H

#include "survey.h"

/* For one passage. `track` holds all her positions, in order of time. If nothing can be drawn, it
 * says why. */
void draw_distance(GString *page, const site *place, const passage *trip, const GArray *track);

#endif
