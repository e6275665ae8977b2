/* Runs aiswm-unwrap, for the captures that take Wireshark's libraries to read.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_UNWRAPPER_H
#define AISWM_UNWRAPPER_H

#include "codec.h"
#include "logs/logs.h"

typedef enum {
    PROBE_CAPTURE,
    PROBE_OTHER,
    PROBE_FAILED
} probe_result;

/* Asks Wireshark what the input is. It takes none of the bytes. */
probe_result unwrapper_probe(input *in);

typedef struct {
    input *in;
    /* If it is pcap or pcapng: its headers and the bytes that were read ahead, which go before the
     * rest of the input, and the frames that were read already. */
    ais_span taken;
    uint64_t frames;
    bool streams; /* Wireshark can read it from a pipe */

    /* Returns false to stop. */
    bool (*piece)(void *context, const ais_piece *piece, ais_span bytes);
    void *context;
} unwrap_job;

/* False after an error, which it has reported. */
bool unwrapper_read(const unwrap_job *job);

#endif
