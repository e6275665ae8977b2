/* Notes a frame that holds an AIS sentence which nothing decoded.
 *
 * A dissector that owns a port goes before every heuristic, so only a postdissector sees such a
 * frame. This one asks for no fields, and so makes Wireshark build no tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include <epan/expert.h>

#include "carrier.h"
#include "stream.h"
#include "tap.h"

#define NAME "aivdm.undecoded"

static int proto_elsewhere = -1;
static expert_field ei_undecoded = EI_INIT;

/* An IP fragment's bytes are dissected in the last one, and an ICMP error quotes another frame. */
static bool belongs_to_other_frame(const packet_info *pinfo)
{
    bool fragment = false;

    for (wmem_list_frame_t *layer = wmem_list_head(pinfo->layers); layer;
         layer = wmem_list_frame_next(layer)) {
        const char *name =
            proto_get_protocol_filter_name(GPOINTER_TO_INT(wmem_list_frame_data(layer)));
        if (g_str_has_prefix(name, "icmp"))
            return true;
        if (strcmp(name, "data") != 0)
            fragment = strcmp(name, "ip") == 0 || g_str_has_prefix(name, "ipv6");
    }
    return fragment;
}

static const char *advice(packet_info *pinfo)
{
    if (pinfo->ptype != PT_TCP && pinfo->ptype != PT_UDP)
        return "It is in neither UDP nor TCP, so save the feed as a text log, and open that";

    const char *table = pinfo->ptype == PT_TCP ? "tcp.port" : "udp.port";
    uint32_t port = MIN(pinfo->srcport, pinfo->destport);
    uint32_t high = MAX(pinfo->srcport, pinfo->destport);
    dissector_table_t owners = find_dissector_table(table);
    if (!dissector_get_uint_handle(owners, port) && dissector_get_uint_handle(owners, high))
        port = high;
    return wmem_strdup_printf(pinfo->pool,
                              "Use Decode As > AIVDM (in tshark, -d %s==%u,aivdm), or aiswm decode",
                              table, port);
}

static void add_note(tvbuff_t *tvb, packet_info *pinfo, proto_tree *root, int offset)
{
    proto_item *item =
        proto_tree_add_item(root, proto_elsewhere, tvb, offset, sizeof "!AIVDM" - 1, ENC_NA);

    expert_add_info_format(pinfo, item, &ei_undecoded, "Nothing decoded this AIS sentence. %s",
                           advice(pinfo));
    col_append_str(pinfo->cinfo, COL_INFO, " [AIS not decoded]");
    tap_fault(pinfo, NAME);
}

/* The data sources also have what was reassembled, unpacked or decrypted. */
static int look_over_frame(tvbuff_t *frame _U_, packet_info *pinfo, proto_tree *root,
                           void *data _U_)
{
    if (carrier_has_read(pinfo))
        return 0;
    for (GSList *source = pinfo->data_src; source; source = source->next) {
        tvbuff_t *tvb = get_data_source_tvb(source->data);
        ais_span bytes = captured_bytes(tvb);
        const char *sentence = ais_find_ais(bytes, (ais_scanner){0}, AIS_ANYWHERE);
        if (!sentence)
            continue;
        if (!belongs_to_other_frame(pinfo) && !stream_is_read(pinfo))
            add_note(tvb, pinfo, root, (int)(sentence - bytes.text));
        break;
    }
    return 0;
}

/* As a protocol in name only, it is switched off with AIVDM, is no layer of each frame, and leaves
 * the filter "aivdm" to the frames that are decoded. */
void undecoded_register(void)
{
    static ei_register_info notes[] = {
        {&ei_undecoded,
         {NAME, PI_UNDECODED, PI_NOTE, "AIS sentence that nothing decoded", EXPFILL}}};

    proto_elsewhere =
        proto_register_protocol_in_name_only("AIS Sentence in Other Traffic", "AIVDM elsewhere",
                                             "aivdm.elsewhere", proto_aivdm, FT_PROTOCOL);
    expert_register_field_array(expert_register_protocol(proto_aivdm), notes, G_N_ELEMENTS(notes));
    register_postdissector(create_dissector_handle(look_over_frame, proto_elsewhere));
}
