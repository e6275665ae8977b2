/* Holds the sightings, and finds the one that a record speaks of.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EVIDENCE_H
#define AISWM_EVIDENCE_H

#include "passages.h"
#include "rounds.h"

typedef struct {
    passage_book passages;
    bool keeps_notes;
    bool (*wanted)(void *context, const passage *trip);
    void *context;
    GHashTable *by_key;
    GHashTable *last_waiting; /* by station and MMSI; only where the station rolls its IDs */
    GPtrArray *withdrawn;     /* notes or lists may still point to these */
    uint64_t claims;
} evidence;

void evidence_init(evidence *book, const observer *watcher, vessel_book *vessels, bool keeps_notes);
void evidence_clear(evidence *book);

/* Readies a feature for its first queue; frees what it has gathered. */
void evidence_open(feature *at);
void evidence_drop(evidence *book, feature *at);

/* For each record, the feature's sighting of it or NULL. `heard_as` is NULL if it is no queue. */
void evidence_find(evidence *book, const feature *at, const hearing *heard, queue_part *heard_as,
                   sighting **found);

sighting *evidence_add(evidence *book, feature *at, const hearing *heard, int index,
                       const queue_part *heard_as);

/* A feature of the station, other than `besides`, that lists one of the sequence's vessels with
 * the same time; or NULL. With `unnamed`, only one whose name has not been heard. */
feature *evidence_feature(const evidence *book, const station *sender, const hearing *heard,
                          const feature *besides, bool unnamed);
bool evidence_is_at(evidence *book, const feature *at, const hearing *heard);

/* Each of the feature's passages, those of ice and further lockages too. */
void evidence_each(const feature *at, void (*visit)(void *context, passage *trip), void *context);

/* Moves all that one feature has gathered to the other. */
void evidence_merge(evidence *book, feature *from, feature *into);

/* Takes back the sightings that were first heard in that turn or, for 0, in any. */
void evidence_withdraw(evidence *book, feature *at, uint64_t turn);

/* Unless notes are kept, forgets now and then the passages that are over and not wanted. */
void evidence_sweep(evidence *book, feature *at, int64_t time, uint64_t turn);

#endif
