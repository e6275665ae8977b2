/* When a vessel has gone.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "absence.h"

#include "links.h"
#include "sighting.h"

typedef struct {
    passage_book *book;
    feature *at;
    rounds *state;
    const queue_part *heard;
    sighting *const *listed;
    unsigned lacking; /* records that the list would have held, and lacks */
    missing_vessel *missing;
    unsigned count;
} judgement;

static void start_round(sighting *seen)
{
    seen->covered = 0;
    seen->parts = 0;
    seen->missed = seen->hidden = seen->crowded = false;
}

static void clear_doubt(sighting *seen)
{
    start_round(seen);
    seen->misses = 0;
    seen->absent_since = AIS_NO_TIME;
}

static bool shows_it_stayed(const queue_part *heard, const sighting *seen)
{
    bool recent = heard->timed && heard->time - seen->gone_at <= LATE_LIMIT;

    if (heard->receiver != seen->judge)
        return !recent && !heard->rerun;
    return !recent || !(heard->rerun || seen->feature->rounds->replays);
}

bool absence_review(feature *at, const queue_part *heard, sighting *seen)
{
    rounds *state = at->rounds;
    sighting *last = seen->passage->last;

    if (is_gone(last) && heard->time >= last->gone_at) {
        if (!shows_it_stayed(heard, last))
            return false;
        /* It was in a list that did not arrive. */
        state->splits = state->loses = true;
        last->gone_at = last->left = AIS_NO_TIME;
    }
    if (last->left != AIS_NO_TIME && heard->time >= last->left)
        last->left = last->gone_at - heard->time <= feature_pause(at) ? last->gone_at : AIS_NO_TIME;
    /* Another receiver's log of this round may have been read, with a clock that is a little on. */
    if (heard->behind || heard->time < last->last_heard - ROUND_GAP)
        return true;

    bool missed_round = last->misses > 0 || (heard->opens_round && last->missed && !last->hidden);
    if (missed_round && !heard->rerun && heard->receiver == last->receiver && heard->timed)
        state->splits = state->loses = true;
    clear_doubt(last);
    last->round = state->now.serial;
    last->receiver = (uint8_t)heard->receiver;
    return true;
}

static void report(judgement *j, sighting *seen, bool gone)
{
    if (seen->kind != AIS_WM_FURTHER_LOCKAGE && j->count < MAX_WATCHED)
        j->missing[j->count++] = (missing_vessel){seen, gone, seen->place};
    seen->place = 0;
}

/* `left` is the first round known to lack it, which after a pause says too little. */
static void set_gone(judgement *j, sighting *seen, int64_t gone_at, int64_t left)
{
    bool close =
        left != AIS_NO_TIME && seen->timed && left - seen->last_heard <= feature_pause(j->at);

    if (is_gone(seen) && seen->gone_at < gone_at)
        return;
    seen->gone_at = gone_at;
    if (close && (seen->left == AIS_NO_TIME || left < seen->left))
        seen->left = left;
    links_review(j->book, seen, false);
}

/* Where parts get lost or come late, the first round without it may not have been whole. */
static int64_t first_lacking(const judgement *j, const sighting *seen, int64_t otherwise)
{
    bool unsure = j->state->replays || (j->state->loses && (j->state->splits || seen->crowded));

    return unsure || seen->absent_since == AIS_NO_TIME ? otherwise : seen->absent_since;
}

static void say_gone(judgement *j, sighting *seen, int64_t round_start, bool proven)
{
    set_gone(j, seen, round_start, first_lacking(j, seen, proven ? round_start : AIS_NO_TIME));
    /* After a gap, a boat that waited may be one of those that are now in the lock. After a long
     * one, any vessel may be back, in another list. */
    if (seen->kind == AIS_WM_VESSEL || seen->entered
            ? round_start - seen->followed_until <= LONG_GAP
            : round_start - seen->listed_until <= feature_reach(j->at))
        report(j, seen, true);
}

static uint32_t own_cell(const sighting *seen)
{
    return cells_of((list_values){(uint8_t)(1 << seen->direction), (uint8_t)(1 << seen->chamber),
                                  seen->entered ? 1 : 2});
}

static unsigned patience(const rounds *state, const sighting *seen)
{
    /* Where even empty lists are sent, one that is missing was lost. */
    if (!seen->timed || state->sends_empty_parts)
        return PATIENCE_LOSSY_LISTS;
    if (state->splits || seen->crowded)
        return state->loses ? PATIENCE_LOSSY_LISTS : PATIENCE_LISTS;
    if (state->loses)
        return PATIENCE_ONE_LOSSY_LIST;
    return seen->covered & own_cell(seen) ? 1 : PATIENCE_ONE_LIST;
}

