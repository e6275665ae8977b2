/* Wireshark's Conversations and Endpoints, by MMSI: -z conv,ais and -z endpoints,ais.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"

#include "protocols.h"

#include <epan/conversation_table.h>

#include "tap.h"

static const char *field_of(conv_filter_type_e wanted)
{
    return wanted == CONV_FT_SRC_ADDRESS   ? "ais.src"
           : wanted == CONV_FT_DST_ADDRESS ? "ais.dst"
           : wanted == CONV_FT_ANY_ADDRESS ? "ais.addr"
                                           : CONV_FILTER_INVALID;
}

static const char *conversation_field(conv_item_t *item _U_, conv_filter_type_e wanted)
{
    return field_of(wanted);
}

static const char *endpoint_field(endpoint_item_t *item _U_, conv_filter_type_e wanted)
{
    return field_of(wanted);
}

static tap_packet_status add_conversations(void *table, packet_info *pinfo, epan_dissect_t *edt _U_,
                                           const void *data, tap_flags_t flags)
{
    static ct_dissector_info_t filters = {conversation_field};
    const tap_info *info = data;
    address from = party_address(info->parties.from);

    ((conv_hash_t *)table)->flags = flags;
    for (int i = 0; i < info->parties.count; i++) {
        address to = party_address(info->parties.to[i]);
        add_conversation_table_data(table, &from, &to, 0, 0, 1, info->bytes, &pinfo->rel_ts,
                                    &pinfo->abs_ts, &filters, CONVERSATION_NONE);
    }
    return info->parties.count > 0 ? TAP_PACKET_REDRAW : TAP_PACKET_DONT_REDRAW;
}

static void add_endpoint(void *table, const tap_info *info, const char *name, bool sends)
{
    static et_dissector_info_t filters = {endpoint_field};
    address own = party_address(name);

    add_endpoint_table_data(table, &own, 0, sends, 1, info->bytes, &filters, ENDPOINT_NONE);
}

static tap_packet_status add_endpoints(void *table, packet_info *pinfo _U_, epan_dissect_t *edt _U_,
                                       const void *data, tap_flags_t flags)
{
    const tap_info *info = data;

    if (info->parties.count == 0)
        return TAP_PACKET_DONT_REDRAW;
    ((conv_hash_t *)table)->flags = flags;
    add_endpoint(table, info, info->parties.from, true);
    for (int i = 0; i < info->parties.count; i++)
        add_endpoint(table, info, info->parties.to[i], false);
    return TAP_PACKET_REDRAW;
}

/* Wireshark listens to the tap that has the protocol's name. */
void stats_conversations_register(void)
{
    register_conversation_table(proto_ais, true, add_conversations, add_endpoints);
}
