/* A site's queue over time, and the spread of its waits.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "charts.h"

#include "axis.h"
#include "text.h"

#define QUEUE_HEIGHT 96
#define MOST_BINS 8

/* ---- The queue ---- */

/* Each stretch that is known is a figure of its own, so that no line crosses a silence. */
static void draw_steps(GString *page, period axis, const GArray *steps, bool filled)
{
    bool known = false;

    html(page, "<path class=\"%s\" d=\"", filled ? "area" : "queue");
    for (unsigned i = 0; i < steps->len; i++) {
        queue_step step = g_array_index(steps, queue_step, i);
        double x = axis_percent(axis, step.time);
        if (!known)
            html(page, "M%.3f %d", x, filled ? 0 : -step.waiting);
        else
            html(page, "H%.3f", x);
        known = step.waiting >= 0;
        if (known || filled)
            html(page, "V%d", known ? -step.waiting : 0);
    }
    html(page, "\"/>");
}

void draw_queue(GString *page, const survey *all, const site *place)
{
    period axis = axis_of(all);
    int most = 1;
    unsigned uncounted = 0;

    for (unsigned i = 0; i < place->trips[BOTH_WAYS]->len; i++)
        uncounted += !counts_in_queue(place->trips[BOTH_WAYS]->pdata[i]);
    /* One scale for all, so that locks can be compared. */
    for (unsigned i = 0; i < all->sites->len; i++)
        most = MAX(most, ((const site *)all->sites->pdata[i])->figures->most_waiting.waiting);

    int step = round_step(most);
    int top = (most + step - 1) / step * step;
    html(page,
         "<div class=\"chart%s\"><h3>Queue</h3>\n<div class=\"plot\"><div class=\"measure\">"
         "Vessels<br/>waiting</div>",
         is_drawn_by_day(all) ? " wide" : "");
    begin_chart(page, axis, place, HEADROOM + QUEUE_HEIGHT + 1, "Vessels waiting, over time");
    for (int level = 0; level <= top; level += step) {
        begin_level(page, HEADROOM + QUEUE_HEIGHT - level * QUEUE_HEIGHT / top);
        html(page, "%d</text>", level);
    }
    html(page,
         "<svg%s y=\"%d\" height=\"%d\" viewBox=\"0 %d 100 %d\" preserveAspectRatio=\"none\">",
         is_drawn_by_day(all) ? " class=\"dense\"" : "", HEADROOM, QUEUE_HEIGHT, -top, top);
    draw_steps(page, axis, place->figures->steps, true);
    draw_steps(page, axis, place->figures->steps, false);
    html(page, "</svg></svg></div>\n<div class=\"plot\"><div></div>");
    draw_axis(page, axis, true);
    html(page, "</div>\n<p class=\"note\">Where it is hatched, no queue was heard, and its length "
               "is unknown.");
    if (place->off_air->len > 0)
        html(page, " Where it is crossed in red, the queue was submitted but not on the air.");
    if (place->figures->had_full_list)
        html(page, " Some lists were full, so vessels that were never listed may have waited too.");
    if (uncounted > 0)
        html(page, " Not counted, for want of a time of entry: %u.", uncounted);
    html(page, "</p></div>\n");
}

/* ---- Waits ---- */

static void put_wait_table(GString *page, const site *place)
{
    html(page, "<table class=\"waits\"><thead><tr><th></th><th>Passages</th><th>Median</th>"
               "<th>90%% within</th><th>Longest</th></tr></thead>\n");
    for (int way = 0; way <= BOTH_WAYS; way++) {
        if (way == BOTH_WAYS)
            html(page, "<tr><th>Both</th>");
        else
            html(page, "<tr><th>%s&#160;%s</th>", direction_arrow(way), way ? "Down" : "Up");
        put_wait_cells(page, place->waits[way]);
        html(page, "</tr>\n");
    }
    html(page, "</table>\n");
}

/* The few longest waits share the last bin, and do not crush the others into the first. */
static int bin_width(wait_figures waits)
{
    static const int widths[] = {5, 10, 15, 20, 30, 60, 120, 180, 360, 720};
    int most = (int)(waits.within_95 / MINUTE);

    for (size_t i = 0; i < G_N_ELEMENTS(widths); i++) {
        if (most < widths[i] * MOST_BINS)
            return widths[i];
    }
    return (most / (MOST_BINS * 1440) + 1) * 1440;
}

static void put_bin_name(GString *page, int bin, int minutes)
{
    int width = minutes < 60 ? minutes : minutes / 60;

    if (bin == MOST_BINS)
        html(page, "%d or more", bin * width);
    else if (minutes < 60)
        html(page, "%d–%d", bin * width, (bin + 1) * width - 1);
    else
        html(page, "%d to under %d", bin * width, (bin + 1) * width);
}

static void draw_histogram(GString *page, const site *place)
{
    wait_figures waits = place->waits[BOTH_WAYS];
    int width = bin_width(waits);
    int last = (int)(waits.longest / MINUTE / width);
    unsigned counts[MOST_BINS + 1][DIRECTIONS] = {{0}};
    unsigned most = 1;

    for (int way = 0; way < DIRECTIONS; way++) {
        for (unsigned i = 0; i < place->trips[way]->len; i++) {
            int64_t wait = ((const passage *)place->trips[way]->pdata[i])->facts.wait;
            int64_t bin = CLAMP(wait / MINUTE / width, 0, MOST_BINS);
            counts[bin][way] += wait >= 0;
            most = MAX(most, counts[bin][way]);
        }
    }
    html(page, "<table class=\"spread\"><thead><tr><th>Wait (%s)</th>",
         width < 60 ? "min" : "hours");
    for (int way = 0; way < DIRECTIONS; way++)
        html(page, "<th colspan=\"2\">%s %s</th>", direction_arrow(way), direction_title(way));
    html(page, "</tr></thead>\n");
    for (int bin = 0; bin <= MIN(last, MOST_BINS); bin++) {
        html(page, "<tr><th>");
        put_bin_name(page, bin, width);
        html(page, "</th>");
        for (int way = 0; way < DIRECTIONS; way++)
            html(page,
                 "<td>%u</td><td class=\"bar %s\"><svg height=\"11\" aria-hidden=\"true\"><rect "
                 "width=\"%.1f%%\" height=\"11\"/></svg></td>",
                 counts[bin][way], ais_wm_direction_name(way), 100.0 * counts[bin][way] / most);
        html(page, "</tr>\n");
    }
    html(page, "</table>\n");
}

void draw_waits(GString *page, const site *place)
{
    if (place->waits[BOTH_WAYS].passages == 0)
        return;
    html(page, "<div class=\"chart\"><h3>Waits</h3>\n<div class=\"pair\">");
    if (place->waits[BOTH_WAYS].known > 0)
        draw_histogram(page, place);
    put_wait_table(page, place);
    html(page, "</div></div>\n");
}
