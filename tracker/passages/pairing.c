/* The rules that make one passage of several listings. In each, `a` is the last listing of a
 * passage so far, and `b` a later one that may go on with it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pairing.h"

#include "listings.h"

/* A passage keeps so many listings, so that one which is stamped anew for weeks costs no more. */
#define MAX_LISTINGS 16

static void part_before(passage_book *book, listing *b)
{
    if (!b || !b->previous)
        return;
    passage_touch(book, b->previous);
    passage_touch(book, b);
    if (!is_left_out(b))
        b->previous->next = NULL;
    b->previous = NULL;
    b->link = LINK_NONE;
}

void unpair(passage_book *book, listing *known)
{
    if (!is_left_out(known))
        part_before(book, known->next);
    part_before(book, known);
}

/* A double that is first heard in the lock with a further lockage fewer. Some locks drop that at
 * entry, so there it tells only after a gap. */
static bool may_be_later_cut(const pairing *p, const listing *a, const listing *b)
{
    return !a->says.entered && b->says.entered && b->says.further < a->says.further &&
           b->first_place + a->says.further < AIS_WM_MAX_RECORDS &&
           (has_habit(p->rounds, KEEPS_FURTHER_LOCKAGES) ||
            b->says.stamp > a->last_heard + SHORT_GAP);
}

static void join(const pairing *p, listing *a, listing *b, link_kind how)
{
    b->link =
        (uint8_t)(how != LINK_NEW_MMSI && how != LINK_NEW_DIRECTION && may_be_later_cut(p, a, b)
                      ? LINK_LATER_CUT
                      : how);
    b->depth = (uint8_t)MIN(a->depth + 1, MAX_LISTINGS);
    b->previous = a->depth == MAX_LISTINGS && a->previous && !a->keeps_passage ? a->previous : a;
    b->previous->next = b;
    passage_touch(p->book, b);
}

/* Lists of one instant, or a late receiver's, can make each of two listings seem the later. */
static bool closes_ring(const listing *a, const listing *b)
{
    return first_listing(a) == b;
}

static bool both_stamped(const listing *a, const listing *b)
{
    return a->says.stamp != AIS_NO_TIME && b->says.stamp != AIS_NO_TIME;
}

/* When `b` began: for an entry its stamp, unless the stamp's clock is plainly another. */
static int64_t began(const listing *a, const listing *b)
{
    int64_t stamp = b->says.stamp;

    return b->says.entered && b->timed && stamp >= a->seen.listed_at - LATE_LIMIT &&
                   stamp <= b->first_heard
               ? stamp
               : b->first_heard;
}

static bool went_before(const listing *a, const listing *b)
{
    /* A vessel that is heard until it enters had not gone, however late that receiver may be. */
    bool stayed = a->last_heard > a->seen.gone_at && a->last_heard >= began(a, b) - CLOCK_TOLERANCE;

    return is_gone(a) && (!a->timed || (a->seen.gone_at < began(a, b) && !stayed));
}

/* Whether `a` was listed with `b`, or in a round no older than the first that held `b`. */
static bool stood_beside(const pairing *p, const listing *a, const listing *b)
{
    bool by_stamp =
        has_habit(p->rounds, HEARD_LATE) && b->says.entered && b->says.stamp != AIS_NO_TIME;

    return a->last_turn == b->first_turn || a->last_turn == b->last_turn ||
           a->as_of >= b->first_heard - (b->timed ? ROUND_GAP : 0) ||
           (by_stamp && a->newest_stamp >= b->says.stamp);
}

static bool record_stays(const listing *a, const listing *b)
{
    return a->says.entered == b->says.entered && both_stamped(a, b) &&
           a->says.stamp == b->says.stamp;
}

/* It waited in one round, and is in the lock in the next. */
static bool record_follows_on(const pairing *p, const listing *a, const listing *b)
{
    int64_t interval = p->rounds->usual ? p->rounds->usual * 3 / 2 : SHORT_GAP;

    return !a->says.entered && b->says.entered && both_stamped(a, b) && b->timed &&
           b->says.stamp >= MAX(a->says.stamp, a->as_of - MINUTE) &&
           b->first_heard - a->seen.listed_at <= interval;
}

