/* AIS in datagrams: UDP, WebSocket and MQTT messages, and exported PDUs.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "protocols.h"

#include <epan/conversation.h>
#include <epan/proto_data.h>

#include "carrier.h"
#include "stream.h"

/* How a datagram joins its neighbours. One of whole lines has none. */
typedef struct {
    ais_splice splice;
    line_link *from, *own, *broken;
} datagram_note;

typedef struct {
    tvbuff_t *tvb;
    packet_info *pinfo;
    uint64_t flow;
    uint64_t run; /* the part of the flow since its last known loss */
    const datagram_note *note;
} datagram;

static dissector_handle_t handle;
static ais_splicer *splicer;
static GPtrArray *links;   /* by the position that the splicer is given */
static wmem_map_t *claims; /* of flows with no conversation of their own: the first frame */

static bool is_truncated(tvbuff_t *tvb)
{
    return tvb_captured_length(tvb) < tvb_reported_length(tvb);
}

/* Its content is part of it, since a datagram that is only looked at takes no key in its frame. */
static uint32_t note_key(const datagram *each, ais_span bytes)
{
    uint64_t place = ais_hash_number(each->flow, carrier_next_key(each->pinfo));

    return (uint32_t)ais_hash_bytes(place, bytes.text, bytes.length) | STREAM_KEY;
}

static const datagram_note *splice(datagram *each, ais_span bytes)
{
    ais_arrival arrival = {each->flow, links->len, AIS_NO_TIME, bytes};
    datagram_note note = {0};
    ais_span *carried = &note.splice.carried;
    bool spliced = ais_splice_datagram(splicer, &arrival, is_truncated(each->tvb), &note.splice);

    each->run = note.splice.flow;
    if (!spliced)
        return NULL;
    if (carried->length > 0)
        carried->text = wmem_memdup(wmem_file_scope(), carried->text, carried->length);
    if (note.splice.continues) {
        note.from = g_ptr_array_index(links, note.splice.from);
        note.from->continued_in = each->pinfo->num;
    }
    if (note.splice.broken)
        note.broken = g_ptr_array_index(links, note.splice.from);
    if (note.splice.kept) {
        note.own = link_new(each->pinfo, carried->length || note.splice.skip ? NULL : note.from);
        g_ptr_array_add(links, note.own);
    }
    return wmem_memdup(wmem_file_scope(), &note, sizeof note);
}

/* The splicer sees each datagram once. The note serves later passes, and the heuristic after the
 * port's dissector has declined. */
static datagram look_at(tvbuff_t *tvb, packet_info *pinfo, uint64_t flow)
{
    datagram each = {tvb, pinfo, flow, flow, NULL};
    ais_span bytes = captured_bytes(tvb);

    if (links->len > 0)
        each.note = p_get_proto_data(wmem_file_scope(), pinfo, proto_aivdm, note_key(&each, bytes));
    if (each.note) {
        each.run = each.note->splice.flow;
    } else if (!PINFO_FD_VISITED(pinfo)) {
        each.note = splice(&each, bytes);
        if (each.note)
            p_add_proto_data(wmem_file_scope(), pinfo, proto_aivdm, note_key(&each, bytes),
                             ais_lent(each.note));
    }
    return each;
}

static bool holds(const datagram *each, bool claimed, size_t reach)
{
    return ais_datagram_is_feed(captured_bytes(each->tvb), is_truncated(each->tvb),
                                each->note ? &each->note->splice : NULL, claimed, reach);
}

/* A later pass knows that a cropped sentence is never continued, and shows it where it is. The
 * first can only say so in the next datagram. */
static line_cut cut_of(const datagram_note *note, const packet_info *pinfo)
{
    const ais_splice *splice = &note->splice;
    line_cut cut = {note->from, note->own, note->broken, splice->left, NULL};
    bool later = PINFO_FD_VISITED(pinfo);

    if (splice->broken && !(later && splice->cropped.length > 0))
        cut.loss = AIS_LINE_BROKEN;
    if (later && splice->left_is_cropped && !note->own->continued_in)
        cut.left = 0;
    return cut;
}

