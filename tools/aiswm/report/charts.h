/* A site's queue over time, and the spread of its waits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_CHARTS_H
#define AISWM_REPORT_CHARTS_H

#include "survey.h"

void draw_queue(GString *page, const survey *all, const site *place);
void draw_waits(GString *page, const site *place);

#endif
