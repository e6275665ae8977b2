/* Rounds, and a feature's habits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rounds.h"

#include "sighting.h"

enum {
    MIXES_DIRECTIONS = 1,
    MIXES_STATUSES = 2,
    MIXES_CHAMBERS = 4,
    MIXES_NO_CHAMBER = 8 /* chamber 0, "not applicable", with another */
};

#define ALL_CELLS UINT32_MAX
#define PUZZLING_ROUNDS 20
#define RECENT_ROUNDS 8

static void free_stretch(void *data)
{
    stretch *span = data;

    if (span->set_aside)
        g_ptr_array_unref(span->set_aside);
    g_free(span);
}

rounds *rounds_new(void)
{
    rounds *state = g_new0(rounds, 1);

    state->stretches = g_ptr_array_new_with_free_func(free_stretch);
    return state;
}

void rounds_free(rounds *state)
{
    g_ptr_array_unref(state->stretches);
    g_free(state);
}

/* ---- Cells ---- */

static bool has_several(unsigned bits)
{
    return (bits & (bits - 1)) != 0;
}

uint32_t cells_of(list_values values)
{
    uint32_t one_way = (values.statuses & 1 ? values.chambers : 0U) |
                       (values.statuses & 2 ? (unsigned)values.chambers << 8 : 0U);

    return (values.directions & 1 ? one_way : 0U) | (values.directions & 2 ? one_way << 16 : 0U);
}

bool mixes_chambers(const rounds *state, int type)
{
    return (state->mixes[type] & MIXES_CHAMBERS) ||
           ((state->mixes[type] & MIXES_NO_CHAMBER) && !has_several(state->seen.chambers >> 1));
}

bool mixes_statuses(const rounds *state, int type)
{
    return state->mixes[type] & MIXES_STATUSES;
}

bool lists_all_together(const rounds *state, int type)
{
    return mixes_statuses(state, type) &&
           (mixes_chambers(state, type) ||
            (!state->splits && !has_several(state->seen.chambers) && state->seen.chambers != 1));
}

uint32_t cells_for(const rounds *state, const sighting *seen)
{
    list_values values = {(uint8_t)(1 << seen->direction), (uint8_t)(1 << seen->chamber),
                          1 << AIS_WM_IN_LOCK};

    if (!seen->entered)
        values = (list_values){values.directions, values.chambers | state->seen.chambers, 3};
    return cells_of(values);
}

static uint32_t learn_cells(rounds *state, const queue_part *heard)
{
    list_values values = heard->values;
    uint8_t *mixes = &state->mixes[heard->type];

    /* "No vessels" does not say of which list, so it counts only where there is one. */
    if (heard->empty) {
        bool mixes_all = (*mixes & MIXES_DIRECTIONS) && lists_all_together(state, heard->type);
        return mixes_all || (!state->splits && state->now.serial > 0) ? ALL_CELLS : 0;
    }
    state->seen.chambers |= values.chambers;
    *mixes |= (has_several(values.directions) ? MIXES_DIRECTIONS : 0) |
              (has_several(values.statuses) ? MIXES_STATUSES : 0) |
              (has_several(values.chambers >> 1) ? MIXES_CHAMBERS
               : has_several(values.chambers)    ? MIXES_NO_CHAMBER
                                                 : 0);
    return cells_of((list_values){*mixes & MIXES_DIRECTIONS ? 3 : values.directions,
                                  mixes_chambers(state, heard->type) ? 0xFF : values.chambers,
                                  *mixes & MIXES_STATUSES ? 3 : values.statuses});
}

queue_part list_of(const hearing *heard, uint64_t turn, bool timed)
{
    const ais_wm *wm = heard->wm;
    ais_span source = heard->delivery->origin.source;
    queue_part made = {.time = moment_time(heard->when),
                       .turn = turn,
                       .data = ais_hash_bytes((uint64_t)wm->type, wm->vessels,
                                              (size_t)wm->record_count * sizeof wm->vessels[0]),
                       .receiver_key = ais_hash_bytes(heard->flow, source.text, source.length),
                       .newest_stamp = AIS_NO_TIME,
                       .newest_boat_entry = AIS_NO_TIME,
                       .type = wm->type,
                       .records = wm->record_count,
                       .timed = timed,
                       .full = wm->record_count >= AIS_WM_MAX_RECORDS || wm->bad_length,
                       .empty = wm->vessel_count == 0};

    for (int i = 0; i < wm->record_count; i++) {
        const ais_wm_vessel *vessel = &wm->vessels[i];
        /* A further lockage stands with its vessel, in whatever list that is. */
        if (vessel->kind == AIS_WM_NO_VESSELS || vessel->kind == AIS_WM_FURTHER_LOCKAGE)
            continue;
        made.values.directions |= (uint8_t)(1 << vessel->direction);
        made.values.chambers |= (uint8_t)(1 << vessel->chamber);
        made.values.statuses |= vessel->status == AIS_WM_IN_LOCK ? 1 : 2;
    }
    return made;
}

