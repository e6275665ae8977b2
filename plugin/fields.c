/* Wireshark fields for the codec's tables: registered from them, and added from values.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "fields.h"

#include "bits.h"
#include "items.h"
#include "protocols.h"
#include "registry.h"
#include "summary.h"
#include "value.h"

/* One for each filter name. */
typedef struct {
    const ais_field *field; /* the first row with the name */
    bool same_names;        /* all its rows name their values alike */
    bool has_codes;
    int hf;
    int hf_companion; /* NAME_code, or NAME_bits */
    int ett;
} entry;

static GHashTable *entries_by_row;
static int hf_mmsi = -1;
static int hf_mmsi_text = -1;
static int hf_linkage_id = -1;

bool fields_wanted(proto_tree *tree)
{
    return proto_field_is_referenced(tree, proto_ais) || proto_field_is_referenced(tree, proto_wm);
}

static void hide(proto_item *item)
{
    proto_item_set_hidden(generated(item));
}

void fields_add_any_mmsi(proto_tree *tree, tvbuff_t *tvb, int start, int length, uint32_t mmsi)
{
    if (proto_field_is_referenced(tree, hf_mmsi))
        hide(proto_tree_add_uint(tree, hf_mmsi, tvb, start, length, mmsi));
    if (proto_field_is_referenced(tree, hf_mmsi_text)) {
        char digits[16];
        ais_builder text = AIS_BUILDER(digits);
        ais_put_padded(&text, mmsi, 9);
        hide(proto_tree_add_string(tree, hf_mmsi_text, tvb, start, length, digits));
    }
}

