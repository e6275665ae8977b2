/* Cuts the text of a CSV file (RFC 4180) into rows and cells.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CSV_READER_H
#define AISWM_CSV_READER_H

#include <glib.h>

#include "aiswm.h"

typedef struct {
    ais_span rest;
    char separator;
    uint64_t lines; /* before `rest` */
} csv_reader;

/* Replaces `cells`, which frees them, with the next row's: in UTF-8, without the quotes and spaces
 * around them. False if a quote is not closed, or text follows it. */
bool csv_take_row(csv_reader *reader, GPtrArray *cells);

#endif
