/* Takes a sequence into its feature's evidence, and says what it changed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTS_H
#define AISWM_LISTS_H

#include "changes.h"
#include "evidence.h"
#include "tracker/store.h"

typedef struct {
    const hearing *heard;
    uint64_t turn;
    bool timed;
    bool trusted; /* it is not in doubt for its layout */
    event *event; /* NULL unless notes are kept */
} sequence;

const queue_state *lists_learn(evidence *book, store *notes, feature *at, const sequence *given);

/* Moves one feature's evidence to the other. */
void lists_merge(evidence *book, feature *from, feature *into);

#endif
