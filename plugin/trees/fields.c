/* Adds a message's values to the tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fields.h"

#include <epan/prefs.h>
#include <epan/to_str.h>

#include "catalogue.h"
#include "codec.h"
#include "expert.h"
#include "items.h"
#include "protocols.h"
#include "vessel_tree.h"

/* An item that is wider than this can say its width only in bytes. */
#define MOST_ITEM_BITS 63

static ws_bool show_bits = true;
static int ett_rest = -1;

static bool fields_wanted(proto_tree *tree)
{
    return proto_field_is_referenced(tree, proto_ais) || proto_field_is_referenced(tree, proto_wm);
}

static bool is_wanted(proto_tree *tree, const catalogue_field *field)
{
    return has_labels(tree) || is_referenced(field);
}

static void hide(proto_item *item)
{
    proto_item_set_hidden(generated(item));
}

/* NULL if nobody wants the field. */
static proto_item *add_typed(const message_context *context, proto_tree *tree,
                             const catalogue_entry *field, const ais_value *value, int start,
                             int length)
{
    tvbuff_t *tvb = context->tvb;
    ais_storage storage = ais_value_storage(value);
    bool coded = storage == AIS_SCALED && !value->available;
    const catalogue_field *registered = coded ? &field->companion : &field->own;
    int hf = registered->hf;

    if (!is_wanted(tree, registered))
        return NULL;
    if (coded || storage == AIS_SIGNED)
        return proto_tree_add_int(tree, hf, tvb, start, length, (int32_t)value->raw);
    if (storage == AIS_SCALED)
        return proto_tree_add_double(tree, hf, tvb, start, length, ais_value_number(value));
    if (storage == AIS_GROUP)
        return proto_tree_add_item(tree, hf, tvb, start, length, ENC_NA);
    if (storage == AIS_TEXT) {
        char text[AIS_MAX_TEXT];
        ais_value_text(context->message, value, text);
        return proto_tree_add_string(tree, hf, tvb, start, length, text);
    }
    if (storage == AIS_DATA) {
        uint8_t bytes[sizeof(ais_bits)];
        size_t count = ais_bits_copy(&context->message->bits, value->offset, value->bits, bytes);
        return proto_tree_add_bytes_with_length(tree, hf, tvb, start, length, bytes, (int)count);
    }
    return proto_tree_add_uint(tree, hf, tvb, start, length, (uint32_t)value->raw);
}

/* The index of the first value after the group's. */
static size_t end_of_record(const ais_message *message, const ais_value *group)
{
    size_t end = (size_t)(group - message->values);

    while (end < message->value_count && message->values[end].record == group->record)
        end++;
    return end;
}

/* "..01 10.. = ", or for text and data "Bits 136 to 219 = ". */
static void put_bits(ais_builder *text, const message_context *context, const ais_value *value)
{
    ais_storage storage = ais_value_storage(value);

    if (storage == AIS_TEXT || storage == AIS_DATA)
        ais_put_format(text, "Bits %u to %d", value->offset, value->offset + value->bits - 1);
    else
        ais_put(text, decode_bits_in_field(
                          context->pinfo->pool, value->offset, value->bits,
                          ais_bits_read(&context->message->bits, value->offset, value->bits),
                          ENC_BIG_ENDIAN));
    ais_put(text, " = ");
}

static void label(const message_context *context, proto_item *item, const ais_value *value)
{
    const ais_message *message = context->message;
    const ais_field *field = value->field;
    char line[ITEM_LABEL_LENGTH - 16];
    ais_builder text = AIS_BUILDER(line);

    if (show_bits && ais_value_is_on_wire(value))
        put_bits(&text, context, value);
    ais_put(&text, field->label);
    if (field->op == AIS_OP_GROUP) {
        ais_put_format(&text, " %u", (unsigned)value->record);
        ais_put_summary(&text, message, (size_t)(value - message->values),
                        end_of_record(message, value), ": ");
    } else {
        ais_put(&text, ": ");
        ais_put_value(&text, message, value);
    }
    if (field->role == AIS_ROLE_FI) {
        const char *title =
            message->application
                ? message->application->title
                : ais_application_title(ais_role_raw(message, AIS_ROLE_DAC), value->raw);
        if (title)
            ais_put_format(&text, " (%s)", title);
    }
    proto_item_set_text(item, "%s%s", line, text.length + 1 == sizeof line ? "..." : "");
}

static int bytes_spanned(int offset, int bits)
{
    return bits > 0 ? (offset % 8 + bits + 7) / 8 : 0;
}

/* A record that is cut short ends with its last field, since the remainder has its own item. */
static int width_of(const ais_message *message, const ais_value *value)
{
    const ais_value *last = value->field->op == AIS_OP_GROUP
                                ? &message->values[end_of_record(message, value) - 1]
                                : value;

    return last->offset + last->bits - value->offset;
}

/* Adds an item with its label, and with the offset and width that the Packet Diagram draws. Of a
 * wide value it takes the whole bytes, and a second item takes the rest. */
