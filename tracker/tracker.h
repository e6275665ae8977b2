/* What messages mean together. The tracker takes each decoded message once, in the order heard, and
 * answers with a note. It does no I/O. This is the one header for the other folders.
 *
 * Each folder uses only those above it, which scripts/lib/includes.py checks:
 *
 *   matching/  Who heard the message, and is it a copy, an echo or an answer?
 *   stations/  What is known of each station, receiver and vessel.
 *   features/  The locks and bridges. Each owns the state of the later rules.
 *   passages/  A feature's lists, their rounds, and the passages that they show.
 *   events/    Which event and feature a message is of. It hands the list to passages/.
 *   figures/   Waits and queues, summed up for a reader.
 *   findings/  The rules that span messages.
 *   delivery/  How far each transmission got.
 *
 * The nouns are those of docs/events.md. A type named `book` holds all the things of one kind.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRACKER_H
#define AISWM_TRACKER_H

#include "faults.h"
#include "hearing.h"
#include "news.h"
#include "note.h"
#include "period.h"
#include "printable.h"
#include "tracker/delivery/totals.h"
#include "tracker/events/event.h"
#include "tracker/features/feature.h"
#include "tracker/figures/figures.h"
#include "tracker/findings/intervals.h"
#include "tracker/findings/off_air.h"
#include "tracker/findings/positions.h"
#include "tracker/findings/rules.h"
#include "tracker/matching/answers.h"
#include "tracker/matching/assignments.h"
#include "tracker/passages/cells.h"
#include "tracker/passages/changes.h"
#include "tracker/passages/passages.h"
#include "tracker/passages/round_summaries.h"
#include "tracker/stations/airtime.h"
#include "tracker/stations/coverage.h"
#include "tracker/stations/receptions.h"
#include "tracker/stations/vessels.h"

typedef struct tracker tracker;

typedef struct {
    /* Notes hold until the tracker is freed, and later messages complete them. Otherwise a note
     * holds until the next message, and memory does not grow with the input. */
    bool keeps_notes;

    /* Passages are read while messages still come, so what only the end could decide stays open. */
    bool is_live;

    /* Events and names alone, with no passages. */
    bool names_only;

    /* NULL, or the user's names of vessels by MMSI. It must outlast the tracker. */
    GHashTable *names;

    /* Every list and passage is kept, as with `keeps_notes`. Otherwise `wanted` says whether to
     * keep a passage that is over, and NULL keeps none. */
    bool keeps_passages;
    bool (*wanted)(void *context, const passage *trip);

    /* For the rules, which are applied if notes are kept or the watcher takes breaches. */
    int64_t max_interval, max_name_interval; /* 0 for none */
    bool locks_only;     /* it is told only of lock messages, names and what is acknowledged */
    bool keeps_off_air;  /* for off_air_each; that memory grows with the faults */
    const period *asked; /* breaches outside it are passed over; NULL for all time */

    observer watcher; /* its context is also that of `wanted` */
} tracker_options;

tracker *tracker_new(const tracker_options *options);
void tracker_free(tracker *state);

/* Whether tracker_hear may give the message a note. */
bool tracker_notes(const tracker *state, const hearing *heard);

/* Returns NULL for a message with no note. One with a bad checksum changes nothing. It sets the
 * slot of a VDM that follows a TSA. */
message_note *tracker_hear(tracker *state, hearing *heard);

/* For a sentence that is_slot_assignment. */
void tracker_hear_assignment(tracker *state, const hearing *tsa);

/* What an ABK answers, or NULL. */
const exchange *tracker_hear_answer(tracker *state, const hearing *abk);

/* Works out anew the passages of the features whose messages came out of order. */
void tracker_conclude(tracker *state);

/* The input has come to `now`, on its messages' clock, with no message. */
void tracker_tick(tracker *state, int64_t now);

/* The input has ended, at its last message or tick. */
void tracker_end(tracker *state);

/* These three need a tracker that applies the rules. */
void tracker_each_unchecked(const tracker *state, unchecked_fn visit, void *context);
void tracker_each_silent(const tracker *state, int64_t now, silence_fn visit, void *context);
unsigned tracker_feature_count(const tracker *state);

/* The whole hours by which its latest stamps lag, as those in local time do; or 0. */
int feature_clock_lag(const feature *at);

/* Each that has had a name or a sequence, as they began. */
void tracker_each_feature(const tracker *state, void (*visit)(void *context, const feature *at),
                          void *context);

/* Concludes, and visits each passage that it holds. */
void tracker_each_passage(tracker *state, void (*visit)(void *context, const passage *trip),
                          void *context);

size_t tracker_event_count(const tracker *state);
size_t tracker_features_held(const tracker *state);
const vessel_book *tracker_vessels(const tracker *state);

#endif
