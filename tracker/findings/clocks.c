/* ais.wm.clock_offset. An old stamp says nothing of the clock, since a tow can wait for days; only
 * one that was made since the last round does.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "clocks.h"

#include "tracker/events/event.h"

#define STAMPS_RUNNING 3
#define MOST_HOURS 14 /* more is no time zone, but old traffic that is played again */
#define MAX_REMEMBERED 64

/* Across a longer gap, too many stamps would seem to be whole hours old. */
#define LONGEST_GAP (20 * MINUTE)

typedef struct {
    int64_t stamp, heard;
    uint32_t waiting; /* its MMSI, if it is that of a vessel that waits */
} known_stamp;

typedef struct {
    GArray *known; /* of known_stamp: those that were heard last */
    int64_t round, round_before;
    bool full, full_before; /* some list of that round had no room */
    bool counted;           /* this round has given its fresh stamp */
    int hours, running;     /* of the latest fresh stamps that agree; -1 hours until there is one */
    unsigned fresh;
    int *offset; /* what notes point to; each new `hours` has its own */
    int own_offset;
} feature_clock;

static void free_clock(void *data)
{
    g_array_unref(((feature_clock *)data)->known);
    g_free(data);
}

void clocks_init(clock_book *book, breach_book *breaches)
{
    *book = (clock_book){breaches, g_hash_table_new_full(NULL, NULL, NULL, free_clock), false};
}

void clocks_clear(clock_book *book)
{
    g_hash_table_destroy(book->by_feature);
}

static feature_clock *find(const clock_book *book, const feature *at)
{
    return g_hash_table_lookup(book->by_feature, GUINT_TO_POINTER(at->serial));
}

void clocks_merge(clock_book *book, const feature *merged, const feature *into)
{
    feature_clock *from = find(book, merged);
    const feature_clock *own = find(book, into);

    if (from && (!own || own->fresh < from->fresh)) {
        g_hash_table_steal(book->by_feature, GUINT_TO_POINTER(merged->serial));
        g_hash_table_insert(book->by_feature, GUINT_TO_POINTER(into->serial), from);
    }
    g_hash_table_remove(book->by_feature, GUINT_TO_POINTER(merged->serial));
}

int clock_offset_of(const clock_book *book, const feature *at)
{
    const feature_clock *state = find(book, at);

    return state ? *state->offset : 0;
}

static void begin_offset(const clock_book *book, feature_clock *state)
{
    store *notes = book->breaches->notes;

    state->offset = notes->keeps ? store_take(notes, sizeof(int)) : &state->own_offset;
    *state->offset = 0;
}

static feature_clock *clock_of(clock_book *book, const feature *at)
{
    feature_clock *state = find(book, at);

    if (!state) {
        state = g_new0(feature_clock, 1);
        state->known = g_array_new(FALSE, FALSE, sizeof(known_stamp));
        state->hours = -1;
        begin_offset(book, state);
        g_hash_table_insert(book->by_feature, GUINT_TO_POINTER(at->serial), state);
    }
    return state;
}

static void begin_round(feature_clock *state, int64_t now)
{
    state->round_before = state->round;
    state->full_before = state->full;
    state->round = now;
    state->full = state->counted = false;
}

static bool follows_round(const feature_clock *state)
{
    int64_t gap = state->round - state->round_before;

    return gap > 0 && gap <= LONGEST_GAP;
}

/* A stamp is fresh if it is an empty queue's, or is new since a round that had room for it or in
 * which its vessel was still waiting. */
static bool is_fresh(const feature_clock *state, const ais_wm_vessel *vessel, int64_t stamp)
{
    bool has_entered = false;

    for (unsigned i = 0; i < state->known->len; i++) {
        const known_stamp *old = &g_array_index(state->known, known_stamp, i);
        if (old->stamp == stamp)
            return false;
        has_entered |= old->waiting == vessel->mmsi && old->heard >= state->round_before &&
                       vessel->status == AIS_WM_IN_LOCK;
    }
    return vessel->kind == AIS_WM_NO_VESSELS ||
           (follows_round(state) && (!state->full_before || has_entered));
}

