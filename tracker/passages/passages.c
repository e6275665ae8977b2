/* Gives each chain of steps its passage and its number.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passages.h"

#include "steps.h"
#include "tracker/order.h"

void passages_init(passage_book *book, const observer *watcher, vessel_book *vessels)
{
    *book = (passage_book){watcher, vessels, g_ptr_array_new(), 0};
}

void passages_clear(passage_book *book)
{
    g_ptr_array_unref(book->changed);
}

void passage_touch(passage_book *book, step *changed)
{
    if (!changed->is_changed)
        g_ptr_array_add(book->changed, changed);
    changed->is_changed = true;
}

/* Of two rows that turn out to be one, the one with the lower number stays. */
void passage_hand_over(passage_book *book, step *dropped, step *heir)
{
    passage *trip = dropped->passage;

    if (!dropped->keeps_passage)
        return;
    dropped->keeps_passage = false;
    if (heir && (!heir->keeps_passage || trip->number < heir->passage->number)) {
        passage *own = heir->keeps_passage ? heir->passage : NULL;
        heir->passage = trip;
        heir->keeps_passage = true;
        passage_touch(book, heir);
        trip = own;
    }
    if (trip && trip->number)
        TELL(book->watcher, passage_merged, trip->number, heir ? heir->passage->number : 0);
    g_free(trip);
}

static bool same_facts(const passage_facts *a, const passage_facts *b)
{
    return a->feature == b->feature && a->check_in == b->check_in && a->entry == b->entry &&
           a->left == b->left && a->remark == b->remark && a->station == b->station &&
           a->mmsi == b->mmsi && a->direction == b->direction && a->chamber == b->chamber &&
           a->lockage_type == b->lockage_type && a->entered == b->entered && a->gone == b->gone;
}

static void conclude(passage_book *book, step *first)
{
    for (step *known = first->next; known; known = known->next)
        passage_hand_over(book, known, first);
    if (!first->keeps_passage)
        first->passage = g_new0(passage, 1);
    first->keeps_passage = true;

    passage *trip = first->passage;
    passage_facts before = trip->facts;
    trip->first = first;
    for (step *known = first; known; known = known->next) {
        known->passage = trip;
        known->is_changed = false;
        trip->last = known;
    }
    trip->facts = conclusions_of(first);
    if (same_facts(&before, &trip->facts) || !makes_passage(trip->facts.kind))
        return;
    if (before.mmsi != trip->facts.mmsi) {
        const char *name = vessel_name(book->vessels, trip->facts.mmsi, UINT32_MAX);
        g_strlcpy(trip->name, name ? name : "", sizeof trip->name);
    }
    if (!trip->number)
        trip->number = ++book->last_number;
    TELL(book->watcher, passage_changed, trip);
}

void passages_conclude(passage_book *book)
{
    for (unsigned i = 0; i < book->changed->len; i++) {
        step *known = book->changed->pdata[i];
        if (known->is_changed && !known->is_unused) {
            if (is_left_out(known))
                passage_hand_over(book, known, first_step(known));
            conclude(book, first_step(known));
        }
        known->is_changed = false;
    }
    book->changed->len = 0;
}

const char *passage_vessel_name(const passage *trip, const vessel_book *vessels)
{
    if (trip->facts.kind != AIS_WM_VESSEL)
        return NULL;
    return trip->name[0] ? trip->name : vessel_first_name(vessels, trip->facts.mmsi);
}

int64_t passage_start(const passage *trip)
{
    const passage_facts *facts = &trip->facts;

    if (facts->check_in != AIS_NO_TIME)
        return facts->check_in;
    return facts->entry != AIS_NO_TIME && trip->first->listing.entered
               ? facts->entry
               : trip->first->listing.first_heard;
}

int64_t passage_end(const passage *trip)
{
    return trip->facts.left != AIS_NO_TIME ? trip->facts.left : trip->last->seen.listed_until;
}

int64_t passage_last_heard(const passage *trip)
{
    return trip->last->listing.last_heard;
}

int passages_by_time(const void *one, const void *other)
{
    const passage *a = *(const passage *const *)one;
    const passage *b = *(const passage *const *)other;

    if (a->facts.dated && b->facts.dated && passage_start(a) != passage_start(b))
        return ORDER(passage_start(a), passage_start(b));
    if (a->facts.dated != b->facts.dated)
        return a->facts.dated ? -1 : 1;
    if (a->facts.dated && a->first->listing.first_heard != b->first->listing.first_heard)
        return ORDER(a->first->listing.first_heard, b->first->listing.first_heard);
    if (a->facts.feature == b->facts.feature && a->facts.frame == b->facts.frame)
        return a->first->listing.first_place - b->first->listing.first_place;
    return ORDER(a->number, b->number);
}

bool passage_is_open_at(const passage *trip, int64_t time)
{
    const whereabouts *seen = &trip->last->seen;
    const feature *at = trip->facts.feature;
    bool gone = is_gone(trip->last);

    if (time < passage_start(trip))
        return false;
    if (seen->left != AIS_NO_TIME)
        return time < seen->left;
    /* What a round shows holds until the next one is due. */
    int64_t due = gone ? at->usual_interval : feature_pause(at);
    return time <= seen->listed_until + due && (!gone || time < seen->gone_at);
}

void put_minute(ais_builder *out, int64_t time, bool dated)
{
    if (time == AIS_NO_TIME)
        return;

    char text[AIS_MAX_TIME];
    char *clock = memchr(text, 'T', (size_t)(ais_write_time(text, time) - text));
    const char *start = dated ? text : clock - strlen("15");

    *clock = ' ';
    ais_put(out, dated ? "" : "day ");
    ais_put_bytes(out, start, (size_t)(clock - start) + strlen(" 12:30"));
}

void put_passage_vessel(ais_builder *out, const passage_facts *facts)
{
    if (facts->kind == AIS_WM_VESSEL)
        ais_put_int(out, facts->mmsi);
    else
        ais_put(out, ais_wm_kind_name(facts->kind));
}
