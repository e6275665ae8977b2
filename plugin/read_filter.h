/* A read filter drops a frame after it was dissected, and gives its number to the next. So a
 * message's original may be gone, and then the first of its copies that stays takes its place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_READ_FILTER_H
#define AISWM_READ_FILTER_H

#include "context.h"

/* For every frame that holds sentences, before they are dissected. */
void read_filter_see_frame(const packet_info *pinfo);

/* For each new note: corrects which frame it is a copy of. */
void read_filter_see_note(message_note *note);

void read_filter_forget(void);

#endif
