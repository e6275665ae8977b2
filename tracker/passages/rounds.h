/* Rounds: a feature's queues as they come, and what they show of its habits. The specification
 * leaves open how a queue is spread over messages, so nothing is assumed that has not been seen.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ROUNDS_H
#define AISWM_ROUNDS_H

#include "tracker/events/feature.h"

#define MAX_RECEIVERS 16
#define KNOWN_LISTS 32
#define KNOWN_GAPS 15
#define KNOWN_ROUNDS 64

/* A bit for each value. */
typedef struct {
    uint8_t directions, chambers, statuses;
} list_values;

/* One broadcast queue. A cell is a direction, a chamber and a status: a bit of 32. */
typedef struct {
    int64_t time;
    uint64_t turn, data, receiver_key;
    int64_t newest_stamp, newest_boat_entry; /* or AIS_NO_TIME */
    list_values values;
    int type, records;
    bool timed, full, empty;
    bool relists;  /* it has a vessel that its receiver has listed in this round already */
    bool has_head; /* it has a vessel from the front of the queue, so it continues no other */

    /* rounds_hear sets the rest. */
    unsigned receiver;
    uint32_t cells; /* whose vessels it would hold */
    bool behind;    /* it is from before the current round */
    bool opens_round, continues, duplicate;
    uint64_t data_since; /* the turn in which its records were first heard */
    bool rerun;          /* they have been heard before, and others since */
} queue_part;

/* A time in which the feature was heard with no pause. */
typedef struct {
    int64_t start, end;
    int64_t whole[2];     /* the starts of its first rounds that had room for all, or AIS_NO_TIME */
    GPtrArray *set_aside; /* the sightings that were watched at its end, or NULL */
} stretch;

typedef struct {
    uint32_t serial;
    int64_t start, end;
    int64_t interval; /* since the one before, or -1 */
    bool after_silence;
    bool has_full;
    uint8_t parts;
    uint32_t cells;
} round_state;

struct rounds {
    round_state now, closed;
    queue_part last;

    /* Habits. */
    list_values seen;
    uint8_t mixes[AIS_WM_AWAITING_LOCKAGE + 1]; /* by type: what one message has been seen to mix */
    bool splits, sends_empty_parts;
    bool loses;              /* messages go missing */
    bool replays;            /* old lists come again, from what looks like the same receiver */
    uint32_t puzzling_until; /* a round: it splits lists by something other than the cells */
    uint8_t parts[KNOWN_ROUNDS];
    int32_t gaps[KNOWN_GAPS]; /* in seconds */
    unsigned gap_count;

    struct {
        uint64_t key;
        int64_t heard, round_start, boat_entry;
    } receivers[MAX_RECEIVERS];
    unsigned receiver_count;

    struct {
        uint64_t data, first_turn, last_turn;
        uint32_t cells, round;
        unsigned receiver;
    } lists[KNOWN_LISTS];

    GPtrArray *stretches; /* by start */
    unsigned current;
};

rounds *rounds_new(void);
void rounds_free(rounds *state);

queue_part list_of(const hearing *heard, uint64_t turn, bool timed);
void rounds_hear(feature *at, queue_part *heard);

/* Whether the time is a few whole intervals after the feature's last round. */
bool round_is_due(const feature *at, int64_t time);

uint32_t cells_of(list_values values);

/* The cells in which a vessel that was last listed so could be listed next. */
uint32_t cells_for(const rounds *state, const sighting *seen);

/* Whether the feature's lists are known to hold a waiting vessel whatever becomes of it. */
bool lists_all_together(const rounds *state, int type);

bool mixes_chambers(const rounds *state, int type);
bool mixes_statuses(const rounds *state, int type);
unsigned usual_parts(const rounds *state);

/* Whether the list was surely sent after the first that held the sighting. */
bool is_newer(const rounds *state, const queue_part *heard, const sighting *seen);

/* Whether a later time than the current round's has been read already. */
bool is_rereading(const feature *at);

/* The stretch that was read earlier and begins soon after the current one, or NULL. */
const stretch *stretch_ahead(const feature *at);

#endif
