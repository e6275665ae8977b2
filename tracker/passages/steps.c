/* Finds the step whose listing a record repeats.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "steps.h"

static uint64_t key_of(const list_record *record, int64_t stamp)
{
    /* Boats that entered together are told apart by their chambers. */
    unsigned chamber = record->entered && record->kind != AIS_WM_VESSEL ? record->chamber : 0;
    uint64_t who = (uint64_t)record->owner << 32 | record->mmsi;
    uint64_t where = chamber << 2 | (unsigned)record->direction << 1 | record->entered;

    return ais_hash_number(ais_hash_number(ais_hash_number(0, who), where), (uint64_t)stamp);
}

/* Each feature has its own keys, and a step that moves to another keeps its record's part. */
static uint64_t key_at(const feature *at, uint64_t key)
{
    return key ^ ais_hash_number(0, at->serial);
}

static void step_file(GHashTable *index, step *known)
{
    known->same_key = g_hash_table_lookup(index, known);
    g_hash_table_add(index, known);
}

void step_unfile(GHashTable *index, step *known)
{
    step *other = g_hash_table_lookup(index, known);

    if (other == known && known->same_key)
        g_hash_table_add(index, known->same_key);
    else if (other == known)
        g_hash_table_remove(index, known);
    for (; other && other != known; other = other->same_key) {
        if (other->same_key == known)
            other->same_key = known->same_key;
    }
}

void step_move(GHashTable *index, step *known, const feature *into)
{
    step_unfile(index, known);
    known->key = key_at(into, key_at(known->listing.feature, known->key));
    known->listing.feature = into;
    step_file(index, known);
}

static step *with_same_record(GHashTable *index, const feature *at, const list_record *record,
                              int64_t now)
{
    uint64_t key = key_at(at, key_of(record, record->stamp));

    /* After a wait of over two weeks, the nearest date with that day is in the next month. */
    if (record->stamp > now + 24 * HOUR) {
        ais_date date = ais_time_date(record->stamp);
        uint64_t older = key_at(
            at,
            key_of(record, ais_resolve_time(date.day, date.hour, date.minute, now - 480 * HOUR)));
        key = g_hash_table_contains(index, &older) ? older : key;
    }
    return g_hash_table_lookup(index, &key);
}

/* With no time stamp, a record is the same only for as long as its vessel stays. */
static bool has_lapsed(step *known, const list *heard)
{
    const step *last = last_step(known);

    return known->listing.stamp == AIS_NO_TIME &&
           (ABS(heard->time - last->seen.followed_until) > LONG_GAP ||
            (is_gone(last) && heard->time >= last->seen.gone_at + (heard->timed ? ROUND_GAP : 0)));
}

/* Boats that came together have the same record, in one list or in two lists of a round. */
static bool is_taken(step *known, const list *heard, int place)
{
    const list *other = last_step(known)->seen.last_list;

    for (int i = 0; i < place; i++) {
        if (heard->records[i].step == known)
            return true;
    }
    return known->listing.kind != AIS_WM_VESSEL && other &&
           other->time == known->listing.last_heard && other->data != heard->data &&
           in_one_round(other->time, heard->time) &&
           (other->full ||
            (heard->timed && known->listing.chamber != heard->records[place].chamber)) &&
           !lists_share_a_vessel(other, heard);
}

/* Of identical boats, those that are still listed are the ones that stay longest. Each stays in
 * its own part of a continued list. */
static int likeness(const step *known, const list *heard, int place)
{
    return 4 * (known->listing.chamber == heard->records[place].chamber) +
           2 * !(known->next || is_gone(known)) +
           (known->seen.last_list &&
            known->seen.last_list->placed.continues == heard->placed.continues);
}

static bool is_likelier(const step *one, const step *other, const list *heard, int place)
{
    int lead = likeness(one, heard, place) - likeness(other, heard, place);

    return lead ? lead > 0 : one->listing.last_heard >= other->listing.last_heard;
}

step *step_find(GHashTable *index, const feature *at, const list *heard, int place)
{
    const list_record *record = &heard->records[place];
    step *best = NULL;

    for (step *known = with_same_record(index, at, record, heard->time); known;
         known = known->same_key) {
        if (has_lapsed(known, heard))
            step_unfile(index, known);
        else if (!is_taken(known, heard, place) &&
                 (!best || is_likelier(known, best, heard, place)))
            best = known;
    }
    return best;
}

void step_begin(GHashTable *index, step *known, const list *heard, int place, listing begun)
{
    *known = (step){.key = key_at(begun.feature, key_of(&heard->records[place], begun.stamp)),
                    .listing = begun,
                    .seen = {NULL, heard->time, heard->time, heard->time, AIS_NO_TIME, AIS_NO_TIME,
                             AIS_NO_TIME, .place = (uint8_t)(place + 1)},
                    .passage = known->passage,
                    .keeps_passage = known->keeps_passage,
                    .is_changed = known->is_changed};
    step_file(index, known);
}
