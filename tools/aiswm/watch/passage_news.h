/* Turns the changes to passages into happenings, so that the last line of each is its row.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PASSAGE_NEWS_H
#define AISWM_PASSAGE_NEWS_H

#include "happening.h"

typedef struct passage_news passage_news;

passage_news *news_new(void);
void news_free(passage_news *news);

/* What the tracker tells its observer. */
void news_changed(passage_news *news, const passage *trip, const vessel_book *vessels);
void news_merged(passage_news *news, uint32_t number, uint32_t into);
void news_forget(passage_news *news, uint32_t number);

/* After each message, which may have changed a passage more than once. */
void news_tell(passage_news *news, int64_t time, void (*tell)(void *context, const happening *what),
               void *context);

#endif
