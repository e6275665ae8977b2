/* The lists that a lock sends in one round.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_BROADCAST_LISTS_H
#define AISWM_BROADCAST_LISTS_H

#include "codec.h"
#include "stays.h"

/* What is done with a queue of over seven. */
typedef enum {
    SPLIT_CUT,
    SPLIT_CONTINUE,
    SPLIT_DIRECTION /* a list for each, continued in turn */
} queue_split;

typedef struct {
    int64_t stamp;
    uint32_t mmsi;
    int status, chamber, direction, lockage_type;
} list_record;

typedef struct {
    unsigned count;
    list_record records[AIS_WM_MAX_RECORDS];
} vessel_list;

/* Replaces `lists` with one or more. `present` has the stays that are listed at `now`. */
void make_lists(GArray *lists, const GPtrArray *present, int64_t now, queue_split split);

#endif
