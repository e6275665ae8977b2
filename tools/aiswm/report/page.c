/* A survey as one HTML page: its order, its tables and its words.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "page.h"

#include "axis.h"
#include "charts.h"
#include "console/command_line.h"
#include "console/place.h"
#include "style.h"
#include "text.h"
#include "timeline.h"
#include "trend.h"
#include "trips.h"

#define FILES_NAMED 4
#define GAPS_NAMED 12

static void put_times(GString *page, uint64_t count)
{
    if (count == 1 || count == 2)
        html(page, "%s", count == 1 ? "once" : "twice");
    else
        html(page, "%" G_GUINT64_FORMAT " times", count);
}

/* A report is handed on, and its maker's folders are of no use to its readers. */
static void put_file(GString *page, const char *path)
{
    g_autofree char *name = g_path_get_basename(operand_name(path));

    html_text(page, name);
}

static void put_period(GString *page, period time)
{
    ais_date end = ais_time_date(shown_time(display_zone(), time.end));

    html_minute(page, time.start);
    html(page, " to ");
    if (period_holds(local_period(display_zone(), UNIT_DAY, time.start), time.end))
        html(page, "%02d:%02d", end.hour, end.minute);
    else
        html_minute(page, time.end);
}

/* ---- Findings ---- */

static uint64_t count_faults(const fault_list *faults)
{
    uint64_t count = 0;

    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        if (faults->kinds[kind] && fault_info(kind)->severity != AIS_NOTE)
            count += faults->kinds[kind]->count;
    }
    return count;
}

static void put_finding(GString *page, int kind, const fault_tally *found)
{
    const char *weight = severity_name(fault_info(kind)->severity);

    html(page, "<div class=\"finding\"><p><span class=\"weight is-%s\">%s</span> <code>%s</code>, ",
         weight, weight, fault_info(kind)->name);
    put_times(page, found->count);
    html(page, ". The rule: ");
    html_text(page, fault_rule(kind));
    html(page, " ");
    html_text(page, fault_advice(kind));
    html(page, "</p><ul>");
    for (unsigned i = 0; i < MIN(found->count, FAULTS_SHOWN); i++) {
        const input_place *place = &found->first[i].place;
        html(page, "<li>");
        if (place->file) {
            put_file(page, place->file);
            html(page, ", %s %" G_GUINT64_FORMAT ": ", place->capture ? "frame" : "line",
                 place->position);
        }
        html_text(page, found->first[i].text);
        html(page, "</li>");
    }
    html(page, "</ul></div>\n");
}

/* The gravest first. */
static void put_findings(GString *page, const fault_list *faults)
{
    size_t before = page->len;

    for (int weight = AIS_ERROR; weight >= AIS_NOTE; weight--) {
        for (int kind = 0; kind < FAULT_KINDS; kind++) {
            if (faults->kinds[kind] && (int)fault_info(kind)->severity == weight)
                put_finding(page, kind, faults->kinds[kind]);
        }
    }
    if (page->len == before)
        html(page, "<p>None.</p>\n");
}

/* ---- A site ---- */

static void put_gaps(GString *page, const GArray *gaps, const char *meaning)
{
    html(page, "<p class=\"note lead\">%s</p>\n<ul class=\"silences\">", meaning);
    for (unsigned i = 0; i < MIN(gaps->len, GAPS_NAMED); i++) {
        period gap = g_array_index(gaps, period, i);
        html(page, "<li>");
        put_period(page, gap);
        html(page, " (");
        html_duration(page, period_length(gap));
        html(page, ")</li>");
    }
    if (gaps->len > GAPS_NAMED)
        html(page, "<li>and %u more</li>", gaps->len - GAPS_NAMED);
    html(page, "</ul>\n");
}

static void put_silences(GString *page, const site *place)
{
    html(page, "<h3>Silences of over ");
    html_duration(page, feature_pause(place->figures->at));
    html(page, "</h3>\n");
    if (place->figures->silences->len > 0)
        put_gaps(page, place->figures->silences,
                 "No queue was heard, so vessels may have passed unseen.");
    else
        html(page, "<p>None.</p>\n");
    if (place->off_air->len > 0) {
        html(page, "<h3>Not on the air</h3>\n");
        put_gaps(
            page, place->off_air,
            "The lock submitted its queue, but the transmitter refused it or did not send it.");
    }
}

