/* aiswm lockages: selects passages, and writes a row for each.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "input/file_order.h"
#include "input/following.h"
#include "input/selecting.h"
#include "output/clock.h"
#include "output/passage_writer.h"
#include "output/period_writer.h"
#include "output/time_words.h"

/* Of a passage that is over, a later file can still change what happened this near to it. */
#define NEAR (24 * HOUR)

static const command_help help = {
    "[FILE...]",
    "Writes a row for each vessel's passage through a lock or bridge, from any number of logs\n"
    "and captures, in any order. A cell is blank where the messages do not show its value.",
    "Examples:\n"
    "  aiswm lockages --csv week/*.log.gz -o lockages.csv\n"
    "  aiswm lockages --by week --from 2024-06-01 --to 2024-07-01 logs/*.log.gz\n"
    "  aiswm lockages --vessel 'miss ada' --names tows.csv feed.log\n"
    "  aiswm lockages --feature 'mel price' --at 2024-06-15T12:30Z feed.log\n"};

typedef struct {
    vessel_filter vessels;
    char *feature; /* or NULL */
    period asked;
    int64_t at; /* or AIS_NO_TIME */
    bool at_end;
    bool by_period;
    calendar_unit unit;
    row_form form;

    tracker *state;
    figure_book *figures;
    uint64_t lock_messages;
    int64_t latest;
    bool has_late_clock;
    GPtrArray *rows;
} selection;

static bool is_at_a_time(const selection *wanted)
{
    return wanted->at_end || wanted->at != AIS_NO_TIME;
}

static bool is_of_vessel(const void *wanted, const passage *trip)
{
    return selects_vessel(&((const selection *)wanted)->vessels, trip->facts.mmsi);
}

/* ---- While reading ---- */

/* A feature or a vessel may yet get the name that is wanted, so a name thins no rows. */
static bool may_be_wanted(void *context, const passage *trip)
{
    const selection *wanted = context;
    period time = wanted->at != AIS_NO_TIME ? (period){wanted->at, wanted->at} : wanted->asked;

    return (wanted->by_period || wanted->vessels.learns || is_of_vessel(wanted, trip)) &&
           !wanted->at_end && passage_start(trip) - NEAR <= time.end &&
           passage_end(trip) + NEAR >= time.start;
}

static void on_merged(void *context, const feature *merged, const feature *into)
{
    figures_merge(((selection *)context)->figures, merged, into);
}

static void on_breach(void *context, const breach *found)
{
    ((selection *)context)->has_late_clock |= found->code == FINDING_CLOCK_OFFSET;
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    selection *wanted = context;
    const message_note *note;
    hearing heard;
    lock_hearing message;

    filter_hear(&wanted->vessels, item->message, item->delivery);
    if (!follow(wanted->state, place, item, &heard, &note))
        return false;
    if (!lock_hearing_of(&heard, &message))
        return true;
    wanted->lock_messages++;
    wanted->latest = MAX(wanted->latest, moment_time(heard.when));
    if (note && (wanted->feature || wanted->by_period || is_at_a_time(wanted)))
        figures_hear(wanted->figures, &message, note);
    return true;
}

/* ---- A row a passage ---- */

static void collect(void *context, const passage *trip)
{
    selection *wanted = context;

    if (is_of_vessel(wanted, trip) && figures_want(wanted->figures, trip->facts.feature) &&
        passage_is_in(trip, wanted->asked) &&
        (wanted->at == AIS_NO_TIME || passage_is_open_at(trip, wanted->at)))
        g_ptr_array_add(wanted->rows, ais_lent(trip));
}

static void say_no_rows(const selection *wanted)
{
    bool narrowed = wanted->vessels.mmsis || wanted->feature || is_at_a_time(wanted) ||
                    !period_is_all(wanted->asked);

    if (wanted->lock_messages == 0)
        complain("the input has no Waterways Management message");
    else
        complain("no passage %s", narrowed ? "fits the options" : "is in the input");
}

/* So that its queue is not taken for an empty one. */
static void say_unheard(const feature *at, int64_t last)
{
    char minute[40];
    ais_builder text = AIS_BUILDER(minute);

    put_shown_minute(&text, last, true);
    complain("the queue of %.60s was %s%s, so vessels may be missing",
             at->name ? at->name : "a feature with no name",
             last == AIS_NO_TIME ? "first heard after that time" : "last heard at ", minute);
}

static void list_passages(output *out, selection *wanted)
{
    g_autoptr(GPtrArray) rows = wanted->rows = g_ptr_array_new();

    wanted->at = wanted->at_end ? wanted->latest : wanted->at;
    tracker_each_passage(wanted->state, collect, wanted);
    g_ptr_array_sort(rows, passages_by_time);
    if (rows->len == 0)
        say_no_rows(wanted);
    else if (!((const passage *)rows->pdata[rows->len - 1])->facts.dated)
        complain("the input has no time stamps, so dates are unknown; --start gives them");
    if (is_at_a_time(wanted))
        figures_each_unheard(wanted->figures, wanted->at, say_unheard);
    if (wanted->has_late_clock)
        complain("a lock's clock is hours behind, so how its vessels stood is unknown; aiswm check "
                 "says more");
    if (display_zone() && wanted->form != ROWS_ALIGNED)
        complain("the times of CSV and JSON stay in UTC, as their columns' names say");
    write_passages(out, wanted->form, rows, wanted->state, wanted->at);
}

