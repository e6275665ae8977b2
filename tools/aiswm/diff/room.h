/* When a lock was heard with room in its lists. Only then is a blank a contradiction.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ROOM_H
#define AISWM_ROOM_H

#include "tracker/tracker.h"

typedef struct room_times room_times;

/* `rounds` are the round_summary of all the features of one name. It sorts them. */
room_times *room_times_new(GArray *rounds);
void room_times_free(room_times *heard);

/* Whether a vessel that was there all that time would surely have been heard of. */
bool would_have_listed(const room_times *heard, int direction, period time);

#endif
