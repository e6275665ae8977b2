/* Pairs an addressed message with its acknowledgement, and an ABM or BBM with its ABK.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MATCHING_ANSWERS_H
#define AISWM_MATCHING_ANSWERS_H

#include "tracker/hearing.h"
#include "tracker/note.h"
#include "tracker/store.h"

struct exchange {
    uint64_t key;
    uint32_t frame, answer_frame; /* the second is 0 until it is answered */
    bool by_transmitter;
    bool owed; /* an MEB that is only stored gets no answer */
    event *event;
    moment asked;
    int64_t response_time;
    input_place place;
    exchange *earlier, *later; /* with the same key */

    /* Of its message, if that has one. Unless notes are kept, only the serial may be read. */
    const transmission *transmission;
    uint32_t transmission_serial;
};

typedef struct {
    store *memory;
    GHashTable *by_key;
    GQueue open; /* oldest first; only if the store does not keep them */
    const observer *watcher;
} ack_book;

void acks_init(ack_book *book, store *memory, const observer *watcher);

/* Those that are still open expire. */
void acks_end(ack_book *book);
void acks_clear(ack_book *book);

bool takes_part_in_exchange(const hearing *heard);

/* Equal for a submission and its ABK. */
uint64_t transmitter_key(const hearing *heard);

/* After the message's event is known, which an answer then shares. */
void acks_learn(ack_book *book, const hearing *heard, message_note *note);

/* What the ABK answers, or NULL. */
exchange *acks_answer(ack_book *book, const hearing *abk);

#endif
