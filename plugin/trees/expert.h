/* Findings as expert info: the codec's, and those that take more than one message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXPERT_H
#define AISWM_EXPERT_H

#include "context.h"

void report(frame_context *frame, proto_item *item, int code, const char *text);

/* Ends the Info column with the frame's warnings and errors. */
void findings_to_column(const frame_context *frame);

void expert_register(int protocol);

#endif
