/* The capture's tracker. It hears each message on the first pass; later passes get its notes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRACKING_H
#define AISWM_TRACKING_H

#include "context.h"

/* For an ABK, `message` is NULL. */
hearing hearing_of(const sentence_context *sentence, const ais_message *message, const ais_wm *wm);

/* Never NULL; the note's frame is 0 if it is empty. */
const message_note *track_message(const sentence_context *sentence, hearing *heard);

/* For a shore station's sentence. The VDM after a TSA is a submission, which track_message then
 * notes in its hearing. */
void track_assignment(const sentence_context *sentence);

/* What the ABK answers, or NULL. */
const exchange *track_answer(const sentence_context *sentence, const hearing *abk);

/* What the message, or its original, tells of passages. Returns how many things. */
size_t known_news(const message_note *note, news_item items[MOST_NEWS]);

const vessel_book *known_vessels(void);
tracker *known_traffic(void);

/* Makes a number of the tracker's a key that no other capture, or restart by -M, has. */
uint64_t lasting_key(uint32_t number);

/* Called just before the tracker is freed: as a capture closes, and at each restart by -M. */
typedef struct {
    void (*finish)(void *context);
    void *context;
} finisher;

/* It keeps the pointer. */
void tracking_before_end(const finisher *last_use);

void tracking_register(void);

#endif
