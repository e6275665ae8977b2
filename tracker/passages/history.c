/* Keeps a feature's lists in order of time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "history.h"

#include "clock.h"
#include "pairing.h"
#include "tracker/order.h"

void histories_init(history_book *book, const observer *watcher, vessel_book *vessels)
{
    passages_init(&book->passages, watcher, vessels);
    book->index = g_hash_table_new(g_int64_hash, g_int64_equal);
}

void histories_clear(history_book *book)
{
    passages_clear(&book->passages);
    g_hash_table_destroy(book->index);
}

static history *history_of(feature *at)
{
    if (!at->history)
        at->history = g_memdup2(&(history){.lists = g_ptr_array_sized_new(0),
                                           .steps = g_ptr_array_new(),
                                           .open = g_ptr_array_new(),
                                           .retyped_to = AIS_NO_TIME},
                                sizeof(history));
    return at->history;
}

void history_free(feature *at)
{
    history *past = g_steal_pointer(&at->history);

    clock_free(at);
    if (!past)
        return;
    for (unsigned i = 0; i < past->steps->len; i++) {
        step *known = past->steps->pdata[i];
        g_free(known->keeps_passage ? known->passage : NULL);
    }
    g_ptr_array_set_free_func(past->lists, g_free);
    g_ptr_array_set_free_func(past->steps, g_free);
    g_ptr_array_unref(past->lists);
    g_ptr_array_unref(past->steps);
    g_ptr_array_unref(past->open);
    g_free(past);
}

void history_each_passage(const feature *at, void (*visit)(void *context, const passage *trip),
                          void *context)
{
    for (unsigned i = 0; i < at->history->steps->len; i++) {
        const step *known = at->history->steps->pdata[i];
        if (known->keeps_passage && known->passage->number)
            visit(context, known->passage);
    }
}

/* ---- The order of time ---- */

/* Of two lists of one instant, a full one is the one that the other continues. */
static int by_time(const void *one, const void *other)
{
    const list *a = *(const list *const *)one;
    const list *b = *(const list *const *)other;

    if (a->time != b->time)
        return ORDER(a->time, b->time);
    if (a->form == LIST_QUEUE && b->form == LIST_QUEUE && a->full != b->full)
        return a->full ? -1 : 1;
    return ORDER(a->ordinal, b->ordinal);
}

/* "No vessels" has the time of its sending, so that cannot be a schedule. */
static bool shows_fast_clock(const list *heard)
{
    return heard->form == LIST_QUEUE && heard->empty && heard->timed &&
           heard->records[0].stamp > heard->time + CLOCK_TOLERANCE &&
           heard->records[0].stamp <= heard->time + FAST_CLOCK_LIMIT;
}

static void append_list(history_book *book, feature *at, list *heard, queue_state *note)
{
    history *past = history_of(at);
    unsigned index = past->lists->len;

    g_ptr_array_add(past->lists, heard);
    past->needs_rework |= index > 0 && by_time(&past->lists->pdata[index - 1], &heard) > 0;
    if (!at->clock_is_fast && shows_fast_clock(heard))
        at->clock_is_fast = past->needs_rework = true;
    take_list(book, at, index, note);
}

/* A capture of a lock's own network has no positions, and then takes no room for them. */
static const vessel_fix *fixes_of(vessel_book *vessels, const ais_wm *wm, store *notes)
{
    vessel_fix *all = NULL;

    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].kind != AIS_WM_VESSEL)
            continue;

        vessel_fix fix = vessel_listed(vessels, wm->vessels[i].mmsi);
        if (fix.frame && !all)
            all = store_take(notes, (size_t)wm->record_count * sizeof *all);
        if (fix.frame)
            all[i] = fix;
    }
    return all;
}

const queue_state *history_add(history_book *book, feature *at, list *heard, store *notes,
                               const ais_wm *wm)
{
    size_t most = (size_t)wm->record_count + MAX_FOLLOWED;
    const vessel_fix *fixes = fixes_of(book->passages.vessels, wm, notes);
    queue_state *note = store_reserve(notes, sizeof *note + most * sizeof(queue_entry));
    int64_t usual = at->usual_interval;

    *note = (queue_state){heard, fixes, .interval = -1, .waiting = -1,
                          .count = (uint16_t)wm->record_count};
    memset(note->entries, 0, note->count * sizeof(queue_entry));
    if (!heard->timed)
        heard->time += history_of(at)->untimed++;
    append_list(book, at, heard, note);
    passages_conclude(&book->passages);
    if (wm->subtype != AIS_WM_SEQUENCE)
        return NULL;
    if (heard->form != LIST_MENTION)
        note_round(at, heard, usual, note);
    store_commit(notes, sizeof *note + note->count * sizeof(queue_entry));
    return note;
}

/* Resets the steps that can be worked out anew. */
static void reset_steps(history_book *book, history *past)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < past->open->len; i++) {
        if (((step *)past->open->pdata[i])->is_final)
            past->open->pdata[kept++] = past->open->pdata[i];
    }
    past->open->len = kept;
    for (unsigned i = 0; i < past->steps->len; i++) {
        step *known = past->steps->pdata[i];
        if (known->is_final || known->is_unused)
            continue;
        unpair(&book->passages, known);
        step_unfile(book->index, known);
        known->replaced_by = NULL;
        known->is_unused = true;
    }
}

