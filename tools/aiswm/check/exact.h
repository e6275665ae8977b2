/* What --exact holds a lock message to, beyond what a receiver must accept.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_EXACT_H
#define AISWM_EXACT_H

#include "codec.h"

/* Whether the message breaks the letter of the specification; if so, `text` says how. */
bool is_inexact(const ais_message *message, ais_builder *text);

#endif
