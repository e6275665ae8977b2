/* News: a vessel checks in, enters or leaves. Each is told once for a passage, by the message that
 * first shows it. `aiswm watch` and Wireshark both go by this rule.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_NEWS_H
#define AISWM_NEWS_H

#include "tracker/passages/passages.h"

/* A passage's stages, in order. A set of them has a bit for each. */
typedef enum {
    NEWS_CHECK_IN,
    NEWS_ENTRY,
    NEWS_LEFT
} news_stage;

#define NEWS_STAGES 3

/* What has been told of one passage. */
typedef struct {
    const passage *trip; /* follow it only where the tracker keeps notes, and until withdrawn */
    void *own;           /* the reader's */
    uint32_t number;
    uint32_t told_by[NEWS_STAGES]; /* the serial of each stage's message, or 0 */
    uint8_t reached, told;         /* stages */
    bool withdrawn : 1;            /* it was merged into another passage, or never was one */
    bool over : 1;                 /* the tracker has forgotten it */
    bool changed : 1;              /* since the last message */
} passage_news;

typedef struct news_book news_book;

/* One that `keeps` can say later what each message told. `free_own` may be NULL. */
news_book *news_new(bool keeps, GDestroyNotify free_own);
void news_free(news_book *book);

/* What the tracker tells its observer. */
passage_news *news_changed(news_book *book, const passage *trip);
void news_merged(news_book *book, uint32_t number, uint32_t into);
void news_forget(news_book *book, uint32_t number);

/* Takes a passage that has changed, and the stages that are news; `told` does not have them yet.
 * With none, the change corrects what was told, or is of no account. */
typedef void (*news_fn)(void *context, const passage_news *news, unsigned fresh);

/* After each message, which may have changed a passage more than once. `tell` may be NULL. */
void news_tell(news_book *book, uint32_t serial, news_fn tell, void *context);

typedef struct {
    const passage_facts *facts;
    news_stage stage;
} news_item;

/* All that a feature follows may leave in one message, and its records may be news too. */
#define MOST_NEWS (MAX_FOLLOWED + NEWS_STAGES * AIS_WM_MAX_RECORDS)

/* What the message told, as far as that still holds: first of the vessels with an MMSI, then of
 * the others. Returns how many things. */
size_t news_of(const news_book *book, uint32_t serial, news_item items[MOST_NEWS]);

static inline bool is_clearance(const ais_wm *wm)
{
    return wm->type == AIS_WM_CLEARED || wm->type == AIS_WM_NOT_CLEARED;
}

/* The vessels that the message clears or refuses. Returns how many. */
size_t news_of_clearance(const hearing *heard, uint32_t mmsis[AIS_MAX_VESSELS]);

#endif
