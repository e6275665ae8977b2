/* Pairs an addressed message with its acknowledgement, and an ABM or BBM with its ABK.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ANSWERS_H
#define AISWM_ANSWERS_H

#include "message.h"

bool takes_part_in_exchange(const message_context *context);

/* After the message's event is known, which an answer then shares. */
void answers_learn(const message_context *context, message_note *note);
void answers_add(const message_context *context, proto_tree *tree);

void dissect_transmitter_answer(const sentence_context *sentence);

void answers_register(void);

#endif
