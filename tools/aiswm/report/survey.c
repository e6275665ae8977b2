/* What a report shows, gathered from the traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "survey.h"

#include "console/command_line.h"
#include "input/file_order.h"

/* Past these, a browser can no longer show the page. */
#define MAX_PASSAGES 100000
#define MAX_SITES 1000

typedef struct {
    figure_book *figures;
    bool has_queue;
} gathering;

/* ---- While reading ---- */

static void on_heard(void *context, const hearing *heard, const message_note *note)
{
    gathering *g = context;
    lock_hearing message;

    if (note && lock_hearing_of(heard, &message)) {
        g->has_queue |= is_queue(heard->wm);
        figures_hear(g->figures, &message, note);
    }
}

static void on_merged(void *context, const feature *merged, const feature *into)
{
    figures_merge(((gathering *)context)->figures, merged, into);
}

/* ---- At the end ---- */

static bool can_be_drawn(const survey *all, bool has_queue)
{
    const figure_book *figures = all->figures;
    size_t passages = 0;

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
    else if (passages > MAX_PASSAGES)
        complain("the input has %zu passages, and a report holds %d; choose with --feature, --from "
                 "and --to",
                 passages, MAX_PASSAGES);
    else if (figures->features->len > MAX_SITES)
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
    tracker_each_off_air(inspection_tracker(all->rules), figures->at, add_off_air, place);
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
    gathering g = {.figures = figures_new(all->feature)};
    period asked = period_asked(reading);
    inspection_options options = {.asked = &asked,
                                  .locks_only = true,
                                  .by_feature = true,
                                  .keeps_passages = true,
                                  .feature_merged = on_merged,
                                  .heard = on_heard,
                                  .context = &g};

    order_by_time(paths, reading);
    all->rules = inspection_new(&options);
    all->figures = g.figures;
    all->sites = g_ptr_array_new_with_free_func(free_site);

    traffic_sink sink = inspection_sink(all->rules);
    traffic_result result = read_traffic(paths, reading, &sink);
    all->live = result.live;
    if (!result.good)
        return false;
    inspection_end(all->rules, &result);
    tracker_each_passage(inspection_tracker(all->rules), figures_take_passage, all->figures);
    figures_conclude(all->figures, asked);
    all->whole = all->figures->whole;
    if (!can_be_drawn(all, g.has_queue))
        return false;
    g_ptr_array_foreach(all->figures->features, add_site, all);
    return true;
}

void survey_clear(survey *all)
{
    g_ptr_array_unref(all->sites);
    figures_free(all->figures);
    inspection_free(all->rules);
}
