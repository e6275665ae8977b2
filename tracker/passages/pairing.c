/* The rules that make one passage of several steps. In each, `a` is the last step of a
 * passage so far, and `b` a later one that may go on with it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pairing.h"

/* A passage keeps so many steps, so that one which is stamped anew for weeks costs no more. */
#define MAX_STEPS 16

static void part_before(passage_book *book, step *b)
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

void unpair(passage_book *book, step *known)
{
    if (!is_left_out(known))
        part_before(book, known->next);
    part_before(book, known);
}

/* A double that is first heard in the lock with a further lockage fewer. Some locks drop that at
 * entry, so there it tells only after a gap. */
static bool may_be_later_cut(const pairing *p, const step *a, const step *b)
{
    return !a->listing.entered && b->listing.entered && b->listing.further < a->listing.further &&
           b->listing.first_place + a->listing.further < AIS_WM_MAX_RECORDS &&
           (has_habit(p->rounds, KEEPS_FURTHER_LOCKAGES) ||
            b->listing.stamp > a->listing.last_heard + SHORT_GAP);
}

static void join(const pairing *p, step *a, step *b, link_kind how)
{
    b->link =
        (uint8_t)(how != LINK_NEW_MMSI && how != LINK_NEW_DIRECTION && may_be_later_cut(p, a, b)
                      ? LINK_LATER_CUT
                      : how);
    b->depth = (uint8_t)MIN(a->depth + 1, MAX_STEPS);
    b->previous = a->depth == MAX_STEPS && a->previous && !a->keeps_passage ? a->previous : a;
    b->previous->next = b;
    passage_touch(p->book, b);
}

/* Lists of one instant, or a late receiver's, can make each of two steps seem the later. */
static bool closes_ring(const step *a, const step *b)
{
    return (a->previous ? first_step(a->previous) : a) == b;
}

static bool both_stamped(const step *a, const step *b)
{
    return a->listing.stamp != AIS_NO_TIME && b->listing.stamp != AIS_NO_TIME;
}

/* When `b` began: for an entry its stamp, unless the stamp's clock is plainly another. */
static int64_t began(const step *a, const step *b)
{
    int64_t stamp = b->listing.stamp;

    return b->listing.entered && b->listing.timed && stamp >= a->seen.listed_at - LATE_LIMIT &&
                   stamp <= b->listing.first_heard
               ? stamp
               : b->listing.first_heard;
}

static bool went_before(const step *a, const step *b)
{
    /* A vessel that is heard until it enters had not gone, however late that receiver may be. */
    bool stayed = a->listing.last_heard > a->seen.gone_at &&
                  a->listing.last_heard >= began(a, b) - CLOCK_TOLERANCE;

    return is_gone(a) && (!a->listing.timed || (a->seen.gone_at < began(a, b) && !stayed));
}

/* Whether `a` was listed with `b`, or in a round no older than the first that held `b`. */
static bool stood_beside(const pairing *p, const step *a, const step *b)
{
    bool by_stamp =
        has_habit(p->rounds, HEARD_LATE) && b->listing.entered && b->listing.stamp != AIS_NO_TIME;

    return a->listing.last_ordinal == b->listing.first_ordinal ||
           a->listing.last_ordinal == b->listing.last_ordinal ||
           a->listing.as_of >= b->listing.first_heard - (b->listing.timed ? ROUND_GAP : 0) ||
           (by_stamp && a->listing.newest_stamp >= b->listing.stamp);
}

static bool record_stays(const step *a, const step *b)
{
    return a->listing.entered == b->listing.entered && both_stamped(a, b) &&
           a->listing.stamp == b->listing.stamp;
}

/* It waited in one round, and is in the lock in the next. */
static bool record_follows_on(const pairing *p, const step *a, const step *b)
{
    int64_t interval = p->rounds->usual ? p->rounds->usual * 3 / 2 : SHORT_GAP;

    return !a->listing.entered && b->listing.entered && both_stamped(a, b) && b->listing.timed &&
           b->listing.stamp >= MAX(a->listing.stamp, a->listing.as_of - MINUTE) &&
           b->listing.first_heard - a->seen.listed_at <= interval;
}

/* ---- Vessels with an MMSI ---- */

