/* Mends the event of a submission, when its echo comes.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "echoes.h"

static void learn(event_book *events, const hearing *heard, const match *found, message_note *note)
{
    if (found->station != EITHER_STATION)
        events_learn(events, heard, found->station, found->first->print.ordinal, note);
}

/* The echo shows that the submission was taken for no station, or for the wrong one. */
static void correct(event_book *events, const hearing *echo, const original *submission,
                    event *true_event)
{
    uint64_t key = event_key_for(submission->station, submission->flow, event_linkage(echo));

    if (submission->station == -1)
        events_merge(events, key, true_event);
    else
        events_undo(events, key, submission->print.ordinal, true_event);
}

void echoes_learn(event_book *events, const hearing *heard, const match *found, message_note *note)
{
    const original *first = found->counterpart;

    if (!first || first->station == EITHER_STATION) {
        learn(events, heard, found, note);
        return;
    }
    if (first->station != found->station && !is_for_transmitter(heard)) {
        learn(events, heard, found, note);
        correct(events, heard, first, note->event);
    } else {
        events_look_up(events, heard, first->station, note);
        if (found->station == -1 && note->event)
            events_merge(events, event_key(heard, -1), note->event);
    }
    if (events->notes->keeps && (!note->queue || first->station == -1))
        note->queue = first->note.queue;
    note->continues = first->note.continues;
    note->copy_of = first->note.frame;
    note->serial = first->note.serial;
}