/* ---- Receivers, and lists that come again ---- */

/* A receiver whose clock goes back is a second log, and starts afresh. */
static unsigned receiver_for(rounds *state, const queue_part *heard)
{
    for (unsigned i = 0; i < MIN(state->receiver_count, MAX_RECEIVERS); i++) {
        if (state->receivers[i].key != heard->receiver_key)
            continue;
        if (heard->time >= state->receivers[i].heard - LATE_LIMIT) {
            state->receivers[i].heard = heard->time;
            return i;
        }
        state->receivers[i].key = 0;
    }

    unsigned slot = state->receiver_count++ % MAX_RECEIVERS;
    state->receivers[slot].key = heard->receiver_key;
    state->receivers[slot].heard = heard->time;
    state->receivers[slot].round_start = state->receivers[slot].boat_entry = AIS_NO_TIME;
    return slot;
}

/* Returns the list's slot, which is the oldest if it is new. */
static unsigned recall_list(const rounds *state, queue_part *heard)
{
    unsigned slot = 0;

    for (unsigned i = 0; i < KNOWN_LISTS && !heard->data_since; i++) {
        if (state->lists[i].data == heard->data)
            heard->data_since = state->lists[i].first_turn;
        if (heard->data_since || state->lists[i].last_turn < state->lists[slot].last_turn)
            slot = i;
    }
    for (unsigned i = 0; i < KNOWN_LISTS && heard->data_since; i++)
        heard->rerun |= state->lists[i].last_turn > state->lists[slot].last_turn &&
                        (state->lists[i].cells & state->lists[slot].cells) != 0;
    /* Two empty lists, such as one for each direction, can be the same to the bit. */
    heard->duplicate = heard->data_since && state->lists[slot].round == state->now.serial &&
                       !(heard->empty && state->lists[slot].receiver == heard->receiver);
    if (!heard->data_since)
        heard->data_since = heard->turn;
    return slot;
}

/* "No vessels" as of a few minutes ago, heard before, and since then overtaken by a later round. */
static bool is_replayed(const rounds *state, const queue_part *heard, unsigned slot)
{
    return heard->empty && heard->timed && heard->data_since < heard->turn &&
           state->lists[slot].receiver == heard->receiver &&
           state->lists[slot].round < state->now.serial &&
           heard->time - state->now.end > ROUND_GAP &&
           heard->newest_stamp >= heard->time - LATE_LIMIT &&
           heard->newest_stamp < state->last.newest_stamp && state->last.empty;
}

static void remember_list(rounds *state, const queue_part *heard, unsigned slot)
{
    if (!heard->duplicate)
        state->lists[slot].receiver = heard->receiver;
    state->lists[slot].data = heard->data;
    state->lists[slot].first_turn = heard->data_since;
    state->lists[slot].last_turn = heard->turn;
    state->lists[slot].cells = heard->empty && !state->splits ? ALL_CELLS : heard->cells;
    state->lists[slot].round = state->now.serial;
}

bool is_newer(const rounds *state, const queue_part *heard, const sighting *seen)
{
    bool recent = heard->timed && heard->time - seen->first_heard <= LATE_LIMIT;
    bool older_data = heard->data_since < seen->first_turn;

    if (heard->time < seen->first_heard)
        return false;
    if (heard->timed && heard->newest_stamp >= seen->first_heard)
        return true;
    /* "No vessels" has the time of its sending, unless that is the time since which it holds. */
    if (heard->empty && heard->timed && heard->newest_stamp >= heard->time - LATE_LIMIT &&
        heard->newest_stamp < MIN(seen->stamp, seen->first_heard - MINUTE))
        return false;
    /* Each receiver gives its own lists in order, however late. */
    if (!(seen->receivers >> heard->receiver & 1))
        return !recent && !older_data;
    return !recent || (!state->replays && !(older_data && heard->rerun));
}

/* ---- Stretches: what lets files be read in any order ---- */

