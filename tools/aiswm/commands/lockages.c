/* aiswm lockages: selects passages, and writes a row for each.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "input/following.h"
#include "input/selecting.h"
#include "output/passage_writer.h"
#include "output/unheard.h"

/* Of a passage that is over, a later file can still change what happened this near to it. */
#define NEAR (24 * HOUR)

static const command_help help = {
    "[FILE...]",
    "Writes a row for each vessel's passage through a lock or bridge, from any number of logs\n"
    "and captures, in any order. A cell is blank where the messages do not show its value.",
    "Examples:\n"
    "  aiswm lockages --csv week/*.log.gz -o lockages.csv\n"
    "  aiswm lockages --mmsi 367001230 feed.log\n"
    "  aiswm lockages --feature 'mel price' --at 2024-06-15T12:30Z feed.log\n"};

typedef struct {
    GArray *mmsis; /* of int64_t; empty selects all */
    char *feature; /* in capitals, as six-bit text is; or NULL */
    int64_t at;    /* or AIS_NO_TIME */
    bool at_end;
    row_form form;

    tracker *state;
    GHashTable *named_so; /* the serials of the features that have had a name with that text */
    GHashTable *thinned;  /* and of those that have lost rows for want of one */
    unheard *silent;      /* NULL without --at */
    uint64_t lock_messages;
    int64_t latest;
    GPtrArray *rows;
} selection;

static bool is_marked(GHashTable *set, const feature *at)
{
    return g_hash_table_contains(set, GUINT_TO_POINTER(at->serial));
}

static void mark(GHashTable *set, const feature *at)
{
    g_hash_table_add(set, GUINT_TO_POINTER(at->serial));
}

static void on_named(void *context, const feature *named)
{
    selection *wanted = context;

    if (wanted->feature && strstr(named->name, wanted->feature))
        mark(wanted->named_so, named);
}

static void on_merged(void *context, const feature *merged, const feature *into)
{
    selection *wanted = context;

    if (is_marked(wanted->named_so, merged))
        mark(wanted->named_so, into);
    if (wanted->silent)
        unheard_merge(wanted->silent, merged, into);
}

static bool is_of_feature(const void *context, const feature *at)
{
    const selection *wanted = context;

    return !wanted->feature || is_marked(wanted->named_so, at);
}

static bool may_be_wanted(void *context, const passage *trip)
{
    selection *wanted = context;
    const feature *at = trip->facts.feature;

    if (!selects_number(wanted->mmsis, trip->facts.mmsi) || wanted->at_end ||
        (wanted->at != AIS_NO_TIME &&
         (wanted->at < passage_start(trip) - NEAR || wanted->at > passage_end(trip) + NEAR)))
        return false;
    if (!at->name || is_of_feature(wanted, at))
        return true;
    mark(wanted->thinned, at);
    return false;
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    selection *wanted = context;
    const message_note *note;
    hearing heard;

    if (!follow(wanted->state, place, item, &heard, &note))
        return false;
    if (wanted->silent)
        unheard_note(wanted->silent, &heard, note);
    if (item->wm && !item->delivery->bad_checksum) {
        wanted->lock_messages++;
        wanted->latest = MAX(wanted->latest, moment_time(heard.when));
    }
    return true;
}

static void collect(void *context, const passage *trip)
{
    selection *wanted = context;

    if (selects_number(wanted->mmsis, trip->facts.mmsi) &&
        is_of_feature(wanted, trip->facts.feature) &&
        (wanted->at == AIS_NO_TIME || passage_is_open_at(trip, wanted->at)))
        g_ptr_array_add(wanted->rows, (void *)trip);
}

static gboolean is_in(void *serial, void *value G_GNUC_UNUSED, void *set)
{
    return g_hash_table_contains(set, serial);
}

/* False if rows are missing. */
static bool explain(const selection *wanted)
{
    const passage *last = wanted->rows->len ? wanted->rows->pdata[wanted->rows->len - 1] : NULL;

    if (wanted->lock_messages == 0)
        complain("the input has no Waterways Management message");
    else if (!last)
        complain("no passage %s", wanted->mmsis->len || wanted->feature || wanted->at != AIS_NO_TIME
                                      ? "fits the options"
                                      : "is in the input");
    else if (!last->facts.dated)
        complain("the input has no time stamps, so dates are unknown; --start gives them");
    if (wanted->silent)
        unheard_tell(wanted->silent, wanted->at, is_of_feature, wanted);
    if (!g_hash_table_find(wanted->thinned, is_in, wanted->named_so))
        return true;
    complain("a feature had \"%s\" in its name only later, and its earlier passages were not kept; "
             "give --feature a part of the name that stays",
             wanted->feature);
    return false;
}

