/* Another plugin that takes the protocol name "ais".
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "exports.h"

static void register_protocol(void)
{
    proto_register_protocol("A rival decoder", "Rival", "ais");
}

void plugin_register(void)
{
    static const proto_plugin plugin = {.register_protoinfo = register_protocol};

    proto_register_plugin(&plugin);
}
