/* What breaks a rule over time? These files only read what the folders before them concluded.
 *
 * A breach of a rule is about one message, and may come to light long after it. So a rule keeps a
 * mark of the message, and raises the breach on that, or holds it until there is evidence enough
 * (breach.h). A breach goes to the message's note where notes are kept, and else to the observer.
 *
 * rules.c has the rules that need only one message and its note. The others each have a file, and
 * keep what they remember of a feature in that feature (feature_findings.h):
 *
 *   clocks.c      the lock's clock          intervals.c   --max-interval and --max-name-interval
 *   positions.c   the vessels' positions    off_air.c     the times that delivery/ reports
 *   stale.c       an empty queue's stamp
 *
 * findings.c takes each message to them. faults.c, above, has each finding's name and advice.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FINDINGS_H
#define AISWM_FINDINGS_H

#include "clocks.h"
#include "intervals.h"
#include "positions.h"

/* As in tracker_options. */
typedef struct {
    int64_t max_interval, max_name_interval;
    bool locks_only;
    period asked;
} findings_options;

typedef struct {
    observer watcher;     /* the tracker tells it what it tells its own observer */
    bool locks_only;      /* it is not told of other messages */
    GHashTable *unlinked; /* by the event's serial: what a name or a text would yet undo */
    breach_book breaches;
    bool clock_checked;
    position_book positions;
    interval_book intervals;
} findings;

/* Breaches go to `watcher`, and to the notes if those are kept. */
findings *findings_new(const findings_options *options, store *notes, const observer *watcher,
                       vessel_book *vessels);
void findings_free(findings *rules);

/* For each message of an event, with a good checksum. `mmsi` is its station's, or -1. */
void findings_hear(findings *rules, const hearing *heard, int64_t mmsi, const message_mark *here,
                   const message_note *note);

/* `latest` is when the input ends. */
void findings_end(findings *rules, int64_t latest);
void findings_unchecked(const findings *rules, unchecked_fn visit, void *context);

#endif
