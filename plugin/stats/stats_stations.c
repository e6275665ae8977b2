/* -z ais,stations: a row for each transmitter.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"
#include "stats_table.h"

enum {
    MMSI,
    NAME,
    MESSAGES,
    INTERVAL,
    SILENCE,
    SILENT_FROM,
    FIRST_HEARD,
    LAST_HEARD,
    SLOTS,
    RECEIVERS,
    SIGNAL,
    HEARD_BY
};

static stat_tap_table_item columns[] = {
    RIGHT("      MMSI", 10),
    LEFT("Name                ", 20),
    RIGHT("Messages", 8),
    RIGHT("Usual interval (s)", 18),
    RIGHT("Longest silence (s)", 19),
    LEFT("Silent from (UTC)", 17),
    LEFT("First heard (UTC)", 17),
    LEFT("Last heard (UTC)", 16),
    RIGHT("Slots a minute", 14),
    RIGHT("Receivers", 9),
    RIGHT("Signal (dBm)", 12),
    LEFT("Heard by                ", 24),
};

#define HEARD_BY_SIZE 200
#define AND_MORE ", ..."

static void free_airtime(void *sender)
{
    airtime_free(sender);
}

static stats_table table;

static void show_receivers(stats_row *row, GTree *receivers)
{
    char cell[HEARD_BY_SIZE];
    ais_builder text = AIS_BUILDER(cell);

    for (GTreeNode *node = g_tree_node_first(receivers); node; node = g_tree_node_next(node)) {
        const char *comma = text.length > 0 ? ", " : "";
        const char *name = g_tree_node_key(node);
        bool fits = text.length + strlen(comma) + strlen(name) + sizeof AND_MORE <= sizeof cell;
        ais_put(&text, comma);
        ais_put(&text, fits ? name : "...");
        if (!fits)
            break;
    }
    stats_table_set_number(&table, row, RECEIVERS, "%d", g_tree_nnodes(receivers));
    stats_table_set(&table, row, HEARD_BY, cell);
}

static void show_minute(stats_row *row, unsigned column, int64_t time)
{
    char cell[CELL_SIZE];
    ais_builder text = AIS_BUILDER(cell);

    put_minute(&text, time, true);
    stats_table_set(&table, row, column, cell);
}

static void show(stats_row *row)
{
    airtime_summary all = airtime_summarise(row->extra);
    const char *name = vessel_first_name(known_vessels(), (uint32_t)row->key);

    stats_table_set_number(&table, row, MMSI, "%" PRIu64, row->key);
    if (name)
        stats_table_set(&table, row, NAME, name);
    stats_table_set_number(&table, row, MESSAGES, "%" PRId64, all.transmissions);
    show_minute(row, SILENT_FROM, all.silent_from);
    show_minute(row, FIRST_HEARD, all.first);
    show_minute(row, LAST_HEARD, all.last);
    if (all.silence >= 0)
        stats_table_set_number(&table, row, SILENCE, "%" PRId64,
                               (all.silence + AIS_SECOND / 2) / AIS_SECOND);
    if (all.interval >= 0) {
        /* Not %f, which follows the locale. */
        int64_t hundredths = (int64_t)(all.slots_a_minute * 100 + 0.5);
        stats_table_set_number(&table, row, INTERVAL, "%" PRId64, all.interval);
        stats_table_set_number(&table, row, SLOTS, "%" PRId64 ".%02d", hundredths / 100,
                               (int)(hundredths % 100));
    } else {
        /* A late message may show that two rounds were one. */
        stats_table_set(&table, row, INTERVAL, "");
        stats_table_set(&table, row, SLOTS, "");
    }
    if (all.dbm != 0)
        stats_table_set_number(&table, row, SIGNAL, "%d", all.dbm);
    if (g_tree_nnodes(all.receivers) > 0)
        show_receivers(row, all.receivers);
}

static void fill(void)
{
    stats_table_each(&table, show);
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo _U_, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;

    if (!info->is_signal && !info->on_air)
        return TAP_PACKET_DONT_REDRAW;

    stats_row *row = stats_table_row(&table, (uint32_t)info->source);
    if (!row->extra)
        row->extra = airtime_new();
    if (info->is_signal)
        airtime_signal(row->extra, info->dbm);
    else
        airtime_hear(row->extra, &info->aired, info->receiver);
    return TAP_PACKET_REDRAW;
}

void stats_stations_register(void)
{
    table = (stats_table){.fill = fill, .free_extra = free_airtime};
    stats_table_register(&table, "AIS Stations", "ais,stations", columns, G_N_ELEMENTS(columns),
                         add);
}
