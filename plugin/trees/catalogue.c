/* Registers a Wireshark field for each name in the codec's tables.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "catalogue.h"

#include "codec.h"
#include "protocols.h"

catalogue_field any_linkage_id;

static GHashTable *entries_by_row;

/* A table's rows lie side by side, so they never push each other out of this cache. */
const catalogue_entry *catalogue_find(const ais_field *row)
{
    static struct {
        const ais_field *row;
        const catalogue_entry *entry;
    } recent[2048];
    size_t slot = (uintptr_t)row / 64 % G_N_ELEMENTS(recent);

    if (recent[slot].row != row) {
        recent[slot].row = row;
        recent[slot].entry = g_hash_table_lookup(entries_by_row, row);
    }
    return recent[slot].entry;
}

typedef struct {
    int protocol;
    GHashTable *by_name;
    GPtrArray *in_order;
} collection;

static bool collect(const ais_field *row, void *context)
{
    collection *all = context;

    if (protocol_of(row->name) != all->protocol)
        return false;

    catalogue_entry *known = g_hash_table_lookup(all->by_name, row->name);
    if (!known) {
        known = wmem_new(wmem_epan_scope(), catalogue_entry);
        *known = (catalogue_entry){.ett = -1, .row = row};
        g_hash_table_insert(all->by_name, ais_lent(row->name), known);
        g_ptr_array_add(all->in_order, known);
    }
    if (!g_slist_find(known->kinds, row->kind))
        known->kinds = g_slist_append(known->kinds, ais_lent(row->kind));
    known->has_codes |= ais_kind_has_codes(row->kind);
    known->in_any |= row->kind->mmsi || row->role == AIS_ROLE_LINKAGE;
    g_hash_table_insert(entries_by_row, ais_lent(row), known);
    return false;
}

static void register_field(catalogue_field *field, const char *label, const char *name,
                           enum ftenum type, const value_string *names)
{
    int base = type == FT_UINT32 || type == FT_INT32 ? BASE_DEC : BASE_NONE;

    *field = (catalogue_field){-1, {&field->hf, {label, name, type, base, names, 0, NULL, HFILL}}};
    proto_register_field_array(protocol_of(name), &field->info, 1);
}

static void add_name(wmem_array_t *list, int32_t value, const char *text)
{
    value_string name = {(uint32_t)value, text};

    for (unsigned i = 0; i < wmem_array_get_count(list); i++) {
        if (strcmp(((value_string *)wmem_array_index(list, i))->strptr, text) == 0)
            return;
    }
    wmem_array_append_one(list, name);
}

/* A column does not know which message it shows, so it gets every name that the value has. */
static const char *column_name(const GSList *kinds, int32_t value)
{
    char *joined = NULL;

    for (; kinds; kinds = kinds->next) {
        const char *name = ais_kind_name(kinds->data, value);
        if (name && !joined)
            joined = wmem_strdup(wmem_epan_scope(), name);
        else if (name && !strstr(joined, name))
            joined = wmem_strdup_printf(wmem_epan_scope(), "%s / %s", joined, name);
    }
    return joined;
}

/* Wireshark shows a value's first name, and a filter may use any. */
static const value_string *value_names(const catalogue_entry *entry)
{
    for (const GSList *each = entry->kinds; each; each = each->next) {
        if (!((const ais_kind *)each->data)->unlisted)
            return NULL;
    }

    wmem_array_t *list = wmem_array_new(wmem_epan_scope(), sizeof(value_string));
    for (const GSList *each = entry->kinds; each; each = each->next) {
        const ais_kind *kind = each->data;
        for (const ais_name *name = kind->names; name->text; name++) {
            add_name(list, name->value, column_name(entry->kinds, name->value));
            add_name(list, name->value, name->text);
        }
        for (const ais_name *name = kind->former; name && name->text; name++)
            add_name(list, name->value, name->text);
    }
    wmem_array_append(list, &(value_string){0}, 1);
    return wmem_array_get_raw(list);
}

static void register_entry(void *element, void *unused _U_)
{
    static const enum ftenum types[] = {
        [AIS_UNSIGNED] = FT_UINT32, [AIS_SIGNED] = FT_INT32, [AIS_SCALED] = FT_DOUBLE,
        [AIS_TEXT] = FT_STRING,     [AIS_DATA] = FT_BYTES,   [AIS_SPARE] = FT_UINT32,
        [AIS_GROUP] = FT_NONE};
    catalogue_entry *known = element;
    const ais_field *field = known->row;
    wmem_allocator_t *scope = wmem_epan_scope();
    int *subtree = &known->ett;

    register_field(&known->own, field->label, field->name, types[field->kind->storage],
                   value_names(known));
    g_slist_free(g_steal_pointer(&known->kinds));
    if (known->has_codes)
        register_field(&known->companion, wmem_strdup_printf(scope, "%s code", field->label),
                       wmem_strdup_printf(scope, "%s" AIS_CODE_SUFFIX, field->name), FT_INT32,
                       NULL);
    else if (field->kind->storage == AIS_DATA)
        register_field(&known->companion, "Length in bits",
                       wmem_strdup_printf(scope, "%s" AIS_BITS_SUFFIX, field->name), FT_UINT32,
                       NULL);
    else if (field->op == AIS_OP_GROUP)
        proto_register_subtree_array(&subtree, 1);
}

static void shut_down(void)
{
    g_hash_table_destroy(entries_by_row);
}

void catalogue_register(int protocol)
{
    collection all = {protocol, g_hash_table_new(g_str_hash, g_str_equal), g_ptr_array_new()};

    if (!entries_by_row) {
        entries_by_row = g_hash_table_new(g_direct_hash, NULL);
        register_shutdown_routine(shut_down);
    }
    ais_registry_visit(collect, &all);
    g_ptr_array_foreach(all.in_order, register_entry, NULL);
    g_ptr_array_free(all.in_order, TRUE);
    g_hash_table_destroy(all.by_name);
    if (protocol == proto_ais)
        register_field(&any_linkage_id, "Any linkage ID", "ais.linkage_id", FT_UINT32, NULL);
}
