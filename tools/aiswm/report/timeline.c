/* A site's passages as bars. A bar covers only the time that the messages vouch for, and a mark
 * stands at an end whose time they do not give.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "timeline.h"

#include "axis.h"
#include "text.h"

#define ROWS_IN_CHART 30 /* so that one fits a page, and its axis is in sight */
#define DAYS_IN_CHART 7
#define LANE_GAP (40 * MINUTE) /* room for a mark */
#define LANES_TRIED 64

/* In pixels. */
typedef struct {
    int pitch, waiting, chamber;
} bar_size;

static const bar_size row_size = {16, 4, 12}; /* the style sheet's lines are as high */
static const bar_size lane_size = {8, 2, 6};

/* ---- One bar ---- */

static void put_fact(GString *page, const char *what, int64_t time)
{
    html(page, "\n%s: %s", what, time == AIS_NO_TIME ? "not known" : "");
    html_minute(page, time);
}

static void put_tooltip(GString *page, const survey *all, const passage *trip)
{
    const passage_facts *facts = &trip->facts;

    html(page, "<title>");
    html_vessel(page, trip, all);
    html(page, ", %sbound", ais_wm_direction_name(facts->direction));
    if (facts->chamber > 0)
        html(page, ", chamber %d", facts->chamber);
    put_fact(page, "Check-in", facts->check_in);
    put_fact(page, "Entry", facts->entry);
    put_fact(page, "Left", facts->left);
    html(page, "%s", facts->wait >= 0 ? "\nWait: " : "");
    html_wait(page, facts->wait);
    html(page, "</title>");
}

static void draw_stage(GString *page, period axis, const char *kind, period stage, int y, int width)
{
    if (stage.end >= stage.start && stage.end >= axis.start && stage.start <= axis.end)
        html(page,
             "<line class=\"%s\" x1=\"%.2f%%\" x2=\"%.2f%%\" y1=\"%d\" y2=\"%d\" "
             "stroke-width=\"%d\"/>",
             kind, axis_percent(axis, stage.start), axis_percent(axis, stage.end), y, y, width);
}

static void draw_mark(GString *page, period axis, const char *side, int64_t time, int y,
                      const char *mark)
{
    if (time >= axis.start && time <= axis.end)
        html(page, "<text class=\"%s\" x=\"%.2f%%\" y=\"%d\">%s</text>", side,
             axis_percent(axis, time), y, mark);
}

/* `whole` is all that the timeline shows, of which `axis` may be a day. */
static void draw_bar(GString *page, const survey *all, const passage *trip, period whole,
                     period axis, int top, const bar_size *size)
{
    const passage_facts *facts = &trip->facts;
    period extent = extent_of(trip);
    int64_t start = passage_start(trip);
    int y = top + size->pitch / 2;

    html(page, "<g class=\"passage %s\">", ais_wm_direction_name(facts->direction));
    put_tooltip(page, all, trip);
    if (facts->entry != AIS_NO_TIME) {
        /* Both times may be known, and yet not be the wait. */
        bool doubtful = facts->check_in != AIS_NO_TIME && facts->wait < 0;
        if (start < facts->entry)
            draw_stage(page, axis, doubtful ? "either" : "waiting", (period){start, facts->entry},
                       y, size->waiting);
        draw_stage(page, axis, "chamber",
                   (period){facts->entry, MAX(facts->entry, passage_end(trip))}, y, size->chamber);
    } else {
        draw_stage(page, axis, facts->entered ? "either" : "waiting", extent, y, size->waiting);
    }

    if (facts->check_in == AIS_NO_TIME || facts->check_in > extent.start)
        draw_mark(page, axis, "before", MAX(extent.start, whole.start), y, "?");
    else if (extent.start < whole.start)
        draw_mark(page, axis, "before", whole.start, y, "‹");
    if (facts->left == AIS_NO_TIME)
        draw_mark(page, axis, "after", MIN(extent.end, whole.end), y, "?");
    else if (!facts->entered)
        draw_mark(page, axis, "after", MIN(extent.end, whole.end), y, "×");
    html(page, "</g>\n");
}

static void draw_key(GString *page, const site *place)
{
    static const struct {
        const char *kind;
        int width;
        const char *meaning;
    } stages[] = {{"waiting", 4, "waiting"},
                  {"chamber", 12, "in the chamber"},
                  {"either", 4, "one or the other"}};

    html(page, "<ul class=\"key\">");
    for (size_t i = 0; i < G_N_ELEMENTS(stages); i++)
        html(page,
             "<li><svg width=\"22\" height=\"12\"><line class=\"%s\" x2=\"22\" y1=\"6\" y2=\"6\" "
             "stroke-width=\"%d\"/></svg> %s</li>",
             stages[i].kind, stages[i].width, stages[i].meaning);
    put_key(page, "unknown", "not heard");
    if (place->off_air->len > 0)
        put_key(page, "off-air", "not on the air");
    html(page, "<li><b>?</b> time not known</li><li><b>×</b> left, not seen to enter</li>"
               "<li><b>‹</b> came earlier</li></ul>\n");
}