/* Two receivers give two rounds for each that was sent, so the time must have passed too. */
static bool is_overdue(const judgement *j, const sighting *seen)
{
    unsigned allowed = patience(j->state, seen);
    int64_t least = j->at->usual_interval * allowed - j->at->usual_interval / 2;

    return seen->misses >= allowed &&
           (allowed == 1 || j->state->closed.start - seen->last_heard >= least);
}

static void count_miss(judgement *j, sighting *seen)
{
    if (seen->misses < UINT8_MAX)
        seen->misses++;
    if (is_overdue(j, seen))
        say_gone(j, seen, j->state->closed.start, false);
}

static void close_round(judgement *j, sighting *seen)
{
    const rounds *state = j->state;
    uint32_t wanted = cells_for(state, seen);
    bool whole = state->sends_empty_parts && !seen->hidden && seen->parts >= usual_parts(state);

    /* It was looked for before the files jumped. That counts only if they go on from there. */
    if (seen->missed && seen->missed_in != state->closed.serial) {
        int64_t since = seen->absent_since;
        clear_doubt(seen);
        if (since != AIS_NO_TIME && since <= j->heard->time &&
            j->heard->time - since <= j->at->usual_interval + ROUND_GAP)
            seen->absent_since = since;
    }
    if (seen->missed && ((seen->covered & wanted) == wanted || whole))
        say_gone(j, seen, state->closed.start, true);
    else if (seen->hidden)
        clear_doubt(seen);
    else if (seen->missed)
        count_miss(j, seen);
    start_round(seen);
}

/* Another receiver may be late, so its listing counts only where parts continue each other. */
static bool is_in_round(const judgement *j, const sighting *seen)
{
    const round_state *now = &j->state->now;

    if (seen->receiver == j->heard->receiver)
        return seen->round == now->serial;
    return (now->has_full || j->state->splits) &&
           (seen->round == now->serial ||
            (is_rereading(j->at) && seen->last_heard >= now->start - ROUND_GAP));
}

static bool is_due(const judgement *j, const sighting *seen)
{
    return seen->passage && !seen->after && seen->last_heard <= j->heard->time &&
           seen->last_turn != j->heard->turn && !is_in_round(j, seen) &&
           !(is_gone(seen) && seen->gone_at <= j->heard->time);
}

static bool is_on_another_trip(const judgement *j, const sighting *seen)
{
    for (int i = 0; j->listed && seen->kind == AIS_WM_VESSEL && i < j->heard->records; i++) {
        const sighting *other = j->listed[i];
        if (other && other->group == seen->group && other->passage != seen->passage &&
            other->order >= seen->order && other->first_heard >= seen->first_heard)
            return true;
    }
    return false;
}

/* A list may stop one short, so as not to part a double from its further lockage. */
static bool has_no_room(const queue_part *heard, const sighting *seen)
{
    return heard->full || (heard->records == AIS_WM_MAX_RECORDS - 1 && !seen->entered &&
                           (seen->further > 0 || seen->in_continuation));
}

static void hide(judgement *j, sighting *seen)
{
    const queue_part *heard = j->heard;

    if (!(heard->cells & cells_for(j->state, seen))) {
        if (!heard->duplicate && !heard->continues)
            seen->parts++;
        return;
    }
    seen->hidden = true;
    if (!seen->entered && heard->time - seen->listed_until <= feature_pause(j->at)) {
        seen->listed_until = MAX(seen->listed_until, heard->time);
        if (seen->kind != AIS_WM_VESSEL)
            links_review(j->book, seen, false);
    }
    if (seen->place > 0 && !seen->in_continuation && is_newer(j->state, heard, seen))
        report(j, seen, false);
}

/* Whether this one list is proof, without waiting for the rest of its round. */
static bool proves_gone(const judgement *j, const sighting *seen)
{
    const queue_part *heard = j->heard;
    uint32_t wanted = cells_for(j->state, seen);
    /* A lock may begin to split its list only when it runs out of room. */
    bool roomy = heard->empty || (unsigned)heard->records + j->lacking < AIS_WM_MAX_RECORDS;
    uint32_t cells = roomy ? heard->cells : cells_of(heard->values);

    return (cells & wanted) == wanted &&
           (seen->entered || heard->empty || lists_all_together(j->state, heard->type));
}

/* Where a later file has been read, the vessels that stayed are no longer looked for, and so those
 * that are missing cannot be counted. */
static bool may_lack_a_part(const judgement *j)
{
    bool uncounted = j->state->now.has_full && is_rereading(j->at);

    return (j->lacking >= LOST_PART_RECORDS || uncounted) && !j->heard->empty &&
           !j->heard->has_head;
}

