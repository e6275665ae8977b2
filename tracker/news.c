/* Decides which changes to passages are news.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "news.h"

struct news_book {
    GHashTable *by_number;
    GPtrArray *changed;
    GHashTable *by_message; /* from a serial to a GSList of passage_news; NULL unless it keeps */
    GDestroyNotify free_own;
};

news_book *news_new(bool keeps, GDestroyNotify free_own)
{
    news_book book = {g_hash_table_new(NULL, NULL), g_ptr_array_new(),
                      keeps ? g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_slist_free)
                            : NULL,
                      free_own};

    return g_memdup2(&book, sizeof book);
}

static void free_news(void *number G_GNUC_UNUSED, void *news, void *context)
{
    const news_book *book = context;

    if (book->free_own)
        book->free_own(((passage_news *)news)->own);
    g_free(news);
}

void news_free(news_book *book)
{
    g_hash_table_foreach(book->by_number, free_news, book);
    g_hash_table_destroy(book->by_number);
    g_ptr_array_unref(book->changed);
    g_clear_pointer(&book->by_message, g_hash_table_destroy);
    g_free(book);
}

/* ---- What changes ---- */

/* A vessel that is first heard in the lock was not heard to check in. A move up the list changes
 * no passage, and so is no news. */
static uint8_t stages_of(const passage_facts *facts)
{
    bool checked_in = facts->check_in != AIS_NO_TIME || !facts->entered;

    return (uint8_t)(checked_in << NEWS_CHECK_IN | facts->entered << NEWS_ENTRY |
                     facts->gone << NEWS_LEFT);
}

static passage_news *touch(news_book *book, uint32_t number)
{
    passage_news *news = g_hash_table_lookup(book->by_number, GUINT_TO_POINTER(number));

    if (!news) {
        news = g_new0(passage_news, 1);
        news->number = number;
        g_hash_table_insert(book->by_number, GUINT_TO_POINTER(number), news);
    }
    if (!news->changed)
        g_ptr_array_add(book->changed, news);
    news->changed = true;
    return news;
}

static void set_told_by(news_book *book, passage_news *news, news_stage stage, uint32_t serial)
{
    void *key = GUINT_TO_POINTER(serial);

    news->told_by[stage] = serial;
    if (!book->by_message || !serial)
        return;

    GSList *all = g_hash_table_lookup(book->by_message, key);
    if (!all)
        g_hash_table_insert(book->by_message, key, g_slist_append(NULL, news));
    else if (!g_slist_find(all, news))
        all->next = g_slist_append(all->next, news);
}

passage_news *news_changed(news_book *book, const passage *trip)
{
    passage_news *news = touch(book, trip->number);

    news->trip = trip;
    news->reached = stages_of(&trip->facts);
    return news;
}

/* What was told of either is not told again. The passage that stays is the one heard first, so
 * its leaving was a mistake if the other left too. */
void news_merged(news_book *book, uint32_t number, uint32_t into)
{
    passage_news *merged = touch(book, number);
    passage_news *heir = into ? touch(book, into) : NULL;

    merged->withdrawn = merged->over = true;
    for (news_stage stage = 0; heir && stage < NEWS_STAGES; stage++) {
        if (merged->told_by[stage] && (!heir->told_by[stage] || stage == NEWS_LEFT))
            set_told_by(book, heir, stage, merged->told_by[stage]);
    }
    if (heir)
        heir->told |= merged->told;
}

void news_forget(news_book *book, uint32_t number)
{
    touch(book, number)->over = true;
}

/* ---- What is told ---- */

/* One vessel leaves before the next enters. */
static int furthest_first(const void *one, const void *other)
{
    const passage_news *a = *(const passage_news *const *)one;
    const passage_news *b = *(const passage_news *const *)other;

    return g_bit_nth_msf(b->reached, -1) - g_bit_nth_msf(a->reached, -1);
}

/* A stage that is taken back, as when a vessel had not left after all, can be news again. */
static void tell_passage(news_book *book, passage_news *news, uint32_t serial, news_fn tell,
                         void *context)
{
    unsigned holds = news->withdrawn ? 0 : news->reached;
    unsigned fresh = holds & ~(unsigned)news->told;

    if (tell)
        tell(context, news, fresh);
    for (news_stage stage = 0; stage < NEWS_STAGES; stage++) {
        if (fresh >> stage & 1)
            set_told_by(book, news, stage, serial);
        else if (!(holds >> stage & 1))
            news->told_by[stage] = 0;
    }
    news->told = (uint8_t)holds;
}

void news_tell(news_book *book, uint32_t serial, news_fn tell, void *context)
{
    if (book->changed->len > 1)
        g_ptr_array_sort(book->changed, furthest_first);
    for (unsigned i = 0; i < book->changed->len; i++) {
        passage_news *news = book->changed->pdata[i];
        if (news->trip)
            tell_passage(book, news, serial, tell, context);
        news->changed = false;
        if (news->over && !book->by_message) {
            g_hash_table_remove(book->by_number, GUINT_TO_POINTER(news->number));
            free_news(NULL, news, book);
        }
    }
    book->changed->len = 0;
}

/* ---- What one message told ---- */

static size_t add_items(const GSList *all, uint32_t serial, bool with_mmsi, news_item *items,
                        size_t count)
{
    for (; all; all = all->next) {
        const passage_news *news = all->data;
        if (news->withdrawn || (news->trip->facts.kind == AIS_WM_VESSEL) != with_mmsi)
            continue;
        for (news_stage stage = 0; stage < NEWS_STAGES && count < MOST_NEWS; stage++) {
            if (news->told_by[stage] == serial)
                items[count++] = (news_item){&news->trip->facts, stage};
        }
    }
    return count;
}

size_t news_of(const news_book *book, uint32_t serial, news_item items[MOST_NEWS])
{
    const GSList *all = g_hash_table_lookup(book->by_message, GUINT_TO_POINTER(serial));

    return add_items(all, serial, false, items, add_items(all, serial, true, items, 0));
}

/* One that lists nobody is for the ship that it is addressed to. */
size_t news_of_clearance(const hearing *heard, uint32_t mmsis[AIS_MAX_VESSELS])
{
    const ais_wm *wm = heard->wm;
    int64_t addressee = ais_role_raw(heard->message, AIS_ROLE_DESTINATION);
    size_t count = 0;

    if (!wm || !is_clearance(wm) || heard->delivery->bad_checksum)
        return 0;
    for (int i = 0; i < wm->record_count; i++) {
        if (wm->vessels[i].kind == AIS_WM_VESSEL)
            mmsis[count++] = wm->vessels[i].mmsi;
    }
    if (wm->vessel_count == 0 && addressee > 0)
        mmsis[count++] = (uint32_t)addressee;
    return count;
}
