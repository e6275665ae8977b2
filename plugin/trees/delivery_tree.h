/* How far a message got, and the frames of its other stages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_DELIVERY_TREE_H
#define AISWM_DELIVERY_TREE_H

#include "context.h"

/* `sent` may be NULL. */
void delivery_tree_add(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb,
                       const transmission *sent, frame_role role);

void delivery_tree_register(void);

#endif
