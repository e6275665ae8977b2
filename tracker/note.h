/* What the tracker answers: what the messages before one say about it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NOTE_H
#define AISWM_NOTE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct event event;
typedef struct exchange exchange;
typedef struct linked_text linked_text;
typedef struct queue_state queue_state;

/* Only the messages of a lock event, addressed ones and their answers have a note. */
typedef struct {
    uint32_t frame;
    uint32_t copy_of; /* the frame of the original, whose other members this note shares */
    bool is_repeat;   /* the copy was on the air again, rather than heard twice */
    uint8_t answer_count;
    uint32_t previous, next, name_frame;
    event *event;
    const linked_text *text;
    const queue_state *queue;
    exchange *request;  /* this message awaits an answer */
    exchange **answers; /* what it answers */
} message_note;

#endif
