/* A table of text for Wireshark's statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stats_table.h"

#include "tracking.h"

typedef struct {
    uint64_t key;
    size_t size;
    char text[];
} shared_name;

static GSList *tables;

static void retire_row(stats_table *table, stats_row *row)
{
    if (row->extra)
        table->free_extra(g_steal_pointer(&row->extra));
    g_ptr_array_add(table->retired, row);
}

static void clear(stats_table *table)
{
    GHashTableIter each;
    void *value;

    for (unsigned i = 0; i < table->table->num_elements; i++)
        g_ptr_array_add(table->retired, table->table->elements[i]);
    table->table->num_elements = 0;
    for (g_hash_table_iter_init(&each, table->rows); g_hash_table_iter_next(&each, NULL, &value);)
        retire_row(table, value);
    for (g_hash_table_iter_init(&each, table->names); g_hash_table_iter_next(&each, NULL, &value);)
        g_ptr_array_add(table->retired, value);
    g_hash_table_remove_all(table->rows);
    g_hash_table_remove_all(table->names);
}

static void reset(stat_tap_table *shown)
{
    for (GSList *each = tables; each; each = each->next) {
        if (((stats_table *)each->data)->table == shown)
            clear(each->data);
    }
}

static void start(stat_tap_table_ui *ui)
{
    stats_table *table = (stats_table *)ui;

    if (!stat_tap_find_table(ui, ui->title)) {
        g_ptr_array_set_size(table->retired, 0);
        g_string_chunk_clear(table->strings);
        table->table = stat_tap_init_table(ui->title, (int)ui->nfields, 0, NULL);
        stat_tap_add_table(ui, table->table);
    }
    clear(table);
}

void stats_table_register(stats_table *table, const char *title, const char *argument,
                          stat_tap_table_item *columns, size_t column_count, tap_packet_cb add)
{
    static tap_param filter[] = {{PARAM_FILTER, "filter", "Filter", NULL, TRUE}};

    table->ui = (stat_tap_table_ui){.group = REGISTER_PACKET_STAT_GROUP_UNSORTED,
                                    .title = title,
                                    .tap_name = AIS_TAP,
                                    .cli_string = argument,
                                    .stat_tap_init_cb = start,
                                    .packet_func = add,
                                    .stat_tap_reset_table_cb = reset,
                                    .nfields = column_count,
                                    .fields = columns,
                                    .nparams = G_N_ELEMENTS(filter),
                                    .params = filter};
    table->rows = g_hash_table_new(g_int64_hash, g_int64_equal);
    table->names = g_hash_table_new(g_int64_hash, g_int64_equal);
    table->strings = g_string_chunk_new(4096);
    table->retired = g_ptr_array_new_with_free_func(g_free);
    tables = g_slist_prepend(tables, table);
    register_stat_tap_table_ui(&table->ui);
}

stats_row *stats_table_find(const stats_table *table, uint64_t key)
{
    /* Wireshark frees the table, and its rows' items, when its dialog closes. */
    bool shown = table->ui.tables && table->ui.tables->len > 0;

    return shown ? g_hash_table_lookup(table->rows, &key) : NULL;
}

stats_row *stats_table_add(stats_table *table, uint64_t key)
{
    stats_row *row = g_malloc0(sizeof *row + table->ui.nfields * CELL_SIZE);
    unsigned index = table->table->num_elements;
    stat_tap_table_item_type items[MAX_COLUMNS];

    for (size_t i = 0; i < table->ui.nfields; i++)
        items[i] = (stat_tap_table_item_type){.type = TABLE_ITEM_STRING,
                                              .value.string_value = row->cells[i]};
    stat_tap_init_table_row(table->table, index, (unsigned)table->ui.nfields, items);
    row->key = key;
    row->items = table->table->elements[index];
    g_hash_table_insert(table->rows, &row->key, row);
    return row;
}

void stats_table_remove(stats_table *table, stats_row *row)
{
    stat_tap_table_item_type **all = table->table->elements;
    unsigned index = --table->table->num_elements;

    while (all[index] != row->items)
        index--;
    memmove(all + index, all + index + 1, (table->table->num_elements - index) * sizeof(void *));
    g_ptr_array_add(table->retired, row->items);
    g_hash_table_remove(table->rows, &row->key);
    retire_row(table, row);
}

void stats_table_rekey(stats_table *table, stats_row *row, uint64_t key)
{
    g_hash_table_remove(table->rows, &row->key);
    row->key = key;
    g_hash_table_insert(table->rows, &row->key, row);
}

void stats_table_set(stats_table *table, stats_row *row, unsigned column, const char *text)
{
    bool fits = g_strlcpy(row->cells[column], text, CELL_SIZE) < CELL_SIZE;

    row->items[column].value.string_value =
        fits ? row->cells[column] : g_string_chunk_insert_const(table->strings, text);
}

/* Cells are text so that they can be empty; leading spaces make numbers sort by value. */
void stats_table_set_number(stats_table *table, stats_row *row, unsigned column, const char *format,
                            ...)
{
    char number[32];
    char padded[48];
    va_list arguments;

    va_start(arguments, format);
    g_vsnprintf(number, sizeof number, format, arguments);
    va_end(arguments);
    g_snprintf(padded, sizeof padded, "%*s", (int)strlen(table->ui.fields[column].column_name),
               number);
    stats_table_set(table, row, column, padded);
}

void stats_table_share(stats_table *table, stats_row *row, unsigned column, uint64_t key,
                       const char *text, size_t size)
{
    shared_name *name = g_hash_table_lookup(table->names, &key);

    if (!name) {
        name = g_malloc(sizeof *name + size);
        *name = (shared_name){key, size};
        g_hash_table_insert(table->names, &name->key, name);
    }
    g_strlcpy(name->text, text ? text : "", name->size);
    row->items[column].value.string_value = name->text;
}

void stats_table_rename(stats_table *table, uint64_t key, const char *text)
{
    shared_name *name = g_hash_table_lookup(table->names, &key);

    if (name)
        g_strlcpy(name->text, text, name->size);
}

static uint64_t feature_key(const feature *at)
{
    return 1ULL << 63 | lasting_key(at->serial);
}

void stats_table_set_feature(stats_table *table, stats_row *row, const feature *at)
{
    stats_table_share(table, row, COLUMN_FEATURE, feature_key(at), at->name, AIS_MAX_TEXT);
}

void stats_table_rename_feature(void *table, const feature *named)
{
    stats_table_rename(table, feature_key(named), named->name);
}
