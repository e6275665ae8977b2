/* Writes the feeds that Wireshark's dissectors come upon to standard output.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pieces.h"

#include <epan/disabled_protos.h>
#include <epan/exceptions.h>
#include <epan/ipproto.h>
#include <epan/prefs.h>

#include "feeds/carrier.h"
#include "feeds/stream.h"
#include "logs/logs.h"
#include "protocols.h"
#include "trees/items.h"

#define TCP_HEADER 20

static FILE *out;
static dissector_handle_t udp_handle, tcp_handle;
static uint32_t udp_frame;     /* the last one whose UDP payload was taken */
static uint64_t flow;          /* of the last piece */
static GPtrArray *bodies;      /* of HTTP, that the current segment ends */
static GHashTable *unfinished; /* each line_link whose line still waits */

static void put(ais_piece *piece, ais_span bytes)
{
    piece->length = (uint32_t)bytes.length;
    (void)fwrite(piece, sizeof *piece, 1, out);
    (void)fwrite(bytes.text, 1, bytes.length, out);
}

static void put_text(ais_piece_kind kind, uint32_t frame, int64_t time, const char *text)
{
    put(&(ais_piece){.kind = kind, .frame = frame, .flow = flow, .time = time}, ais_span_of(text));
}

static ais_piece piece_of(ais_piece_kind kind, packet_info *pinfo, tvbuff_t *tvb)
{
    return (ais_piece){.kind = kind,
                       .missing = tvb_reported_length(tvb) - tvb_captured_length(tvb),
                       .frame = pinfo->num,
                       .time = frame_time(pinfo)};
}

/* Has UDP or TCP dissect it, whatever a port's owner throws. True if it holds an IP packet, whose
 * own UDP or TCP has then been here. */
static bool dissect_inside(dissector_handle_t handle, tvbuff_t *tvb, packet_info *pinfo, void *data)
{
    const void *outer = pinfo->net_src.data;

    // clang-format off
    TRY {
        call_dissector_only(handle, tvb, pinfo, NULL, data);
    } CATCH_BOUNDS_AND_DISSECTOR_ERRORS {
    } ENDTRY;
    // clang-format on
    return pinfo->net_src.data != outer;
}

/* Stands in for UDP. aiswm itself decides which datagrams are of a feed, and joins them, so that
 * it makes no difference whether it read the ones before on its own. */
static int take_udp(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    ais_span bytes = captured_bytes(tvb);
    ais_piece piece = piece_of(AIS_PIECE_UDP, pinfo, tvb);

    if (pinfo->flags.in_error_pkt || pinfo->src.len != pinfo->dst.len ||
        !ais_piece_take_udp(&piece, &bytes))
        return call_dissector_only(udp_handle, tvb, pinfo, tree, data);
    if (bytes.length + piece.missing == 0)
        return (int)tvb_captured_length(tvb);
    ais_piece_address(&piece, pinfo->src.data, pinfo->dst.data, (size_t)pinfo->src.len);
    udp_frame = pinfo->num;
    if (ais_starts_as_text(bytes) || !dissect_inside(udp_handle, tvb, pinfo, data))
        put(&piece, bytes);
    return (int)tvb_captured_length(tvb);
}

/* HTTP also offers odd pieces of a stream that is not HTTP, so a body is read only if the stream
 * itself shows no AIS: that is, if it was packed or encrypted. */
static ws_bool see_body(tvbuff_t *tvb, packet_info *pinfo _U_, proto_tree *tree _U_, void *data _U_)
{
    if (ais_find_ais(captured_bytes(tvb), (ais_scanner){0}, AIS_ANYWHERE))
        g_ptr_array_add(bodies, tvb);
    return false;
}

/* Stands in for TCP, to see the segments that do not come to the plugin. */
static int take_tcp(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    if (pinfo->flags.in_error_pkt || tvb_captured_length(tvb) <= TCP_HEADER)
        return call_dissector_only(tcp_handle, tvb, pinfo, tree, data);

    packet_info own = *pinfo; /* a port's owner may change the addresses and ports */
    uint32_t key = carrier_next_key(pinfo);
    unsigned header = tvb_get_ntohs(tvb, 12) / 0x1000U * 4;
    struct tcpinfo tcp = {.seq = tvb_get_ntohl(tvb, 4), .flags = tvb_get_ntohs(tvb, 12) & TH_MASK};

    tcp.seq += (tcp.flags & TH_SYN) != 0;
    own.ptype = PT_TCP;
    own.srcport = tvb_get_ntohs(tvb, 0);
    own.destport = tvb_get_ntohs(tvb, 2);
    g_ptr_array_set_size(bodies, 0);
    if (dissect_inside(tcp_handle, tvb, pinfo, data) || carrier_next_key(pinfo) != key)
        return (int)tvb_captured_length(tvb);
    if (proto_is_frame_protocol(pinfo->layers, "websocket"))
        stream_leave_to_messages(&own);
    else if (header >= TCP_HEADER && header < tvb_captured_length(tvb))
        stream_recover(tvb_new_subset_remaining(tvb, (int)header), &own, &tcp);
    for (unsigned i = 0; i < bodies->len && !stream_is_read(&own); i++)
        call_dissector_only(find_dissector("aivdm"), bodies->pdata[i], &own, NULL, NULL);
    return (int)tvb_captured_length(tvb);
}

