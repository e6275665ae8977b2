/* Follows each vessel from one of an event's queues to the next.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTS_H
#define AISWM_LISTS_H

#include "note.h"
#include "store.h"
#include "vessels.h"

typedef enum {
    CHANGE_UNKNOWN, /* there is no queue before this one to compare with */
    CHANGE_NONE,
    CHANGE_JOINED,
    CHANGE_MOVED,
    CHANGE_ENTERED,
    CHANGE_GONE,
    CHANGE_UNLISTED /* missing from a list that is full or cut, so perhaps only further back */
} queue_change;

typedef struct {
    uint32_t mmsi;
    uint32_t passage;   /* the same in every queue until the vessel leaves; 0 outside a queue */
    int32_t checked_in; /* in minutes since 1970, or INT32_MIN */
    vessel_fix fix;
    uint8_t kind, change;
    uint8_t was; /* its place in the queue before, from 1; or 0 */
} queue_entry;

/* An entry for each of the message's records, then those that the last queue had and this lacks. */
struct queue_state {
    uint32_t count;
    queue_entry entries[];
};

/* Whether a sequence lists who waits, rather than clearing or scheduling some vessels. */
bool is_queue(const ais_wm *wm);

/* Whether a record is a vessel's own. Further lockages and ice have no passage or wait to count. */
static inline bool makes_passage(ais_wm_kind kind)
{
    return kind == AIS_WM_VESSEL || kind == AIS_WM_NO_AIS || kind == AIS_WM_UNKNOWN_MMSI;
}

typedef struct tracked_queue tracked_queue;

typedef struct {
    store *notes;
    vessel_book *vessels;
    GHashTable *tracked; /* owns every tracked_queue */
    uint32_t last_passage;
} list_book;

const queue_state *queues_learn(list_book *book, const hearing *heard, tracked_queue **tracked);

const char *queue_change_name(queue_change change);

/* What is known of one record. Times are AIS_NO_TIME, and the wait negative, if unknown. */
typedef struct {
    int64_t time, checked_in, entered, wait;
} record_times;

record_times times_of(const ais_wm *wm, const queue_state *queue, int index, int64_t now);

#endif
