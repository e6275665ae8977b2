/* Takes each message into its event, and each event into its feature. events_learn is the way in.
 *
 * An event is a station and a linkage ID (event.h). A submission's event has no station until its
 * echo shows whose it is (echoes.c).
 *
 * A name finds its feature by place (feature_named). If the place is new, stays_at tells a
 * corrected position from an ID that is used again. A queue with no name finds its feature by its
 * vessels (feature_listing) or, where IDs change each round, by its time (feature_due).
 *
 * Features within a kilometre are neighbours (neighbours.c). They stay two until their lists show
 * them to be one (is_one_feature), since a merge cannot be undone.
 *
 * Then the message becomes a list of the feature's history, in passages/.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_JOINING_H
#define AISWM_JOINING_H

#include "event.h"
#include "tracker/passages/history.h"

typedef struct {
    store *notes;
    const observer *watcher;
    bool follows_vessels, forgets, is_live;
    bool (*wanted)(void *context, const passage *trip);
    feature_book features;
    history_book histories;
    GHashTable *by_key, *all;
    GPtrArray *neighbours; /* their pairs */
    uint32_t last_serial;
} event_book;

void events_init(event_book *book, store *notes, const observer *watcher, vessel_book *vessels);
void events_clear(event_book *book);

/* `mmsi` is the station's, here and below, or negative. */
void events_learn(event_book *book, const hearing *heard, int64_t mmsi, uint64_t ordinal,
                  message_note *note);

/* Works out anew what came out of order. Unless the input `is_live`, it also decides what more
 * messages might have. */
void events_conclude(event_book *book);

/* For a message that may be damaged: fills in the note, and changes no event. */
void events_look_up(const event_book *book, const hearing *heard, int64_t mmsi, message_note *note);

/* The event under `key` turns out to be `into`, under another name. */
void events_merge(event_book *book, uint64_t key, event *into);

/* The message with that ordinal was taken for one of the event under `key`, but was one of `other`.
 */
void events_undo(event_book *book, uint64_t key, uint64_t ordinal, event *other);

#endif
