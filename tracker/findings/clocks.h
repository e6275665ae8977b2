/* Whether a feature's clock is whole hours behind, as one on local time is.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CLOCKS_H
#define AISWM_CLOCKS_H

#include "breach.h"

typedef struct {
    breach_book *breaches;
    GHashTable *by_feature;
    bool checked; /* some feature has had enough fresh stamps */
} clock_book;

void clocks_init(clock_book *book, breach_book *breaches);
void clocks_clear(clock_book *book);
void clocks_merge(clock_book *book, const feature *merged, const feature *into);

/* For each sequence of a feature. Sets the note's `clock_offset`. */
void clocks_hear(clock_book *book, const hearing *heard, const message_mark *here,
                 message_note *note);

/* The hours by which its stamps are now known to lag, or 0. */
int clock_offset_of(const clock_book *book, const feature *at);

#endif
