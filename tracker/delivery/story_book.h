/* Takes each frame of a message into its story.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STORY_BOOK_H
#define AISWM_STORY_BOOK_H

#include "content.h"
#include "story.h"

/* A story that later frames can still add to. */
typedef struct {
    story *told;        /* NULL in a slot that is free */
    story own;          /* which it points to, unless notes are kept */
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
    char *alteration; /* the words for `altered_in` */
    story *altered;   /* that echo's */
} open_story;

typedef struct {
    breach_book *breaches;
    void (*ended)(void *context, const open_story *over);
    void *context;
    bool overlaps; /* a file began before the last one ended, so files say nothing of each other */

    GHashTable *submitters, *receivers;
    int64_t latest;          /* of the input's times */
    uint32_t oldest, newest; /* serials; a story's slot follows from its own */
    unsigned awaited;        /* open stories that began with a submission or an echo */
    struct {
        uint64_t key;
        moment when;
    } abks[16]; /* the latest, round and round */
    unsigned abk_count;
    ais_ring by_data;
    open_story open[AIS_MAX_PENDING];
} story_book;

/* `book` is all zeros, but for its first three members. */
void stories_init(story_book *book);
void stories_clear(story_book *book);

/* What a frame has added to a story. `to` is NULL if it is of none. */
typedef struct {
    open_story *to;
    uint8_t stages;           /* a bit for each that is new */
    const known_receiver *by; /* if this receiver had not heard it yet */
} story_step;

static inline bool step_reaches(story_step step, delivery_stage reached)
{
    return step.stages >> reached & 1;
}

/* Whether a message that is of no lock's event may be of a story. */
bool stories_want(const story_book *book, const hearing *heard);

/* Sets the note's `story` and `part`. */
story_step stories_hear(story_book *book, const hearing *heard, const message_mark *here,
                        message_note *note);

/* For every ABK. */
void stories_note_abk(story_book *book, const hearing *abk);

/* For an ABK, or a ship's acknowledgement, and what it answers. */
story_step stories_answer(story_book *book, const hearing *answer, const exchange *asked);

/* The input has come to `now`. */
void stories_tick(story_book *book, int64_t now);
void stories_end(story_book *book);

#endif
