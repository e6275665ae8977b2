/* One-line summaries, from the rows that a table marks as brief.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SUMMARY_H
#define AISWM_SUMMARY_H

#include "layout.h"

/* Values `first` to `end`, joined by commas, the first after `lead`. Of a repeated group only the
 * first record is given. */
void ais_put_summary(ais_builder *out, const ais_message *message, size_t first, size_t end,
                     const char *lead);

/* "38.868 N 90.1535 W" */
void ais_put_position(ais_builder *out, double lat, double lon);

/* A name from a table, as it reads in mid-sentence. */
void ais_put_lower(ais_builder *out, const char *name);

#endif
