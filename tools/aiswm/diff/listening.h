/* When a lock was heard with room in its lists. Only then is a blank a contradiction.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_LISTENING_H
#define AISWM_LISTENING_H

#include "tracker/tracker.h"

typedef struct listening listening;

listening *listening_new(void);
void listening_free(listening *heard);

/* The queues may come in any order. After the last, call listening_end. */
void listening_add(listening *heard, const hearing *queue);
void listening_merge(listening *into, const listening *from);
void listening_end(listening *heard);

/* Whether a vessel that was there all that time would surely have been heard of. */
bool would_have_listed(const listening *heard, int direction, period time);

#endif
