/* Which listings are one passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PAIRING_H
#define AISWM_PAIRING_H

#include "passages.h"
#include "rounds.h"

typedef struct {
    passage_book *book;
    rounds *rounds;
    const GPtrArray *open; /* the feature's listings that may be paired */
    int64_t now;
} pairing;

/* For a new listing with an MMSI. False if it does not go on with a passage of that vessel. */
bool pair_by_mmsi(const pairing *p, listing *heard);

/* The listing was heard again. True if that undid a guess. */
bool pair_review(const pairing *p, listing *heard);

/* Pairs the recent listings that no MMSI ties to another. */
void pair_boats(const pairing *p);

/* For a listing that has just gone missing. */
void pair_changed_mmsi(const pairing *p, listing *missing);

/* Takes the listing out of its passage. */
void unpair(passage_book *book, listing *known);

#endif
