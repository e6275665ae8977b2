/* The rules of leaving.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "leaving.h"

/* What a round's lists have shown of a vessel that none of them held. The highest holds. */
enum {
    NOTHING,
    LACKED,         /* by a list that is not for its kind of vessel */
    LACKED_IN_KIND, /* by one that is, though it may have gone on to another list */
    IN_LOST_PART,
    HIDDEN,
    ABSENT /* it has gone, unless the rest of the round holds it */
};

typedef struct {
    const rounds *state;
    const list *heard;
    scope would_hold;
    unsigned lacking; /* vessels that the list would have held, and lacks */
    missing_vessel *missing;
    unsigned count;
} judgement;

bool is_out_of_date(const list *heard, const step *last)
{
    return heard->time < last->seen.listed_at ||
           (is_gone(last) &&
            (heard->placed.as_of < last->seen.gone_at || heard->form != LIST_QUEUE));
}

void leaving_note_listed(rounds *state, step *last, const list *heard, int place, bool in_round)
{
    whereabouts *seen = &last->seen;

    if (is_out_of_date(heard, last))
        return;
    if (in_round && seen->last_list && heard->timed && heard->placed.as_of >= seen->missed_since)
        rounds_relist(state, seen->last_list->placed.round_start,
                      seen->missed_since != AIS_NO_TIME && seen->missed_since < state->now.start);
    *seen = (whereabouts){in_round ? heard : seen->last_list,
                          heard->time,
                          MAX(seen->listed_until, heard->time),
                          MAX(seen->followed_until, heard->time),
                          AIS_NO_TIME,
                          AIS_NO_TIME,
                          AIS_NO_TIME,
                          .listed_in = in_round ? state->now.serial : seen->listed_in,
                          .place = in_round ? (uint8_t)(place + 1) : seen->place};
}

static void report(judgement *j, step *last, bool gone, bool is_news)
{
    if (last->listing.kind != AIS_WM_FURTHER_LOCKAGE && j->count < MAX_FOLLOWED)
        j->missing[j->count++] = (missing_vessel){last, gone, is_news, last->seen.place};
    last->seen.place = 0;
}

/* The time of leaving is that of the first round known to lack the vessel. Where parts get lost,
 * that is the round that proves it gone. After a pause it says too little. */
static int64_t time_of_leaving(const rounds *state, const step *last, int64_t proof)
{
    const whereabouts *seen = &last->seen;
    bool loses_parts = has_habit(state, LOSES) &&
                       (has_habit(state, SPLITS) || has_habit(state, CONTINUES)) &&
                       !has_habit(state, HEARD_LATE_UNNAMED);
    int64_t left = loses_parts || seen->missed_since == AIS_NO_TIME ? proof : seen->missed_since;

    return last->listing.timed && left != AIS_NO_TIME &&
                   left - seen->listed_at <= feature_pause(last->listing.feature)
               ? left
               : AIS_NO_TIME;
}

static void set_gone(judgement *j, step *last, int64_t round, bool proven, bool is_news)
{
    whereabouts *seen = &last->seen;

    seen->gone_at = round;
    seen->left = time_of_leaving(j->state, last, proven ? round : AIS_NO_TIME);
    /* After a gap, a boat that waited may be one of those that are now in the lock. After a long
     * one, any vessel may be back, in another list. */
    report(j, last, true,
           is_news && (last->listing.kind == AIS_WM_VESSEL || last->listing.entered
                           ? round - seen->followed_until <= LONG_GAP
                           : round - seen->listed_until <= feature_reach(last->listing.feature)));
}

/* Where no round is proof, a vessel must miss several. */
static bool has_missed_enough(const rounds *state, const step *last)
{
    bool loses = has_habit(state, LOSES);
    int rounds_to_miss = MISSES_OF_LOSSY_LISTS;

    /* Where even empty lists are sent, one that is missing was lost. */
    if (last->listing.timed && !has_habit(state, SENDS_EMPTY_PARTS)) {
        if (has_habit(state, SPLITS) || last->seen.in_this_round == IN_LOST_PART)
            rounds_to_miss = loses ? MISSES_OF_LOSSY_LISTS : MISSES_OF_LISTS;
        else if (loses)
            rounds_to_miss = MISSES_OF_ONE_LOSSY_LIST;
        else if (last->seen.in_this_round == LACKED_IN_KIND)
            return true;
        else
            rounds_to_miss = MISSES_OF_ONE_LIST;
    }
    /* Two receivers give two rounds for each that was sent, so the time must have passed too. */
    return last->seen.misses >= rounds_to_miss && state->before.start - last->seen.listed_at >=
                                                      state->usual * (2 * rounds_to_miss - 1) / 2;
}

