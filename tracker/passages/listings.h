/* The facts. A list is what one message of a feature held, and when it was heard. A listing is one
 * distinct record, over all the lists that held it. The rest of this folder concludes from them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTINGS_H
#define AISWM_LISTINGS_H

#include "tracker/hearing.h"
#include "tracker/note.h"

typedef struct list list;

typedef struct {
    int64_t stamp;     /* or AIS_NO_TIME */
    struct step *step; /* whose listing it has been found to be, or NULL */
    uint32_t mmsi;
    uint32_t owner; /* of a further lockage: its vessel's MMSI, or 0 */
    uint8_t kind, direction, chamber, lockage_type;
    uint8_t further; /* lockages that follow it */
    bool entered : 1;
    bool scheduled : 1; /* its time is still to come, so it has no stamp and has not entered */

    /* What a scheduled one said, in case the clock proves to be fast. */
    bool said_entered : 1;
    uint16_t minutes_ahead;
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

/* What is concluded about a list: where it stands among the feature's rounds. */
typedef struct {
    bool opens_round, continues;
    bool duplicate;  /* of one in the same round */
    bool read_twice; /* as from logs that overlap */
    int64_t round_start;
    int64_t as_of; /* it shows the queue of this time or a later one */
} round_place;

struct list {
    int64_t time;         /* in a log with no times, a microsecond after the list before */
    int64_t newest_stamp; /* that is not still to come; or AIS_NO_TIME */
    uint64_t ordinal;     /* of its message in the input */
    const event *event;   /* NULL unless notes are kept */
    int32_t station;      /* its MMSI, or -1 */
    uint32_t frame;
    uint32_t data, receiver; /* hashes */
    scope holds;
    uint8_t form, count;
    bool timed, dated, full, empty;
    bool is_held, follows_forgotten; /* see forgetting.c */
    round_place placed;
    list_record records[];
};

/* No rule writes one. */
typedef struct {
    /* As in its record, which may change only in the chamber and the lockages. */
    int64_t stamp;
    uint32_t mmsi, owner;
    uint8_t kind, direction, chamber, lockage_type, further;
    bool entered, scheduled;

    /* Of the first list that held it. */
    bool timed, dated;
    uint8_t first_place;
    int32_t station;
    uint32_t frame, first_round;
    const feature *feature;
    const event *event;

    int64_t first_heard, last_heard;
    uint32_t first_ordinal, last_ordinal; /* tell two lists of one instant apart */
    int64_t as_of, newest_stamp;          /* the latest of the lists that held it */
} listing;

/* For g_free. Unless `with_records`, it is a mention of nobody. */
list *list_of(const hearing *heard, bool timed, bool with_records);

/* Takes its times to come for stamps after all. */
void list_unschedule(list *heard);

/* For a record that is new in that round. */
listing listing_of(const feature *at, const list *heard, int place, uint32_t round);

/* One of the list's records has been found to be the listing. */
void listing_hear(listing *known, const list *heard, int place);

static inline scope scope_with(unsigned direction, unsigned chamber, bool entered)
{
    return (scope){(uint8_t)(1 << direction), (uint8_t)(1 << chamber), entered ? 1 : 2};
}

static inline scope scope_of(const listing *known)
{
    return scope_with(known->direction, known->chamber, known->entered);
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
