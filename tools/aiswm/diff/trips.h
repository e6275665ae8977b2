/* One side's passages, from a table or from traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DIFF_TRIPS_H
#define AISWM_DIFF_TRIPS_H

#include "comparison.h"
#include "room.h"
#include "table/lockage_table.h"

/* A side's features of one name. */
typedef struct site {
    char *name;
    double lat, lon;    /* or NAN */
    room_times *heard;  /* NULL in a table */
    struct site *other; /* the same lock on the other side, or NULL */
} site;

typedef struct trip trip;

struct trip {
    const site *at;
    table_row row;       /* with the first entry, and the last time of leaving */
    table_passage whole; /* it has no cuts in traffic */
    int64_t until;       /* when it was last listed; in a table, a little after its last entry */
    const char *remark;  /* or NULL */

    trip *partner;
    trip *same_check_in; /* on the other side, whether it is the partner or not */
};

typedef struct {
    const char *file;
    bool capture;
    int64_t first_message; /* its time; AIS_NO_TIME in a table */
    lockage_table *table;  /* or NULL */
    GPtrArray *sites;
    GArray *trips; /* in order of time */
} trip_side;

/* A table may not know why a boat has no MMSI, so the two codes are one. */
static inline uint32_t vessel_of(const trip *each)
{
    return MIN(each->row.mmsi, AIS_WM_NO_AIS_CODE);
}

/* The check-in of a passage that its side could not piece together. */
static inline bool is_half(const trip *each)
{
    return !each->partner && each->same_check_in && each->row.entry == AIS_NO_TIME;
}

/* The tolerance, and the seconds that a stamp leaves out. */
static inline int64_t slack_of(const comparison *run)
{
    return run->tolerance + MINUTE - 1;
}

/* Call trip_side_clear afterwards, whatever it returns. */
bool trip_side_read(trip_side *side, const comparison *run, char *path, bool is_table);
void trip_side_clear(trip_side *side);

#endif
