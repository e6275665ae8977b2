/* What a report shows, gathered from the traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "survey.h"

#include "console/command_line.h"
#include "input/file_order.h"

/* Past these, a browser can no longer show the page. */
#define MAX_PASSAGES 100000
#define MAX_PASSAGES_OF_TRIPS 2000
#define MAX_SITES 1000

typedef struct {
    survey *all;
    bool has_queue;
} gathering;

/* ---- While reading ---- */

static void note_position(survey *all, const hearing *heard)
{
    void *mmsi = GUINT_TO_POINTER((uint32_t)source_of(heard));
    vessel_fix fix;

    if (!selects_vessel(&all->vessels, source_of(heard)) || heard->delivery->bad_checksum ||
        !own_fix_in(heard, &fix))
        return;
    if (!g_hash_table_contains(all->tracks, mmsi))
        g_hash_table_insert(all->tracks, mmsi, g_array_new(FALSE, FALSE, sizeof fix));
    g_array_append_vals(g_hash_table_lookup(all->tracks, mmsi), &fix, 1);
}

static void on_heard(void *context, const hearing *heard, const message_note *note)
{
    gathering *g = context;
    lock_hearing message;

    filter_hear(&g->all->vessels, heard->message, heard->delivery);
    if (is_of_trips(g->all))
        note_position(g->all, heard);
    if (note && lock_hearing_of(heard, &message)) {
        g->has_queue |= is_queue(heard->wm);
        figures_hear(g->all->figures, &message, note);
    }
}

static void on_merged(void *context, const feature *merged, const feature *into)
{
    figures_merge(((gathering *)context)->all->figures, merged, into);
}

/* ---- At the end ---- */

static int by_time(const void *one, const void *other)
{
    int64_t a = moment_time(((const vessel_fix *)one)->when);
    int64_t b = moment_time(((const vessel_fix *)other)->when);

    return (a > b) - (a < b);
}

static void sort_track(void *mmsi G_GNUC_UNUSED, void *track, void *context G_GNUC_UNUSED)
{
    g_array_sort(track, by_time);
}

static bool is_selected(const void *vessels, const passage *trip)
{
    return trip->facts.kind == AIS_WM_VESSEL && selects_vessel(vessels, trip->facts.mmsi);
}

static void narrow_to_trips(survey *all)
{
    const GPtrArray *features = all->figures->features;

    filter_report(&all->vessels);
    g_hash_table_foreach(all->tracks, sort_track, NULL);
    for (unsigned i = 0; i < features->len; i++)
        keep_passages(((feature_figures *)features->pdata[i])->trips, is_selected, &all->vessels);
}

static bool can_be_drawn(const survey *all, bool has_queue)
{
    const figure_book *figures = all->figures;
    size_t passages = 0;
    size_t most = is_of_trips(all) ? MAX_PASSAGES_OF_TRIPS : MAX_PASSAGES;

    for (unsigned i = 0; i < figures->features->len; i++)
        passages += ((const feature_figures *)figures->features->pdata[i])->trips->len;
    if (figures->timed && period_length(period_within(figures->heard, figures->whole)) == 0)
        complain("no lock message lies in the period of --from and --to");
    else if (!has_queue && inspection_count(all->rules).lock_messages == 0)
        complain("the input has no Waterways Management message; aiswm check says what it has");
    else if (!has_queue)
        complain("no lock message of the input is a queue, so there is nothing to draw; aiswm "
                 "check lists any faults");
    else if (!figures->timed || (figures->features->len == 0 && !all->feature))
        complain("the input has no times of reception, which a report needs to tell a silence from "
                 "an empty queue; aiswm lockages lists its passages without them");
    else if (figures->features->len == 0)
        complain("no feature with a queue has had \"%s\" in its name", all->feature);
    else if (is_of_trips(all) && passages == 0)
        complain("no passage fits the options; aiswm lockages lists those of all vessels");
    else if (passages > most)
        complain(
            "the input has %zu passages, and a report holds %zu; choose with --feature, --from "
            "and --to",
            passages, most);
    else if (!is_of_trips(all) && figures->features->len > MAX_SITES)
        complain("the input has %u features with a queue, and a report holds %d; choose with "
                 "--feature",
                 figures->features->len, MAX_SITES);
    else
        return true;
    return false;
}

static void add_off_air(void *place, int64_t start, int64_t end)
{
    g_array_append_val(((site *)place)->off_air, ((period){start, end}));
}

static void add_site(void *of, void *context)
{
    survey *all = context;
    const feature_figures *figures = of;
    site *place = g_new(site, 1);

    *place = (site){.figures = figures,
                    .faults = inspection_faults(all->rules, figures->at),
                    .off_air = g_array_new(FALSE, FALSE, sizeof(period))};
    off_air_each(figures->at, add_off_air, place);
    keep_within(place->off_air, all->whole);
    for (int way = 0; way <= BOTH_WAYS; way++) {
        GPtrArray *trips = place->trips[way] = g_ptr_array_new();
        for (unsigned i = 0; i < figures->trips->len; i++) {
            passage *trip = figures->trips->pdata[i];
            if (way == BOTH_WAYS || trip->facts.direction == way)
                g_ptr_array_add(trips, trip);
        }
        g_ptr_array_sort(trips, passages_by_time);
        place->waits[way] = sum_up_waits((const passage *const *)trips->pdata, trips->len);
    }
    g_ptr_array_add(all->sites, place);
}

static void free_site(void *data)
{
    site *place = data;

    for (int way = 0; way <= BOTH_WAYS; way++)
        g_ptr_array_unref(place->trips[way]);
    g_array_unref(place->off_air);
    g_free(place);
}

bool survey_take(survey *all, char **paths, const log_options *reading)
{
    gathering g = {.all = all};
    period asked = period_asked(reading);
    inspection_options options = {.asked = &asked,
                                  .locks_only = true,
                                  .by_feature = true,
                                  .keeps_passages = true,
                                  .names = all->vessels.names,
                                  .feature_merged = on_merged,
                                  .heard = on_heard,
                                  .context = &g};

    order_by_time(paths, reading);
    filter_look_ahead(&all->vessels, paths, reading);
    all->rules = inspection_new(&options);
    all->figures = figures_new(all->feature);
    all->tracks = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    all->sites = g_ptr_array_new_with_free_func(free_site);

    traffic_sink sink = inspection_sink(all->rules);
    sink.need = is_of_trips(all) ? TRAFFIC_ALL : sink.need; /* for the positions */

    traffic_result result = read_traffic(paths, reading, &sink);
    all->live = result.live;
    if (!result.good)
        return false;
    inspection_end(all->rules, &result);
    tracker_each_passage(inspection_tracker(all->rules), figures_take_passage, all->figures);
    figures_conclude(all->figures, asked);
    all->whole = all->figures->whole;
    if (is_of_trips(all))
        narrow_to_trips(all);
    if (!can_be_drawn(all, g.has_queue))
        return false;
    g_ptr_array_foreach(all->figures->features, add_site, all);
    return true;
}

void survey_clear(survey *all)
{
    g_hash_table_destroy(all->tracks);
    g_ptr_array_unref(all->sites);
    figures_free(all->figures);
    inspection_free(all->rules);
}
