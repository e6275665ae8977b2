/* A vessel's distance from a lock over time. Only her own positions are drawn: no line crosses a
 * gap between them, and no distance is worked out for a time that has none.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "distance.h"

#include "axis.h"
#include "text.h"

#define MARGIN (30 * MINUTE) /* shows her coming and going */
#define GAP (10 * MINUTE)    /* at rest she reports every three minutes */
#define MOST_POINTS 1000     /* more than a page has pixels */
#define LEAST_TOP 500        /* metres, so that the wavering of a receiver is no journey */
#define LABELS_HEIGHT 26
#define HEIGHT 150

typedef struct {
    int64_t time;
    double metres;
} point;

typedef struct {
    const char *name;
    int64_t time;       /* or AIS_NO_TIME */
    const char *anchor; /* of its label, so that those of a short passage do not overlap */
    int y;
} stage;

static GArray *points_in(period axis, const GArray *track, const naming *lock)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(point));

    for (unsigned i = 0; i < track->len; i++) {
        vessel_fix fix = g_array_index(track, vessel_fix, i);
        if (period_holds(axis, moment_time(fix.when)))
            g_array_append_val(points, ((point){moment_time(fix.when),
                                                vessel_distance(fix, lock->lon, lock->lat)}));
    }
    return points;
}

static void html_distance(GString *page, double metres)
{
    if (metres < 995)
        html(page, "%.0f m", 10 * round(metres / 10));
    else
        html(page, "%.1f km", metres / 1000);
}

/* ---- The chart ---- */

static int by_distance(const void *one, const void *other)
{
    double a = ((const point *)one)->metres;
    double b = ((const point *)other)->metres;

    return (a > b) - (a < b);
}

/* A few wild positions must not flatten all the others. */
static int reach_of(GArray *points)
{
    g_autoptr(GArray) sorted = g_array_copy(points);

    g_array_sort(sorted, by_distance);

    double usual = g_array_index(sorted, point, (sorted->len - 1) * 9 / 10).metres;
    double farthest = g_array_index(sorted, point, sorted->len - 1).metres;
    return MAX((int)ceil(MIN(farthest, 3 * usual)), LEAST_TOP);
}

/* The line, or a dot for each position. Returns how many lie above the top. */
static unsigned draw_track(GString *page, period axis, const GArray *points, int top, bool dots)
{
    int64_t drawn = axis.start - DAY;
    int64_t heard = drawn;
    unsigned above = 0;

    html(page, "<path class=\"%s\" d=\"", dots ? "fixes" : "track");
    for (unsigned i = 0; i < points->len; i++) {
        point at = g_array_index(points, point, i);
        bool joined = at.time - heard <= GAP;
        heard = at.time;
        above += at.metres > top;
        if (joined && at.time - drawn < period_length(axis) / MOST_POINTS)
            continue;
        drawn = at.time;
        html(page, "%c%.3f -%.0f%s", joined && !dots ? 'L' : 'M', axis_percent(axis, at.time),
             MIN(at.metres, top), dots ? "h0" : "");
    }
    html(page, "\"/>");
    return above;
}

static void draw_stage(GString *page, period axis, const stage *mark)
{
    double x = axis_percent(axis, mark->time);

    if (mark->time != AIS_NO_TIME)
        html(page,
             "<g class=\"stage\"><line x1=\"%.3f%%\" x2=\"%.3f%%\" y1=\"%d\" y2=\"100%%\"/>"
             "<text x=\"%.3f%%\" y=\"%d\" text-anchor=\"%s\">&#160;%s&#160;</text></g>",
             x, x, mark->y + 3, x, mark->y, mark->anchor, mark->name);
}

