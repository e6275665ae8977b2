/* Multi-sentence messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "reassembly.h"

#include <epan/reassemble.h>

#include "protocols.h"
#include "trees/items.h"

static reassembly_table table;

static int hf_fragments = -1;
static int hf_fragment = -1;
static int hf_overlap = -1;
static int hf_overlap_conflict = -1;
static int hf_multiple_tails = -1;
static int hf_too_long = -1;
static int hf_error = -1;
static int hf_count = -1;
static int hf_reassembled_in = -1;
static int hf_reassembled_length = -1;
static int hf_duplicate = -1;
static int hf_abandons = -1;
static int ett_fragment = -1;
static int ett_fragments = -1;

static const fragment_items items = {
    .ett_fragment = &ett_fragment,
    .ett_fragments = &ett_fragments,
    .hf_fragments = &hf_fragments,
    .hf_fragment = &hf_fragment,
    .hf_fragment_overlap = &hf_overlap,
    .hf_fragment_overlap_conflict = &hf_overlap_conflict,
    .hf_fragment_multiple_tails = &hf_multiple_tails,
    .hf_fragment_too_long_fragment = &hf_too_long,
    .hf_fragment_error = &hf_error,
    .hf_fragment_count = &hf_count,
    .hf_reassembled_in = &hf_reassembled_in,
    .hf_reassembled_length = &hf_reassembled_length,
    .tag = "fragments",
};

void reassembly_drop(uint32_t id)
{
    fragment_delete(&table, NULL, id, NULL);
}

static void add_fragment(sentence_context *sentence)
{
    const ais_record *record = sentence->record;
    ais_delivery *delivery = sentence->delivery;
    packet_info *pinfo = sentence->frame->pinfo;
    bool last = delivery->status == AIS_DELIVERY_JOINED;
    fragment_head *head = fragment_add_seq_check(
        &table, sentence->tvb, (int)(record->payload.text - sentence->base), pinfo, delivery->id,
        NULL, (uint32_t)record->number - 1, (uint32_t)record->payload.length, !last);

    if (head && last) {
        tvbuff_t *payload = tvb_new_chain(sentence->tvb, head->tvb_data);
        proto_item *item;
        add_new_data_source(pinfo, payload, "Joined AIS payload");
        show_fragment_seq_tree(head, &items, sentence->tree, pinfo, payload, &item);
        delivery->payload = captured_bytes(payload);
        if (delivery->bad_checksum && record->checksum != AIS_CHECKSUM_BAD)
            report(sentence->frame, sentence->tree, AIS_FINDING_CHECKSUM,
                   "An earlier fragment of this message has a bad checksum");
    } else if (head) {
        add_frame_link(sentence->tree, hf_reassembled_in, sentence->tvb, head->reassembled_in);
    } else if (PINFO_FD_VISITED(pinfo)) {
        delivery->status = AIS_DELIVERY_STORED;
        report(sentence->frame, sentence->tree, AIS_FINDING_INCOMPLETE,
               wmem_strdup_printf(pinfo->pool,
                                  "Fragment %d of %d, of a message that is never finished",
                                  record->number, record->count));
    }
}

void reassembly_add(sentence_context *sentence, uint32_t abandoned_frame, bool crowded)
{
    ais_delivery_status status = sentence->delivery->status;
    ais_finding finding;

    if (status == AIS_DELIVERY_STORED || status == AIS_DELIVERY_JOINED)
        add_fragment(sentence);
    else if (status == AIS_DELIVERY_DUPLICATE)
        generated(proto_tree_add_item(sentence->tree, hf_duplicate, sentence->tvb, 0, 0, ENC_NA));
    else if (ais_delivery_finding(sentence->record, status, &finding))
        report(sentence->frame, sentence->tree, (int)finding.code, finding.text);

    proto_item *item = add_frame_link(sentence->tree, hf_abandons, sentence->tvb, abandoned_frame);
    if (crowded)
        report(sentence->frame, item, AIS_FINDING_LIMIT,
               "An unfinished message is given up: the limit is " G_STRINGIFY(
                   AIS_MAX_PENDING) " multi-sentence messages begun after it");
}

/* The codec's ID is unique in the capture, so it is the whole key. */
static void *key_of(const packet_info *pinfo _U_, const uint32_t id, const void *data _U_)
{
    return GUINT_TO_POINTER(id);
}

static void keep_key(void *key _U_)
{
}

void reassembly_register(void)
{
    static const reassembly_table_functions by_id = {g_direct_hash, g_direct_equal, key_of,
                                                     key_of,        keep_key,       keep_key};
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_fragments, {"Fragments", "aivdm.fragments", FT_NONE, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_fragment, {"Fragment", "aivdm.fragment", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_overlap, {"Fragment overlap", "aivdm.fragment.overlap", FT_BOOLEAN, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_overlap_conflict, {"Conflicting fragment overlap", "aivdm.fragment.overlap.conflict", FT_BOOLEAN, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_multiple_tails, {"Several last fragments", "aivdm.fragment.multiple_tails", FT_BOOLEAN, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_too_long, {"Fragment too long", "aivdm.fragment.too_long", FT_BOOLEAN, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_error, {"Reassembly error", "aivdm.fragment.error", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_count, {"Fragments joined", "aivdm.fragment.count", FT_UINT32, BASE_DEC, NULL, 0, NULL, HFILL}},
        {&hf_reassembled_in, {"Reassembled in frame", "aivdm.reassembled_in", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_reassembled_length, {"Payload characters", "aivdm.reassembled.length", FT_UINT32, BASE_DEC, NULL, 0, NULL, HFILL}},
        {&hf_duplicate, {"Duplicate of a fragment just before", "aivdm.duplicate", FT_NONE, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_abandons, {"Abandons the message begun in frame", "aivdm.abandons", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on
    int *subtrees[] = {&ett_fragment, &ett_fragments};

    proto_register_field_array(proto_aivdm, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    reassembly_table_register(&table, &by_id);
}
