/* What datagrams and streams share: their place in a frame, and lines cut between frames.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "carrier.h"

#include "protocols.h"
#include "read_filter.h"
#include "trees/items.h"
#include "trees/sentence_tree.h"

static const diversion *diverted;
static wmem_map_t *joins; /* by frame, the link that it goes on from */
static struct {
    wmem_allocator_t *pool; /* of the latest dissection */
    uint32_t next;
} keys;

static int hf_partial = -1;
static int hf_continued_from = -1;
static int hf_continued_in = -1;
static int ett_cut = -1;

void carrier_divert(const diversion *to)
{
    diverted = to;
}

static wsutil_bool on_frame_freed(wmem_allocator_t *pool, wmem_cb_event_t why, void *data _U_)
{
    if (pool != keys.pool)
        return false;
    keys.next = 0;
    if (why == WMEM_CB_DESTROY_EVENT)
        keys.pool = NULL;
    return true;
}

/* A frame's pool is emptied before the next dissection in it. To watch for that is much cheaper
 * than to give each frame proto data. */
uint32_t carrier_next_key(packet_info *pinfo)
{
    if (pinfo->pool != keys.pool) {
        wmem_register_callback(pinfo->pool, on_frame_freed, NULL);
        keys.pool = pinfo->pool;
        keys.next = 0;
    }
    return keys.next;
}

uint32_t carrier_key(packet_info *pinfo, size_t length)
{
    uint32_t key = carrier_next_key(pinfo);

    /* What is joined to them from other frames needs keys too. */
    keys.next += (uint32_t)length + 2 * AIS_MAX_RECORD;
    return key;
}

bool carrier_has_read(const packet_info *pinfo)
{
    return pinfo->pool == keys.pool && keys.next > 0;
}

frame_context carrier_begin(packet_info *pinfo, proto_tree *tree, uint32_t key)
{
    frame_context frame = frame_begin(pinfo, tree);

    read_filter_see_frame(pinfo);
    if (key > 0)
        col_append_str(pinfo->cinfo, COL_INFO, " | ");
    return frame;
}

size_t carrier_read(frame_context *frame, record_source *source)
{
    return diverted ? diverted->read(frame->pinfo, source) : dissect_records(frame, source);
}

line_link *link_new(packet_info *pinfo, const line_link *before)
{
    line_link *link = wmem_new(wmem_file_scope(), line_link);

    *link = (line_link){.frame = pinfo->num, .before = before};
    return link;
}

tvbuff_t *joined_tvb(packet_info *pinfo, ais_span first, tvbuff_t *tvb, ais_span last)
{
    const ais_span parts[] = {first, captured_bytes(tvb), last};
    unsigned added = (unsigned)(first.length + last.length);

    if (added == 0 && !ais_has_escapes(parts[1]))
        return tvb;

    char *bytes = wmem_alloc(pinfo->pool, added + parts[1].length);
    size_t length = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); length += parts[i++].length) {
        if (parts[i].length > 0)
            memcpy(bytes + length, parts[i].text, parts[i].length);
    }

    unsigned plain = (unsigned)ais_unescape(bytes, length);
    unsigned missing = tvb_reported_length(tvb) - tvb_captured_length(tvb);
    tvbuff_t *joined =
        tvb_new_child_real_data(tvb, (uint8_t *)bytes, plain, (int)(plain + missing));
    add_new_data_source(pinfo, joined, added > 0 ? "Joined AIS stream" : "Unescaped AIS");
    return joined;
}

static void depend_on_line(packet_info *pinfo, const line_link *link)
{
    for (; link; link = link->before)
        depend_on_frame(pinfo, link->frame);
}

/* So that saving a message's frame saves the frames of its earlier fragments whole. */
static void depend_on_fragments(packet_info *pinfo)
{
    for (GSList *each = unfollowed_dependencies(pinfo); each; each = each->next)
        depend_on_line(pinfo, wmem_map_lookup(joins, each->data));
}

static void add_cut_tree(frame_context *frame, tvbuff_t *tvb, const line_cut *cut)
{
    packet_info *pinfo = frame->pinfo;
    int left = (int)MIN(cut->left, tvb_captured_length(tvb));
    int start = (int)tvb_captured_length(tvb) - left;
    proto_item *item = proto_tree_add_protocol_format(
        frame->root, proto_aivdm, tvb, start, left, "AIS Sentence: cut between %s",
        pinfo->ptype == PT_TCP ? "TCP segments" : "datagrams");
    proto_tree *tree = proto_item_add_subtree(item, ett_cut);

    if (cut->from)
        add_frame_link(tree, hf_continued_from, tvb, cut->from->frame);
    if (cut->from && cut->own && cut->own->before) {
        depend_on_frame(pinfo, cut->from->frame);
    } else if (cut->from) {
        depend_on_line(pinfo, cut->from);
        if (!PINFO_FD_VISITED(pinfo))
            wmem_map_insert(joins, GUINT_TO_POINTER(pinfo->num), ais_lent(cut->from));
    }
    if (cut->loss)
        report(frame, item, AIS_FINDING_TRUNCATED, cut->loss);
    if (left == 0)
        return;
    proto_tree_add_item(tree, hf_partial, tvb, start, left, ENC_UTF_8);
    if (!cut->own)
        return;
    add_frame_link(tree, hf_continued_in, tvb, cut->own->continued_in);
    if (PINFO_FD_VISITED(pinfo) && !cut->own->continued_in)
        report(frame, item, AIS_FINDING_TRUNCATED, AIS_LINE_UNFINISHED);
}

void carrier_end(frame_context *frame, tvbuff_t *tvb, const line_cut *cut)
{
    if (diverted) {
        diverted->end(frame->pinfo, cut);
        return;
    }
    depend_on_fragments(frame->pinfo);
    if (cut->from || cut->left > 0 || cut->loss)
        add_cut_tree(frame, tvb, cut);
    report_snap_length(frame, tvb);
    findings_to_column(frame);
    /* A segment may hold further WebSocket messages or TLS records. */
    if (frame->pinfo->ptype == PT_TCP)
        col_set_fence(frame->pinfo->cinfo, COL_INFO);
}

void carrier_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_partial, {"Unfinished line", "aivdm.partial", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_continued_from, {"Continued from frame", "aivdm.continued_from", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_continued_in, {"Continued in frame", "aivdm.continued_in", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on
    int *subtrees[] = {&ett_cut};

    proto_register_field_array(proto_aivdm, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    joins =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_direct_hash, g_direct_equal);
}
