/* What the rows of a table of lockages hold.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TABLE_ROW_H
#define AISWM_TABLE_ROW_H

#include "logs/logs.h"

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

static inline int64_t row_start(const table_row *row)
{
    return row->check_in != AIS_NO_TIME ? row->check_in : row->entry;
}

#endif
