/* What the tracker answers: what the messages before one say about it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NOTE_H
#define AISWM_NOTE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct breach breach;
typedef struct event event;
typedef struct exchange exchange;
typedef struct feature feature;
typedef struct linked_text linked_text;
typedef struct naming naming;
typedef struct noted_breach noted_breach;
typedef struct passage passage;
typedef struct queue_state queue_state;
typedef struct transmission transmission;

/* What one frame is in its transmission. */
typedef enum {
    ROLE_NONE,
    ROLE_SUBMISSION,
    ROLE_ECHO,
    ROLE_RECEPTION,
    ROLE_ANSWER /* an ABK, or the ship's acknowledgement */
} frame_role;

/* Only the messages of a lock event, addressed ones, their answers, and those that a transmitter is
 * seen to be given or to send have a note. */
typedef struct {
    uint32_t frame;
    uint32_t serial;  /* counts up from 1, and is the same for all the copies of a message */
    uint32_t copy_of; /* the frame of the original, whose other members this note shares */
    uint32_t previous, next;
    bool is_repeat; /* the copy was on the air again, rather than heard twice */
    bool continues; /* it may be a later part of a queue */
    bool timed;     /* the time of reception is known */
    uint8_t answer_count;
    uint8_t role; /* a frame_role */
    event *event; /* read it with event_of */
    const naming *named;
    const linked_text *text;
    const queue_state *queue;
    exchange *request;  /* this message awaits an answer */
    exchange **answers; /* what it answers */

    /* These need a tracker that keeps notes or reports breaches. Each may be NULL. */
    const transmission *transmission;
    noted_breach *breaches; /* those that rules_of_use cannot tell from the note alone */
} message_note;

/* A later message can change what an earlier one showed. This tells those who have shown it.
 * Any function may be NULL. Passages go by their numbers, and 0 is none. */
typedef struct observer {
    void (*passage_changed)(void *context, const passage *changed);
    void (*passage_merged)(void *context, uint32_t number, uint32_t into);
    void (*event_merged)(void *context, const event *merged, const event *into);
    void (*feature_merged)(void *context, const feature *merged, const feature *into);
    /* Only if notes are not kept: no answer can come to this any more. */
    void (*exchange_ended)(void *context, const exchange *asked);
    /* Only if notes are not kept: every breach of a rule that spans messages, as it is found. */
    void (*breach)(void *context, const breach *found);
    void *context;
    const struct observer *next; /* who is told after it, or NULL */
} observer;

#define TELL(watcher, what, ...)                                                                   \
    do {                                                                                           \
        for (const observer *told_ = (watcher); told_; told_ = told_->next) {                      \
            if (told_->what)                                                                       \
                told_->what(told_->context, __VA_ARGS__);                                          \
        }                                                                                          \
    } while (0)

#endif
