/* The figures that sum up each feature.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "figures.h"

#include "tracker/order.h"

int64_t passage_time(const passage *trip)
{
    return trip->facts.entry != AIS_NO_TIME ? trip->facts.entry : passage_end(trip);
}

bool passage_is_in(const passage *trip, period time)
{
    return period_holds(time, trip->facts.dated ? passage_time(trip) : AIS_NO_TIME);
}

void keep_passages(GPtrArray *trips, bool (*wanted)(const void *context, const passage *trip),
                   const void *context)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < trips->len; i++) {
        if (wanted(context, trips->pdata[i]))
            trips->pdata[kept++] = trips->pdata[i];
    }
    g_ptr_array_set_size(trips, (int)kept);
}

bool lock_hearing_of(const hearing *heard, lock_hearing *found)
{
    if (!heard->wm || heard->delivery->bad_checksum)
        return false;
    *found = (lock_hearing){moment_date(heard->when), is_public_queue(heard),
                            heard->wm->record_count >= AIS_WM_MAX_RECORDS};
    return true;
}

/* ---- The book ---- */

static int by_serial(const void *a, const void *b, void *unused G_GNUC_UNUSED)
{
    return ORDER(GPOINTER_TO_UINT(a), GPOINTER_TO_UINT(b));
}

static void free_feature(void *data)
{
    feature_figures *own = data;

    coverage_free(own->heard);
    g_ptr_array_unref(own->trips);
    g_clear_pointer(&own->known, g_array_unref);
    g_clear_pointer(&own->silences, g_array_unref);
    g_clear_pointer(&own->steps, g_array_unref);
    g_free(own);
}

figure_book *figures_new(const char *name_part)
{
    figure_book book = {.wanted_name = name_part ? g_ascii_strup(name_part, -1) : NULL,
                        .by_serial = g_tree_new_full(by_serial, NULL, NULL, free_feature),
                        .heard = {INT64_MAX, INT64_MIN},
                        .features = g_ptr_array_new()};

    return g_memdup2(&book, sizeof book);
}

void figures_free(figure_book *book)
{
    g_ptr_array_unref(book->features);
    g_tree_destroy(book->by_serial);
    g_free(book->wanted_name);
    g_free(book);
}

static feature_figures *find(const figure_book *book, const feature *at)
{
    return g_tree_lookup(book->by_serial, GUINT_TO_POINTER(at->serial));
}

static feature_figures *find_or_add(figure_book *book, const feature *at)
{
    feature_figures *own = find(book, at);

    if (!own) {
        own = g_new(feature_figures, 1);
        /* No feature's pause is shorter than SHORT_GAP. Its own is known only at the end. */
        *own = (feature_figures){
            .at = at, .heard = coverage_new(SHORT_GAP), .trips = g_ptr_array_new()};
        g_tree_insert(book->by_serial, GUINT_TO_POINTER(at->serial), own);
    }
    return own;
}

void figures_hear(figure_book *book, const lock_hearing *message, const message_note *note)
{
    const feature *at = event_feature(event_of(note));
    const naming *named = at && book->wanted_name ? event_naming(note) : NULL;
    int64_t time = message->time;

    if (named && strstr(named->name, book->wanted_name))
        find_or_add(book, at)->has_wanted_name = true;
    if (time == AIS_NO_TIME)
        return;
    book->timed |= note->timed;
    book->heard = (period){MIN(book->heard.start, time), MAX(book->heard.end, time + 1)};
    if (at && message->is_public_queue) {
        feature_figures *own = find_or_add(book, at);
        coverage_add(own->heard, (heard_span){.start = time, .end = time});
        own->had_full_list |= message->is_full;
    }
}

void figures_merge(void *book, const feature *merged, const feature *into)
{
    const feature_figures *from = find(book, merged);

    if (!from)
        return;

    feature_figures *own = find_or_add(book, into);
    coverage_merge(own->heard, from->heard);
    own->had_full_list |= from->had_full_list;
    own->has_wanted_name |= from->has_wanted_name;
    g_tree_remove(((figure_book *)book)->by_serial, GUINT_TO_POINTER(merged->serial));
}

bool figures_want(const figure_book *book, const feature *at)
{
    return !book->wanted_name || (find(book, at) && find(book, at)->has_wanted_name);
}

static bool keeps_an_interval(const feature_figures *own)
{
    return own->heard->spans->len > 0 && feature_is_real(own->at, true);
}

static int64_t last_heard(const coverage *heard, int64_t until)
{
    int64_t last = AIS_NO_TIME;

    for (unsigned i = 0; i < heard->spans->len; i++) {
        const heard_span *span = &g_array_index(heard->spans, heard_span, i);
        last = span->start <= until ? MIN(span->end, until) : last;
    }
    return last;
}

