/* Finds the UDP or TCP payload of a captured frame.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PACKET_H
#define AISWM_PACKET_H

#include "aiswm.h"

typedef enum {
    PACKET_OTHER,
    PACKET_UDP,
    PACKET_TCP,
    PACKET_UDP_FRAGMENT /* the first piece of a datagram that IP split */
} packet_kind;

typedef struct {
    packet_kind kind;
    uint64_t flow;
    unsigned source_port, destination_port;
    ais_span payload;
    bool truncated;
} packet;

/* `link_type` is one of libpcap's DLT_ values. */
bool packet_link_is_known(int link_type);
packet packet_parse(int link_type, ais_span frame);

#endif
