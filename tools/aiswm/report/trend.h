/* How each site's waits change from day to day, or over longer periods.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_TREND_H
#define AISWM_REPORT_TREND_H

#include "survey.h"

/* A chart for each site. */
void draw_trends(GString *page, const survey *all);

/* The same figures, and the rest of those of `aiswm lockages --by`. */
void put_trend_table(GString *page, const survey *all, const site *place);

#endif