static int write_rows(selection *wanted, char **paths, const char *target,
                      const log_options *reading)
{
    tracker_options options = {
        .wanted = may_be_wanted,
        .watcher = {.feature_named = on_named, .feature_merged = on_merged, .context = wanted}};
    output out;

    if (!output_open(&out, target, paths))
        return STATUS_FAILED;
    wanted->state = tracker_new(&options);
    wanted->named_so = g_hash_table_new(NULL, NULL);
    wanted->thinned = g_hash_table_new(NULL, NULL);
    wanted->rows = g_ptr_array_new();
    if (wanted->at_end || wanted->at != AIS_NO_TIME)
        wanted->silent = unheard_new(wanted->at_end ? INT64_MAX : wanted->at);

    traffic_sink sink = {
        .message = on_message, .context = wanted, .need = TRAFFIC_LOCKS, .sums_up = true};
    traffic_result result = read_traffic(paths, reading, &sink);
    if (result.good) {
        wanted->at = wanted->at_end ? wanted->latest : wanted->at;
        tracker_each_passage(wanted->state, collect, wanted);
        g_ptr_array_sort(wanted->rows, passages_by_time);
        result.good = explain(wanted);
    }
    if (result.good)
        write_passages(&out, wanted->form, wanted->rows, tracker_vessels(wanted->state),
                       wanted->at);
    g_ptr_array_unref(wanted->rows);
    g_clear_pointer(&wanted->silent, unheard_free);
    g_hash_table_destroy(wanted->thinned);
    g_hash_table_destroy(wanted->named_so);
    tracker_free(wanted->state);
    out.live = result.live;
    return output_close(&out, result.good ? STATUS_DONE : STATUS_FAILED);
}

static bool read_moment(const char *text, selection *wanted)
{
    wanted->at_end = g_strcmp0(text, "end") == 0;
    wanted->at = text && !wanted->at_end ? ais_stamp_iso(ais_span_of(text)) : AIS_NO_TIME;
    if (!text || wanted->at_end || wanted->at != AIS_NO_TIME)
        return true;
    usage_error("lockages", "--at is \"%s\"; allowed: \"end\", or a time such as 2024-06-15T12:30Z",
                text);
    return false;
}

int lockages_command(char **argv)
{
    selection wanted = {.mmsis = g_array_new(FALSE, FALSE, sizeof(int64_t))};
    log_options reading = {0};
    char *target = NULL;
    char *feature_text = NULL;
    char *at = NULL;
    char **mmsis = NULL;
    gboolean csv = FALSE;
    gboolean json = FALSE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &target, "Write here, not to standard output",
         "FILE"},
        {"csv", 0, 0, G_OPTION_ARG_NONE, &csv, "Write CSV, for a spreadsheet", NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Write JSON Lines", NULL},
        {"mmsi", 0, 0, G_OPTION_ARG_STRING_ARRAY, &mmsis,
         "Only this vessel's passages; may be repeated", "MMSI"},
        {"feature", 0, 0, G_OPTION_ARG_STRING, &feature_text,
         "Only at a lock or bridge with this in its name, in any case", "TEXT"},
        {"at", 0, 0, G_OPTION_ARG_STRING, &at,
         "Only those open then (UTC unless it names a zone), or at \"end\": the queue", "TIME"},
        {0}};
    char **paths = parse_options(argv, &help, entries, &reading);
    int status = STATUS_USAGE;

    if (paths && csv && json) {
        usage_error(argv[0], "give --csv or --json, not both");
    } else if (paths && read_numbers(argv[0], mmsis, "--mmsi", MOST_MMSI, wanted.mmsis) &&
               read_moment(at, &wanted)) {
        wanted.form = csv ? ROWS_CSV : json ? ROWS_JSON : ROWS_ALIGNED;
        wanted.feature = feature_text ? g_ascii_strup(feature_text, -1) : NULL;
        status = write_rows(&wanted, paths, target, &reading);
    }
    if (paths) {
        g_strfreev(mmsis);
        g_free(target);
        g_free(feature_text);
        g_free(at);
    }
    g_strfreev(paths);
    g_free(wanted.feature);
    g_array_unref(wanted.mmsis);
    return status;
}
