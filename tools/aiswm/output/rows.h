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

json_t *row_json(const row_column *columns, size_t count, const row_cell *cells);

/* Appends the object and a line end, and frees it. */
void put_json_line(GString *line, json_t *object);

#endif
