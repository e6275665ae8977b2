/* ais.wm.clock_offset: a feature's clock is whole hours behind, as one on local time is.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CLOCKS_H
#define AISWM_CLOCKS_H

#include "breach.h"

/* For a message with a queue. True if its feature has had enough new stamps to be judged. */
bool rule_of_clock(const breach_book *breaches, const message_mark *here, const message_note *note);

#endif
