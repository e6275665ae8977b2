/* aiswm decode: selects messages, writes them, and accounts for the findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "codec.h"
#include "console/command_line.h"
#include "console/place.h"
#include "input/decoded.h"
#include "input/selecting.h"
#include "input/traffic.h"
#include "logs/logs.h"
#include "output/decode_pool.h"
#include "output/output.h"

static const command_help help = {
    "[FILE...]",
    "Decodes text logs and captures to JSON Lines: a message a line, keyed by Wireshark's\n"
    "filter names.",
    "Examples:\n"
    "  aiswm decode --linkage-id 26 feed.log\n"
    "  aiswm decode --csv lock.pcap -o queues.csv\n"
    "  aiswm decode --wm --strict build/output.nmea > /dev/null\n"};

typedef struct {
    GArray *linkage_ids; /* of int64_t; empty selects all */
    vessel_filter vessels;
    gboolean wm_only, strict, csv;
    log_options reading;
} settings;

typedef struct {
    settings *options;
    output out;
    csv_names *names;
    decode_pool
        *pool; /* NULL if there is little to write, or it must keep in step with the reading */
    uint64_t findings;
    char text[MAX_DECODED];
} decoder;

static void on_finding(void *context, const traffic_place *place, const ais_finding *finding)
{
    ((decoder *)context)->findings++;
    complain_at((input_place){place->name, place->capture, place->position}, "%s: %s",
                ais_finding_name(finding->code), finding->text);
}

static bool is_selected(const void *context, const ais_message *message)
{
    const settings *options = context;

    return selects_message(&options->vessels, message) &&
           (!options->wm_only || (message->application && message->application->strict)) &&
           selects_number(options->linkage_ids, ais_role_raw(message, AIS_ROLE_LINKAGE));
}

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    decoder *d = context;
    const ais_message *message = item->message;

    if (d->out.error) /* of a write while the input was idle */
        return false;
    if (d->pool && !message)
        return pool_add(d->pool, item);
    if (d->pool && !pool_drain(d->pool))
        return false;

    ais_builder text = AIS_BUILDER(d->text);
    filter_hear(&d->options->vessels, message, item->delivery);
    if (d->names)
        csv_learn(d->names, item);
    if (place->outside || !is_selected(d->options, message))
        return true;
    for (size_t i = 0; i < message->finding_count; i++) {
        item->findings |= 1U << message->findings[i].code;
        if (d->options->strict)
            on_finding(d, place, &message->findings[i]);
    }
    if (d->names) {
        /* A queue's dates need a time, so a line with none takes that of its frame. */
        ais_arrival arrival = *item->arrival;
        decoded timed = *item;
        arrival.time = place->frame_time;
        timed.arrival = &arrival;
        put_csv(&text, d->names, &timed);
    } else {
        text.length = write_json(d->text, item);
    }
    return output_write(&d->out, text.text, text.length);
}

static void on_idle(void *context)
{
    decoder *d = context;

    if (d->pool)
        pool_drain(d->pool);
    output_flush(&d->out);
}

/* A check that found nothing to check has not passed. */
static bool passes(const decoder *d, const traffic_result *result)
{
    if (d->findings > 0)
        complain("%" G_GUINT64_FORMAT " finding%s", d->findings, plural(d->findings));
    if (result->empty)
        complain("%s has no AIS sentence, so --strict has checked nothing in it", result->empty);
    return d->findings == 0 && !result->empty;
}

static int decode_all(char **paths, const char *target, settings *options)
{
    decoder *d = g_new0(decoder, 1);
    int status = STATUS_FAILED;

    d->options = options;
    if (output_open(&d->out, target, options->vessels.inputs)) {
        filter_look_ahead(&options->vessels, paths, &options->reading);

        bool needs_names = options->csv || options->vessels.learns;
        if (!options->strict && !needs_names && !options->wm_only)
            d->pool = pool_new(&d->out, is_selected, options);

        traffic_sink sink = {.message = on_message,
                             .finding = options->strict ? on_finding : NULL,
                             .idle = on_idle,
                             .context = d,
                             .causes = "--strict",
                             .decodes_vdm = d->pool != NULL,
                             .needs_outside = needs_names,
                             .need = options->wm_only && !options->strict && !needs_names
                                         ? TRAFFIC_WATERWAYS
                                         : TRAFFIC_ALL};
        if (options->csv) {
            ais_builder header = AIS_BUILDER(d->text);
            d->names = csv_names_new(options->vessels.names);
            put_csv_header(&header);
            output_write(&d->out, header.text, header.length);
        }

        traffic_result result = read_traffic(paths, &options->reading, &sink);
        if (d->pool)
            result.good &= pool_drain(d->pool);
        if (result.good)
            filter_report(&options->vessels);

        bool good = result.good && (!options->strict || passes(d, &result));
        d->out.live = result.live;
        status = output_close(&d->out, good ? STATUS_DONE : STATUS_FAILED);
    }
    g_clear_pointer(&d->pool, pool_free);
    g_clear_pointer(&d->names, csv_names_free);
    g_free(d);
    return status;
}

int decode_command(char **argv)
{
    settings options = {.linkage_ids = g_array_new(FALSE, FALSE, sizeof(int64_t))};
    g_autofree char *target = NULL;
    g_auto(GStrv) linkage_ids = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &target, "Write here, not to standard output",
         "FILE"},
        {"wm", 0, 0, G_OPTION_ARG_NONE, &options.wm_only, "Only Waterways Management messages",
         NULL},
        {"linkage-id", 0, 0, G_OPTION_ARG_STRING_ARRAY, &linkage_ids,
         "Only messages with this linkage ID; may be repeated", "ID"},
        VESSEL_OPTIONS(options.vessels, "Only messages that hold this MMSI"),
        {"csv", 0, 0, G_OPTION_ARG_NONE, &options.csv, "Write CSV, a row for each queue entry",
         NULL},
        {"strict", 0, 0, G_OPTION_ARG_NONE, &options.strict,
         "List every finding, and exit 1 if there is any", NULL},
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &options.reading);
    int status = STATUS_USAGE;

    if (paths && read_numbers(argv[0], linkage_ids, "--linkage-id", 1023, options.linkage_ids))
        status = filter_open(&options.vessels, argv[0], paths);
    if (status == STATUS_DONE)
        status = decode_all(paths, target, &options);
    filter_clear(&options.vessels);
    g_array_unref(options.linkage_ids);
    return status;
}
