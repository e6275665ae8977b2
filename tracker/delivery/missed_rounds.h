/* Whether the receivers that usually hear a station still do.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MISSED_ROUNDS_H
#define AISWM_MISSED_ROUNDS_H

#include "transmission.h"

typedef struct {
    breach_book *breaches;
    GHashTable *stations, *receivers;
} listener_book;

void listeners_init(listener_book *book, breach_book *breaches);
void listeners_clear(listener_book *book);

/* What comes next is not of the same time as what came before. */
void listeners_forget(listener_book *book);

/* The station has sent the message there. If only a submission says so, `code` is FINDING_NOT_SENT;
 * otherwise FINDING_NOT_HEARD. */
void listeners_sent(listener_book *book, uint32_t mmsi, const message_mark *where, int code);

/* For every message that a receiver hears. `first` is that receiver, if the message is of a
 * transmission and new to it; otherwise NULL. */
void listeners_hear(listener_book *book, const hearing *heard, const known_receiver *first);

/* Judges the rounds that no later one has followed, if the input went on after them. */
void listeners_end(listener_book *book, int64_t latest);

/* Of the stations that were seen to send, those that no receiver was seen to hear. */
unsigned listeners_unheard(const listener_book *book);

#endif
