/* Passages, and what their sightings show.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passages.h"

#include "sighting.h"

void passages_init(passage_book *book, const observer *watcher, vessel_book *vessels)
{
    *book = (passage_book){watcher, vessels, g_ptr_array_new(), 0};
}

void passages_clear(passage_book *book)
{
    g_ptr_array_unref(book->changed);
}

void passage_touch(passage_book *book, passage *trip)
{
    if (!trip->changed)
        g_ptr_array_add(book->changed, trip);
    trip->changed = true;
}

static void take_chain(passage_book *book, passage *trip, sighting *first)
{
    for (sighting *seen = trip->first = first; seen; seen = seen->after) {
        seen->passage = trip;
        trip->last = seen;
    }
    passage_touch(book, trip);
}

void passage_begin(passage_book *book, sighting *seen)
{
    take_chain(book, g_new0(passage, 1), seen);
}

/* passages_conclude frees it. */
static void retire(passage_book *book, passage *trip, passage *heir)
{
    if (trip->number && heir && !heir->number) {
        heir->number = trip->number;
        passage_touch(book, heir);
    } else if (trip->number) {
        TELL(book->watcher, passage_merged, trip->number, heir ? heir->number : 0);
    }
    trip->first = NULL;
    passage_touch(book, trip);
}

void passages_join(passage_book *book, sighting *before, sighting *after)
{
    passage *kept = before->passage;
    passage *other = after->passage;
    sighting *first = kept->first;

    if (kept == other)
        return;
    if (other->number && (!kept->number || other->number < kept->number)) {
        other = kept;
        kept = after->passage;
    }
    before->after = after;
    after->before = before;
    retire(book, other, kept);
    take_chain(book, kept, first);
}

void passage_split_after(passage_book *book, sighting *last)
{
    sighting *rest = last->after;
    passage *trip = last->passage;

    if (!rest)
        return;
    last->after = rest->before = NULL;
    trip->last = last;
    passage_touch(book, trip);
    passage_begin(book, rest);
    rest->passage->split_from = trip->number ? trip->number : trip->split_from;
    watch(last);
}

void passage_withdraw(passage_book *book, sighting *seen, passage *heir)
{
    if (seen->before)
        passage_split_after(book, seen->before);
    passage_split_after(book, seen);
    retire(book, seen->passage, heir);
    seen->passage = NULL;
}

/* A changed check-in is a correction. A late receiver goes on listing the old one for a while. */
static bool corrects(const sighting *seen, const sighting *other)
{
    if (ABS(seen->last_heard - other->last_heard) > LATE_LIMIT)
        return seen->last_heard > other->last_heard;
    if (seen->first_heard != other->first_heard)
        return seen->first_heard > other->first_heard;
    return seen->first_turn > other->first_turn;
}

/* A further lockage stamps the entry anew, so the earliest that is possible is the vessel's. */
static bool is_truer_entry(const sighting *seen, const sighting *other, int64_t check_in)
{
    bool possible = seen->stamp >= check_in;

    return possible != (other->stamp >= check_in) ? possible : seen->stamp < other->stamp;
}

static int64_t wait_between(const sighting *check_in, const sighting *entry)
{
    const sighting *waited = entry->before;

    if (entry->stamp < check_in->stamp)
        return -1;
    /* With no date, the length of the month between the two is unknown, unless it has a 31st. */
    if (!entry->dated && check_in->stamp < -24 * HOUR && entry->stamp >= 0)
        return -1;
    /* A double that has lost a further lockage during a gap may be in its second cut. */
    if (waited && !waited->entered && entry->further < waited->further &&
        entry->stamp - waited->listed_until > feature_pause(entry->feature))
        return -1;
    return entry->stamp - check_in->stamp;
}

static void read_vessel(passage_facts *facts, const passage *trip)
{
    const sighting *earliest = trip->first;

    for (const sighting *seen = trip->first; seen; seen = seen->after) {
        earliest = seen->first_turn < earliest->first_turn ? seen : earliest;
        facts->mmsi = seen->mmsi;
        facts->kind = seen->kind;
        facts->direction = seen->direction;
        facts->chamber = seen->chamber ? seen->chamber : facts->chamber;
        facts->lockage_type = seen->lockage_type ? seen->lockage_type : facts->lockage_type;
        facts->entered |= seen->entered;
    }
    facts->feature = earliest->feature;
    facts->event = earliest->event;
    facts->frame = earliest->frame;
    facts->dated = earliest->dated;
}

