/* A record as its receiver sent it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BARE_LINE_H
#define AISWM_BARE_LINE_H

#include <glib.h>

#include "aiswm.h"

/* Tag blocks, the sentence, a Coast Guard trailer and a line end; not what a logger put around
 * them. A trailer of nothing but unknown items may be either's, and is left off. */
void put_bare_line(GString *line, const ais_record *record);

#endif
