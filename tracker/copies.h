/* Knows a message that was heard before: by another receiver, or repeated on the air.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_COPIES_H
#define AISWM_COPIES_H

#include "trees/message.h"

/* If the message is a copy, makes its note one of the original's. If not, remembers it. */
bool copies_find(const message_context *context, message_note *note);

void copies_add(const message_context *context, proto_tree *tree);

void copies_register(void);

#endif
