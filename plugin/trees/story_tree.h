/* How far a message got, and the frames of its other stages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STORY_TREE_H
#define AISWM_STORY_TREE_H

#include "context.h"

/* `told` may be NULL. */
void story_tree_add(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb, const story *told,
                    story_part part);

void story_tree_register(void);

#endif
