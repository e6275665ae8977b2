/* The columns of a table of lockages: their headings, and what their cells may hold.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TABLE_COLUMNS_H
#define AISWM_TABLE_COLUMNS_H

#include "table_row.h"

typedef enum {
    COLUMN_FEATURE,
    COLUMN_MMSI,
    COLUMN_DIRECTION,
    COLUMN_CHECK_IN,
    COLUMN_ENTRY,
    COLUMN_LEFT,
    NEEDED_COLUMNS,
    COLUMN_STATION = NEEDED_COLUMNS,
    COLUMN_CHAMBER,
    COLUMN_LOCKAGE_TYPE,
    COLUMN_LAT,
    COLUMN_LON,
    COLUMN_KIND, /* only its heading is read */
    TABLE_COLUMNS
} table_column;

const char *column_name(table_column column);

/* -1 for a heading that is none of these. */
int column_headed(const char *heading);

/* Whether the cell is empty, or holds what a database writes for that. */
bool cell_is_blank(const char *cell);

/* Reads a cell that is not blank into the row, or into its feature. Returns NULL, or the end of a
 * sentence that begins with the cell. */
const char *column_read(table_column column, const char *cell, local_clock *clock, table_row *row,
                        table_feature *at);

#endif