static bool enters(const step *a, const step *b)
{
    return began(a, b) - a->seen.followed_until <= LONG_GAP;
}

/* Software restarts. A late receiver puts rounds of its own between. */
static bool enters_after_missing_a_round(const pairing *p, const step *a, const step *b)
{
    return !a->listing.entered && b->listing.entered && a->listing.timed &&
           b->listing.first_round - a->seen.missed_in <=
               (has_habit(p->rounds, HEARD_LATE) ? 3U : 1U) &&
           b->listing.first_heard - a->seen.listed_at <=
               MAX(SHORT_GAP, 2 * p->rounds->cycle + ROUND_GAP);
}

static bool corrects_check_in(const step *a, const step *b)
{
    /* Checked in by the time that it was last seen to wait, it cannot have left and come back. */
    if (b->listing.stamp != AIS_NO_TIME && b->listing.stamp <= a->seen.listed_at)
        return b->listing.first_heard - a->seen.followed_until <= LONG_GAP;
    return b->listing.first_heard - a->seen.listed_at <= feature_pause(a->listing.feature) &&
           (a->seen.missed_since == AIS_NO_TIME || a->seen.missed_since >= b->listing.stamp);
}

static bool waits_again(const step *a, const step *b)
{
    return (b->listing.scheduled || (both_stamped(a, b) && b->listing.stamp <= a->listing.stamp)) &&
           b->listing.first_heard - a->seen.listed_at <= feature_pause(a->listing.feature);
}

/* A stamp that is a round old has moved on by as much as the clock. */
static bool follows_the_clock(const pairing *p, const step *a, const step *b)
{
    int64_t elapsed = b->listing.first_heard - a->listing.first_heard;

    return a->listing.entered == b->listing.entered && both_stamped(a, b) && b->listing.timed &&
           b->listing.stamp > a->listing.stamp &&
           b->listing.stamp >= a->listing.first_heard - LATE_LIMIT &&
           b->listing.first_round - a->listing.first_round <=
               (has_habit(p->rounds, HEARD_LATE) ? 3U : 2U) &&
           ABS(b->listing.stamp - a->listing.stamp - elapsed) < MINUTE;
}

static link_kind link_by_mmsi(const pairing *p, const step *a, const step *b)
{
    if (a->listing.direction != b->listing.direction)
        return (record_stays(a, b) && enters(a, b)) ||
                       (record_follows_on(p, a, b) && !went_before(a, b))
                   ? LINK_NEW_DIRECTION
                   : LINK_NONE;
    if (went_before(a, b))
        return enters_after_missing_a_round(p, a, b) ? LINK_MISSED_ROUND : LINK_NONE;
    if (follows_the_clock(p, a, b) && enters(a, b))
        return LINK_RESTAMP;

    bool goes_on = a->listing.entered   ? b->listing.entered
                                              ? b->listing.first_heard - a->seen.listed_at <= LONG_GAP
                                              : waits_again(a, b)
                     : b->listing.entered ? enters(a, b)
                                        : corrects_check_in(a, b);
    return goes_on ? LINK_PLAIN : LINK_NONE;
}

/* A wait of no minutes is believed, unless the entry before it had kept its check-in stamp. */
static link_kind link_of_entry(const pairing *p, const listing *waited, const listing *entry)
{
    if (entry->stamp != waited->stamp)
        p->rounds->shown_in[KEEPS_STAMPS] = 0;
    else if (keeps_stamp(waited, entry))
        show_habit(p->rounds, KEEPS_STAMPS);
    return has_habit(p->rounds, KEEPS_STAMPS) ? LINK_AMID_KEPT_STAMPS : LINK_PLAIN;
}

