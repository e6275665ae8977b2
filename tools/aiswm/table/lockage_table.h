/* A table of lockages, as `aiswm lockages --csv`, a spreadsheet or a database saves it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOCKAGE_TABLE_H
#define AISWM_LOCKAGE_TABLE_H

#include "table_row.h"

/* About a kilometre. Rows with one name that lie further apart are of two features. */
#define SAME_PLACE_DEGREES 0.01

/* No more bad rows than this are reported. */
#define MAX_ROW_ERRORS 20

typedef struct {
    const char *name;   /* of the file; interned */
    bool from_messages; /* it has the columns that only `aiswm lockages` writes */
    GPtrArray *features;
} lockage_table;

/* Whether it is a regular file with some of a table's headings. It reports nothing. */
bool is_lockage_table(const char *path);

/* NULL after an error, which has been reported. */
lockage_table *table_read(const char *path, const log_options *options);
void table_free(lockage_table *table);

/* The name of a feature that has none. Free it. */
char *name_by_station(int64_t station);

#endif
