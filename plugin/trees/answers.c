/* Pairs a message with its answer.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "answers.h"

#include <epan/proto_data.h>

#include "codec.h"
#include "event_tree.h"
#include "fields.h"
#include "items.h"
#include "protocols.h"
#include "vessels.h"

/* Sequence numbers come round again, so an answer is looked for only this long. */
#define ANSWER_WINDOW (120 * AIS_SECOND)
#define MAX_ACKNOWLEDGEMENTS 4

struct exchange {
    uint64_t key;
    const message_note *request;
    moment asked;
    int64_t response_time;
    uint32_t answer_frame;
};

static wmem_map_t *exchanges;
static int hf_response_in = -1;
static int hf_response_to = -1;
static int hf_response_time = -1;

static uint64_t key_for(uint64_t sender, int64_t addressee, int64_t type, int64_t sequence)
{
    return ais_hash_number(ais_hash_number(sender, (uint64_t)addressee),
                           (uint64_t)type << 8 | (uint8_t)sequence);
}

/* The two hosts, in either direction: over UDP an ABK often comes back on other ports. */
static uint64_t transmitter_key(const sentence_context *sentence)
{
    const packet_info *pinfo = sentence->frame->pinfo;
    const ais_envelope *envelope = &sentence->record->envelope;
    uint64_t hosts = ais_hash_bytes(0, pinfo->src.data, (size_t)pinfo->src.len) +
                     ais_hash_bytes(0, pinfo->dst.data, (size_t)pinfo->dst.len);

    return key_for(hosts, envelope->destination, envelope->type, envelope->sequence);
}

static void ask(const message_context *context, message_note *note, uint64_t key)
{
    exchange *asked = wmem_new0(wmem_file_scope(), exchange);

    *asked = (exchange){.key = key, .request = note, .asked = context->when};
    wmem_map_insert(exchanges, &asked->key, asked);
    note->request = asked;
}

static exchange *answer(uint64_t key, uint32_t frame, moment when)
{
    exchange *asked = wmem_map_lookup(exchanges, &key);
    int64_t delay = asked ? moment_since(when, asked->asked) : 0;

    if (!asked || ABS(delay) > ANSWER_WINDOW)
        return NULL;
    if (!asked->answer_frame) {
        asked->answer_frame = frame;
        asked->response_time = delay;
    }
    return asked;
}

static bool is_for_transmitter(const message_context *context)
{
    return context->sentence->record->envelope.kind != AIS_RECORD_VDM;
}

bool takes_part_in_exchange(const message_context *context)
{
    return is_for_transmitter(context) || context->message->roles[AIS_ROLE_SEQUENCE] ||
           context->message->roles[AIS_ROLE_ACK_SEQUENCE];
}

void answers_learn(const message_context *context, message_note *note)
{
    const ais_message *message = context->message;
    int64_t type = ais_role_raw(message, AIS_ROLE_TYPE);
    int64_t source = ais_role_raw(message, AIS_ROLE_SOURCE);
    exchange *answered[MAX_ACKNOWLEDGEMENTS];

    if (is_for_transmitter(context)) {
        ask(context, note, transmitter_key(context->sentence));
    } else if (message->roles[AIS_ROLE_SEQUENCE] && message->roles[AIS_ROLE_DESTINATION]) {
        ask(context, note,
            key_for((uint64_t)source, ais_role_raw(message, AIS_ROLE_DESTINATION), type,
                    ais_role_raw(message, AIS_ROLE_SEQUENCE)));
    } else if (message->roles[AIS_ROLE_ACK_SEQUENCE]) {
        /* 7 answers 6, and 13 answers 12. Each sequence number follows its MMSI. */
        for (size_t i = 1; i < message->value_count && note->answer_count < MAX_ACKNOWLEDGEMENTS;
             i++) {
            const ais_value *value = &message->values[i];
            if (value->field->role != AIS_ROLE_ACK_SEQUENCE)
                continue;
            answered[note->answer_count] =
                answer(key_for((uint64_t)value[-1].raw, source, type - 1, value->raw), note->frame,
                       context->when);
            if (answered[note->answer_count])
                note->answer_count++;
        }
        note->answers =
            wmem_memdup(wmem_file_scope(), answered, note->answer_count * sizeof(exchange *));
    }
}

