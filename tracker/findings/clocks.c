/* Reports the offset that passages/clock.c has found.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "clocks.h"

#include "tracker/passages/changes.h"
#include "tracker/passages/clock.h"

bool rule_of_clock(const breach_book *breaches, const message_mark *here, const message_note *note)
{
    const lock_clock *clock = mark_feature(here)->clock;
    char text[BREACH_TEXT_SIZE];

    if (!clock || !note->queue->shows_clock || note->copy_of)
        return false;
    if (clock->hours > 0 && clock->running >= STAMPS_RUNNING) {
        g_snprintf(text, sizeof text,
                   "The last %d new time stamps lie %d hour%s before their reception, as local "
                   "time would; allowed: UTC",
                   clock->running, clock->hours, clock->hours == 1 ? "" : "s");
        breach_raise(breaches, FINDING_CLOCK_OFFSET, here, text);
    }
    return clock->new_stamps >= STAMPS_RUNNING;
}
