/* The tree of one record.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "sentence_tree.h"

#include <epan/charsets.h>

#include "codec.h"
#include "items.h"
#include "protocols.h"
#include "shore_tree.h"
#include "signal_tree.h"

#define PART_COUNT (AIS_PART_MEB_STATUS + 1)

static const value_string results[] = {
    {0, "Acknowledged"},   {1, "Sent but not acknowledged"}, {2, "Could not be sent"},
    {3, "Broadcast sent"}, {4, "Acknowledged late"},         {0, NULL},
};

/* As Wireshark's proto_checksum_vals, whose address is no constant on Windows. */
static const value_string statuses[] = {
    {PROTO_CHECKSUM_E_BAD, "Bad"},
    {PROTO_CHECKSUM_E_GOOD, "Good"},
    {PROTO_CHECKSUM_E_UNVERIFIED, "Unverified"},
    {PROTO_CHECKSUM_E_NOT_PRESENT, "Not present"},
    {PROTO_CHECKSUM_E_ILLEGAL, "Illegal"},
    {0, NULL},
};

static const value_string behaviours[] = {{0, "Store and repeat"}, {1, "Send once"}, {0, NULL}};
static const value_string no_or_yes[] = {{0, "No"}, {1, "Yes"}, {0, NULL}};

static int hf_parts[PART_COUNT];
static int hf_checksum_status = -1;
static int hf_tag_checksum_status = -1;
static int hf_time = -1;
static int hf_source = -1;
static int ett_record = -1;
static int ett_tags = -1;

