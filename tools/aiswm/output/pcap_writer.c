/* Writes lines into a pcap file, as UDP datagrams.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pcap_writer.h"

#include <string.h>

#include "bare_line.h"
#include "console/command_line.h"

enum {
    IP_AT = 14,
    UDP_AT = IP_AT + 20,
    PAYLOAD_AT = UDP_AT + 8,
    FIRST_PORT = 49152
};

/* 192.0.2.0/24 is set aside for documentation, and 198.18.0.0/15 for tests. */
#define FEW_HOSTS 0xC0000200U
#define MANY_HOSTS 0xC6120000U

/* With local MAC addresses. */
// clang-format off
static const uint8_t headers[PAYLOAD_AT] = {
    2, 0, 0, 0, 0, 2,  2, 0, 0, 0, 0, 1,  0x08, 0x00,
    0x45, 0, 0, 0,  0, 0, 0x40, 0,  64, 17, 0, 0,
};
// clang-format on

bool pcap_writer_open(pcap_writer *writer, output *out)
{
    writer->handle = pcap_open_dead(DLT_EN10MB, 65535);
    writer->hosts = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    writer->flows = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    writer->dumper = pcap_dump_fopen(writer->handle, out->file);
    if (!writer->dumper)
        complain("%s", pcap_geterr(writer->handle));
    return writer->dumper != NULL;
}

void pcap_writer_close(pcap_writer *writer)
{
    g_hash_table_destroy(writer->flows);
    g_hash_table_destroy(writer->hosts);
    pcap_close(writer->handle);
}

static unsigned number_in(GHashTable *seen, uint64_t key)
{
    if (!g_hash_table_contains(seen, &key))
        g_hash_table_insert(seen, g_memdup2(&key, sizeof key),
                            GUINT_TO_POINTER(g_hash_table_size(seen)));
    return GPOINTER_TO_UINT(g_hash_table_lookup(seen, &key));
}

/* The first two are a log's. */
static uint32_t address_for(pcap_writer *writer, const char *host, size_t length)
{
    unsigned number = 3 + number_in(writer->hosts, ais_hash_bytes(0, host, length));

    return number < 255 ? FEW_HOSTS + number : MANY_HOSTS + number % (1U << 17);
}

pcap_ends pcap_writer_ends(pcap_writer *writer, uint64_t flow, const ais_hosts *hosts)
{
    pcap_ends ends = {FEW_HOSTS + 1, FEW_HOSTS + 2,
                      FIRST_PORT + number_in(writer->flows, flow) % (65536 - FIRST_PORT)};

    if (hosts->length > 0) {
        ends.source = address_for(writer, hosts->source, hosts->length);
        ends.destination = address_for(writer, hosts->destination, hosts->length);
    }
    return ends;
}

void put_pcap_payload(GString *payload, const ais_record *record)
{
    char stamp[40];
    ais_builder text = AIS_BUILDER(stamp);

    if (record->logger_timed) {
        ais_put_time(&text, record->origin.time);
        g_string_append_printf(payload, "%s ", stamp);
    }
    put_bare_line(payload, record);
}

static void put_word(uint8_t *at, size_t word)
{
    at[0] = (uint8_t)(word >> 8);
    at[1] = (uint8_t)word;
}

void pcap_writer_add(pcap_writer *writer, pcap_ends ends, int64_t time, ais_span payload)
{
    uint8_t frame[PAYLOAD_AT + 2 * LOG_MAX_FRAME]; /* a stamp may have grown */
    size_t length = MIN(PAYLOAD_AT + payload.length, sizeof frame);
    uint32_t addresses[] = {GUINT32_TO_BE(ends.source), GUINT32_TO_BE(ends.destination)};
    struct pcap_pkthdr header = {.caplen = (bpf_u_int32)length, .len = (bpf_u_int32)length};
    size_t sum = 0;

    header.ts.tv_sec = (long)(time / AIS_SECOND); /* 32 bits on Windows, as in the file */
    header.ts.tv_usec = (int)(time % AIS_SECOND);
    memcpy(frame, headers, sizeof headers);
    memcpy(frame + PAYLOAD_AT, payload.text, length - PAYLOAD_AT);
    memcpy(frame + IP_AT + 12, addresses, sizeof addresses);
    put_word(frame + IP_AT + 2, length - IP_AT);
    for (size_t i = IP_AT; i < UDP_AT; i += 2)
        sum += (size_t)frame[i] << 8 | frame[i + 1];
    put_word(frame + IP_AT + 10, ~(sum % 0xFFFF));
    put_word(frame + UDP_AT, ends.source_port);
    put_word(frame + UDP_AT + 2, AIS_DEFAULT_PORT);
    put_word(frame + UDP_AT + 4, length - UDP_AT);
    pcap_dump((u_char *)writer->dumper, &header, frame);
    writer->frames++;
}
