/* How far a message got, in the tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "delivery_tree.h"

#include "items.h"
#include "protocols.h"

static int hf_delivery = -1;
static int hf_submitted_in = -1;
static int hf_sent_in = -1;
static int hf_heard_in = -1;
static int hf_heard_by = -1;
static int hf_missed_by = -1;
static int ett_delivery = -1;

// clang-format off
static hf_register_info fields[] = {
    {&hf_delivery, {"Delivery", "ais.delivery", FT_STRING, BASE_NONE, NULL, 0, "The furthest stage: submitted, refused, sent, heard or acknowledged", HFILL}},
    {&hf_submitted_in, {"Submitted in frame", "ais.submitted_in", FT_FRAMENUM, BASE_NONE, NULL, 0, "Its ABM, BBM or MEB", HFILL}},
    {&hf_sent_in, {"Sent in frame", "ais.sent_in", FT_FRAMENUM, BASE_NONE, NULL, 0, "The transmitter's echo, or else its ABK", HFILL}},
    {&hf_heard_in, {"Heard in frame", "ais.heard_in", FT_FRAMENUM, BASE_NONE, NULL, 0, "A receiver's VDM", HFILL}},
    {&hf_heard_by, {"Heard by", "ais.heard_by", FT_STRING, BASE_NONE, NULL, 0, "The receiver's name in the feed, or else its address", HFILL}},
    {&hf_missed_by, {"Missed by", "ais.missed_by", FT_STRING, BASE_NONE, NULL, 0, "A receiver that missed a long run of the station's messages, and this among them", HFILL}},
};
// clang-format on

static void add_other_frame(const packet_info *pinfo, proto_tree *tree, int hf, tvbuff_t *tvb,
                            uint32_t frame)
{
    add_frame_link(tree, hf, tvb, frame == pinfo->num ? 0 : frame);
}

void delivery_tree_add(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb,
                       const transmission *sent, frame_role role)
{
    /* In one pass, every submission would seem to have got no further. */
    if (!sent || (role == ROLE_SUBMISSION && !PINFO_FD_VISITED(pinfo)) ||
        !any_is_wanted(tree, fields, G_N_ELEMENTS(fields)))
        return;

    proto_item *item = add_derived_text(tree, hf_delivery, tvb, transmission_stage_name(sent));
    proto_tree *stages = proto_item_add_subtree(item, ett_delivery);
    add_other_frame(pinfo, stages, hf_submitted_in, tvb, sent->submitted_in);
    add_other_frame(pinfo, stages, hf_sent_in, tvb, transmission_sent_in(sent));
    for (const receiver_entry *each = sent->receivers; each; each = each->next) {
        add_other_frame(pinfo, stages, hf_heard_in, tvb, each->frame);
        if (each->is_first && each->by->name[0])
            add_derived_text(stages, hf_heard_by, tvb, each->by->name);
        if (!each->frame)
            add_derived_text(stages, hf_missed_by, tvb, each->by->name);
    }
}

void delivery_tree_register(void)
{
    int *subtrees[] = {&ett_delivery};

    proto_register_field_array(proto_ais, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
}
