/* Something that happens at a feature, as a line.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "happening.h"

#include "output/rows.h"
#include "output/time_words.h"

static const char *const names[] = {
    [HAPPENED_CHECK_IN] = "check_in", [HAPPENED_ENTRY] = "entry",   [HAPPENED_LEFT] = "left",
    [HAPPENED_FINDING] = "finding",   [HAPPENED_SILENT] = "silent", [HAPPENED_HEARD] = "heard",
    [HAPPENED_OFFLINE] = "offline",   [HAPPENED_ONLINE] = "online"};

static void put_json(GString *line, const happening *what, const char *words)
{
    json_t *object = json_pack("{s:s, s:o, s:s?}", "event", names[what->kind], "time",
                               json_of_time(what->time), "feature", what->feature);

    json_object_update_missing(object, what->details);
    json_object_set_new(object, "text", json_string(words));
    put_json_line(line, object);
}

void put_happening(GString *line, const happening *what, bool json)
{
    char words[AIS_MAX_NOTICE];
    char clock[40];
    ais_builder text = AIS_BUILDER(words);
    ais_builder time = AIS_BUILDER(clock);

    ais_put_printable(&text, ais_span_of(what->text));
    if (json) {
        put_json(line, what, words);
        return;
    }
    if (what->time != AIS_NO_TIME)
        put_second(&time, what->time);
    g_string_append_printf(line, "%-19s  %-8s  %s%s%s\n", clock, names[what->kind],
                           what->feature ? what->feature : "", what->feature ? ": " : "", words);
}

char *happening_in_brief(const happening *what)
{
    char clock[20];
    ais_builder time = AIS_BUILDER(clock);

    if (what->time != AIS_NO_TIME) {
        put_time_of_day(&time, what->time);
        ais_put(&time, "  ");
    }
    return g_strconcat(clock, what->feature ? what->feature : "", what->feature ? ": " : "",
                       what->text, NULL);
}
