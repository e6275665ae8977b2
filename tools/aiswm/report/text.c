/* The words of a report, as HTML.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "text.h"

void html_text(GString *page, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    size_t size = AIS_PRINTABLE_SIZE(strlen(valid));
    g_autofree char *printable = g_malloc(size);
    ais_builder words = ais_builder_on(printable, size);

    /* A browser obeys the characters that reverse text, just as a terminal does. */
    ais_put_printable(&words, ais_span_of(valid));

    g_autofree char *escaped = g_markup_escape_text(printable, -1);
    g_string_append(page, escaped);
}

void html_minute(GString *page, int64_t time)
{
    char words[40];
    ais_builder text = AIS_BUILDER(words);

    put_minute(&text, shown_time(display_zone(), time), true);
    g_string_append(page, words);
}

void html_day(GString *page, int64_t time, bool weekday)
{
    static const char *const days[] = {"Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"};
    static const char *const months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    int64_t shown = shown_time(display_zone(), time);
    ais_date date = ais_time_date(shown);

    if (weekday)
        html(page, "%s ", days[(shown / DAY % 7 + 7) % 7]);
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

void html_wait(GString *page, int64_t wait)
{
    if (wait >= HOUR)
        html(page, "%" G_GINT64_FORMAT " h%s", wait / HOUR, wait % HOUR ? " " : "");
    if (wait == 0 || wait % HOUR > 0)
        html(page, "%d%s min", (int)(wait % HOUR / MINUTE), wait % MINUTE ? ".5" : "");
}

void html_site_name(GString *page, const site *place)
{
    const char *name = place->figures->at->name;

    html_text(page, name && *name ? name : "Unnamed feature");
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

void put_passage_cells(GString *page, const passage *trip, const survey *all)
{
    passage_row row;

    passage_row_fill(&row, trip, tracker_vessels(inspection_tracker(all->rules)));
    html(page, "<td>");
    for (passage_column column = PASSAGE_DIRECTION; column <= PASSAGE_LEFT; column++) {
        char words[AIS_MAX_TEXT];
        ais_builder text = AIS_BUILDER(words);
        if (passage_columns[column].type == CELL_TIME)
            row.cells[column].time = shown_time(display_zone(), row.cells[column].time);
        put_row_cell(&text, &row.cells[column], passage_columns[column].type);
        html_text(page, words);
        html(page, "</td><td>");
    }
    html_wait(page, trip->facts.wait);
    html(page, "</td>");
}

void put_wait_cells(GString *page, wait_figures waits)
{
    html(page, "<td>%u</td><td>", waits.passages);
    html_wait(page, waits.median);
    if (waits.passages > 0)
        html(page, "<small>%u unknown</small>", waits.passages - waits.known);
    html(page, "</td><td>");
    html_wait(page, waits.within_90);
    html(page, "</td><td>");
    html_wait(page, waits.longest);
    html(page, "</td>");
}

void put_queue_cells(GString *page, const period_figures *figures)
{
    html(page, "<td>");
    if (figures->most_waiting.waiting >= 0)
        html(page, "%d", figures->most_waiting.waiting);
    html(page, "</td><td>");
    if (figures->not_heard > 0)
        html_duration(page, figures->not_heard);
    else
        html(page, "none");
    html(page, "</td>");
}
