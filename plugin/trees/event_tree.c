/* An event in the tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "event_tree.h"

#include <epan/proto_data.h>

#include "codec.h"
#include "items.h"
#include "protocols.h"

static int hf_event = -1;
static int hf_first = -1;
static int hf_previous = -1;
static int hf_next = -1;
static int hf_feature_name = -1;
static int hf_feature_frame = -1;
static int hf_feature_first = -1;
static int hf_map_url = -1;
static int hf_linked_text = -1;
static int hf_text_frame = -1;
static int ett_event = -1;
static int ett_feature = -1;
static int ett_text = -1;

static proto_tree *add_identity(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb, const char *id,
                                const event *member_of)
{
    proto_tree *links =
        proto_item_add_subtree(add_derived_text(tree, hf_event, tvb, id), ett_event);

    if (member_of) {
        add_frame_link(links, hf_first, tvb, member_of->first_frame);
        if (event_feature(member_of))
            add_frame_link(links, hf_feature_first, tvb, event_feature(member_of)->first_frame);
        if (!p_get_proto_data(pinfo->pool, pinfo, proto_wm, 0))
            p_add_proto_data(pinfo->pool, pinfo, proto_wm, 0, ais_lent(member_of));
    }
    return links;
}

void event_tree_add_identity(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb,
                             const event *member_of)
{
    if (proto_field_is_referenced(tree, proto_wm))
        add_identity(pinfo, tree, tvb, event_resolved(member_of)->id, event_resolved(member_of));
}

/* Only numbers go into the link, never text from the wire. */
static void add_map_link(proto_tree *tree, tvbuff_t *tvb, double lon, double lat)
{
    char url[128];
    ais_builder text = AIS_BUILDER(url);

    ais_put(&text, "https://www.openstreetmap.org/?mlat=");
    ais_put_decimal(&text, lat, 6);
    ais_put(&text, "&mlon=");
    ais_put_decimal(&text, lon, 6);
    ais_put(&text, "&zoom=15");
    proto_item_set_url(add_derived_text(tree, hf_map_url, tvb, url));
}

static void add_feature(const message_context *context, proto_tree *tree)
{
    const naming *named = note_naming(context->note);

    /* A name and position message maps its own position, even if its checksum is bad. */
    if (context->wm && context->wm->has_position)
        add_map_link(tree, context->tvb, context->wm->lon, context->wm->lat);
    if (!named)
        return;

    proto_item *item = add_derived_text(tree, hf_feature_name, context->tvb, named->name);
    proto_tree *place = proto_item_add_subtree(item, ett_feature);
    if (has_labels(tree))
        proto_item_append_text(item, ", named in frame %u", named->frame);
    add_frame_link(place, hf_feature_frame, context->tvb, named->frame);
    if (named->has_position && !(context->wm && context->wm->has_position))
        add_map_link(place, context->tvb, named->lon, named->lat);
}

void event_tree_add(const message_context *context, proto_tree *tree)
{
    const message_note *note = context->note;
    const linked_text *linked = event_text(note);
    char id[EVENT_ID_SIZE];
    ais_builder text = AIS_BUILDER(id);

    if (event_linkage(context->heard) < 0)
        return;
    if (proto_field_is_referenced(tree, proto_wm)) {
        if (note->event)
            ais_put(&text, event_of(note)->id);
        else
            put_event_id(&text, context->heard, source_of(context->heard));

        proto_tree *links = add_identity(context->pinfo, tree, context->tvb, id, event_of(note));
        add_frame_link(links, hf_previous, context->tvb, note->previous);
        add_frame_link(links, hf_next, context->tvb, note->next);
        add_feature(context, tree);
        if (linked && context->wm) {
            proto_item *item = add_derived_text(tree, hf_linked_text, context->tvb, linked->text);
            add_frame_link(proto_item_add_subtree(item, ett_text), hf_text_frame, context->tvb,
                           linked->frame);
        }
    }
}

static ws_bool has_event(packet_info *pinfo)
{
    return p_get_proto_data(pinfo->pool, pinfo, proto_wm, 0) != NULL;
}

static char *event_filter(packet_info *pinfo)
{
    const event *member_of = p_get_proto_data(pinfo->pool, pinfo, proto_wm, 0);

    if (!member_of)
        return NULL;
    if (member_of->shares_id)
        return g_strdup_printf("ais.wm.event == \"%s\" && ais.wm.first == %u", member_of->id,
                               member_of->first_frame);
    return g_strdup_printf("ais.wm.event == \"%s\"", member_of->id);
}

static const feature *feature_of(packet_info *pinfo)
{
    return event_feature(p_get_proto_data(pinfo->pool, pinfo, proto_wm, 0));
}

static ws_bool has_feature(packet_info *pinfo)
{
    return feature_of(pinfo) != NULL;
}

static char *feature_filter(packet_info *pinfo)
{
    const feature *at = feature_of(pinfo);

    return at ? g_strdup_printf("ais.wm.feature.first == %u", at->first_frame) : NULL;
}

void event_tree_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_event, {"Event", "ais.wm.event", FT_STRING, BASE_NONE, NULL, 0, "Source MMSI and linkage ID", HFILL}},
        {&hf_first, {"First message in frame", "ais.wm.first", FT_FRAMENUM, BASE_NONE, NULL, 0, "Tells apart the events that reuse an ID", HFILL}},
        {&hf_previous, {"Previous message in frame", "ais.wm.previous", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_next, {"Next message in frame", "ais.wm.next", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_feature_name, {"Feature", "ais.wm.feature.name", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_feature_frame, {"Named in frame", "ais.wm.feature.frame", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_feature_first, {"Feature's first message in frame", "ais.wm.feature.first", FT_FRAMENUM, BASE_NONE, NULL, 0, "The same for all of one lock's events", HFILL}},
        {&hf_map_url, {"Map", "ais.wm.map_url", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_linked_text, {"Linked text", "ais.wm.linked_text", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_text_frame, {"Text in frame", "ais.wm.text_frame", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on
    static const filter_entry filters[] = {
        {"ais.wm", "AIS lock event", has_event, event_filter},
        {"ais.wm", "AIS lock, all its events", has_feature, feature_filter}};
    int *subtrees[] = {&ett_event, &ett_feature, &ett_text};

    proto_register_field_array(proto_wm, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    for (size_t i = 0; i < G_N_ELEMENTS(filters); i++)
        register_filter_entry(&filters[i]);
}