bool pair_by_mmsi(const pairing *p, step *heard)
{
    step *best = NULL;
    link_kind best_link = LINK_NONE;

    for (unsigned i = 0; i < p->open->len; i++) {
        step *a = p->open->pdata[i];
        if (a->listing.mmsi != heard->listing.mmsi || (a->next && !is_guess(a->next)) ||
            is_left_out(a) || a->listing.first_heard > heard->listing.first_heard ||
            a->listing.first_ordinal == heard->listing.first_ordinal || closes_ring(a, heard) ||
            (best && best->listing.first_heard > a->listing.first_heard))
            continue;

        link_kind how = link_by_mmsi(p, a, heard);
        best = how == LINK_NONE ? best : a;
        best_link = how == LINK_NONE ? best_link : how;
    }
    if (!best)
        return false;
    if (best_link == LINK_RESTAMP &&
        heard->listing.first_heard - heard->listing.stamp < MINUTE + ROUND_GAP)
        rounds_restamp(p->rounds);
    /* A check-in that one round alone has held cannot show that it stands still. */
    if (best_link == LINK_PLAIN && has_habit(p->rounds, RESTAMPS) && !best->listing.entered &&
        best->listing.last_heard - best->listing.first_heard <= LATE_LIMIT)
        best_link = LINK_AMID_RESTAMPS;
    if (best_link == LINK_PLAIN && !best->listing.entered && heard->listing.entered)
        best_link = link_of_entry(p, &best->listing, &heard->listing);
    part_before(p->book, best->next);
    join(p, best, heard, best_link);
    return true;
}

/* ---- A changed MMSI ---- */

static bool may_be_renamed(const pairing *p, const step *a, const step *b)
{
    return (a->listing.kind == AIS_WM_VESSEL || a->listing.kind == AIS_WM_UNKNOWN_MMSI) &&
           !a->next && b->listing.kind == AIS_WM_VESSEL && !b->previous &&
           a->listing.mmsi != b->listing.mmsi && a->seen.place == 0 && !closes_ring(a, b) &&
           !stood_beside(p, a, b) && a->listing.direction == b->listing.direction &&
           a->listing.chamber == b->listing.chamber &&
           a->listing.lockage_type == b->listing.lockage_type &&
           (record_stays(a, b)
                ? b->listing.first_heard - a->seen.listed_at <= feature_pause(a->listing.feature)
                : is_gone(a) && record_follows_on(p, a, b));
}

