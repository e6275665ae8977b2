/* Shows a message bit by bit, as a table or as JSON.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTING_H
#define AISWM_LISTING_H

#include "cause.h"

typedef struct {
    const ais_message *message;
    const char *place;      /* such as "line 3"; may be NULL */
    const GPtrArray *notes; /* on its sentences */
    uint32_t findings;      /* of its sentences: a bit for each ais_finding_code */
    const expected *meant;  /* with `why`; or both are NULL */
    const cause *why;
} explanation;

void put_listing(GString *page, const explanation *shown, bool colour);
void put_listing_json(GString *line, const explanation *shown);

#endif