/* ---- Vessels with an MMSI ---- */

static bool enters(const listing *a, const listing *b)
{
    return began(a, b) - a->seen.followed_until <= LONG_GAP;
}

/* Software restarts. A late receiver puts rounds of its own between. */
static bool enters_after_missing_a_round(const pairing *p, const listing *a, const listing *b)
{
    return !a->says.entered && b->says.entered && a->timed &&
           b->first_round - a->seen.missed_in <= (has_habit(p->rounds, HEARD_LATE) ? 3U : 1U) &&
           b->first_heard - a->seen.listed_at <= MAX(SHORT_GAP, 2 * p->rounds->turn + ROUND_GAP);
}

static bool corrects_check_in(const listing *a, const listing *b)
{
    /* Checked in by the time that it was last seen to wait, it cannot have left and come back. */
    if (b->says.stamp != AIS_NO_TIME && b->says.stamp <= a->seen.listed_at)
        return b->first_heard - a->seen.followed_until <= LONG_GAP;
    return b->first_heard - a->seen.listed_at <= feature_pause(a->feature) &&
           (a->seen.missed_since == AIS_NO_TIME || a->seen.missed_since >= b->says.stamp);
}

static bool waits_again(const listing *a, const listing *b)
{
    return (b->says.scheduled || (both_stamped(a, b) && b->says.stamp <= a->says.stamp)) &&
           b->first_heard - a->seen.listed_at <= feature_pause(a->feature);
}

/* A stamp that is a round old has moved on by as much as the clock. */
static bool follows_the_clock(const pairing *p, const listing *a, const listing *b)
{
    int64_t step = b->first_heard - a->first_heard;

    return a->says.entered == b->says.entered && both_stamped(a, b) && b->timed &&
           b->says.stamp > a->says.stamp && b->says.stamp >= a->first_heard - LATE_LIMIT &&
           b->first_round - a->first_round <= (has_habit(p->rounds, HEARD_LATE) ? 3U : 2U) &&
           ABS(b->says.stamp - a->says.stamp - step) < MINUTE;
}

static link_kind link_by_mmsi(const pairing *p, const listing *a, const listing *b)
{
    if (a->says.direction != b->says.direction)
        return (record_stays(a, b) && enters(a, b)) ||
                       (record_follows_on(p, a, b) && !went_before(a, b))
                   ? LINK_NEW_DIRECTION
                   : LINK_NONE;
    if (went_before(a, b))
        return enters_after_missing_a_round(p, a, b) ? LINK_MISSED_ROUND : LINK_NONE;
    if (follows_the_clock(p, a, b) && enters(a, b))
        return LINK_RESTAMP;

    bool goes_on =
        a->says.entered
            ? b->says.entered ? b->first_heard - a->seen.listed_at <= LONG_GAP : waits_again(a, b)
        : b->says.entered ? enters(a, b)
                          : corrects_check_in(a, b);
    return goes_on ? LINK_PLAIN : LINK_NONE;
}

bool pair_by_mmsi(const pairing *p, listing *heard)
{
    listing *best = NULL;
    link_kind best_link = LINK_NONE;

    for (unsigned i = 0; i < p->open->len; i++) {
        listing *a = p->open->pdata[i];
        if (a->says.mmsi != heard->says.mmsi || (a->next && !is_guess(a->next)) || is_left_out(a) ||
            a->first_heard > heard->first_heard || a->first_turn == heard->first_turn ||
            closes_ring(a, heard) || (best && best->first_heard > a->first_heard))
            continue;

        link_kind how = link_by_mmsi(p, a, heard);
        best = how == LINK_NONE ? best : a;
        best_link = how == LINK_NONE ? best_link : how;
    }
    if (!best)
        return false;
    if (best_link == LINK_RESTAMP && heard->first_heard - heard->says.stamp < MINUTE + ROUND_GAP)
        rounds_restamp(p->rounds);
    /* A check-in that one round alone has held cannot show that it stands still. */
    if (best_link == LINK_PLAIN && has_habit(p->rounds, RESTAMPS) && !best->says.entered &&
        best->last_heard - best->first_heard <= LATE_LIMIT)
        best_link = LINK_AMID_RESTAMPS;
    part_before(p->book, best->next);
    join(p, best, heard, best_link);
    return true;
}

