/* -z ais,stations: a row for each transmitter.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"
#include "stats_table.h"
#include "tracking.h"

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

/* Shared texts are found by a number: the names by lasting_key, and these by this bit and MMSI. */
#define HEARD_BY_KEY (UINT64_C(1) << 63)

static void free_airtime(void *sender)
{
    airtime_free(sender);
}

static stats_table table = {.free_extra = free_airtime};

static void show_name(stats_row *row, uint32_t mmsi)
{
    stats_table_share(&table, row, NAME, lasting_key(mmsi),
                      vessel_first_name(known_vessels(), mmsi), VESSEL_NAME_SIZE);
}

static stats_row *row_of(uint32_t mmsi)
{
    stats_row *row = stats_table_find(&table, mmsi);

    if (!row) {
        row = stats_table_add(&table, mmsi);
        row->extra = airtime_new();
        stats_table_set_number(&table, row, MMSI, "%u", mmsi);
        show_name(row, mmsi);
    }
    return row;
}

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
    stats_table_share(&table, row, HEARD_BY, HEARD_BY_KEY | row->key, cell, sizeof cell);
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

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;

    if (!info->is_signal && !info->on_air)
        return TAP_PACKET_DONT_REDRAW;

    stats_row *row = row_of((uint32_t)info->source);
    if (info->is_signal)
        airtime_signal(row->extra, info->dbm);
    else
        airtime_hear(row->extra, &info->aired, info->is_heard ? tap_receiver(pinfo, info) : NULL);
    if (info->has_name)
        show_name(row, (uint32_t)info->source);
    show(row);
    return TAP_PACKET_REDRAW;
}

/* A filter may leave out the message that names a station. */
static void on_vessel_named(void *context _U_, uint32_t mmsi)
{
    stats_table_rename(&table, lasting_key(mmsi), vessel_first_name(known_vessels(), mmsi));
}

void stats_stations_register(void)
{
    static const observer watcher = {.vessel_named = on_vessel_named};

    stats_table_register(&table, "AIS Stations", "ais,stations", columns, G_N_ELEMENTS(columns),
                         add);
    tracking_observe(&watcher);
}
