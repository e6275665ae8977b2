/* Writes UDP datagrams into a pcap file.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PCAP_WRITER_H
#define AISWM_PCAP_WRITER_H

#include <pcap/pcap.h>

#include "aiswm.h"
#include "output.h"

typedef struct {
    pcap_t *handle;
    pcap_dumper_t *dumper;
} pcap_writer;

/* The file stays the output's to close. */
bool pcap_writer_open(pcap_writer *writer, output *out);
void pcap_writer_close(pcap_writer *writer);

/* Each `sender` is a flow of its own. The payload has at most LOG_MAX_FRAME bytes. */
void pcap_writer_add(pcap_writer *writer, unsigned sender, int64_t time, ais_span payload);

#endif
