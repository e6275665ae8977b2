/* Takes one list through the rules: its round, its steps, their pairing, and who is missing.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "taking.h"

#include "clock.h"
#include "leaving.h"
#include "pairing.h"

typedef struct {
    history_book *book;
    feature *at;
    history *past;
    list *heard;
    bool in_round;
    bool is_new[AIS_MAX_VESSELS];
    pairing pairs;
    queue_state *note; /* or NULL */
} taking;

/* A further lockage at the head of a continued list is for the last vessel of the part before. */
static void find_owner(list *heard, const list *before)
{
    const list_record *last = before && before->count ? &before->records[before->count - 1] : NULL;

    for (int i = 0; i < heard->count && heard->records[i].kind == AIS_WM_FURTHER_LOCKAGE; i++)
        heard->records[i].owner = !last ? 0 : last->owner ? last->owner : last->mmsi;
}

/* When a history is reworked, a record takes up its old step, so that its passage keeps its number.
 */
static void find_step(taking *t, int place)
{
    list_record *record = &t->heard->records[place];
    step *former = record->step && record->step->is_unused ? record->step : NULL;
    step *known = step_find(t->book->index, t->at, t->heard, place);

    t->is_new[place] =
        !known && t->heard->form != LIST_MENTION && record->kind != AIS_WM_NO_VESSELS;
    if (t->is_new[place]) {
        known = former ? former : g_new0(step, 1);
        if (!former)
            g_ptr_array_add(t->past->steps, known);
        step_begin(t->book->index, known, t->heard, place,
                   listing_of(t->at, t->heard, place, t->past->rounds.now.serial));
        t->past->lists_mmsi |= record->kind == AIS_WM_VESSEL;
    } else if (former) {
        former->replaced_by = known;
    }
    record->step = known;
}

static void keep_open(history *past, step *known)
{
    if (!known->is_open)
        g_ptr_array_add(past->open, known);
    known->is_open = true;
}

static void pair_steps(taking *t)
{
    bool guess = false;

    for (int i = 0; i < t->heard->count; i++) {
        step *known = t->heard->records[i].step;
        if (known) {
            listing_hear(&known->listing, t->heard, i);
            passage_touch(&t->book->passages, known);
        }
    }
    for (int i = 0; i < t->heard->count; i++) {
        step *known = t->heard->records[i].step;
        step *next = known ? known->next : NULL;
        if (next && pair_review(&t->pairs, known)) {
            keep_open(t->past, next);
            guess = true;
        }
        if (known && !known->previous && known->listing.first_heard >= t->heard->time)
            guess |= known->listing.kind != AIS_WM_VESSEL || !pair_by_mmsi(&t->pairs, known);
        if (known && !known->next)
            keep_open(t->past, known);
    }
    if (guess)
        pair_boats(&t->pairs);
}

/* A new offset bears on the passages since the last one was shown. */
static void read_clock(const taking *t)
{
    const GPtrArray *steps = t->past->steps;
    clock_evidence shown = clock_hear(t->at, &t->past->rounds, t->past->open, t->heard, t->is_new);

    if (t->note)
        t->note->shows_clock = shown != CLOCK_NOT_SHOWN;
    for (unsigned i = steps->len - MIN(steps->len, 4 * MAX_FOLLOWED);
         shown == CLOCK_NEW_OFFSET && i < steps->len; i++)
        passage_touch(&t->book->passages, steps->pdata[i]);
}

/* The check-in that a new one replaces, or NULL. After a lost list the two are not paired, since
 * the vessel may have left and come back. */
static const listing *check_in_before(const taking *t, step *known)
{
    for (unsigned i = 0; !known->previous && i < t->past->open->len; i++) {
        step *other = t->past->open->pdata[i];
        if (other != known && other->listing.kind == AIS_WM_VESSEL &&
            other->listing.mmsi == known->listing.mmsi &&
            other->listing.direction == known->listing.direction && !other->listing.entered &&
            !other->next && !is_gone(other) &&
            ABS(t->heard->time - other->seen.listed_at) <= feature_pause(t->at))
            return &first_step(other)->listing;
    }
    return known->previous ? &first_step(known)->listing : NULL;
}

/* Where the queue is retyped, a boat with no MMSI looks like a newcomer, and a vessel that has
 * just come looks corrected. */
static void mark_amid_retyped(const taking *t)
{
    for (int i = 0; i < t->heard->count; i++) {
        step *known = t->heard->records[i].step;
        const listing *before =
            t->is_new[i] && !known->listing.entered ? check_in_before(t, known) : NULL;
        if (before && !has_habit(&t->past->rounds, RESTAMPS) && is_retyped(before, &known->listing))
            t->past->retyped_to = known->listing.stamp;
    }
    for (int i = 0; i < t->heard->count; i++) {
        step *known = t->heard->records[i].step;
        if (t->is_new[i] && !known->listing.entered && known->listing.stamp != AIS_NO_TIME &&
            known->listing.stamp == t->past->retyped_to)
            known->is_amid_retyped = true;
    }
}

