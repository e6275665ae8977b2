/* aiswm decode: selects messages, writes them, and accounts for the findings.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "capture_reader.h"
#include "codec.h"
#include "commands.h"
#include "decoded.h"
#include "logs/logs.h"
#include "output.h"

static const command_help help = {
    "[FILE...]",
    "Decodes text logs, and the UDP traffic in pcap and pcapng files, to JSON Lines: a message\n"
    "a line, keyed by Wireshark's filter names. For TCP, use tshark with the plugin.",
    "Examples:\n"
    "  aiswm decode --linkage-id 26 feed.log\n"
    "  aiswm decode --csv lock.pcap -o queues.csv\n"
    "  aiswm decode --wm --strict build/output.nmea > /dev/null\n"};

typedef struct {
    GArray *linkage_ids, *mmsis; /* of int64_t; empty selects all */
    gboolean wm_only, strict, csv;
    ais_scanner scanner;
} settings;

typedef struct {
    const settings *options;
    output out;
    csv_names *names;
    ais_feed *feed;
    uint64_t findings;
    const char *name; /* of the current input */
    bool capture;
    tally lost[AIS_FINDING_CODES]; /* findings that no line of the output carries */
    ais_message message;
    char text[MAX_DECODED];
} decoder;

static void note_finding(decoder *d, uint64_t position, const ais_finding *finding, bool written)
{
    d->findings++;
    if (d->options->strict)
        complain("%s:%s%" G_GUINT64_FORMAT ": %s: %s", d->name, d->capture ? " frame " : "",
                 position, ais_finding_name(finding->code), finding->text);
    else if (!written)
        tally_add(&d->lost[finding->code], position);
}

static void on_abandon(void *context, uint32_t id, uint64_t position, ais_abandon_cause cause)
{
    ais_finding finding = {AIS_FINDING_INCOMPLETE, -1,
                           "The message that begins here is never finished"};

    (void)id;
    if (cause == AIS_ABANDON_CROWDED)
        finding = (ais_finding){AIS_FINDING_LIMIT, -1,
                                "The message that begins here is given up, " G_STRINGIFY(
                                    AIS_MAX_PENDING) " multi-sentence messages later"};
    note_finding(context, position, &finding, false);
}

static bool lists(const GArray *wanted, int64_t number)
{
    for (unsigned i = 0; i < wanted->len; i++) {
        if (g_array_index(wanted, int64_t, i) == number)
            return true;
    }
    return false;
}

static bool is_selected(const settings *options, const ais_message *message)
{
    bool has_mmsi = options->mmsis->len == 0;

    for (size_t i = 0; !has_mmsi && i < message->value_count; i++)
        has_mmsi = ais_value_is_station(&message->values[i]) &&
                   lists(options->mmsis, message->values[i].raw);
    return has_mmsi &&
           (!options->wm_only || (message->application && message->application->strict)) &&
           (options->linkage_ids->len == 0 ||
            lists(options->linkage_ids, ais_role_raw(message, AIS_ROLE_LINKAGE)));
}

static bool write_message(decoder *d, decoded *item)
{
    const ais_message *message = item->message;
    ais_builder text = AIS_BUILDER(d->text);

    if (d->names)
        csv_learn(d->names, item);
    if (!is_selected(d->options, message))
        return true;
    for (size_t i = 0; i < message->finding_count; i++) {
        item->findings |= 1U << message->findings[i].code;
        note_finding(d, item->arrival->position, &message->findings[i], true);
    }
    if (d->names)
        put_csv(&text, d->names, item);
    else
        text.length = write_json(d->text, item);
    return output_write(&d->out, text.text, text.length);
}

static bool on_record(void *context, const ais_record *record, const ais_arrival *arrival)
{
    decoder *d = context;
    ais_delivery delivery;
    ais_finding finding;
    ais_wm wm;

    ais_feed_push(d->feed, record, arrival, &delivery);

    bool whole =
        (delivery.status == AIS_DELIVERY_WHOLE || delivery.status == AIS_DELIVERY_JOINED) &&
        ais_decode(&d->message, delivery.payload, record->fill, &record->envelope);
    decoded item = {record,
                    arrival,
                    &delivery,
                    &d->message,
                    whole && ais_wm_read(&d->message, &wm) ? &wm : NULL,
                    delivery.bad_checksum ? 1U << AIS_FINDING_CHECKSUM : 0};
    /* The log's reader has its own count of the lines that it skipped. */
    bool counted = whole || (record->envelope.kind == AIS_RECORD_TEXT && !d->capture);
    for (size_t i = 0; i < record->finding_count; i++) {
        item.findings |= 1U << record->findings[i].code;
        note_finding(d, arrival->position, &record->findings[i], counted);
    }
    if (ais_delivery_finding(record, delivery.status, &finding))
        note_finding(d, arrival->position, &finding, false);
    return !whole || write_message(d, &item);
}

