/* A feature's history: its lists, and the passages that they give in order of time.
 *
 * The facts are in listings.h: a list is what one message held, and a listing is one distinct
 * record. The rest is concluded. A step (steps.h) is a listing with what the rules make of it, and
 * a passage (passages.h) is a chain of steps. take_list takes each list through:
 *
 *   rounds.c       Its round (opens_round), and the feature's habits.
 *   steps.c        The step of each record (step_find).
 *   clock.c        The offset of the stamps (clock_changed_between, is_retyped).
 *   pairing.c      Which steps are one passage (link_by_mmsi, pair_changed_mmsi, pair_boats).
 *   leaving.c      Which vessels have gone (look_for, has_missed_enough, time_of_leaving).
 *   conclusions.c  Each changed passage's times, wait and remark (judge_wait).
 *
 * A list that comes out of order is taken as it comes, for the moment. history_rework then takes
 * all the lists again, before anybody reads the passages. A stream drops old ones (forgetting.c).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_HISTORY_H
#define AISWM_HISTORY_H

#include "taking.h"
#include "tracker/store.h"

void histories_init(history_book *book, const observer *watcher, vessel_book *vessels);
void histories_clear(history_book *book);

/* Takes the list for good. If its message is a sequence, returns what that changed. */
const queue_state *history_add(history_book *book, feature *at, list *heard, store *notes,
                               const ais_wm *wm);

/* If lists came out of order, works the passages out anew. */
void history_rework(history_book *book, feature *at);

/* Moves all that one feature has gathered to the other. */
void history_merge(history_book *book, feature *from, feature *into);

/* Takes back the list with that ordinal or, for 0, all of them. */
void history_withdraw(history_book *book, feature *at, uint64_t ordinal);

/* The lists from that ordinal on that were taken for one station's are another's. */
void history_correct_station(history_book *book, feature *at, uint64_t ordinal, int64_t mistaken,
                             int64_t mmsi);

void history_each_passage(const feature *at, void (*visit)(void *context, const passage *trip),
                          void *context);

void history_free(feature *at);

/* How a list's vessels tie it to a feature; the higher, the surer. */
typedef enum {
    TIE_NONE,
    TIE_BOAT,  /* one with no MMSI is listed there with the same time */
    TIE_ENTRY, /* one that is now in the lock has waited there until now */
    TIE_VESSEL
} tie;

tie history_tie(const history_book *book, const feature *at, const list *heard);

/* Whether the list goes on from a full one, which may have been lost. */
static inline bool history_may_continue(const feature *at, const list *heard)
{
    return heard->form == LIST_QUEUE &&
           (heard->records[0].owner || has_habit(&at->history->rounds, CONTINUES));
}

/* Whether the feature lacks a round of just that time. */
bool history_is_due(const feature *at, int64_t time);

#endif
