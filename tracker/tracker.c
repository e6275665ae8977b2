/* Takes each message through the tracker's parts.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tracker.h"

#include "copies.h"
#include "store.h"

struct tracker {
    store notes;
    uint64_t turn;
    vessel_book *vessels;
    event_book events;
    exchange_book exchanges;
    copy_book copies;
};

tracker *tracker_new(const tracker_options *options)
{
    tracker *state = g_new0(tracker, 1);

    store_init(&state->notes, options->keeps_notes);
    state->vessels = vessels_new(options->keeps_notes);
    events_init(&state->events, &state->notes, state->vessels);
    exchanges_init(&state->exchanges, &state->notes);
    state->exchanges.expired = options->expired;
    state->exchanges.context = options->context;
    return state;
}

void tracker_free(tracker *state)
{
    exchanges_clear(&state->exchanges);
    events_clear(&state->events);
    vessels_free(state->vessels);
    store_clear(&state->notes);
    g_free(state);
}

bool tracker_notes(const hearing *heard)
{
    return event_linkage(heard) >= 0 ||
           (!heard->delivery->bad_checksum && takes_part_in_exchange(heard));
}

static void learn(tracker *state, const hearing *heard, message_note *note)
{
    message_note *for_copies = copies_find(&state->copies, heard, state->turn, note);

    if (!for_copies)
        return;
    if (event_linkage(heard) >= 0)
        events_learn(&state->events, heard, note);
    exchanges_learn(&state->exchanges, heard, note);
    /* In a stream, what a note points to is gone by the time that a copy comes. */
    *for_copies =
        state->notes.keeps ? *note : (message_note){.frame = note->frame, .event = note->event};
}

const message_note *tracker_hear(tracker *state, const hearing *heard)
{
    bool trusted = !heard->delivery->bad_checksum;

    state->turn++;
    if (trusted)
        vessels_learn(state->vessels, heard);
    if (!tracker_notes(heard))
        return NULL;
    store_next_message(&state->notes);

    message_note *note = store_take(&state->notes, sizeof *note);
    note->frame = heard->frame;
    if (trusted)
        learn(state, heard, note);
    else
        events_look_up(&state->events, heard, note);
    return note;
}

const exchange *tracker_hear_answer(tracker *state, const hearing *abk)
{
    return exchanges_answer(&state->exchanges, abk);
}

void tracker_end(tracker *state)
{
    exchanges_end(&state->exchanges);
}

size_t tracker_event_count(const tracker *state)
{
    return g_hash_table_size(state->events.by_key);
}

const vessel_book *tracker_vessels(const tracker *state)
{
    return state->vessels;
}
