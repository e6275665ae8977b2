/* Writes UDP datagrams into a pcap file.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pcap_writer.h"

#include <string.h>

#include "codec.h"
#include "console/command_line.h"

enum {
    IP_AT = 14,
    UDP_AT = IP_AT + 20,
    PAYLOAD_AT = UDP_AT + 8,
    FIRST_PORT = 49152
};

/* Local MAC addresses, and the IP addresses that are set aside for documentation. */
// clang-format off
static const uint8_t headers[PAYLOAD_AT] = {
    2, 0, 0, 0, 0, 2,  2, 0, 0, 0, 0, 1,  0x08, 0x00,
    0x45, 0, 0, 0,  0, 0, 0x40, 0,  64, 17, 0, 0,  192, 0, 2, 1,  192, 0, 2, 2,
};
// clang-format on

bool pcap_writer_open(pcap_writer *writer, output *out)
{
    writer->handle = pcap_open_dead(DLT_EN10MB, 65535);
    writer->dumper = pcap_dump_fopen(writer->handle, out->file);
    if (!writer->dumper)
        complain("%s", pcap_geterr(writer->handle));
    return writer->dumper != NULL;
}

void pcap_writer_close(pcap_writer *writer)
{
    pcap_close(writer->handle);
}

static void put_word(uint8_t *at, size_t word)
{
    at[0] = (uint8_t)(word >> 8);
    at[1] = (uint8_t)word;
}

void pcap_writer_add(pcap_writer *writer, unsigned sender, int64_t time, ais_span payload)
{
    uint8_t frame[PAYLOAD_AT + LOG_MAX_FRAME];
    size_t length = PAYLOAD_AT + payload.length;
    struct pcap_pkthdr header = {.caplen = (bpf_u_int32)length, .len = (bpf_u_int32)length};
    size_t sum = 0;

    header.ts.tv_sec = (long)(time / AIS_SECOND); /* 32 bits on Windows, as in the file */
    header.ts.tv_usec = (int)(time % AIS_SECOND);
    memcpy(frame, headers, sizeof headers);
    memcpy(frame + PAYLOAD_AT, payload.text, payload.length);
    put_word(frame + IP_AT + 2, length - IP_AT);
    for (size_t i = IP_AT; i < UDP_AT; i += 2)
        sum += (size_t)frame[i] << 8 | frame[i + 1];
    put_word(frame + IP_AT + 10, ~(sum % 0xFFFF));
    put_word(frame + UDP_AT, FIRST_PORT + sender % (65536 - FIRST_PORT));
    put_word(frame + UDP_AT + 2, AIS_DEFAULT_PORT);
    put_word(frame + UDP_AT + 4, length - UDP_AT);
    pcap_dump((u_char *)writer->dumper, &header, frame);
}
