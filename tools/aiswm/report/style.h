/* How a report looks: wide, narrow and on paper.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPORT_STYLE_H
#define AISWM_REPORT_STYLE_H

#include <glib.h>

/* For the head. */
void put_style(GString *page);

/* For the top of the body: the hatching that the style refers to. */
void put_patterns(GString *page);

#endif
