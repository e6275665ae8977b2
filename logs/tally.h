/* Counts places of one kind, and remembers the first few.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_TALLY_H
#define AISWM_TALLY_H

#include "codec.h"
#include "logs/text/input.h"

#define TALLY_SHOWN 5

typedef struct {
    uint64_t count;
    bool partial; /* some places were not looked at */
    uint64_t first[TALLY_SHOWN], last;
} tally;

/* The same place twice in a row counts once. */
void tally_add(tally *places, uint64_t place);

/* "NAME: VERB 7 lines WHAT (lines 1, 2, 3, 4, 5, ...)"; nothing if there are none. */
void tally_report(const tally *places, const input *in, const char *verb, const char *noun,
                  const char *what);

#endif
