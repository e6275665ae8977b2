/* AIS over TCP and TLS.
 *
 * A record has no length and may have no line end, and the heuristic has to look across segments
 * before it claims any. TCP's desegmentation offers neither, so the unfinished end of a segment is
 * carried over here.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stream.h"

#include <epan/conversation.h>
#include <epan/proto_data.h>

#include "carrier.h"
#include "protocols.h"

#define MAX_LEAD_IN 512 /* what the heuristic remembers of a stream that it has not claimed */
#define MAX_HOLES 64    /* gaps in a stream that a late segment may still fill */

/* Where a run of bytes with no gap has got to. */
typedef struct {
    uint32_t seq;
    uint32_t number; /* nothing is joined between runs: neither lines, nor fragments */
    ais_span carried;
    line_link *link; /* of the frame whose end is carried */
    bool expect_trailer, in_long_line, mid_line;
} run;

/* A run that stopped at a gap, which ends at `end` with the rest of a line. */
typedef struct hole {
    run before;
    uint32_t end;
    ais_span after;
    struct hole *older;
} hole;

typedef struct {
    uint32_t claimed_in;
    uint32_t begun_in; /* the frame with the start of the line that it was claimed by */
    uint32_t runs;
    bool has_messages; /* of another protocol, which are read in its place */
    bool is_recovered; /* from another dissector, for which TCP may still hold segments back */
    run head;
    hole *holes;
} stream;

/* The bytes of a segment that go on with one run. Kept for later passes, unless they are the whole
 * segment, and start and end cleanly. */
typedef struct part {
    run start;
    uint32_t offset, length, missing;
    ais_span after;
    line_link *own;
    struct part *next;
} part;

typedef struct {
    tvbuff_t *tvb;
    packet_info *pinfo;
    proto_tree *tree;
    const struct tcpinfo *tcp; /* NULL if the bytes come in order, as from TLS */
} segment;

static dissector_handle_t tcp_handle;

/* A conversation has two directions, and each may have a feed in TCP or in TLS. */
static stream *stream_of(packet_info *pinfo, bool in_tcp, bool create)
{
    conversation_t *conversation = find_or_create_conversation(pinfo);
    stream *all = conversation_get_proto_data(conversation, proto_aivdm);
    int order = cmp_address(&pinfo->src, &pinfo->dst);

    if (!all && create) {
        all = wmem_alloc0_array(wmem_file_scope(), stream, 4);
        for (size_t i = 0; i < 4; i++)
            all[i].head.mid_line = true;
        conversation_add_proto_data(conversation, proto_aivdm, all);
    }
    bool forth = order != 0 ? order > 0 : pinfo->srcport > pinfo->destport;
    return all ? &all[(in_tcp ? 0 : 2) + forth] : NULL;
}

static bool is_claimed(const stream *state, const packet_info *pinfo)
{
    return state && state->claimed_in && state->claimed_in <= pinfo->num;
}

static ais_span kept(const char *text, size_t length)
{
    return (ais_span){length > 0 ? wmem_memdup(wmem_file_scope(), text, length) : NULL, length};
}

static void start_run(stream *state, run *at, uint32_t seq)
{
    *at = (run){.seq = seq, .number = ++state->runs, .mid_line = true};
}

/* The bytes that finish a line which began before them, with its line end. */
static ais_span rest_of_line(ais_span bytes)
{
    for (size_t i = 0; i < bytes.length && i < AIS_MAX_RECORD; i++) {
        if (bytes.text[i] == '!' || bytes.text[i] == '$')
            break;
        if (ais_is_line_end(bytes.text[i]))
            return kept(bytes.text, i + 1);
    }
    return (ais_span){0};
}

/* Leaves `at` behind, in `*list`, for the segments that may yet come. */
static void jump(stream *state, run *at, hole **list, uint32_t seq, ais_span bytes)
{
    hole *gap = wmem_new(wmem_file_scope(), hole);

    *gap = (hole){*at, seq, rest_of_line(bytes), *list};
    *list = gap;
    start_run(state, at, seq);
    gap = state->holes;
    for (int count = 1; gap && count < MAX_HOLES; count++)
        gap = gap->older;
    if (gap)
        gap->older = NULL;
}

