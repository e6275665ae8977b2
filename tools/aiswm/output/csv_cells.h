/* The cells of a CSV file (RFC 4180), for a spreadsheet. Each ends with its comma.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CSV_CELLS_H
#define AISWM_CSV_CELLS_H

#include "codec.h"

/* Any bytes from the wire; and a name, which is printable UTF-8, or NULL. */
void csv_put_text(ais_builder *out, ais_span text);
void csv_put_name(ais_builder *out, const char *name);

/* Empty if the number is negative, or the time AIS_NO_TIME. */
void csv_put_number(ais_builder *out, int64_t number);
void csv_put_time(ais_builder *out, int64_t time);

/* The value's name, or its number if it has none. */
void csv_put_named(ais_builder *out, const char *name, int number);

#endif