static stretch *stretch_at(const rounds *state, unsigned index)
{
    return index < state->stretches->len ? state->stretches->pdata[index] : NULL;
}

static void set_aside(feature *at, stretch *span)
{
    if (span->set_aside)
        return;
    span->set_aside = g_ptr_array_copy(at->watched, NULL, NULL);
    for (unsigned i = 0; i < at->watched->len; i++)
        ((sighting *)at->watched->pdata[i])->holds++;
}

static void take_up(stretch *span)
{
    for (unsigned i = 0; i < span->set_aside->len; i++) {
        sighting *seen = span->set_aside->pdata[i];
        seen->holds--;
        if (seen->passage)
            watch(seen);
    }
    g_clear_pointer(&span->set_aside, g_ptr_array_unref);
}

static void find_stretch(feature *at, int64_t time)
{
    rounds *state = at->rounds;
    unsigned after = 0;

    for (unsigned high = state->stretches->len; after < high;) {
        unsigned middle = (after + high) / 2;
        if (stretch_at(state, middle)->start <= time)
            after = middle + 1;
        else
            high = middle;
    }
    if (after == 0 || time - stretch_at(state, after - 1)->end > feature_pause(at)) {
        stretch begun = {time, time, {AIS_NO_TIME, AIS_NO_TIME}, NULL};
        g_ptr_array_insert(state->stretches, (int)after++, g_memdup2(&begun, sizeof begun));
    }
    state->current = after - 1;
}

/* Returns when the feature was last heard before `time`, or AIS_NO_TIME. */
static int64_t move_to(feature *at, int64_t time)
{
    rounds *state = at->rounds;
    const stretch *next = stretch_at(state, state->current + 1);
    int64_t step = time - state->now.end;
    int64_t before = state->now.serial && step >= 0 ? state->now.end : AIS_NO_TIME;

    if (!state->now.serial || step < 0 || step > feature_pause(at) ||
        (next && next->start <= time)) {
        if (state->now.serial)
            set_aside(at, stretch_at(state, state->current));
        find_stretch(at, time);
        const stretch *found = stretch_at(state, state->current);
        if (found->start == time && state->current > 0)
            found = stretch_at(state, state->current - 1);
        if (found->start < time)
            before = MAX(before, MIN(found->end, time));
    }

    stretch *span = stretch_at(state, state->current);
    if (span->set_aside && time >= span->end - LATE_LIMIT)
        take_up(span);
    return before;
}

bool is_rereading(const feature *at)
{
    const rounds *state = at->rounds;

    return stretch_at(state, state->stretches->len - 1)->end > state->now.end + ROUND_GAP;
}

const stretch *stretch_ahead(const feature *at)
{
    const stretch *next = stretch_at(at->rounds, at->rounds->current + 1);

    return next && next->start - at->rounds->now.end <= LONG_GAP ? next : NULL;
}

static void extend_stretch(const rounds *state, const queue_part *heard)
{
    stretch *span = stretch_at(state, state->current);

    span->end = MAX(span->end, heard->time);
    for (int i = 0; i < 2; i++) {
        if (span->whole[i] == AIS_NO_TIME || span->whole[i] == state->now.start) {
            span->whole[i] = !state->now.has_full || (heard->continues && !heard->full)
                                 ? state->now.start
                                 : AIS_NO_TIME;
            return;
        }
    }
}

/* ---- Rounds ---- */

static int64_t median_gap(const rounds *state)
{
    unsigned count = MIN(state->gap_count, KNOWN_GAPS);
    int32_t sorted[KNOWN_GAPS] = {0};

    for (unsigned i = 0; i < count; i++) {
        unsigned k = i;
        for (; k > 0 && sorted[k - 1] > state->gaps[i]; k--)
            sorted[k] = sorted[k - 1];
        sorted[k] = state->gaps[i];
    }
    return sorted[(count - 1) / 2] * AIS_SECOND;
}

/* By receiver, since a late one would otherwise halve the interval. */
static void learn_interval(feature *at, const queue_part *heard)
{
    rounds *state = at->rounds;
    int64_t *start = &state->receivers[heard->receiver].round_start;
    int64_t gap = *start == AIS_NO_TIME ? 0 : state->now.start - *start;
    int64_t usual = at->usual_interval;

    *start = state->now.start;
    if (gap <= ROUND_GAP || gap > 24 * HOUR)
        return;
    state->loses |= ABS(gap - 2 * usual) <= usual / 10 || ABS(gap - 3 * usual) <= usual / 10;

    int32_t seconds = (int32_t)(gap / AIS_SECOND);
    state->gaps[state->gap_count++ % KNOWN_GAPS] = seconds;
    if (state->gap_count >= 3 && seconds * AIS_SECOND != usual)
        at->usual_interval = median_gap(state);
}

