/* Which sightings are one passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "links.h"

#include "filing.h"

/* How many of a feature's sightings with no MMSI are looked at, on either side of one. */
#define REACH 128

/* ---- What holds for every vessel ---- */

static bool both_stamped(const sighting *a, const sighting *b)
{
    return a->stamp != AIS_NO_TIME && b->stamp != AIS_NO_TIME;
}

/* When `b` began: for an entry its stamp, unless the stamp's clock is plainly another. */
static int64_t began(const sighting *a, const sighting *b)
{
    bool believable = b->entered && b->timed && b->stamp != AIS_NO_TIME &&
                      b->stamp >= a->last_heard - LATE_LIMIT && b->stamp <= b->first_heard;

    return believable ? b->stamp : b->first_heard;
}

static bool went_before(const sighting *a, const sighting *b)
{
    return is_gone(a) && (!a->timed || a->gone_at < began(a, b));
}

static bool may_continue(const sighting *a, const sighting *b)
{
    return a->direction == b->direction && !went_before(a, b);
}

/* Whether `b` took the place of `a`, rather than stood beside it. */
static bool replaces(const sighting *a, const sighting *b)
{
    if (a->outlived)
        return false;
    if (a->after == b)
        return true;
    return a->timed ? a->last_heard < b->first_heard : a->last_turn < b->first_turn;
}

/* ---- Vessels with an MMSI: each sighting and the next ---- */

static bool is_correction(const sighting *a, const sighting *b)
{
    /* Checked in by the time that it was last seen to wait, it cannot have left and come back. */
    if (b->stamp != AIS_NO_TIME && b->stamp <= a->last_heard)
        return b->first_heard - a->followed_until <= LONG_GAP;
    return b->first_heard - a->last_heard <= feature_pause(a->feature) &&
           (a->absent_since == AIS_NO_TIME || a->absent_since >= b->stamp);
}

static bool is_same_trip(const sighting *a, const sighting *b)
{
    if (!may_continue(a, b))
        return false;
    if (!a->entered)
        return b->entered ? began(a, b) - a->followed_until <= LONG_GAP : is_correction(a, b);
    if (b->entered)
        return b->first_heard - a->last_heard <= LONG_GAP;
    return both_stamped(a, b) && b->stamp < a->stamp &&
           b->first_heard - a->last_heard <= LATE_LIMIT;
}

static void settle(passage_book *book, sighting *a, sighting *b)
{
    bool same = a && b && is_same_trip(a, b);

    if (same && a->after == b)
        return;
    if (a)
        passage_split_after(book, a);
    if (b && b->before && (same || b->before->group == b->group))
        passage_split_after(book, b->before);
    if (same)
        passages_join(book, a, b);
}

/* "MMSI unknown" that gives way to a real MMSI with the same time stamp is that vessel. */
static sighting *unknown_before(const sighting *known)
{
    uint64_t group = AIS_WM_FURTHER_CODE + AIS_WM_UNKNOWN_MMSI - AIS_WM_FURTHER_LOCKAGE;
    sighting *seen = filing_last_by(known->feature, group, known->first_heard);

    for (int i = 0; seen && i < REACH; i++, seen = earlier(seen)) {
        if (seen->stamp == known->stamp && seen->entered == known->entered && !seen->after &&
            may_continue(seen, known) && replaces(seen, known))
            return seen;
    }
    return NULL;
}

static void review_vessel(passage_book *book, sighting *seen, bool is_news)
{
    settle(book, earlier(seen), seen);
    settle(book, seen, later(seen));

    sighting *unknown =
        is_news && !seen->before && seen->feature->lists_unknown && seen->stamp != AIS_NO_TIME
            ? unknown_before(seen)
            : NULL;
    if (unknown)
        passages_join(book, unknown, seen);
}

/* ---- Entries with no MMSI: by direction and chamber, then in order ---- */

enum {
    NO_FIT,
    CORRECTED,
    OTHER_CHAMBER,
    NO_CHAMBER,
    SAME_CHAMBER,
    NEXT_CUT
};

static int fit_of_entry(const sighting *a, const sighting *b)
{
    if (both_stamped(a, b) && b->timed ? b->stamp < a->stamp || b->stamp <= a->waiting_after ||
                                             b->first_heard < a->last_heard - LATE_LIMIT
                                       : !replaces(a, b))
        return NO_FIT;
    return a->chamber == b->chamber   ? SAME_CHAMBER
           : a->chamber && b->chamber ? OTHER_CHAMBER
                                      : NO_CHAMBER;
}

static int fit(const sighting *a, const sighting *b)
{
    if (a == b || !may_continue(a, b) || began(a, b) - a->listed_until > feature_reach(a->feature))
        return NO_FIT;
    if (!a->entered && b->entered)
        return fit_of_entry(a, b);
    if (a->entered != b->entered || a->chamber != b->chamber || !both_stamped(a, b) ||
        !replaces(a, b))
        return NO_FIT;
    if (a->entered)
        return a->further > 0 && b->stamp > a->stamp ? NEXT_CUT : NO_FIT;
    /* A newcomer with that stamp would have been in the last list, if there was room. */
    return a->timed && !a->in_full && !a->in_continuation && b->stamp < a->last_heard - 2 * MINUTE
               ? CORRECTED
               : NO_FIT;
}

