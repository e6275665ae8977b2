/* Some locks stamp an empty queue with the moment that it emptied. So a stamp that stands is a
 * fault only at a feature where, before or after, it has advanced with the clock.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stale.h"

#include "rules.h"

#define STALE_AFTER (30 * MINUTE)
#define ROUNDS_RUNNING 3

/* A stamp has whole minutes, and is sent some seconds later. */
#define STAMP_TOLERANCE (90 * AIS_SECOND)

typedef struct stale_state {
    int64_t round;       /* the time of the feature's latest queue */
    int64_t stamp;       /* of the latest empty queue; AIS_NO_TIME after a round that had none */
    int64_t since;       /* when that stamp was first heard */
    message_mark latest; /* that queue */
    int running;         /* rounds in which the stamp has followed the clock */
    bool round_has_empty, follows_clock, is_told;
    held_breaches standing; /* until it is seen to follow the clock */
} stale_state;

void stale_free(feature_findings *of)
{
    if (of->stale) {
        held_drop(&of->stale->standing);
        mark_clear(&of->stale->latest);
    }
    g_clear_pointer(&of->stale, g_free);
}

/* Once for each stamp. */
static void rule_of_standing(const breach_book *breaches, stale_state *state,
                             const message_mark *here)
{
    char line[BREACH_TEXT_SIZE];
    ais_builder text = AIS_BUILDER(line);

    if (state->is_told || here->time - state->since < STALE_AFTER)
        return;
    state->is_told = period_holds(breaches->asked, here->time);
    ais_put(&text, "The empty queue's time stamp has stood at ");
    ais_put_time(&text, state->stamp);
    ais_put(&text, " for ");
    put_duration(&text, here->time - state->since);
    ais_put(&text, ", though at other times it follows the clock; allowed: under 30 min");
    breach_hold(breaches, &state->standing, FINDING_STALE, here, line);
}

static bool has_advanced_with_clock(const stale_state *state, int64_t stamp, int64_t now)
{
    return state->stamp != AIS_NO_TIME && state->latest.time - state->since <= STAMP_TOLERANCE &&
           ABS((stamp - state->stamp) - (now - state->since)) <= STAMP_TOLERANCE;
}

static void hear_empty_queue(const breach_book *breaches, stale_state *state, int64_t stamp,
                             const message_mark *here)
{
    /* A late receiver repeats the last few. */
    if (state->stamp != AIS_NO_TIME && stamp < state->stamp && stamp >= state->stamp - LATE_LIMIT)
        return;
    if (stamp != state->stamp) {
        state->running = has_advanced_with_clock(state, stamp, here->time)
                             ? state->running + 1
                             : ABS(here->time - stamp) <= STAMP_TOLERANCE;
        state->follows_clock |= state->running >= ROUNDS_RUNNING;
        state->stamp = stamp;
        state->since = here->time;
        state->is_told = false;
    }
    mark_keep(&state->latest, here);
    rule_of_standing(breaches, state, here);
    if (state->follows_clock)
        held_raise(breaches, &state->standing);
}

static void hear_round(stale_state *state, int64_t now, bool is_empty)
{
    if (!in_one_round(state->round, now)) {
        state->stamp = state->round_has_empty ? state->stamp : AIS_NO_TIME;
        state->round_has_empty = false;
    }
    state->round = now;
    state->round_has_empty |= is_empty;
}

void stale_hear(const breach_book *breaches, const hearing *heard, const message_mark *here)
{
    const ais_wm_vessel *record = heard->wm->vessels;
    int64_t stamp = heard->wm->record_count == 1 && record->kind == AIS_WM_NO_VESSELS
                        ? stamp_of(record, here->time)
                        : AIS_NO_TIME;
    feature_findings *of = here->of;

    if (!of->stale && stamp == AIS_NO_TIME)
        return;
    if (!of->stale)
        of->stale = g_memdup2(&(stale_state){.stamp = AIS_NO_TIME}, sizeof(stale_state));
    hear_round(of->stale, here->time, stamp != AIS_NO_TIME);
    if (stamp != AIS_NO_TIME)
        hear_empty_queue(breaches, of->stale, stamp, here);
}

/* Under a new linkage ID, a queue is of no known feature until its name follows. */
void stale_merge(const breach_book *breaches, feature_findings *merged, feature_findings *into)
{
    stale_state *from = merged->stale;

    if (!into->stale)
        into->stale = g_steal_pointer(&merged->stale);
    if (!merged->stale)
        return;
    into->stale->follows_clock |= from->follows_clock;
    held_move(&into->stale->standing, &from->standing);
    if (from->stamp != AIS_NO_TIME && from->latest.time > into->stale->latest.time) {
        hear_round(into->stale, from->latest.time, true);
        hear_empty_queue(breaches, into->stale, from->stamp, &from->latest);
    }
}
