/* Knows a message that was heard before: by another receiver, or repeated on the air.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COPIES_H
#define AISWM_COPIES_H

#include "tracker/hearing.h"
#include "tracker/note.h"

typedef struct {
    message_note note;
    moment when;
    uint64_t receiver;
    uint64_t turn; /* how many messages of any kind had been heard */
    int64_t repeat;
} original;

/* Start it as all zeros. */
typedef struct {
    ais_ring ring;
    original originals[AIS_MAX_PENDING];
} copy_book;

/* If the message is a copy, makes its note one of the original's, and returns NULL. If not,
 * returns where to put its note once that is complete. */
message_note *copies_find(copy_book *book, const hearing *heard, uint64_t turn, message_note *note);

#endif
