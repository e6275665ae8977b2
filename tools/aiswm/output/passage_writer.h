/* A row for each passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PASSAGE_WRITER_H
#define AISWM_PASSAGE_WRITER_H

#include "rows.h"
#include "tracker/tracker.h"

/* `trips` holds passages. Unless `at` is AIS_NO_TIME, the aligned table says how each stood then;
 * for that, the tracker must have applied the rules. */
void write_passages(output *out, row_form form, const GPtrArray *trips, const tracker *state,
                    int64_t at);

/* The object of one row. */
json_t *passage_json(const passage *trip, const vessel_book *vessels);

#endif
