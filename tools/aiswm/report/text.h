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

/* Its name, or else its MMSI or what stands in its place. */
void html_vessel(GString *page, const passage *trip, const survey *all);

/* "Upbound" or "Downbound", after its arrow. */
const char *direction_title(int direction);
const char *direction_arrow(int direction);

#endif
