/* A message's sender, addressees and receiver: as fields for the views, and as the addresses of a
 * frame that has no others.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ADDRESSES_H
#define AISWM_ADDRESSES_H

#include "context.h"

void addresses_add(const message_context *context, proto_tree *tree);

void addresses_register(void);

#endif
