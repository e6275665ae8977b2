/* The ais.wm protocol: the tree of a Waterways Management message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_WATERWAYS_H
#define AISWM_WATERWAYS_H

#include "compat.h"

/* `data` is the message_context. */
int dissect_waterways(tvbuff_t *tvb, packet_info *pinfo, proto_tree *root, void *data);

void waterways_register(void);

#endif