static void look_for(judgement *j, sighting *seen)
{
    const queue_part *heard = j->heard;
    rounds *state = j->state;
    bool newer = is_newer(state, heard, seen);

    if ((newer || heard->receiver == seen->receiver) &&
        (seen->absent_since == AIS_NO_TIME || seen->absent_since > state->now.start))
        seen->absent_since = state->now.start;
    if (!newer)
        return;
    seen->missed = true;
    seen->missed_in = state->now.serial;
    seen->judge = (uint8_t)heard->receiver;
    if (may_lack_a_part(j)) {
        seen->crowded = true;
        return;
    }
    if (!heard->duplicate && !heard->continues)
        seen->parts++;
    if (state->now.serial <= state->puzzling_until)
        return;
    seen->covered |= heard->cells;
    if (proves_gone(j, seen))
        say_gone(j, seen, state->now.start, true);
}

/* The file that comes next in time has been read already, and does not list it. */
static void look_ahead(judgement *j, sighting *seen, const stretch *next)
{
    /* If the files part in the middle of a round, the rest of that round says nothing. */
    bool mid_round = next->whole[0] == next->start && next->start - j->state->now.end <= ROUND_GAP;
    bool whole = next->whole[mid_round] != AIS_NO_TIME;
    int64_t until = whole ? next->whole[mid_round] : next->end;

    if (!seen->passage || seen->after || seen->last_heard >= next->start ||
        next->start - seen->followed_until > LONG_GAP)
        return;
    /* What was concluded here before rested on fewer of this file's rounds. */
    if (is_gone(seen) && seen->gone_at >= next->start)
        seen->gone_at = seen->left = AIS_NO_TIME;
    seen->followed_until = MAX(seen->followed_until, until);
    if (whole)
        set_gone(j, seen, until, seen->hidden ? until : first_lacking(j, seen, until));
    else
        links_review(j->book, seen, false);
}

static bool stays_watched(const judgement *j, const sighting *seen)
{
    int64_t now = j->heard->time;

    if (!seen->passage || seen->after || (is_gone(seen) && seen->gone_at <= now))
        return false;
    /* It is of another time, and has been set aside. */
    if (seen->first_heard > now + LONG_GAP)
        return false;
    /* Behind a list that stays full, nothing more will be learnt of these. */
    return !seen->hidden ||
           now - (seen->entered ? seen->last_heard : seen->followed_until) <= LONG_GAP;
}

static void prune(const judgement *j)
{
    GPtrArray *watched = j->at->watched;
    unsigned excess = watched->len > MAX_WATCHED ? watched->len - MAX_WATCHED : 0;
    unsigned kept = 0;

    for (unsigned i = 0; i < watched->len; i++) {
        sighting *seen = watched->pdata[i];
        seen->watched = i >= excess && stays_watched(j, seen);
        if (seen->watched)
            watched->pdata[kept++] = seen;
    }
    watched->len = kept;
}

unsigned absence_judge(passage_book *book, feature *at, const queue_part *heard,
                       sighting *const *listed, missing_vessel *missing)
{
    judgement j = {book, at, at->rounds, heard, listed, 0, missing, 0};
    GPtrArray *watched = at->watched;
    const stretch *next = stretch_ahead(at);

    if (heard->behind)
        return 0;
    for (unsigned i = 0; i < watched->len; i++) {
        sighting *seen = watched->pdata[i];
        if (is_due(&j, seen) && is_on_another_trip(&j, seen)) {
            seen->judge = (uint8_t)heard->receiver;
            set_gone(&j, seen, j.state->now.start, first_lacking(&j, seen, j.state->now.start));
        } else if (is_due(&j, seen) && heard->opens_round) {
            close_round(&j, seen);
        }
        j.lacking += is_due(&j, seen) && (heard->cells & own_cell(seen)) &&
                     (!seen->entered || seen->place > 0);
    }
    for (unsigned i = 0; i < watched->len; i++) {
        sighting *seen = watched->pdata[i];
        if (is_due(&j, seen) && has_no_room(heard, seen))
            hide(&j, seen);
        else if (is_due(&j, seen))
            look_for(&j, seen);
        if (next)
            look_ahead(&j, seen, next);
    }
    prune(&j);
    return j.count;
}

void absence_follow(feature *at, int64_t time)
{
    for (unsigned i = 0; at->watched && i < at->watched->len; i++) {
        sighting *seen = at->watched->pdata[i];
        if (time > seen->followed_until && time - seen->followed_until <= LONG_GAP)
            seen->followed_until = time;
    }
}

unsigned waiting_at(const feature *at, int64_t time)
{
    unsigned count = 0;

    for (unsigned i = 0; at->watched && i < at->watched->len; i++) {
        const sighting *seen = at->watched->pdata[i];
        count += seen->passage && !seen->after && !seen->entered && makes_passage(seen->kind) &&
                 seen->first_heard <= time + LATE_LIMIT &&
                 time - seen->listed_until <= feature_pause(at) &&
                 !(is_gone(seen) && seen->gone_at <= time);
    }
    return count;
}