/* NULL if nobody wants the field. */
static proto_item *add_typed(const message_context *context, proto_tree *tree, const entry *field,
                             const ais_value *value, int start, int length)
{
    tvbuff_t *tvb = context->tvb;
    ais_storage storage = ais_value_storage(value);
    bool coded = storage == AIS_SCALED && !value->available;
    int hf = coded ? field->hf_companion : field->hf;

    if (!proto_field_is_referenced(tree, hf))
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

static proto_item *add_value(const message_context *context, proto_tree *tree, const entry *field,
                             const ais_value *value)
{
    int start = value->offset / 8;
    int length = value->bits > 0 ? (value->offset + value->bits + 7) / 8 - start : 0;
    proto_item *item = add_typed(context, tree, field, value, start, length);
    ais_storage storage = value->field->kind->storage;

    if (item && has_labels(tree))
        label(context, item, value);
    if (item && (value->field->op == AIS_OP_DERIVED || (value->bits == 0 && storage != AIS_TEXT)))
        proto_item_set_generated(item);
    if (storage == AIS_DATA)
        generated(proto_tree_add_uint(tree, field->hf_companion, context->tvb, 0, 0, value->bits));
    else if (ais_value_is_station(value))
        fields_add_any_mmsi(tree, context->tvb, start, length, (uint32_t)value->raw);
    else if (value->field->role == AIS_ROLE_LINKAGE &&
             proto_field_is_referenced(tree, hf_linkage_id))
        hide(proto_tree_add_uint(tree, hf_linkage_id, context->tvb, start, length,
                                 (uint32_t)value->raw));
    return item;
}

static void report_item(const message_context *context, proto_item *item, int index)
{
    for (size_t i = 0; i < context->message->finding_count; i++) {
        const ais_finding *finding = &context->message->findings[i];
        if (finding->item == index)
            report(context->frame, item, (int)finding->code, finding->text);
    }
}

void fields_add(const message_context *context, proto_tree *tree, size_t first, size_t end,
                record_hook hook)
{
    const ais_message *message = context->message;
    bool wanted = fields_wanted(tree);
    proto_tree *record = tree;

    for (size_t i = first; i < end && (wanted || message->finding_count > 0); i++) {
        const ais_value *value = &message->values[i];
        const entry *field = g_hash_table_lookup(entries_by_row, value->field);
        bool is_group = value->field->op == AIS_OP_GROUP;
        proto_tree *parent = value->record > 0 && !is_group ? record : tree;
        proto_item *item = wanted ? add_value(context, parent, field, value) : NULL;

        if (is_group)
            record = item ? proto_item_add_subtree(item, field->ett) : tree;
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
        message->application_bits > 0 && !ais_find(message, ais_unknown_data->name) &&
        (ais_message_has(message, AIS_FINDING_TOO_SHORT) ||
         ais_message_has(message, AIS_FINDING_TOO_LONG))) {
        ais_value data = {.field = ais_unknown_data,
                          .offset = (uint16_t)message->application_offset,
                          .bits = (uint16_t)message->application_bits};
        add_value(context, tree, g_hash_table_lookup(entries_by_row, data.field), &data);
    }
}

typedef struct {
    GHashTable *by_name;
    GPtrArray *in_order;
} collection;

static bool collect(const ais_field *field, void *context)
{
    collection *all = context;
    entry *known = g_hash_table_lookup(all->by_name, field->name);

    if (!known) {
        known = wmem_new(wmem_epan_scope(), entry);
        *known = (entry){field, true, false, -1, -1, -1};
        g_hash_table_insert(all->by_name, (void *)field->name, known);
        g_ptr_array_add(all->in_order, known);
    }
    known->same_names &= known->field->kind->names == field->kind->names;
    known->has_codes |= ais_kind_has_codes(field->kind);
    g_hash_table_insert(entries_by_row, (void *)field, known);
    return false;
}

static void register_field(int *hf, const char *label_text, const char *name, enum ftenum type,
                           const value_string *names)
{
    hf_register_info *info = wmem_new(wmem_epan_scope(), hf_register_info);
    int base = type == FT_UINT32 || type == FT_INT32 ? BASE_DEC : BASE_NONE;

    *info = (hf_register_info){hf, {label_text, name, type, base, names, 0, NULL, HFILL}};
    proto_register_field_array(g_str_has_prefix(name, "ais.wm.") ? proto_wm : proto_ais, info, 1);
}

static const value_string *value_names(const entry *field)
{
    const ais_kind *kind = field->field->kind;
    size_t count = 0;

    if (!kind->unlisted || !field->same_names)
        return NULL;
    while (kind->names[count].text)
        count++;

    value_string *names = wmem_alloc0_array(wmem_epan_scope(), value_string, count + 1);
    for (size_t i = 0; i < count; i++)
        names[i] = (value_string){(uint32_t)kind->names[i].value, kind->names[i].text};
    return names;
}

static void register_entry(void *element, void *unused _U_)
{
    static const enum ftenum types[] = {
        [AIS_UNSIGNED] = FT_UINT32, [AIS_SIGNED] = FT_INT32, [AIS_SCALED] = FT_DOUBLE,
        [AIS_TEXT] = FT_STRING,     [AIS_DATA] = FT_BYTES,   [AIS_SPARE] = FT_UINT32,
        [AIS_GROUP] = FT_NONE};
    entry *known = element;
    const ais_field *field = known->field;
    wmem_allocator_t *scope = wmem_epan_scope();
    int *subtree = &known->ett;

    register_field(&known->hf, field->label, field->name, types[field->kind->storage],
                   value_names(known));
    if (known->has_codes)
        register_field(&known->hf_companion, wmem_strdup_printf(scope, "%s code", field->label),
                       wmem_strdup_printf(scope, "%s" AIS_CODE_SUFFIX, field->name), FT_INT32,
                       NULL);
    else if (field->kind->storage == AIS_DATA)
        register_field(&known->hf_companion, "Length in bits",
                       wmem_strdup_printf(scope, "%s" AIS_BITS_SUFFIX, field->name), FT_UINT32,
                       NULL);
    else if (field->op == AIS_OP_GROUP)
        proto_register_subtree_array(&subtree, 1);
}

static void shut_down(void)
{
    g_hash_table_destroy(entries_by_row);
}

void fields_register(void)
{
    collection all = {g_hash_table_new(g_str_hash, g_str_equal), g_ptr_array_new()};

    entries_by_row = g_hash_table_new(g_direct_hash, NULL);
    ais_registry_visit(collect, &all);
    g_ptr_array_foreach(all.in_order, register_entry, NULL);
    g_ptr_array_free(all.in_order, TRUE);
    g_hash_table_destroy(all.by_name);

    register_field(&hf_mmsi, "Any MMSI", "ais.mmsi", FT_UINT32, NULL);
    register_field(&hf_mmsi_text, "Any MMSI, as nine digits", "ais.mmsi_text", FT_STRING, NULL);
    register_field(&hf_linkage_id, "Any linkage ID", "ais.linkage_id", FT_UINT32, NULL);
    register_shutdown_routine(shut_down);
}
