/* The frames of a pcap or pcapng file, as far as it has only the usual blocks and options.
 *
 * libpcap cannot serve: it refuses interfaces that differ, and once it has read ahead in a pipe,
 * the rest cannot be handed to Wireshark.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_FRAME_READER_H
#define AISWM_FRAME_READER_H

#include "codec.h"
#include "logs/logs.h"

typedef struct frame_reader frame_reader;

typedef struct {
    unsigned link_type;
    int64_t time;
    ais_span bytes;   /* holds until the next call; SIEVE_REACH more may be read */
    uint32_t missing; /* bytes that the snap length cut off */
} captured_frame;

typedef enum {
    FRAME_READ,
    FRAME_END,
    FRAME_CUT,    /* the file ends in mid-frame */
    FRAME_UNUSUAL /* what comes next is for Wireshark to read, or to refuse */
} frame_status;

/* Of an input that input_is_pcap. */
frame_reader *frame_reader_new(input *in);
void frame_reader_free(frame_reader *r);
frame_status frame_reader_next(frame_reader *r, captured_frame *frame);

/* Ends the reading. These bytes and the rest of the input are a capture that begins with what the
 * last call to frame_reader_next came to. */
ais_span frame_reader_rest(frame_reader *r);

#endif