void figures_each_unheard(const figure_book *book, int64_t time,
                          void (*tell)(const feature *at, int64_t last))
{
    for (GTreeNode *node = g_tree_node_first(book->by_serial); node;
         node = g_tree_node_next(node)) {
        const feature_figures *own = g_tree_node_value(node);
        int64_t last = last_heard(own->heard, time);
        if (keeps_an_interval(own) && figures_want(book, own->at) &&
            (last == AIS_NO_TIME || time - last > feature_pause(own->at)))
            tell(own->at, last);
    }
}

/* ---- At the end ---- */

void figures_take_passage(void *book, const passage *trip)
{
    if (!figures_want(book, trip->facts.feature))
        return;
    if (trip->facts.dated)
        g_ptr_array_add(find_or_add(book, trip->facts.feature)->trips, ais_lent(trip));
    else
        ((figure_book *)book)->undated++;
}

/* A queue is known from round to round, and on to the end, unless the gap is a pause. */
static void find_silences(feature_figures *own, const figure_book *book)
{
    coverage *heard = coverage_new(feature_pause(own->at));
    period all = {MIN(book->heard.start, book->whole.start), MAX(book->heard.end, book->whole.end)};
    period known = {.end = all.start};

    own->known = g_array_new(FALSE, FALSE, sizeof(period));
    own->silences = g_array_new(FALSE, FALSE, sizeof(period));
    coverage_merge(heard, own->heard);
    for (unsigned i = 0; i < heard->spans->len; i++) {
        const heard_span *span = &g_array_index(heard->spans, heard_span, i);
        period gap = {known.end, span->start};
        bool holds = i + 1 == heard->spans->len && all.end - 1 - span->end <= heard->tolerance;
        known = (period){span->start, holds ? all.end : span->end + 1};
        if (i > 0 || period_length(gap) > heard->tolerance)
            g_array_append_val(own->silences, gap);
        g_array_append_val(own->known, known);
    }
    g_array_append_val(own->silences, ((period){known.end, all.end}));
    keep_within(own->known, book->whole);
    keep_within(own->silences, book->whole);
    if (!feature_is_real(own->at, true))
        g_array_set_size(own->silences, 0);
    coverage_free(heard);
}

static int by_passage_time(const void *one, const void *other)
{
    int64_t a = passage_time(*(const passage *const *)one);
    int64_t b = passage_time(*(const passage *const *)other);

    return a != b ? ORDER(a, b) : passages_by_time(one, other);
}

static bool is_asked_for(const void *asked, const passage *trip)
{
    return passage_is_in(trip, *(const period *)asked);
}

/* Those with no name come last. The sort is stable. */
static int by_name(const void *one, const void *other)
{
    const char *a = (*(const feature_figures *const *)one)->at->name;
    const char *b = (*(const feature_figures *const *)other)->at->name;

    return a && b ? strcmp(a, b) : !a - !b;
}

void figures_conclude(figure_book *book, period asked)
{
    if (period_length(book->heard) == 0)
        return;
    book->whole = (period){asked.start == ALL_TIME.start ? book->heard.start : asked.start,
                           asked.end == ALL_TIME.end ? book->heard.end : asked.end};
    for (GTreeNode *node = g_tree_node_first(book->by_serial); node;
         node = g_tree_node_next(node)) {
        feature_figures *own = g_tree_node_value(node);
        find_silences(own, book);
        /* Those that waited in the period and entered after it are in its queue all the same. */
        own->steps = queue_steps(own->trips, own->known);
        own->most_waiting = most_waiting(own->steps, book->whole);
        keep_passages(own->trips, is_asked_for, &asked);
        g_ptr_array_sort(own->trips, by_passage_time);
        if (figures_want(book, own->at) && (keeps_an_interval(own) || own->trips->len > 0))
            g_ptr_array_add(book->features, own);
    }
    g_ptr_array_sort(book->features, by_name);
}

const feature_figures *figures_of_feature(const figure_book *book, const feature *at)
{
    const feature_figures *own = find(book, at);

    return own && own->steps ? own : NULL;
}

/* The index of the first passage that counts at this time or later. */
static unsigned first_from(const GPtrArray *trips, int64_t time)
{
    unsigned first = 0;

    for (unsigned high = trips->len; first < high;) {
        unsigned middle = (first + high) / 2;
        if (passage_time(trips->pdata[middle]) < time)
            first = middle + 1;
        else
            high = middle;
    }
    return first;
}

period_figures figures_in(const feature_figures *of, period time)
{
    unsigned first = first_from(of->trips, time.start);
    unsigned count = first_from(of->trips, time.end) - first;

    return (period_figures){
        sum_up_waits(count ? (const passage *const *)of->trips->pdata + first : NULL, count),
        most_waiting(of->steps, time), time_within(of->silences, time)};
}
