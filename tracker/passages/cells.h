/* A passage as a row of cells, for every table that shows one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CELLS_H
#define AISWM_CELLS_H

#include <math.h>

#include "passages.h"

typedef enum {
    CELL_NUMBER,
    CELL_ID, /* a number that is no amount */
    CELL_TENTHS,
    CELL_DEGREES,
    CELL_WIRE_TEXT,
    CELL_WORDS,
    CELL_TIME
} cell_type;

/* One with no `key` is only in an aligned table, and one with no `title` is never there. The keys
 * and their order are permanent; a new column goes last. */
typedef struct {
    const char *key, *title;
    cell_type type;
} row_column;

/* What is not known is a negative `number`, NAN, NULL or AIS_NO_TIME. */
typedef struct {
    union {
        int64_t number;
        double real; /* tenths and degrees */
        const char *text;
        int64_t time;
    };
    bool undated; /* only the time's day of the month is known */
} row_cell;

/* As people read it; nothing if it is not known. */
void put_row_cell(ais_builder *out, const row_cell *cell, cell_type type);

typedef enum {
    PASSAGE_STATION,
    PASSAGE_FEATURE,
    PASSAGE_MMSI,
    PASSAGE_KIND,
    PASSAGE_VESSEL,
    PASSAGE_NAME,
    PASSAGE_DIRECTION,
    PASSAGE_CHAMBER,
    PASSAGE_LOCKAGE_TYPE,
    PASSAGE_CHECK_IN,
    PASSAGE_ENTRY,
    PASSAGE_LEFT,
    PASSAGE_WAIT,
    PASSAGE_REMARK,
    PASSAGE_LAT,
    PASSAGE_LON,
    PASSAGE_COLUMNS
} passage_column;

extern const row_column passage_columns[PASSAGE_COLUMNS];

typedef struct {
    row_cell cells[PASSAGE_COLUMNS];
    char vessel[40]; /* the text of that cell */
} passage_row;

void passage_row_fill(passage_row *row, const passage *trip, const vessel_book *vessels);

#endif
