/* Pairs an addressed message with its acknowledgement, and an ABM or BBM with its ABK.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MATCHING_ANSWERS_H
#define AISWM_MATCHING_ANSWERS_H

#include "recent.h"
#include "tracker/store.h"

/* The exchanges that one answer would fit, if it were not for their links and times. */
typedef struct {
    uint64_t key;
    GQueue open, closed; /* each with its oldest first */
} same_key;

struct exchange {
    same_key *among;
    GList link;                   /* in one of its queues */
    uint32_t number;              /* counts up */
    uint32_t frame, answer_frame; /* the second is 0 until it is answered */
    bool by_transmitter, is_closed;
    bool owed;    /* an MEB may be only stored, and a VDM to send may never get out */
    event *event; /* of its message, where notes are kept */
    moment asked;
    moment due; /* since then it has been the next to be answered */
    link_ends ends;
    int64_t response_time;
    input_place place;

    /* Of its message, if that has one. Unless notes are kept, only the serial may be read. */
    const transmission *transmission;
    uint32_t serial;
};

typedef struct {
    uint64_t key;
    link_ends ends;
    moment when;
} spare_abk;

typedef struct {
    store *memory;
    GHashTable *by_key; /* of same_key */
    GQueue all;         /* oldest first; only if the store does not keep them */
    const observer *watcher;
    uint32_t last_number, last_answered;
    spare_abk spares[16]; /* the latest that nothing awaited, round and round */
    unsigned spare_count;
} answer_book;

void answers_init(answer_book *book, store *memory, const observer *watcher);

/* Those that are still open expire. */
void answers_end(answer_book *book);
void answers_clear(answer_book *book);

bool takes_part_in_exchange(const hearing *heard);

/* Sets the note's `request` or its `answers`. */
void answers_learn(answer_book *book, const hearing *heard, message_note *note);

/* What the ABK answers, or NULL. */
exchange *answers_hear_abk(answer_book *book, recent_transmissions *recent, const hearing *abk);

/* Whether a spare ABK that would fit the submission came just before it. */
bool answer_came_before(const answer_book *book, const new_frame *submission);

#endif
