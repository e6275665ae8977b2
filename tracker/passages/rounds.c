/* Sorts lists into rounds, and reads a feature's habits from them.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rounds.h"

/* How many lists back a copy, or a receiver's last round, is looked for. */
#define LOOK_BACK 48

/* What the queues shortly before one show about it. */
typedef struct {
    const list *last, *same_data, *same_receiver; /* the third is of an earlier round */
    int copies;      /* of it in this round: from other receivers or stations, less from its own */
    bool relists;    /* its receiver has listed one of its vessels in this round already */
    bool overtaken;  /* it was heard before, and since then so was a later state of the queue */
    bool goes_back;  /* its own receiver has since shown that it cannot be of the present */
    bool is_version; /* of another list in this round, earlier or later */
    bool meets_part; /* another part of this round has room for its kind of vessel */
} forerunners;

static bool has_several(unsigned bits)
{
    return (bits & (bits - 1)) != 0;
}

static const list *queue_before(list *const *lists, unsigned index, unsigned *back)
{
    while (++*back <= MIN(index, LOOK_BACK)) {
        if (lists[index - *back]->form == LIST_QUEUE && !lists[index - *back]->placed.read_twice)
            return lists[index - *back];
    }
    return NULL;
}

const list *full_list_before(list *const *lists, unsigned index)
{
    unsigned back = 0;

    for (const list *other; (other = queue_before(lists, index, &back));) {
        if (!in_one_round(other->time, lists[index]->time))
            break;
        if (other->data != lists[index]->data)
            return has_no_room_for(other, lists[index]->records[0].further) &&
                           !lists_share_a_vessel(other, lists[index])
                       ? other
                       : NULL;
    }
    return NULL;
}

/* "No vessels" has the time of its sending. */
static bool is_later_state(const list *other, const list *heard)
{
    return heard->empty ? other->empty && other->records[0].stamp > heard->records[0].stamp &&
                              heard->records[0].stamp >= heard->time - LATE_LIMIT
                        : lists_share_a_vessel(other, heard);
}

/* A list can come back when a vessel leaves it, but not with one waiting that has entered. */
static bool shows_entry_since(const list *other, const list *heard)
{
    for (int i = 0; i < heard->count; i++) {
        const list_record *waits = &heard->records[i];
        for (int k = 0; waits->kind == AIS_WM_VESSEL && !waits->entered && k < other->count; k++) {
            if (other->records[k].mmsi == waits->mmsi && other->records[k].entered)
                return true;
        }
    }
    return false;
}

static forerunners look_back(const rounds *state, list *const *lists, unsigned index)
{
    const list *heard = lists[index];
    forerunners found = {0};
    bool superseded = false;
    int64_t period = state->usual ? state->usual : state->now.start - state->before.start;
    unsigned back = 0;

    for (const list *other; (other = queue_before(lists, index, &back));) {
        bool recent = ABS(heard->time - other->time) <= LATE_LIMIT;
        bool in_round = other->placed.round_start == state->now.start;
        found.last = found.last ? found.last : other;
        if (!found.same_receiver && other->receiver == heard->receiver &&
            (!in_round || heard->time - state->now.end > ROUND_GAP))
            found.same_receiver = other;
        if (other->data == heard->data && in_round)
            found.copies +=
                other->receiver == heard->receiver && other->station == heard->station ? -1 : 1;
        if (other->data == heard->data && recent && !found.same_data) {
            found.same_data = other;
            found.overtaken =
                !in_round &&
                (superseded || (other != found.last && other->receiver != heard->receiver &&
                                !is_on_beat(heard->time, other->time, period)));
        } else if (other->data != heard->data && recent && !found.same_data) {
            bool shares = is_later_state(other, heard);
            superseded |= shares;
            found.goes_back |= shares && other->receiver == heard->receiver &&
                               (heard->empty || shows_entry_since(other, heard));
            found.is_version |= shares && in_round;
            found.relists |=
                shares && in_round && !heard->empty && other->receiver == heard->receiver;
            found.meets_part |= !shares && in_round && !has_no_room_for(other, 1) &&
                                scopes_meet(scope_by_habit(state, other), heard->holds);
        }
        if (found.same_receiver && !in_round && (found.same_data || !recent))
            break;
    }
    return found;
}

/* ---- Habits ---- */