/* ---- A row a feature and period ---- */

static bool list_periods(output *out, selection *wanted)
{
    figure_book *figures = wanted->figures;

    if (wanted->lock_messages > 0 && !figures->timed) {
        complain("the input has no times of reception, which --by needs");
        return false;
    }
    tracker_each_passage(wanted->state, figures_take_passage, figures);
    figures_conclude(figures, wanted->asked);
    for (unsigned i = 0; i < figures->features->len; i++)
        keep_passages(((feature_figures *)figures->features->pdata[i])->trips, is_of_vessel,
                      wanted);
    if (figures->features->len == 0)
        say_no_rows(wanted);
    if (figures->undated > 0)
        complain("left out %u passage%s from input with no times", figures->undated,
                 plural(figures->undated));
    return write_periods(out, wanted->form, figures, wanted->unit);
}

/* ---- The command ---- */

static int list(selection *wanted, char **paths, const char *target, const log_options *reading)
{
    tracker_options options = {.names = wanted->vessels.names,
                               .keeps_passages = !wanted->vessels.mmsis && !is_at_a_time(wanted) &&
                                                 period_is_all(wanted->asked),
                               .wanted = may_be_wanted,
                               .locks_only = true,
                               .watcher = {.feature_merged = on_merged,
                                           .breach = is_at_a_time(wanted) ? on_breach : NULL,
                                           .context = wanted}};
    traffic_sink sink = {.message = on_message,
                         .context = wanted,
                         .need = TRAFFIC_LOCKS,
                         .needs_outside = true,
                         .sums_up = true};
    output out;

    if (!output_open(&out, target, wanted->vessels.inputs))
        return STATUS_FAILED;
    wanted->state = tracker_new(&options);
    wanted->figures = figures_new(wanted->feature);
    order_by_time(paths, reading);

    traffic_result result = read_traffic(paths, reading, &sink);
    if (result.good)
        filter_report(&wanted->vessels);
    if (result.good && wanted->by_period)
        result.good = list_periods(&out, wanted);
    else if (result.good)
        list_passages(&out, wanted);
    figures_free(wanted->figures);
    tracker_free(wanted->state);
    out.live = result.live;
    return output_close(&out, result.good ? STATUS_DONE : STATUS_FAILED);
}

static bool read_unit(const char *text, selection *wanted)
{
    for (calendar_unit unit = UNIT_DAY; text && unit <= UNIT_MONTH; unit++) {
        if (g_ascii_strcasecmp(text, calendar_unit_name(unit)) == 0) {
            wanted->by_period = true;
            wanted->unit = unit;
        }
    }
    if (text && !wanted->by_period)
        usage_error("lockages", "--by is \"%s\"; allowed: day, week or month", text);
    return !text || wanted->by_period;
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
    selection wanted = {0};
    log_options reading = {0};
    g_autofree char *target = NULL;
    g_autofree char *by = NULL;
    g_autofree char *at = NULL;
    gboolean csv = FALSE;
    gboolean json = FALSE;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &target, "Write here, not to standard output",
         "FILE"},
        {"csv", 0, 0, G_OPTION_ARG_NONE, &csv, "Write CSV, for a spreadsheet", NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Write JSON Lines", NULL},
        VESSEL_OPTIONS(wanted.vessels, "Only this vessel's passages"),
        {"feature", 0, 0, G_OPTION_ARG_STRING, &wanted.feature,
         "Only at a lock or bridge that has had this in its name, in any case", "TEXT"},
        {"at", 0, 0, G_OPTION_ARG_STRING, &at,
         "Only those open then (UTC unless it names a zone), or at \"end\": the queue", "TIME"},
        {"by", 0, 0, G_OPTION_ARG_STRING, &by,
         "A row of figures for each lock and day, week or month", "PERIOD"},
        DISPLAY_ZONE_OPTION,
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &reading);
    int status = STATUS_USAGE;

    if (!paths)
        return status;
    wanted.asked = period_asked(&reading);
    wanted.form = csv ? ROWS_CSV : json ? ROWS_JSON : ROWS_ALIGNED;
    if (csv && json)
        usage_error(argv[0], "give --csv or --json, not both");
    else if (at && (by || !period_is_all(wanted.asked)))
        usage_error(argv[0], "give a moment with --at, or a period with --by, --from and --to");
    else if (read_moment(at, &wanted) && read_unit(by, &wanted))
        status = filter_open(&wanted.vessels, argv[0], paths);
    if (status == STATUS_DONE)
        status = list(&wanted, paths, target, &reading);
    filter_clear(&wanted.vessels);
    g_free(wanted.feature);
    return status;
}
