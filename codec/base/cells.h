/* Splits a row of a table (RFC 4180), or the text beside a sentence, into cells.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BASE_CELLS_H
#define AISWM_BASE_CELLS_H

#include "span.h"

#define AIS_SEPARATORS ",;\t|"

/* Start it with the first two. */
typedef struct {
    ais_span rest;  /* after the cell; in the end, from the row's line end */
    char separator; /* NUL for any of AIS_SEPARATORS */
    unsigned count; /* of the cells so far */
    ais_span text;  /* without the spaces before it, or its quotes; one within stays doubled */
    bool quoted;
    bool bad_quote; /* it is not closed, or text follows it; so it is taken as text itself */
} ais_cells;

/* Goes to the first cell, or the next. False after the last of the row. */
bool ais_cells_next(ais_cells *cells);

#endif
