/* The ais protocol: one whole message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MESSAGE_H
#define AISWM_MESSAGE_H

#include "codec.h"
#include "sentence_tree.h"

typedef struct event event;
typedef struct exchange exchange;
typedef struct linked_text linked_text;
typedef struct queue_state queue_state;

/* When something happened, by the capture's clock and by the receiver's (or AIS_NO_TIME). */
typedef struct {
    int64_t captured, received;
} moment;

/* What the first pass learnt about a message from those before it. Only the messages of a lock
 * event, addressed ones and their answers have a note. */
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

typedef struct {
    const sentence_context *sentence;
    frame_context *frame;
    packet_info *pinfo;
    tvbuff_t *tvb; /* the unpacked bits */
    const ais_message *message;
    const ais_wm *wm; /* NULL for any other message */
    moment when;
    const message_note *note; /* never NULL; its frame is 0 if it is empty */
} message_context;

void dissect_message(const sentence_context *sentence);

moment moment_of(const sentence_context *sentence);

/* The time against which a queue's days and waits are read. */
static inline int64_t moment_time(moment when)
{
    return when.received != AIS_NO_TIME ? when.received : when.captured;
}

/* By the receivers' clocks if both moments have one. */
static inline int64_t moment_since(moment later, moment earlier)
{
    bool received = later.received != AIS_NO_TIME && earlier.received != AIS_NO_TIME;

    return received ? later.received - earlier.received : later.captured - earlier.captured;
}

/* Adds a line for a message, or an ABK, to the Info column. */
void add_info(frame_context *frame, const char *line);

void message_register(void);

#endif
