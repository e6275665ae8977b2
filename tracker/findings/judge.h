/* Applies the rules that span messages, and keeps what they need to remember.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JUDGE_H
#define AISWM_JUDGE_H

#include "clocks.h"
#include "positions.h"
#include "tracker/delivery/delivery.h"

/* As in tracker_options. */
typedef struct {
    int64_t max_interval, max_name_interval;
    bool locks_only, keeps_off_air;
    period asked;
} judge_options;

typedef struct {
    observer watcher;     /* the tracker tells it what it tells its own observer */
    GHashTable *unlinked; /* by the event's serial: what a name or a text would yet undo */
    breach_book breaches;
    bool clock_checked;
    position_book positions;
    interval_book intervals;
    delivery_book delivery;
} judge;

/* Breaches go to `watcher`, and to the notes if those are kept. */
judge *judge_new(const judge_options *options, store *notes, const observer *watcher,
                 const vessel_book *vessels);
void judge_free(judge *rules);

/* For every message with a good checksum, once the tracker has learnt it. `note` may be NULL.
 * `mmsi` is its station's, or -1. */
void judge_hear(judge *rules, const hearing *heard, int64_t mmsi, uint64_t turn,
                message_note *note);

/* `asked` may be NULL. */
void judge_answer(judge *rules, const hearing *abk, uint64_t turn, const exchange *asked);

void judge_end(judge *rules);
void judge_unchecked(const judge *rules, unchecked_fn visit, void *context);

#endif
