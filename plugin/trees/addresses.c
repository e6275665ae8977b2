/* A message's sender, addressees and receiver.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "addresses.h"

#include <epan/address_types.h>

#include "items.h"
#include "parties.h"
#include "protocols.h"

static int hf_src = -1;
static int hf_dst = -1;
static int hf_addr = -1;
static int hf_receiver = -1;

// clang-format off
static hf_register_info fields[] = {
    {&hf_src, {"Source", "ais.src", FT_STRING, BASE_NONE, NULL, 0, "As in Conversations: an MMSI, Own station or Unknown", HFILL}},
    {&hf_dst, {"Destination", "ais.dst", FT_STRING, BASE_NONE, NULL, 0, "As in Conversations: an MMSI, Broadcast or Unknown", HFILL}},
    {&hf_addr, {"Source or destination", "ais.addr", FT_STRING, BASE_NONE, NULL, 0, "As in Conversations", HFILL}},
    {&hf_receiver, {"Receiver", "ais.receiver", FT_STRING, BASE_NONE, NULL, 0, "Of this frame's VDM: its name in the feed, or else its address", HFILL}},
};
// clang-format on

static void give_address(packet_info *pinfo, address *end, const char *name)
{
    set_address(end, station_address_type, (int)strlen(name) + 1, wmem_strdup(pinfo->pool, name));
}

static void add_party(proto_tree *tree, int hf, tvbuff_t *tvb, const char *name)
{
    proto_item_set_hidden(add_derived_text(tree, hf, tvb, name));
    proto_item_set_hidden(add_derived_text(tree, hf_addr, tvb, name));
}

static void add_receiver(const message_context *context, proto_tree *tree)
{
    char name[RECEIVER_NAME_SIZE];
    ais_builder text = AIS_BUILDER(name);

    if (is_reception(context->heard))
        put_receiver(&text, context->heard);
    if (name[0])
        proto_item_set_hidden(add_derived_text(tree, hf_receiver, context->tvb, name));
}

void addresses_add(const message_context *context, proto_tree *tree)
{
    packet_info *pinfo = context->pinfo;
    bool in_tree = any_is_wanted(tree, fields, G_N_ELEMENTS(fields));
    bool on_frame =
        pinfo->src.type == AT_NONE && pinfo->dst.type == AT_NONE && pinfo->ptype == PT_NONE;

    if (!in_tree && !on_frame)
        return;

    parties all = parties_of(context);
    if (in_tree) {
        add_party(tree, hf_src, context->tvb, all.from);
        for (int i = 0; i < all.count; i++)
            add_party(tree, hf_dst, context->tvb, all.to[i]);
        add_receiver(context, tree);
    }
    if (on_frame) {
        give_address(pinfo, &pinfo->src, all.from);
        give_address(pinfo, &pinfo->dst, all.to[0]);
    }
}

static int address_text(const address *addr, char *text, int size)
{
    return (int)g_strlcpy(text, addr->data, (size_t)size) + 1;
}

static int address_text_size(const address *addr)
{
    return addr->len;
}

static const char *column_field(const address *addr _U_, ws_bool is_source)
{
    return is_source ? "ais.src" : "ais.dst";
}

void addresses_register(void)
{
    proto_register_field_array(proto_ais, fields, G_N_ELEMENTS(fields));
    /* A type of its own gives the Source and Destination columns their filters. */
    station_address_type =
        address_type_dissector_register("AT_AIS", "AIS station", address_text, address_text_size,
                                        NULL, column_field, NULL, NULL, NULL);
}