/* Only where one vessel alone fits. */
void pair_changed_mmsi(const pairing *p, step *missing)
{
    step *found = NULL;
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

static fit fit_of_entry(const step *a, const step *b)
{
    if (a->listing.entered || !b->listing.entered ||
        (both_stamped(a, b) && b->listing.timed && b->listing.stamp < a->listing.stamp))
        return NO_FIT;
    if (a->listing.chamber == b->listing.chamber)
        return SAME_CHAMBER;
    if (!a->listing.chamber || !b->listing.chamber)
        return NO_CHAMBER;
    /* One that is out of sight may still be waiting for its own chamber. */
    return a->seen.listed_in + 1 >= b->listing.first_round ? OTHER_CHAMBER : NO_FIT;
}

/* A boat has waited through a gap if it or its group alone can have made the entry, and a vessel
 * that stood behind it still waits. A boat that came during the gap would be waiting too. */
static bool waited_through_gap(const pairing *p, const step *a, const step *b)
{
    bool queue_unmoved = false;

    if (fit_of_entry(a, b) < NO_CHAMBER || !both_stamped(a, b) ||
        began(a, b) - a->seen.listed_until > LONG_GAP)
        return false;
    for (unsigned i = 0; i < p->open->len; i++) {
        const step *other = p->open->pdata[i];
        if (other->listing.mmsi == a->listing.mmsi &&
            other->listing.direction == a->listing.direction &&
            other->listing.stamp != a->listing.stamp && !other->next &&
            !stood_beside(p, other, b) && !went_before(other, b) &&
            fit_of_entry(other, b) >= NO_CHAMBER)
            return false;
        queue_unmoved |= other->listing.kind == AIS_WM_VESSEL && !other->listing.entered &&
                         other->listing.chamber == a->listing.chamber &&
                         other->listing.stamp > a->listing.stamp &&
                         other->listing.first_heard <= a->listing.last_heard + ROUND_GAP &&
                         stood_beside(p, other, b);
    }
    return queue_unmoved;
}

/* A newcomer with that stamp would have been in an earlier list, if there was room. */
static bool corrects_boat(const step *a, const step *b)
{
    const list *last = a->seen.last_list;

    return a->listing.timed && last && !last->full && !last->placed.continues &&
           b->listing.stamp <= MAX(a->listing.as_of - 2 * MINUTE - 1, a->listing.first_heard) &&
           b->listing.first_round - a->seen.listed_in == 1;
}

static fit fit_of(const pairing *p, const step *a, const step *b)
{
    bool learnt = a->listing.kind == AIS_WM_UNKNOWN_MMSI && b->listing.kind == AIS_WM_VESSEL;

    if (a->next || a->listing.kind == AIS_WM_VESSEL ||
        a->listing.direction != b->listing.direction ||
        (!learnt && (a->listing.mmsi != b->listing.mmsi || a->listing.owner != b->listing.owner)) ||
        stood_beside(p, a, b) || went_before(a, b) || is_left_out(a) || closes_ring(a, b))
        return NO_FIT;
    if (learnt)
        return record_stays(a, b) ? SAME_BOAT : NO_FIT;
    if (began(a, b) - a->seen.listed_until > feature_reach(a->listing.feature))
        return waited_through_gap(p, a, b) ? AFTER_GAP : NO_FIT;
    if (a->listing.entered != b->listing.entered)
        return fit_of_entry(a, b);
    if (a->listing.chamber != b->listing.chamber || !both_stamped(a, b))
        return NO_FIT;
    if (a->listing.entered) /* its next cut */
        return a->listing.further > 0 && b->listing.stamp > a->listing.stamp ? SAME_BOAT : NO_FIT;
    return corrects_boat(a, b) ? CORRECTED : NO_FIT;
}

/* One that a round had already lacked, or that has long been behind a full list, comes after those
 * that were there to the last. */
static int rank_of(const pairing *p, const step *a, const step *b)
{
    fit how = fit_of(p, a, b);
    int64_t missed = a->seen.missed_since;
    bool was_there = missed == AIS_NO_TIME || missed >= began(a, b);
    bool was_listed =
        b->listing.first_heard - a->seen.listed_at <= feature_reach(a->listing.feature);

    return how == NO_FIT ? 0 : (int)how * 4 + was_there * 2 + was_listed;
}

static bool is_recent(const pairing *p, const step *b)
{
    return b->listing.timed ? ABS(p->now - b->listing.first_heard) <= LATE_LIMIT
                            : b->listing.last_heard == p->now;
}

/* Makes the best pair that is left: of equal ones, the first to enter with the first that came. */
static bool pair_best(const pairing *p, step *const *boats, unsigned count)
{
    step *best[2] = {NULL, NULL};
    int best_rank = 0;

    for (unsigned i = 0; i < p->open->len; i++) {
        step *b = p->open->pdata[i];
        for (unsigned k = 0; !b->previous && (is_recent(p, b) || b->is_changed) && k < count; k++) {
            step *a = boats[k];
            int rank = rank_of(p, a, b);
            if (rank > best_rank || (rank > 0 && rank == best_rank &&
                                     (b->listing.stamp != best[1]->listing.stamp
                                          ? b->listing.stamp < best[1]->listing.stamp
                                          : a->listing.stamp < best[0]->listing.stamp))) {
                best[0] = a;
                best[1] = b;
                best_rank = rank;
            }
        }
    }
    if (best_rank > 0)
        join(p, best[0], best[1],
             best[0]->listing.mmsi == best[1]->listing.mmsi ? LINK_PLAIN : LINK_NEW_MMSI);
    return best_rank > 0;
}

/* The rest of its round may show that the boat entered instead. A later entry cannot. */
static bool is_standing_correction(const pairing *p, const step *b)
{
    return !b->listing.entered && b->listing.first_round != p->rounds->now.serial;
}

void pair_boats(const pairing *p)
{
    step *boats[MAX_FOLLOWED];
    unsigned count = 0;

    for (unsigned i = 0; i < p->open->len && count < MAX_FOLLOWED; i++) {
        step *b = p->open->pdata[i];
        if (b->listing.kind == AIS_WM_VESSEL)
            continue;
        boats[count++] = b;
        if (b->listing.timed && is_recent(p, b) && b->previous && b->previous->is_open &&
            b->depth < MAX_STEPS && !is_standing_correction(p, b))
            part_before(p->book, b);
    }
    while (count > 0 && pair_best(p, boats, count))
        continue;
}

bool pair_review(const pairing *p, step *heard)
{
    bool disproved =
        is_guess(heard->next) && !is_left_out(heard) && stood_beside(p, heard, heard->next);

    if (disproved)
        part_before(p->book, heard->next);
    return disproved;
}
