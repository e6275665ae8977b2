/* A submission and its echo are one message, of one event. An ABM or BBM names no station, so it is
 * taken into its sender's event, or a likely station's, until the echo shows whose it is.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_ECHOES_H
#define AISWM_ECHOES_H

#include "joining.h"
#include "tracker/matching/matching.h"

/* Takes a message that is no copy into its event, unless its counterpart is there. */
void echoes_learn(event_book *events, const hearing *heard, const match *found, message_note *note);

#endif
