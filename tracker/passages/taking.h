/* Takes one list through the rules.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TAKING_H
#define AISWM_TAKING_H

#include "changes.h"
#include "rounds.h"
#include "tracker/features/feature.h"

typedef struct history {
    GPtrArray *lists;
    GPtrArray *steps; /* all of them */
    GPtrArray *open;  /* those whose passages the next rounds may change */
    rounds rounds;
    int64_t retyped_to; /* the stamp that the queue was last retyped to, or AIS_NO_TIME */
    uint32_t untimed;   /* lists so far */
    unsigned forget_at; /* lists; 0 while nothing is forgotten */
    bool needs_rework;  /* a list came out of order, or changes what earlier ones meant */
    bool lists_mmsi;
} history;

typedef struct {
    passage_book passages;
    GHashTable *index; /* of steps */
} history_book;

/* The feature's list of that index. `note`, unless NULL, gets what it changed. */
void take_list(history_book *book, feature *at, unsigned index, queue_state *note);

/* Adds the feature's queue and interval. `usual` is the interval as it was before the list. */
void note_round(const feature *at, const list *heard, int64_t usual, queue_state *note);

#endif
