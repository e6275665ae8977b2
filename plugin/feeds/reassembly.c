/* Multi-sentence messages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "reassembly.h"

#include <epan/reassemble.h>

#include "protocols.h"
#include "trees/items.h"

static wmem_map_t *unfinished; /* each message's latest fragment, by the codec's ID */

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

void reassembly_link(record_note *note, uint32_t id)
{
    note->earlier = wmem_map_remove(unfinished, GUINT_TO_POINTER(id));
    if (note->status == AIS_DELIVERY_STORED) {
        wmem_map_insert(unfinished, GUINT_TO_POINTER(id), note);
        return;
    }
    for (record_note *each = note->earlier; each; each = each->earlier)
        each->joined_in = note->frame;
}

void reassembly_drop(uint32_t id)
{
    wmem_map_remove(unfinished, GUINT_TO_POINTER(id));
}

static void add_joined(sentence_context *sentence, const record_note *last)
{
    packet_info *pinfo = sentence->frame->pinfo;
    fragment_head head = {.flags = FD_BLOCKSEQUENCE | FD_DEFRAGMENTED};
    uint32_t place = (uint32_t)sentence->record->number;
    bool earlier_is_bad = last->bad_checksum && sentence->record->checksum != AIS_CHECKSUM_BAD;
    unsigned length = 0;
    proto_item *item;

    for (const record_note *each = last; each; each = each->earlier) {
        fragment_item part = {
            .next = head.next, .frame = each->frame, .offset = --place, .len = each->length};
        head.next = wmem_memdup(pinfo->pool, &part, sizeof part);
        length += each->length;
    }

    tvbuff_t *payload =
        tvb_new_child_real_data(sentence->tvb, (const uint8_t *)last->joined, length, (int)length);
    add_new_data_source(pinfo, payload, "Joined AIS payload");
    show_fragment_seq_tree(&head, &items, sentence->tree, pinfo, payload, &item);
    sentence->delivery->payload = (ais_span){last->joined, length};
    if (earlier_is_bad)
        report(sentence->frame, sentence->tree, AIS_FINDING_CHECKSUM,
               "An earlier fragment of this message has a bad checksum");
}

static void add_stored(sentence_context *sentence, const record_note *note)
{
    packet_info *pinfo = sentence->frame->pinfo;

    if (note->joined_in)
        add_frame_link(sentence->tree, hf_reassembled_in, sentence->tvb, note->joined_in);
    else if (PINFO_FD_VISITED(pinfo))
        report(sentence->frame, sentence->tree, AIS_FINDING_INCOMPLETE,
               wmem_strdup_printf(pinfo->pool,
                                  "Fragment %d of %d, of a message that is never finished",
                                  sentence->record->number, sentence->record->count));
}

void reassembly_add(sentence_context *sentence, const record_note *note)
{
    ais_delivery_status status = sentence->delivery->status;
    ais_finding finding;

    if (status == AIS_DELIVERY_JOINED)
        add_joined(sentence, note);
    else if (status == AIS_DELIVERY_STORED)
        add_stored(sentence, note);
    else if (status == AIS_DELIVERY_DUPLICATE)
        generated(proto_tree_add_item(sentence->tree, hf_duplicate, sentence->tvb, 0, 0, ENC_NA));
    else if (ais_delivery_finding(sentence->record, status, &finding))
        report(sentence->frame, sentence->tree, (int)finding.code, finding.text);

    proto_item *item = add_frame_link(sentence->tree, hf_abandons, sentence->tvb, note->abandoned);
    if (note->crowded)
        report(sentence->frame, item, AIS_FINDING_LIMIT,
               "An unfinished message is given up: the limit is " G_STRINGIFY(
                   AIS_MAX_PENDING) " multi-sentence messages begun after it");
}

void reassembly_register(void)
{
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
    unfinished =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_direct_hash, g_direct_equal);
}
