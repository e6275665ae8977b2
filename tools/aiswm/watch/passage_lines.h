/* Words the news of passages as happenings, so that the last line of each is its row.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PASSAGE_LINES_H
#define AISWM_PASSAGE_LINES_H

#include "happening.h"

/* It collects the changes, for the two functions below. */
news_book *passage_lines_new(void);

/* What the tracker tells its observer. */
void passage_lines_changed(news_book *changes, const passage *trip, const vessel_book *vessels);

/* After each message. */
void passage_lines_tell(news_book *changes, int64_t time,
                        void (*tell)(void *context, const happening *what), void *context);

#endif
