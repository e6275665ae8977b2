/* What lets a user follow one vessel.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "vessel_tree.h"

#include <epan/funnel.h>
#include <epan/proto_data.h>

#include "items.h"
#include "protocols.h"
#include "tracking.h"

/* Of the frame's own data in the protocol ais. */
#define VESSEL_KEY 0

static int hf_mmsi = -1;
static int hf_mmsi_text = -1;
static int hf_name = -1;

enum {
    MMSI,
    MMSI_TEXT,
    NAME
};

// clang-format off
static hf_register_info any_vessel[] = {
    [MMSI] = {&hf_mmsi, {"Any MMSI", "ais.mmsi", FT_UINT32, BASE_DEC, NULL, 0, NULL, HFILL}},
    [MMSI_TEXT] = {&hf_mmsi_text, {"Any MMSI, as nine digits", "ais.mmsi_text", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
    [NAME] = {&hf_name, {"Any vessel's name", "ais.vessel_name", FT_STRING, BASE_NONE, NULL, 0, "Of each vessel that ais.mmsi matches", HFILL}},
};
// clang-format on

static void hide(proto_item *item)
{
    proto_item_set_hidden(generated(item));
}

void vessel_tree_add_mmsi(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb, int start,
                          int length, uint32_t mmsi)
{
    if (any_is_wanted(tree, &any_vessel[MMSI], 1))
        hide(proto_tree_add_uint(tree, hf_mmsi, tvb, start, length, mmsi));
    if (any_is_wanted(tree, &any_vessel[MMSI_TEXT], 1)) {
        char digits[16];
        ais_builder text = AIS_BUILDER(digits);
        ais_put_padded(&text, mmsi, 9);
        hide(proto_tree_add_string(tree, hf_mmsi_text, tvb, start, length, digits));
    }

    const char *name = any_is_wanted(tree, &any_vessel[NAME], 1)
                           ? vessel_name(known_vessels(), mmsi, pinfo->num)
                           : NULL;
    if (name)
        hide(proto_tree_add_string(tree, hf_name, tvb, start, length, name));
}

/* ---- Her line in a queue ---- */

/* tshark has the hooks for scripts' windows, but no filter bar among them. */
static bool is_only_printed(void)
{
    const funnel_ops_t *hooks = funnel_get_funnel_ops();

    return hooks && !hooks->apply_filter;
}

/* Apply as Filter takes an item's own value, and ais.wm.vessel has none. The names and nesting in
 * tshark's JSON and PDML are relied on, so there the record stays the line. */
proto_item *vessel_tree_line(const message_context *context, proto_tree *tree, proto_item *record,
                             int index)
{
    const ais_wm *wm = context->wm;

    if (!wm || index >= wm->record_count || is_only_printed())
        return record;

    const ais_wm_vessel *vessel =
        &wm->vessels[wm->vessels[index].owner >= 0 ? wm->vessels[index].owner : index];
    if (vessel->kind != AIS_WM_VESSEL || !PITEM_FINFO(record))
        return record;
    proto_item_set_hidden(record);
    return proto_tree_add_uint(tree, hf_mmsi, context->tvb, PITEM_FINFO(record)->start,
                               PITEM_FINFO(record)->length, vessel->mmsi);
}

/* ---- A message's parties ---- */

/* Not a coast station or a group (0...), nor an aid to navigation (99...). */
static bool may_be_vessel(int64_t mmsi)
{
    return mmsi >= 100000000 && mmsi < 990000000;
}

/* A lock's own MMSI may look like a ship's. */
static int64_t vessel_among_parties(const message_context *context)
{
    int64_t source = source_of(context->heard);

    return may_be_vessel(source) && event_linkage(context->heard) < 0
               ? source
               : ais_role_raw(context->message, AIS_ROLE_DESTINATION);
}

void vessel_tree_add_parties(const message_context *context, proto_tree *tree)
{
    packet_info *pinfo = context->pinfo;
    const transmission *told = context->note->transmission;

    if (told && source_of(context->heard) < 0 && transmission_station(told) >= 0)
        vessel_tree_add_mmsi(pinfo, tree, context->tvb, 0, 0, (uint32_t)transmission_station(told));
    /* The menu is for the selected frame, whose tree is shown. */
    if (has_labels(tree) && may_be_vessel(vessel_among_parties(context)) &&
        !p_get_proto_data(pinfo->pool, pinfo, proto_ais, VESSEL_KEY))
        p_add_proto_data(pinfo->pool, pinfo, proto_ais, VESSEL_KEY,
                         GUINT_TO_POINTER((uint32_t)vessel_among_parties(context)));
}

static uint32_t vessel_of(packet_info *pinfo)
{
    return GPOINTER_TO_UINT(p_get_proto_data(pinfo->pool, pinfo, proto_ais, VESSEL_KEY));
}

static ws_bool has_vessel(packet_info *pinfo)
{
    return vessel_of(pinfo) != 0;
}

static char *vessel_filter(packet_info *pinfo)
{
    return has_vessel(pinfo) ? g_strdup_printf("ais.mmsi == %u", vessel_of(pinfo)) : NULL;
}

void vessel_tree_register(void)
{
    static const filter_entry filter = {"ais", "AIS vessel", has_vessel, vessel_filter};

    proto_register_field_array(proto_ais, any_vessel, G_N_ELEMENTS(any_vessel));
    register_filter_entry(&filter);
}