/* A round is whole if the feature sends even its empty lists, and all of them were heard. */
static bool was_whole(const rounds *state)
{
    return has_habit(state, SENDS_EMPTY_PARTS) && state->before.parts >= state->most_parts;
}

static void close_round(judgement *j, step *last)
{
    whereabouts *seen = &last->seen;
    unsigned shown = seen->in_this_round;

    if (shown == HIDDEN) {
        seen->misses = 0;
        seen->missed_since = AIS_NO_TIME;
    } else if (shown == ABSENT ||
               (shown != NOTHING && shown != IN_LOST_PART && was_whole(j->state))) {
        set_gone(j, last, j->state->before.start, true, true);
    } else if (shown != NOTHING) {
        seen->misses = (uint8_t)MIN(seen->misses + 1, UINT8_MAX);
        if (has_missed_enough(j->state, last))
            set_gone(j, last, j->state->before.start, false, true);
    }
    seen->in_this_round = NOTHING;
}

/* Lists that alternate each speak of their own vessels. */
static bool is_due(const judgement *j, const step *known)
{
    const whereabouts *seen = &known->seen;

    return !known->next && !is_gone(known) && seen->listed_at < j->heard->time &&
           seen->listed_in != j->state->now.serial &&
           (!has_habit(j->state, ALTERNATES) || !seen->last_list ||
            is_on_beat(j->state->now.start, seen->last_list->placed.round_start, j->state->cycle));
}

static bool is_on_another_trip(const list *heard, const step *last)
{
    for (int i = 0; last->listing.kind == AIS_WM_VESSEL && i < heard->count; i++) {
        const step *other = heard->records[i].step;
        if (other && other->listing.mmsi == last->listing.mmsi &&
            other->listing.first_heard > last->listing.first_heard)
            return true;
    }
    return false;
}

/* Those behind a double that does not fit are left out with it. */
static bool has_no_room(const list *heard, const step *last)
{
    const list *before = last->seen.last_list;

    return has_no_room_for(
        heard,
        last->listing.entered ? 0 : MAX(last->listing.further, before && before->placed.continues));
}

/* A list that is cut omits only its tail, so it speaks of a vessel that stood ahead of others that
 * it still holds. Returns how many. */
static int stood_ahead_of(const list *heard, const step *last)
{
    const list *before = last->seen.last_list;
    int count = 0;

    if (!before || (!last->listing.entered && last->listing.further > 0))
        return 0;
    for (int i = before->count; i-- > 0;) {
        const step *other = before->records[i].step;
        if (other == last)
            return count;
        for (int k = 0; other && k < heard->count; k++)
            count += heard->records[k].step == other;
    }
    return 0;
}

/* Whether the list would hold the vessel, whatever has become of it. */
static bool covers(const judgement *j, scope would_hold, const step *last)
{
    return scopes_meet(would_hold, scope_of(&last->listing)) &&
           !has_habit(j->state, SPLITS_OTHERWISE) &&
           (last->listing.entered || lists_all_together(j->state) ||
            (j->heard->empty && !has_habit(j->state, ALTERNATES)));
}

static void hide(judgement *j, step *last, bool is_newer)
{
    whereabouts *seen = &last->seen;
    scope next = scope_of(&last->listing);

    /* A waiting vessel may enter any chamber. */
    if (!last->listing.entered)
        next = (scope){next.directions, 0xFF, 3};
    if (!scopes_meet(j->would_hold, next))
        return;
    seen->in_this_round = MAX(seen->in_this_round, HIDDEN);
    if (!last->listing.entered &&
        j->heard->time - seen->listed_until <= feature_pause(last->listing.feature))
        seen->listed_until = MAX(seen->listed_until, j->heard->time);
    if (is_newer && seen->place > 0 && !(seen->last_list && seen->last_list->placed.continues))
        report(j, last, false, true);
}

