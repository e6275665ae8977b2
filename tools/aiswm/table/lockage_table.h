/* A table of lockages, as `aiswm lockages --csv`, a spreadsheet or a database saves it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOCKAGE_TABLE_H
#define AISWM_LOCKAGE_TABLE_H

#include "logs/logs.h"

/* About a kilometre. Rows with one name that lie further apart are of two features. */
#define SAME_PLACE_DEGREES 0.01

/* A time that is blank is AIS_NO_TIME, a station -1, and a chamber or a lockage type 0. */
typedef struct {
    uint64_t line;
    int64_t station, check_in, entry, left;
    uint32_t mmsi; /* or one of a queue's codes */
    int direction, chamber, lockage_type;
} table_row;

/* The rows with one MMSI and check-in, in order of entry. A row with no MMSI stands alone. */
typedef struct {
    const table_row *cuts;
    unsigned cut_count;
} table_passage;

typedef struct {
    char *name;      /* in capitals */
    uint64_t line;   /* its first */
    int64_t station; /* of that row */
    double lat, lon; /* NAN if no row gives them */
    GArray *rows;
    GArray *passages; /* by MMSI, and then in order of time */
} table_feature;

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

static inline int64_t row_start(const table_row *row)
{
    return row->check_in != AIS_NO_TIME ? row->check_in : row->entry;
}

#endif
