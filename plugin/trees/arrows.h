/* What the dissectors draw in the Flow Graph: what is addressed, or belongs to a lock's event.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ARROWS_H
#define AISWM_ARROWS_H

#include "context.h"

void arrows_add_message(const message_context *context);

/* An ABK, with its line for the Info column. `asked` is what it answers, or NULL. */
void arrows_add_answer(const sentence_context *sentence, const exchange *asked, const char *line);

#endif