/* Whether the list was surely sent after the first that held the listing. */
static bool was_sent_later(const rounds *state, const list *heard, const step *last)
{
    return heard->placed.as_of >= last->listing.first_heard ||
           (last->listing.stamp != AIS_NO_TIME &&
            heard->placed.as_of >
                MAX(last->listing.stamp, last->listing.first_heard - state->usual));
}

static void look_for(judgement *j, step *last)
{
    const rounds *state = j->state;
    const list *heard = j->heard;
    whereabouts *seen = &last->seen;
    bool is_newer = was_sent_later(state, heard, last);
    bool no_room = has_no_room(heard, last);
    bool lost_part = !no_room && j->lacking >= LOST_PART_RECORDS &&
                     scopes_meet(j->would_hold, scope_of(&last->listing)) && !heard->empty &&
                     (state->before.has_full || has_habit(state, CONTINUES));
    bool proves = is_newer && !lost_part && covers(j, j->would_hold, last);
    int ahead_of = no_room ? stood_ahead_of(heard, last) : 0;

    /* Where the queue goes on in another list, the vessel may only have moved back. */
    if (no_room && (ahead_of == 0 || has_habit(state, CONTINUES))) {
        hide(j, last, is_newer);
        if (proves && last->listing.entered && ahead_of >= AIS_WM_MAX_RECORDS / 2)
            seen->in_this_round = ABSENT;
        return;
    }
    if (seen->missed_since == AIS_NO_TIME) {
        seen->missed_since = state->now.start;
        seen->missed_in = state->now.serial;
    }
    if (heard->placed.continues && seen->in_this_round == HIDDEN)
        seen->in_this_round = NOTHING;

    unsigned shown = !is_newer                                              ? NOTHING
                     : lost_part                                            ? IN_LOST_PART
                     : proves                                               ? ABSENT
                     : scopes_meet(j->would_hold, scope_of(&last->listing)) ? LACKED_IN_KIND
                                                                            : LACKED;
    seen->in_this_round = (uint8_t)MAX(seen->in_this_round, shown);
    /* A lock may begin to split its list only when it runs out of room. */
    if (proves && (heard->empty || heard->count + j->lacking < AIS_WM_MAX_RECORDS ||
                   scopes_meet(heard->holds, scope_of(&last->listing))))
        set_gone(j, last, state->now.start, true, true);
    else if (no_room && is_newer && seen->place > 0)
        report(j, last, false, true);
}

unsigned leaving_judge(const rounds *state, const GPtrArray *open, const list *heard,
                       missing_vessel *missing)
{
    judgement j = {state, heard, scope_by_habit(state, heard), 0, missing, 0};

    for (unsigned i = 0; i < open->len; i++) {
        step *known = open->pdata[i];
        /* Where later lists have been read first, those that are missing cannot be counted. */
        if (known->seen.listed_at > heard->time + ROUND_GAP)
            j.lacking += LOST_PART_RECORDS;
        if (known->next || is_gone(known) || known->seen.listed_at >= heard->time)
            continue;
        if (is_on_another_trip(heard, known))
            set_gone(&j, known, state->now.start, true, false);
        else if (heard->placed.opens_round)
            close_round(&j, known);
        j.lacking += is_due(&j, known) && scopes_meet(j.would_hold, scope_of(&known->listing)) &&
                     (!known->listing.entered || known->seen.place > 0);
    }
    for (unsigned i = 0; i < open->len; i++) {
        if (is_due(&j, open->pdata[i]))
            look_for(&j, open->pdata[i]);
    }
    return j.count;
}

void leaving_follow(const GPtrArray *open, int64_t time)
{
    for (unsigned i = 0; i < open->len; i++) {
        whereabouts *seen = &((step *)open->pdata[i])->seen;
        if (time > seen->followed_until && time - seen->followed_until <= LONG_GAP)
            seen->followed_until = time;
    }
}

bool is_past_finding(const step *last, int64_t time)
{
    const whereabouts *seen = &last->seen;

    if (is_gone(last))
        return time - seen->gone_at > feature_reach(last->listing.feature) || !last->listing.timed;
    return seen->in_this_round == HIDDEN &&
           time - (last->listing.entered ? seen->listed_at : seen->followed_until) > LONG_GAP;
}
