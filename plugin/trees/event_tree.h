/* An event in the tree: its links, its feature and text, and its conversation filter.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EVENT_TREE_H
#define AISWM_EVENT_TREE_H

#include "context.h"

/* For a Waterways Management message or a text description; nothing for others. */
void event_tree_add(const message_context *context, proto_tree *tree);

/* What an answer to one of the event's messages gets, so that the event's filter selects it. */
void event_tree_add_identity(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb,
                             const event *member_of);

void event_tree_register(void);

#endif