// clang-format off
#define TEXT FT_STRING, BASE_NONE, NULL
#define NUMBER FT_UINT32, BASE_DEC, NULL
#define TIME FT_ABSOLUTE_TIME, ABSOLUTE_TIME_UTC, NULL
#define CHECKSUM FT_UINT8, BASE_HEX, NULL
#define STATUS FT_UINT8, BASE_NONE, VALS(statuses)
#define PART(id, label, name, ...) \
    [AIS_PART_##id] = {&hf_parts[AIS_PART_##id], {label, name, __VA_ARGS__, 0, NULL, HFILL}}

static hf_register_info fields[] = {
    PART(TEXT, "Other text", "aivdm.text", TEXT),
    PART(IEC_HEADER, "IEC 61162-450 header", "aivdm.iec_header", TEXT),
    PART(LOGGER_TIME, "Logger time", "aivdm.logger_time", TIME),
    PART(TAG_BLOCK, "Tag block", "aivdm.tag", TEXT),
    PART(TAG_TIME, "Time", "aivdm.tag.time", TIME),
    PART(TAG_SOURCE, "Source", "aivdm.tag.source", TEXT),
    PART(TAG_DESTINATION, "Destination", "aivdm.tag.destination", TEXT),
    PART(TAG_LINE_COUNT, "Line count", "aivdm.tag.line_count", NUMBER),
    PART(TAG_TEXT, "Text", "aivdm.tag.text", TEXT),
    PART(TAG_GROUP_NUMBER, "Line of group", "aivdm.tag.group.number", NUMBER),
    PART(TAG_GROUP_TOTAL, "Lines in group", "aivdm.tag.group.total", NUMBER),
    PART(TAG_GROUP_ID, "Group ID", "aivdm.tag.group.id", NUMBER),
    PART(TAG_UNKNOWN, "Other tag", "aivdm.tag.unknown", TEXT),
    PART(TAG_CHECKSUM, "Checksum", "aivdm.tag.checksum", CHECKSUM),
    PART(TALKER, "Talker", "aivdm.talker", TEXT),
    PART(FORMATTER, "Formatter", "aivdm.formatter", TEXT),
    PART(FIELDS, "Fields", "aivdm.fields", TEXT),
    PART(COUNT, "Fragment count", "aivdm.count", NUMBER),
    PART(NUMBER, "Fragment number", "aivdm.number", NUMBER),
    PART(SEQUENCE, "Sequence ID", "aivdm.seq_id", NUMBER),
    PART(DESTINATION, "Destination MMSI", "aivdm.dst_mmsi", NUMBER),
    PART(CHANNEL, "Channel", "aivdm.channel", TEXT),
    PART(MESSAGE_TYPE, "Message type", "aivdm.message_type", NUMBER),
    PART(PAYLOAD, "Payload", "aivdm.payload", TEXT),
    PART(FILL, "Fill bits", "aivdm.fill_bits", NUMBER),
    PART(RESULT, "Result", "aivdm.result", FT_UINT32, BASE_DEC, VALS(results)),
    PART(PGHP_TIME, "Time of the next message", "aivdm.pghp.time", TIME),
    PART(PGHP_COUNTRY, "Country", "aivdm.pghp.country", TEXT),
    PART(PGHP_REGION, "Region", "aivdm.pghp.region", TEXT),
    PART(PGHP_STATION, "Station", "aivdm.pghp.station", TEXT),
    PART(CHECKSUM, "Checksum", "aivdm.checksum", CHECKSUM),
    PART(TRAILER_SIGNAL, "Signal strength", "aivdm.trailer.signal", NUMBER),
    PART(TRAILER_DBM, "Signal in dBm", "aivdm.trailer.dbm", FT_INT32, BASE_DEC, NULL),
    PART(TRAILER_SLOT, "Slot", "aivdm.trailer.slot", NUMBER),
    PART(TRAILER_TIME_OF_DAY, "Time of day", "aivdm.trailer.time_of_day", TEXT),
    PART(TRAILER_SECOND, "Second of arrival", "aivdm.trailer.second", FT_DOUBLE, BASE_NONE, NULL),
    PART(TRAILER_STATION, "Station", "aivdm.trailer.station", TEXT),
    PART(TRAILER_TIME, "Trailer time", "aivdm.trailer.time", TIME),
    PART(TRAILER_UNKNOWN, "Other trailer item", "aivdm.trailer.unknown", TEXT),
    PART(UNREAD, "Field not read", "aivdm.unread", TEXT),
    PART(MEB_SOURCE, "Source MMSI", "aivdm.meb.src_mmsi", NUMBER),
    PART(MEB_INDEX, "Message index", "aivdm.meb.index", NUMBER),
    PART(MEB_BEHAVIOUR, "Behaviour", "aivdm.meb.behaviour", FT_UINT32, BASE_DEC, VALS(behaviours)),
    PART(MEB_STRUCTURED, "Has a DAC and FI", "aivdm.meb.structured", FT_UINT32, BASE_DEC, VALS(no_or_yes)),
    PART(MEB_STATUS, "Command or report", "aivdm.meb.status", TEXT),
    {&hf_checksum_status, {"Checksum status", "aivdm.checksum.status", STATUS, 0, NULL, HFILL}},
    {&hf_tag_checksum_status, {"Checksum status", "aivdm.tag.checksum.status", STATUS, 0, NULL, HFILL}},
    {&hf_time, {"Received at", "aivdm.time", TIME, 0, NULL, HFILL}},
    {&hf_source, {"Received by", "aivdm.source", TEXT, 0, NULL, HFILL}},
};
// clang-format on

const char *transmitter_result_name(int result)
{
    return val_to_str_const((uint32_t)result, results, "Unknown");
}

void put_record_title(ais_builder *out, const ais_record *record, const ais_shore *shore)
{
    if (record->envelope.kind == AIS_RECORD_TAGS)
        ais_put(out, "Tag block");
    else if (record->envelope.kind != AIS_RECORD_TEXT)
        ais_put_bytes(out, record->address.text, record->address.length);
    else if (record->part_count > 0 && record->parts[0].id == AIS_PART_IEC_HEADER)
        ais_put(out, "IEC 61162-450");
    else
        ais_put(out, "Other text");
    if (record->count > 1 && record->number > 0) {
        ais_put(out, " fragment ");
        ais_put_int(out, record->number);
        ais_put(out, " of ");
        ais_put_int(out, record->count);
    } else if (shore) {
        ais_put_char(out, ' ');
        ais_put_shore_summary(out, shore);
    }
}

static proto_item *add_checksum(proto_tree *tree, tvbuff_t *tvb, int start, const ais_part *part)
{
    int written = ais_checksum_written(part->span);
    int hf_status = part->id == AIS_PART_CHECKSUM ? hf_checksum_status : hf_tag_checksum_status;

    if (written >= 0)
        proto_tree_add_uint(tree, hf_parts[part->id], tvb, start, (int)part->span.length,
                            (uint32_t)written);
    return generated(
        proto_tree_add_uint(tree, hf_status, tvb, 0, 0,
                            written == part->number ? AIS_CHECKSUM_GOOD : AIS_CHECKSUM_BAD));
}

static proto_item *add_part(const sentence_context *sentence, proto_tree *tree,
                            const ais_part *part)
{
    tvbuff_t *tvb = sentence->tvb;
    int hf = hf_parts[part->id];
    int start = (int)(part->span.text - sentence->base);
    int length = (int)part->span.length;

    switch (fields[part->id].hfinfo.type) {
    case FT_UINT8:
        return add_checksum(tree, tvb, start, part);
    case FT_UINT32:
        return proto_tree_add_uint(tree, hf, tvb, start, length, (uint32_t)part->number);
    case FT_INT32:
        return proto_tree_add_int(tree, hf, tvb, start, length, (int32_t)part->number);
    case FT_ABSOLUTE_TIME:
        return add_time(tree, hf, tvb, start, length, part->number);
    case FT_DOUBLE: {
        char *text = wmem_strndup(sentence->frame->pinfo->pool, part->span.text, part->span.length);
        return proto_tree_add_double(tree, hf, tvb, start, length, g_ascii_strtod(text, NULL));
    }
    default:
        return proto_tree_add_item(tree, hf, tvb, start, length, ENC_UTF_8);
    }
}

static void add_parts(const sentence_context *sentence, const ais_shore *shore, proto_item **items)
{
    const ais_record *record = sentence->record;
    const ais_origin *origin = &sentence->delivery->origin;
    proto_tree *tags = NULL;

    for (size_t i = 0; i < record->part_count; i++) {
        const ais_part *part = &record->parts[i];
        bool in_block = part->id > AIS_PART_TAG_BLOCK && part->id <= AIS_PART_TAG_CHECKSUM;
        items[i] = add_part(sentence, in_block ? tags : sentence->tree, part);
        if (part->id == AIS_PART_TAG_BLOCK)
            tags = proto_item_add_subtree(items[i], ett_tags);
        else if (shore && part->id == AIS_PART_FIELDS)
            shore_tree_add(sentence, shore, hf_parts[AIS_PART_UNREAD]);
    }
    if (record->sentence.length > 0 && record->checksum == AIS_CHECKSUM_ABSENT)
        generated(proto_tree_add_uint(sentence->tree, hf_checksum_status, sentence->tvb, 0, 0,
                                      AIS_CHECKSUM_ABSENT));
    if (origin->time != AIS_NO_TIME)
        generated(add_time(sentence->tree, hf_time, sentence->tvb, 0, 0, origin->time));
    if (origin->source.length > 0)
        add_derived_text(sentence->tree, hf_source, sentence->tvb,
                         (const char *)get_utf_8_string(sentence->frame->pinfo->pool,
                                                        (const uint8_t *)origin->source.text,
                                                        (int)origin->source.length));
}

/* A finding needs an item to hang on, and only a whole VDM can get none later. */
static bool needs_item(const ais_record *record, proto_tree *root)
{
    return record->envelope.kind != AIS_RECORD_VDM || record->count != 1 ||
           record->finding_count > 0 || protocol_is_wanted(root, proto_aivdm);
}

void sentence_tree_add(sentence_context *sentence, const ais_shore *shore)
{
    const ais_record *record = sentence->record;
    bool wanted = proto_field_is_referenced(sentence->frame->root, proto_aivdm);

    if (!wanted && !needs_item(record, sentence->frame->root))
        return;

    proto_item *items[AIS_MAX_PARTS];
    proto_item *top = proto_tree_add_item(sentence->frame->root, proto_aivdm, sentence->tvb,
                                          (int)(record->whole.text - sentence->base),
                                          (int)record->whole.length, ENC_NA);
    sentence->tree = proto_item_add_subtree(top, ett_record);
    if (has_heading(top, proto_aivdm)) {
        char title[ITEM_LABEL_LENGTH];
        ais_builder text = AIS_BUILDER(title);
        put_record_title(&text, record, shore);
        if (record->envelope.kind == AIS_RECORD_NMEA && !shore)
            proto_item_set_text(top, "Other NMEA sentence: %s", title);
        else
            proto_item_append_text(top, ": %s", title);
    }
    if (wanted)
        add_parts(sentence, shore, items);
    for (size_t i = 0; i < record->finding_count; i++) {
        const ais_finding *finding = &record->findings[i];
        report(sentence->frame, wanted && finding->item >= 0 ? items[finding->item] : top,
               (int)finding->code, finding->text);
    }
    if (shore)
        report_alarm(sentence, top);
}

void report_snap_length(frame_context *frame, tvbuff_t *tvb)
{
    unsigned missing = tvb_reported_length(tvb) - tvb_captured_length(tvb);

    if (missing == 0 || (frame->findings & 1U << AIS_FINDING_TRUNCATED))
        return;
    report(frame,
           proto_tree_add_protocol_format(frame->root, proto_aivdm, tvb, 0, 0,
                                          "AIS Sentence: not captured"),
           AIS_FINDING_TRUNCATED,
           wmem_strdup_printf(frame->pinfo->pool,
                              "The capture's snap length cut off the last %u bytes", missing));
}

void sentence_tree_register(void)
{
    int *subtrees[] = {&ett_record, &ett_tags};

    for (size_t i = 0; i < PART_COUNT; i++)
        hf_parts[i] = -1;
    proto_register_field_array(proto_aivdm, fields, G_N_ELEMENTS(fields));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    shore_tree_register();
    signal_tree_register();
}