static void learn_mixing(rounds *state, const list *heard)
{
    scope holds = heard->holds;

    state->chambers |= holds.chambers;
    if (has_several(state->chambers >> 1) || state->chambers == 1)
        show_habit(state, USES_CHAMBERS);
    for (int i = 0; i < heard->count; i++) {
        if (heard->records[i].entered && heard->records[i].further > 0)
            show_habit(state, KEEPS_FURTHER_LOCKAGES);
    }
    if (has_several(holds.directions))
        show_habit(state, MIXES_DIRECTIONS);
    if (has_several(holds.statuses))
        show_habit(state, MIXES_STATUSES);
    /* Chamber 0 is "not applicable", which counts as a second where there is only one. */
    if (has_several(holds.chambers >> 1) ||
        (has_several(holds.chambers) && !has_several(state->chambers >> 1)))
        show_habit(state, MIXES_CHAMBERS);
}

bool lists_all_together(const rounds *state)
{
    return has_habit(state, MIXES_STATUSES) &&
           (has_habit(state, MIXES_CHAMBERS) ||
            !(has_habit(state, SPLITS) || has_habit(state, USES_CHAMBERS)));
}

scope scope_by_habit(const rounds *state, const list *heard)
{
    /* "No vessels" does not say of which list, so it counts only where there is one. */
    if (heard->empty) {
        bool alone = (has_habit(state, MIXES_DIRECTIONS) && lists_all_together(state)) ||
                     (!has_habit(state, SPLITS) && state->now.serial > 1);
        return alone ? (scope){3, 0xFF, 3} : (scope){0};
    }
    return (scope){has_habit(state, MIXES_DIRECTIONS) ? 3 : heard->holds.directions,
                   has_habit(state, MIXES_CHAMBERS) ? 0xFF : heard->holds.chambers,
                   has_habit(state, MIXES_STATUSES) ? 3 : heard->holds.statuses};
}

/* A late receiver's list may fall into the round, and is no part of it. If that receiver has no
 * name, a lock is taken to have begun splitting its list only once no lag could explain it. */
static bool may_be_late(rounds *state, const list *heard, const forerunners *before)
{
    if (before->is_version)
        return true;
    if (!state->before.has_other_list && !state->now.has_other_list)
        state->parted_since = state->now.start;
    state->now.has_other_list = true;
    if (has_habit(state, HEARD_LATE_UNNAMED))
        return !has_habit(state, SPLITS) && state->now.start - state->parted_since <= LATE_LIMIT;
    return has_habit(state, HEARD_LATE) && heard->receiver != state->now.receiver;
}

static void learn_parts(rounds *state, const list *heard, const forerunners *before)
{
    if (heard->placed.continues)
        show_habit(state, CONTINUES);
    if (heard->placed.duplicate || heard->placed.continues ||
        (!heard->placed.opens_round && may_be_late(state, heard, before)))
        return;
    if (++state->now.parts >= state->most_parts ||
        state->now.serial - state->most_parts_in > HABIT_ROUNDS) {
        state->most_parts = state->now.parts;
        state->most_parts_in = state->now.serial;
    }
    if (state->now.parts == 1)
        return;
    show_habit(state, SPLITS);
    if (heard->empty || before->last->empty)
        show_habit(state, SENDS_EMPTY_PARTS);
    else if (before->meets_part && !heard->full)
        show_habit(state, SPLITS_OTHERWISE);
}

/* A vessel that is left out of a round, and still comes again as soon as any does, is in a list
 * that alternates with others. If it comes later, its list was lost. */
void rounds_relist(rounds *state, int64_t time, bool was_missed)
{
    int64_t gap = state->now.start - time;

    if (gap <= ROUND_GAP)
        return;
    if (!state->cycle || gap < state->cycle - ROUND_GAP ||
        state->now.serial - state->cycle_in > HABIT_ROUNDS) {
        state->cycle = gap;
        state->shown_in[ALTERNATES] = 0;
    }
    /* One list that comes both promptly and late only looks like two. */
    if (has_habit(state, HEARD_LATE_UNNAMED) && has_habit(state, MIXES_DIRECTIONS) &&
        lists_all_together(state)) {
        state->shown_in[ALTERNATES] = 0;
    } else if (gap <= state->cycle + ROUND_GAP) {
        state->cycle_in = state->now.serial;
        if (was_missed || (has_habit(state, ALTERNATES) && time < state->before.start))
            show_habit(state, ALTERNATES);
    } else if (was_missed) {
        show_habit(state, LOSES);
    }
}

/* One alone may be a correction. */
void rounds_restamp(rounds *state)
{
    if (state->restamp_in && state->now.serial - state->restamp_in <= 2)
        show_habit(state, RESTAMPS);
    state->restamp_in = state->now.serial;
}

