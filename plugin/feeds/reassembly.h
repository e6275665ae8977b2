/* Multi-sentence messages: the codec decides what belongs together, Wireshark joins it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REASSEMBLY_H
#define AISWM_REASSEMBLY_H

#include "trees/sentence_tree.h"

/* Adds a fragment's links and findings. On the last one, sets the delivery's payload. */
void reassembly_add(sentence_context *sentence, uint32_t abandoned_frame, bool crowded);

/* Frees the fragments of a message that will not be finished. */
void reassembly_drop(uint32_t id);

#endif
