/* The aivdm protocol: takes a datagram or a piece of a stream through the codec's feed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PAYLOAD_H
#define AISWM_PAYLOAD_H

#include "trees/expert.h"

typedef struct {
    tvbuff_t *tvb;
    ais_scanner scanner;
    uint64_t flow;
    uint32_t key;     /* of its first byte; tells a frame's records apart on every pass */
    bool is_datagram; /* rather than a piece of a stream */
    bool mid_line;    /* the capture lacks the start of its first line */
} record_source;

frame_context frame_begin(packet_info *pinfo, proto_tree *tree);

/* Returns how many bytes at the end wait for the rest of their record. */
size_t dissect_records(frame_context *frame, record_source *source);

/* The top bit of a frame's keys for proto_aivdm is for streams. */
#define STREAM_KEY 0x80000000U

#endif
