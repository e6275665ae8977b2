/* A listing: one distinct record of a feature, with when it was first and last heard.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTINGS_H
#define AISWM_LISTINGS_H

#include "lists.h"
#include "tracker/features/feature.h"

/* How a listing goes on from the one before it in its passage. */
typedef enum {
    LINK_NONE,
    LINK_PLAIN,
    LINK_MISSED_ROUND,
    LINK_LATER_CUT,
    LINK_NEW_DIRECTION,
    LINK_NEW_MMSI,
    LINK_RESTAMP,
    LINK_AMID_RESTAMPS /* at a feature whose stamps follow the clock */
} link_kind;

/* What the rounds have shown of a vessel since it was last listed. leaving.c writes it, in the last
 * listing of the vessel's passage. */
typedef struct {
    const list *last_list; /* or NULL */
    int64_t listed_at;
    int64_t listed_until;                /* or hidden behind a full list */
    int64_t followed_until;              /* its feature was heard, with no long gap */
    int64_t missed_since, gone_at, left; /* each may be AIS_NO_TIME */
    uint32_t listed_in, missed_in;       /* rounds */
    uint8_t place;                       /* from 1; 0 once it is out of sight */
    uint8_t misses, in_this_round;
} whereabouts;

struct listing {
    uint64_t key;
    list_record says; /* as it was last heard */
    int64_t first_heard, last_heard;
    uint32_t first_turn, last_turn; /* tell two lists of one instant apart */
    int64_t as_of, newest_stamp;    /* the latest of the lists that held it */
    whereabouts seen;

    const feature *feature;
    const event *event; /* this and the next five are of the list that first held it */
    int32_t station;
    uint32_t frame, first_round;
    uint8_t first_place;
    bool timed, dated;

    /* pairing.c writes these. */
    uint8_t link, depth;
    listing *previous, *next;

    listing *twin; /* another with the same key: boats that came together; or its heir, if void */
    passage *passage;   /* read it in the first listing */
    bool keeps_passage; /* one listing of a passage owns it */
    bool is_open;       /* the rounds to come may still change its passage */
    bool is_changed;    /* its passage has to be concluded again */
    bool is_void;       /* it is being worked out anew, and no list has held it yet */
    bool is_settled;    /* some of its lists are forgotten, so it cannot be worked out anew */
    bool is_held;       /* a mark, while forgetting */
};

static inline bool is_gone(const listing *known)
{
    return known->seen.gone_at != AIS_NO_TIME;
}

/* A very long passage keeps only its first listings and its last. The others point back to it. */
static inline bool is_left_out(const listing *known)
{
    return known->previous && known->previous->next != known;
}

/* Whether no MMSI ties it to the listing before it. */
static inline bool is_guess(const listing *known)
{
    return known && known->previous &&
           (known->says.kind != AIS_WM_VESSEL || known->previous->says.mmsi != known->says.mmsi);
}

static inline listing *first_listing(const listing *known)
{
    while (known->previous)
        known = known->previous;
    return (listing *)known;
}

static inline listing *last_listing(const listing *known)
{
    for (known = is_left_out(known) ? known->previous : known; known->next;)
        known = known->next;
    return (listing *)known;
}

/* `index` holds the listings of all features. Returns the one that the record repeats, or NULL. */
listing *listing_find(GHashTable *index, const feature *at, const list *heard, int place);

/* Makes `known` the listing of that record, which is new. It keeps its passage. */
void listing_begin(GHashTable *index, listing *known, const feature *at, const list *heard,
                   int place);

/* One of the list's records has been found to be the listing. */
void listing_hear(listing *known, const list *heard, int place);

void listing_file(GHashTable *index, listing *known, const feature *at);
void listing_unfile(GHashTable *index, listing *known);

#endif
