/* aiswm pcap: gives each record of a log a time, and makes it a datagram.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "codec.h"
#include "commands.h"
#include "logs/logs.h"
#include "pcap_writer.h"

/* How many records with no time may wait for one that follows. */
#define MAX_HELD 1000

static const command_help help = {
    "LOG... -o FILE",
    "Writes text logs as a capture: a UDP datagram to port 10110 for each sentence, timed by\n"
    "the log's own time stamps. A log may be gzip, UTF-16 or CSV; \"-\" is standard input.",
    "Examples:\n"
    "  aiswm pcap feed.log -o feed.pcap\n"
    "  nc HOST PORT | aiswm pcap - -o - | wireshark -k -i -\n"};

typedef struct {
    output out;
    pcap_writer writer;
    ais_feed *feed;
    int64_t start; /* from --start, or AIS_NO_TIME */
    uint64_t frames;

    /* Of the current log. */
    unsigned sender;
    bool live;
    int64_t last_stamp;
    GPtrArray *held; /* of GBytes */
} converter;

static int64_t fallback_time(const converter *c)
{
    return c->last_stamp != AIS_NO_TIME ? c->last_stamp
           : c->start != AIS_NO_TIME    ? c->start
           : c->live                    ? g_get_real_time()
                                        : 0;
}

static void release(converter *c, int64_t time)
{
    for (unsigned i = 0; i < c->held->len; i++) {
        ais_span payload;
        payload.text = g_bytes_get_data(c->held->pdata[i], &payload.length);
        pcap_writer_add(&c->writer, c->sender, time, payload);
    }
    g_ptr_array_set_size(c->held, 0);
}

static void on_idle(void *context)
{
    converter *c = context;

    release(c, fallback_time(c));
    output_flush(&c->out);
}

/* The plugin has no --date-order or --utc-offset, so a stamp that needed one becomes ISO 8601. */
static void put_record(ais_builder *out, const ais_record *record)
{
    ais_span rest = record->whole;

    for (size_t i = 0; record->logger_stamp.text && i < record->part_count; i++) {
        const ais_part *part = &record->parts[i];
        ais_stamp plain;
        if (part->id != AIS_PART_LOGGER_TIME ||
            (ais_stamp_read(part->span, &(ais_scanner){0}, &plain) && plain.time == part->number))
            continue;
        ais_put_bytes(out, rest.text, (size_t)(part->span.text - rest.text));
        ais_put_time(out, part->number);
        rest = ais_span_between(part->span.text + part->span.length, rest.text + rest.length);
    }
    ais_put_bytes(out, rest.text, rest.length);
    ais_put(out, "\r\n");
}

static bool on_record(void *context, const ais_record *record, const ais_arrival *arrival)
{
    converter *c = context;
    char bytes[MAX_DATAGRAM];
    ais_builder payload = AIS_BUILDER(bytes);
    ais_delivery delivery;

    if (record->envelope.kind == AIS_RECORD_TEXT)
        return true;
    c->frames++;
    put_record(&payload, record);
    ais_feed_push(c->feed, record, arrival, &delivery);

    /* A line with no stamp takes the last one, but not at the top of a log, and not if that could
     * set a fragment far apart from the next. */
    int64_t time = delivery.origin.time;
    if (pcap_holds_time(time)) {
        release(c, c->last_stamp == AIS_NO_TIME || record->number > 1 ? time : c->last_stamp);
        c->last_stamp = time;
    } else if (c->held->len < MAX_HELD &&
               (c->last_stamp == AIS_NO_TIME || delivery.status == AIS_DELIVERY_STORED)) {
        g_ptr_array_add(c->held, g_bytes_new(bytes, payload.length));
        return true;
    } else {
        time = fallback_time(c);
        release(c, time);
    }
    pcap_writer_add(&c->writer, c->sender, time, (ais_span){bytes, payload.length});
    return output_good(&c->out);
}

static bool convert(converter *c, const char *path, const ais_scanner *scanner)
{
    input *in = input_open(path, &command_host);
    record_sink sink = {on_record, on_idle, c};

    if (!in)
        return false;
    if (is_capture(in)) {
        complain("%s is a capture already; Wireshark opens it as it is", input_name(in));
        input_close(in);
        return false;
    }
    ais_feed_init(c->feed, NULL, NULL);
    c->out.live = c->live = input_is_live(in);
    c->last_stamp = AIS_NO_TIME;

    bool good = read_log(in, *scanner, &sink);
    release(c, fallback_time(c));
    if (good && c->frames > 0 && fallback_time(c) == 0 && c->start == AIS_NO_TIME)
        complain("%s has no time stamp that aiswm can read, so its frames are dated 1970; "
                 "--start sets another time",
                 input_name(in));
    c->sender++;
    return input_close(in) && good;
}

static int convert_all(char **paths, const char *target, int64_t start, const ais_scanner *scanner)
{
    converter c = {.start = start};

    if (!output_open(&c.out, target, paths))
        return STATUS_FAILED;
    c.feed = g_malloc(ais_feed_size());
    c.held = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);

    bool good = pcap_writer_open(&c.writer, &c.out);
    output_flush(&c.out); /* a live reader waits for the header */
    for (char **path = paths; good && *path; path++)
        good = convert(&c, *path, scanner);
    if (good && c.frames == 0) {
        complain("there is no sentence to write");
        good = false;
    }
    pcap_writer_close(&c.writer);
    g_ptr_array_unref(c.held);
    g_free(c.feed);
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
    ais_scanner scanner = {.date_order = reading.date_order, .utc_offset = reading.utc_offset};
    int status;

    if (!paths)
        return STATUS_USAGE;
    if (!target)
        status = usage_error(argv[0], "-o FILE is needed; \"-o -\" writes to standard output");
    else if (strcmp(target, "-") == 0 && isatty(fileno(stdout)))
        status =
            usage_error(argv[0], "a capture is not for the terminal; pipe it, or give -o FILE");
    else
        status =
            convert_all(paths, target, reading.has_start ? reading.start : AIS_NO_TIME, &scanner);
    g_strfreev(paths);
    g_free(target);
    return status;
}