/* ---- A row a passage ---- */

static void draw_rows(GString *page, const survey *all, const site *place,
                      const passage *const *trips, unsigned count)
{
    period axis = axis_of(all);
    int direction = trips[0]->facts.direction;

    html(page, "<div class=\"chart\"><div class=\"plot head\"><div>%s %s</div>",
         direction_arrow(direction), direction_title(direction));
    draw_axis(page, axis, true);
    html(page, "<div><p><i>Ch.</i><i>Wait</i></p></div></div>\n<div class=\"plot\"><div>");
    for (unsigned i = 0; i < count; i++) {
        html(page, "<p>");
        html_vessel(page, trips[i], all);
        html(page, "</p>");
    }
    html(page, "</div>\n");
    begin_chart(page, axis, place, (int)count * row_size.pitch, "A bar for each passage");
    for (unsigned i = 1; i < count; i += 2)
        html(page, "<rect class=\"stripe\" y=\"%d\" width=\"100%%\" height=\"%d\"/>",
             (int)i * row_size.pitch, row_size.pitch);
    for (unsigned i = 0; i < count; i++)
        draw_bar(page, all, trips[i], axis, axis, (int)i * row_size.pitch, &row_size);
    html(page, "</svg><div>");
    for (unsigned i = 0; i < count; i++) {
        const passage_facts *facts = &trips[i]->facts;
        html(page, "<p><i>");
        if (facts->chamber > 0)
            html(page, "%d", facts->chamber);
        html(page, "</i><i>");
        html_wait(page, facts->wait);
        html(page, "</i></p>");
    }
    html(page, "</div></div></div>\n");
}

static void draw_by_passage(GString *page, const survey *all, const site *place)
{
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        const GPtrArray *trips = place->trips[direction];
        unsigned charts = (trips->len + ROWS_IN_CHART - 1) / ROWS_IN_CHART;
        unsigned rows = charts ? (trips->len + charts - 1) / charts : 0;

        for (unsigned first = 0; first < trips->len; first += rows)
            draw_rows(page, all, place, (const passage *const *)trips->pdata + first,
                      MIN(rows, trips->len - first));
    }
}

/* ---- A row a day ---- */

/* The first lane that is free, of those that end at the times in `lanes`. */
static unsigned take_lane(GArray *lanes, period extent)
{
    unsigned lane = lanes->len > LANES_TRIED ? lanes->len - LANES_TRIED : 0;

    while (lane < lanes->len && g_array_index(lanes, int64_t, lane) + LANE_GAP > extent.start)
        lane++;
    g_array_set_size(lanes, MAX(lanes->len, lane + 1));
    g_array_index(lanes, int64_t, lane) = extent.end;
    return lane;
}

/* Upbound lanes rise from the middle line, and downbound ones hang from it. */
static void draw_lanes(GString *page, const survey *all, const site *place, period whole,
                       period day, const GPtrArray *trips)
{
    GArray *lanes[DIRECTIONS] = {g_array_new(FALSE, FALSE, sizeof(int64_t)),
                                 g_array_new(FALSE, FALSE, sizeof(int64_t))};
    unsigned *taken = g_new(unsigned, trips->len);

    for (unsigned i = 0; i < trips->len; i++) {
        const passage *trip = trips->pdata[i];
        taken[i] = take_lane(lanes[trip->facts.direction], extent_of(trip));
    }

    int pitch = lane_size.pitch;
    int middle = (int)MAX(lanes[0]->len, 1) * pitch + 4;
    begin_chart(page, day, place, middle + (int)MAX(lanes[1]->len, 1) * pitch + 5,
                "A bar for each passage of the day");
    html(page, "<rect class=\"middle\" y=\"%d\" width=\"100%%\" height=\"1\"/>", middle);
    html(page, "<text class=\"way up\" y=\"%d\">▲</text><text class=\"way down\" y=\"%d\">▼</text>",
         middle - 5, middle + 6);
    for (unsigned i = 0; i < trips->len; i++) {
        const passage *trip = trips->pdata[i];
        int away = (int)taken[i] * pitch;
        draw_bar(page, all, trip, whole, day,
                 trip->facts.direction == 0 ? middle - 1 - pitch - away : middle + 2 + away,
                 &lane_size);
    }
    html(page, "</svg>");
    g_free(taken);
    g_array_unref(lanes[0]);
    g_array_unref(lanes[1]);
}

