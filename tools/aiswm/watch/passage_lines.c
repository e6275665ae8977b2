/* Words the news of passages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passage_lines.h"

#include "output/passage_writer.h"
#include "output/time_words.h"

/* A passage as it last changed. The tracker may have forgotten it by the time that it is told. */
typedef struct {
    passage_facts facts; /* its pointers are not to be followed */
    json_t *row;
    json_t *told_row; /* NULL until it has had a line */
} snapshot;

static void free_snapshot(void *data)
{
    snapshot *own = data;

    if (own) {
        json_decref(own->row);
        json_decref(own->told_row);
    }
    g_free(own);
}

news_book *passage_lines_new(void)
{
    return news_new(false, free_snapshot);
}

void passage_lines_changed(news_book *changes, const passage *trip, const vessel_book *vessels)
{
    passage_news *news = news_changed(changes, trip);
    snapshot *own = news->own ? news->own : g_new0(snapshot, 1);

    news->own = own;
    own->facts = trip->facts;
    json_decref(own->row);
    own->row = passage_json(trip, vessels);
}

static const char *text_in(const snapshot *own, const char *key)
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

static void put_words(ais_builder *out, const snapshot *own, news_stage stage)
{
    const passage_facts *facts = &own->facts;

    put_passage_vessel(out, facts);
    if (text_in(own, "name"))
        ais_put_format(out, " %s", text_in(own, "name"));
    if (text_in(own, "direction"))
        ais_put_format(out, ", %sbound,", text_in(own, "direction"));
    if (stage == NEWS_CHECK_IN)
        put_stamp(out, " checked in", facts->check_in);
    else if (stage == NEWS_ENTRY)
        put_stamp(out, " entered", facts->entry);
    else
        put_stamp(out, facts->entered ? " left the lock" : " left the queue", facts->left);
    if (stage == NEWS_ENTRY && facts->wait >= 0) {
        ais_put(out, " after ");
        put_minutes(out, facts->wait);
    }
    if (stage == NEWS_ENTRY && facts->chamber > 0)
        ais_put_format(out, ", chamber %d", facts->chamber);
    if (stage == NEWS_ENTRY && text_in(own, "remark"))
        ais_put_format(out, "; %s", text_in(own, "remark"));
}

typedef struct {
    int64_t time;
    void (*tell)(void *context, const happening *what);
    void *context;
} listener;

static void tell_stage(const passage_news *news, news_stage stage, bool correction,
                       const listener *to)
{
    const snapshot *own = news->own;
    char words[400];
    ais_builder text = AIS_BUILDER(words);
    json_t *details = json_pack("{s:I, s:b, s:b}", "passage", (json_int_t)news->number,
                                "correction", correction, "withdrawn", news->withdrawn);

    json_object_update(details, own->row);
    put_words(&text, own, stage);
    ais_put(&text, news->withdrawn ? " (withdrawn)" : correction ? " (correction)" : "");
    to->tell(to->context, &(happening){(happening_kind)stage, to->time, text_in(own, "feature"),
                                       words, details});
    json_decref(details);
}

/* A name that is learnt, or a position that wavers, is no news. */
static bool is_corrected(const passage_news *news)
{
    static const char *const labels[] = {"feature", "name", "lat", "lon", NULL};
    const snapshot *own = news->own;

    if (!own->told_row || news->told != news->reached)
        return true;
    for (void *at = json_object_iter(own->row); at; at = json_object_iter_next(own->row, at)) {
        const char *key = json_object_iter_key(at);
        if (!g_strv_contains(labels, key) &&
            !json_equal(json_object_iter_value(at), json_object_get(own->told_row, key)))
            return true;
    }
    return false;
}

static void tell_passage(void *to, const passage_news *news, unsigned fresh)
{
    snapshot *own = news->own;

    if (!fresh && !(news->withdrawn ? own->told_row != NULL : is_corrected(news)))
        return;
    for (news_stage stage = 0; stage < NEWS_STAGES; stage++) {
        if (fresh >> stage & 1)
            tell_stage(news, stage, false, to);
    }
    if (!fresh)
        tell_stage(news, (news_stage)g_bit_nth_msf(news->reached, -1), true, to);
    json_decref(own->told_row);
    own->told_row = json_incref(own->row);
}

void passage_lines_tell(news_book *changes, int64_t time,
                        void (*tell)(void *context, const happening *what), void *context)
{
    news_tell(changes, 0, tell_passage, &(listener){time, tell, context});
}
