/* Writes the feeds that Wireshark's dissectors come upon to standard output.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "pieces.h"

#include <epan/ipproto.h>

#include "feeds/carrier.h"
#include "logs/logs.h"
#include "trees/items.h"

static FILE *out;
static dissector_handle_t udp_handle;
static uint32_t udp_frame;     /* the last one whose UDP payload was written */
static uint64_t flow;          /* of the last piece */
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
    put(&piece, bytes);
    udp_frame = pinfo->num;
    if (ais_starts_as_text(bytes))
        return (int)tvb_captured_length(tvb);
    return call_dissector_only(udp_handle, tvb, pinfo, tree, data);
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
        g_hash_table_add(unfinished, (void *)cut->own);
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

    carrier_divert(&here);
    udp_handle = find_dissector("udp");
    dissector_change_uint("ip.proto", IP_PROTO_UDP, create_dissector_handle(take_udp, -1));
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