static void note_change(const taking *t, int place)
{
    const step *known = t->heard->records[place].step;
    const step *prior = t->is_new[place] ? known->previous : known;
    queue_entry *entry = &t->note->entries[place];
    bool first_round = t->past->rounds.now.serial <= (t->heard->form == LIST_QUEUE ? 1 : 0);

    entry->change = prior ? CHANGE_NONE : first_round ? CHANGE_UNKNOWN : CHANGE_JOINED;
    if (prior && known->listing.entered && !prior->listing.entered)
        entry->change = CHANGE_ENTERED;
    else if (!prior || t->heard->form != LIST_QUEUE || known->next ||
             is_out_of_date(t->heard, known))
        return;
    else if (prior->seen.place != place + 1)
        entry->change = CHANGE_MOVED;
    entry->was = prior->seen.place;
}

static void look_for_the_rest(taking *t)
{
    missing_vessel missing[MAX_FOLLOWED];
    unsigned count = leaving_judge(&t->past->rounds, t->past->open, t->heard, missing);

    for (unsigned i = 0; i < count; i++) {
        step *last = missing[i].last;
        passage_touch(&t->book->passages, last);
        pair_changed_mmsi(&t->pairs, last);
        if (t->note && missing[i].is_news)
            t->note->entries[t->note->count++] =
                (queue_entry){.mmsi = last->listing.mmsi,
                              .kind = last->listing.kind,
                              .change = missing[i].gone ? CHANGE_GONE : CHANGE_UNLISTED,
                              .was = missing[i].was};
    }
}

/* A boat stays for a while after it is paired, since that guess may have to be made again. */
static void close_steps(history *past, int64_t time)
{
    GPtrArray *open = past->open;
    unsigned excess = open->len > MAX_FOLLOWED ? open->len - MAX_FOLLOWED : 0;
    unsigned kept = 0;

    for (unsigned i = 0; i < open->len; i++) {
        step *known = open->pdata[i];
        known->is_open = i >= excess && !is_left_out(known) &&
                         (known->next ? is_guess(known->next) && known->listing.timed &&
                                            time - known->next->listing.first_heard <= LONG_GAP
                                      : !is_past_finding(known, time));
        if (known->is_open)
            open->pdata[kept++] = known;
    }
    open->len = kept;
}

void take_list(history_book *book, feature *at, unsigned index, queue_state *note)
{
    history *past = at->history;
    list *const *lists = (list *const *)past->lists->pdata;
    list *heard = lists[index];
    taking t = {book,
                at,
                past,
                heard,
                .pairs = {&book->passages, &past->rounds, past->open, heard->time},
                .note = note};

    if (at->clock_is_fast)
        list_unschedule(heard);
    leaving_follow(past->open, heard->time);
    if (heard->form == LIST_QUEUE) {
        t.in_round = rounds_hear(&past->rounds, lists, index);
        at->usual_interval = past->rounds.usual;
        if (heard->records[0].kind == AIS_WM_FURTHER_LOCKAGE)
            find_owner(heard, full_list_before(lists, index));
    }
    for (int i = 0; i < heard->count; i++)
        find_step(&t, i);
    if (heard->form == LIST_MENTION)
        return;
    /* Where a receiver lags, a list is only known to be as new as the newest stamp in it. */
    heard->placed.as_of = has_habit(&past->rounds, HEARD_LATE)
                              ? MAX(heard->newest_stamp, heard->time - LATE_LIMIT)
                              : heard->time;
    if (t.in_round && heard->timed)
        read_clock(&t);
    pair_steps(&t);
    mark_amid_retyped(&t);
    for (int i = 0; note && i < heard->count; i++) {
        if (heard->records[i].step)
            note_change(&t, i);
    }
    for (int i = 0; i < heard->count; i++) {
        step *last = heard->records[i].step ? last_step(heard->records[i].step) : NULL;
        if (last) {
            leaving_note_listed(&past->rounds, last, heard, i, t.in_round);
            keep_open(past, last);
        }
    }
    if (t.in_round)
        look_for_the_rest(&t);
    close_steps(past, heard->time);
}

static int count_waiting(const feature *at, int64_t time)
{
    const GPtrArray *open = at->history->open;
    int count = 0;

    for (unsigned i = 0; i < open->len; i++) {
        const step *known = open->pdata[i];
        count += !known->next && !known->listing.entered && makes_passage(known->listing.kind) &&
                 known->listing.first_heard <= time + LATE_LIMIT &&
                 time - known->seen.listed_until <= feature_pause(at) &&
                 !(is_gone(known) && known->seen.gone_at <= time);
    }
    return count;
}

void note_round(const feature *at, const list *heard, int64_t usual, queue_state *note)
{
    const rounds *state = &at->history->rounds;
    int64_t gap = state->now.start - state->before.end;

    note->waiting = (int16_t)count_waiting(at, heard->time);
    if (heard->form != LIST_QUEUE || heard->placed.round_start != state->now.start ||
        !heard->timed || !state->before.serial || gap < 0)
        return;
    note->interval = state->now.start - state->before.start;
    if (heard->placed.opens_round &&
        (usual ? gap > SILENT_INTERVALS * usual : state->before.serial > 1 && gap > LONG_GAP))
        note->usual_seconds = state->usual ? (int32_t)(state->usual / AIS_SECOND) : -1;
}
