/* A message to a transmitter, and its echo from the air.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "echoes.h"

#include "tracker/matching/content.h"

/* In place of an MMSI: only the echo can tell, so the message to the transmitter is not learnt. */
#define SHARED (-2)

/* For a sender, and for each of its linkage IDs: the one station that has sent them, or SHARED. */
typedef struct {
    uint64_t key;
    int64_t mmsi;
    bool shares_ids; /* of a sender: two of its stations have used the same ID */
} alias;

void echoes_init(echo_book *book)
{
    book->aliases = g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free);
}

void echoes_clear(echo_book *book)
{
    g_hash_table_destroy(book->aliases);
}

static int64_t station_behind(const echo_book *book, const hearing *heard)
{
    if (source_of(heard) >= 0)
        return source_of(heard);

    uint64_t keys[] = {station_key(-1, heard->flow), event_key(heard, -1)};
    const alias *sender = g_hash_table_lookup(book->aliases, &keys[0]);
    const alias *known = g_hash_table_lookup(book->aliases, &keys[1]);
    if (!sender)
        return -1;
    if (sender->shares_ids)
        return SHARED;
    return known ? known->mmsi : sender->mmsi;
}

int64_t echoes_station(const echo_book *book, const hearing *heard)
{
    int64_t mmsi = station_behind(book, heard);

    return MAX(mmsi, -1);
}

static alias *set_alias(echo_book *book, uint64_t key, int64_t mmsi)
{
    alias *known = g_hash_table_lookup(book->aliases, &key);

    if (!known) {
        known = g_memdup2(&(alias){key, mmsi, false}, sizeof *known);
        g_hash_table_insert(book->aliases, &known->key, known);
    }
    known->mmsi = known->mmsi == mmsi ? mmsi : SHARED;
    return known;
}

static void learn_station(echo_book *book, const unechoed *given, int64_t mmsi)
{
    if (given->alias_key)
        set_alias(book, given->sender_key, mmsi)->shares_ids |=
            set_alias(book, given->alias_key, mmsi)->mmsi == SHARED;
}

static bool is_in_time(const unechoed *first, const unechoed *second)
{
    int64_t gap = moment_since(second->when, first->when);

    if (gap == 0 && !second->note.timed)
        return second->turn - first->turn <= UNTIMED_TURNS;
    return gap >= -EARLY_ECHO && gap <= (first->for_transmitter ? ECHO_WINDOW : EARLY_ECHO);
}

/* Returns its slot, or -1. Any station may send "no vessels", so that shows nobody's identity. */
static int find_first(const echo_book *book, uint64_t data, const unechoed *second, bool telling)
{
    int found = -1;
    int looked = 0;

    for (int slot = -1; looked++ < 8 && (slot = ais_ring_find(&book->ring, data, slot)) >= 0;) {
        const unechoed *first = &book->waiting[slot];
        if (first->for_transmitter == second->for_transmitter || !is_in_time(first, second))
            continue;
        if (first->mmsi == second->mmsi)
            return slot;
        if (telling && found < 0 && (first->for_transmitter ? first : second)->alias_key)
            found = slot;
    }
    return found;
}

static void learn(event_book *events, const hearing *heard, unechoed *self, message_note *note)
{
    self->learnt = self->mmsi != SHARED;
    if (self->learnt)
        events_learn(events, heard, self->mmsi, self->turn, note);
}

/* The echo shows that the first was taken for no station, or for the wrong one. */
static void correct(event_book *events, const unechoed *first, event *true_event)
{
    if (first->mmsi == -1)
        events_merge(events, first->event_key, true_event);
    else if (first->learnt)
        events_undo(events, first->event_key, first->turn, true_event);
}

void echoes_learn(echo_book *book, event_book *events, const hearing *heard, uint64_t turn,
                  message_note *note)
{
    int64_t mmsi = station_behind(book, heard);
    unechoed self = {.note = *note,
                     .when = heard->when,
                     .turn = turn,
                     .event_key = event_key(heard, MAX(mmsi, -1)),
                     .alias_key = source_of(heard) < 0 ? event_key(heard, -1) : 0,
                     .sender_key = station_key(-1, heard->flow),
                     .mmsi = mmsi,
                     .for_transmitter = is_for_transmitter(heard)};
    bool telling =
        !heard->wm || heard->wm->subtype != AIS_WM_SEQUENCE || heard->wm->vessel_count > 0;
    content data;

    content_read(heard, &data);

    int slot = find_first(book, data.key, &self, telling);

    if (slot < 0) {
        learn(events, heard, &self, note);
        self.note = *note;
        book->waiting[ais_ring_add(&book->ring, data.key)] = self;
        return;
    }

    const unechoed *first = &book->waiting[slot];
    ais_ring_remove(&book->ring, slot);
    if (telling)
        learn_station(book, first->for_transmitter ? first : &self,
                      first->for_transmitter ? mmsi : first->mmsi);
    if (first->mmsi != mmsi && first->for_transmitter) {
        learn(events, heard, &self, note);
        correct(events, first, note->event);
        if (!first->learnt)
            return;
    } else {
        events_look_up(events, heard, first->mmsi, note);
        if (mmsi == -1 && note->event)
            events_merge(events, self.event_key, note->event);
    }
    if (events->notes->keeps && (!note->queue || first->mmsi == -1))
        note->queue = first->note.queue;
    note->continues = first->note.continues;
    note->copy_of = first->note.frame;
    note->serial = first->note.serial;
}
