/* What the stages of a frame's dissection hand to each other.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_CONTEXT_H
#define AISWM_CONTEXT_H

#include "compat.h"

#include <wiretap/wtap.h>

#include "tracker/tracker.h"

/* One datagram or segment while it is dissected. */
typedef struct {
    packet_info *pinfo;
    proto_tree *root;
    fault_set findings; /* that were raised */
    bool has_message;   /* the Info column has a message's line */
    bool in_ais, in_wm; /* the protocol is among the frame's layers */
} frame_context;

typedef struct {
    frame_context *frame;
    tvbuff_t *tvb;
    const char *base; /* the tvb's bytes, which the record's spans point into */
    const ais_record *record;
    ais_delivery *delivery;
    uint64_t flow;
    uint32_t key; /* tells the frame's records apart, on every pass */
    proto_tree *tree;
} sentence_context;

typedef struct {
    const sentence_context *sentence;
    frame_context *frame;
    packet_info *pinfo;
    tvbuff_t *tvb; /* the unpacked bits */
    const ais_message *message;
    const ais_wm *wm; /* NULL for any other message */
    hearing *heard;
    const message_note *note; /* never NULL; its frame is 0 if it is empty */
} message_context;

static inline int64_t frame_time(const packet_info *pinfo)
{
    return (int64_t)pinfo->abs_ts.secs * AIS_SECOND + pinfo->abs_ts.nsecs / 1000;
}

static inline ais_span captured_bytes(tvbuff_t *tvb)
{
    unsigned length = tvb_captured_length(tvb);

    return (ais_span){length > 0 ? (const char *)tvb_get_ptr(tvb, 0, (int)length) : "", length};
}

/* A frame with no addresses is given those of its first message, which say nothing of its route. */
extern int station_address_type;

static inline uint64_t hash_host(uint64_t hash, const address *host)
{
    uint32_t ipv4;

    if (host->type == AT_IPv4) {
        memcpy(&ipv4, host->data, sizeof ipv4);
        return ais_hash_number(hash, ipv4);
    }
    return ais_hash_bytes(hash, host->data,
                          host->type == station_address_type ? 0 : (size_t)host->len);
}

/* Equal for frames with the same addresses and ports, in the same direction. */
static inline uint64_t flow_of(const packet_info *pinfo)
{
    uint64_t hash = (uint64_t)pinfo->ptype << 32 | pinfo->srcport << 16 | pinfo->destport;

    /* Merged logs have no ports, but an interface each. */
    if (pinfo->ptype == PT_NONE && (pinfo->rec->presence_flags & WTAP_HAS_INTERFACE_ID))
        hash = pinfo->rec->rec_header.packet_header.interface_id;
    return hash_host(hash_host(hash, &pinfo->src), &pinfo->dst);
}

#endif
