/* How far each message got, and the rules about one that did not get out.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DELIVERY_H
#define AISWM_DELIVERY_H

#include "missed_rounds.h"
#include "tracker/findings/intervals.h"
#include "transmission_book.h"

#define SENDING_FAULTS (FAULT_BIT(FINDING_NOT_SENT) | FAULT_BIT(FINDING_ALTERED))
#define RECEPTION_FAULTS (FAULT_BIT(FINDING_NOT_HEARD) | FAULT_BIT(FINDING_RECEIVER_SILENT))

typedef struct {
    breach_book *breaches;
    interval_book *intervals;
    bool locks_only; /* it is not told of other messages */
    const char *file;
    GHashTable *off_air; /* by the feature's serial; NULL if nobody will ask */
    listener_book listeners;
    transmission_book transmissions;
} delivery_book;

/* `book` is all zeros, but for its first three members. */
void delivery_init(delivery_book *book, bool keeps_off_air);
void delivery_clear(delivery_book *book);
void delivery_merge(delivery_book *book, const feature *merged, const feature *into);

/* Whether a message may be of a transmission, and so needs a note. */
bool delivery_wants(const delivery_book *book, const hearing *heard);

/* For every message with a good checksum. Without a note, `here` is NULL too. */
void delivery_hear(delivery_book *book, const hearing *heard, const message_mark *here,
                   message_note *note);

/* For every ABK; `asked` may be NULL. Returns the first frame of what it answers, or NULL. */
const message_mark *delivery_answer(delivery_book *book, const hearing *abk, const exchange *asked);

void delivery_end(delivery_book *book);
void delivery_unchecked(const delivery_book *book, unchecked_fn visit, void *context);

void delivery_each_off_air(const delivery_book *book, const feature *at, off_air_fn visit,
                           void *context);

#endif
