/* The time axis of a chart.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "axis.h"

#include "text.h"

#define LONGEST_IN_ROWS (36 * HOUR)
#define SHORTEST_AXIS (10 * MINUTE)
#define MOST_TICKS 13
#define MOST_LEVELS 5

/* A narrow screen shows only the major labels. */
typedef struct {
    int64_t minor, major;
} ticks;

bool is_drawn_by_day(const survey *all)
{
    return period_length(all->whole) > LONGEST_IN_ROWS;
}

period axis_of(const survey *all)
{
    period axis = all->whole;
    int64_t earliest = axis.start - MAX(2 * HOUR, (axis.end - axis.start) / 8);
    bool may_begin_early = !is_drawn_by_day(all) && axis.start == all->figures->heard.start;

    for (unsigned i = 0; i < all->sites->len && may_begin_early; i++) {
        const GPtrArray *trips = ((const site *)all->sites->pdata[i])->trips[BOTH_WAYS];
        if (trips->len > 0)
            axis.start = MIN(axis.start, MAX(earliest, passage_start(trips->pdata[0])));
    }
    axis.start = MIN(axis.start, axis.end - SHORTEST_AXIS);
    return axis;
}

period extent_of(const passage *trip)
{
    int64_t start = passage_start(trip);
    int64_t entry = trip->facts.entry != AIS_NO_TIME ? trip->facts.entry : start;

    return (period){MIN(start, entry), MAX(MAX(start, entry), passage_end(trip))};
}

double axis_percent(period axis, int64_t time)
{
    return 100 * (double)(CLAMP(time, axis.start, axis.end) - axis.start) /
           (double)(axis.end - axis.start);
}

static ticks ticks_of(period axis)
{
    static const ticks choices[] = {
        {MINUTE, 5 * MINUTE}, {5 * MINUTE, 15 * MINUTE}, {10 * MINUTE, 30 * MINUTE},
        {20 * MINUTE, HOUR},  {30 * MINUTE, 2 * HOUR},   {HOUR, 3 * HOUR},
        {2 * HOUR, 6 * HOUR}, {3 * HOUR, 12 * HOUR},     {6 * HOUR, DAY},
        {DAY, 3 * DAY},       {2 * DAY, 6 * DAY},        {3 * DAY, 6 * DAY},
        {WEEK, 2 * WEEK}};
    int64_t length = axis.end - axis.start;

    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (length <= MOST_TICKS * choices[i].minor)
            return choices[i];
    }

    int64_t weeks = length / (MOST_TICKS * WEEK) + 1;
    return (ticks){weeks * WEEK, 3 * weeks * WEEK};
}

void draw_axis(GString *page, period axis, bool dated)
{
    ticks step = ticks_of(axis);
    time_zone *zone = dated ? display_zone() : NULL;

    html(page, "<svg class=\"axis\" height=\"16\" aria-hidden=\"true\">");
    for (int64_t time = axis.start - 1; (time = next_step(zone, time, step.minor)) <= axis.end;) {
        int64_t shown = shown_time(zone, time);
        ais_date date = ais_time_date(shown);
        html(page, "<text x=\"%.2f%%\" y=\"11\"%s>", axis_percent(axis, time),
             step_around(shown, step.major).start != shown ? " class=\"minor\"" : "");
        if (step.minor > 28 * DAY)
            html(page, "%d-%02d", date.year, date.month);
        else if (dated && shown % DAY == 0)
            html_day(page, time, false);
        else
            html(page, "%02d:%02d", !dated && time == axis.end ? 24 : date.hour, date.minute);
        html(page, "</text>");
    }
    html(page, "</svg>");
}

static void draw_band(GString *page, period axis, const char *kind, period time)
{
    double left = axis_percent(axis, time.start);
    double right = axis_percent(axis, time.end);

    if (right > left)
        html(page, "<rect class=\"%s\" x=\"%.3f%%\" width=\"%.3f%%\" height=\"100%%\"/>", kind,
             left, right - left);
}

void begin_chart(GString *page, period axis, const site *place, int height, const char *label)
{
    int64_t step = ticks_of(axis).minor;
    int64_t since = axis.start;

    html(page, "<svg height=\"%d\" role=\"img\" aria-label=\"%s\">", height, label);
    for (unsigned i = 0; i < place->figures->known->len && since < axis.end; i++) {
        period known = g_array_index(place->figures->known, period, i);
        draw_band(page, axis, "unknown", (period){since, known.start});
        since = known.end;
    }
    draw_band(page, axis, "unknown", (period){since, axis.end});
    for (unsigned i = 0; i < place->off_air->len; i++)
        draw_band(page, axis, "off-air", g_array_index(place->off_air, period, i));
    for (int64_t time = axis.start - 1; (time = next_step(display_zone(), time, step)) <= axis.end;)
        html(page, "<rect class=\"grid\" x=\"%.2f%%\" width=\"1\" height=\"100%%\"/>",
             axis_percent(axis, time));
}

int round_step(int most)
{
    int step = 1;

    for (int turn = 0; step * MOST_LEVELS < most; turn++)
        step = turn % 3 == 1 ? step / 2 * 5 : step * 2;
    return step;
}

void begin_level(GString *page, int y)
{
    html(page,
         "<rect class=\"grid\" y=\"%d\" width=\"100%%\" height=\"1\"/>"
         "<text class=\"level\" x=\"-6\" y=\"%d\">",
         y, y);
}

void put_key(GString *page, const char *kind, const char *meaning)
{
    html(
        page,
        "<li><svg width=\"22\" height=\"12\"><rect class=\"%s\" width=\"22\" height=\"12\"/></svg> "
        "%s</li>",
        kind, meaning);
}