/* A phone shows no tooltips. */
static void put_rows(GString *page, const survey *all, const site *place)
{
    html(page, "<details><summary>The passages as a table</summary><div class=\"scroll\">"
               "<table class=\"rows\"><thead><tr><th>Vessel</th><th>MMSI</th>" PASSAGE_HEADINGS
               "</tr></thead>\n");
    for (unsigned i = 0; i < place->trips[BOTH_WAYS]->len; i++) {
        const passage *trip = place->trips[BOTH_WAYS]->pdata[i];
        html(page, "<tr><td>");
        html_vessel(page, trip, all);
        html(page, "</td><td>");
        if (trip->facts.kind == AIS_WM_VESSEL)
            html(page, "%u", trip->facts.mmsi);
        html(page, "</td>");
        put_passage_cells(page, trip, all);
        html(page, "</tr>\n");
    }
    html(page, "</table></div></details>\n");
}

static void put_site_facts(GString *page, const site *place)
{
    const feature *at = place->figures->at;
    const naming *named = at->latest;
    queue_step longest = place->figures->most_waiting;

    html(page, "<p class=\"note lead\">");
    if (at->station->mmsi >= 0)
        html(page, "Station %" G_GINT64_FORMAT ". ", at->station->mmsi);
    if (named && named->has_position)
        html(page, "%.4f° %c, %.4f° %c. ", ABS(named->lat), named->lat < 0 ? 'S' : 'N',
             ABS(named->lon), named->lon < 0 ? 'W' : 'E');
    if (longest.waiting > 0) {
        html(page, "The queue was longest, with %d waiting, at ", longest.waiting);
        html_minute(page, longest.time);
        html(page, ".");
    }
    html(page, "</p>\n");
}

static void put_site(GString *page, const survey *all, unsigned index)
{
    const site *place = all->sites->pdata[index];

    html(page, "<section id=\"feature-%u\">\n<h2>", index + 1);
    html_site_name(page, place);
    html(page, "</h2>\n");
    put_site_facts(page, place);
    draw_queue(page, all, place);
    /* A row a passage shares the queue's axis. A row a day runs to pages, and so comes last. */
    if (!is_drawn_by_day(all))
        draw_timeline(page, all, place);
    draw_waits(page, place);
    if (is_drawn_by_day(all))
        put_trend_table(page, all, place);
    put_silences(page, place);
    html(page, "<h3>Findings</h3>\n");
    put_findings(page, place->faults);
    if (is_drawn_by_day(all))
        draw_timeline(page, all, place);
    else if (place->trips[BOTH_WAYS]->len > 0)
        put_rows(page, all, place);
    html(page, "</section>\n");
}

/* ---- The whole ---- */

static void put_files(GString *page, char **paths)
{
    unsigned count = g_strv_length(paths);

    for (unsigned i = 0; i < MIN(count, FILES_NAMED); i++) {
        html(page, "%s", i > 0 ? ", " : "");
        put_file(page, paths[i]);
    }
    if (count > FILES_NAMED)
        html(page, " and %u more", count - FILES_NAMED);
}

static void put_top(GString *page, const survey *all, char **paths)
{
    const char *title = is_of_trips(all) ? "Trips through locks" : "Lock traffic";

    html(page,
         "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
         "style-src 'unsafe-inline'\">\n<title>%s, ",
         title);
    put_period(page, all->whole);
    html(page, " ");
    html_text(page, display_zone_name());
    html(page, "</title>\n");
    put_style(page);
    html(page, "</head>\n<body>\n");
    put_patterns(page);
    html(page, "<h1>%s</h1>\n<p>", title);
    put_period(page, all->whole);
    html(page, ", from ");
    put_files(page, paths);
    html(page, ". Times are in ");
    html_text(page, display_zone_name());
    html(page, ".</p>\n");
    if (all->feature) {
        html(page, "<p>Only the features that have had “");
        html_text(page, all->feature);
        html(page, "” in their name are shown.</p>\n");
    }
    if (all->figures->undated > 0)
        html(page, "<p><b>Left out: %u passage%s from input with no times.</b></p>\n",
             all->figures->undated, plural(all->figures->undated));
}

