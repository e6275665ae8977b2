/* A step of a passage: one listing, and what has been concluded about it. A vessel that checks in
 * and enters has two steps, and each correction adds one.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STEPS_H
#define AISWM_STEPS_H

#include "listings.h"
#include "tracker/features/feature.h"

typedef struct step step;

/* How a step goes on from the one before it in its passage. */
typedef enum {
    LINK_NONE,
    LINK_PLAIN,
    LINK_MISSED_ROUND,
    LINK_LATER_CUT,
    LINK_NEW_DIRECTION,
    LINK_NEW_MMSI,
    LINK_AMID_KEPT_STAMPS, /* the feature's last entry, too, had the stamp of its check-in */
    LINK_RESTAMP,
    LINK_AMID_RESTAMPS /* at a feature whose stamps follow the clock */
} link_kind;

/* What the rounds have shown of a vessel since it was last listed. leaving.c writes it, in the last
 * step of the vessel's passage. */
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

struct step {
    uint64_t key;
    listing listing;
    whereabouts seen;

    /* pairing.c writes these. */
    step *previous, *next;
    uint8_t link, depth;

    bool is_amid_retyped; /* it is new, with the stamp to which other vessels were retyped */

    bool keeps_passage; /* one step of a passage owns it */
    bool is_open;       /* the rounds to come may still change its passage */
    bool is_changed;    /* its passage has to be concluded again */
    bool is_unused;     /* its history is being reworked, and no list has held its record yet */
    bool is_final;      /* some of its lists are forgotten, so it cannot be reworked */
    bool is_held;       /* a mark, while forgetting */
    passage *passage;   /* read it in the first step */
    union {
        step *same_key;    /* the next in the index: boats that came together have one key */
        step *replaced_by; /* while it is unused: the step that has its record now, or NULL */
    };
};

static inline bool is_gone(const step *known)
{
    return known->seen.gone_at != AIS_NO_TIME;
}

/* A very long passage keeps only its first steps and its last. The others point back to it. */
static inline bool is_left_out(const step *known)
{
    return known->previous && known->previous->next != known;
}

/* Whether no MMSI ties it to the step before it. */
static inline bool is_guess(const step *known)
{
    return known && known->previous &&
           (known->listing.kind != AIS_WM_VESSEL ||
            known->previous->listing.mmsi != known->listing.mmsi);
}

/* The status changed and the stamp did not, though the vessel was listed as waiting after it. */
static inline bool keeps_stamp(const listing *waited, const listing *entry)
{
    return waited->timed && entry->stamp == waited->stamp && entry->stamp != AIS_NO_TIME &&
           MIN(waited->as_of, entry->first_heard) - waited->stamp >= 2 * MINUTE;
}

static inline step *first_step(step *known)
{
    while (known->previous)
        known = known->previous;
    return known;
}

static inline step *last_step(step *known)
{
    for (known = is_left_out(known) ? known->previous : known; known->next;)
        known = known->next;
    return known;
}

/* `index` holds the steps of all features. Returns the one that the record repeats, or NULL. */
step *step_find(GHashTable *index, const feature *at, const list *heard, int place);

/* Makes `known` the step of that record, which is new. It keeps its passage. */
void step_begin(GHashTable *index, step *known, const list *heard, int place, listing begun);

void step_move(GHashTable *index, step *known, const feature *into);
void step_unfile(GHashTable *index, step *known);

#endif
