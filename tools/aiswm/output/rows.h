/* Rows of cells as an aligned table, CSV, or JSON Lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ROWS_H
#define AISWM_ROWS_H

#include <jansson.h>

#include "output.h"
#include "tracker/tracker.h"

typedef enum {
    ROWS_ALIGNED,
    ROWS_CSV,
    ROWS_JSON
} row_form;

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