/* ---- A changed MMSI ---- */

static bool may_be_renamed(const pairing *p, const listing *a, const listing *b)
{
    return (a->says.kind == AIS_WM_VESSEL || a->says.kind == AIS_WM_UNKNOWN_MMSI) && !a->next &&
           b->says.kind == AIS_WM_VESSEL && !b->previous && a->says.mmsi != b->says.mmsi &&
           a->seen.place == 0 && !closes_ring(a, b) && !stood_beside(p, a, b) &&
           a->says.direction == b->says.direction && a->says.chamber == b->says.chamber &&
           a->says.lockage_type == b->says.lockage_type &&
           (record_stays(a, b) ? b->first_heard - a->seen.listed_at <= feature_pause(a->feature)
                               : is_gone(a) && record_follows_on(p, a, b));
}

/* Only where one vessel alone fits. */
void pair_changed_mmsi(const pairing *p, listing *missing)
{
    listing *found = NULL;
    unsigned fits = 0;

    for (unsigned i = 0; i < p->open->len; i++) {
        if (may_be_renamed(p, missing, p->open->pdata[i]) && fits++ == 0)
            found = p->open->pdata[i];
    }
    for (unsigned i = 0; found && i < p->open->len; i++)
        fits += p->open->pdata[i] != missing && may_be_renamed(p, p->open->pdata[i], found);
    if (found && fits == 1)
        join(p, missing, found, LINK_NEW_MMSI);
}

/* ---- Boats with no MMSI: by direction and chamber, then in order ---- */

typedef enum {
    NO_FIT,
    AFTER_GAP,
    CORRECTED,
    OTHER_CHAMBER,
    NO_CHAMBER,
    SAME_CHAMBER,
    SAME_BOAT
} fit;

static fit fit_of_entry(const listing *a, const listing *b)
{
    if (a->says.entered || !b->says.entered ||
        (both_stamped(a, b) && b->timed && b->says.stamp < a->says.stamp))
        return NO_FIT;
    if (a->says.chamber == b->says.chamber)
        return SAME_CHAMBER;
    if (!a->says.chamber || !b->says.chamber)
        return NO_CHAMBER;
    /* One that is out of sight may still be waiting for its own chamber. */
    return a->seen.listed_in + 1 >= b->first_round ? OTHER_CHAMBER : NO_FIT;
}

/* A boat has waited through a gap if it or its group alone can have made the entry, and a vessel
 * that stood behind it still waits. A boat that came during the gap would be waiting too. */
static bool waited_through_gap(const pairing *p, const listing *a, const listing *b)
{
    bool queue_unmoved = false;

    if (fit_of_entry(a, b) < NO_CHAMBER || !both_stamped(a, b) ||
        began(a, b) - a->seen.listed_until > LONG_GAP)
        return false;
    for (unsigned i = 0; i < p->open->len; i++) {
        const listing *other = p->open->pdata[i];
        if (other->says.mmsi == a->says.mmsi && other->says.direction == a->says.direction &&
            other->says.stamp != a->says.stamp && !other->next && !stood_beside(p, other, b) &&
            !went_before(other, b) && fit_of_entry(other, b) >= NO_CHAMBER)
            return false;
        queue_unmoved |=
            other->says.kind == AIS_WM_VESSEL && !other->says.entered &&
            other->says.chamber == a->says.chamber && other->says.stamp > a->says.stamp &&
            other->first_heard <= a->last_heard + ROUND_GAP && stood_beside(p, other, b);
    }
    return queue_unmoved;
}

