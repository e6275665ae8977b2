/* The figures that sum up each feature: its waits, its queue, and when it was not heard.
 *
 * They stand apart from the tracker's own state, since each reader has its own: they are of the
 * messages that it selects, in any order of time, and of the passages as they are at the end.
 *
 * figures_hear notes when each feature was heard, and figures_take_passage gathers its passages.
 * figures_conclude finds its silences and its queue over time (queue_length.c). figures_in then
 * sums up any period (waits.c).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FIGURES_H
#define AISWM_FIGURES_H

#include "queue_length.h"
#include "tracker/events/event.h"
#include "tracker/stations/coverage.h"
#include "waits.h"

/* When a passage counts: at its entry or, if that is unknown, at its end. So each is in one day. */
int64_t passage_time(const passage *trip);
bool passage_is_in(const passage *trip, period time);

/* Drops the others, and keeps the order. */
void keep_passages(GPtrArray *trips, bool (*wanted)(const void *context, const passage *trip),
                   const void *context);

/* What the figures need of a Waterways Management message. */
typedef struct {
    int64_t time; /* or AIS_NO_TIME */
    bool is_public_queue, is_full;
} lock_hearing;

/* False for any other message, and for one with a bad checksum. */
bool lock_hearing_of(const hearing *heard, lock_hearing *found);

typedef struct {
    const feature *at;
    bool has_wanted_name; /* now or ever */
    bool had_full_list;   /* so more may have waited than were listed */
    coverage *heard;      /* its public queues */

    /* Once concluded; all within the period that was asked for. */
    GPtrArray *trips; /* by passage_time */
    GArray *known;    /* of period: when its queue is known */
    GArray *silences; /* of period: the rest, where that is a pause and the feature is real */
    GArray *steps;    /* of queue_step */
    queue_step most_waiting;
} feature_figures;

typedef struct {
    char *wanted_name; /* in capitals, as six-bit text is; or NULL for any */
    GTree *by_serial;  /* of feature_figures */
    period heard;      /* from the first lock message to the last */
    bool timed;        /* a clock ran, so a gap between times is a silence */
    unsigned undated;  /* passages that cannot be placed in time */

    /* Once concluded. */
    period whole;        /* what was asked for; an end that was left open is that of `heard` */
    GPtrArray *features; /* the wanted ones with a queue or a passage, by name */
} figure_book;

/* `name_part` selects the features that have had it in a name, in any case. It may be NULL. */
figure_book *figures_new(const char *name_part);
void figures_free(figure_book *book);

void figures_hear(figure_book *book, const lock_hearing *message, const message_note *note);

/* For the observer's feature_merged, unless the tracker keeps notes and is asked at the end. */
void figures_merge(void *book, const feature *merged, const feature *into);

bool figures_want(const figure_book *book, const feature *at);

/* Calls `tell` for each wanted, real feature that had sent no queue shortly before `time`, with
 * when it last did, or AIS_NO_TIME. */
void figures_each_unheard(const figure_book *book, int64_t time,
                          void (*tell)(const feature *at, int64_t last));

/* At the end, give this to tracker_each_passage, and then conclude. */
void figures_take_passage(void *book, const passage *trip);
void figures_conclude(figure_book *book, period asked);

/* NULL if nothing is known of it. */
const feature_figures *figures_of_feature(const figure_book *book, const feature *at);

typedef struct {
    wait_figures waits;
    queue_step most_waiting;
    int64_t not_heard;
} period_figures;

period_figures figures_in(const feature_figures *of, period time);

#endif
