/* What the project's own readers may tell the feed, and ask it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FEED_H
#define AISWM_FEED_H

#include "aiswm.h"

/* In place of a push, for the last of some messages of one sentence that nobody has read. No $PGHP
 * may be waiting for them. */
void ais_feed_pass(ais_feed *feed, uint64_t flow, int checksum);

/* Whether the last $PGHP before a message turned out to be of the message before it. */
bool ais_feed_pghp_trails(const ais_feed *feed);

#endif