static void put_day_figures(GString *page, period_figures day)
{
    html(page, "<div><p><i>");
    if (day.most_waiting.waiting >= 0 || day.waits.passages > 0)
        html(page, "%u", day.waits.passages);
    html(page, "</i><i>");
    html_wait(page, day.waits.longest);
    html(page, "</i></p></div>");
}

static period day_of(int64_t time)
{
    return local_period(display_zone(), UNIT_DAY, time);
}

/* The first moment from `time` on at which the site's queue is known, or INT64_MAX. */
static int64_t next_known(const site *place, int64_t time)
{
    for (unsigned i = 0; i < place->figures->known->len; i++) {
        period known = g_array_index(place->figures->known, period, i);
        if (known.end > time)
            return MAX(known.start, time);
    }
    return INT64_MAX;
}

static bool lasts_until(const void *time, const passage *trip)
{
    return extent_of(trip).end >= *(const int64_t *)time;
}

static void put_days_not_heard(GString *page, period days)
{
    int64_t count = (period_length(days) + DAY / 2) / DAY;

    html(page, "<div class=\"plot day\"><div><p>");
    html_day(page, days.start, true);
    html(page,
         "</p></div><svg height=\"26\"><rect class=\"unknown\" width=\"100%%\" height=\"26\"/>"
         "<text class=\"gap\" x=\"50%%\" y=\"13\">Not heard for %" G_GINT64_FORMAT
         " whole day%s</text></svg></div>\n",
         count, count > 1 ? "s" : "");
}

static int by_extent(const void *a, const void *b)
{
    int64_t one = extent_of(*(const passage *const *)a).start;
    int64_t other = extent_of(*(const passage *const *)b).start;

    return (one > other) - (one < other);
}

static void draw_by_day(GString *page, const survey *all, const site *place)
{
    period whole = {day_of(all->whole.start).start, day_of(all->whole.end - 1).end};
    g_autoptr(GPtrArray) coming = g_ptr_array_copy(place->trips[BOTH_WAYS], NULL, NULL);
    g_autoptr(GPtrArray) present = g_ptr_array_new();
    unsigned next = 0;
    unsigned rows = 0;

    g_ptr_array_sort(coming, by_extent);
    for (period day = {.end = whole.start}; day.end < whole.end; rows++) {
        day = day_of(day.end);
        keep_passages(present, lasts_until, &day.start);

        /* The last day also takes those that a wrong time stamp puts later. */
        while (next < coming->len &&
               (day.end == whole.end || extent_of(coming->pdata[next]).start < day.end))
            g_ptr_array_add(present, coming->pdata[next++]);

        if (rows % DAYS_IN_CHART == 0) {
            html(page, "%s<div class=\"chart days\"><div class=\"plot head\"><div>%d</div>",
                 rows ? "</div>" : "", ais_time_date(shown_time(display_zone(), day.start)).year);
            draw_axis(page, (period){0, DAY}, false);
            html(page, "<div><p><i>No.</i><i>Longest</i></p></div></div>\n");
        }

        int64_t heard = next_known(place, day.start);
        if (present->len == 0 && heard >= day.end) {
            int64_t comes = next < coming->len
                                ? MIN(extent_of(coming->pdata[next]).start, whole.end - 1)
                                : whole.end;
            day.end = day_of(MIN(heard, comes)).start;
            put_days_not_heard(page, day);
            continue;
        }
        html(page, "<div class=\"plot day\"><div><p>");
        html_day(page, day.start, true);
        html(page, "</p></div>");
        draw_lanes(page, all, place, whole, day, present);
        put_day_figures(page, figures_in(place->figures, day));
        html(page, "</div>\n");
    }
    html(page, "</div>\n");
}

void draw_timeline(GString *page, const survey *all, const site *place)
{
    html(page, "<h3>Passages</h3>\n");
    if (place->trips[BOTH_WAYS]->len == 0) {
        html(page, "<p>No vessel was listed.</p>\n");
        return;
    }
    html(page, "<p class=\"note lead\">%s</p>\n",
         is_drawn_by_day(all)
             ? "A row a day: upbound above its line, downbound below. At the right are the number "
               "that entered that day, and their longest wait."
             : "A row a passage. At the right are its chamber and its wait.");
    draw_key(page, place);
    (is_drawn_by_day(all) ? draw_by_day : draw_by_passage)(page, all, place);
}
