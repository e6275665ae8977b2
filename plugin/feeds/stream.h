/* AIS over TCP and TLS.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_STREAM_H
#define AISWM_STREAM_H

#include "compat.h"

#include <epan/dissectors/packet-tcp.h>

/* This frame's TCP stream carries messages, as of WebSocket, which are read once they are whole. */
void stream_leave_to_messages(packet_info *pinfo);

/* Whether this frame's TCP stream is read, as a feed or as messages. Then a segment that gives
 * nothing is repeated, late, or waits for the rest of its line or message. */
bool stream_is_read(packet_info *pinfo);

/* For aiswm-unwrap: reads a segment that TCP gave to another dissector, or to none, if its stream
 * shows AIS. From then on the stream is AIVDM's. */
void stream_recover(tvbuff_t *tvb, packet_info *pinfo, const struct tcpinfo *tcp);

#endif
