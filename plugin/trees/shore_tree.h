/* The fields of a shore station's sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SHORE_TREE_H
#define AISWM_SHORE_TREE_H

#include "expert.h"

/* A field that cannot be read is added as text, in `hf_unread`. */
void shore_tree_add(const sentence_context *sentence, const ais_shore *shore, int hf_unread);

/* Stations repeat the alarms that are over, so only an active one is reported. */
void report_alarm(const sentence_context *sentence, proto_item *item);

void shore_tree_register(void);

#endif
