/* How each site's waits change from day to day, or over longer periods.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "trend.h"

#include "axis.h"
#include "output/time_words.h"
#include "text.h"

#define TREND_HEIGHT 84
#define MOST_LEVELS 4
#define MOST_BARS 100
#define BAR_SHARE 0.8

typedef struct {
    period time;
    period_figures figures;
} trend_point;

static calendar_unit unit_of(const survey *all)
{
    int64_t days = period_length(all->whole) / DAY;

    return days <= MOST_BARS ? UNIT_DAY : days / 7 <= MOST_BARS ? UNIT_WEEK : UNIT_MONTH;
}

static GArray *trend_of(const survey *all, const site *place)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(trend_point));

    for (period time = {.end = all->whole.start}; time.end < all->whole.end;) {
        time = local_period(display_zone(), unit_of(all), time.end);
        g_array_append_val(points, ((trend_point){time, figures_in(place->figures, time)}));
    }
    return points;
}

static void put_period_name(GString *page, const survey *all, period time)
{
    ais_date date = ais_time_date(shown_time(display_zone(), time.start));

    html(page, "%d-%02d", date.year, date.month);
    if (unit_of(all) != UNIT_MONTH)
        html(page, "-%02d", date.day);
}

/* ---- The chart ---- */

static int64_t level_step(int64_t most)
{
    static const int minutes[] = {5, 10, 15, 30, 60, 120, 180, 240, 360, 720};

    for (size_t i = 0; i < G_N_ELEMENTS(minutes); i++) {
        if (most <= minutes[i] * MINUTE * MOST_LEVELS)
            return minutes[i] * MINUTE;
    }
    return (most / (MOST_LEVELS * DAY) + 1) * DAY;
}

static void draw_column(GString *page, period axis, period time, const char *kind, double share)
{
    double left = axis_percent(axis, time.start);
    double width = axis_percent(axis, time.end) - left;
    double height = MAX(share * TREND_HEIGHT, 1);

    html(page, "<rect class=\"%s\" x=\"%.3f%%\" width=\"%.3f%%\" y=\"%.1f\" height=\"%.1f\"/>",
         kind, left + width * (1 - BAR_SHARE) / 2, width * BAR_SHARE,
         HEADROOM + TREND_HEIGHT - height, height);
}

static void draw_point(GString *page, const survey *all, const trend_point *point, int64_t top)
{
    wait_figures waits = point->figures.waits;

    html(page, "<g class=\"point\"><title>");
    put_period_name(page, all, point->time);
    html(page, "\nMedian: ");
    html_wait(page, waits.median);
    html(page, "\n90%% within: ");
    html_wait(page, waits.within_90);
    html(page, "\nWaits: %u known, %u unknown</title>", waits.known, waits.passages - waits.known);
    draw_column(page, all->whole, point->time, "most", (double)waits.within_90 / (double)top);
    draw_column(page, all->whole, point->time, "median", (double)waits.median / (double)top);
    html(page, "</g>\n");
}

static void draw_trend(GString *page, const survey *all, const site *place)
{
    g_autoptr(GArray) trend = trend_of(all, place);
    const trend_point *points = (const trend_point *)(void *)trend->data;
    int64_t most = 1;

    for (unsigned i = 0; i < trend->len; i++)
        most = MAX(most, points[i].figures.waits.within_90);

    int64_t step = level_step(most);
    int64_t top = (most + step - 1) / step * step;
    html(page, "<div class=\"plot\"><div></div>");
    begin_chart(page, all->whole, place, HEADROOM + TREND_HEIGHT + 1, "Waits over time");
    for (int64_t level = 0; level <= top; level += step) {
        begin_level(page, HEADROOM + TREND_HEIGHT - (int)(level * TREND_HEIGHT / top));
        html_wait(page, level > 0 ? level : -1);
        html(page, "</text>");
    }
    for (unsigned i = 0; i < trend->len; i++) {
        if (points[i].figures.waits.known > 0)
            draw_point(page, all, &points[i], top);
    }
    html(page, "</svg></div>\n<div class=\"plot\"><div></div>");
    draw_axis(page, all->whole, true);
    html(page, "</div>");
}

void draw_trends(GString *page, const survey *all)
{
    html(page, "<div id=\"trend\"><h2>Waits by %s</h2>\n<ul class=\"key\">",
         calendar_unit_name(unit_of(all)));
    put_key(page, "median", "median");
    put_key(page, "most", "90% within");
    put_key(page, "unknown", "not heard");
    put_key(page, "off-air", "not on the air");
    html(page, "<li>Each lock has its own scale.</li></ul>\n");
    for (unsigned i = 0; i < all->sites->len; i++) {
        const site *place = all->sites->pdata[i];
        html(page, "<div class=\"chart wide\"><h3><a href=\"#feature-%u\">", i + 1);
        html_site_name(page, place);
        html(page, "</a></h3>\n");
        draw_trend(page, all, place);
        html(page, "</div>\n");
    }
    html(page, "</div>\n");
}

/* ---- The table ---- */

void put_trend_table(GString *page, const survey *all, const site *place)
{
    g_autoptr(GArray) trend = trend_of(all, place);

    html(page,
         "<details><summary>The figures of each %s</summary><div class=\"scroll\">"
         "<table class=\"periods\"><thead><tr><th></th><th>Passages</th><th>Median wait</th>"
         "<th>90%% within</th><th>Longest</th><th>Most waiting</th><th>Not heard</th></tr>"
         "</thead>\n",
         calendar_unit_name(unit_of(all)));
    for (unsigned i = 0; i < trend->len; i++) {
        trend_point point = g_array_index(trend, trend_point, i);
        html(page, "<tr><th>");
        put_period_name(page, all, point.time);
        html(page, "</th>");
        put_wait_cells(page, point.figures.waits);
        put_queue_cells(page, &point.figures);
        html(page, "</tr>\n");
    }
    html(page, "</table></div></details>\n");
}
