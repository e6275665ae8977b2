/* Holds the sightings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "evidence.h"

#include "filing.h"
#include "links.h"

#define DAY (24 * HOUR)

/* A stream forgets a passage this long after it, or this many messages if its clock stands still.
 */
#define FORGET_AFTER (6 * HOUR)
#define FORGET_AFTER_TURNS 100000
#define FIRST_SWEEP 64

void evidence_init(evidence *book, const observer *watcher, vessel_book *vessels, bool keeps_notes)
{
    *book = (evidence){.keeps_notes = keeps_notes,
                       .by_key = g_hash_table_new(g_int64_hash, g_int64_equal),
                       .last_waiting = g_hash_table_new(g_int64_hash, g_int64_equal),
                       .withdrawn = g_ptr_array_new_with_free_func(g_free)};
    passages_init(&book->passages, watcher, vessels);
}

void evidence_clear(evidence *book)
{
    passages_clear(&book->passages);
    g_hash_table_destroy(book->by_key);
    g_hash_table_destroy(book->last_waiting);
    g_ptr_array_unref(book->withdrawn);
}

/* ---- The index: by station, vessel, status and time stamp ---- */

static uint64_t group_of(const ais_wm *wm, int index)
{
    const ais_wm_vessel *vessel = &wm->vessels[index];

    if (vessel->kind != AIS_WM_FURTHER_LOCKAGE)
        return vessel->mmsi;
    return (uint64_t)(vessel->owner >= 0 ? wm->vessels[vessel->owner].mmsi : 0) << 32 |
           AIS_WM_FURTHER_CODE;
}

static uint64_t key_for(const station *sender, uint64_t group, bool entered, int64_t stamp)
{
    return ais_hash_number(ais_hash_number(sender->key, group), (uint64_t)stamp + entered);
}

static void index_add(evidence *book, sighting *seen)
{
    seen->key = key_for(seen->feature->station, seen->group, seen->entered, seen->stamp);
    seen->same_key = g_hash_table_lookup(book->by_key, &seen->key);
    g_hash_table_replace(book->by_key, &seen->key, seen);
    if (seen->kind == AIS_WM_VESSEL && !seen->entered && rolls_ids(seen->feature->station)) {
        seen->vessel_key = ais_hash_number(seen->feature->station->key, seen->group);
        g_hash_table_replace(book->last_waiting, &seen->vessel_key, seen);
    }
}

static void index_remove(evidence *book, sighting *seen)
{
    sighting *other = g_hash_table_lookup(book->by_key, &seen->key);

    if (seen->vessel_key && g_hash_table_lookup(book->last_waiting, &seen->vessel_key) == seen)
        g_hash_table_remove(book->last_waiting, &seen->vessel_key);
    if (other == seen && seen->same_key)
        g_hash_table_replace(book->by_key, &seen->same_key->key, seen->same_key);
    else if (other == seen)
        g_hash_table_remove(book->by_key, &seen->key);
    for (; other && other != seen; other = other->same_key) {
        if (other->same_key == seen)
            other->same_key = seen->same_key;
    }
}

/* A reserved status does not say what the time is the time of. */
static int64_t time_of(const ais_wm_vessel *vessel, int64_t now)
{
    return vessel->status <= AIS_WM_CHECKED_IN ? stamp_of(vessel, now) : AIS_NO_TIME;
}

static sighting *candidates(const evidence *book, const station *sender, const hearing *heard,
                            int index)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t now = moment_time(heard->when);
    int64_t stamp = time_of(vessel, now);
    uint64_t group = group_of(heard->wm, index);
    uint64_t key = key_for(sender, group, vessel->status == AIS_WM_IN_LOCK, stamp);

    /* After a wait of over two weeks, the nearest date with that day is in the next month. */
    if (stamp > now + DAY) {
        uint64_t older = key_for(sender, group, vessel->status == AIS_WM_IN_LOCK,
                                 stamp_of(vessel, now - 20 * DAY));
        key = g_hash_table_contains(book->by_key, &older) ? older : key;
    }
    return vessel->kind == AIS_WM_NO_VESSELS ? NULL : g_hash_table_lookup(book->by_key, &key);
}

/* With no time stamp, a record is the same only for as long as it stays listed. */
static bool has_lapsed(const sighting *seen, int64_t now)
{
    const sighting *last = seen->passage->last;

    return seen->stamp == AIS_NO_TIME &&
           (now - last->followed_until > LONG_GAP || now < seen->first_heard - LONG_GAP ||
            (is_gone(last) && now >= last->gone_at + (last->timed ? ROUND_GAP : 0)));
}

