/* Pairs an addressed message with its acknowledgement, and an ABM or BBM with its ABK.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXCHANGES_H
#define AISWM_EXCHANGES_H

#include "hearing.h"
#include "note.h"
#include "store.h"

struct exchange {
    uint64_t key;
    uint32_t frame, answer_frame; /* the second is 0 until it is answered */
    bool by_transmitter;
    bool owed; /* an MEB that is only stored gets no answer */
    event *event;
    moment asked;
    int64_t response_time;
};

typedef struct {
    store *memory;
    GHashTable *by_key;
    GQueue open; /* oldest first; only if the store does not keep them */
    const observer *watcher;
} exchange_book;

void exchanges_init(exchange_book *book, store *memory, const observer *watcher);

/* Those that are still open expire. */
void exchanges_end(exchange_book *book);
void exchanges_clear(exchange_book *book);

bool takes_part_in_exchange(const hearing *heard);

/* After the message's event is known, which an answer then shares. */
void exchanges_learn(exchange_book *book, const hearing *heard, message_note *note);

/* What the ABK answers, or NULL. */
exchange *exchanges_answer(exchange_book *book, const hearing *abk);

#endif