static void read_times(passage_facts *facts, const passage *trip)
{
    const sighting *check_in = NULL;
    const sighting *entry = NULL;

    for (const sighting *seen = trip->first; seen; seen = seen->after) {
        if (!seen->entered && seen->stamp != AIS_NO_TIME && (!check_in || corrects(seen, check_in)))
            check_in = seen;
    }
    facts->check_in = check_in ? check_in->stamp : AIS_NO_TIME;
    for (const sighting *seen = trip->first; seen; seen = seen->after) {
        if (seen->entered && seen->stamp != AIS_NO_TIME &&
            (!entry || is_truer_entry(seen, entry, facts->check_in)))
            entry = seen;
    }
    facts->entry = entry ? entry->stamp : AIS_NO_TIME;
    facts->wait = check_in && entry ? wait_between(check_in, entry) : -1;
    facts->left = trip->last->left;
}

static bool same_facts(const passage_facts *a, const passage_facts *b)
{
    return a->feature == b->feature && a->event == b->event && a->check_in == b->check_in &&
           a->entry == b->entry && a->left == b->left && a->wait == b->wait &&
           a->frame == b->frame && a->mmsi == b->mmsi && a->direction == b->direction &&
           a->chamber == b->chamber && a->lockage_type == b->lockage_type;
}

static void conclude(passage_book *book, passage *trip)
{
    passage_facts before = trip->facts;

    trip->facts = (passage_facts){0};
    read_vessel(&trip->facts, trip);
    read_times(&trip->facts, trip);
    if (same_facts(&before, &trip->facts) || !makes_passage(trip->facts.kind))
        return;
    if (before.mmsi != trip->facts.mmsi) {
        const char *name = vessel_name(book->vessels, trip->facts.mmsi, UINT32_MAX);
        g_strlcpy(trip->name, name ? name : "", sizeof trip->name);
    }
    if (!trip->number)
        trip->number = ++book->last_number;
    TELL(book->watcher, passage_changed, trip, trip->split_from);
    trip->split_from = 0;
}

void passages_conclude(passage_book *book)
{
    for (unsigned i = 0; i < book->changed->len; i++) {
        passage *trip = book->changed->pdata[i];
        trip->changed = false;
        if (trip->first)
            conclude(book, trip);
        else
            g_free(trip);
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
    return facts->entry != AIS_NO_TIME && trip->first->entered ? facts->entry
                                                               : trip->first->first_heard;
}

int64_t passage_end(const passage *trip)
{
    return trip->facts.left != AIS_NO_TIME ? trip->facts.left : trip->last->listed_until;
}

int passages_by_time(const void *one, const void *other)
{
    const passage *a = *(const passage *const *)one;
    const passage *b = *(const passage *const *)other;

    if (a->facts.dated && b->facts.dated && passage_start(a) != passage_start(b))
        return passage_start(a) < passage_start(b) ? -1 : 1;
    if (a->facts.dated != b->facts.dated)
        return a->facts.dated ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

bool passage_is_open_at(const passage *trip, int64_t time)
{
    const sighting *last = trip->last;

    if (time < passage_start(trip))
        return false;
    if (last->left != AIS_NO_TIME)
        return time < last->left;
    /* What a round shows holds until the next one is due. */
    int64_t due = is_gone(last) ? last->feature->usual_interval : feature_pause(last->feature);
    return time <= last->listed_until + due && (!is_gone(last) || time < last->gone_at);
}

void put_minute(ais_builder *out, int64_t time, bool dated)
{
    if (time == AIS_NO_TIME)
        return;

    ais_date date = ais_time_date(time);
    if (dated)
        ais_put_format(out, "%04d-%02d-", date.year, date.month);
    else
        ais_put(out, "day ");
    ais_put_format(out, "%02d %02d:%02d", date.day, date.hour, date.minute);
}

void put_passage_vessel(ais_builder *out, const passage_facts *facts)
{
    if (facts->kind == AIS_WM_VESSEL)
        ais_put_int(out, facts->mmsi);
    else
        ais_put(out, ais_wm_kind_name(facts->kind));
}