static int dissect(const datagram *each, proto_tree *tree)
{
    const datagram_note *note = each->note;
    packet_info *pinfo = each->pinfo;
    tvbuff_t *tvb = each->tvb;
    record_source source = {.scanner = {.truncated = is_truncated(tvb)},
                            .flow = each->run,
                            .key = carrier_key(pinfo, tvb_captured_length(tvb)),
                            .is_datagram = true};
    frame_context frame = carrier_begin(pinfo, tree, source.key);
    line_cut cut = {0};
    ais_span carried = {0};
    tvbuff_t *own = tvb;

    if (note) {
        cut = cut_of(note, pinfo);
        carried = note->splice.carried;
        own = tvb_new_subset_length(tvb, (int)note->splice.skip,
                                    (int)(tvb_reported_length(tvb) - note->splice.skip - cut.left));
    }
    source.tvb = joined_tvb(pinfo, carried, own, (ais_span){0});
    carrier_read(&frame, &source);
    carrier_end(&frame, tvb, &cut);
    return (int)tvb_captured_length(tvb);
}

static int dissect_datagram(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data _U_)
{
    /* An ICMP error quotes a datagram that the capture has already. */
    if (pinfo->flags.in_error_pkt)
        return 0;

    datagram each = look_at(tvb, pinfo, flow_of(pinfo));
    return holds(&each, true, AIS_ANYWHERE) ? dissect(&each, tree) : 0;
}

/* Some transponders put a few bytes before each sentence. A longer header is likely to be that of a
 * tunnel or another protocol, whose own heuristic should have the frame. */
static ws_bool find_in_datagram(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data _U_)
{
    if (pinfo->flags.in_error_pkt || !ais_may_be_feed(captured_bytes(tvb), AIS_SHORT_HEADER))
        return false;

    datagram each = look_at(tvb, pinfo, flow_of(pinfo));
    if (!holds(&each, false, AIS_SHORT_HEADER))
        return false;
    if (!PINFO_FD_VISITED(pinfo))
        conversation_set_dissector_from_frame_number(find_or_create_conversation(pinfo), pinfo->num,
                                                     handle);
    return dissect(&each, tree) > 0;
}

/* The conversation belongs to the protocol that carries the message, so it cannot be claimed. */
static bool find_in_message(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, uint64_t flow)
{
    if (pinfo->flags.in_error_pkt || !ais_may_be_feed(captured_bytes(tvb), AIS_ANYWHERE))
        return false;

    uint32_t first = GPOINTER_TO_UINT(wmem_map_lookup(claims, &flow));
    datagram each = look_at(tvb, pinfo, flow);
    if (!holds(&each, first > 0 && first < pinfo->num, AIS_ANYWHERE))
        return false;
    if (first == 0) {
        wmem_map_insert(claims, wmem_memdup(wmem_file_scope(), &flow, sizeof flow),
                        GUINT_TO_POINTER(pinfo->num));
        stream_leave_to_messages(pinfo);
    }
    return dissect(&each, tree) > 0;
}

static ws_bool find_in_websocket(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree,
                                 void *data _U_)
{
    return find_in_message(tvb, pinfo, tree, flow_of(pinfo));
}

/* Each topic is a feed of its own. */
static ws_bool find_in_mqtt(tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree, void *data)
{
    const char *topic = data ? data : "";

    return find_in_message(tvb, pinfo, tree, ais_hash_bytes(flow_of(pinfo), topic, strlen(topic)));
}

static void begin_capture(void)
{
    splicer = g_new0(ais_splicer, 1);
    links = g_ptr_array_new();
}

static void forget_capture(void)
{
    g_clear_pointer(&splicer, g_free);
    g_clear_pointer(&links, g_ptr_array_unref);
}

void datagram_register(void)
{
    claims =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_int64_hash, g_int64_equal);
    register_init_routine(begin_capture);
    register_cleanup_routine(forget_capture);
    handle = register_dissector("aivdm", dissect_datagram, proto_aivdm);
    dissector_add_uint_range_with_preference("udp.port", G_STRINGIFY(AIS_DEFAULT_PORT), handle);
    heur_dissector_add("udp", find_in_datagram, "AIS over UDP", "aivdm_udp", proto_aivdm,
                       HEURISTIC_ENABLE);
    heur_dissector_add("ws", find_in_websocket, "AIS over WebSocket", "aivdm_ws", proto_aivdm,
                       HEURISTIC_ENABLE);
    heur_dissector_add("mqtt.topic", find_in_mqtt, "AIS over MQTT", "aivdm_mqtt", proto_aivdm,
                       HEURISTIC_ENABLE);
}