/* Boats that came together have the same record, and two lists of a round may each have some. */
static bool is_in_other_part(const sighting *seen, const ais_wm_vessel *vessel,
                             const queue_part *heard)
{
    const rounds *state = seen->feature->rounds;
    const queue_part *last = &state->last;

    if (!heard || seen->round != state->now.serial || heard->data == last->data ||
        ABS(heard->time - seen->last_heard) > ROUND_GAP)
        return false;
    if (seen->chamber != vessel->chamber && !mixes_chambers(state, heard->type))
        return heard->timed;
    return last->full && seen->last_turn == last->turn &&
           last->receiver_key == heard->receiver_key && !heard->relists && !heard->has_head;
}

static bool fits(const sighting *seen, const ais_wm_vessel *vessel, const queue_part *heard)
{
    if (seen->kind == AIS_WM_VESSEL)
        return seen->stamp != AIS_NO_TIME || seen->direction == vessel->direction;
    return seen->direction == vessel->direction &&
           (!seen->entered || seen->chamber == vessel->chamber) &&
           !is_in_other_part(seen, vessel, heard);
}

/* Of identical boats, those that are still listed are the ones that stay longest. */
static bool is_likelier(const sighting *seen, const sighting *other, const ais_wm_vessel *vessel)
{
    bool over = seen->after || is_gone(seen);

    if ((seen->chamber == vessel->chamber) != (other->chamber == vessel->chamber))
        return seen->chamber == vessel->chamber;
    if (over != (other->after || is_gone(other)))
        return !over;
    return seen->last_heard >= other->last_heard;
}

static sighting *find_record(evidence *book, const feature *at, const hearing *heard, int index,
                             const queue_part *heard_as)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    sighting *best = NULL;

    for (sighting *seen = candidates(book, at->station, heard, index); seen;
         seen = seen->same_key) {
        if (seen->feature != at || seen->claim == book->claims)
            continue;
        if (has_lapsed(seen, moment_time(heard->when)))
            index_remove(book, seen);
        else if (fits(seen, vessel, heard_as) && (!best || is_likelier(seen, best, vessel)))
            best = seen;
    }
    if (best)
        best->claim = book->claims;
    return best;
}

static void note_known(const feature *at, const sighting *seen, queue_part *heard_as)
{
    const rounds *state = at->rounds;

    heard_as->relists |= seen->round == state->now.serial && !seen->after &&
                         state->receivers[seen->receiver].key == heard_as->receiver_key;
    heard_as->has_head |= seen->place > 0 && seen->place <= AIS_WM_MAX_RECORDS / 2 &&
                          !seen->in_continuation && state->now.serial - seen->round <= 1;
}

void evidence_find(evidence *book, const feature *at, const hearing *heard, queue_part *heard_as,
                   sighting **found)
{
    const ais_wm *wm = heard->wm;

    book->claims++;
    /* The vessels with an MMSI come first: they show whether the list continues another. */
    for (int i = 0; i < wm->record_count; i++) {
        bool real = wm->vessels[i].kind == AIS_WM_VESSEL;
        found[i] = real ? find_record(book, at, heard, i, heard_as) : NULL;
        if (found[i] && heard_as)
            note_known(at, found[i], heard_as);
    }
    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].kind != AIS_WM_VESSEL)
            found[i] = find_record(book, at, heard, i, heard_as);
    }
}

void evidence_open(feature *at)
{
    if (at->sightings)
        return;
    filing_open(at);
    at->watched = g_ptr_array_new();
    at->rounds = rounds_new();
    at->sweep_at = FIRST_SWEEP;
}

sighting *evidence_add(evidence *book, feature *at, const hearing *heard, int index,
                       const queue_part *heard_as)
{
    const ais_wm_vessel *vessel = &heard->wm->vessels[index];
    int64_t now = heard_as->time;
    sighting *seen = g_new(sighting, 1);

    *seen = (sighting){.group = group_of(heard->wm, index),
                       .stamp = time_of(vessel, now),
                       .mmsi = vessel->mmsi,
                       .kind = (uint8_t)vessel->kind,
                       .entered = vessel->status == AIS_WM_IN_LOCK,
                       .dated = moment_is_dated(heard->when),
                       .timed = heard_as->timed,
                       .frame = heard->frame,
                       .first_turn = heard_as->turn,
                       .first_heard = now,
                       .last_heard = now,
                       .listed_until = now,
                       .followed_until = now,
                       .waiting_after = AIS_NO_TIME,
                       .absent_since = AIS_NO_TIME,
                       .gone_at = AIS_NO_TIME,
                       .left = AIS_NO_TIME,
                       .place = (uint8_t)(index + 1),
                       .feature = at};
    at->lists_mmsi |= vessel->kind == AIS_WM_VESSEL;
    at->lists_unknown |= vessel->kind == AIS_WM_UNKNOWN_MMSI;
    index_add(book, seen);
    filing_add(seen);
    passage_begin(&book->passages, seen);
    return seen;
}

