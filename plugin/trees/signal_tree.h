/* A message's signal and slot, and the links between it and its VSI.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SIGNAL_TREE_H
#define AISWM_SIGNAL_TREE_H

#include "expert.h"

/* For a VDM or VDO, once its fragments are joined. */
void signal_tree_add_to_message(const sentence_context *sentence);

/* For any sentence of a shore station. */
void signal_tree_add_to_vsi(const sentence_context *sentence, const ais_shore *shore);

void signal_tree_register(void);

#endif
