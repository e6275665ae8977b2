/* AIS over TCP.
 *
 * A record has no length and may have no line end, and the heuristic has to look across segments
 * before it claims any. TCP's desegmentation offers neither, so the unfinished end of a segment is
 * carried over here.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include <epan/conversation.h>
#include <epan/dissectors/packet-tcp.h>
#include <epan/proto_data.h>

#include "codec.h"
#include "payload.h"
#include "trees/items.h"
#include "trees/sentence_tree.h"

#define MAX_LEAD_IN 512 /* what the heuristic remembers of a stream that it has not claimed */

/* How a segment joins the one before. Kept for later passes, unless it starts and ends cleanly. */
typedef struct {
    char *carried;
    uint16_t carried_length;
    bool expect_trailer, in_long_line, mid_line;
    uint32_t carried_from, continued_in; /* frames */
    uint32_t repeated, missing;          /* bytes */
} segment_note;

typedef struct {
    uint32_t claimed_in;
    uint32_t next_seq;
    uint32_t gaps;
    segment_note next;     /* for the segment to come */
    segment_note *waiting; /* of the segment whose end is being carried */
} stream;

static dissector_handle_t handle;
static int hf_partial = -1;
static int hf_continued_from = -1;
static int hf_continued_in = -1;
static int ett_segment = -1;

static stream *stream_of(packet_info *pinfo, bool create)
{
    conversation_t *conversation = find_or_create_conversation(pinfo);
    stream *pair = conversation_get_proto_data(conversation, proto_aivdm);
    int order = cmp_address(&pinfo->src, &pinfo->dst);

    if (!pair && create) {
        pair = wmem_alloc0_array(wmem_file_scope(), stream, 2);
        pair[0].next.mid_line = pair[1].next.mid_line = true;
        conversation_add_proto_data(conversation, proto_aivdm, pair);
    }
    return pair ? &pair[order != 0 ? order > 0 : pinfo->srcport > pinfo->destport] : NULL;
}

static bool is_line_end(char character)
{
    return character == '\r' || character == '\n' || character == '\0';
}

static void carry(stream *state, const char *end, size_t length)
{
    state->next.carried = length > 0 ? wmem_memdup(wmem_file_scope(), end - length, length) : NULL;
    state->next.carried_length = (uint16_t)length;
}

static ais_span join(packet_info *pinfo, const segment_note *note, ais_span bytes)
{
    if (note->carried_length == 0)
        return bytes;

    char *joined = wmem_alloc(pinfo->pool, note->carried_length + bytes.length);
    memcpy(joined, note->carried, note->carried_length);
    memcpy(joined + note->carried_length, bytes.text, bytes.length);
    return (ais_span){joined, note->carried_length + bytes.length};
}

/* After a gap nothing is joined: not the halves of a line, nor the fragments of a message. */
static void break_stream(stream *state)
{
    state->next = (segment_note){.mid_line = true};
    state->waiting = NULL;
    state->gaps++;
}

static segment_note place_segment(stream *state, packet_info *pinfo, uint32_t seq, unsigned length)
{
    int32_t ahead = (int32_t)(seq - state->next_seq);

    if (!state->claimed_in) {
        state->claimed_in = pinfo->num;
        if (ahead != 0)
            break_stream(state);
    } else if (ahead > 0) {
        break_stream(state);
        state->next.missing = (uint32_t)ahead;
    } else {
        state->next.repeated = MIN(state->next_seq - seq, length);
    }

    segment_note note = state->next;
    if (note.repeated < length)
        state->next_seq = seq + length;
    state->next.repeated = state->next.missing = 0;
    return note;
}

static void remember(stream *state, packet_info *pinfo, const segment_note *note,
                     const record_source *source, size_t left, uint32_t key)
{
    ais_span bytes = captured_bytes(source->tvb);
    bool starts_cleanly = !note->mid_line || bytes.length == 0 || strchr("!$\\\r\n", bytes.text[0]);
    segment_note *kept = NULL;

    if (note->carried_length || note->repeated || note->missing || note->in_long_line ||
        !starts_cleanly || left > 0) {
        kept = wmem_memdup(wmem_file_scope(), note, sizeof *note);
        p_add_proto_data(wmem_file_scope(), pinfo, proto_aivdm, key, kept);
    }
    if (bytes.length == note->carried_length)
        return;
    if (state->waiting)
        state->waiting->continued_in = pinfo->num;
    state->waiting = left > 0 ? kept : NULL;
    carry(state, bytes.text + bytes.length, left);
    state->next.carried_from = pinfo->num;
    state->next.expect_trailer = source->scanner.expect_trailer;
    state->next.in_long_line = source->scanner.in_long_line;
    if (left < bytes.length)
        state->next.mid_line = !is_line_end(bytes.text[bytes.length - left - 1]);
    if (source->scanner.truncated)
        break_stream(state);
}

static void add_segment_tree(frame_context *frame, tvbuff_t *tvb, const segment_note *note,
                             size_t left)
{
    int start = (int)(tvb_captured_length(tvb) - left);
    proto_item *item = proto_tree_add_protocol_format(
        frame->root, proto_aivdm, tvb, start, (int)left, "AIS Sentence: cut between TCP segments");
    proto_tree *tree = proto_item_add_subtree(item, ett_segment);

    if (note->carried_length > 0) {
        add_frame_link(tree, hf_continued_from, tvb, note->carried_from);
        DEPEND_ON_FRAME(frame->pinfo, note->carried_from);
    }
    if (note->missing > 0)
        report(frame, item, AIS_FINDING_TRUNCATED,
               wmem_strdup_printf(frame->pinfo->pool,
                                  "The capture lacks %u bytes of the stream before this segment",
                                  note->missing));
    if (left == 0)
        return;
    proto_tree_add_item(tree, hf_partial, tvb, start, (int)left, ENC_UTF_8);
    add_frame_link(tree, hf_continued_in, tvb, note->continued_in);
    if (PINFO_FD_VISITED(frame->pinfo) && !note->continued_in && !note->repeated)
        report(frame, item, AIS_FINDING_TRUNCATED, "The rest of this line is not in the capture");
}