static void put_overview(GString *page, const survey *all)
{
    html(page, "<table class=\"overview\"><thead><tr><th>Feature</th><th>Passages</th>"
               "<th>Median wait</th><th>90%% within</th><th>Longest wait</th><th>Most waiting</th>"
               "<th>Not heard</th><th>Faults</th></tr></thead>\n");
    for (unsigned i = 0; i < all->sites->len; i++) {
        const site *place = all->sites->pdata[i];
        period_figures figures = figures_in(place->figures, ALL_TIME);
        html(page, "<tr><th><a href=\"#feature-%u\">", i + 1);
        html_site_name(page, place);
        html(page, "</a></th>");
        put_wait_cells(page, figures.waits);
        put_queue_cells(page, &figures);
        html(page, "<td>%" G_GUINT64_FORMAT, count_faults(place->faults));
        if (place->off_air->len > 0) {
            html(page, "<small class=\"is-error\">");
            html_duration(page, time_within(place->off_air, all->whole));
            html(page, " not on the air</small>");
        }
        html(page, "</td></tr>\n");
    }

    uint64_t faults = count_faults(inspection_faults(all->rules, NULL));
    html(page,
         "</table>\n<p class=\"note\">Faults are warnings and errors: <a href=\"#findings\">"
         "%" G_GUINT64_FORMAT " in all</a>.</p>\n",
         faults);
}

static void put_unchecked(void *page, fault_set kinds G_GNUC_UNUSED, const char *what_and_why)
{
    html(page, "<p class=\"note\">Not checked: ");
    html_text(page, what_and_why);
    html(page, ".</p>\n");
}

static void put_all_findings(GString *page, const survey *all)
{
    html(page, "<div class=\"chart\" id=\"findings\"><h2>All findings</h2>\n<p class=\"note\">"
               "Those above and all others, such as a damaged sentence. Only lock "
               "traffic is examined in full; <code>aiswm check</code> examines the rest.</p>\n");
    put_findings(page, inspection_faults(all->rules, NULL));
    tracker_each_unchecked(inspection_tracker(all->rules), put_unchecked, page);
    html(page, "</div>\n");
}

static void put_end(GString *page, const survey *all)
{
    html(page,
         "<footer><p>A wait runs from a vessel's check-in to its entry, as the lock stamped "
         "them. A vessel has left when a queue first lacks it, so it may have gone somewhat "
         "earlier. A blank is a value that the messages do not show.%s</p>\n"
         "<p>Made by aiswm " AISWM_VERSION " from %" G_GUINT64_FORMAT " Waterways Management "
         "messages. <code>aiswm lockages --csv</code> gives the same passages as a "
         "spreadsheet.</p></footer>\n</body>\n</html>\n",
         is_of_trips(all) ? ""
                          : " Short waits are the likeliest to be unknown, so a median that lacks "
                            "many runs high.",
         inspection_count(all->rules).lock_messages);
}

/* Each site is written as it is made, since a long report is large. */
static void put_sites(output *out, GString *page, const survey *all)
{
    if (is_drawn_by_day(all))
        draw_trends(page, all);
    put_overview(page, all);
    for (unsigned i = 0; i < all->sites->len && output_good(out); i++) {
        put_site(page, all, i);
        output_write(out, page->str, page->len);
        g_string_truncate(page, 0);
    }
    put_all_findings(page, all);
}

void write_page(output *out, const survey *all, char **paths)
{
    g_autoptr(GString) page = g_string_new(NULL);

    put_top(page, all, paths);
    if (is_of_trips(all))
        put_trips(page, all);
    else
        put_sites(out, page, all);
    put_end(page, all);
    output_write(out, page->str, page->len);
}
