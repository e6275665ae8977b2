/* The rules that tell a second site or a corrected position from twin locks or a flight.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "neighbours.h"

#include "tracker/passages/steps.h"

/* Both features point to it. Only records with a vessel's own MMSI are evidence. */
typedef struct {
    feature *one, *other;
    bool same_place, one_station;
    bool shared_a_round;
    bool shared_a_record, shared_an_entry;
    bool differed;  /* one listed a record that the other's next round lacked */
    bool disagreed; /* and so it stayed, for longer than a loss or a late receiver explains */
} pair;

static feature *other_of(const pair *both, const feature *at)
{
    feature *one = feature_resolved(both->one);

    return one == at ? feature_resolved(both->other) : one;
}

static bool are_neighbours(const feature *at, const feature *other)
{
    for (const GSList *each = at->neighbours; each; each = each->next) {
        if (other_of(each->data, at) == other)
            return true;
    }
    return false;
}

void neighbours_find(GPtrArray *pairs, const feature_book *book, feature *at, const naming *named)
{
    near_place near[MOST_NEIGHBOURS];

    for (unsigned i = 0, count = places_near(book, named, near); i < count; i++) {
        feature *other = near[i].feature;
        pair both = {at, other, .same_place = is_same_place(named, near[i].named),
                     .one_station = at->station == other->station};
        /* One station's places of different names are different places. */
        if (other == at || are_neighbours(at, other) ||
            (both.one_station && strcmp(named->name, near[i].named->name) != 0))
            continue;

        pair *kept = g_memdup2(&both, sizeof both);
        g_ptr_array_add(pairs, kept);
        at->neighbours = g_slist_prepend(at->neighbours, kept);
        other->neighbours = g_slist_prepend(other->neighbours, kept);
    }
}

void neighbours_merge(feature *merged, feature *into)
{
    GSList *all =
        g_slist_concat(g_steal_pointer(&into->neighbours), g_steal_pointer(&merged->neighbours));

    for (const GSList *each = all; each; each = each->next) {
        feature *other = other_of(each->data, into);
        if (other != into && !are_neighbours(into, other))
            into->neighbours = g_slist_prepend(into->neighbours, each->data);
        else
            other->neighbours = g_slist_remove(other->neighbours, each->data);
    }
    g_slist_free(all);
}

/* ---- The evidence ---- */

static void compare_record(const history_book *book, pair *both, const feature *at,
                           const list *heard, int place)
{
    const feature *other = other_of(both, at);
    const rounds *theirs = &other->history->rounds;
    const step *same = step_find(book->index, other, heard, place);

    if (same && heard->time >= same->listing.first_heard - feature_reach(other) &&
        heard->time <= same->listing.last_heard + feature_reach(other)) {
        both->shared_a_record = true;
        both->shared_an_entry |= heard->records[place].entered;
        return;
    }
    if (heard->time < other->heard.start || theirs->now.has_full || theirs->before.has_full)
        return;

    const step *own = step_find(book->index, at, heard, place);
    int64_t since = MAX(own ? own->listing.first_heard : heard->time,
                        same ? same->listing.last_heard : AIS_NO_TIME);
    both->differed |= theirs->now.start > since + ROUND_GAP;
    /* They cannot have disagreed for longer than both have been heard. */
    both->disagreed |= theirs->before.start > since + ROUND_GAP &&
                       theirs->now.start > MAX(since, other->heard.start) + LATE_LIMIT &&
                       theirs->now.start <= heard->time + ROUND_GAP;
}

/* One station keeps sending both positions, for longer than a late receiver would repeat one. */
static bool is_flight(const pair *both)
{
    return both->one_station && both->shared_a_round &&
           time_side_by_side(feature_resolved(both->one), feature_resolved(both->other)) >
               LATE_LIMIT;
}

/* A station's new place may be a correction, and is heard by the same late receiver as its old. */
static void pass_on_lateness(const pair *both, const feature *old, feature *next)
{
    if (both->one_station && !is_flight(both) && old->serial < next->serial && old->history &&
        next->history && has_habit(&old->history->rounds, HEARD_LATE))
        show_habit(&next->history->rounds, HEARD_LATE);
}

void neighbours_compare(const history_book *book, feature *at, const list *heard)
{
    for (const GSList *each = at->neighbours; each; each = each->next) {
        pair *both = each->data;
        feature *other = other_of(both, at);
        both->shared_a_round |= in_one_round(other->heard.end, at->heard.end);
        if (both->one_station && both->shared_a_round && time_side_by_side(at, other) > ROUND_GAP)
            at->is_in_flight = other->is_in_flight = true;
        pass_on_lateness(both, other, at);
        for (int i = 0; other->history && heard->form == LIST_QUEUE && i < heard->count; i++) {
            if (heard->records[i].kind == AIS_WM_VESSEL && heard->records[i].stamp != AIS_NO_TIME)
                compare_record(book, both, at, heard, i);
        }
    }
}

/* ---- The verdict ---- */

/* `next` has gone on for longer than `old` would have kept silent, or to the end. A record in
 * common makes one missed round enough. */
static bool took_over(const pair *both, const feature *old, const feature *next, bool at_end)
{
    bool may_lag =
        both->shared_a_record || (old->history && has_habit(&old->history->rounds, HEARD_LATE));
    int64_t alone = next->heard.end - MAX(old->heard.end, next->heard.start);

    if (old->heard.start > next->heard.start || next->heard.end - old->heard.end <= ROUND_GAP ||
        time_side_by_side(old, next) > (may_lag ? LATE_LIMIT : ROUND_GAP))
        return false;
    if (!old->usual_interval)
        return (at_end && !both->differed) || alone > LONG_GAP;
    return (at_end && !both->differed) || alone > feature_pause(old) ||
           (both->shared_a_record && !both->shared_a_round && alone > ROUND_GAP &&
            next->heard.end - old->heard.end > old->usual_interval * 3 / 2);
}

/* A vessel may check in for two locks at once, but cannot be in both. */
static bool is_one_feature(const pair *both, bool at_end)
{
    const feature *one = feature_resolved(both->one);
    const feature *other = feature_resolved(both->other);
    bool one_stopped = took_over(both, one, other, at_end) || took_over(both, other, one, at_end);

    /* Two stations name one place differently: a second site, a standby, or twin locks. */
    if (both->same_place)
        return both->shared_an_entry ||
               (!both->disagreed && (both->shared_a_record || one_stopped));
    if (!both->shared_a_record || both->disagreed || is_flight(both))
        return false;
    if (both->one_station && both->shared_a_round)
        return one_stopped;
    return both->shared_an_entry || one_stopped || (at_end && !both->differed);
}

feature *neighbour_to_merge(const feature *at, bool at_end)
{
    for (const GSList *each = at->neighbours; each; each = each->next) {
        if (is_one_feature(each->data, at_end))
            return other_of(each->data, at);
    }
    return NULL;
}

bool has_undecided_neighbour(const feature *at)
{
    for (const GSList *each = at->neighbours; each; each = each->next) {
        const pair *both = each->data;
        if (both->shared_a_record && !both->disagreed && !is_flight(both))
            return true;
    }
    return false;
}
