/* The time axis of a chart. Positions are shares of its width, so that a chart fits any screen
 * or paper while its text keeps its size.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_AXIS_H
#define AISWM_REPORT_AXIS_H

#include "survey.h"

/* Whether the survey is too long for a row a passage, and is drawn with a row a day. */
bool is_drawn_by_day(const survey *all);

/* What the charts of every site span. It may begin early, for those that were waiting already. */
period axis_of(const survey *all);

/* All the times of a passage. A time stamp may be wrong, so they need not be in order. */
period extent_of(const passage *trip);

/* From 0 to 100. */
double axis_percent(period axis, int64_t time);

/* An <svg> of the labels. Without `dated`, they are the hours of any day. */
void draw_axis(GString *page, period axis, bool dated);

/* Opens an <svg>, with the grid, and hatching where the site's queue is unknown or off the air. */
void begin_chart(GString *page, period axis, const site *place, int height, const char *label);

/* Pixels above a chart's highest level, for its label. */
#define HEADROOM 6

/* Between the few levels that reach to `most`: 1, 2, 5, 10, 20 and so on. */
int round_step(int most);

/* Draws a level's line, and opens the <text> of its label. */
void begin_level(GString *page, int y);

/* An item of a key, for areas of that class. */
void put_key(GString *page, const char *kind, const char *meaning);

#endif
