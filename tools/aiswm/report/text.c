/* The words of a report, as HTML.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "text.h"

void html_text(GString *page, const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);
    char *escaped = g_markup_escape_text(valid, -1);

    g_string_append(page, escaped);
    g_free(escaped);
    g_free(valid);
}

void html_minute(GString *page, int64_t time)
{
    char words[40];
    ais_builder text = AIS_BUILDER(words);

    put_minute(&text, time, true);
    g_string_append(page, words);
}

void html_day(GString *page, int64_t time, bool weekday)
{
    static const char *const days[] = {"Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"};
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    ais_date date = ais_time_date(time);

    if (weekday)
        html(page, "%s ", days[(time / DAY % 7 + 7) % 7]);
    html(page, "%d %s", date.day, months[date.month - 1]);
}

void html_duration(GString *page, int64_t duration)
{
    char words[40];
    ais_builder text = AIS_BUILDER(words);

    if (duration >= 3 * DAY)
        ais_put_format(&text, "%.1f days", (double)duration / DAY);
    else
        put_duration(&text, duration);
    g_string_append(page, words);
}

void html_vessel(GString *page, const passage *trip, const survey *all)
{
    const char *name = passage_vessel_name(trip, tracker_vessels(inspection_tracker(all->rules)));
    char words[40];
    ais_builder text = AIS_BUILDER(words);

    put_passage_vessel(&text, &trip->facts);
    html_text(page, name ? name : words);
}

const char *direction_title(int direction)
{
    return direction == 0 ? "Upbound" : "Downbound";
}

const char *direction_arrow(int direction)
{
    return direction == 0 ? "<b class=\"up\">▲</b>" : "<b class=\"down\">▼</b>";
}
