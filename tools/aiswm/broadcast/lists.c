/* The lists that a lock sends in one round: who is in the lock, and then who waits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "lists.h"

#define EITHER_DIRECTION (-1)

static bool has_entered(const table_row *cut, int64_t now)
{
    return cut->entry != AIS_NO_TIME && cut->entry <= now;
}

/* A tow is in the lock from its first cut to its last, and each cut to come is a further lockage.
 */
static vessel_list records_of(table_passage trip, int64_t now)
{
    const table_row *first = trip.cuts;
    bool in_lock = has_entered(first, now);
    vessel_list own = {1,
                       {{in_lock ? first->entry : first->check_in, first->mmsi,
                         in_lock ? AIS_WM_IN_LOCK : AIS_WM_CHECKED_IN, first->chamber,
                         first->direction, first->lockage_type}}};

    for (const table_row *cut = first + 1; cut < first + trip.cut_count; cut++) {
        if (!has_entered(cut, now) && own.count < AIS_WM_MAX_RECORDS)
            own.records[own.count++] =
                (list_record){cut->check_in, AIS_WM_FURTHER_CODE, AIS_WM_CHECKED_IN,
                              cut->chamber,  cut->direction,      cut->lockage_type};
    }
    return own;
}

static void add_queue(GArray *lists, const GPtrArray *present, int64_t now, queue_split split,
                      int direction)
{
    vessel_list list = {0};

    for (int status = AIS_WM_IN_LOCK; status <= AIS_WM_CHECKED_IN; status++) {
        for (unsigned i = 0; i < present->len; i++) {
            vessel_list own = records_of(((const stay *)present->pdata[i])->trip, now);
            if (own.records->status != status ||
                (direction != EITHER_DIRECTION && own.records->direction != direction))
                continue;
            /* A further lockage stays with its vessel. */
            if (split != SPLIT_CUT && list.count + own.count > AIS_WM_MAX_RECORDS) {
                g_array_append_val(lists, list);
                list.count = 0;
            }
            for (unsigned k = 0; k < own.count && list.count < AIS_WM_MAX_RECORDS; k++)
                list.records[list.count++] = own.records[k];
        }
    }
    if (list.count > 0)
        g_array_append_val(lists, list);
}

void make_lists(GArray *lists, const GPtrArray *present, int64_t now, queue_split split)
{
    g_array_set_size(lists, 0);
    if (present->len == 0) {
        g_array_append_vals(lists, &(vessel_list){1, {{.stamp = now}}}, 1);
    } else if (split == SPLIT_DIRECTION) {
        add_queue(lists, present, now, split, 0);
        add_queue(lists, present, now, split, 1);
    } else {
        add_queue(lists, present, now, split, EITHER_DIRECTION);
    }
}
