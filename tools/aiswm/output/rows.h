/* Rows of cells as an aligned table, CSV, or JSON Lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ROWS_H
#define AISWM_ROWS_H

#include <jansson.h>
#include <math.h>
#include <stdint.h>

#include "output.h"

typedef enum {
    ROWS_ALIGNED,
    ROWS_CSV,
    ROWS_JSON
} row_form;

typedef enum {
    CELL_NUMBER,
    CELL_ID, /* a number that is no amount */
    CELL_TENTHS,
    CELL_DEGREES,
    CELL_WIRE_TEXT,
    CELL_WORDS,
    CELL_TIME
} cell_type;

/* One with no `key` is only in the aligned table, and one with no `title` is never there. The keys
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

#define MAX_ROW_COLUMNS 20

typedef struct {
    const row_column *columns;
    size_t column_count;
    unsigned count;
    /* The texts must last until the next call. */
    void (*read)(void *context, unsigned row, row_cell *cells);
    void *context;
} row_source;

void write_rows(output *out, row_form form, const row_source *rows);

/* One row's object, and the flags that write it with no false digits: "-179.123456" has nine. */
json_t *row_json(const row_column *columns, size_t count, const row_cell *cells);
#define ROW_JSON_FLAGS (JSON_COMPACT | JSON_REAL_PRECISION(9))

#endif
