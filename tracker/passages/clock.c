/* An old stamp says nothing of the clock, since a tow can wait for days. Only one that was made
 * since the last round does.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "clock.h"

#include "steps.h"

#define MOST_HOURS 14 /* more is no time zone, but old traffic that is played again */
#define NO_HOURS INT_MIN

/* A check-in may be corrected to this long after its vessel was first heard waiting. */
#define CORRECTION_LIMIT (15 * MINUTE)

typedef struct {
    int64_t first, last; /* rounds that showed it */
    int hours;
} offset;

static offset *offset_at(const lock_clock *clock, unsigned index)
{
    return &g_array_index(clock->offsets, offset, index);
}

/* Across a longer gap, too many stamps would seem to be whole hours old. */
static bool follows_round(const rounds *state)
{
    int64_t gap = state->now.start - state->before.start;

    return gap > 0 && gap <= SHORT_GAP;
}

/* No other vessel has it, and the round before had room for it or listed its vessel as waiting. */
static bool is_new_stamp(const rounds *state, const GPtrArray *open, const list_record *record)
{
    bool has_entered = false;

    for (unsigned i = 0; i < open->len; i++) {
        const listing *old = &((const step *)open->pdata[i])->listing;
        if (old->stamp == record->stamp)
            return false;
        has_entered |= old->kind == AIS_WM_VESSEL && old->mmsi == record->mmsi && !old->entered &&
                       record->entered && old->last_heard >= state->before.start;
    }
    return follows_round(state) && (!state->before.has_full || has_entered);
}

/* An empty queue has the time of its sending, or else each of a feature's lists keeps the time that
 * it emptied. A late receiver repeats the last few. */
static bool is_new_empty_stamp(lock_clock *clock, int64_t stamp)
{
    int64_t *known = clock->empty_stamps;
    size_t place = 0;

    while (place < EMPTY_STAMPS - 1 && known[place] != stamp)
        place++;

    bool is_new = known[place] != stamp && (stamp > known[0] || stamp < known[0] - LATE_LIMIT);
    /* The first is the latest that was new. Of the others, the one heard longest ago gives way. */
    size_t to = is_new ? 0 : MIN(place, 1);
    memmove(known + to + 1, known + to, (place - to) * sizeof *known);
    known[to] = stamp;
    return is_new;
}

/* Or AIS_NO_TIME. */
static int64_t newest_new_stamp(lock_clock *clock, const rounds *state, const GPtrArray *open,
                                const list *heard, const bool *is_new)
{
    int64_t newest = AIS_NO_TIME;

    for (int i = 0; i < heard->count; i++) {
        const list_record *record = &heard->records[i];
        if (record->stamp == AIS_NO_TIME)
            continue;
        if (record->kind == AIS_WM_NO_VESSELS
                ? is_new_empty_stamp(clock, record->stamp)
                : is_new[i] && makes_passage(record->kind) && is_new_stamp(state, open, record))
            newest = MAX(newest, record->stamp);
    }
    return newest;
}

/* The whole hours that would put the stamp between the last round and now; or NO_HOURS. */
static int hours_behind(const rounds *state, int64_t stamp, int64_t now)
{
    int64_t lag = now + CLOCK_TOLERANCE - stamp;
    int64_t hours = lag / HOUR - (lag % HOUR < 0);
    int64_t earliest = (follows_round(state) ? state->before.start : now) - CLOCK_TOLERANCE;

    return ABS(hours) <= MOST_HOURS && stamp + hours * HOUR >= earliest ? (int)hours : NO_HOURS;
}

/* An operator may date a stamp back, so a greater lag needs several. One shows a lesser lag, or
 * none. True if the offset is new. */
static bool learn_offset(lock_clock *clock, int64_t round)
{
    offset *last = clock->offsets->len ? offset_at(clock, clock->offsets->len - 1) : NULL;
    int hours = clock->hours;

    if (last && hours == last->hours) {
        last->last = MAX(last->last, round);
        return false;
    }
    if ((last && clock->running_since <= last->last) ||
        (clock->running < STAMPS_RUNNING && hours != 0 &&
         !(last && hours > 0 && hours < last->hours)))
        return false;
    g_array_append_val(clock->offsets, ((offset){clock->running_since, round, hours}));
    return true;
}

clock_evidence clock_hear(feature *at, const rounds *state, const GPtrArray *open,
                          const list *heard, const bool *is_new)
{
    if (!at->clock)
        at->clock = g_memdup2(&(lock_clock){.offsets = g_array_new(FALSE, FALSE, sizeof(offset))},
                              sizeof(lock_clock));

    lock_clock *clock = at->clock;
    int64_t stamp = newest_new_stamp(clock, state, open, heard, is_new);
    /* One a round: vessels that come together, or out of a lost list, are one piece of evidence. */
    if (stamp == AIS_NO_TIME || clock->last_round == state->now.serial)
        return CLOCK_NOT_SHOWN;
    clock->last_round = state->now.serial;
    clock->new_stamps++;

    int hours = hours_behind(state, stamp, heard->time);
    if (hours != clock->hours || clock->running == 0) {
        clock->running = 0;
        clock->running_since = state->now.start;
    }
    if (hours == NO_HOURS)
        return CLOCK_SHOWN;
    clock->hours = hours;
    clock->running++;
    return learn_offset(clock, state->now.start) ? CLOCK_NEW_OFFSET : CLOCK_SHOWN;
}

void clock_restart(feature *at, bool keep_offsets)
{
    if (at->clock && keep_offsets)
        *at->clock = (lock_clock){at->clock->new_stamps, .offsets = at->clock->offsets};
    else
        clock_free(at);
}

void clock_free(feature *at)
{
    if (at->clock)
        g_array_unref(at->clock->offsets);
    g_clear_pointer(&at->clock, g_free);
}

int clock_offset_at(const feature *at, int64_t time)
{
    for (unsigned i = at->clock ? at->clock->offsets->len : 0; i-- > 0;) {
        if (i == 0 || offset_at(at->clock, i)->first <= time)
            return offset_at(at->clock, i)->hours;
    }
    return 0;
}

/* A check-in that is first heard after the change may have been behind a full list. */
bool clock_changed_between(const listing *check_in, const listing *entry)
{
    const lock_clock *clock = entry->feature->clock;

    for (unsigned i = clock ? clock->offsets->len : 0; i-- > 1;) {
        const offset *before = offset_at(clock, i - 1);
        const offset *after = offset_at(clock, i);
        if (entry->first_heard > before->last + ROUND_GAP)
            return check_in->first_heard < after->first ||
                   check_in->stamp + after->hours * HOUR < before->last - MINUTE;
    }
    return false;
}

bool is_retyped(const listing *first, const listing *later)
{
    if (!later->timed || first->stamp == AIS_NO_TIME ||
        later->stamp <= first->stamp + CORRECTION_LIMIT)
        return false;
    return later->stamp + clock_offset_at(later->feature, later->first_heard) * HOUR >
           first->first_heard + CORRECTION_LIMIT;
}
