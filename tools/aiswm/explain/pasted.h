/* Joins sentences as people paste them, and says what is wrong with each.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PASTED_H
#define AISWM_PASTED_H

#include "input/traffic.h"
#include "listing.h"

typedef struct pasted pasted;

/* `take` gets each message, with nothing expected of it yet. */
pasted *pasted_new(void (*take)(void *context, explanation *shown), void *context);

/* Whether the text has the start of a sentence that carries a message, with or without its "!". */
bool looks_like_sentence(ais_span text);

void pasted_add_text(pasted *p, const traffic_place *place, ais_span text);
void pasted_add_record(pasted *p, const traffic_place *place, const ais_record *record);

/* Frees it. False if a sentence gave no message; that has been reported. */
bool pasted_finish(pasted *p);

#endif
