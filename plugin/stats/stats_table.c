/* A table of text for Wireshark's statistics.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stats_table.h"

#include "tracking.h"

static GSList *tables;

/* ---- Filling. Wireshark gives a table no call before it draws it, but it draws its listeners from
 * the newest to the oldest. So a listener that is registered at a table's first packet is that
 * call.
 */

static bool listening;

static void fill_tables(void *unused _U_)
{
    for (GSList *each = tables; each; each = each->next) {
        stats_table *table = each->data;
        /* Wireshark frees the table, and its rows' items, when its dialog closes. */
        bool shown = table->ui.tables && table->ui.tables->len > 0;
        if (shown && table->needs_filling && table->fill) {
            tracker_conclude(known_traffic());
            table->fill();
        }
        table->needs_filling = false;
    }
}

static tap_packet_status ask_to_draw(void *unused _U_, packet_info *pinfo _U_,
                                     epan_dissect_t *edt _U_, const void *data _U_,
                                     tap_flags_t flags _U_)
{
    return TAP_PACKET_REDRAW;
}

static void stop_listening(void)
{
    if (listening)
        remove_tap_listener(&listening);
    listening = false;
}

static tap_packet_status on_packet(void *shown, packet_info *pinfo, epan_dissect_t *edt,
                                   const void *data, tap_flags_t flags)
{
    stats_table *table = (stats_table *)((stat_data_t *)shown)->stat_tap_data;

    /* It fails only on a bad filter, and it has none. */
    listening = listening || !register_tap_listener(AIS_TAP, &listening, NULL, TL_REQUIRES_NOTHING,
                                                    NULL, ask_to_draw, fill_tables, NULL);
    table->needs_filling = true;
    return table->add(shown, pinfo, edt, data, flags);
}

static void forget_messages(stats_table *table)
{
    if (table->noted)
        g_array_set_size(table->noted, 0);
    counted_clear(&table->messages);
}

static void end_capture(void *unused)
{
    fill_tables(unused);
    stop_listening();
    for (GSList *each = tables; each; each = each->next)
        forget_messages(each->data);
}

/* ---- Tables ---- */

static void clear(stats_table *table)
{
    GHashTableIter each;
    void *value;

    for (unsigned i = 0; i < table->table->num_elements; i++)
        g_ptr_array_add(table->retired, table->table->elements[i]);
    table->table->num_elements = 0;
    for (g_hash_table_iter_init(&each, table->rows); g_hash_table_iter_next(&each, NULL, &value);) {
        stats_row *row = value;
        if (row->extra)
            table->free_extra(g_steal_pointer(&row->extra));
        g_ptr_array_add(table->retired, row);
    }
    g_hash_table_remove_all(table->rows);
    forget_messages(table);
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
    stop_listening();
}

void stats_table_register(stats_table *table, const char *title, const char *argument,
                          stat_tap_table_item *columns, size_t column_count, tap_packet_cb add)
{
    static tap_param filter[] = {{PARAM_FILTER, "filter", "Filter", NULL, TRUE}};
    static const finisher at_end = {end_capture, NULL};

    table->ui = (stat_tap_table_ui){.group = REGISTER_PACKET_STAT_GROUP_UNSORTED,
                                    .title = title,
                                    .tap_name = AIS_TAP,
                                    .cli_string = argument,
                                    .stat_tap_init_cb = start,
                                    .packet_func = on_packet,
                                    .stat_tap_reset_table_cb = reset,
                                    .nfields = column_count,
                                    .fields = columns,
                                    .nparams = G_N_ELEMENTS(filter),
                                    .params = filter};
    table->rows = g_hash_table_new(g_int64_hash, g_int64_equal);
    table->add = add;
    if (table->noted_size)
        table->noted = g_array_new(FALSE, FALSE, table->noted_size);
    table->strings = g_string_chunk_new(4096);
    table->retired = g_ptr_array_new_with_free_func(g_free);
    if (!tables)
        tracking_before_end(&at_end);
    tables = g_slist_prepend(tables, table);
    register_stat_tap_table_ui(&table->ui);
}

/* ---- Rows ---- */

static stats_row *add_row(stats_table *table, uint64_t key)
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

stats_row *stats_table_row(stats_table *table, uint64_t key)
{
    stats_row *row = g_hash_table_lookup(table->rows, &key);

    return row ? row : add_row(table, key);
}

void stats_table_each(stats_table *table, void (*visit)(stats_row *row))
{
    GHashTableIter each;
    void *row;

    for (g_hash_table_iter_init(&each, table->rows); g_hash_table_iter_next(&each, NULL, &row);)
        visit(row);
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