static tvbuff_t *joined_tvb(tvbuff_t *tvb, packet_info *pinfo, const segment_note *note)
{
    if (note->repeated > 0)
        tvb = tvb_new_subset_remaining(tvb, (int)MIN(note->repeated, tvb_captured_length(tvb)));
    if (note->carried_length == 0)
        return tvb;

    ais_span bytes = join(pinfo, note, captured_bytes(tvb));
    tvbuff_t *joined =
        tvb_new_child_real_data(tvb, (const uint8_t *)bytes.text, (unsigned)bytes.length,
                                (int)(note->carried_length + tvb_reported_length(tvb)));
    add_new_data_source(pinfo, joined, "Joined AIS stream");
    return joined;
}

static int dissect_segment(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    const struct tcpinfo *tcp = data;
    bool first_pass = !PINFO_FD_VISITED(pinfo);

    if (!tcp || pinfo->flags.in_error_pkt || tvb_captured_length(tvb) == 0)
        return 0;

    stream *state = stream_of(pinfo, true);
    bool claimed = state->claimed_in && state->claimed_in <= pinfo->num;
    if (!claimed && !ais_starts_as_text(captured_bytes(tvb)))
        return 0;

    uint32_t key = tcp->seq | STREAM_KEY;
    const segment_note *kept = p_get_proto_data(wmem_file_scope(), pinfo, proto_aivdm, key);
    segment_note note = first_pass ? place_segment(state, pinfo, tcp->seq, tvb_reported_length(tvb))
                        : kept     ? *kept
                                   : (segment_note){0};
    bool truncated = tvb_captured_length(tvb) < tvb_reported_length(tvb);
    frame_context frame = frame_begin(pinfo, tree);
    record_source source = {.tvb = joined_tvb(tvb, pinfo, &note),
                            .scanner = {.more = !truncated && !(tcp->flags & TH_FIN),
                                        .truncated = truncated,
                                        .expect_trailer = note.expect_trailer,
                                        .in_long_line = note.in_long_line},
                            .flow = ais_hash_number(flow_of(pinfo), state->gaps),
                            .key = tcp->seq + note.repeated - note.carried_length,
                            .mid_line = note.mid_line};

    size_t left = dissect_records(&frame, &source);
    if (first_pass)
        remember(state, pinfo, &note, &source, left, key);
    if (left > 0 || note.carried_length > 0 || note.missing > 0)
        add_segment_tree(&frame, source.tvb, &note, left);
    report_snap_length(&frame, source.tvb);
    findings_to_column(&frame);
    return (int)tvb_captured_length(tvb);
}

/* The unfinished last line, if it could be the start of a record. */
static size_t lead_in_length(ais_span bytes)
{
    const char *end = bytes.text + bytes.length;
    const char *start = end;

    while (start > bytes.text && end - start < MAX_LEAD_IN && !is_line_end(start[-1]))
        start--;

    size_t length = (size_t)(end - start);
    bool stamped = length > 0 && length < 64 && g_ascii_isdigit(*start);
    return stamped || memchr(start, '!', length) || memchr(start, '\\', length) ? length : 0;
}

static ws_bool find_in_segment(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    const struct tcpinfo *tcp = data;
    ais_span segment = captured_bytes(tvb);

    /* On later passes the conversation takes the frames that were claimed. */
    if (!tcp || PINFO_FD_VISITED(pinfo) || pinfo->flags.in_error_pkt ||
        !ais_starts_as_text(segment))
        return false;

    stream *state = stream_of(pinfo, false);
    bool follows = state && state->next_seq == tcp->seq;
    ais_span bytes = follows ? join(pinfo, &state->next, segment) : segment;
    bool truncated = segment.length < tvb_reported_length(tvb);
    if (ais_holds_ais(bytes, (ais_scanner){.more = !truncated, .truncated = truncated})) {
        conversation_set_dissector_from_frame_number(find_or_create_conversation(pinfo), pinfo->num,
                                                     handle);
        return dissect_segment(tvb, pinfo, tree, data) > 0;
    }

    size_t length = truncated ? 0 : lead_in_length(bytes);
    if (state ? !state->claimed_in : length > 0) {
        state = stream_of(pinfo, true);
        wmem_free(wmem_file_scope(), state->next.carried);
        carry(state, bytes.text + bytes.length, length);
        state->next.carried_from = pinfo->num;
        state->next_seq = tcp->seq + tvb_reported_length(tvb);
    }
    return false;
}

void stream_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_partial, {"Unfinished line", "aivdm.partial", FT_STRING, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_continued_from, {"Continued from frame", "aivdm.continued_from", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
        {&hf_continued_in, {"Continued in frame", "aivdm.continued_in", FT_FRAMENUM, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on
    int *subtrees[] = {&ett_segment};

    proto_register_field_array(proto_aivdm, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    handle = register_dissector("aivdm.tcp", dissect_segment, proto_aivdm);
    dissector_add_uint_range_with_preference("tcp.port", G_STRINGIFY(AIS_DEFAULT_PORT), handle);
    heur_dissector_add("tcp", find_in_segment, "AIS over TCP", "aivdm_tcp", proto_aivdm,
                       HEURISTIC_ENABLE);
}