/* ---- Which feature a sequence is of ---- */

/* Under rolling IDs a lost name leaves one round on its own, and a vessel may enter in just that
 * round. The feature at which it has waited until now is the one that it enters. */
static feature *feature_entered(const evidence *book, const station *sender, const hearing *heard,
                                const ais_wm_vessel *vessel)
{
    uint64_t key = ais_hash_number(sender->key, vessel->mmsi);
    const sighting *waited =
        vessel->status == AIS_WM_IN_LOCK ? g_hash_table_lookup(book->last_waiting, &key) : NULL;

    return waited && !waited->after && !is_gone(waited) && waited->direction == vessel->direction &&
                   ABS(moment_time(heard->when) - waited->last_heard) <= SHORT_GAP
               ? waited->feature
               : NULL;
}

feature *evidence_feature(const evidence *book, const station *sender, const hearing *heard,
                          const feature *besides, bool unnamed)
{
    const ais_wm *wm = heard->wm;
    feature *by_boat = NULL;
    feature *by_entry = NULL;
    bool has_mmsi = false;

    for (int i = 0; i < wm->record_count; i++) {
        const ais_wm_vessel *vessel = &wm->vessels[i];
        feature *entered = feature_entered(book, sender, heard, vessel);
        if (entered && entered != besides && !(unnamed && entered->place))
            by_entry = entered;
        has_mmsi |= vessel->kind == AIS_WM_VESSEL;
        for (sighting *seen = candidates(book, sender, heard, i); seen; seen = seen->same_key) {
            if (seen->feature == besides || seen->stamp == AIS_NO_TIME ||
                (unnamed && seen->feature->place))
                continue;
            if (seen->kind == AIS_WM_VESSEL)
                return seen->feature;
            /* Boats reach two locks in the same minute, so they tell only where nothing else can.
             */
            if (seen->direction == vessel->direction && seen->chamber == vessel->chamber &&
                !(unnamed && seen->feature->lists_mmsi))
                by_boat = seen->feature;
        }
    }
    if (by_entry)
        return by_entry;
    return unnamed || (!has_mmsi && !(besides && besides->lists_mmsi)) ? by_boat : NULL;
}

bool evidence_is_at(evidence *book, const feature *at, const hearing *heard)
{
    sighting *found[AIS_MAX_VESSELS];
    bool has_mmsi = false;
    bool by_boat = false;

    evidence_find(book, at, heard, NULL, found);
    for (int i = 0; i < heard->wm->record_count; i++) {
        if (heard->wm->vessels[i].kind == AIS_WM_VESSEL && found[i])
            return true;
        has_mmsi |= heard->wm->vessels[i].kind == AIS_WM_VESSEL;
        by_boat |= found[i] != NULL;
    }
    return by_boat && !has_mmsi;
}

/* ---- Merging, withdrawing and forgetting ---- */

static void withdraw(evidence *book, sighting *seen, passage *heir)
{
    passage_withdraw(&book->passages, seen, heir);
    index_remove(book, seen);
    filing_remove(seen);
    if (seen->watched)
        g_ptr_array_remove(seen->feature->watched, seen);
    if (book->keeps_notes || seen->holds > 0)
        g_ptr_array_add(book->withdrawn, seen);
    else
        g_free(seen);
}

static sighting *twin_of(const evidence *book, const sighting *seen, const feature *at)
{
    uint64_t key = key_for(at->station, seen->group, seen->entered, seen->stamp);

    for (sighting *other = g_hash_table_lookup(book->by_key, &key); other;
         other = other->same_key) {
        if (other->feature == at && other->claim != book->claims &&
            other->direction == seen->direction && !has_lapsed(other, seen->first_heard))
            return other;
    }
    return NULL;
}

static void absorb(sighting *twin, const sighting *seen)
{
    if (seen->first_turn < twin->first_turn) {
        twin->frame = seen->frame;
        twin->event = seen->event;
        twin->first_turn = seen->first_turn;
    }
    if (seen->last_heard > twin->last_heard) {
        twin->last_heard = seen->last_heard;
        twin->last_turn = seen->last_turn;
        twin->chamber = seen->chamber;
        twin->lockage_type = seen->lockage_type;
        twin->absent_since = seen->absent_since;
        twin->gone_at = seen->gone_at;
        twin->left = seen->left;
    }
    twin->first_heard = MIN(twin->first_heard, seen->first_heard);
    twin->listed_until = MAX(twin->listed_until, seen->listed_until);
    twin->followed_until = MAX(twin->followed_until, seen->followed_until);
    twin->waiting_after = MAX(twin->waiting_after, seen->waiting_after);
    twin->further = MAX(twin->further, seen->further);
}

