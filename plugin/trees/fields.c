/* Adds a message's values to the tree.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fields.h"

#include "catalogue.h"
#include "codec.h"
#include "expert.h"
#include "items.h"
#include "protocols.h"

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

void fields_add_any_mmsi(proto_tree *tree, tvbuff_t *tvb, int start, int length, uint32_t mmsi)
{
    if (is_wanted(tree, &any_mmsi))
        hide(proto_tree_add_uint(tree, any_mmsi.hf, tvb, start, length, mmsi));
    if (is_wanted(tree, &any_mmsi_text)) {
        char digits[16];
        ais_builder text = AIS_BUILDER(digits);
        ais_put_padded(&text, mmsi, 9);
        hide(proto_tree_add_string(tree, any_mmsi_text.hf, tvb, start, length, digits));
    }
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

static void label(const message_context *context, proto_item *item, const ais_value *value)
{
    const ais_message *message = context->message;
    const ais_field *field = value->field;
    char line[ITEM_LABEL_LENGTH - 16];
    ais_builder text = AIS_BUILDER(line);

    ais_put(&text, field->label);
    if (field->op == AIS_OP_GROUP) {
        size_t first = (size_t)(value - message->values);
        size_t end = first;
        while (end < message->value_count && message->values[end].record == value->record)
            end++;
        ais_put_format(&text, " %u", (unsigned)value->record);
        ais_put_summary(&text, message, first, end, ": ");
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

static proto_item *add_value(const message_context *context, proto_tree *tree,
                             const catalogue_entry *field, const ais_value *value)
{
    int start = value->offset / 8;
    int length = value->bits > 0 ? (value->offset + value->bits + 7) / 8 - start : 0;
    proto_item *item = add_typed(context, tree, field, value, start, length);
    ais_storage storage = value->field->kind->storage;

    if (item && has_labels(tree))
        label(context, item, value);
    if (item && (value->field->op == AIS_OP_DERIVED || (value->bits == 0 && storage != AIS_TEXT)))
        proto_item_set_generated(item);
    if (item && value->field->role == AIS_ROLE_DIGEST)
        proto_item_set_hidden(item);
    if (storage == AIS_DATA)
        generated(proto_tree_add_uint(tree, field->companion.hf, context->tvb, 0, 0, value->bits));
    else if (ais_value_is_station(value))
        fields_add_any_mmsi(tree, context->tvb, start, length, (uint32_t)value->raw);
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
        ais_value data = {.field = ais_unknown_data,
                          .offset = (uint16_t)message->application_offset,
                          .bits = (uint16_t)message->application_bits};
        add_value(context, tree, catalogue_find(data.field), &data);
    }
}
