/* A list: what one message of a feature held, and when it was heard. Lists are the facts; all else
 * in this folder is worked out from them, in order of time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTS_H
#define AISWM_LISTS_H

#include "tracker/hearing.h"
#include "tracker/note.h"

typedef struct list list;
typedef struct listing listing;

typedef struct {
    int64_t stamp; /* or AIS_NO_TIME */
    listing *listing;
    uint32_t mmsi;
    uint32_t owner; /* of a further lockage: its vessel's MMSI, or 0 */
    uint8_t kind, direction, chamber, lockage_type;
    uint8_t further; /* lockages that follow it */
    bool entered;
    bool scheduled; /* its time is still to come, so it has no stamp and has not entered */
} list_record;

typedef enum {
    LIST_QUEUE,
    LIST_ADDRESSED, /* a queue for one ship, which says nothing of those that it omits */
    LIST_MENTION    /* a name, a clearance or the like: it shows that the feature was not silent */
} list_form;

/* A bit for each value that a list's vessels have. */
typedef struct {
    uint8_t directions, chambers, statuses;
} scope;

struct list {
    int64_t time;         /* in a log with no times, a microsecond after the list before */
    int64_t newest_stamp; /* that is not still to come; or AIS_NO_TIME */
    uint64_t turn;
    const event *event; /* NULL unless notes are kept */
    int32_t station;    /* its MMSI, or -1 */
    uint32_t frame;
    uint32_t data, receiver; /* hashes */
    scope holds;
    uint8_t form, count;
    bool timed, dated, full, empty;

    /* rounds.c works these out. */
    bool opens_round, continues;
    bool duplicate;  /* of one in the same round */
    bool read_twice; /* as from logs that overlap */
    int64_t round_start;
    int64_t as_of; /* it shows the queue of this time or a later one */

    bool is_held, follows_forgotten; /* see forgetting.c */
    list_record records[];
};

/* For g_free. Unless `with_records`, it is a mention of nobody. */
list *list_of(const hearing *heard, bool timed, bool with_records);

static inline scope scope_of(const list_record *record)
{
    return (scope){(uint8_t)(1 << record->direction), (uint8_t)(1 << record->chamber),
                   record->entered ? 1 : 2};
}

static inline bool scopes_meet(scope a, scope b)
{
    return (a.directions & b.directions) && (a.chambers & b.chambers) && (a.statuses & b.statuses);
}

/* A list may stop short, so as not to part a double from its further lockages. */
static inline bool has_no_room_for(const list *heard, int further)
{
    return heard->full || heard->count + further >= AIS_WM_MAX_RECORDS;
}

/* Whether both hold one vessel with an MMSI, and so are not two parts of one queue. */
bool lists_share_a_vessel(const list *a, const list *b);

#endif
