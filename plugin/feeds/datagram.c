/* AIS over UDP.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include <epan/conversation.h>

#include "codec.h"
#include "payload.h"
#include "trees/sentence_tree.h"

static dissector_handle_t handle;

static ais_scanner scanner_for(tvbuff_t *tvb)
{
    return (ais_scanner){.truncated = tvb_captured_length(tvb) < tvb_reported_length(tvb)};
}

static int dissect_datagram(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data _U_)
{
    /* An ICMP error quotes a datagram that the capture has already. */
    if (pinfo->flags.in_error_pkt || !ais_holds_nmea(captured_bytes(tvb)))
        return 0;

    frame_context frame = frame_begin(pinfo, tree);
    record_source source = {.tvb = tvb,
                            .scanner = scanner_for(tvb),
                            .flow = flow_of(pinfo),
                            .key = (uint32_t)tvb_raw_offset(tvb),
                            .is_datagram = true};
    dissect_records(&frame, &source);
    report_snap_length(&frame, tvb);
    findings_to_column(&frame);
    return (int)tvb_captured_length(tvb);
}

static ws_bool find_in_datagram(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    ais_span bytes = captured_bytes(tvb);

    if (pinfo->flags.in_error_pkt || !ais_starts_as_text(bytes) ||
        !ais_holds_ais(bytes, scanner_for(tvb)))
        return false;
    if (!PINFO_FD_VISITED(pinfo))
        conversation_set_dissector_from_frame_number(find_or_create_conversation(pinfo), pinfo->num,
                                                     handle);
    return dissect_datagram(tvb, pinfo, tree, data) > 0;
}

void datagram_register(void)
{
    handle = register_dissector("aivdm", dissect_datagram, proto_aivdm);
    dissector_add_uint_range_with_preference("udp.port", G_STRINGIFY(AIS_DEFAULT_PORT), handle);
    heur_dissector_add("udp", find_in_datagram, "AIS over UDP", "aivdm_udp", proto_aivdm,
                       HEURISTIC_ENABLE);
}
