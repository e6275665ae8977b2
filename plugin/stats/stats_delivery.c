/* -z ais,delivery: a row for each station and receiver.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"
#include "stats_table.h"

enum {
    STATION,
    RECEIVER,
    SUBMITTED,
    REFUSED,
    SENT,
    HEARD,
    GAP,
    GAP_FROM,
    COLUMNS
};

static stat_tap_table_item columns[COLUMNS] = {
    LEFT("Station             ", 20),
    LEFT("Receiver        ", 16),
    RIGHT("Submitted", 9),
    RIGHT("Refused", 7),
    RIGHT("  Sent", 6),
    RIGHT(" Heard", 6),
    RIGHT("Longest gap (s)", 15),
    LEFT("Gap from (UTC)  ", 16),
};

static stats_table table;

static void clear_row(stats_row *row)
{
    for (unsigned column = 0; column < COLUMNS; column++)
        stats_table_set(&table, row, column, "");
}

static void show_station(stats_row *row, const delivery_total *total)
{
    char cell[RECEIVER_NAME_SIZE + 16];
    ais_builder text = AIS_BUILDER(cell);

    if (total->mmsi >= 0)
        ais_put_int(&text, total->mmsi);
    else if (total->by && total->by->name[0])
        ais_put_format(&text, "from %s", total->by->name);
    else
        ais_put(&text, "unknown");
    stats_table_set(&table, row, STATION, cell);
}

static void show(stats_row *row, const delivery_total *total)
{
    char from[CELL_SIZE];
    ais_builder text = AIS_BUILDER(from);

    clear_row(row);
    show_station(row, total);
    stats_table_set_number(&table, row, SUBMITTED, "%u", total->submitted);
    stats_table_set_number(&table, row, REFUSED, "%u", total->refused);
    stats_table_set_number(&table, row, SENT, "%u", total->sent);
    if (!total->at)
        return;
    stats_table_set(&table, row, RECEIVER, total->at->name[0] ? total->at->name : "unnamed");
    stats_table_set_number(&table, row, HEARD, "%u", total->heard);
    if (period_length(total->gap) == 0)
        return;
    stats_table_set_number(&table, row, GAP, "%" PRId64,
                           (period_length(total->gap) + AIS_SECOND / 2) / AIS_SECOND);
    put_minute(&text, total->gap.start, true);
    stats_table_set(&table, row, GAP_FROM, from);
}

static void fill(void)
{
    static uint64_t end; /* the key after the last row of the last filling */
    g_autoptr(GArray) totals =
        delivery_totals((const transmission **)(void *)table.noted->data, table.noted->len);
    uint64_t key = lasting_key(0);

    for (unsigned i = 0; i < totals->len; i++)
        show(stats_table_row(&table, key++), &g_array_index(totals, delivery_total, i));
    /* In a live capture, an unknown station may turn out to be one that has a row. */
    for (uint64_t stale = key; stale < end; stale++) {
        if (g_hash_table_contains(table.rows, &stale))
            clear_row(stats_table_row(&table, stale));
    }
    end = key;
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo _U_, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const message_note *note = ((const tap_info *)data)->note;

    if (!note || !note->transmission)
        return TAP_PACKET_DONT_REDRAW;
    g_array_append_vals(table.noted, (const void *)&note->transmission, 1);
    return TAP_PACKET_REDRAW;
}

void stats_delivery_register(void)
{
    table = (stats_table){.fill = fill, .noted_size = sizeof(const transmission *)};
    stats_table_register(&table, "AIS Delivery", "ais,delivery", columns, COLUMNS, add);
}
