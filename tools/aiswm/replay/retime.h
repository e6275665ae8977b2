/* Moves a replay's times to the present, in its tags and inside its lock messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_REPLAY_RETIME_H
#define AISWM_REPLAY_RETIME_H

#include "input/traffic.h"

typedef struct retimer retimer;

/* `send` gets each line, and returns false to stop. */
retimer *retimer_new(bool (*send)(void *context, const GString *line), void *context);

/* The first record with a time is moved to this minute, and all others by as much. A fragment is
 * held until its message is whole. False if `send` says so, or after an error that it reports. */
bool retimer_take(retimer *moving, const traffic_place *place, const ais_record *record,
                  const ais_delivery *delivery);

/* Sends the fragments that it still holds. */
void retimer_close(retimer *moving);

#endif
