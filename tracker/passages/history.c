/* Keeps a feature's lists in order of time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "history.h"

#include "pairing.h"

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
                                           .listings = g_ptr_array_new(),
                                           .open = g_ptr_array_new()},
                                sizeof(history));
    return at->history;
}

void history_free(feature *at)
{
    history *past = g_steal_pointer(&at->history);

    if (!past)
        return;
    for (unsigned i = 0; i < past->listings->len; i++) {
        listing *known = past->listings->pdata[i];
        g_free(known->keeps_passage ? known->passage : NULL);
    }
    g_ptr_array_set_free_func(past->lists, g_free);
    g_ptr_array_set_free_func(past->listings, g_free);
    g_ptr_array_unref(past->lists);
    g_ptr_array_unref(past->listings);
    g_ptr_array_unref(past->open);
    g_free(past);
}

/* ---- The order of time ---- */

/* Of two lists of one instant, a full one is the one that the other continues. */
static int by_time(const void *one, const void *other)
{
    const list *a = *(const list *const *)one;
    const list *b = *(const list *const *)other;

    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    if (a->form == LIST_QUEUE && b->form == LIST_QUEUE && a->full != b->full)
        return a->full ? -1 : 1;
    return (a->turn > b->turn) - (a->turn < b->turn);
}

static void append_list(history_book *book, feature *at, list *heard, queue_state *note)
{
    history *past = history_of(at);
    unsigned index = past->lists->len;

    g_ptr_array_add(past->lists, heard);
    past->is_out_of_order |= index > 0 && by_time(&past->lists->pdata[index - 1], &heard) > 0;
    take_list(book, at, index, note);
}

const queue_state *history_add(history_book *book, feature *at, list *heard, store *notes,
                               const ais_wm *wm)
{
    size_t most = (size_t)wm->record_count + MAX_FOLLOWED;
    queue_state *note = store_reserve(notes, sizeof *note + most * sizeof(queue_entry));
    int64_t usual = at->usual_interval;

    *note =
        (queue_state){heard, .interval = -1, .waiting = -1, .count = (uint16_t)wm->record_count};
    memset(note->entries, 0, note->count * sizeof(queue_entry));
    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].kind == AIS_WM_VESSEL)
            note->entries[i].fix = vessel_listed(book->passages.vessels, wm->vessels[i].mmsi);
    }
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

/* Empties the listings that can be worked out anew. */
static void void_listings(history_book *book, history *past)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < past->open->len; i++) {
        if (((listing *)past->open->pdata[i])->is_settled)
            past->open->pdata[kept++] = past->open->pdata[i];
    }
    past->open->len = kept;
    for (unsigned i = 0; i < past->listings->len; i++) {
        listing *known = past->listings->pdata[i];
        if (known->is_settled || known->is_void)
            continue;
        unpair(&book->passages, known);
        listing_unfile(book->index, known);
        known->twin = NULL;
        known->is_void = true;
    }
}

/* Drops the listings that no list has taken up again. Their rows go to their twins. */
static void drop_void_listings(history_book *book, history *past, unsigned from)
{
    GPtrArray *all = past->listings;
    unsigned kept = from;

    for (unsigned i = from; i < all->len; i++) {
        listing *known = all->pdata[i];
        if (known->is_void)
            passage_hand_over(&book->passages, known,
                              known->twin ? first_listing(known->twin) : NULL);
    }
    passages_conclude(&book->passages);
    for (unsigned i = from; i < all->len; i++) {
        if (((listing *)all->pdata[i])->is_void)
            g_free(all->pdata[i]);
        else
            all->pdata[kept++] = all->pdata[i];
    }
    all->len = kept;
}

void history_settle(history_book *book, feature *at)
{
    history *past = at->history;

    if (!past || !past->is_out_of_order)
        return;
    past->is_out_of_order = false;
    rounds_restart(&past->rounds, past->forget_at > 0);
    at->usual_interval = past->rounds.usual;
    g_ptr_array_sort(past->lists, by_time);
    void_listings(book, past);
    for (unsigned i = 0; i < past->lists->len; i++)
        take_list(book, at, i, NULL);
    drop_void_listings(book, past, 0);
}

void history_merge(history_book *book, feature *from, feature *into)
{
    history *moved = from->history;

    if (!moved)
        return;

    history *past = history_of(into);
    unsigned own = past->listings->len;
    void_listings(book, moved);
    for (unsigned i = 0; i < moved->listings->len; i++) {
        listing *known = moved->listings->pdata[i];
        g_ptr_array_add(past->listings, known);
        if (known->is_settled) {
            listing_unfile(book->index, known);
            listing_file(book->index, known, into);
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
    drop_void_listings(book, past, own);
    moved->lists->len = moved->listings->len = 0;
    history_free(from);
}

void history_withdraw(history_book *book, feature *at, uint64_t turn)
{
    for (unsigned i = 0; at->history && i < at->history->lists->len; i++) {
        list *heard = at->history->lists->pdata[i];
        if (heard->count > 0 && (turn == 0 || heard->turn == turn)) {
            heard->form = LIST_MENTION;
            heard->count = 0;
            at->history->is_out_of_order = true;
        }
    }
    history_settle(book, at);
}

void history_correct_station(history_book *book, feature *at, uint64_t turn, int64_t mistaken,
                             int64_t mmsi)
{
    for (unsigned i = at && at->history ? at->history->lists->len : 0; i-- > 0;) {
        list *heard = at->history->lists->pdata[i];
        if (heard->turn < turn)
            break;
        for (int k = 0; heard->station == mistaken && k < heard->count; k++) {
            listing *known = heard->records[k].listing;
            if (known && known->first_heard == heard->time) {
                known->station = (int32_t)mmsi;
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
        const listing *known = past->open->pdata[i];
        if (known->says.mmsi == entry->mmsi && known->says.direction == entry->direction &&
            !known->says.entered && !known->next && !is_gone(known) &&
            ABS(time - known->last_heard) <= feature_reach(known->feature))
            return true;
    }
    return false;
}

tie history_tie(const history_book *book, const feature *at, const list *heard)
{
    tie found = TIE_NONE;

    for (int i = 0; at->history && i < heard->count && found < TIE_VESSEL; i++) {
        const list_record *record = &heard->records[i];
        const listing *known =
            record->stamp != AIS_NO_TIME ? listing_find(book->index, at, heard, i) : NULL;
        if (record->kind != AIS_WM_VESSEL && known && known->says.chamber == record->chamber)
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
    for (unsigned low = 0, high = past->lists->len; !past->is_out_of_order && low < high;) {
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