static void remember(feature_clock *state, const ais_wm_vessel *vessel, int64_t stamp)
{
    bool waits = vessel->kind == AIS_WM_VESSEL && vessel->status == AIS_WM_CHECKED_IN;
    known_stamp own = {stamp, state->round, waits ? vessel->mmsi : 0};
    known_stamp *oldest = NULL;

    for (unsigned i = 0; i < state->known->len; i++) {
        known_stamp *old = &g_array_index(state->known, known_stamp, i);
        if (old->stamp == stamp && old->waiting == own.waiting) {
            old->heard = own.heard;
            return;
        }
        oldest = oldest && oldest->heard <= old->heard ? oldest : old;
    }
    if (oldest && (state->known->len == MAX_REMEMBERED || own.heard - oldest->heard > LONG_GAP))
        *oldest = own;
    else
        g_array_append_val(state->known, own);
}

/* Or AIS_NO_TIME. */
static int64_t newest_fresh_stamp(feature_clock *state, const ais_wm *wm, int64_t now)
{
    int64_t newest = AIS_NO_TIME;

    for (int i = 0; i < wm->record_count; i++) {
        const ais_wm_vessel *vessel = &wm->vessels[i];
        int64_t stamp = stamp_of(vessel, now);
        if (stamp == AIS_NO_TIME || stamp > now + CLOCK_TOLERANCE ||
            !(makes_passage(vessel->kind) || vessel->kind == AIS_WM_NO_VESSELS))
            continue;
        if (is_fresh(state, vessel, stamp))
            newest = MAX(newest, stamp);
        remember(state, vessel, stamp);
    }
    return newest;
}

/* The whole hours that would put the stamp between the last round and now; or -1. */
static int hours_behind(const feature_clock *state, int64_t stamp, int64_t now)
{
    int64_t hours = (now + CLOCK_TOLERANCE - stamp) / HOUR;
    int64_t earliest = (follows_round(state) ? state->round_before : now) - CLOCK_TOLERANCE;

    return hours <= MOST_HOURS && stamp + hours * HOUR >= earliest ? (int)hours : -1;
}

/* Three fresh stamps running lie the same whole hours before their reception. */
static void rule_of_clock(clock_book *book, feature_clock *state, int hours,
                          const message_mark *here)
{
    char text[BREACH_TEXT_SIZE];

    book->checked |= ++state->fresh >= STAMPS_RUNNING;
    if (hours >= 0 && state->hours >= 0 && hours != state->hours)
        begin_offset(book, state);
    state->running = hours < 0 ? 0 : hours == state->hours ? state->running + 1 : 1;
    state->hours = hours < 0 ? state->hours : hours;
    if (hours <= 0 || state->running < STAMPS_RUNNING)
        return;
    *state->offset = hours;
    g_snprintf(text, sizeof text,
               "The last %d new time stamps lie %d hour%s before their reception, as local time "
               "would; allowed: UTC",
               state->running, hours, hours == 1 ? "" : "s");
    breach_raise(book->breaches, FINDING_CLOCK_OFFSET, here, text);
}

static void hear_queue(clock_book *book, feature_clock *state, const hearing *heard,
                       const message_mark *here)
{
    int64_t now = moment_time(heard->when);

    /* A late receiver tells nothing new. */
    if (now < state->round && state->round - now <= LATE_LIMIT)
        return;
    if (ABS(now - state->round) > ROUND_GAP)
        begin_round(state, now);
    state->full |= heard->wm->record_count >= AIS_WM_MAX_RECORDS;

    int64_t stamp = newest_fresh_stamp(state, heard->wm, now);
    /* One a round: vessels that come together, or out of a lost list, are one piece of evidence. */
    if (stamp != AIS_NO_TIME && !state->counted) {
        state->counted = true;
        rule_of_clock(book, state, hours_behind(state, stamp, now), here);
    }
}

void clocks_hear(clock_book *book, const hearing *heard, const message_mark *here,
                 message_note *note)
{
    feature_clock *state = clock_of(book, mark_feature(here));

    if (is_public_queue(heard) && note->timed && !note->copy_of)
        hear_queue(book, state, heard, here);
    note->clock_offset = state->offset;
}
