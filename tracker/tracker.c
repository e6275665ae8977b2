/* Takes each message through the tracker's parts.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tracker.h"

#include "store.h"
#include "tracker/delivery/delivery.h"
#include "tracker/events/echoes.h"
#include "tracker/passages/clock.h"

struct tracker {
    store notes;
    observer watcher;
    uint64_t ordinal; /* of the latest message, among those of every kind */
    uint32_t last_serial;
    int64_t first_captured;
    bool clock_runs;
    vessel_book *vessels;
    event_book events;
    matcher first;

    /* Both are NULL unless the rules are applied. */
    findings *rules;
    delivery_book *delivery;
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
        findings_options rules = {options->max_interval, options->max_name_interval,
                                  options->locks_only, options->asked ? *options->asked : ALL_TIME};
        state->rules = findings_new(&rules, &state->notes, &state->watcher, state->vessels);
        state->delivery = delivery_new(state->rules, &state->first, options->keeps_off_air);
        state->watcher.next = &state->rules->watcher;
    }
    events_init(&state->events, &state->notes, &state->watcher, state->vessels);
    state->events.follows_vessels = !options->names_only;
    state->events.forgets = !options->keeps_notes && !options->keeps_passages;
    state->events.is_live = options->is_live;
    state->events.wanted = options->wanted;
    matching_init(&state->first, &state->notes, &state->watcher);
    return state;
}

void tracker_free(tracker *state)
{
    g_clear_pointer(&state->delivery, delivery_free);
    g_clear_pointer(&state->rules, findings_free);
    events_clear(&state->events);
    matching_clear(&state->first);
    vessels_free(state->vessels);
    store_clear(&state->notes);
    g_free(state);
}

bool tracker_notes(const tracker *state, const hearing *heard)
{
    return is_followed(heard) || matching_may_trace(&state->first, heard);
}

/* A log with no times gives all its frames the same one: 1970, or what --start says. */
static bool is_timed(tracker *state, moment when)
{
    if (state->ordinal == 1)
        state->first_captured = when.captured;
    state->clock_runs |= when.captured != state->first_captured || when.captured % AIS_SECOND != 0;
    return when.received != AIS_NO_TIME || (state->clock_runs && when.captured != 0);
}

static message_note *new_note(tracker *state, const hearing *heard, bool timed)
{
    store_next_message(&state->notes);

    message_note *note = store_take(&state->notes, sizeof *note);
    note->frame = heard->frame;
    note->serial = ++state->last_serial;
    note->timed = timed;
    return note;
}

/* For a message that is to change no event. */
static message_note *look_up(const tracker *state, const hearing *heard, message_note *note)
{
    if (event_linkage(heard) >= 0)
        events_look_up(&state->events, heard, matching_station(&state->first, heard), note);
    return note;
}

static void learn(tracker *state, const hearing *heard, const match *found, message_note *note)
{
    if (!found->first) {
        if (!state->notes.keeps)
            look_up(state, heard, note);
        return;
    }
    if (event_linkage(heard) >= 0)
        echoes_learn(&state->events, heard, found, note);
    matching_keep(&state->first, found, note);
}

static void judge(tracker *state, const hearing *heard, const match *found, message_note *note)
{
    message_mark here = mark_of(&state->rules->breaches, heard, state->ordinal, note);

    delivery_hear(state->delivery, heard, found, &here, note->timed);
    if (note->event)
        findings_hear(state->rules, heard, found->station, &here, note);
}

message_note *tracker_hear(tracker *state, hearing *heard)
{
    if (state->first.assignments.has_any)
        assignments_take(&state->first.assignments, heard);
    state->ordinal += 1 + heard->passed_over;

    bool timed = is_timed(state, heard->when);
    bool followed = is_followed(heard);
    if (heard->delivery->bad_checksum)
        return followed ? look_up(state, heard, new_note(state, heard, timed)) : NULL;
    vessels_learn(state->vessels, heard);

    bool judged = state->rules && (followed || !state->rules->locks_only);
    bool matched = followed || (judged && matching_wants(&state->first, heard));
    if (judged)
        delivery_advance(state->delivery, heard, matched);
    if (judged && !matched)
        delivery_hear(state->delivery, heard, NULL, NULL, timed);
    if (!matched)
        return NULL;

    message_note *note = new_note(state, heard, timed);
    match found = matching_hear(&state->first, heard, state->ordinal, note);
    learn(state, heard, &found, note);
    if (judged)
        judge(state, heard, &found, note);
    return note;
}

void tracker_hear_assignment(tracker *state, const hearing *tsa)
{
    assignments_hear(&state->first.assignments, tsa);
}

const exchange *tracker_hear_answer(tracker *state, const hearing *abk)
{
    const exchange *asked;
    progress made = matching_answer(&state->first, abk, &asked);

    if (state->rules)
        delivery_answer(state->delivery, abk, made,
                        mark_of(&state->rules->breaches, abk, state->ordinal, NULL));
    return asked;
}

void tracker_tick(tracker *state, int64_t now)
{
    if (state->rules)
        delivery_tick(state->delivery, now);
}

void tracker_conclude(tracker *state)
{
    events_conclude(&state->events);
}

void tracker_end(tracker *state)
{
    tracker_conclude(state);
    answers_end(&state->first.answers);
    if (state->rules) {
        delivery_end(state->delivery);
        findings_end(state->rules, state->delivery->latest);
    }
}

void tracker_each_unchecked(const tracker *state, unchecked_fn visit, void *context)
{
    const findings *rules = state->rules;

    if (!rules->intervals.has_message)
        return;
    if (!rules->intervals.timed) {
        visit(context,
              SENDING_FAULTS | RECEPTION_FAULTS | POSITION_FAULTS |
                  FAULT_BIT(FINDING_CLOCK_OFFSET) | FAULT_BIT(FINDING_STALE),
              "transmission, reception, positions and the lock's clock, since the input has no "
              "times");
        return;
    }
    delivery_unchecked(state->delivery, visit, context);
    if (rules->locks_only)
        visit(context, RECEPTION_FAULTS | POSITION_FAULTS,
              "reception and positions, since only the locks' own traffic is read");
    findings_unchecked(rules, visit, context);
}

void tracker_each_silent(const tracker *state, int64_t now, silence_fn visit, void *context)
{
    intervals_each_silent(&state->rules->intervals, now, visit, context);
}

int feature_clock_lag(const feature *at)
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
