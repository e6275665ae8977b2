/* What datagrams and streams share: their place in a frame, and lines cut between frames.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CARRIER_H
#define AISWM_CARRIER_H

#include "codec.h"
#include "payload.h"

/* A frame that ends in mid-line. It lasts as long as the capture. */
typedef struct line_link {
    uint32_t frame, continued_in;
    const struct line_link *before; /* if the line began earlier still */
} line_link;

/* How a datagram or a segment is tied to its neighbours. */
typedef struct {
    const line_link *from;   /* the frame that it goes on from, if any */
    const line_link *own;    /* if a later frame may go on from it */
    const line_link *broken; /* the frame before it, if that one's end is lost */
    size_t left;             /* bytes at its end that are not read here */
    const char *loss;        /* what the capture lacks before it, if anything */
} line_cut;

/* A key for the first of `length` bytes, which no other bytes of this frame have, whatever their
 * data source. Each pass must ask in the same order. */
uint32_t carrier_key(packet_info *pinfo, size_t length);

/* The key that comes next, without taking it. */
uint32_t carrier_next_key(packet_info *pinfo);

/* Whether any bytes of this frame have been read as a feed. */
bool carrier_has_read(const packet_info *pinfo);

/* Like frame_begin, but keeps what an earlier carrier in this frame put in the Info column. */
frame_context carrier_begin(packet_info *pinfo, proto_tree *tree, uint32_t key);

/* Like dissect_records, unless the feed is diverted. */
size_t carrier_read(frame_context *frame, record_source *source);

/* Shows the cut, if there is one, and the findings. `tvb` ends with the bytes that are left. */
void carrier_end(frame_context *frame, tvbuff_t *tvb, const line_cut *cut);

/* On the first pass: this frame ends in mid-line. */
line_link *link_new(packet_info *pinfo, const line_link *before);

/* `first`, `tvb` and `last` in a row, with JSON's escapes undone: a data source of its own, unless
 * that is just `tvb`. */
tvbuff_t *joined_tvb(packet_info *pinfo, ais_span first, tvbuff_t *tvb, ais_span last);

/* For aiswm-unwrap: from now on feeds are handed over, and not dissected. */
typedef struct {
    size_t (*read)(packet_info *pinfo, record_source *source);
    void (*end)(packet_info *pinfo, const line_cut *cut);
} diversion;

void carrier_divert(const diversion *to);

#endif
