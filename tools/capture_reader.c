/* The records in the UDP datagrams of a pcap or pcapng file.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "capture_reader.h"

#include <pcap/pcap.h>
#include <signal.h>

#include "codec.h"
#include "commands.h"
#include "interrupt.h"
#include "logs/logs.h"
#include "packet.h"

typedef struct {
    const record_sink *sink;
    ais_ring flows; /* that have shown AIS, as the plugin keeps conversations */
    uint64_t datagrams;
    tally tcp, split;
} capture_state;

/* libpcap reads only a FILE, and the input may be gzip or a pipe whose first bytes are taken. */
typedef struct {
    input *in;
    int pipe[2];
} pump;

static void *run_pump(void *data)
{
    pump *source = data;
    char buffer[1 << 16];
    size_t count;
    bool open = true;

#ifndef G_OS_WIN32
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
#endif
    while (open && (count = input_read(source->in, buffer, sizeof buffer)) > 0) {
        for (size_t done = 0; open && done < count;) {
            gssize written = write(source->pipe[1], buffer + done, (unsigned)(count - done));
            open = written > 0;
            done += (size_t)written;
        }
    }
    close(source->pipe[1]);
    return NULL;
}

static bool is_feed(capture_state *capture, const packet *found)
{
    if (found->source_port == AIS_DEFAULT_PORT || found->destination_port == AIS_DEFAULT_PORT ||
        ais_ring_find(&capture->flows, found->flow, -1) >= 0)
        return ais_holds_nmea(found->payload);
    if (!ais_starts_as_text(found->payload) ||
        !ais_holds_ais(found->payload, (ais_scanner){.truncated = found->truncated}))
        return false;
    ais_ring_add(&capture->flows, found->flow);
    return true;
}

static bool take_frame(capture_state *capture, const packet *found, ais_arrival *arrival)
{
    if (found->kind == PACKET_OTHER || found->payload.length == 0 || !is_feed(capture, found))
        return true;
    if (found->kind != PACKET_UDP) {
        tally_add(found->kind == PACKET_TCP ? &capture->tcp : &capture->split, arrival->position);
        return true;
    }

    ais_scanner scanner = {.truncated = found->truncated};
    ais_span rest = found->payload;
    ais_record record;
    capture->datagrams++;
    arrival->flow = found->flow;
    arrival->datagram = found->payload;
    while (ais_scan(&scanner, &rest, &record)) {
        if (!capture->sink->record(capture->sink->context, &record, arrival))
            return false;
    }
    return true;
}

static bool read_frames(capture_state *capture, pcap_t *handle, const input *in)
{
    int link_type = pcap_datalink(handle);
    struct pcap_pkthdr *header;
    const u_char *bytes;
    uint64_t frame = 0;
    int result;

    if (!packet_link_is_known(link_type)) {
        complain("%s has the link type %s, which aiswm does not read; use tshark with the plugin",
                 input_name(in), pcap_datalink_val_to_description_or_dlt(link_type));
        return false;
    }
    while ((result = pcap_next_ex(handle, &header, &bytes)) == 1) {
        packet found = packet_parse(link_type, (ais_span){(const char *)bytes, header->caplen});
        ais_arrival arrival = {.position = ++frame,
                               .time = (uint32_t)header->ts.tv_sec * AIS_SECOND +
                                       (uint32_t)header->ts.tv_usec};
        if (!take_frame(capture, &found, &arrival))
            return false;
        if (input_is_live(in))
            capture->sink->idle(capture->sink->context);
    }
    if (result == PCAP_ERROR && !interrupted())
        complain("cannot read %s after frame %" G_GUINT64_FORMAT ": %s", input_name(in), frame,
                 pcap_geterr(handle));
    return result != PCAP_ERROR || interrupted();
}

bool capture_recognised(input *in)
{
    static const char *const marks[] = {"\xD4\xC3\xB2\xA1", "\xA1\xB2\xC3\xD4", "\x4D\x3C\xB2\xA1",
                                        "\xA1\xB2\x3C\x4D", "\x0A\x0D\x0D\x0A"};
    ais_span head = input_peek(in, 4);

    for (size_t i = 0; head.length >= 4 && i < G_N_ELEMENTS(marks); i++) {
        if (memcmp(head.text, marks[i], 4) == 0)
            return true;
    }
    return false;
}

bool read_capture(input *in, bool strict, const record_sink *sink)
{
    capture_state capture = {.sink = sink};
    pump source = {in, {-1, -1}};
    char error[PCAP_ERRBUF_SIZE];

    if (open_pipe(source.pipe) != 0) {
        complain("cannot read %s: %s", input_name(in), g_strerror(errno));
        return false;
    }

    GThread *thread = g_thread_new("pump", run_pump, &source);
    FILE *file = fdopen(source.pipe[0], "rb");
    pcap_t *handle = pcap_fopen_offline(file, error);
    bool good = handle && read_frames(&capture, handle, in);
    if (handle) {
        pcap_close(handle);
    } else {
        complain("cannot read %s: %s", input_name(in), error);
        (void)fclose(file);
    }
    g_thread_join(thread);

    tally_report(&capture.tcp, in, "skipped", "frame",
                 "with AIS over TCP, which aiswm does not read: use tshark with the plugin");
    tally_report(&capture.split, in, "skipped", "frame",
                 "with AIS in IP fragments, which aiswm does not join: use tshark with the plugin");
    if (good && capture.datagrams + capture.tcp.count + capture.split.count == 0)
        complain("%s has no AIS over UDP", input_name(in));
    return good &&
           (capture.tcp.count + capture.split.count == 0 || (capture.datagrams > 0 && !strict));
}
