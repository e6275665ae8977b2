/* Finds the listing that a record repeats.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "listings.h"

static uint64_t key_of(const feature *at, const list_record *record, int64_t stamp)
{
    /* Boats that entered together are told apart by their chambers. */
    unsigned chamber = record->entered && record->kind != AIS_WM_VESSEL ? record->chamber : 0;
    uint64_t who = (uint64_t)record->owner << 32 | record->mmsi;
    uint64_t where = (uint64_t)at->serial << 8 | chamber << 2 | (unsigned)record->direction << 1 |
                     record->entered;

    return ais_hash_number(ais_hash_number(ais_hash_number(0, who), where), (uint64_t)stamp);
}

void listing_file(GHashTable *index, listing *known, const feature *at)
{
    known->feature = at;
    known->key = key_of(at, &known->says, known->says.stamp);
    known->twin = g_hash_table_lookup(index, known);
    g_hash_table_add(index, known);
}

void listing_unfile(GHashTable *index, listing *known)
{
    listing *other = g_hash_table_lookup(index, known);

    if (other == known && known->twin)
        g_hash_table_add(index, known->twin);
    else if (other == known)
        g_hash_table_remove(index, known);
    for (; other && other != known; other = other->twin) {
        if (other->twin == known)
            other->twin = known->twin;
    }
}

static listing *with_same_record(GHashTable *index, const feature *at, const list_record *record,
                                 int64_t now)
{
    uint64_t key = key_of(at, record, record->stamp);

    /* After a wait of over two weeks, the nearest date with that day is in the next month. */
    if (record->stamp > now + 24 * HOUR) {
        ais_date date = ais_time_date(record->stamp);
        uint64_t older = key_of(
            at, record, ais_resolve_time(date.day, date.hour, date.minute, now - 480 * HOUR));
        key = g_hash_table_contains(index, &older) ? older : key;
    }
    return g_hash_table_lookup(index, &key);
}

/* With no time stamp, a record is the same only for as long as its vessel stays. */
static bool has_lapsed(const listing *known, const list *heard)
{
    const listing *last = last_listing(known);

    return known->says.stamp == AIS_NO_TIME &&
           (ABS(heard->time - last->seen.followed_until) > LONG_GAP ||
            (is_gone(last) && heard->time >= last->seen.gone_at + (heard->timed ? ROUND_GAP : 0)));
}

/* Boats that came together have the same record, in one list or in two lists of a round. */
static bool is_taken(const listing *known, const list *heard, int place)
{
    const list *other = last_listing(known)->seen.last_list;

    for (int i = 0; i < place; i++) {
        if (heard->records[i].listing == known)
            return true;
    }
    return known->says.kind != AIS_WM_VESSEL && other && other->time == known->last_heard &&
           other->data != heard->data && in_one_round(other->time, heard->time) &&
           (other->full ||
            (heard->timed && known->says.chamber != heard->records[place].chamber)) &&
           !lists_share_a_vessel(other, heard);
}

/* Of identical boats, those that are still listed are the ones that stay longest. Each stays in
 * its own part of a continued list. */
static int likeness(const listing *known, const list *heard, int place)
{
    return 4 * (known->says.chamber == heard->records[place].chamber) +
           2 * !(known->next || is_gone(known)) +
           (known->seen.last_list && known->seen.last_list->continues == heard->continues);
}

static bool is_likelier(const listing *one, const listing *other, const list *heard, int place)
{
    int lead = likeness(one, heard, place) - likeness(other, heard, place);

    return lead ? lead > 0 : one->last_heard >= other->last_heard;
}

listing *listing_find(GHashTable *index, const feature *at, const list *heard, int place)
{
    const list_record *record = &heard->records[place];
    listing *best = NULL;

    for (listing *known = with_same_record(index, at, record, heard->time); known;
         known = known->twin) {
        if (has_lapsed(known, heard))
            listing_unfile(index, known);
        else if (!is_taken(known, heard, place) &&
                 (!best || is_likelier(known, best, heard, place)))
            best = known;
    }
    return best;
}

void listing_begin(GHashTable *index, listing *known, const feature *at, const list *heard,
                   int place)
{
    *known = (listing){.says = heard->records[place],
                       .first_heard = heard->time,
                       .last_heard = heard->time,
                       .first_turn = (uint32_t)heard->turn,
                       .as_of = AIS_NO_TIME,
                       .newest_stamp = AIS_NO_TIME,
                       .seen = {NULL, heard->time, heard->time, heard->time, AIS_NO_TIME,
                                AIS_NO_TIME, AIS_NO_TIME, .place = (uint8_t)(place + 1)},
                       .event = heard->event,
                       .station = heard->station,
                       .frame = heard->frame,
                       .first_place = (uint8_t)place,
                       .timed = heard->timed,
                       .dated = heard->dated,
                       .passage = known->passage,
                       .keeps_passage = known->keeps_passage,
                       .is_changed = known->is_changed};
    listing_file(index, known, at);
}

void listing_hear(listing *known, const list *heard, int place)
{
    const list_record *record = &heard->records[place];

    known->says.further = MAX(known->says.further, record->further);
    known->last_heard = MAX(known->last_heard, heard->time);
    known->last_turn = (uint32_t)heard->turn;
    known->newest_stamp = MAX(known->newest_stamp, heard->newest_stamp);
    if (heard->as_of < known->as_of)
        return;
    known->as_of = heard->as_of;
    known->says.chamber = record->chamber;
    known->says.lockage_type = record->lockage_type;
}
