/* The ais protocol: one whole message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MESSAGE_H
#define AISWM_MESSAGE_H

#include "expert.h"

void dissect_message(const sentence_context *sentence);

void message_register(void);

#endif
