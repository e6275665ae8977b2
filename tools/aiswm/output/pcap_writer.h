/* Writes lines into a pcap file, as UDP datagrams between made-up addresses.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PCAP_WRITER_H
#define AISWM_PCAP_WRITER_H

#include <glib.h>
#include <pcap/pcap.h>

#include "codec.h"
#include "output.h"

typedef struct {
    pcap_t *handle;
    pcap_dumper_t *dumper;
    GHashTable *hosts, *flows; /* from a hash of each to its number, in order of appearance */
    uint64_t frames;
} pcap_writer;

typedef struct {
    uint32_t source, destination, source_port;
} pcap_ends;

/* The file stays the output's to close. */
bool pcap_writer_open(pcap_writer *writer, output *out);
void pcap_writer_close(pcap_writer *writer);

/* Each host has an address of its own, and each flow a port, so that receivers stay apart and an
 * answer still comes from the host that was asked. A log has no hosts. */
pcap_ends pcap_writer_ends(pcap_writer *writer, uint64_t flow, const ais_hosts *hosts);

void pcap_writer_add(pcap_writer *writer, pcap_ends ends, int64_t time, ais_span payload);

/* The payload for a record. Of what a logger wrote, which may name hosts, it has only the time. */
void put_pcap_payload(GString *payload, const ais_record *record);

#endif
