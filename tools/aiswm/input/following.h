/* Takes what a command reads through the tracker, as the plugin does with frames.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FOLLOWING_H
#define AISWM_FOLLOWING_H

#include "tracker/tracker.h"
#include "traffic.h"

/* `item` is NULL for an ABK. */
hearing hearing_at(const traffic_place *place, const ais_record *record,
                   const ais_delivery *delivery, const decoded *item);

/* Hears the message; `*note` is NULL if it has none. False past the limit on events, which it has
 * then reported. */
bool follow(tracker *state, const traffic_place *place, const decoded *item, hearing *heard,
            const message_note **note);

/* Hears the record if it is an ABK or a TSA. Returns what an ABK answers, or NULL. */
const exchange *follow_answer(tracker *state, const traffic_place *place, const ais_record *record,
                              const ais_delivery *delivery);

#endif
