/* Takes each message through the tracker's parts.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tracker.h"

#include "store.h"
#include "tracker/events/echoes.h"
#include "tracker/findings/judge.h"
#include "tracker/matching/copies.h"
#include "tracker/passages/clock.h"

struct tracker {
    store notes;
    observer watcher;
    uint64_t turn;
    uint32_t last_serial;
    int64_t first_captured;
    bool clock_runs;
    vessel_book *vessels;
    event_book events;
    ack_book exchanges;
    copy_book copies;
    echo_book echoes;
    judge *rules; /* or NULL */
};

tracker *tracker_new(const tracker_options *options)
{
    tracker *state = g_new0(tracker, 1);
    bool judges = options->keeps_notes || options->watcher.breach;

    store_init(&state->notes, options->keeps_notes);
    state->vessels =
        vessels_new(options->keeps_notes, judges && !options->locks_only, options->names);
    state->watcher = options->watcher;
    if (judges) {
        judge_options rules = {options->max_interval, options->max_name_interval,
                               options->locks_only, options->keeps_off_air,
                               options->asked ? *options->asked : ALL_TIME};
        state->rules = judge_new(&rules, &state->notes, &state->watcher, state->vessels);
        state->watcher.next = &state->rules->watcher;
    }
    events_init(&state->events, &state->notes, &state->watcher, state->vessels);
    state->events.follows_vessels = !options->names_only;
    state->events.forgets = !options->keeps_notes && !options->keeps_passages;
    state->events.wanted = options->wanted;
    acks_init(&state->exchanges, &state->notes, &state->watcher);
    echoes_init(&state->echoes);
    return state;
}

void tracker_free(tracker *state)
{
    echoes_clear(&state->echoes);
    acks_clear(&state->exchanges);
    events_clear(&state->events);
    g_clear_pointer(&state->rules, judge_free);
    vessels_free(state->vessels);
    store_clear(&state->notes);
    g_free(state);
}

static bool is_followed(const hearing *heard)
{
    return event_linkage(heard) >= 0 ||
           (!heard->delivery->bad_checksum && takes_part_in_exchange(heard));
}

bool tracker_notes(const hearing *heard)
{
    return is_followed(heard) || has_content(heard->message);
}

static void look_up(const tracker *state, const hearing *heard, message_note *note)
{
    if (event_linkage(heard) >= 0)
        events_look_up(&state->events, heard, echoes_station(&state->echoes, heard), note);
}

static void learn(tracker *state, const hearing *heard, message_note *note)
{
    message_note *for_copies = copies_find(&state->copies, heard, state->turn, note);

    if (!for_copies) {
        if (!state->notes.keeps)
            look_up(state, heard, note);
        return;
    }
    if (event_linkage(heard) >= 0)
        echoes_learn(&state->echoes, &state->events, heard, state->turn, note);
    acks_learn(&state->exchanges, heard, note);
    /* In a stream, what a note points to is gone by the time that a copy comes. */
    *for_copies = state->notes.keeps ? *note
                                     : (message_note){.frame = note->frame,
                                                      .serial = note->serial,
                                                      .continues = note->continues};
}

/* A log with no times gives all its frames the same one: 1970, or what --start says. */
static bool is_timed(tracker *state, moment when)
{
    if (state->turn == 1)
        state->first_captured = when.captured;
    state->clock_runs |= when.captured != state->first_captured || when.captured % AIS_SECOND != 0;
    return when.received != AIS_NO_TIME || (state->clock_runs && when.captured != 0);
}

static message_note *take_note(tracker *state, const hearing *heard, bool timed)
{
    store_next_message(&state->notes);

    message_note *note = store_take(&state->notes, sizeof *note);
    note->frame = heard->frame;
    note->serial = ++state->last_serial;
    note->timed = timed;
    if (heard->delivery->bad_checksum)
        look_up(state, heard, note);
    else if (is_followed(heard))
        learn(state, heard, note);
    /* A copy has been given its original's. */
    note->timed = timed;
    return note;
}

const message_note *tracker_hear(tracker *state, const hearing *heard)
{
    bool trusted = !heard->delivery->bad_checksum;

    state->turn += 1 + heard->passed_over;

    bool timed = is_timed(state, heard->when);
    if (trusted)
        vessels_learn(state->vessels, heard);

    bool judged = trusted && state->rules;
    message_note *note = NULL;
    if (is_followed(heard) || (judged && delivery_wants(&state->rules->delivery, heard)))
        note = take_note(state, heard, timed);
    if (judged)
        judge_hear(state->rules, heard,
                   note && note->event ? echoes_station(&state->echoes, heard) : -1, state->turn,
                   note);
    return note;
}

const exchange *tracker_hear_answer(tracker *state, const hearing *abk)
{
    const exchange *asked = acks_answer(&state->exchanges, abk);

    if (state->rules)
        judge_answer(state->rules, abk, state->turn, asked);
    return asked;
}

void tracker_tick(tracker *state, int64_t now)
{
    if (state->rules)
        transmissions_tick(&state->rules->delivery.transmissions, now);
}

void tracker_conclude(tracker *state)
{
    events_conclude(&state->events);
}

void tracker_end(tracker *state)
{
    tracker_conclude(state);
    acks_end(&state->exchanges);
    if (state->rules)
        judge_end(state->rules);
}

void tracker_each_unchecked(const tracker *state, unchecked_fn visit, void *context)
{
    judge_unchecked(state->rules, visit, context);
}

void tracker_each_silent(const tracker *state, int64_t now, silence_fn visit, void *context)
{
    intervals_each_silent(&state->rules->intervals, now, visit, context);
}

void tracker_each_off_air(const tracker *state, const feature *at, off_air_fn visit, void *context)
{
    delivery_each_off_air(&state->rules->delivery, at, visit, context);
}

int tracker_clock_offset(const tracker *state G_GNUC_UNUSED, const feature *at)
{
    return MAX(clock_offset_at(at, INT64_MAX), 0);
}

unsigned tracker_feature_count(const tracker *state)
{
    return intervals_feature_count(&state->rules->intervals);
}

void tracker_each_feature(const tracker *state, void (*visit)(void *context, const feature *at),
                          void *context)
{
    GPtrArray *features = features_in_order(&state->events.features);

    for (unsigned i = 0; i < features->len; i++)
        visit(context, features->pdata[i]);
    g_ptr_array_unref(features);
}

void tracker_each_passage(tracker *state, void (*visit)(void *context, const passage *trip),
                          void *context)
{
    tracker_conclude(state);

    GPtrArray *features = features_in_order(&state->events.features);
    for (unsigned i = 0; i < features->len; i++)
        history_each_passage(features->pdata[i], visit, context);
    g_ptr_array_unref(features);
}

size_t tracker_event_count(const tracker *state)
{
    return g_hash_table_size(state->events.by_key);
}

size_t tracker_features_held(const tracker *state)
{
    return g_hash_table_size(state->events.features.all);
}

const vessel_book *tracker_vessels(const tracker *state)
{
    return state->vessels;
}
