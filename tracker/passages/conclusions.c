/* The rules that give a passage its times and its wait.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "conclusions.h"

#include "clock.h"
#include "steps.h"

#define FAST_DOUBLE 2

const char *remark_text(passage_remark said)
{
    static const char *const texts[] = {[REMARK_CHECK_IN_CORRECTED] = "check-in corrected",
                                        [REMARK_ENTRY_CORRECTED] = "entry corrected",
                                        [REMARK_DIRECTION_CORRECTED] = "direction corrected",
                                        [REMARK_MMSI_CORRECTED] = "MMSI corrected",
                                        [REMARK_MISSED_ROUND] = "missing from one round",
                                        [REMARK_WAITED_BETWEEN_CUTS] = "waited between cuts",
                                        [REMARK_RETYPED] = "check-in retyped",
                                        [REMARK_NO_ENTRY] = "no entry heard",
                                        [REMARK_NO_CHECK_IN] = "no check-in heard",
                                        [REMARK_SCHEDULED] = "scheduled",
                                        [REMARK_NO_STAMP] = "no time stamp",
                                        [REMARK_NO_MONTH] = "month unknown",
                                        [REMARK_RETYPED_UNSEEN] = "check-in perhaps retyped",
                                        [REMARK_CLOCK_CHANGED] = "clock changed",
                                        [REMARK_NO_FIRST_CUT] = "first cut not heard",
                                        [REMARK_OTHER_DIRECTION] = "direction changed at entry",
                                        [REMARK_OTHER_MMSI] = "MMSI changed at entry",
                                        [REMARK_ENTRY_WITHDRAWN] = "entry withdrawn",
                                        [REMARK_STAMP_KEPT] = "stamp kept at entry",
                                        [REMARK_RESTAMPED] = "stamps follow the clock",
                                        [REMARK_ENTRY_BEFORE_CHECK_IN] = "entry before check-in"};

    return texts[said];
}

/* What one pass along a passage's steps finds. */
typedef struct {
    const step *check_in, *entry;       /* the stamped ones that hold */
    const step *waiting, *first_inside; /* the last that waited; the first in the lock */
    const step *first_check_in;
    const step *next_entry; /* a later one than `entry` */
    unsigned restamps[2];   /* while waiting; in the lock */
    bool is_double, amid_restamps;
    bool has_own_time; /* a stamp is not the minute in which it was first heard */
    passage_facts facts;
} reading;

/* The gravest remark holds. */
static void say(reading *r, passage_remark said)
{
    r->facts.remark = MAX(r->facts.remark, said);
}

/* The later statement holds. A late receiver goes on making the earlier one for a while. */
static bool stands_over(const step *later, const step *earlier)
{
    return earlier->listing.as_of <= later->listing.last_heard;
}

static void read_check_in(reading *r, const step *known)
{
    r->first_check_in = r->first_check_in ? r->first_check_in : known;
    if (is_retyped(&r->first_check_in->listing, &known->listing) ||
        (known->is_amid_retyped && known != r->first_check_in)) {
        /* After a gap it may instead have left, and checked in again. */
        bool stayed = known->listing.first_heard - known->previous->listing.last_heard <= SHORT_GAP;
        say(r, stayed ? REMARK_RETYPED : REMARK_RETYPED_UNSEEN);
        return;
    }
    if (known->is_amid_retyped)
        say(r, REMARK_RETYPED_UNSEEN);
    if (r->check_in && r->check_in->listing.stamp != known->listing.stamp)
        say(r, REMARK_CHECK_IN_CORRECTED);
    if (!r->check_in || stands_over(known, r->check_in))
        r->check_in = known;
}

/* A stamp no later than when the vessel was first heard in the lock corrects its entry, as does one
 * that replaces an impossible entry. Any other is a further cut's. */
static bool corrects_entry(const reading *r, const step *known)
{
    if (r->check_in && r->entry->listing.stamp < r->check_in->listing.stamp)
        return true;
    if (!known->listing.timed || known->listing.further != r->entry->listing.further)
        return known->listing.stamp < r->entry->listing.stamp;
    return known->listing.stamp <= r->first_inside->listing.first_heard &&
           stands_over(known, r->entry);
}

static void read_entry(reading *r, const step *known)
{
    if (r->entry && known->listing.stamp == r->entry->listing.stamp)
        return;
    if (r->entry && !corrects_entry(r, known)) {
        r->next_entry = known;
        return;
    }
    if (r->entry)
        say(r, REMARK_ENTRY_CORRECTED);
    r->entry = known;
}

static void read_link(reading *r, const step *known)
{
    bool at_entry = known->previous && known->listing.entered != known->previous->listing.entered;

    if (known->link == LINK_MISSED_ROUND)
        say(r, REMARK_MISSED_ROUND);
    else if (known->link == LINK_NEW_DIRECTION)
        say(r, at_entry ? REMARK_OTHER_DIRECTION : REMARK_DIRECTION_CORRECTED);
    else if (known->link == LINK_NEW_MMSI)
        say(r, at_entry ? REMARK_OTHER_MMSI : REMARK_MMSI_CORRECTED);
    r->restamps[known->listing.entered] += known->link == LINK_RESTAMP;
    r->amid_restamps |= known->link == LINK_AMID_RESTAMPS;
}