static void advance(stream *state, run *at, part *piece, const record_source *source, size_t left,
                    packet_info *pinfo)
{
    ais_span bytes = captured_bytes(source->tvb);

    if (at->link)
        at->link->continued_in = pinfo->num;
    piece->own = left > 0 ? link_new(pinfo, left == bytes.length ? at->link : NULL) : NULL;
    at->link = piece->own;
    at->seq += piece->length;
    at->carried = kept(bytes.text + bytes.length - left, left);
    at->expect_trailer = source->scanner.expect_trailer;
    at->in_long_line = source->scanner.in_long_line;
    if (left < bytes.length)
        at->mid_line = !ais_is_line_end(bytes.text[bytes.length - left - 1]);
    if (source->scanner.truncated)
        start_run(state, at, at->seq);
}

/* `at` is the run that the part goes on with on the first pass, and otherwise NULL. */
static void dissect_part(const segment *each, stream *state, run *at, part *piece)
{
    packet_info *pinfo = each->pinfo;
    int offset = (int)MIN(piece->offset, tvb_captured_length(each->tvb));
    tvbuff_t *tvb = tvb_new_subset_length(each->tvb, offset, (int)piece->length);
    bool truncated = tvb_captured_length(tvb) < tvb_reported_length(tvb);
    bool last = each->tcp && (each->tcp->flags & TH_FIN);
    record_source source = {.tvb = joined_tvb(pinfo, piece->start.carried, tvb,
                                              truncated ? (ais_span){0} : piece->after),
                            .scanner = {.more = !truncated && !last,
                                        .truncated = truncated,
                                        .expect_trailer = piece->start.expect_trailer,
                                        .in_long_line = piece->start.in_long_line},
                            .flow = ais_hash_number(flow_of(pinfo), piece->start.number),
                            .key = carrier_key(pinfo, piece->length),
                            .mid_line = piece->start.mid_line};
    frame_context frame = carrier_begin(pinfo, each->tree, source.key);
    line_cut cut = {.from = piece->start.link, .left = carrier_read(&frame, &source)};

    if (at)
        advance(state, at, piece, &source, cut.left, pinfo);
    cut.own = piece->own;
    if (piece->missing > 0)
        cut.loss = wmem_strdup_printf(
            pinfo->pool, "The capture lacks %u bytes of the stream before this segment",
            piece->missing);
    carrier_end(&frame, source.tvb, &cut);
}

static part **add_part(part **end, const part *piece)
{
    *end = wmem_memdup(wmem_file_scope(), piece, sizeof *piece);
    return &(*end)->next;
}

/* Reads what a late segment has of each gap. Returns the new end of the list of parts. */
static part **fill_holes(const segment *each, stream *state, part **end)
{
    uint32_t seq = each->tcp->seq;
    int64_t length = tvb_reported_length(each->tvb);
    ais_span bytes = captured_bytes(each->tvb);

    for (hole *gap = state->holes; gap; gap = gap->older) {
        int64_t from = (int32_t)(gap->before.seq - seq);
        int64_t to = (int32_t)(gap->end - seq);
        if (MAX(from, 0) >= MIN(to, length))
            continue;
        if (from < 0)
            jump(state, &gap->before, &gap->older, seq, bytes);

        part piece = {.start = gap->before, .offset = (uint32_t)MAX(from, 0)};
        piece.length = (uint32_t)MIN(to, length) - piece.offset;
        if (to <= length)
            piece.after = gap->after;
        dissect_part(each, state, &gap->before, &piece);
        end = add_part(end, &piece);
    }
    return end;
}

static bool is_plain(const part *piece, ais_span bytes)
{
    return piece->offset == 0 && piece->missing == 0 && !piece->own && !piece->start.link &&
           !piece->start.in_long_line &&
           (!piece->start.mid_line || strchr("!$\\\r\n", bytes.text[0]));
}