static proto_item *add_visible(const message_context *context, proto_tree *tree,
                               const catalogue_entry *field, const ais_value *value)
{
    int bits = width_of(context->message, value);
    bool wide = bits > MOST_ITEM_BITS && value->field->op != AIS_OP_BODY;
    int rest = wide ? bits % (ais_value_storage(value) == AIS_TEXT ? 4 * 6 : 8) : 0;
    int rest_offset = value->offset + bits - rest;
    proto_item *item = add_typed(context, tree, field, value, value->offset / 8,
                                 wide ? (bits - rest) / 8 : bytes_spanned(value->offset, bits));

    if (value->field->op == AIS_OP_GROUP)
        item = vessel_tree_line(context, tree, item, value->record - 1);
    label(context, item, value);
    proto_item_set_bits_offset_len(item, value->offset % 8, bits > MOST_ITEM_BITS ? 0 : bits);
    if (rest > 0) {
        proto_item *second;
        proto_tree_add_subtree_format(
            tree, context->tvb, rest_offset / 8, bytes_spanned(rest_offset, rest), ett_rest,
            &second, "%s, last %d bit%s", value->field->label, rest, rest == 1 ? "" : "s");
        proto_item_set_bits_offset_len(second, rest_offset % 8, rest);
    }
    return item;
}

static proto_item *add_value(const message_context *context, proto_tree *tree,
                             const catalogue_entry *field, const ais_value *value)
{
    int start = value->offset / 8;
    int length = bytes_spanned(value->offset, value->bits);
    proto_item *item = has_labels(tree) ? add_visible(context, tree, field, value)
                                        : add_typed(context, tree, field, value, start, length);
    ais_storage storage = value->field->kind->storage;

    /* An empty text is on the wire all the same. */
    if (item && !ais_value_is_on_wire(value) && storage != AIS_GROUP && storage != AIS_TEXT)
        proto_item_set_generated(item);
    if (item && value->field->role == AIS_ROLE_DIGEST)
        proto_item_set_hidden(item);
    if (storage == AIS_DATA)
        generated(proto_tree_add_uint(tree, field->companion.hf, context->tvb, 0, 0, value->bits));
    else if (ais_value_is_station(value))
        vessel_tree_add_mmsi(context->pinfo, tree, context->tvb, start, length,
                             (uint32_t)value->raw);
    else if (value->field->role == AIS_ROLE_LINKAGE && is_wanted(tree, &any_linkage_id))
        hide(proto_tree_add_uint(tree, any_linkage_id.hf, context->tvb, start, length,
                                 (uint32_t)value->raw));
    return item;
}

static void report_item(const message_context *context, proto_item *item, int index)
{
    for (size_t i = 0; i < context->message->finding_count; i++) {
        const ais_finding *finding = &context->message->findings[i];
        if (finding->item == index && finding_holds(finding, context->note))
            report(context->frame, item, (int)finding->code, finding->text);
    }
}

static bool is_needed(const catalogue_entry *field)
{
    return field->in_any || is_referenced(&field->own) || is_referenced(&field->companion);
}

/* For a filter, most values need nothing at all. Returns the first that may. */
static size_t next_needed(const ais_message *message, size_t first, size_t end)
{
    const ais_value *value = message->values + first;

    while (value < message->values + end && !is_needed(catalogue_find(value->field)))
        value++;
    return (size_t)(value - message->values);
}

void fields_add(const message_context *context, proto_tree *tree, size_t first, size_t end,
                record_hook hook)
{
    const ais_message *message = context->message;
    bool wanted = fields_wanted(tree);
    bool all = has_labels(tree);
    bool skips = !all && !hook && message->finding_count == 0;
    proto_tree *record = tree;

    for (size_t i = first; i < end && (wanted || message->finding_count > 0); i++) {
        if (skips && (i = next_needed(message, i, end)) == end)
            break;

        const ais_value *value = &message->values[i];
        const catalogue_entry *field = catalogue_find(value->field);
        bool is_group = value->field->op == AIS_OP_GROUP;
        proto_tree *parent = value->record > 0 && !is_group ? record : tree;
        bool needed = all || (wanted && is_needed(field));
        proto_item *item = needed ? add_value(context, parent, field, value) : NULL;

        if (is_group)
            record = item ? proto_item_add_subtree(item, field->ett) : tree;
        if (message->finding_count > 0)
            report_item(context, item ? item : parent, (int)i);
        if (hook && wanted && value->record > 0 &&
            (i + 1 == end || value[1].record != value->record))
            hook(context, record, value->record - 1);
    }
}

void fields_report_whole(const message_context *context, proto_tree *tree)
{
    const ais_message *message = context->message;

    report_item(context, tree, -1);

    /* Some senders put another layout under a known DAC and FI; only the length betrays it. */
    if (message->finding_count > 0 && message->application && message->application->rows &&
        message->application_bits > 0 && !message->roles[AIS_ROLE_BODY] &&
        !ais_find(message, ais_unknown_data->name) &&
        (ais_message_has(message, AIS_FINDING_TOO_SHORT) ||
         ais_message_has(message, AIS_FINDING_TOO_LONG))) {
        ais_field body = *ais_unknown_data;
        ais_value data = {.field = &body,
                          .offset = (uint16_t)message->application_offset,
                          .bits = (uint16_t)message->application_bits};
        body.op = AIS_OP_BODY;
        add_value(context, tree, catalogue_find(ais_unknown_data), &data);
    }
}

void fields_register(void)
{
    int *subtrees[] = {&ett_rest};

    proto_register_subtree_array(subtrees, G_N_ELEMENTS(subtrees));
    prefs_register_bool_preference(prefs_find_module("aivdm"), "show_bits", "Show bit patterns",
                                   "Put the bits of each field before its name.", &show_bits);
}