static void add_answer(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb, const exchange *asked,
                       moment when)
{
    add_frame_link(tree, hf_response_to, tvb, asked->request->frame);
    add_duration(tree, hf_response_time, tvb, moment_since(when, asked->asked));
    if (asked->request->event)
        event_tree_add_identity(pinfo, tree, tvb, asked->request->event);
}

void answers_add(const message_context *context, proto_tree *tree)
{
    const exchange *asked = context->note->request;

    for (size_t i = 0; i < context->note->answer_count; i++)
        add_answer(context->pinfo, tree, context->tvb, context->note->answers[i], context->when);
    if (asked && asked->answer_frame) {
        proto_item *item = add_frame_link(tree, hf_response_in, context->tvb, asked->answer_frame);
        if (has_labels(tree))
            proto_item_append_text(item, " (after %g s)",
                                   (double)asked->response_time / AIS_SECOND);
    } else if (asked && PINFO_FD_VISITED(context->pinfo) && !context->note->copy_of) {
        report(context->frame, tree, FINDING_UNANSWERED,
               is_for_transmitter(context)
                   ? "The capture has no ABK for this message"
                   : "The capture has no acknowledgement from this message's addressee");
    }
}

static const exchange *exchange_of_abk(const sentence_context *sentence)
{
    packet_info *pinfo = sentence->frame->pinfo;

    if (PINFO_FD_VISITED(pinfo))
        return p_get_proto_data(wmem_file_scope(), pinfo, proto_ais, sentence->key);
    if (sentence->delivery->bad_checksum)
        return NULL;

    exchange *asked = answer(transmitter_key(sentence), pinfo->num, moment_of(sentence));
    if (asked)
        p_add_proto_data(wmem_file_scope(), pinfo, proto_ais, sentence->key, asked);
    return asked;
}

void dissect_transmitter_answer(const sentence_context *sentence)
{
    const ais_record *record = sentence->record;
    packet_info *pinfo = sentence->frame->pinfo;
    const exchange *asked = exchange_of_abk(sentence);
    char line[128];
    ais_builder text = AIS_BUILDER(line);

    ais_put_format(&text, "Transmitter: message %d", record->envelope.type);
    if (record->envelope.destination) {
        fields_add_any_mmsi(sentence->tree, sentence->tvb, 0, 0, record->envelope.destination);
        ais_put(&text, " to ");
        put_vessel(&text, pinfo, record->envelope.destination);
    }
    ais_put(&text, ", ");
    ais_put_lower(&text, transmitter_result_name(record->result));
    add_info(sentence->frame, line);
    if (asked)
        add_answer(pinfo, sentence->tree, sentence->tvb, asked, moment_of(sentence));
    if (record->result == 1 || record->result == 2)
        report(sentence->frame, sentence->tree, FINDING_NOT_DELIVERED,
               wmem_strdup_printf(pinfo->pool, "Result is %d: %s", record->result,
                                  transmitter_result_name(record->result)));
}

void answers_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_response_in, {"Answered in frame", "ais.response_in", FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_RESPONSE), 0, NULL, HFILL}},
        {&hf_response_to, {"Answers frame", "ais.response_to", FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_REQUEST), 0, NULL, HFILL}},
        {&hf_response_time, {"Response time", "ais.response_time", FT_RELATIVE_TIME, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on

    proto_register_field_array(proto_ais, fields, G_N_ELEMENTS(fields));
    exchanges =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_int64_hash, g_int64_equal);
}
