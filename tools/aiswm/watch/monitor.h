/* Follows a feed, and says what happens. It reads no clock: it is given the time.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MONITOR_H
#define AISWM_MONITOR_H

#include "happening.h"
#include "input/traffic.h"

#define FINDINGS_KEPT 5

typedef struct monitor monitor;

typedef struct {
    period asked;
    int64_t max_interval;                               /* 0 for none */
    void (*tell)(void *context, const happening *what); /* may be NULL */
    void *context;
    GHashTable *names; /* the user's, of vessels; or NULL */
} monitor_options;

/* This machine's clocks. For a file, which is read by its own times, both are AIS_NO_TIME. */
typedef struct {
    int64_t real;      /* for a line that has no time */
    int64_t monotonic; /* for how long nothing has come */
} clocks;

monitor *monitor_new(const monitor_options *options, clocks start);
void monitor_free(monitor *on);

/* These take what a traffic_sink is given. */
bool monitor_message(monitor *on, const traffic_place *place, const decoded *item, clocks now);
void monitor_record(monitor *on, const traffic_place *place, const ais_record *record,
                    const ais_delivery *delivery, clocks now);
void monitor_finding(monitor *on, const ais_finding *finding);

/* Nothing has come. */
void monitor_tick(monitor *on, clocks now);

/* The input has ended, at the traffic_result's `latest`. */
void monitor_end(monitor *on, int64_t latest);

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
} monitor_view;

const monitor_view *monitor_see(const monitor *on);

#endif