/* ---- The usual interval ---- */

static int64_t median_gap(const rounds *state)
{
    int32_t sorted[USUAL_GAPS] = {0};

    for (unsigned i = 0; i < state->gap_count; i++) {
        unsigned k = i;
        for (; k > 0 && sorted[k - 1] > state->gaps[i]; k--)
            sorted[k] = sorted[k - 1];
        sorted[k] = state->gaps[i];
    }
    return sorted[(state->gap_count - 1) / 2] * AIS_SECOND;
}

/* The gap is one receiver's, since a late one would otherwise halve it. */
static void learn_interval(rounds *state, int64_t gap)
{
    int64_t usual = state->usual;

    if (gap <= ROUND_GAP || gap > 24 * HOUR)
        return;
    if (ABS(gap - 2 * usual) <= usual / 10 || ABS(gap - 3 * usual) <= usual / 10)
        show_habit(state, LOSES);
    memmove(state->gaps + 1, state->gaps, sizeof state->gaps - sizeof state->gaps[0]);
    state->gaps[0] = (int32_t)(gap / AIS_SECOND);
    state->gap_count = (uint8_t)MIN(state->gap_count + 1, USUAL_GAPS);
    if (state->gap_count >= 3 && state->gaps[0] * AIS_SECOND != usual)
        state->usual = median_gap(state);
}

bool is_on_beat(int64_t time, int64_t start, int64_t period)
{
    return period > ROUND_GAP && time - start > ROUND_GAP &&
           (time - start + ROUND_GAP / 2) % period <= ROUND_GAP;
}

/* ---- Rounds ---- */

void rounds_restart(rounds *state, bool keep_habits)
{
    if (keep_habits)
        state->now = (lock_round){.serial = state->now.serial};
    else
        *state = (rounds){0};
}

static bool opens_round(const rounds *state, const list *heard, const forerunners *before)
{
    if (!before->last || !heard->timed || !in_one_round(state->now.end, heard->time))
        return true;
    /* A lock that sends more often than that begins again with vessels that it has listed. */
    if (heard->placed.duplicate || (heard->empty && !has_habit(state, SPLITS)))
        return heard->time - state->now.start > ROUND_GAP;
    /* So does a late receiver that has no name, in the middle of the round. */
    return before->relists && !has_habit(state, HEARD_LATE_UNNAMED);
}

static void open_round(rounds *state, const list *heard, const list *same_receiver)
{
    /* The input may begin in the middle of a round. */
    if (state->now.serial > 1 && has_habit(state, SENDS_EMPTY_PARTS) &&
        state->now.parts < state->most_parts)
        show_habit(state, LOSES);
    state->before = state->now;
    state->now = (lock_round){heard->time, heard->time, state->before.serial + 1,
                              .receiver = heard->receiver};
    if (same_receiver && heard->timed)
        learn_interval(state, heard->time - same_receiver->placed.round_start);
}

bool rounds_hear(rounds *state, list *const *lists, unsigned index)
{
    list *heard = lists[index];
    forerunners before = look_back(state, lists, index);
    const list *same = before.same_data;
    const list *full = full_list_before(lists, index);
    int64_t lag = state->now.start - heard->time;

    heard->placed.round_start = heard->time;
    heard->placed.opens_round = heard->placed.continues = false;
    /* Two empty lists, such as one for each direction, can be the same to the bit. */
    heard->placed.duplicate =
        heard->empty ? before.copies > 0 : same && same->placed.round_start == state->now.start;
    heard->placed.read_twice =
        same && same->time == heard->time && same->receiver == heard->receiver;
    if (heard->placed.read_twice || (state->now.serial && lag > ROUND_GAP && lag <= LATE_LIMIT))
        return false;
    heard->placed.opens_round = opens_round(state, heard, &before);
    if (heard->placed.opens_round) {
        heard->placed.duplicate = false;
        open_round(state, heard, before.same_receiver);
    }
    if (before.overtaken && heard->timed)
        show_habit(state, HEARD_LATE);
    if (before.goes_back && before.same_data && heard->timed)
        show_habit(state, HEARD_LATE_UNNAMED);
    learn_mixing(state, heard);
    heard->placed.round_start = state->now.start;
    heard->placed.continues = full && (!heard->placed.opens_round || !heard->timed) &&
                              scopes_meet(scope_by_habit(state, full), heard->holds);
    learn_parts(state, heard, &before);
    state->now.end = MAX(state->now.end, heard->time);
    state->now.has_full |= heard->full;
    return true;
}
