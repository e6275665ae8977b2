/* Which steps are one passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PAIRING_H
#define AISWM_PAIRING_H

#include "passages.h"
#include "rounds.h"
#include "steps.h"

typedef struct {
    passage_book *book;
    rounds *rounds;
    const GPtrArray *open; /* the feature's steps that may be paired */
    int64_t now;
} pairing;

/* For a new step with an MMSI. False if it does not go on with a passage of that vessel. */
bool pair_by_mmsi(const pairing *p, step *heard);

/* The step was heard again. True if that undid a guess. */
bool pair_review(const pairing *p, step *heard);

/* Pairs the recent steps that no MMSI ties to another. */
void pair_boats(const pairing *p);

/* For a step that has just gone missing. */
void pair_changed_mmsi(const pairing *p, step *missing);

/* Takes the step out of its passage. */
void unpair(passage_book *book, step *known);

#endif
