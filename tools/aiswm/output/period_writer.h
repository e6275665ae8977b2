/* A row of figures for each feature and day, week or month.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PERIOD_WRITER_H
#define AISWM_PERIOD_WRITER_H

#include "rows.h"
#include "tracker/tracker.h"

/* `figures` has been concluded. False if the rows are too many, which it has then said. */
bool write_periods(output *out, row_form form, const figure_book *figures, calendar_unit unit);

#endif
