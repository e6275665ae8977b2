/* File > Export PDUs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "export_pdus.h"

#include <epan/exported_pdu.h>
#include <epan/tap.h>

static int tap = -1;

void export_pdus_add(packet_info *pinfo, tvbuff_t *tvb, size_t length)
{
    if (length == 0 || !have_tap_listener(tap))
        return;

    exp_pdu_data_t *pdu = export_pdu_create_common_tags(pinfo, "aivdm", EXP_PDU_TAG_DISSECTOR_NAME);
    pdu->pdu_tvb = tvb;
    pdu->tvb_captured_length = (unsigned)length;
    /* What a snap length cut off stays known. */
    pdu->tvb_reported_length =
        (unsigned)length + tvb_reported_length(tvb) - tvb_captured_length(tvb);
    tap_queue_packet(tap, pinfo, pdu);
}

void export_pdus_register(void)
{
    tap = find_tap_id(EXPORT_PDU_TAP_NAME_LAYER_7);
}
