/* aiswm pcap: logs and captures, or a part of them, as a capture with a sentence in each datagram.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "extract/extract.h"
#include "input/capture_reader.h"
#include "logs/logs.h"
#include "output/pcap_writer.h"
#include "platform/program.h"

static const command_help help = {
    "FILE... -o FILE",
    "Writes logs and captures as one capture: a UDP datagram to port 10110 for each sentence, "
    "with\n"
    "its own time, between made-up addresses. A selection keeps whole messages, with the names,\n"
    "texts, copies and answers that go with them, and is written when the input has ended.",
    "Examples:\n"
    "  aiswm pcap feed.log -o feed.pcap\n"
    "  aiswm pcap --wm archive/2024-06-*.gz -o june.pcap\n"
    "  aiswm pcap --feature 'mel price' --from 2024-06-15 --to 2024-06-16 site.pcapng -o day.pcap\n"
    "  nc HOST PORT | aiswm pcap - -o - | wireshark -k -i -\n"};

typedef struct {
    output out;
    pcap_writer writer;
    unsigned inputs;
    const log_options *reading;
} converter;

/* One input. */
typedef struct {
    converter *to;
    unsigned number;
    capture_facts frames;
    tally skipped;  /* of a capture */
    pcap_ends ends; /* of a log */
} sender;

static void on_idle(void *context)
{
    output_flush(&((converter *)context)->out);
}

static void on_capture_idle(void *state)
{
    on_idle(((sender *)state)->to);
}

static bool on_frame(void *state, const ais_record *record, const ais_arrival *arrival)
{
    sender *from = state;
    pcap_writer *writer = &from->to->writer;
    uint64_t flow = ais_hash_number(arrival->flow, from->number);
    g_autoptr(GString) payload = g_string_new(NULL);

    if (record->envelope.kind == AIS_RECORD_TEXT) {
        tally_add(&from->skipped, arrival->position);
        return true;
    }
    put_pcap_payload(payload, record);
    pcap_writer_add(writer, pcap_writer_ends(writer, flow, &from->frames.hosts),
                    MAX(arrival->time, 0), (ais_span){payload->str, payload->len});
    return output_good(&from->to->out);
}

static void *on_begin(void *context, input *in, bool *is_log)
{
    converter *c = context;
    sender from = {.to = c, .number = c->inputs++};

    *is_log = !capture_recognised(in);
    c->out.live = input_is_live(in);
    if (*is_log)
        from.ends = pcap_writer_ends(&c->writer, from.number, &from.frames.hosts);
    else if (!capture_fits_options(in, c->reading) ||
             !read_capture(
                 in, &(record_sink){on_frame, on_capture_idle, &from, c->reading->trust_tags, NULL},
                 &from.frames))
        return NULL;
    tally_report(&from.skipped, in, "left out", "frame",
                 "with other text, or where bytes are missing");
    return g_memdup2(&from, sizeof from);
}

static bool on_entry(void *state, const log_entry *entry)
{
    const sender *from = state;
    char bytes[LOG_MAX_FRAME];

    if (entry->record->envelope.kind == AIS_RECORD_TEXT)
        return true;
    pcap_writer_add(&from->to->writer, from->ends, entry->frame_time,
                    (ais_span){bytes, log_entry_bytes(entry, bytes)});
    return output_good(&from->to->out);
}

static void on_end(void *state, const log_reader *reader)
{
    if (reader)
        log_say_if_undated(reader);
    g_free(state);
}

static int convert_all(char **paths, const char *target, const log_options *reading,
                       const extract_options *selection)
{
    converter c = {.reading = reading};
    series_sink sink = {on_begin, on_entry, on_end, on_idle, &c, NULL};
    bool selects = extract_selects(selection, reading);

    if (!output_open(&c.out, target, selection->vessels->inputs))
        return STATUS_FAILED;

    bool good = pcap_writer_open(&c.writer, &c.out);
    output_flush(&c.out); /* a live reader waits for the header */
    if (good && selects) {
        traffic_result result = write_extract(&c.writer, paths, reading, selection);
        c.out.live = result.live;
        good = result.good;
    } else if (good) {
        good = read_series(paths, reading, &command_host, &sink);
    }
    if (good && c.writer.frames == 0) {
        complain(selects ? "no message fits the options" : "there is no sentence to write");
        good = false;
    }
    pcap_writer_close(&c.writer);
    return output_close(&c.out, good ? STATUS_DONE : STATUS_FAILED);
}

int pcap_command(char **argv)
{
    g_autofree char *target = NULL;
    log_options reading = {0};
    vessel_filter vessels = {0};
    extract_options selection = {.vessels = &vessels};
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &target,
         "The capture to write; \"-\" is standard output", "FILE"},
        {"wm", 0, 0, G_OPTION_ARG_NONE, &selection.wm_only, "Only Waterways Management messages",
         NULL},
        {"feature", 0, 0, G_OPTION_ARG_STRING, &selection.feature,
         "Only those of a lock or bridge that has had this in its name, in any case", "TEXT"},
        VESSEL_OPTIONS(vessels, "Only this vessel's messages and passages"),
        {0}};
    g_auto(GStrv) paths = parse_options(argv, &help, entries, &reading);
    int status = STATUS_USAGE;

    if (!paths)
        return status;
    if (!target)
        usage_error(argv[0], "-o FILE is needed; \"-o -\" writes to standard output");
    else if (strcmp(target, "-") == 0 && is_terminal(fileno(stdout)))
        usage_error(argv[0], "a capture is not for the terminal; pipe it, or give -o FILE");
    else
        status = filter_open(&vessels, argv[0], paths);
    if (status == STATUS_DONE)
        status = convert_all(paths, target, &reading, &selection);
    filter_clear(&vessels);
    g_free(selection.feature);
    return status;
}
