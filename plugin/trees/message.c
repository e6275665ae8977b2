/* The ais protocol: one whole message.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "message.h"

#include <epan/exceptions.h>
#include <epan/show_exception.h>

#include "addresses.h"
#include "answers.h"
#include "arrows.h"
#include "codec.h"
#include "event_tree.h"
#include "expert.h"
#include "fields.h"
#include "info.h"
#include "items.h"
#include "protocols.h"
#include "tap.h"
#include "tracking.h"
#include "vessel_tree.h"
#include "waterways.h"

static dissector_handle_t ais_handle, wm_handle;
static dissector_table_t applications;
static int hf_bits = -1;
static int hf_slots = -1;
static int ett_ais = -1;

// clang-format off
static hf_register_info sizes[] = {
    {&hf_bits, {"Bits on the air", "ais.bits", FT_UINT32, BASE_DEC, NULL, 0, "For an ABM, BBM or MEB, with what the transmitter adds", HFILL}},
    {&hf_slots, {"Slots on the air", "ais.slots", FT_UINT32, BASE_DEC, NULL, 0, "With the worst bit stuffing; absent if five are too few", HFILL}},
};
// clang-format on

/* A frame can hold more messages than Wireshark allows layers, so only the first makes one. */
static void call_protocol(dissector_handle_t handle, dissector_t dissector, bool *layered,
                          message_context *context)
{
    proto_tree *root = context->frame->root;

    if (*layered)
        dissector(context->tvb, context->pinfo, root, context);
    else
        *layered = call_dissector_only(handle, context->tvb, context->pinfo, root, context) > 0;
}

static tvbuff_t *unpack(packet_info *pinfo, tvbuff_t *parent, const ais_bits *bits, size_t offset,
                        size_t length, const char *name)
{
    size_t size = (length + 7) / 8;
    uint8_t *bytes = wmem_alloc(pinfo->pool, size + 1);

    if (offset == 0)
        memcpy(bytes, bits->bytes, size);
    else
        ais_bits_copy(bits, offset, length, bytes);

    tvbuff_t *tvb = tvb_new_child_real_data(parent, bytes, (unsigned)size, (int)size);
    add_new_data_source(pinfo, tvb, name);
    return tvb;
}

static void call_application(const message_context *context)
{
    const ais_message *message = context->message;
    packet_info *pinfo = context->pinfo;
    uint32_t key =
        (uint32_t)(ais_role_raw(message, AIS_ROLE_DAC) * 100 + ais_role_raw(message, AIS_ROLE_FI));
    dissector_handle_t handle = dissector_get_uint_handle(applications, key);
    const char *protocol = pinfo->current_proto;

    if (!handle)
        return;

    /* As in call_protocol, only its first message in the frame makes a layer. */
    bool layered =
        wmem_list_find(pinfo->layers,
                       GINT_TO_POINTER(dissector_handle_get_protocol_index(handle))) != NULL;
    tvbuff_t *tvb = unpack(pinfo, context->tvb, &message->bits, message->application_offset,
                           message->application_bits, "AIS application data");
    /* A fault in a user's dissector must not cost the frame's other messages. */
    // clang-format off
    TRY {
        try_dissector(applications, key, tvb, pinfo, context->frame->root, !layered);
    } CATCH_BOUNDS_AND_DISSECTOR_ERRORS {
        show_exception(tvb, pinfo, context->frame->root, EXCEPT_CODE, GET_MESSAGE);
    } ENDTRY;
    // clang-format on
    pinfo->current_proto = protocol;
}

static void add_size(const message_context *context, proto_tree *tree)
{
    uint32_t bits = (uint32_t)ais_air_bits(context->message);
    uint32_t slots = (uint32_t)slots_of(context->message);

    generated(proto_tree_add_uint(tree, hf_bits, context->tvb, 0, 0, bits));
    if (slots > 0)
        generated(proto_tree_add_uint(tree, hf_slots, context->tvb, 0, 0, slots));
}

static int dissect_ais(tvbuff_t *tvb, packet_info *pinfo, proto_tree *root, void *data)
{
    message_context *context = data;
    const ais_message *message = context->message;
    bool is_wm = message->application == &ais_waterways;
    /* A filter finds the fields wherever they hang. */
    proto_item *top =
        protocol_is_wanted(root, proto_ais)
            ? proto_tree_add_item(root, proto_ais, tvb, 0, (int)tvb_captured_length(tvb), ENC_NA)
            : NULL;
    proto_tree *tree = top ? proto_item_add_subtree(top, ett_ais) : root;
    char line[INFO_SIZE];
    ais_builder text = AIS_BUILDER(line);

    context->note = track_message(context->sentence, context->heard);
    if (pinfo->cinfo) {
        put_info(&text, context);
        add_info(context->frame, line);
    }
    if (has_heading(top, proto_ais)) {
        text = AIS_BUILDER(line);
        put_heading(&text, context);
        proto_item_append_text(top, ": %s", line);
    }

    fields_add(context, tree, 0, is_wm ? message->application_first : message->value_count, NULL);
    if (is_wm)
        fields_add(context, tree, message->application_end, message->value_count, NULL);
    else
        fields_report_whole(context, tree);
    if (any_is_wanted(tree, sizes, G_N_ELEMENTS(sizes)))
        add_size(context, tree);
    addresses_add(context, tree);
    vessel_tree_add_parties(context, tree);
    if (context->note->frame) {
        answers_add(context, tree);
        if (!is_wm)
            event_tree_add(context, tree);
    }

    if (is_wm)
        call_protocol(wm_handle, dissect_waterways, &context->frame->in_wm, context);
    if (message->roles[AIS_ROLE_FI])
        call_application(context);
    tap_message(context);
    arrows_add_message(context);
    return 1;
}

void dissect_message(const sentence_context *sentence)
{
    const ais_record *record = sentence->record;
    packet_info *pinfo = sentence->frame->pinfo;
    ais_message message;
    ais_wm wm;

    if (!ais_decode_record(&message, record, sentence->delivery->payload))
        return;

    hearing heard = hearing_of(sentence, &message, ais_wm_read(&message, &wm) ? &wm : NULL);
    message_context context = {
        .sentence = sentence,
        .frame = sentence->frame,
        .pinfo = pinfo,
        .tvb = unpack(pinfo, sentence->tvb, &message.bits, 0, message.bits.length, "AIS message"),
        .message = &message,
        .wm = heard.wm,
        .heard = &heard};
    call_protocol(ais_handle, dissect_ais, &sentence->frame->in_ais, &context);
}

void message_register(void)
{
    int *subtrees[] = {&ett_ais};

    proto_register_field_array(proto_ais, sizes, G_N_ELEMENTS(sizes));
    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    ais_handle = create_dissector_handle(dissect_ais, proto_ais);
    wm_handle = create_dissector_handle(dissect_waterways, proto_wm);
    applications = find_dissector_table("ais.dac_fi");
    if (!applications)
        applications = register_dissector_table("ais.dac_fi", "AIS application (100 x DAC + FI)",
                                                proto_ais, FT_UINT32, BASE_DEC);
}
