/* Takes a sequence into its feature's evidence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "lists.h"

#include "absence.h"
#include "links.h"
#include "sighting.h"

typedef struct {
    evidence *book;
    feature *at;
    const sequence *given;
    queue_part heard;
    bool broadcast;
    sighting *listed[AIS_MAX_VESSELS];
    bool is_new[AIS_MAX_VESSELS];
} listing;

static void note_stamps(listing *l)
{
    const ais_wm *wm = l->given->heard->wm;
    queue_part *heard = &l->heard;

    for (int i = 0; i < wm->record_count; i++) {
        const sighting *seen = l->listed[i];
        int64_t stamp = seen ? seen->stamp : stamp_of(&wm->vessels[i], heard->time);
        if (stamp > heard->time + CLOCK_TOLERANCE)
            continue;
        heard->newest_stamp = MAX(heard->newest_stamp, stamp);
        if (wm->vessels[i].status == AIS_WM_IN_LOCK && wm->vessels[i].kind != AIS_WM_VESSEL &&
            makes_passage(wm->vessels[i].kind))
            heard->newest_boat_entry = MAX(heard->newest_boat_entry, stamp);
    }
}

/* A boat that is listed as waiting is none of those that have entered by then. */
static void rule_out_entries(const listing *l)
{
    rounds *state = l->at->rounds;
    const queue_part *heard = &l->heard;
    int64_t *known = &state->receivers[heard->receiver].boat_entry;
    bool in_parts = !mixes_statuses(state, heard->type) || state->now.has_full;
    bool in_order =
        in_parts && !heard->behind && !state->replays && !(heard->rerun && !state->now.has_full);

    *known = MAX(*known, heard->newest_boat_entry);

    int64_t entry = in_order ? *known : heard->newest_boat_entry;
    for (int i = 0; i < heard->records; i++) {
        if (l->listed[i])
            l->listed[i]->waiting_after = MAX(l->listed[i]->waiting_after, entry);
    }
    for (unsigned i = 0; in_order && !heard->opens_round && i < l->at->watched->len; i++) {
        sighting *seen = l->at->watched->pdata[i];
        if (seen->round == state->now.serial && seen->receiver == heard->receiver)
            seen->waiting_after = MAX(seen->waiting_after, heard->newest_boat_entry);
    }
}

/* It is listed although another sighting seemed to follow it. */
static void review_successor(const listing *l, sighting *seen)
{
    const queue_part *heard = &l->heard;
    rounds *state = l->at->rounds;
    const sighting *next = seen->after;

    if (seen->kind != AIS_WM_VESSEL)
        seen->outlived |= next->claim == seen->claim || is_newer(state, heard, next);
    else if (heard->rerun && next->claim != seen->claim &&
             (next->receivers >> heard->receiver & 1) && heard->time > next->first_heard &&
             heard->time - next->first_heard <= LATE_LIMIT && heard->data_since < next->first_turn)
        state->replays = true;
}

static void update(const listing *l, int index)
{
    const ais_wm *wm = l->given->heard->wm;
    const ais_wm_vessel *vessel = &wm->vessels[index];
    const queue_part *heard = &l->heard;
    sighting *seen = l->listed[index];
    uint8_t further = 0;

    if (l->broadcast && seen->after)
        review_successor(l, seen);
    if (l->broadcast ? !absence_review(l->at, heard, seen) : is_gone(seen))
        return;
    for (int i = index + 1; i < wm->record_count && wm->vessels[i].owner == index; i++)
        further++;
    seen->further = MAX(seen->further, further);
    seen->first_heard = MIN(seen->first_heard, heard->time);
    seen->receivers |= (uint16_t)(l->broadcast << heard->receiver);
    if (heard->time < seen->last_heard)
        return;
    seen->last_heard = heard->time;
    seen->last_turn = heard->turn;
    seen->listed_until = MAX(seen->listed_until, heard->time);
    seen->followed_until = MAX(seen->followed_until, heard->time);
    if (heard->rerun && !l->is_new[index] && heard->receiver != seen->receiver)
        return;
    seen->direction = (uint8_t)vessel->direction;
    seen->chamber = (uint8_t)vessel->chamber;
    seen->lockage_type = (uint8_t)vessel->lockage_type;
}

static void note_change(const listing *l, int index, queue_entry *entry)
{
    const sighting *seen = l->listed[index];
    const sighting *prior = l->is_new[index] ? seen->before : seen;
    const rounds *state = l->at->rounds;

    if (!prior) {
        entry->change = state->now.serial > (l->broadcast ? 1 : 0) ? CHANGE_JOINED : CHANGE_UNKNOWN;
    } else if (seen->entered && !prior->entered) {
        entry->change = CHANGE_ENTERED;
        entry->was = prior->place;
    } else if (l->broadcast && prior->last_heard <= l->heard.time && !seen->after &&
               seen->last_turn == l->heard.turn) {
        entry->change = prior->place == index + 1 ? CHANGE_NONE : CHANGE_MOVED;
        entry->was = prior->place;
    } else {
        entry->change = CHANGE_NONE;
    }
}