static void read_step(reading *r, const step *known)
{
    const listing *says = &known->listing;
    passage_facts *facts = &r->facts;

    facts->mmsi = says->mmsi;
    facts->kind = says->kind;
    facts->direction = says->direction;
    facts->chamber = says->chamber ? says->chamber : facts->chamber;
    facts->lockage_type = says->lockage_type ? says->lockage_type : facts->lockage_type;
    facts->left = known->seen.left;
    facts->gone = is_gone(known);
    r->is_double |= says->further > 0 || says->lockage_type == FAST_DOUBLE;
    if (!says->entered)
        r->waiting = known;
    else if (!r->first_inside)
        r->first_inside = known;
    r->has_own_time |= says->stamp <= known->listing.first_heard - MINUTE;
    read_link(r, known);
    if (says->stamp != AIS_NO_TIME)
        (says->entered ? read_entry : read_check_in)(r, known);
}

/* In the lock, then waiting with the same check-in. A late receiver shows that for a while too. */
static bool waited_again(const reading *r)
{
    const step *waiting = r->waiting;

    return waiting && r->entry && waiting->listing.last_heard > r->entry->listing.last_heard &&
           (r->next_entry
                ? waiting->listing.last_heard < r->next_entry->listing.first_heard + LATE_LIMIT
                : waiting->listing.last_heard - r->entry->listing.first_heard > LATE_LIMIT);
}

static bool stamps_follow_the_clock(const reading *r)
{
    return r->restamps[0] + r->restamps[1] >= (r->waiting && !r->has_own_time ? 1 : 2) ||
           r->amid_restamps;
}

static bool stamp_was_kept(const reading *r)
{
    return r->entry->previous == r->check_in &&
           (keeps_stamp(&r->check_in->listing, &r->entry->listing) ||
            r->entry->link == LINK_AMID_KEPT_STAMPS);
}

/* With no date, the length of the month between the two is unknown, unless it has a 31st. */
static bool crosses_unknown_month(const reading *r)
{
    return !r->entry->listing.dated && r->check_in->listing.stamp < -24 * HOUR &&
           r->entry->listing.stamp >= 0;
}

static void judge_wait(reading *r)
{
    if (!r->first_inside)
        say(r, r->waiting && r->waiting->listing.scheduled ? REMARK_SCHEDULED : REMARK_NO_ENTRY);
    else if (!r->waiting || (!r->check_in && r->waiting->listing.scheduled))
        say(r, REMARK_NO_CHECK_IN);
    else if (!r->check_in || !r->entry)
        say(r, REMARK_NO_STAMP);
    else if (clock_changed_between(&r->check_in->listing, &r->entry->listing))
        say(r, REMARK_CLOCK_CHANGED);
    else if (r->entry->listing.stamp < r->check_in->listing.stamp)
        say(r, REMARK_ENTRY_BEFORE_CHECK_IN);
    else if (stamp_was_kept(r))
        say(r, REMARK_STAMP_KEPT);
    else if (r->entry->link == LINK_LATER_CUT)
        say(r, REMARK_NO_FIRST_CUT);
    else if (crosses_unknown_month(r))
        say(r, REMARK_NO_MONTH);
    if (waited_again(r))
        say(r, r->is_double ? REMARK_WAITED_BETWEEN_CUTS : REMARK_ENTRY_WITHDRAWN);
    if (stamps_follow_the_clock(r))
        r->facts.remark = REMARK_RESTAMPED;
}

passage_facts conclusions_of(const step *first)
{
    reading r = {.facts = {.feature = first->listing.feature,
                           .event = first->listing.event,
                           .station = first->listing.station,
                           .frame = first->listing.frame,
                           .dated = first->listing.dated}};
    passage_facts *facts = &r.facts;

    for (const step *known = first; known; known = known->next)
        read_step(&r, known);
    judge_wait(&r);

    bool restamped = facts->remark == REMARK_RESTAMPED;
    bool false_entry = facts->remark == REMARK_STAMP_KEPT ||
                       facts->remark == REMARK_ENTRY_WITHDRAWN || (restamped && r.restamps[1] > 0);
    facts->entered = r.first_inside && (facts->remark != REMARK_ENTRY_WITHDRAWN || r.next_entry);
    facts->check_in = r.check_in && !restamped ? r.check_in->listing.stamp : AIS_NO_TIME;
    facts->entry = r.entry && !false_entry ? r.entry->listing.stamp : AIS_NO_TIME;
    facts->wait = facts->remark < REMARK_NO_ENTRY ? facts->entry - facts->check_in : -1;
    return *facts;
}
