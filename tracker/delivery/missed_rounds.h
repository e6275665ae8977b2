/* Whether the receivers that usually hear a station still do.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MISSED_ROUNDS_H
#define AISWM_MISSED_ROUNDS_H

#include "tracker/findings/breach.h"
#include "tracker/matching/transmission.h"

typedef struct {
    breach_book *breaches;
    GHashTable *stations, *receivers;
} reception_book;

void missed_rounds_init(reception_book *book, breach_book *breaches);
void missed_rounds_clear(reception_book *book);

/* What comes next is not of the same time as what came before. */
void missed_rounds_forget(reception_book *book);

/* The station has sent the message there. If only a submission says so, `code` is FINDING_NOT_SENT;
 * otherwise FINDING_NOT_HEARD. */
void missed_rounds_sent(reception_book *book, uint32_t mmsi, const message_mark *where, int code);

/* For every message that a receiver hears. `first` is that receiver, if the message is of a
 * transmission and new to it; otherwise NULL. */
void missed_rounds_hear(reception_book *book, const hearing *heard, const receiver *first);

/* Judges the rounds that no later one has followed, if the input went on after them. */
void missed_rounds_end(reception_book *book, int64_t latest);

/* Of the stations that were seen to send, those that no receiver was seen to hear. */
unsigned missed_rounds_unheard(const reception_book *book);

#endif
