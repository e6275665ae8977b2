/* The rules that give a passage its times and its wait.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "facts.h"

#include "listings.h"

#define FAST_DOUBLE 2

const char *remark_text(passage_remark said)
{
    static const char *const texts[] = {[REMARK_CHECK_IN_CORRECTED] = "check-in corrected",
                                        [REMARK_ENTRY_CORRECTED] = "entry corrected",
                                        [REMARK_DIRECTION_CORRECTED] = "direction corrected",
                                        [REMARK_MMSI_CORRECTED] = "MMSI corrected",
                                        [REMARK_MISSED_ROUND] = "missing from one round",
                                        [REMARK_WAITED_BETWEEN_CUTS] = "waited between cuts",
                                        [REMARK_NO_ENTRY] = "no entry heard",
                                        [REMARK_NO_CHECK_IN] = "no check-in heard",
                                        [REMARK_SCHEDULED] = "scheduled",
                                        [REMARK_NO_STAMP] = "no time stamp",
                                        [REMARK_NO_MONTH] = "month unknown",
                                        [REMARK_NO_FIRST_CUT] = "first cut not heard",
                                        [REMARK_OTHER_DIRECTION] = "direction changed at entry",
                                        [REMARK_OTHER_MMSI] = "MMSI changed at entry",
                                        [REMARK_ENTRY_WITHDRAWN] = "entry withdrawn",
                                        [REMARK_STAMP_KEPT] = "stamp kept at entry",
                                        [REMARK_RESTAMPED] = "stamps follow the clock",
                                        [REMARK_ENTRY_BEFORE_CHECK_IN] = "entry before check-in"};

    return texts[said];
}

/* What one pass along a passage's listings finds. */
typedef struct {
    const listing *check_in, *entry;       /* the stamped ones that hold */
    const listing *waiting, *first_inside; /* the last that waited; the first in the lock */
    const listing *next_entry;             /* a later one than `entry` */
    unsigned restamps[2];                  /* while waiting; in the lock */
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
static bool stands_over(const listing *later, const listing *earlier)
{
    return earlier->as_of <= later->last_heard;
}

static void read_check_in(reading *r, const listing *known)
{
    if (r->check_in && r->check_in->says.stamp != known->says.stamp)
        say(r, REMARK_CHECK_IN_CORRECTED);
    if (!r->check_in || stands_over(known, r->check_in))
        r->check_in = known;
}

/* A stamp no later than when the vessel was first heard in the lock corrects its entry, as does one
 * that replaces an impossible entry. Any other is a further cut's. */
static bool corrects_entry(const reading *r, const listing *known)
{
    if (r->check_in && r->entry->says.stamp < r->check_in->says.stamp)
        return true;
    if (!known->timed || known->says.further != r->entry->says.further)
        return known->says.stamp < r->entry->says.stamp;
    return known->says.stamp <= r->first_inside->first_heard && stands_over(known, r->entry);
}

static void read_entry(reading *r, const listing *known)
{
    if (r->entry && known->says.stamp == r->entry->says.stamp)
        return;
    if (r->entry && !corrects_entry(r, known)) {
        r->next_entry = known;
        return;
    }
    if (r->entry)
        say(r, REMARK_ENTRY_CORRECTED);
    r->entry = known;
}

static void read_link(reading *r, const listing *known)
{
    bool at_entry = known->previous && known->says.entered != known->previous->says.entered;

    if (known->link == LINK_MISSED_ROUND)
        say(r, REMARK_MISSED_ROUND);
    else if (known->link == LINK_NEW_DIRECTION)
        say(r, at_entry ? REMARK_OTHER_DIRECTION : REMARK_DIRECTION_CORRECTED);
    else if (known->link == LINK_NEW_MMSI)
        say(r, at_entry ? REMARK_OTHER_MMSI : REMARK_MMSI_CORRECTED);
    r->restamps[known->says.entered] += known->link == LINK_RESTAMP;
    r->amid_restamps |= known->link == LINK_AMID_RESTAMPS;
}

static void read_listing(reading *r, const listing *known)
{
    const list_record *says = &known->says;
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
    r->has_own_time |= says->stamp <= known->first_heard - MINUTE;
    read_link(r, known);
    if (says->stamp != AIS_NO_TIME)
        (says->entered ? read_entry : read_check_in)(r, known);
}

/* In the lock, then waiting with the same check-in. A late receiver shows that for a while too. */
static bool waited_again(const reading *r)
{
    const listing *waiting = r->waiting;

    return waiting && r->entry && waiting->last_heard > r->entry->last_heard &&
           (r->next_entry ? waiting->last_heard < r->next_entry->first_heard + LATE_LIMIT
                          : waiting->last_heard - r->entry->first_heard > LATE_LIMIT);
}

static bool stamps_follow_the_clock(const reading *r)
{
    return r->restamps[0] + r->restamps[1] >= (r->waiting && !r->has_own_time ? 1 : 2) ||
           r->amid_restamps;
}

/* The status changed and the stamp did not, though the vessel was listed as waiting after it. */
static bool stamp_was_kept(const reading *r)
{
    const listing *waited = r->entry->previous;

    return waited == r->check_in && r->entry->says.stamp == waited->says.stamp && waited->timed &&
           MIN(waited->as_of, r->entry->first_heard) - waited->says.stamp >= 2 * MINUTE;
}

/* With no date, the length of the month between the two is unknown, unless it has a 31st. */
static bool crosses_unknown_month(const reading *r)
{
    return !r->entry->dated && r->check_in->says.stamp < -24 * HOUR && r->entry->says.stamp >= 0;
}

static void judge_wait(reading *r)
{
    if (!r->first_inside)
        say(r, r->waiting && r->waiting->says.scheduled ? REMARK_SCHEDULED : REMARK_NO_ENTRY);
    else if (!r->waiting || (!r->check_in && r->waiting->says.scheduled))
        say(r, REMARK_NO_CHECK_IN);
    else if (!r->check_in || !r->entry)
        say(r, REMARK_NO_STAMP);
    else if (r->entry->says.stamp < r->check_in->says.stamp)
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

passage_facts facts_of(const listing *first)
{
    reading r = {.facts = {.feature = first->feature,
                           .event = first->event,
                           .station = first->station,
                           .frame = first->frame,
                           .dated = first->dated}};
    passage_facts *facts = &r.facts;

    for (const listing *known = first; known; known = known->next)
        read_listing(&r, known);
    judge_wait(&r);

    bool restamped = facts->remark == REMARK_RESTAMPED;
    bool false_entry = facts->remark == REMARK_STAMP_KEPT ||
                       facts->remark == REMARK_ENTRY_WITHDRAWN || (restamped && r.restamps[1] > 0);
    facts->entered = r.first_inside && (facts->remark != REMARK_ENTRY_WITHDRAWN || r.next_entry);
    facts->check_in = r.check_in && !restamped ? r.check_in->says.stamp : AIS_NO_TIME;
    facts->entry = r.entry && !false_entry ? r.entry->says.stamp : AIS_NO_TIME;
    facts->wait = facts->remark < REMARK_NO_ENTRY ? facts->entry - facts->check_in : -1;
    return *facts;
}
