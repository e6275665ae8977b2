/* Takes each frame of a message into its transmission.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRANSMISSION_BOOK_H
#define AISWM_TRANSMISSION_BOOK_H

#include "tracker/matching/content.h"
#include "transmission.h"

/* A transmission that later frames can still add to. */
typedef struct {
    transmission *told; /* NULL in a slot that is free */
    transmission own;   /* which it points to, unless notes are kept */
    message_mark where; /* its first frame */
    moment began, aired;
    int64_t input_reached; /* when it began; another clock than its own may be ahead */
    uint64_t hosts;
    uint64_t heard_by; /* a bit for each receiver */
    unsigned receptions;
    bool is_queue, timed, spans_files;
    bool stored;  /* an MEB that waits for a schedule */
    bool excused; /* its echo or ABK may have been recorded before it */
    bool overdue; /* the input has gone on for a minute since it began */
    content data;
    char *alteration;      /* the words for `altered_in` */
    transmission *altered; /* that echo's */
} open_transmission;

typedef struct {
    breach_book *breaches;
    void (*ended)(void *context, const open_transmission *over);
    void *context;
    bool overlaps; /* a file began before the last one ended, so files say nothing of each other */

    GHashTable *submitters, *receivers;
    int64_t latest;          /* of the input's times */
    uint32_t oldest, newest; /* serials; a transmission's slot follows from its own */
    unsigned awaited;        /* open transmissions that began with a submission or an echo */
    struct {
        uint64_t key;
        moment when;
    } abks[16]; /* the latest, round and round */
    unsigned abk_count;
    ais_ring by_data;
    open_transmission open[AIS_MAX_PENDING];
} transmission_book;

/* `book` is all zeros, but for its first three members. */
void transmissions_init(transmission_book *book);
void transmissions_clear(transmission_book *book);

/* What a frame has added to a transmission. `to` is NULL if it is of none. */
typedef struct {
    open_transmission *to;
    uint8_t stages;           /* a bit for each that is new */
    const known_receiver *by; /* if this receiver had not heard it yet */
} transmission_step;

static inline bool step_reaches(transmission_step step, delivery_stage reached)
{
    return step.stages >> reached & 1;
}

/* Whether a message that is of no lock's event may be of a transmission. */
bool transmissions_want(const transmission_book *book, const hearing *heard);

/* Sets the note's `transmission` and `part`. */
transmission_step transmissions_hear(transmission_book *book, const hearing *heard,
                                     const message_mark *here, message_note *note);

/* For every ABK. */
void transmissions_note_abk(transmission_book *book, const hearing *abk);

/* For an ABK, or a ship's acknowledgement, and what it answers. */
transmission_step transmissions_answer(transmission_book *book, const hearing *answer,
                                       const exchange *asked);

/* The input has come to `now`. */
void transmissions_tick(transmission_book *book, int64_t now);
void transmissions_end(transmission_book *book);

#endif