static bool is_written(const packet_info *pinfo)
{
    return pinfo->ptype == PT_UDP && pinfo->num == udp_frame;
}

static size_t take_feed(packet_info *pinfo, record_source *source)
{
    ais_span rest = captured_bytes(source->tvb);
    ais_piece piece =
        piece_of(source->is_datagram ? AIS_PIECE_DATAGRAM : AIS_PIECE_STREAM, pinfo, source->tvb);
    ais_record record;

    if (is_written(pinfo))
        return 0;
    if (pinfo->src.len > 0 && pinfo->src.len == pinfo->dst.len)
        ais_piece_address(&piece, pinfo->src.data, pinfo->dst.data, (size_t)pinfo->src.len);
    piece.flow = flow = source->flow;
    piece.scanner = source->scanner;
    piece.mid_line = source->mid_line;
    put(&piece, rest);
    if (source->is_datagram)
        return 0;
    while (ais_scan(&source->scanner, &rest, &record))
        continue;
    return rest.length;
}

static void take_cut(packet_info *pinfo, const line_cut *cut)
{
    if (is_written(pinfo))
        return;
    if (cut->loss)
        put_text(AIS_PIECE_LOSS, pinfo->num, frame_time(pinfo), cut->loss);
    if (cut->from || cut->broken)
        g_hash_table_remove(unfinished, cut->from ? cut->from : cut->broken);
    if (cut->own && cut->left > 0)
        g_hash_table_add(unfinished, ais_lent(cut->own));
}

bool pieces_open(void)
{
    set_binary(fileno(stdout));
    out = fdopen(dup(fileno(stdout)), "wb");
    unfinished = g_hash_table_new(NULL, NULL);
    return out && dup2(fileno(stderr), fileno(stdout)) >= 0;
}

void pieces_listen(void)
{
    static const diversion here = {take_feed, take_cut};
    static const char *const viewers[] = {"data-text-lines", "json", "xml"};
    char absolute[] = "tcp.relative_sequence_numbers:FALSE"; /* as take_tcp has them */
    char *error = NULL;

    carrier_divert(&here);
    prefs_set_pref(absolute, &error);
    /* They would keep an HTTP body from see_body. */
    for (size_t i = 0; i < G_N_ELEMENTS(viewers); i++)
        proto_disable_proto_by_name(viewers[i]);
    dissector_delete_string("media_type", "application/octet-stream", NULL);
    bodies = g_ptr_array_new();
    heur_dissector_add("http", see_body, "AIS over HTTP", "aivdm_http", proto_aivdm,
                       HEURISTIC_ENABLE);
    udp_handle = find_dissector("udp");
    tcp_handle = find_dissector("tcp");
    dissector_change_uint("ip.proto", IP_PROTO_UDP, create_dissector_handle(take_udp, -1));
    dissector_change_uint("ip.proto", IP_PROTO_TCP, create_dissector_handle(take_tcp, -1));
}

void pieces_clock(uint32_t frames, int64_t latest)
{
    put_text(AIS_PIECE_CLOCK, frames, latest, "");
}

bool pieces_flush(bool now)
{
    return (!now || fflush(out) == 0) && !ferror(out);
}

static int by_frame(const void *one, const void *other)
{
    uint32_t first = ((const line_link *)one)->frame;
    uint32_t second = ((const line_link *)other)->frame;

    return (first > second) - (first < second);
}

void pieces_close(uint32_t frames, const char *error)
{
    GList *links = g_list_sort(g_hash_table_get_keys(unfinished), by_frame);

    for (GList *each = links; each && !error; each = each->next)
        put_text(AIS_PIECE_LOSS, ((line_link *)each->data)->frame, AIS_NO_TIME,
                 AIS_LINE_UNFINISHED);
    g_list_free(links);
    put_text(error ? AIS_PIECE_ERROR : AIS_PIECE_END, frames, AIS_NO_TIME, error ? error : "");
    (void)fclose(out);
}
