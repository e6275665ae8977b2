/* The tracker's first stage: who heard a message, and is it a copy, an echo or an answer?
 *
 * One message shows in several frames. A server submits it to a transmitter, which echoes it as it
 * sends it and answers with an ABK. Receivers hear it, a mirrored port or a repeater copies it, and
 * a ship may acknowledge it. Together those frames are one transmission (transmission.h).
 *
 * matching_hear reads a frame's data (content.c) and bits (copies.c), and names its receiver or
 * submitter (participants.c). It finds the recent transmission that the frame fits best (recent.c),
 * or begins one. Then it notes what the frame asks or answers (answers.c).
 *
 * A VDM is a submission too, if a TSA has assigned it a slot (assignments.c).
 *
 * The later stages trust the result: events/ takes in only what is no copy, and delivery/ judges
 * how far each transmission got. Nothing here knows of features or findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MATCHING_H
#define AISWM_MATCHING_H

#include "answers.h"
#include "assignments.h"
#include "recent.h"

typedef struct {
    store *notes;
    participants known;
    answer_book answers;
    assignment_book assignments;
    recent_transmissions recent;
    bool has_transmitter; /* some frame was a submission or an echo */
} matcher;

/* `first` is all zeros. */
void matching_init(matcher *first, store *notes, const observer *watcher);
void matching_clear(matcher *first);

/* What a frame has added to a transmission. */
typedef struct {
    recent_transmission *of; /* NULL if nothing */
    uint8_t stages;          /* a bit for each that is new */
    const receiver *by;      /* if this receiver had not heard it yet */
} progress;

static inline bool progress_reaches(progress made, delivery_stage reached)
{
    return made.stages >> reached & 1;
}

typedef struct {
    progress own;
    progress altered; /* of the submission, if the frame is its echo with other data */
    int64_t station;  /* its own or its submitter's; or -1, or EITHER_STATION */
    original *first;  /* NULL for a copy; otherwise the frame itself, as its copies will find it */

    /* For a message of an event: the submission that it echoes, or the echo that came before it. */
    const original *counterpart;
} match;

/* Whether a message's copies count once: it is of an event, is submitted, asks or answers. */
bool is_followed(const hearing *heard);

/* Whether any other message is of a kind that is submitted; after a TSA, every kind is. */
bool matching_may_trace(const matcher *first, const hearing *heard);

/* Whether such a message may be of a transmission. */
bool matching_wants(const matcher *first, const hearing *heard);

/* For a message with a good checksum. A copy's note becomes one of its original's. */
match matching_hear(matcher *first, const hearing *heard, uint64_t ordinal, message_note *note);

/* The later stages have completed the note, which its copies are to share. */
void matching_keep(const matcher *first, const match *found, const message_note *note);

/* For every ABK. `*asked` is what it answers, or NULL. */
progress matching_answer(matcher *first, const hearing *abk, const exchange **asked);

/* As in a match. */
int64_t matching_station(const matcher *first, const hearing *heard);

#endif
