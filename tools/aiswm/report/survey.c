/* What a report shows, gathered from the traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "survey.h"

#include "console/command_line.h"

/* Past these, a browser can no longer show the page. */
#define MAX_PASSAGES 100000
#define MAX_SITES 1000

typedef struct {
    survey *all;
    GHashTable *sites; /* by the feature's serial */
    bool has_queue;
} gathering;

static void free_site(void *data)
{
    site *place = data;

    coverage_free(place->heard);
    g_ptr_array_unref(place->trips);
    for (int way = 0; way <= BOTH_WAYS; way++)
        g_array_unref(place->waits[way]);
    g_array_unref(place->known);
    g_array_unref(place->silences);
    g_array_unref(place->steps);
    g_free(place);
}

static site *site_of(gathering *g, const feature *at)
{
    site *place = g_hash_table_lookup(g->sites, GUINT_TO_POINTER(at->serial));

    if (place)
        return place;
    place = g_new(site, 1);
    /* No feature's pause is shorter than SHORT_GAP. Its own is known only at the end. */
    *place = (site){.at = at,
                    .heard = coverage_new(SHORT_GAP),
                    .trips = g_ptr_array_new(),
                    .known = g_array_new(FALSE, FALSE, sizeof(period)),
                    .silences = g_array_new(FALSE, FALSE, sizeof(period)),
                    .steps = g_array_new(FALSE, FALSE, sizeof(queue_step)),
                    .longest = {AIS_NO_TIME, -1}};
    for (int way = 0; way <= BOTH_WAYS; way++)
        place->waits[way] = g_array_new(FALSE, FALSE, sizeof(int));
    g_hash_table_insert(g->sites, GUINT_TO_POINTER(at->serial), place);
    return place;
}

/* ---- While reading ---- */

static void on_heard(void *context, const traffic_place *where G_GNUC_UNUSED, const hearing *heard,
                     const message_note *note)
{
    gathering *g = context;
    int64_t now = moment_time(heard->when);

    if (!note || !heard->wm || heard->delivery->bad_checksum)
        return;
    g->has_queue |= is_queue(heard->wm);
    if (!moment_is_dated(heard->when))
        return;
    g->all->heard = (period){MIN(g->all->heard.start, now), MAX(g->all->heard.end, now)};

    const feature *at = event_feature(event_of(note));
    if (at && is_public_queue(heard)) {
        site *place = site_of(g, at);
        coverage_add(place->heard, (heard_span){.start = now, .end = now});
        place->had_full_list |= heard->wm->record_count >= AIS_WM_MAX_RECORDS;
    }
}

static void on_merged(void *context, const feature *merged, const feature *into)
{
    gathering *g = context;
    const site *from = g_hash_table_lookup(g->sites, GUINT_TO_POINTER(merged->serial));

    if (!from)
        return;

    site *place = site_of(g, into);
    coverage_merge(place->heard, from->heard);
    place->had_full_list |= from->had_full_list;
    g_hash_table_remove(g->sites, GUINT_TO_POINTER(merged->serial));
}

static bool keep_passage(void *context, const passage *trip)
{
    ((gathering *)context)->all->undated += !trip->facts.dated;
    return trip->facts.dated;
}

/* ---- At the end ---- */

static void collect(void *context, const passage *trip)
{
    gathering *g = context;

    if (trip->facts.dated)
        g_ptr_array_add(site_of(g, trip->facts.feature)->trips, (void *)trip);
    else
        g->all->undated++;
}

