/* A message's links to its original and its answer, and the ABK sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ANSWERS_H
#define AISWM_ANSWERS_H

#include "context.h"

void answers_add(const message_context *context, proto_tree *tree);

void dissect_transmitter_answer(const sentence_context *sentence);

void answers_register(void);

#endif
