/* Follows a feed, and says what happens. It reads no clock: it is given the time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LOOKOUT_H
#define AISWM_LOOKOUT_H

#include "happening.h"
#include "input/traffic.h"

#define FINDINGS_KEPT 5

typedef struct lookout lookout;

typedef struct {
    period asked;
    int64_t max_interval;                               /* 0 for none */
    void (*tell)(void *context, const happening *what); /* may be NULL */
    void *context;
    GHashTable *names; /* the user's, of vessels; or NULL */
} lookout_options;

/* This machine's clocks. For a file, which is read by its own times, both are AIS_NO_TIME. */
typedef struct {
    int64_t real;      /* for a line that has no time */
    int64_t monotonic; /* for how long nothing has come */
} clocks;

lookout *lookout_new(const lookout_options *options, clocks start);
void lookout_free(lookout *on);

/* These take what a traffic_sink is given. */
bool lookout_message(lookout *on, const traffic_place *place, const decoded *item, clocks now);
void lookout_record(lookout *on, const traffic_place *place, const ais_record *record,
                    const ais_delivery *delivery, clocks now);
void lookout_finding(lookout *on, const ais_finding *finding);

/* Nothing has come. */
void lookout_tick(lookout *on, clocks now);

/* The input has ended, at the traffic_result's `latest`. */
void lookout_end(lookout *on, int64_t latest);

/* ---- For the board ---- */

typedef struct {
    const feature *at;
    int64_t station;    /* that sent its last queue, or -1 */
    int64_t last_queue; /* or AIS_NO_TIME */
    bool is_full;       /* that queue, so more may wait than it lists */
    bool silent;        /* for longer than the maximum interval */
    int64_t silent_since;
} watched_feature;

typedef struct {
    int64_t now; /* on the feed's clock */
    bool timed;  /* that clock runs, so that waits and silences can be measured */
    uint64_t messages;
    tracker *state;
    GHashTable *features; /* from a serial to a watched_feature */
    GQueue findings;      /* the latest, oldest first; each a line */
} lookout_view;

const lookout_view *lookout_see(const lookout *on);

#endif