static void on_idle(void *context)
{
    output_flush(&((decoder *)context)->out);
}

static bool decode_file(decoder *d, const char *path)
{
    input *in = input_open(path, &command_host);
    record_sink sink = {on_record, on_idle, d};

    if (!in)
        return false;
    d->name = input_name(in);
    d->capture = input_is_capture(in);
    d->out.live = input_is_live(in);
    memset(d->lost, 0, sizeof d->lost);
    ais_feed_init(d->feed, on_abandon, d);

    bool good = d->capture ? read_capture(in, d->options->strict, &sink)
                           : read_log(in, d->options->scanner, &sink);
    ais_feed_finish(d->feed);
    for (size_t code = 0; code < AIS_FINDING_CODES; code++) {
        char *what =
            g_strdup_printf("with %s; --strict gives the causes", ais_finding_infos[code].name);
        tally_report(&d->lost[code], in, "found", d->capture ? "frame" : "line", what);
        g_free(what);
    }
    return input_close(in) && good;
}

static int decode_all(char **paths, const char *target, const settings *options)
{
    decoder *d = g_new0(decoder, 1);
    int status = STATUS_FAILED;

    d->options = options;
    if (output_open(&d->out, target, paths)) {
        bool good = true;
        d->feed = g_malloc(ais_feed_size());
        if (options->csv) {
            ais_builder header = AIS_BUILDER(d->text);
            d->names = csv_names_new();
            put_csv_header(&header);
            output_write(&d->out, header.text, header.length);
        }
        for (char **path = paths; good && *path; path++)
            good = decode_file(d, *path);
        if (good && options->strict && d->findings > 0) {
            complain("%" G_GUINT64_FORMAT " finding%s", d->findings, d->findings == 1 ? "" : "s");
            good = false;
        }
        status = output_close(&d->out, good ? STATUS_DONE : STATUS_FAILED);
    }
    g_clear_pointer(&d->names, csv_names_free);
    g_free(d->feed);
    g_free(d);
    return status;
}

/* Always decimal, so that an MMSI may have its leading zeros. */
static bool read_numbers(char **texts, const char *option, int64_t most, GArray *numbers)
{
    for (; texts && *texts; texts++) {
        int64_t number = ais_span_number(ais_span_of(*texts));
        if (number < 0 || number > most) {
            usage_error("decode", "%s is \"%s\"; allowed: 0 to %" G_GINT64_FORMAT, option, *texts,
                        most);
            return false;
        }
        g_array_append_val(numbers, number);
    }
    return true;
}

int decode_command(char **argv)
{
    settings options = {.linkage_ids = g_array_new(FALSE, FALSE, sizeof(int64_t)),
                        .mmsis = g_array_new(FALSE, FALSE, sizeof(int64_t))};
    char *target = NULL;
    char **linkage_ids = NULL;
    char **mmsis = NULL;
    const GOptionEntry entries[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &target,
                                     "Write here, not to standard output", "FILE"},
                                    {"wm", 0, 0, G_OPTION_ARG_NONE, &options.wm_only,
                                     "Only Waterways Management messages", NULL},
                                    {"linkage-id", 0, 0, G_OPTION_ARG_STRING_ARRAY, &linkage_ids,
                                     "Only messages with this linkage ID; may be repeated", "ID"},
                                    {"mmsi", 0, 0, G_OPTION_ARG_STRING_ARRAY, &mmsis,
                                     "Only messages that hold this MMSI; may be repeated", "MMSI"},
                                    {"csv", 0, 0, G_OPTION_ARG_NONE, &options.csv,
                                     "Write CSV, a row for each queue entry", NULL},
                                    {"strict", 0, 0, G_OPTION_ARG_NONE, &options.strict,
                                     "List every finding, and exit 1 if there is any", NULL},
                                    {0}};
    char **paths = parse_options(argv, &help, entries, &options.scanner);
    int status = STATUS_USAGE;

    if (paths && read_numbers(linkage_ids, "--linkage-id", 1023, options.linkage_ids) &&
        read_numbers(mmsis, "--mmsi", (1 << 30) - 1, options.mmsis))
        status = decode_all(paths, target, &options);
    if (paths) {
        g_strfreev(linkage_ids);
        g_strfreev(mmsis);
        g_free(target);
    }
    g_strfreev(paths);
    g_array_unref(options.linkage_ids);
    g_array_unref(options.mmsis);
    return status;
}