/* Returns the parts that later passes need; NULL if the segment is plain. */
static part *place_segment(const segment *each, stream *state)
{
    ais_span bytes = captured_bytes(each->tvb);
    uint32_t length = tvb_reported_length(each->tvb);
    uint32_t seq = each->tcp ? each->tcp->seq : state->head.seq;
    int32_t ahead = (int32_t)(seq - state->head.seq);
    part *parts = NULL;
    part **end = &parts;
    part piece = {0};

    if (!state->claimed_in) {
        state->claimed_in = state->begun_in = each->pinfo->num;
        if (ahead != 0)
            state->head = (run){.seq = seq, .mid_line = true};
        for (const line_link *link = state->head.link; link; link = link->before)
            state->begun_in = link->frame;
    } else if (ahead > 0) {
        jump(state, &state->head, &state->holes, seq, bytes);
        piece.missing = (uint32_t)ahead;
    } else if (ahead < 0 && each->tcp) {
        end = fill_holes(each, state, end);
        piece.offset = MIN(state->head.seq - seq, length);
    }
    piece.length = length - piece.offset;
    if (piece.length > 0) {
        piece.start = state->head;
        dissect_part(each, state, &state->head, &piece);
    } else if (parts) {
        return parts;
    } else {
        dissect_part(each, state, NULL, &piece);
    }
    if (parts || !is_plain(&piece, bytes))
        add_part(end, &piece);
    return parts;
}

static int dissect(const segment *each)
{
    packet_info *pinfo = each->pinfo;
    ais_span bytes = captured_bytes(each->tvb);

    if (pinfo->flags.in_error_pkt || bytes.length == 0)
        return 0;

    stream *state = stream_of(pinfo, each->tcp, true);
    if (!is_claimed(state, pinfo) && !state->is_recovered && !ais_may_be_feed(bytes, AIS_ANYWHERE))
        return 0;

    uint32_t key = carrier_next_key(pinfo) | STREAM_KEY;
    if (!PINFO_FD_VISITED(pinfo)) {
        part *parts = place_segment(each, state);
        if (parts)
            p_add_proto_data(wmem_file_scope(), pinfo, proto_aivdm, key, parts);
        return (int)bytes.length;
    }

    part plain = {.length = tvb_reported_length(each->tvb)};
    part *piece = p_get_proto_data(wmem_file_scope(), pinfo, proto_aivdm, key);
    for (piece = piece ? piece : &plain; piece; piece = piece->next)
        dissect_part(each, state, NULL, piece);
    return (int)bytes.length;
}

/* The text that the bytes end with, in mid-line, if it could be the start of a record. */
static size_t lead_in_length(ais_span bytes)
{
    const char *end = bytes.text + bytes.length;
    const char *start = end;

    while (start > bytes.text && end - start < MAX_LEAD_IN &&
           ((unsigned char)start[-1] >= ' ' || start[-1] == '\t' || start[-1] == '\x1B'))
        start--;

    size_t length = (size_t)(end - start);
    bool stamped = length > 0 && length < 64 && g_ascii_isdigit(*start);
    return stamped || memchr(start, '!', length) || memchr(start, '\\', length) ? length : 0;
}

static ais_span after_lead_in(packet_info *pinfo, ais_span lead_in, ais_span bytes)
{
    if (lead_in.length == 0)
        return bytes;

    char *joined = wmem_alloc(pinfo->pool, lead_in.length + bytes.length);
    memcpy(joined, lead_in.text, lead_in.length);
    memcpy(joined + lead_in.length, bytes.text, bytes.length);
    return (ais_span){joined, lead_in.length + bytes.length};
}