static int by_number(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void count_waits(site *place)
{
    for (unsigned i = 0; i < place->trips->len; i++) {
        const passage_facts *facts = &((const passage *)place->trips->pdata[i])->facts;
        int minutes = (int)(facts->wait / MINUTE);
        place->counts[facts->direction]++;
        place->counts[BOTH_WAYS]++;
        if (facts->wait >= 0) {
            g_array_append_val(place->waits[facts->direction], minutes);
            g_array_append_val(place->waits[BOTH_WAYS], minutes);
        }
    }
    for (int way = 0; way <= BOTH_WAYS; way++)
        g_array_sort(place->waits[way], by_number);
}

static void find_silences(site *place, period whole)
{
    coverage *heard = coverage_new(feature_pause(place->at));
    period gap = {whole.start, whole.end};

    coverage_merge(heard, place->heard);
    for (unsigned i = 0; i < heard->spans->len; i++) {
        const heard_span *span = &g_array_index(heard->spans, heard_span, i);
        bool holds = i + 1 == heard->spans->len && whole.end - span->end <= heard->tolerance;
        period known = {span->start, holds ? whole.end : span->end};
        g_array_append_val(place->known, known);
        gap.end = known.start;
        if (gap.end - gap.start > heard->tolerance)
            g_array_append_val(place->silences, gap);
        gap = (period){known.end, whole.end};
    }
    if (gap.end > gap.start)
        g_array_append_val(place->silences, gap);
    coverage_free(heard);
}

/* The first moment at which `aiswm lockages --at` no longer has it waiting. */
static int64_t end_of_waiting(const passage *trip)
{
    int64_t open = passage_start(trip) - 1;
    int64_t closed = MAX(open, passage_end(trip)) + LONG_GAP + 1;

    if (trip->facts.entry != AIS_NO_TIME)
        return trip->facts.entry;
    while (closed - open > 1) {
        int64_t middle = open + (closed - open) / 2;
        *(passage_is_open_at(trip, middle) ? &open : &closed) = middle;
    }
    return closed;
}

static int by_time(const void *a, const void *b)
{
    int64_t one = ((const queue_step *)a)->time;
    int64_t other = ((const queue_step *)b)->time;

    return (one > other) - (one < other);
}

/* Each is +1 or -1, in order. */
static GArray *changes_of(site *place)
{
    GArray *changes = g_array_new(FALSE, FALSE, sizeof(queue_step));

    for (unsigned i = 0; i < place->trips->len; i++) {
        const passage *trip = place->trips->pdata[i];
        queue_step stay[] = {{passage_start(trip), 1}, {end_of_waiting(trip), -1}};
        if (trip->facts.entered && trip->facts.entry == AIS_NO_TIME)
            place->uncounted++;
        else if (stay[0].time < stay[1].time)
            g_array_append_vals(changes, stay, G_N_ELEMENTS(stay));
    }
    g_array_sort(changes, by_time);
    return changes;
}

static void add_step(site *place, queue_step step)
{
    g_array_append_val(place->steps, step);
    if (step.waiting > place->longest.waiting)
        place->longest = step;
}

static void count_queue(site *place)
{
    GArray *changes = changes_of(place);
    const queue_step *change = (const queue_step *)(void *)changes->data;
    unsigned next = 0;
    int waiting = 0;

    for (unsigned i = 0; i < place->known->len; i++) {
        period known = g_array_index(place->known, period, i);
        for (int64_t time = known.start; time <= known.end;
             time = next < changes->len ? change[next].time : INT64_MAX) {
            for (; next < changes->len && change[next].time <= time; next++)
                waiting += change[next].waiting;
            add_step(place, (queue_step){time, waiting});
        }
        add_step(place, (queue_step){known.end, -1});
    }
    g_array_unref(changes);
}

static gboolean finish_site(void *serial G_GNUC_UNUSED, void *value, void *context)
{
    survey *all = context;
    site *place = value;

    place->faults = inspection_faults(all->rules, place->at);
    g_ptr_array_sort(place->trips, passages_by_time);
    count_waits(place);
    find_silences(place, all->heard);
    count_queue(place);
    g_ptr_array_add(all->sites, place);
    return TRUE;
}

/* Those with no name come last. */
static int by_name(const void *one, const void *other)
{
    const feature *a = (*(const site *const *)one)->at;
    const feature *b = (*(const site *const *)other)->at;
    int order = a->name && b->name ? strcmp(a->name, b->name) : !a->name - !b->name;

    return order ? order : (a->serial > b->serial) - (a->serial < b->serial);
}

static bool can_be_drawn(const gathering *g)
{
    inspection_totals totals = inspection_count(g->all->rules);
    size_t passages = 0;

    for (unsigned i = 0; i < g->all->sites->len; i++)
        passages += ((const site *)g->all->sites->pdata[i])->trips->len;
    if (totals.lock_messages == 0)
        complain("the input has no Waterways Management message; aiswm check says what it has");
    else if (!g->has_queue)
        complain("no lock message of the input is a queue, so there is nothing to draw; aiswm "
                 "check lists any faults");
    else if (!totals.timed || g->all->sites->len == 0)
        complain("the input has no times of reception, which a report needs to tell a silence from "
                 "an empty queue; aiswm lockages lists its passages without them");
    else if (passages > MAX_PASSAGES)
        complain("the input has %zu passages, and a report holds %d; give fewer files", passages,
                 MAX_PASSAGES);
    else if (g->all->sites->len > MAX_SITES)
        complain("the input has %u features with a queue, and a report holds %d; give fewer files",
                 g->all->sites->len, MAX_SITES);
    else
        return true;
    return false;
}

bool survey_take(survey *all, char **paths, const log_options *reading)
{
    gathering g = {.all = all, .sites = g_hash_table_new_full(NULL, NULL, NULL, free_site)};
    inspection_options options = {.locks_only = true,
                                  .wanted = keep_passage,
                                  .feature_merged = on_merged,
                                  .heard = on_heard,
                                  .context = &g};

    *all = (survey){.rules = inspection_new(&options),
                    .heard = {INT64_MAX, INT64_MIN},
                    .sites = g_ptr_array_new_with_free_func(free_site)};

    traffic_sink sink = inspection_sink(all->rules);
    traffic_result result = read_traffic(paths, reading, &sink);
    all->live = result.live;
    if (result.good) {
        inspection_end(all->rules, &result);
        tracker_each_passage(inspection_tracker(all->rules), collect, &g);
        g_hash_table_foreach_steal(g.sites, finish_site, all);
        g_ptr_array_sort(all->sites, by_name);
    }
    g_hash_table_destroy(g.sites);
    return result.good && can_be_drawn(&g);
}

void survey_clear(survey *all)
{
    g_ptr_array_unref(all->sites);
    inspection_free(all->rules);
}