static void note_place(const listing *l, int index)
{
    sighting *seen = l->listed[index];

    if (l->broadcast && seen->last_turn == l->heard.turn) {
        seen->place = (uint8_t)(index + 1);
        seen->in_full = l->heard.full;
        /* With its first part lost, a continuation looks like the front of the queue. */
        seen->in_continuation = l->heard.continues || (seen->in_continuation && !l->heard.has_head);
    }
    watch(seen->passage->last);
}

static void take_records(listing *l, queue_entry *entries)
{
    const hearing *heard = l->given->heard;
    int count = heard->wm->record_count;

    for (int i = 0; i < count; i++) {
        l->is_new[i] = !l->listed[i] && heard->wm->vessels[i].kind != AIS_WM_NO_VESSELS;
        if (l->is_new[i]) {
            l->listed[i] = evidence_add(l->book, l->at, heard, i, &l->heard);
            l->listed[i]->event = l->given->event;
            l->listed[i]->claim = l->book->claims;
        }
        if (l->listed[i])
            update(l, i);
    }
    if (l->broadcast)
        rule_out_entries(l);
    for (int i = 0; i < count; i++) {
        if (l->listed[i])
            links_review(&l->book->passages, l->listed[i], l->is_new[i]);
    }
    for (int i = 0; i < count; i++) {
        if (l->listed[i])
            note_change(l, i, &entries[i]);
    }
    for (int i = 0; i < count; i++) {
        if (l->listed[i])
            note_place(l, i);
    }
}

static void hear_queue(listing *l, queue_state *state)
{
    const hearing *heard = l->given->heard;
    missing_vessel missing[MAX_WATCHED];

    l->heard = list_of(heard, l->given->turn, l->given->timed);
    /* A sequence that is addressed to one ship says nothing of the others. */
    l->broadcast = !heard->message->roles[AIS_ROLE_DESTINATION];
    evidence_open(l->at);
    evidence_find(l->book, l->at, heard, &l->heard, l->listed);
    note_stamps(l);
    if (l->broadcast)
        rounds_hear(l->at, &l->heard);
    take_records(l, state->entries);

    unsigned count =
        l->broadcast ? absence_judge(&l->book->passages, l->at, &l->heard, l->listed, missing) : 0;
    for (unsigned i = 0; i < count; i++)
        state->entries[state->count++] =
            (queue_entry){.seen = missing[i].seen,
                          .change = missing[i].gone ? CHANGE_GONE : CHANGE_UNLISTED,
                          .was = missing[i].was};
    passages_conclude(&l->book->passages);
    state->waiting = (int16_t)MIN(waiting_at(l->at, l->heard.time), INT16_MAX);

    const round_state *now = &l->at->rounds->now;
    if (l->broadcast && !l->heard.behind)
        state->interval = now->interval;
    if (l->heard.opens_round && now->after_silence)
        state->usual_seconds =
            l->at->usual_interval ? (int32_t)(l->at->usual_interval / AIS_SECOND) : -1;
}

const queue_state *lists_learn(evidence *book, store *notes, feature *at, const sequence *given)
{
    const ais_wm *wm = given->heard->wm;
    size_t most = (size_t)wm->record_count + MAX_WATCHED;
    queue_state *state = store_reserve(notes, sizeof *state + most * sizeof state->entries[0]);
    listing l = {.book = book, .at = at, .given = given};

    *state = (queue_state){.interval = -1, .waiting = -1, .count = (uint16_t)wm->record_count};
    memset(state->entries, 0, state->count * sizeof state->entries[0]);
    if (at->sightings)
        evidence_sweep(book, at, moment_time(given->heard->when), given->turn);
    if (given->trusted && is_queue(wm))
        hear_queue(&l, state);
    else if (given->trusted && !wm->earlier_layout && !is_schedule(wm))
        evidence_find(book, at, given->heard, NULL, l.listed);
    for (int i = 0; i < wm->record_count; i++) {
        state->entries[i].seen = l.listed[i];
        if (wm->vessels[i].kind == AIS_WM_VESSEL)
            state->entries[i].fix = vessel_listed(book->passages.vessels, wm->vessels[i].mmsi);
    }
    store_commit(notes, sizeof *state + state->count * sizeof state->entries[0]);
    return state;
}

void lists_merge(evidence *book, feature *from, feature *into)
{
    /* A queue that came before its name has not been held against the feature's vessels yet. */
    bool one_round = from->rounds && from->rounds->now.serial == 1 && into->rounds &&
                     into->rounds->last.turn < from->rounds->last.turn &&
                     into->rounds->last.data != from->rounds->last.data;
    queue_part late = one_round ? from->rounds->last : (queue_part){0};
    missing_vessel missing[MAX_WATCHED];

    evidence_merge(book, from, into);
    if (one_round) {
        late.data_since = 0;
        late.rerun = false;
        rounds_hear(into, &late);
        for (unsigned i = 0; i < into->watched->len; i++) {
            sighting *seen = into->watched->pdata[i];
            if (seen->passage && seen->last_turn == late.turn) {
                absence_review(into, &late, seen);
                seen->receivers = (uint16_t)(1 << late.receiver);
            }
        }
        absence_judge(&book->passages, into, &late, NULL, missing);
    }
    passages_conclude(&book->passages);
}