bool round_is_due(const feature *at, int64_t time)
{
    int64_t usual = at->usual_interval;
    int64_t gap = usual ? time - at->rounds->now.start : 0;

    return usual > 2 * ROUND_GAP && gap > ROUND_GAP && gap <= feature_pause(at) + ROUND_GAP &&
           (gap + ROUND_GAP / 2) % usual <= ROUND_GAP;
}

static bool opens_round(const rounds *state, const queue_part *heard)
{
    const round_state *now = &state->now;

    if (!now->serial || !heard->timed || ABS(heard->time - now->end) > ROUND_GAP)
        return true;
    /* A lock that sends more often than that begins again with vessels that it has listed. */
    if (heard->duplicate || (heard->empty && !state->splits))
        return heard->time - now->start > ROUND_GAP;
    return heard->relists;
}

static void open_round(feature *at, const queue_part *heard)
{
    rounds *state = at->rounds;
    int64_t before = move_to(at, heard->time);
    int64_t gap = before == AIS_NO_TIME || !heard->timed ? -1 : heard->time - before;
    bool follows = before == state->now.end;

    /* A file may begin in the middle of a round. */
    state->loses |= follows && state->now.interval >= 0 && state->sends_empty_parts &&
                    state->now.parts < usual_parts(state);
    state->closed = state->now;
    state->parts[state->now.serial % KNOWN_ROUNDS] = state->now.parts;
    state->now =
        (round_state){.serial = state->closed.serial + 1,
                      .start = heard->time,
                      .end = heard->time,
                      .interval = gap >= 0 && follows ? heard->time - state->closed.start : -1,
                      .after_silence = follows && (at->usual_interval
                                                       ? gap > SILENT_INTERVALS * at->usual_interval
                                                       : state->gap_count > 0 && gap > LONG_GAP)};
}

static void learn_parts(rounds *state, const queue_part *heard)
{
    const queue_part *last = &state->last;
    round_state *now = &state->now;
    bool stale =
        heard->rerun || (heard->receiver != last->receiver && heard->data_since < heard->turn);

    if (heard->duplicate || heard->continues)
        return;
    if (now->parts++ > 0 && !stale && !heard->relists) {
        state->splits = true;
        state->sends_empty_parts |= heard->empty || last->empty;
        if (!heard->full && !heard->empty && heard->type == last->type &&
            (heard->cells & now->cells))
            state->puzzling_until = now->serial + PUZZLING_ROUNDS;
    }
    now->cells |= heard->empty ? 0 : heard->cells;
}

unsigned usual_parts(const rounds *state)
{
    unsigned most = 0;

    /* Where parts get lost, many rounds may pass before one is whole. */
    for (unsigned i = 1; i <= (state->loses ? KNOWN_ROUNDS : RECENT_ROUNDS); i++)
        most = MAX(most, state->parts[(state->now.serial - i) % KNOWN_ROUNDS]);
    return most;
}

void rounds_hear(feature *at, queue_part *heard)
{
    rounds *state = at->rounds;

    heard->receiver = receiver_for(state, heard);
    heard->cells = learn_cells(state, heard);

    unsigned slot = recall_list(state, heard);
    state->replays |= is_replayed(state, heard, slot);

    int64_t lag = state->now.start - heard->time;
    heard->behind = state->now.serial && lag > ROUND_GAP && lag <= LATE_LIMIT;
    if (heard->behind)
        return;
    heard->opens_round = opens_round(state, heard);
    if (heard->opens_round) {
        heard->duplicate = false;
        open_round(at, heard);
    }
    heard->continues =
        (!heard->opens_round || !heard->timed) && state->last.full && !heard->empty &&
        !heard->relists &&
        (!heard->has_head || (heard->timed && heard->receiver == state->last.receiver)) &&
        (state->last.cells & heard->cells);
    heard->has_head &= !heard->continues;
    learn_parts(state, heard);
    if (heard->empty && state->splits)
        heard->cells = learn_cells(state, heard);
    learn_interval(at, heard);
    remember_list(state, heard, slot);
    state->now.end = MAX(state->now.end, heard->time);
    state->now.has_full |= heard->full;
    extend_stretch(state, heard);
    if (!heard->duplicate)
        state->last = *heard;
}
