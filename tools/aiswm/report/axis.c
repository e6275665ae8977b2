/* The time axis of a chart.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "axis.h"

#include "text.h"

#define LONGEST_IN_ROWS (36 * HOUR)
#define SHORTEST_AXIS (10 * MINUTE)
#define MOST_TICKS 13

/* A narrow screen shows only the major labels. */
typedef struct {
    int64_t minor, major;
} ticks;

bool is_drawn_by_day(const survey *all)
{
    return all->heard.end - all->heard.start > LONGEST_IN_ROWS;
}

period axis_of(const survey *all)
{
    period axis = all->heard;
    int64_t earliest = axis.start - MAX(2 * HOUR, (axis.end - axis.start) / 8);

    for (unsigned i = 0; i < all->sites->len && !is_drawn_by_day(all); i++) {
        const site *place = all->sites->pdata[i];
        if (place->trips->len > 0)
            axis.start = MIN(axis.start, MAX(earliest, passage_start(place->trips->pdata[0])));
    }
    axis.start = MIN(axis.start, axis.end - SHORTEST_AXIS);
    return axis;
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
        {2 * HOUR, 6 * HOUR}, {3 * HOUR, 12 * HOUR},     {6 * HOUR, DAY}};
    int64_t length = axis.end - axis.start;

    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (length <= MOST_TICKS * choices[i].minor)
            return choices[i];
    }

    int64_t days = length / (MOST_TICKS * DAY) + 1;
    return (ticks){days * DAY, 3 * days * DAY};
}

static int64_t first_tick(period axis, int64_t step)
{
    return axis.start + (step - axis.start % step) % step;
}

void draw_axis(GString *page, period axis, bool dated)
{
    ticks step = ticks_of(axis);

    html(page, "<svg class=\"axis\" height=\"16\" aria-hidden=\"true\">");
    for (int64_t time = first_tick(axis, step.minor); time <= axis.end; time += step.minor) {
        ais_date date = ais_time_date(time);
        html(page, "<text x=\"%.2f%%\" y=\"11\"%s>", axis_percent(axis, time),
             time % step.major ? " class=\"minor\"" : "");
        if (step.minor > 28 * DAY)
            html(page, "%d-%02d", date.year, date.month);
        else if (dated && time % DAY == 0)
            html_day(page, time, false);
        else
            html(page, "%02d:%02d", !dated && time == axis.end ? 24 : date.hour, date.minute);
        html(page, "</text>");
    }
    html(page, "</svg>");
}

static void draw_unknown(GString *page, period axis, int64_t start, int64_t end)
{
    double left = axis_percent(axis, start);
    double right = axis_percent(axis, end);

    if (right > left)
        html(page, "<rect class=\"unknown\" x=\"%.3f%%\" width=\"%.3f%%\" height=\"100%%\"/>", left,
             right - left);
}

void begin_chart(GString *page, period axis, const site *place, int height, const char *label)
{
    int64_t step = ticks_of(axis).minor;
    int64_t since = axis.start;

    html(page, "<svg height=\"%d\" role=\"img\" aria-label=\"%s\">", height, label);
    for (unsigned i = 0; i < place->known->len && since < axis.end; i++) {
        period known = g_array_index(place->known, period, i);
        draw_unknown(page, axis, since, known.start);
        since = known.end;
    }
    draw_unknown(page, axis, since, axis.end);
    for (int64_t time = first_tick(axis, step); time <= axis.end; time += step)
        html(page, "<rect class=\"grid\" x=\"%.2f%%\" width=\"1\" height=\"100%%\"/>",
             axis_percent(axis, time));
}
