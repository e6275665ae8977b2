/* A table of text for Wireshark's statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stats_table.h"

#define MAX_COLUMNS 16

typedef struct {
    unsigned row, column;
} cell;

static GSList *tables;

static void clear(stats_table *table)
{
    for (unsigned i = 0; i < table->table->num_elements; i++)
        g_ptr_array_add(table->retired, table->table->elements[i]);
    table->table->num_elements = 0;
    g_hash_table_remove_all(table->rows);
    g_hash_table_remove_all(table->extras);
    g_hash_table_remove_all(table->waiting);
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
    table->rows = g_hash_table_new(NULL, NULL);
    table->extras = g_hash_table_new_full(NULL, NULL, NULL, table->free_extra);
    table->waiting =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)g_array_unref);
    table->strings = g_string_chunk_new(4096);
    table->retired = g_ptr_array_new_with_free_func(g_free);
    tables = g_slist_prepend(tables, table);
    register_stat_tap_table_ui(&table->ui);
}

void stats_table_set(stats_table *table, unsigned row, unsigned column, const char *text)
{
    stat_tap_table_item_type *item = stat_tap_get_field_data(table->table, row, column);

    if (strcmp(item->value.string_value, text) != 0)
        item->value.string_value = g_string_chunk_insert_const(table->strings, text);
}

/* Cells are text so that they can be empty; leading spaces make numbers sort by value. */
void stats_table_set_number(stats_table *table, unsigned row, unsigned column, const char *format,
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

unsigned stats_table_row(stats_table *table, uint32_t key, uint32_t frame, const event *member_of)
{
    unsigned known = GPOINTER_TO_UINT(g_hash_table_lookup(table->rows, GUINT_TO_POINTER(key)));
    unsigned row = table->table->num_elements;
    stat_tap_table_item_type items[MAX_COLUMNS];

    if (known)
        return known - 1;
    for (size_t i = 0; i < table->ui.nfields; i++)
        items[i] = (stat_tap_table_item_type){.type = TABLE_ITEM_STRING, .value.string_value = ""};
    stat_tap_init_table_row(table->table, row, (unsigned)table->ui.nfields, items);
    g_hash_table_insert(table->rows, GUINT_TO_POINTER(key), GUINT_TO_POINTER(row + 1));

    stats_table_set_number(table, row, COLUMN_FRAME, "%u", frame);
    stats_table_set(table, row, COLUMN_EVENT, member_of->id);
    if (member_of->name)
        stats_table_set(table, row, COLUMN_FEATURE, member_of->name);
    else
        stats_table_await(table, row, COLUMN_FEATURE, feature_key(member_of));
    return row;
}

void stats_table_await(stats_table *table, unsigned row, unsigned column, uint64_t key)
{
    GArray *cells = g_hash_table_lookup(table->waiting, &key);
    cell waiting = {row, column};

    if (!cells) {
        cells = g_array_new(FALSE, FALSE, sizeof waiting);
        g_hash_table_insert(table->waiting, g_memdup2(&key, sizeof key), cells);
    }
    g_array_append_val(cells, waiting);
}

void stats_table_supply(stats_table *table, uint64_t key, const char *text)
{
    const GArray *cells = text ? g_hash_table_lookup(table->waiting, &key) : NULL;

    if (!cells)
        return;
    for (unsigned i = 0; i < cells->len; i++) {
        cell waiting = g_array_index(cells, cell, i);
        stats_table_set(table, waiting.row, waiting.column, text);
    }
    g_hash_table_remove(table->waiting, &key);
}