/* Drops the steps that no list has taken up again. Their rows go to those that replace them. */
static void drop_unused_steps(history_book *book, history *past, unsigned from)
{
    GPtrArray *all = past->steps;
    unsigned kept = from;

    for (unsigned i = from; i < all->len; i++) {
        step *known = all->pdata[i];
        if (known->is_unused)
            passage_hand_over(&book->passages, known,
                              known->replaced_by ? first_step(known->replaced_by) : NULL);
    }
    passages_conclude(&book->passages);
    for (unsigned i = from; i < all->len; i++) {
        if (((step *)all->pdata[i])->is_unused)
            g_free(all->pdata[i]);
        else
            all->pdata[kept++] = all->pdata[i];
    }
    all->len = kept;
}

void history_rework(history_book *book, feature *at)
{
    history *past = at->history;

    if (!past || !past->needs_rework)
        return;
    past->needs_rework = false;
    rounds_restart(&past->rounds, past->forget_at > 0);
    past->retyped_to = AIS_NO_TIME;
    clock_restart(at, past->forget_at > 0);
    at->usual_interval = past->rounds.usual;
    g_ptr_array_sort(past->lists, by_time);
    reset_steps(book, past);
    for (unsigned i = 0; i < past->lists->len; i++)
        take_list(book, at, i, NULL);
    drop_unused_steps(book, past, 0);
}

void history_merge(history_book *book, feature *from, feature *into)
{
    history *moved = from->history;

    if (!moved)
        return;

    history *past = history_of(into);
    unsigned own = past->steps->len;
    past->needs_rework |= from->clock_is_fast && !into->clock_is_fast;
    into->clock_is_fast |= from->clock_is_fast;
    reset_steps(book, moved);
    for (unsigned i = 0; i < moved->steps->len; i++) {
        step *known = moved->steps->pdata[i];
        g_ptr_array_add(past->steps, known);
        if (known->is_final) {
            step_move(book->index, known, into);
            passage_touch(&book->passages, known);
            known->is_open = false;
        }
    }
    for (unsigned i = 0; i < moved->lists->len; i++) {
        list *heard = moved->lists->pdata[i];
        if (!heard->timed)
            heard->time += past->untimed++ - heard->time % AIS_SECOND;
        append_list(book, into, heard, NULL);
    }
    drop_unused_steps(book, past, own);
    moved->lists->len = moved->steps->len = 0;
    history_free(from);
}

void history_withdraw(history_book *book, feature *at, uint64_t ordinal)
{
    for (unsigned i = 0; at->history && i < at->history->lists->len; i++) {
        list *heard = at->history->lists->pdata[i];
        if (heard->count > 0 && (ordinal == 0 || heard->ordinal == ordinal)) {
            heard->form = LIST_MENTION;
            heard->count = 0;
            at->history->needs_rework = true;
        }
    }
    history_rework(book, at);
}

void history_correct_station(history_book *book, feature *at, uint64_t ordinal, int64_t mistaken,
                             int64_t mmsi)
{
    for (unsigned i = at && at->history ? at->history->lists->len : 0; i-- > 0;) {
        list *heard = at->history->lists->pdata[i];
        if (heard->ordinal < ordinal)
            break;
        for (int k = 0; heard->station == mistaken && k < heard->count; k++) {
            step *known = heard->records[k].step;
            if (known && known->listing.first_heard == heard->time) {
                known->listing.station = (int32_t)mmsi;
                passage_touch(&book->passages, known);
            }
        }
        heard->station = heard->station == mistaken ? (int32_t)mmsi : heard->station;
    }
    passages_conclude(&book->passages);
}

/* ---- Which feature a list is of ---- */

static bool has_waited_for(const history *past, const list_record *entry, int64_t time)
{
    for (unsigned i = 0; entry->entered && i < past->open->len; i++) {
        const step *known = past->open->pdata[i];
        if (known->listing.mmsi == entry->mmsi && known->listing.direction == entry->direction &&
            !known->listing.entered && !known->next && !is_gone(known) &&
            ABS(time - known->listing.last_heard) <= feature_reach(known->listing.feature))
            return true;
    }
    return false;
}

tie history_tie(const history_book *book, const feature *at, const list *heard)
{
    tie found = TIE_NONE;

    for (int i = 0; at->history && i < heard->count && found < TIE_VESSEL; i++) {
        const list_record *record = &heard->records[i];
        const step *known =
            record->stamp != AIS_NO_TIME ? step_find(book->index, at, heard, i) : NULL;
        if (record->kind != AIS_WM_VESSEL && known && known->listing.chamber == record->chamber)
            found = MAX(found, TIE_BOAT);
        else if (record->kind == AIS_WM_VESSEL && known)
            found = TIE_VESSEL;
        else if (record->kind == AIS_WM_VESSEL && has_waited_for(at->history, record, heard->time))
            found = TIE_ENTRY;
    }
    return found;
}

bool history_is_due(const feature *at, int64_t time)
{
    const history *past = at->history;
    int64_t usual = at->usual_interval;

    if (!past || usual <= 2 * ROUND_GAP)
        return false;

    int64_t nearest = past->rounds.now.start;
    for (unsigned low = 0, high = past->lists->len; !past->needs_rework && low < high;) {
        unsigned middle = (low + high) / 2;
        const list *heard = past->lists->pdata[middle];
        nearest = ABS(heard->time - time) < ABS(nearest - time) ? heard->time : nearest;
        if (heard->time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return ABS(time - nearest) <= feature_pause(at) + ROUND_GAP &&
           is_on_beat(MAX(time, nearest), MIN(time, nearest), usual);
}