static void draw_chart(GString *page, const site *place, period axis, GArray *points,
                       const stage *stages, size_t count)
{
    int reach = reach_of(points);
    int step = round_step(reach);
    int top = (reach + step - 1) / step * step;

    html(page, "<div class=\"plot\"><div></div>");
    begin_chart(page, axis, place, LABELS_HEIGHT + HEIGHT + 1,
                "Her distance from the lock, over time");
    for (int level = 0; level <= top; level += step) {
        begin_level(page, LABELS_HEIGHT + HEIGHT - level / step * HEIGHT / (top / step));
        html(page, "%g km</text>", level / 1000.0);
    }
    for (size_t i = 0; i < count; i++)
        draw_stage(page, axis, &stages[i]);
    html(page, "<svg y=\"%d\" height=\"%d\" viewBox=\"0 %d 100 %d\" preserveAspectRatio=\"none\">",
         LABELS_HEIGHT, HEIGHT, -top, top);
    draw_track(page, axis, points, top, false);

    unsigned above = draw_track(page, axis, points, top, true);
    html(page, "</svg></svg></div>\n<div class=\"plot\"><div></div>");
    draw_axis(page, axis, true);
    html(page, "</div>\n");
    if (above > 0)
        html(page,
             "<p class=\"note\">Positions that lie further away, and are drawn at the top: "
             "%u.</p>\n",
             above);
}

/* ---- In words ---- */

static void put_stage(GString *page, const GArray *points, const stage *mark)
{
    const point *nearest = &g_array_index(points, point, 0);

    html(page, "<li><b>%s</b> ", mark->name);
    if (mark->time == AIS_NO_TIME) {
        html(page, "not known</li>");
        return;
    }
    for (unsigned i = 1; i < points->len; i++) {
        const point *at = &g_array_index(points, point, i);
        nearest = ABS(at->time - mark->time) < ABS(nearest->time - mark->time) ? at : nearest;
    }
    html_minute(page, mark->time);
    if (ABS(nearest->time - mark->time) > GAP / 2) {
        html(page, ": no position near that time</li>");
        return;
    }
    html(page, ": ");
    html_distance(page, nearest->metres);
    html(page, " away");
    /* She can go far in a few minutes, and that must not be held against the lock. */
    if (ABS(nearest->time - mark->time) >= MINUTE) {
        html(page, ", ");
        html_wait(page, ABS(nearest->time - mark->time) / MINUTE * MINUTE);
        html(page, "%s", nearest->time < mark->time ? " earlier" : " later");
    }
    html(page, "</li>");
}

void draw_distance(GString *page, const site *place, const passage *trip, const GArray *track)
{
    const passage_facts *facts = &trip->facts;
    const naming *lock = place->figures->at->latest;
    const stage stages[] = {{"Check-in", facts->check_in, "end", 21},
                            {"Entry", facts->entry, "middle", 9},
                            {"Left", facts->left, "start", 21}};
    period extent = extent_of(trip);
    period axis = {extent.start - MARGIN, extent.end + MARGIN};
    g_autoptr(GArray) points = lock && lock->has_position ? points_in(axis, track, lock) : NULL;

    html(page, "<div class=\"chart wide\"><h3>");
    html_site_name(page, place);
    html(page, ", %s&#160;%sbound, ", direction_arrow(facts->direction),
         ais_wm_direction_name(facts->direction));
    html_day(page, extent.start, true);
    html(page, "</h3>\n");
    if (!points || points->len == 0) {
        html(
            page, "<p class=\"lack\">%s</p></div>\n",
            points
                ? "No position of hers was heard during this passage, or within half an hour of it."
                : "This feature has sent no position, so her distance from it is not known.");
        return;
    }
    draw_chart(page, place, axis, points, stages, G_N_ELEMENTS(stages));
    html(page, "<ul class=\"key stages\">");
    for (size_t i = 0; i < G_N_ELEMENTS(stages); i++)
        put_stage(page, points, &stages[i]);
    if (time_within(place->off_air, axis) > 0)
        put_key(page, "off-air", "not on the air");
    html(page, "</ul></div>\n");
}
