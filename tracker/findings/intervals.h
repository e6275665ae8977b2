/* How long a feature may go without a queue, and an event without a name.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_INTERVALS_H
#define AISWM_INTERVALS_H

#include "breach.h"

typedef struct {
    breach_book *breaches;
    int64_t max_interval, max_name_interval; /* 0 for none */
    GHashTable *by_event;
    bool has_message, timed; /* of a feature; with a time of reception */
} interval_book;

void intervals_init(interval_book *book, breach_book *breaches, int64_t max_interval,
                    int64_t max_name_interval);
void intervals_clear(interval_book *book);
void intervals_merge(const interval_book *book, const feature_findings *merged,
                     feature_findings *into);
void intervals_free(feature_findings *of);

/* For each message of a feature. `event_key` tells its event from all others. */
void intervals_hear(interval_book *book, const hearing *heard, const message_mark *here, bool timed,
                    uint64_t event_key);

/* An ABK says that the message there was sent. */
void intervals_sent(interval_book *book, const message_mark *where, bool is_queue);

/* `latest` is when the input ends. */
void intervals_end(interval_book *book, int64_t latest);

typedef void (*silence_fn)(void *context, const feature *at, int64_t since);

/* Each feature that is past the maximum interval at `now`. */
void intervals_each_silent(const interval_book *book, int64_t now, silence_fn visit, void *context);

/* The features that have an interval to keep. */
unsigned intervals_feature_count(const interval_book *book);
void intervals_unchecked(const interval_book *book, unchecked_fn visit, void *context);

#endif