/* Whether `b` has a better right to `a` than the sighting that follows it now. */
static bool may_take(const sighting *a, const sighting *b, int how)
{
    const sighting *holder = a->after;

    if (!holder)
        return a->passage != b->passage;
    if (holder->group != a->group || holder == b)
        return false;
    if (!holder->entered && b->first_heard > holder->first_heard + ROUND_GAP)
        return false;

    int held = fit(a, holder);
    return how > held || (how == held && b->stamp < holder->stamp);
}

/* One that a round had already lacked comes after those that were there to the last. */
static int rank(const sighting *a, const sighting *b, int how)
{
    return how * 2 + (a->absent_since == AIS_NO_TIME || a->absent_since >= began(a, b));
}

static sighting *best_before(sighting *seen)
{
    sighting *best = NULL;
    int best_rank = 0;
    sighting *other = seen;

    /* A check-in that was corrected to an earlier time is filed before the one that it replaces. */
    for (int i = 0;
         !seen->entered && later(other) && later(other)->order <= seen->first_heard && i < REACH;
         i++)
        other = later(other);
    for (int i = 0; other && i < 2 * REACH; i++, other = earlier(other)) {
        int how = fit(other, seen);
        if (how == NO_FIT || !may_take(other, seen, how))
            continue;
        int its_rank = rank(other, seen, how);
        if (!best || its_rank > best_rank ||
            (its_rank == best_rank && other->stamp <= best->stamp)) {
            best = other;
            best_rank = its_rank;
        }
    }
    return best;
}

/* The one that loses its place looks for another. */
static void seek_before(passage_book *book, sighting *seen)
{
    for (int i = 0; seen && !seen->before && i < REACH; i++) {
        sighting *best = best_before(seen);
        if (!best)
            return;
        sighting *displaced = best->after;
        passage_split_after(book, best);
        passages_join(book, best, seen);
        seen = displaced;
    }
}

/* Whether a vessel that stood behind the boat before a gap still waits after it. A boat that came
 * during the gap would then be waiting too. */
static bool is_queue_unmoved(const sighting *boat, const sighting *entry)
{
    const GPtrArray *watched = boat->feature->watched;

    for (unsigned i = 0; i < watched->len; i++) {
        const sighting *other = watched->pdata[i];
        if (other->passage && other->kind == AIS_WM_VESSEL && !other->entered &&
            other->chamber == boat->chamber && other->stamp > boat->stamp &&
            other->first_heard <= boat->last_heard + ROUND_GAP &&
            other->last_heard >= entry->first_heard)
            return true;
    }
    return false;
}

static bool may_have_entered_in_gap(const sighting *boat, const sighting *entry)
{
    return !boat->entered && !boat->after && may_continue(boat, entry) &&
           boat->last_heard < entry->first_heard - ROUND_GAP &&
           fit_of_entry(boat, entry) >= NO_CHAMBER;
}

/* Takes a boat to have waited through a gap, if it or its group alone can have made the entry. */
static bool bridge_gap(const sighting *entry)
{
    sighting *found = NULL;
    sighting *other = earlier(entry);

    for (int i = 0; other && i < REACH; i++, other = earlier(other)) {
        if (!may_have_entered_in_gap(other, entry) ||
            began(other, entry) - other->listed_until > LONG_GAP)
            continue;
        if (other->stamp == AIS_NO_TIME || (found && found->stamp != other->stamp))
            return false;
        found = other;
    }
    if (!found || !is_queue_unmoved(found, entry))
        return false;
    found->listed_until = MAX(found->listed_until, began(found, entry));
    return true;
}

static void review_unnamed(passage_book *book, sighting *seen, bool is_news)
{
    sighting *next = seen->after;

    if (next && (next->group == seen->group ? fit(seen, next) == NO_FIT : seen->outlived)) {
        passage_split_after(book, seen);
        if (next->group == seen->group)
            seek_before(book, next);
    }
    if (is_news)
        seek_before(book, seen);
    if (seen->entered && !seen->before && seen->timed && makes_passage(seen->kind) &&
        seen->last_heard - seen->first_heard <= LATE_LIMIT && bridge_gap(seen))
        seek_before(book, seen);

    /* What follows it may have been read first. */
    next = later(seen);
    for (int i = 0; next && !seen->after && i < REACH; i++, next = later(next)) {
        if (next->order > seen->listed_until + LONG_GAP)
            break;
        if (!next->before && fit(seen, next) != NO_FIT)
            seek_before(book, next);
    }
}

static void refile(passage_book *book, sighting *seen)
{
    sighting *before = earlier(seen);
    sighting *after = later(seen);

    filing_move(seen);
    if (seen->kind == AIS_WM_VESSEL && earlier(seen) != before) {
        settle(book, seen, NULL);
        settle(book, before, after);
    }
}

void links_review(passage_book *book, sighting *seen, bool is_news)
{
    if (filing_is_due_to_move(seen)) {
        refile(book, seen);
        is_news = true;
    }
    if (seen->kind == AIS_WM_VESSEL)
        review_vessel(book, seen, is_news);
    else
        review_unnamed(book, seen, is_news);
    passage_touch(book, seen->passage);
}
