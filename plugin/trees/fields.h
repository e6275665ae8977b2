/* Adds a message's values to the tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FIELDS_H
#define AISWM_FIELDS_H

#include "context.h"

/* Called after the fields of one record of a repeated group, to label it and add to it. */
typedef void (*record_hook)(const message_context *context, proto_tree *record, int index);

/* Adds values `first` to `end`, and reports their findings. */
void fields_add(const message_context *context, proto_tree *tree, size_t first, size_t end,
                record_hook hook);

/* Reports the findings that are about the message as a whole. */
void fields_report_whole(const message_context *context, proto_tree *tree);

void fields_register(void);

#endif