/* A newcomer with that stamp would have been in the last list, if there was room. */
static bool corrects_boat(const listing *a, const listing *b)
{
    const list *last = a->seen.last_list;

    return a->timed && last && !last->full && !last->continues &&
           b->says.stamp < a->as_of - 2 * MINUTE && b->first_round - a->seen.listed_in == 1;
}

static fit fit_of(const pairing *p, const listing *a, const listing *b)
{
    bool learnt = a->says.kind == AIS_WM_UNKNOWN_MMSI && b->says.kind == AIS_WM_VESSEL;

    if (a->next || a->says.kind == AIS_WM_VESSEL || a->says.direction != b->says.direction ||
        (!learnt && (a->says.mmsi != b->says.mmsi || a->says.owner != b->says.owner)) ||
        stood_beside(p, a, b) || went_before(a, b) || is_left_out(a) || closes_ring(a, b))
        return NO_FIT;
    if (learnt)
        return record_stays(a, b) ? SAME_BOAT : NO_FIT;
    if (began(a, b) - a->seen.listed_until > feature_reach(a->feature))
        return waited_through_gap(p, a, b) ? AFTER_GAP : NO_FIT;
    if (a->says.entered != b->says.entered)
        return fit_of_entry(a, b);
    if (a->says.chamber != b->says.chamber || !both_stamped(a, b))
        return NO_FIT;
    if (a->says.entered) /* its next cut */
        return a->says.further > 0 && b->says.stamp > a->says.stamp ? SAME_BOAT : NO_FIT;
    return corrects_boat(a, b) ? CORRECTED : NO_FIT;
}

/* One that a round had already lacked comes after those that were there to the last. */
static int rank_of(const pairing *p, const listing *a, const listing *b)
{
    fit how = fit_of(p, a, b);
    int64_t missed = a->seen.missed_since;

    return how == NO_FIT ? 0 : (int)how * 2 + (missed == AIS_NO_TIME || missed >= began(a, b));
}

static bool is_recent(const pairing *p, const listing *b)
{
    return b->timed ? ABS(p->now - b->first_heard) <= LATE_LIMIT : b->last_heard == p->now;
}

/* Makes the best pair that is left: of equal ones, the first to enter with the first that came. */
static bool pair_best(const pairing *p, listing *const *boats, unsigned count)
{
    listing *best[2] = {NULL, NULL};
    int best_rank = 0;

    for (unsigned i = 0; i < p->open->len; i++) {
        listing *b = p->open->pdata[i];
        for (unsigned k = 0; !b->previous && (is_recent(p, b) || b->is_changed) && k < count; k++) {
            listing *a = boats[k];
            int rank = rank_of(p, a, b);
            if (rank > best_rank ||
                (rank > 0 && rank == best_rank &&
                 (b->says.stamp != best[1]->says.stamp ? b->says.stamp < best[1]->says.stamp
                                                       : a->says.stamp < best[0]->says.stamp))) {
                best[0] = a;
                best[1] = b;
                best_rank = rank;
            }
        }
    }
    if (best_rank > 0)
        join(p, best[0], best[1],
             best[0]->says.mmsi == best[1]->says.mmsi ? LINK_PLAIN : LINK_NEW_MMSI);
    return best_rank > 0;
}

void pair_boats(const pairing *p)
{
    listing *boats[MAX_FOLLOWED];
    unsigned count = 0;

    for (unsigned i = 0; i < p->open->len && count < MAX_FOLLOWED; i++) {
        listing *b = p->open->pdata[i];
        if (b->says.kind == AIS_WM_VESSEL)
            continue;
        boats[count++] = b;
        if (b->timed && is_recent(p, b) && b->previous && b->previous->is_open &&
            b->depth < MAX_LISTINGS)
            part_before(p->book, b);
    }
    while (count > 0 && pair_best(p, boats, count))
        continue;
}

bool pair_review(const pairing *p, listing *heard)
{
    bool disproved =
        is_guess(heard->next) && !is_left_out(heard) && stood_beside(p, heard, heard->next);

    if (disproved)
        part_before(p->book, heard->next);
    return disproved;
}
