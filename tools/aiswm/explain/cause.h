/* Why a message differs from the one that was expected.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CAUSE_H
#define AISWM_CAUSE_H

#include "expected.h"

typedef struct {
    const char *kind;  /* NULL if nothing differs */
    GPtrArray *fields; /* their filter names */
    GString *text;
    GArray *differences; /* of `difference` */
} cause;

cause cause_find(const expected *meant, const ais_message *found);
void cause_clear(cause *why);

#endif
