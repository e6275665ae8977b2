/* Whether the receivers that usually hear a station still do.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MISSED_ROUNDS_H
#define AISWM_MISSED_ROUNDS_H

#include "tracker/findings/breach.h"
#include "tracker/matching/transmission.h"

typedef struct {
    breach_book *breaches;
    GPtrArray *stations;  /* as they first sent */
    GHashTable *by_key;   /* the same, by MMSI or else by submitter */
    GPtrArray *receivers; /* the first few; these are watched before they have heard a station */
    uint64_t receptions;  /* so far. This orders them, since receivers' clocks differ. */
} reception_book;

void missed_rounds_init(reception_book *book, breach_book *breaches);
void missed_rounds_clear(reception_book *book);

/* For each frame of a transmission, which may have shown its submitter's station. */
void missed_rounds_identify(reception_book *book, const transmission *sent);

/* A station has sent the message there. If only a submission says so, `code` is FINDING_NOT_SENT;
 * otherwise FINDING_NOT_HEARD. */
void missed_rounds_sent(reception_book *book, transmission *sent, const message_mark *where,
                        int code);

/* For every message that a receiver hears, once a station has sent. `is_counted` if the message is
 * of a transmission, and new to that receiver. */
void missed_rounds_hear(reception_book *book, const hearing *heard, receiver *by, bool is_counted);

/* The input has ended at `latest`. */
void missed_rounds_end(reception_book *book, int64_t latest);

/* After that, for an input that goes on with a log of another time. */
void missed_rounds_forget(reception_book *book);

/* Of the stations that were seen to send, those that no receiver was seen to hear. */
unsigned missed_rounds_unheard(const reception_book *book);

#endif
