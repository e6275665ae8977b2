/* The words of a report, as HTML.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_TEXT_H
#define AISWM_REPORT_TEXT_H

#include "survey.h"

/* Markup of our own. Text from the wire, and file names, go through html_text. */
#define html g_string_append_printf

void html_text(GString *page, const char *text);

/* "2024-06-15 12:05", or nothing for AIS_NO_TIME. */
void html_minute(GString *page, int64_t time);

/* "Sat 15 Jun" */
void html_day(GString *page, int64_t time, bool weekday);

void html_duration(GString *page, int64_t duration);

/* To the half minute, as a median may be: "22.5 min", "17 h 2 min"; nothing if it is negative. */
void html_wait(GString *page, int64_t wait);

void html_site_name(GString *page, const site *place);

/* Its name, or else its MMSI or what stands in its place. */
void html_vessel(GString *page, const passage *trip, const survey *all);

/* "Upbound" or "Downbound", after its arrow. */
const char *direction_title(int direction);
const char *direction_arrow(int direction);

#define PASSAGE_HEADINGS                                                                           \
    "<th>Direction</th><th>Chamber</th><th>Lockage "                                               \
    "type</th><th>Check-in</th><th>Entry</th><th>Left</th><th>Wait</th>"
void put_passage_cells(GString *page, const passage *trip, const survey *all);

/* The cells Passages, Median wait, 90% within and Longest; and Most waiting and Not heard. */
void put_wait_cells(GString *page, wait_figures waits);
void put_queue_cells(GString *page, const period_figures *figures);

#endif
