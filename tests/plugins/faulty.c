/* A user's dissector for DAC 999, FI 7, whose assertion fails on a first byte of 0.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "exports.h"

static int protocol = -1;
static int hf_level = -1;

static int dissect(tvbuff_t *tvb, packet_info *pinfo _U_, proto_tree *tree, void *data _U_)
{
    DISSECTOR_ASSERT(tvb_get_ntohs(tvb, 0) >= 256);
    proto_tree_add_item(tree, hf_level, tvb, 0, 2, ENC_BIG_ENDIAN);
    return 2;
}

static void register_protocol(void)
{
    static hf_register_info field = {
        &hf_level, {"Level", "faulty.level", FT_UINT16, BASE_DEC, NULL, 0, NULL, HFILL}};

    protocol = proto_register_protocol("A faulty gauge", "Faulty", "faulty");
    proto_register_field_array(protocol, &field, 1);
}

static void hand_off(void)
{
    dissector_add_uint("ais.dac_fi", 99907, create_dissector_handle(dissect, protocol));
}

void plugin_register(void)
{
    static const proto_plugin plugin = {register_protocol, hand_off};

    proto_register_plugin(&plugin);
}