/* Returns the sighting that stands for it at the other feature. */
static sighting *move(evidence *book, sighting *seen, feature *into)
{
    sighting *twin = twin_of(book, seen, into);

    if (twin) {
        twin->claim = book->claims;
        absorb(twin, seen);
        seen->twin = twin;
        withdraw(book, seen, twin->passage);
        return twin;
    }
    index_remove(book, seen);
    filing_remove(seen);
    seen->feature = into;
    seen->claim = book->claims;
    seen->watched = false;
    seen->round = 0;
    index_add(book, seen);
    filing_add(seen);
    return seen;
}

static void close_feature(feature *at)
{
    filing_close(at);
    g_clear_pointer(&at->watched, g_ptr_array_unref);
    g_clear_pointer(&at->rounds, rounds_free);
}

void evidence_merge(evidence *book, feature *from, feature *into)
{
    if (!from->sightings)
        return;
    evidence_open(into);

    GPtrArray *moved = filing_all(from);
    bool knows_more = from->rounds->now.serial > into->rounds->now.serial;
    book->claims++;
    for (unsigned i = 0; i < moved->len; i++)
        moved->pdata[i] = move(book, moved->pdata[i], into);
    if (knows_more) {
        rounds *own = into->rounds;
        into->rounds = from->rounds;
        into->usual_interval = from->usual_interval;
        from->rounds = own;
    }
    into->lists_unknown |= from->lists_unknown;
    into->lists_mmsi |= from->lists_mmsi;
    for (unsigned i = 0; i < moved->len; i++) {
        sighting *seen = moved->pdata[i];
        links_review(&book->passages, seen, true);
        if (!is_gone(seen->passage->last))
            watch(seen->passage->last);
    }
    g_ptr_array_unref(moved);
    close_feature(from);
}

void evidence_withdraw(evidence *book, feature *at, uint64_t turn)
{
    GPtrArray *all = filing_all(at);

    for (unsigned i = 0; i < all->len; i++) {
        if (turn == 0 || ((sighting *)all->pdata[i])->first_turn == turn)
            withdraw(book, all->pdata[i], NULL);
    }
    g_ptr_array_unref(all);
}

static void forget(evidence *book, passage *trip)
{
    for (sighting *seen = trip->first, *next; seen; seen = next) {
        next = seen->after;
        index_remove(book, seen);
        filing_remove(seen);
        g_free(seen);
    }
    g_free(trip);
}

static bool is_over(const passage *trip, int64_t time, uint64_t turn)
{
    for (const sighting *seen = trip->first; seen; seen = seen->after) {
        if (seen->watched || seen->holds > 0 ||
            (seen->timed ? ABS(time - seen->followed_until) < FORGET_AFTER
                         : turn - seen->last_turn < FORGET_AFTER_TURNS))
            return false;
    }
    return true;
}

void evidence_each(const feature *at, void (*visit)(void *context, passage *trip), void *context)
{
    GPtrArray *all = filing_all(at);
    unsigned count = 0;

    for (unsigned i = 0; i < all->len; i++) {
        const sighting *seen = all->pdata[i];
        if (!seen->before)
            all->pdata[count++] = seen->passage;
    }
    for (unsigned i = 0; i < count; i++)
        visit(context, all->pdata[i]);
    g_ptr_array_unref(all);
}

typedef struct {
    evidence *book;
    int64_t time;
    uint64_t turn;
} sweeping;

static void sweep_passage(void *context, passage *trip)
{
    const sweeping *now = context;
    evidence *book = now->book;

    if (is_over(trip, now->time, now->turn) &&
        !(trip->number && book->wanted && book->wanted(book->context, trip)))
        forget(book, trip);
}

void evidence_sweep(evidence *book, feature *at, int64_t time, uint64_t turn)
{
    if (book->keeps_notes || at->sighting_count < at->sweep_at)
        return;
    evidence_each(at, sweep_passage, &(sweeping){book, time, turn});
    at->sweep_at = MAX(FIRST_SWEEP, 2 * at->sighting_count);
}

static void drop_passage(void *book, passage *trip)
{
    forget(book, trip);
}

void evidence_drop(evidence *book, feature *at)
{
    evidence_each(at, drop_passage, book);
    close_feature(at);
}
