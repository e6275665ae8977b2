/* -z ais,lockages: a row for each vessel's passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "codec.h"
#include "statistics.h"
#include "stats_table.h"
#include "tracking.h"

enum {
    VESSEL = COLUMN_OWN,
    NAME,
    CHECK_IN,
    ENTRY,
    WAIT,
    CHAMBER,
    DIRECTION,
    LOCKAGE_TYPE
};

static stat_tap_table_item columns[] = {
    EVENT_COLUMNS,
    LEFT("Vessel      ", 12),
    LEFT("Name                ", 20),
    LEFT("Check-in (UTC)  ", 16),
    LEFT("Entry (UTC)     ", 16),
    RIGHT("Wait (min)", 10),
    RIGHT("Chamber", 7),
    LEFT("Direction", 9),
    LEFT("Lockage type  ", 14),
};

static stats_table table;

static void set_time(unsigned row, unsigned column, int64_t time)
{
    char minute[sizeof "2024-06-15 12:05"];
    ais_builder text = AIS_BUILDER(minute);

    if (time == AIS_NO_TIME)
        return;
    ais_put_time(&text, time);
    g_strdelimit(minute, "T", ' ');
    stats_table_set(&table, row, column, minute);
}

static void name_vessel(unsigned row, const packet_info *pinfo, const ais_wm_vessel *vessel)
{
    char mmsi[16];
    ais_builder text = AIS_BUILDER(mmsi);
    const char *name = vessel_name(known_vessels(), vessel->mmsi, pinfo->num);

    ais_put_int(&text, vessel->mmsi);
    stats_table_set(&table, row, VESSEL,
                    vessel->kind == AIS_WM_VESSEL ? mmsi : ais_wm_kind_name(vessel->kind));
    if (vessel->kind == AIS_WM_VESSEL && name)
        stats_table_set(&table, row, NAME, name);
    else if (vessel->kind == AIS_WM_VESSEL)
        stats_table_await(&table, row, NAME, vessel->mmsi);
}

static void add_record(const packet_info *pinfo, const tap_info *info, int index)
{
    const ais_wm_vessel *vessel = &info->wm->vessels[index];
    record_times times = times_of(info->wm, info->note->queue, index, info->time);
    const char *lockage =
        vessel->lockage_type > 0 ? ais_wm_lockage_name(vessel->lockage_type) : NULL;
    unsigned rows = table.table->num_elements;
    unsigned row = stats_table_row(&table, info->note->queue->entries[index].passage, pinfo->num,
                                   info->note->event);

    if (row == rows)
        name_vessel(row, pinfo, vessel);
    set_time(row, CHECK_IN, times.checked_in);
    set_time(row, ENTRY, times.entered);
    if (vessel->status == AIS_WM_IN_LOCK && times.wait >= 0)
        stats_table_set_number(&table, row, WAIT, "%d", (int)(times.wait / (60 * AIS_SECOND)));
    if (vessel->chamber > 0)
        stats_table_set_number(&table, row, CHAMBER, "%d", vessel->chamber);
    stats_table_set(&table, row, DIRECTION, ais_wm_direction_name(vessel->direction));
    if (lockage)
        stats_table_set(&table, row, LOCKAGE_TYPE, lockage);
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;

    if (!tap_counts(info))
        return TAP_PACKET_DONT_REDRAW;
    if (info->has_name)
        stats_table_supply(&table, (uint64_t)info->source,
                           vessel_name(known_vessels(), (uint32_t)info->source, pinfo->num));
    if (!info->wm || !info->note->event)
        return TAP_PACKET_REDRAW;

    stats_table_supply(&table, feature_key(info->note->event), info->note->event->name);
    for (int i = 0; is_queue(info->wm) && i < info->wm->record_count; i++) {
        if (makes_passage(info->wm->vessels[i].kind))
            add_record(pinfo, info, i);
    }
    return TAP_PACKET_REDRAW;
}

void stats_lockages_register(void)
{
    stats_table_register(&table, "AIS Lockages", "ais,lockages", columns, G_N_ELEMENTS(columns),
                         add);
}
