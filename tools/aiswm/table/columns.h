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

extern const csv_layout lockage_layout;

/* Reads a cell that is not blank into the row, or into its feature. Returns NULL, or the end of a
 * sentence that begins with the cell. */
const char *column_read(table_column column, const char *cell, local_clock *clock, table_row *row,
                        table_feature *at);

#endif
