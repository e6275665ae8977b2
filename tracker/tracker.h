/* What messages mean together. It takes each decoded message once, in the order heard, and
 * answers with a note. It does no I/O. This is the one header for the other folders.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TRACKER_H
#define AISWM_TRACKER_H

#include "events.h"
#include "exchanges.h"
#include "faults.h"
#include "hearing.h"
#include "lists.h"
#include "note.h"
#include "rules.h"
#include "vessels.h"

typedef struct tracker tracker;

typedef struct {
    /* Notes hold until the tracker is freed, and later messages complete them. Otherwise a note
     * holds until the next message, and memory does not grow with the input. */
    bool keeps_notes;

    /* Without `keeps_notes`: no answer can come to this any more. May be NULL. */
    void (*expired)(void *context, const exchange *asked);
    void *context;
} tracker_options;

tracker *tracker_new(const tracker_options *options);
void tracker_free(tracker *state);

/* Whether tracker_hear gives the message a note. */
bool tracker_notes(const hearing *heard);

/* Returns NULL for a message with no note. One with a bad checksum changes nothing. */
const message_note *tracker_hear(tracker *state, const hearing *heard);

/* What an ABK answers, or NULL. */
const exchange *tracker_hear_answer(tracker *state, const hearing *abk);

/* The input has ended. */
void tracker_end(tracker *state);

size_t tracker_event_count(const tracker *state);
const vessel_book *tracker_vessels(const tracker *state);

#endif
