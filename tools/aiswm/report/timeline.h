/* A site's passages as bars.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_TIMELINE_H
#define AISWM_REPORT_TIMELINE_H

#include "survey.h"

/* A row a passage or, in a long survey, a row a day; with its key. */
void draw_timeline(GString *page, const survey *all, const site *place);

#endif
