/* A message's links to other frames, the findings that those give it, and the ABK sentence.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "answers.h"

#include "arrows.h"
#include "delivery_tree.h"
#include "event_tree.h"
#include "expert.h"
#include "info.h"
#include "items.h"
#include "protocols.h"
#include "sentence_tree.h"
#include "tracking.h"
#include "vessel_tree.h"
#include "words.h"

static int hf_copy_of = -1;
static int hf_repeat_of = -1;
static int hf_response_in = -1;
static int hf_response_to = -1;
static int hf_response_time = -1;

static void add_answer(packet_info *pinfo, proto_tree *tree, tvbuff_t *tvb, const exchange *asked,
                       moment when)
{
    add_frame_link(tree, hf_response_to, tvb, asked->frame);
    add_duration(tree, hf_response_time, tvb, moment_since(when, asked->asked));
    if (asked->event)
        event_tree_add_identity(pinfo, tree, tvb, asked->event);
}

void answers_add(const message_context *context, proto_tree *tree)
{
    const exchange *asked = context->note->request;

    delivery_tree_add(context->pinfo, tree, context->tvb, context->note->transmission,
                      context->note->role);
    for (const noted_breach *each = context->note->breaches; each; each = each->next)
        report(context->frame, tree, each->code, each->text);
    add_frame_link(tree, hf_copy_of, context->tvb, context->note->copy_of);
    if (context->note->is_repeat)
        add_frame_link(tree, hf_repeat_of, context->tvb, context->note->copy_of);
    for (size_t i = 0; i < context->note->answer_count; i++)
        add_answer(context->pinfo, tree, context->tvb, context->note->answers[i],
                   context->heard->when);
    if (asked && asked->answer_frame) {
        proto_item *item = add_frame_link(tree, hf_response_in, context->tvb, asked->answer_frame);
        if (has_labels(tree))
            proto_item_append_text(item, " (after %g s)",
                                   (double)asked->response_time / AIS_SECOND);
    } else if (asked && PINFO_FD_VISITED(context->pinfo) && !context->note->copy_of &&
               rule_of_answer(asked)) {
        report(context->frame, tree, FINDING_UNANSWERED, rule_of_answer(asked));
    }
}

void dissect_transmitter_answer(const sentence_context *sentence)
{
    const ais_record *record = sentence->record;
    packet_info *pinfo = sentence->frame->pinfo;
    hearing abk = hearing_of(sentence, NULL, NULL);
    const exchange *asked = track_answer(sentence, &abk);
    char line[INFO_SIZE];
    ais_builder text = AIS_BUILDER(line);

    ais_put_format(&text, "Transmitter: message %d", record->envelope.type);
    if (record->envelope.destination) {
        vessel_tree_add_mmsi(pinfo, sentence->tree, sentence->tvb, 0, 0,
                             record->envelope.destination);
        ais_put(&text, " to ");
        put_vessel(&text, pinfo, record->envelope.destination, BY_MMSI_AND_NAME);
    }
    ais_put(&text, ", ");
    ais_put_lower(&text, transmitter_result_name(record->result));
    add_info(sentence->frame, line);
    arrows_add_answer(sentence, asked, line);
    if (asked) {
        delivery_tree_add(pinfo, sentence->tree, sentence->tvb, asked->transmission, ROLE_ANSWER);
        add_answer(pinfo, sentence->tree, sentence->tvb, asked, abk.when);
    }
    if (rule_of_delivery(record))
        report(sentence->frame, sentence->tree, FINDING_NOT_DELIVERED, rule_of_delivery(record));
}

void answers_register(void)
{
    // clang-format off
    static hf_register_info fields[] = {
        {&hf_copy_of, {"Copy of frame", "ais.copy_of", FT_FRAMENUM, BASE_NONE, NULL, 0, "Heard twice, or repeated", HFILL}},
        {&hf_repeat_of, {"Repeat on the air of frame", "ais.repeat_of", FT_FRAMENUM, BASE_NONE, NULL, 0, "Relayed or retransmitted", HFILL}},
        {&hf_response_in, {"Answered in frame", "ais.response_in", FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_RESPONSE), 0, NULL, HFILL}},
        {&hf_response_to, {"Answers frame", "ais.response_to", FT_FRAMENUM, BASE_NONE, FRAMENUM_TYPE(FT_FRAMENUM_REQUEST), 0, NULL, HFILL}},
        {&hf_response_time, {"Response time", "ais.response_time", FT_RELATIVE_TIME, BASE_NONE, NULL, 0, NULL, HFILL}},
    };
    // clang-format on

    proto_register_field_array(proto_ais, fields, G_N_ELEMENTS(fields));
}
