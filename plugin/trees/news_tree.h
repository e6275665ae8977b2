/* ais.wm.changed: each vessel that a message has news of. A copy has none.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NEWS_TREE_H
#define AISWM_NEWS_TREE_H

#include "context.h"

void news_tree_add(const message_context *context, proto_tree *tree);

void news_tree_register(void);

#endif
