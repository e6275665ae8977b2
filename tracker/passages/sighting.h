/* A sighting: one check-in or entry, however often and in whatever order it is heard. Its own
 * time stamp identifies it. It is evidence; links.c concludes which sightings make one passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SIGHTING_H
#define AISWM_SIGHTING_H

#include "tracker/events/feature.h"

struct sighting {
    /* What the record says. */
    uint64_t group; /* the MMSI or its code; for a further lockage, with its vessel's */
    int64_t stamp;  /* or AIS_NO_TIME */
    uint32_t mmsi;
    uint8_t kind, direction, chamber, lockage_type;
    uint8_t further; /* lockages that were listed after it, at most */
    bool entered, dated, timed;

    /* Where it was first heard. A turn counts the messages. */
    uint32_t frame;
    event *event; /* NULL unless notes are kept */
    uint64_t first_turn, last_turn;
    int64_t first_heard, last_heard;

    int64_t listed_until;   /* listed, or hidden behind a full list */
    int64_t followed_until; /* its feature was heard, with no long gap since its last listing */
    int64_t waiting_after;  /* it still waited when a boat had entered with this stamp */
    int64_t absent_since, gone_at, left; /* each may be AIS_NO_TIME */

    /* Its last listing. */
    uint32_t round;
    uint16_t receivers;      /* a bit for each of the feature's receivers that has listed it */
    uint8_t receiver, judge; /* that listed it last, and that last missed it */
    uint8_t place;           /* from 1; 0 once it is out of sight */
    bool in_full, in_continuation;
    bool outlived; /* it was listed beside, or after, the sighting that seemed to replace it */

    /* What the current round has shown without it. */
    uint32_t missed_in, covered;
    uint8_t parts, misses;
    bool missed, hidden, crowded;

    bool watched;
    uint32_t holds; /* lists that have set it aside, and keep it from being forgotten */
    uint64_t key, vessel_key, claim;
    int64_t order; /* its place in the feature's sequence */
    GSequenceIter *filed;
    sighting *same_key;
    sighting *twin; /* the one that took its place when two features were merged */
    sighting *before, *after;
    feature *feature;
    passage *passage; /* NULL once it is withdrawn */
};

static inline bool is_gone(const sighting *seen)
{
    return seen->gone_at != AIS_NO_TIME;
}

/* Has its feature look for it in the rounds to come. */
static inline void watch(sighting *seen)
{
    if (!seen->watched)
        g_ptr_array_add(seen->feature->watched, seen);
    seen->watched = true;
}

#endif
