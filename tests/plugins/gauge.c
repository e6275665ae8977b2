/* Another plugin that adds a message to ais.dac_fi at its own hand-off.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "exports.h"

static int proto_gauge = -1;

static int dissect_gauge(tvbuff_t *tvb, packet_info *pinfo _U_, proto_tree *tree, void *data _U_)
{
    proto_tree_add_item(tree, proto_gauge, tvb, 0, -1, ENC_NA);
    return (int)tvb_captured_length(tvb);
}

static void register_protocol(void)
{
    proto_gauge = proto_register_protocol("A user's message", "Gauge", "gauge");
}

static void hand_off(void)
{
    dissector_add_uint("ais.dac_fi", 100 * 999 + 7,
                       create_dissector_handle(dissect_gauge, proto_gauge));
}

void plugin_register(void)
{
    static const proto_plugin plugin = {.register_protoinfo = register_protocol,
                                        .register_handoff = hand_off};

    proto_register_plugin(&plugin);
}
