/* A dissector that claims UDP port 10110 and does nothing: the least that any plugin can cost.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "exports.h"

#include "codec.h"

static int dissect(tvbuff_t *tvb, packet_info *pinfo _U_, proto_tree *tree _U_, void *data _U_)
{
    return (int)tvb_captured_length(tvb);
}

/* It has the one field, so that it can be timed with the same filter. */
static void register_all(void)
{
    static int hf_mmsi = -1;
    static hf_register_info field = {
        &hf_mmsi, {"MMSI", "ais.mmsi", FT_UINT32, BASE_DEC, NULL, 0, NULL, HFILL}};
    int protocol = proto_register_protocol("Empty dissector", "Empty", "ais");

    proto_register_field_array(protocol, &field, 1);
    dissector_add_uint("udp.port", AIS_DEFAULT_PORT, create_dissector_handle(dissect, protocol));
}

void plugin_register(void)
{
    static const proto_plugin plugin = {.register_handoff = register_all};

    proto_register_plugin(&plugin);
}