/* Whether the stream shows AIS with this segment, or has done so before. */
static bool finds_ais(const segment *each, size_t reach)
{
    packet_info *pinfo = each->pinfo;
    ais_span own = captured_bytes(each->tvb);
    bool may_show = reach == AIS_ANYWHERE || ais_starts_as_text(own);

    if (pinfo->flags.in_error_pkt || (each->tcp && !may_show))
        return false;

    stream *state = stream_of(pinfo, each->tcp, false);
    if (is_claimed(state, pinfo) || PINFO_FD_VISITED(pinfo) || !may_show)
        return is_claimed(state, pinfo);

    bool follows = state && (!each->tcp || state->head.seq == each->tcp->seq);
    ais_span bytes = follows ? after_lead_in(pinfo, state->head.carried, own) : own;
    bool truncated = own.length < tvb_reported_length(each->tvb);
    if (ais_find_ais(bytes, (ais_scanner){.more = !truncated, .truncated = truncated}, reach))
        return true;
    /* A segment that comes again must not cost the line that has begun. */
    if (state && state->head.link && each->tcp && (int32_t)(each->tcp->seq - state->head.seq) < 0)
        return false;

    size_t length = truncated ? 0 : lead_in_length(bytes);
    if (state || length > 0) {
        run *head = &stream_of(pinfo, each->tcp, true)->head;
        if (head->link && length > own.length)
            head->link->continued_in = pinfo->num;
        head->link = length > 0 ? link_new(pinfo, length > own.length ? head->link : NULL) : NULL;
        wmem_free(wmem_file_scope(), ais_lent(head->carried.text));
        head->carried = kept(bytes.text + bytes.length - length, length);
        head->seq = each->tcp ? each->tcp->seq + tvb_reported_length(each->tvb) : 0;
    }
    return false;
}

static int claim(const segment *each)
{
    if (!PINFO_FD_VISITED(each->pinfo))
        conversation_set_dissector_from_frame_number(find_or_create_conversation(each->pinfo),
                                                     each->pinfo->num, tcp_handle);
    return dissect(each);
}

void stream_leave_to_messages(packet_info *pinfo)
{
    if (pinfo->ptype == PT_TCP)
        stream_of(pinfo, true, true)->has_messages = true;
}

bool stream_is_read(packet_info *pinfo)
{
    const stream *state = pinfo->ptype == PT_TCP ? stream_of(pinfo, true, false) : NULL;

    if (!state)
        return false;
    if (state->claimed_in)
        return state->begun_in <= pinfo->num;
    return state->has_messages || (state->head.link && state->head.link->frame == pinfo->num);
}

void stream_recover(tvbuff_t *tvb, packet_info *pinfo, const struct tcpinfo *tcp)
{
    segment each = {tvb, pinfo, NULL, tcp};
    const stream *state = stream_of(pinfo, true, false);

    if (state && (state->claimed_in || state->has_messages)) {
        bool may_fill_hole = state->holes && (int32_t)(tcp->seq - state->head.seq) < 0;
        if (state->is_recovered || may_fill_hole)
            dissect(&each);
    } else if (ais_find_ais(captured_bytes(tvb), (ais_scanner){0}, AIS_ANYWHERE) ||
               finds_ais(&each, AIS_ANYWHERE)) {
        stream_of(pinfo, true, true)->is_recovered = true;
        claim(&each);
    }
}

static int dissect_tcp(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    return dissect(&(segment){tvb, pinfo, tree, data});
}

static int dissect_tls(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data _U_)
{
    return dissect(&(segment){tvb, pinfo, tree, NULL});
}

static ws_bool find_in_tcp(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    segment each = {tvb, pinfo, tree, data};

    return finds_ais(&each, AIS_TEXT_ONLY) && claim(&each) > 0;
}

static ws_bool find_in_tls(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data _U_)
{
    segment each = {tvb, pinfo, tree, NULL};

    return finds_ais(&each, AIS_TEXT_ONLY) && dissect(&each) > 0;
}

void stream_register(void)
{
    tcp_handle = register_dissector("aivdm.tcp", dissect_tcp, proto_aivdm);
    dissector_add_uint_range_with_preference("tcp.port", G_STRINGIFY(AIS_DEFAULT_PORT), tcp_handle);
    heur_dissector_add("tcp", find_in_tcp, "AIS over TCP", "aivdm_tcp", proto_aivdm,
                       HEURISTIC_ENABLE);
    dissector_add_for_decode_as("tls.port",
                                register_dissector("aivdm.tls", dissect_tls, proto_aivdm));
    heur_dissector_add("tls", find_in_tls, "AIS over TLS", "aivdm_tls", proto_aivdm,
                       HEURISTIC_ENABLE);
}
