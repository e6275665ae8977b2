/* Finds the payload of a plain UDP frame, and tells which other frames could hold a feed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_PACKET_H
#define AISWM_PACKET_H

#include "frame_reader.h"

typedef enum {
    PACKET_UDP,
    PACKET_EMPTY,  /* of the network's own, such as ARP */
    PACKET_WRAPPED /* TCP, a tunnel, a fragment or anything else: for Wireshark to open */
} packet_kind;

/* For PACKET_UDP, sets the payload, and all of the piece but its frame number. */
packet_kind packet_parse(const captured_frame *frame, ais_piece *piece, ais_span *payload);

#endif
