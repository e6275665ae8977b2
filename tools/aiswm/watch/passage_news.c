/* Turns the changes to passages into happenings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passage_news.h"

#include "output/passage_writer.h"
#include "output/time_words.h"

#define STAGE(kind) (1U << (kind))

typedef struct {
    uint32_t number;
    passage_facts facts; /* its pointers are not to be followed */
    json_t *row;
    json_t *told_row; /* NULL until it has had a line */
    unsigned told; /* the stages that have had one, also under a number that was merged into it */
    bool withdrawn, over;
} bulletin;

struct passage_news {
    GHashTable *by_number;
    GPtrArray *changed;
};

static void free_bulletin(void *data)
{
    bulletin *own = data;

    json_decref(own->row);
    json_decref(own->told_row);
    g_free(own);
}

passage_news *news_new(void)
{
    passage_news news = {g_hash_table_new_full(NULL, NULL, NULL, free_bulletin), g_ptr_array_new()};

    return g_memdup2(&news, sizeof news);
}

void news_free(passage_news *news)
{
    g_ptr_array_unref(news->changed);
    g_hash_table_destroy(news->by_number);
    g_free(news);
}

static bulletin *touch(passage_news *news, uint32_t number)
{
    bulletin *own = g_hash_table_lookup(news->by_number, GUINT_TO_POINTER(number));

    if (!own) {
        own = g_new0(bulletin, 1);
        own->number = number;
        g_hash_table_insert(news->by_number, GUINT_TO_POINTER(number), own);
    }
    if (!g_ptr_array_find(news->changed, own, NULL))
        g_ptr_array_add(news->changed, own);
    return own;
}

void news_changed(passage_news *news, const passage *trip, const vessel_book *vessels)
{
    if (trip->number == 0)
        return;

    bulletin *own = touch(news, trip->number);
    own->facts = trip->facts;
    json_decref(own->row);
    own->row = passage_json(trip, vessels);
}

void news_merged(passage_news *news, uint32_t number, uint32_t into)
{
    bulletin *own = touch(news, number);

    own->withdrawn = own->over = true;
    if (into)
        touch(news, into)->told |= own->told;
}

void news_forget(passage_news *news, uint32_t number)
{
    touch(news, number)->over = true;
}

/* ---- Telling ---- */

static unsigned stages_of(const passage_facts *facts)
{
    return (facts->check_in != AIS_NO_TIME || !facts->entered ? STAGE(HAPPENED_CHECK_IN) : 0) |
           (facts->entered ? STAGE(HAPPENED_ENTRY) : 0) | (facts->gone ? STAGE(HAPPENED_LEFT) : 0);
}

static const char *text_in(const bulletin *own, const char *key)
{
    return json_string_value(json_object_get(own->row, key));
}

static void put_stamp(ais_builder *out, const char *words, int64_t time)
{
    ais_put(out, words);
    if (time != AIS_NO_TIME) {
        ais_put(out, " at ");
        put_time_of_day(out, time);
    }
}

static void put_words(ais_builder *out, const bulletin *own, happening_kind stage, bool correction)
{
    const passage_facts *facts = &own->facts;

    put_passage_vessel(out, facts);
    if (text_in(own, "name"))
        ais_put_format(out, " %s", text_in(own, "name"));
    if (text_in(own, "direction"))
        ais_put_format(out, ", %sbound,", text_in(own, "direction"));
    if (stage == HAPPENED_CHECK_IN)
        put_stamp(out, " checked in", facts->check_in);
    else if (stage == HAPPENED_ENTRY)
        put_stamp(out, " entered", facts->entry);
    else
        put_stamp(out, facts->entered ? " left the lock" : " left the queue", facts->left);
    if (stage == HAPPENED_ENTRY && facts->wait >= 0) {
        ais_put(out, " after ");
        put_minutes(out, facts->wait);
    }
    if (stage == HAPPENED_ENTRY && facts->chamber > 0)
        ais_put_format(out, ", chamber %d", facts->chamber);
    if (stage == HAPPENED_ENTRY && text_in(own, "remark"))
        ais_put_format(out, "; %s", text_in(own, "remark"));
    ais_put(out, own->withdrawn ? " (withdrawn)" : correction ? " (correction)" : "");
}

typedef struct {
    int64_t time;
    void (*tell)(void *context, const happening *what);
    void *context;
} listener;

static void tell_stage(const bulletin *own, happening_kind stage, bool correction,
                       const listener *to)
{
    char words[400];
    ais_builder text = AIS_BUILDER(words);
    json_t *details = json_pack("{s:I, s:b, s:b}", "passage", (json_int_t)own->number, "correction",
                                correction, "withdrawn", own->withdrawn);

    json_object_update(details, own->row);
    put_words(&text, own, stage, correction);
    to->tell(to->context, &(happening){stage, to->time, text_in(own, "feature"), words, details});
    json_decref(details);
}

/* A name that is learnt, or a position that wavers, is no news. */
static bool is_corrected(const bulletin *own)
{
    static const char *const labels[] = {"feature", "name", "lat", "lon", NULL};

    if (!own->told_row || own->told != stages_of(&own->facts))
        return true;
    for (void *at = json_object_iter(own->row); at; at = json_object_iter_next(own->row, at)) {
        const char *key = json_object_iter_key(at);
        if (!g_strv_contains(labels, key) &&
            !json_equal(json_object_iter_value(at), json_object_get(own->told_row, key)))
            return true;
    }
    return false;
}

static void tell_bulletin(bulletin *own, const listener *to)
{
    unsigned stages = stages_of(&own->facts);
    unsigned fresh = own->withdrawn ? 0 : stages & ~own->told;

    if (!fresh && !(own->withdrawn ? own->told_row != NULL : is_corrected(own)))
        return;
    for (happening_kind stage = HAPPENED_CHECK_IN; stage <= HAPPENED_LEFT; stage++) {
        if (fresh & STAGE(stage))
            tell_stage(own, stage, false, to);
    }
    if (!fresh)
        tell_stage(own, (happening_kind)g_bit_nth_msf(stages, -1), true, to);
    own->told = stages;
    json_decref(own->told_row);
    own->told_row = json_incref(own->row);
}

/* One vessel leaves before the next enters. */
static int furthest_first(const void *one, const void *other)
{
    const bulletin *a = *(const bulletin *const *)one;
    const bulletin *b = *(const bulletin *const *)other;

    return g_bit_nth_msf(stages_of(&b->facts), -1) - g_bit_nth_msf(stages_of(&a->facts), -1);
}

void news_tell(passage_news *news, int64_t time, void (*tell)(void *context, const happening *what),
               void *context)
{
    g_ptr_array_sort(news->changed, furthest_first);
    for (unsigned i = 0; i < news->changed->len; i++) {
        bulletin *own = news->changed->pdata[i];
        if (own->row)
            tell_bulletin(own, &(listener){time, tell, context});
        if (own->over)
            g_hash_table_remove(news->by_number, GUINT_TO_POINTER(own->number));
    }
    g_ptr_array_set_size(news->changed, 0);
}
