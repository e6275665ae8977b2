/* aiswm pcap: makes each record of a log a datagram.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "console/command_line.h"
#include "input/capture_reader.h"
#include "logs/logs.h"
#include "output/pcap_writer.h"
#include "platform/program.h"

static const command_help help = {
    "LOG... -o FILE",
    "Writes text logs as a capture: a UDP datagram to port 10110 for each sentence, timed by\n"
    "the log's own time stamps. A log may be gzip, UTF-16, CSV or JSON; \"-\" is standard input.",
    "Examples:\n"
    "  aiswm pcap feed.log -o feed.pcap\n"
    "  nc HOST PORT | aiswm pcap - -o - | wireshark -k -i -\n"};

typedef struct {
    output out;
    pcap_writer writer;
    unsigned logs;
    uint64_t frames;
} converter;

typedef struct {
    converter *to;
    unsigned number;
} sender;

static void *on_begin(void *context, input *in, bool *is_log)
{
    converter *c = context;

    *is_log = !capture_recognised(in);
    if (!*is_log) {
        complain("%s is a capture already; Wireshark opens it as it is", input_name(in));
        return NULL;
    }
    c->out.live = input_is_live(in);
    return g_memdup2(&(sender){c, c->logs++}, sizeof(sender));
}

static bool on_entry(void *state, const log_entry *entry)
{
    const sender *from = state;
    char bytes[LOG_MAX_FRAME];

    if (entry->record->envelope.kind == AIS_RECORD_TEXT)
        return true;
    from->to->frames++;
    pcap_writer_add(&from->to->writer, from->number, entry->frame_time,
                    (ais_span){bytes, log_entry_bytes(entry, bytes)});
    return output_good(&from->to->out);
}

static void on_end(void *state, const log_reader *reader)
{
    if (reader)
        log_say_if_undated(reader);
    g_free(state);
}

static void on_idle(void *context)
{
    output_flush(&((converter *)context)->out);
}

static int convert_all(char **paths, const char *target, const log_options *reading)
{
    converter c = {0};
    series_sink sink = {on_begin, on_entry, on_end, on_idle, &c, NULL};

    if (!output_open(&c.out, target, paths))
        return STATUS_FAILED;

    bool good = pcap_writer_open(&c.writer, &c.out);
    output_flush(&c.out); /* a live reader waits for the header */
    good = good && read_series(paths, reading, &command_host, &sink);
    if (good && c.frames == 0) {
        complain("there is no sentence to write");
        good = false;
    }
    pcap_writer_close(&c.writer);
    return output_close(&c.out, good ? STATUS_DONE : STATUS_FAILED);
}

int pcap_command(char **argv)
{
    char *target = NULL;
    log_options reading = {0};
    const GOptionEntry entries[] = {{"output", 'o', 0, G_OPTION_ARG_FILENAME, &target,
                                     "The capture to write; \"-\" is standard output", "FILE"},
                                    {0}};
    char **paths = parse_options(argv, &help, entries, &reading);
    int status;

    if (!paths)
        return STATUS_USAGE;
    if (!target)
        status = usage_error(argv[0], "-o FILE is needed; \"-o -\" writes to standard output");
    else if (strcmp(target, "-") == 0 && is_terminal(fileno(stdout)))
        status =
            usage_error(argv[0], "a capture is not for the terminal; pipe it, or give -o FILE");
    else
        status = convert_all(paths, target, &reading);
    g_strfreev(paths);
    g_free(target);
    return status;
}
