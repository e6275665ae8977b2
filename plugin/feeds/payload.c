/* The aivdm protocol: takes a datagram or a piece of a stream through the codec's feed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "payload.h"

#include <epan/proto_data.h>

#include "codec.h"
#include "export_pdus.h"
#include "log_preferences.h"
#include "protocols.h"
#include "reassembly.h"
#include "tracking.h"
#include "trees/answers.h"
#include "trees/items.h"
#include "trees/message.h"
#include "trees/sentence_tree.h"
#include "trees/signal_tree.h"

static ais_feed *feed;
static wmem_map_t *sources;
static record_note abandonment; /* what the feed reported during the current push */

static void on_abandon(void *context _U_, uint32_t id, uint64_t position, ais_abandon_cause cause)
{
    reassembly_drop(id);
    abandonment.abandoned = (uint32_t)position;
    abandonment.crowded |= cause == AIS_ABANDON_CROWDED;
}

static const char *intern(ais_span source)
{
    char text[AIS_MAX_SOURCE + 1];
    ais_builder builder = AIS_BUILDER(text);

    if (source.length == 0)
        return "";
    ais_put_bytes(&builder, source.text, source.length);

    char *kept = wmem_map_lookup(sources, text);
    if (!kept) {
        kept = wmem_strdup(wmem_file_scope(), text);
        wmem_map_insert(sources, kept, kept);
    }
    return kept;
}

static const record_note *push(packet_info *pinfo, const record_source *source,
                               const ais_record *record, uint32_t key, ais_delivery *delivery)
{
    ais_arrival arrival = {source->flow, pinfo->num, frame_time(pinfo), {NULL, 0}};

    if (source->is_datagram && record->count > 1)
        arrival.datagram = captured_bytes(source->tvb);
    if (!feed)
        feed = ais_feed_init(g_malloc(ais_feed_size()), on_abandon, NULL);
    abandonment = (record_note){0};
    ais_feed_push(feed, record, &arrival, delivery);
    if (record->count <= 1 && delivery->origin.time == record->origin.time &&
        delivery->origin.source.length == record->origin.source.length)
        return NULL;

    size_t joined = delivery->status == AIS_DELIVERY_JOINED ? delivery->payload.length : 0;
    record_note *note = wmem_alloc(wmem_file_scope(), sizeof *note + joined);
    *note = abandonment;
    note->time = delivery->origin.time;
    note->source = record->origin.source.length > 0 ? "" : intern(delivery->origin.source);
    note->frame = pinfo->num;
    note->length = (uint16_t)record->payload.length;
    note->status = (uint8_t)delivery->status;
    note->bad_checksum = delivery->bad_checksum;
    if (joined > 0)
        memcpy(note->joined, delivery->payload.text, joined);
    if (delivery->status == AIS_DELIVERY_STORED || delivery->status == AIS_DELIVERY_JOINED)
        reassembly_link(note, delivery->id);

    const ais_record *completed = ais_feed_complete(feed, record);
    if (completed != record) {
        ais_heading heading = ais_heading_of(completed);
        note->heading = wmem_memdup(wmem_file_scope(), &heading, sizeof heading);
    }
    p_add_proto_data(wmem_file_scope(), pinfo, proto_aivdm, key, note);
    return note;
}

/* The feed runs on the first pass only; a later one gets the same delivery from the note. */
static const record_note *deliver(packet_info *pinfo, const record_source *source,
                                  const ais_record *record, uint32_t key, ais_delivery *delivery)
{
    const record_note *note = PINFO_FD_VISITED(pinfo)
                                  ? p_get_proto_data(wmem_file_scope(), pinfo, proto_aivdm, key)
                                  : push(pinfo, source, record, key, delivery);
    bool whole = record->count == 1 && record->usable;

    *delivery = (ais_delivery){.status = whole ? AIS_DELIVERY_WHOLE : AIS_DELIVERY_NONE,
                               .bad_checksum = record->checksum == AIS_CHECKSUM_BAD,
                               .origin = record->origin,
                               .payload = record->payload};
    if (note) {
        delivery->status = (ais_delivery_status)note->status;
        delivery->bad_checksum = note->bad_checksum;
        delivery->origin.time = note->time;
        if (note->source[0])
            delivery->origin.source = ais_span_of(note->source);
    }
    return note;
}

/* What the Info column says if the frame completes no message. */
static void put_aside(ais_builder *aside, const ais_record *record, const ais_shore *shore,
                      ais_delivery_status status)
{
    if (record->envelope.kind == AIS_RECORD_TEXT && record->finding_count == 0)
        return;
    ais_put(aside, aside->length == 0 ? "" : shore ? " | " : ", ");
    put_record_title(aside, record, shore);
    if (status == AIS_DELIVERY_DUPLICATE)
        ais_put(aside, " (duplicate)");
}

static void take_record(frame_context *frame, const record_source *source, ais_record *record,
                        const char *base, ais_builder *aside)
{
    uint32_t key = (source->key + (uint32_t)(record->whole.text - base)) & ~STREAM_KEY;
    ais_delivery delivery;
    const record_note *note = deliver(frame->pinfo, source, record, key, &delivery);
    sentence_context sentence = {frame,     source->tvb,  base, record,
                                 &delivery, source->flow, key,  NULL};
    ais_shore fields;
    const ais_shore *shore =
        record->envelope.kind == AIS_RECORD_NMEA && ais_shore_read(record, &fields) ? &fields
                                                                                    : NULL;

    sentence_tree_add(&sentence, shore);
    if (shore)
        track_assignment(&sentence);
    if (note)
        reassembly_add(&sentence, note);
    if (note && note->heading)
        ais_heading_give(note->heading, record);
    if (record->envelope.kind == AIS_RECORD_VDM)
        signal_tree_add_to_message(&sentence);
    else if (shore)
        signal_tree_add_to_vsi(&sentence, shore);
    if (delivery.status == AIS_DELIVERY_WHOLE || delivery.status == AIS_DELIVERY_JOINED)
        dissect_message(&sentence);
    else if (record->envelope.kind == AIS_RECORD_ABK && record->usable)
        dissect_transmitter_answer(&sentence);
    if (!frame->has_message && frame->pinfo->cinfo)
        put_aside(aside, record, shore, delivery.status);
}

size_t dissect_records(frame_context *frame, record_source *source)
{
    ais_span rest = captured_bytes(source->tvb);
    const char *base = rest.text;
    char text[256];
    ais_builder aside = AIS_BUILDER(text);
    ais_record record;

    source->scanner.trust_tags = log_preferences_trust_tags();
    while (ais_scan(&source->scanner, &rest, &record)) {
        if (source->mid_line)
            ais_excuse_remnant(&record, base);
        take_record(frame, source, &record, base, &aside);
    }
    if (!frame->has_message)
        col_append_str(frame->pinfo->cinfo, COL_INFO, aside.length > 0 ? text : "Part of a line");
    export_pdus_add(frame->pinfo, source->tvb, (size_t)(rest.text - base));
    return rest.length;
}

frame_context frame_begin(packet_info *pinfo, proto_tree *tree)
{
    col_set_str(pinfo->cinfo, COL_PROTOCOL, "AIS");
    col_clear(pinfo->cinfo, COL_INFO);
    return (frame_context){.pinfo = pinfo, .root = tree};
}

static void forget_capture(void)
{
    g_free(feed);
    feed = NULL;
}

void payload_register(void)
{
    sources = wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_str_hash, g_str_equal);
    register_cleanup_routine(forget_capture);
}
