/* -z ais,lockages: a row for each vessel's passage. -z ais,trip: the rows of one vessel.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"
#include "stats_table.h"
#include "tracking.h"

#include <wsutil/report_message.h>

enum {
    VESSEL = COLUMN_OWN,
    NAME,
    CHECK_IN,
    ENTRY,
    WAIT,
    CHAMBER,
    DIRECTION,
    LOCKAGE_TYPE,
    LEFT_AT,
    PASSAGE,
    COLUMNS
};

static stat_tap_table_item columns[COLUMNS] = {
    EVENT_COLUMNS,
    LEFT("Vessel      ", 12),
    LEFT("Name                ", 20),
    LEFT("Check-in (UTC)  ", 16),
    LEFT("Entry (UTC)     ", 16),
    RIGHT("Wait (min)", 10),
    RIGHT("Chamber", 7),
    LEFT("Direction", 9),
    LEFT("Lockage type  ", 14),
    LEFT("Left (UTC)      ", 16),
    RIGHT("Passage", 7),
};

static stats_table table;

static void put_known(ais_builder *out, const char *text)
{
    ais_put(out, text ? text : "");
}

static void put_cell(ais_builder *out, const passage *trip, unsigned column)
{
    const passage_facts *facts = &trip->facts;
    const int64_t times[COLUMNS] = {
        [CHECK_IN] = facts->check_in, [ENTRY] = facts->entry, [LEFT_AT] = facts->left};
    const int64_t numbers[COLUMNS] = {[COLUMN_FRAME] = facts->frame,
                                      [WAIT] = facts->wait >= 0 ? facts->wait / MINUTE : -1,
                                      [CHAMBER] = facts->chamber > 0 ? facts->chamber : -1,
                                      [PASSAGE] = trip->number};

    if (column == COLUMN_EVENT)
        ais_put(out, event_resolved(facts->event)->id);
    else if (column == COLUMN_FEATURE)
        put_known(out, facts->feature->name);
    else if (column == VESSEL)
        put_passage_vessel(out, facts);
    else if (column == NAME)
        put_known(out, passage_vessel_name(trip, known_vessels()));
    else if (column == DIRECTION)
        ais_put(out, ais_wm_direction_name(facts->direction));
    else if (column == LOCKAGE_TYPE)
        put_known(out, facts->lockage_type > 0 ? ais_wm_lockage_name(facts->lockage_type) : NULL);
    else if (columns[column].align == TAP_ALIGN_LEFT)
        put_minute(out, times[column], facts->dated);
    else if (numbers[column] >= 0)
        ais_put_format(out, "%*" G_GINT64_FORMAT, (int)strlen(columns[column].column_name),
                       numbers[column]);
}

/* ---- All vessels. The filter says which passages have a row; each row shows all that is known. */

static void fill_row(stats_row *row, const passage *trip)
{
    for (unsigned column = 0; column < COLUMNS; column++) {
        char cell[EVENT_ID_SIZE];
        ais_builder text = AIS_BUILDER(cell);
        put_cell(&text, trip, column);
        stats_table_set(&table, row, column, cell);
    }
    stats_table_set_feature(&table, row, trip->facts.feature);
    if (trip->facts.kind == AIS_WM_VESSEL && !row->cells[NAME][0])
        stats_table_share(&table, row, NAME, lasting_key(trip->facts.mmsi), NULL, VESSEL_NAME_SIZE);
}

static stats_row *row_of(uint32_t number)
{
    return stats_table_find(&table, lasting_key(number));
}

static void on_changed(void *context _U_, const passage *trip, uint32_t split_from)
{
    stats_row *row = row_of(trip->number);

    if (!row && row_of(split_from))
        row = stats_table_add(&table, lasting_key(trip->number));
    if (row)
        fill_row(row, trip);
}

static void on_merged(void *context _U_, uint32_t number, uint32_t into)
{
    stats_row *row = row_of(number);

    if (row && into && !row_of(into))
        stats_table_rekey(&table, row, lasting_key(into));
    else if (row)
        stats_table_remove(&table, row);
}

static void on_vessel_named(void *context _U_, uint32_t mmsi)
{
    stats_table_rename(&table, lasting_key(mmsi), vessel_first_name(known_vessels(), mmsi));
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo _U_, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;

    /* A copy counts too, since the filter may select it and not its original. */
    for (int i = 0; info->wm && is_queue(info->wm) && i < info->wm->record_count; i++) {
        const passage *trip = entry_passage(info->note->queue, i);
        if (!trip || !trip->number)
            continue;
        stats_row *row = row_of(trip->number);
        if (!row || strcmp(row->items[COLUMN_EVENT].value.string_value,
                           event_resolved(trip->facts.event)->id) != 0)
            fill_row(row ? row : stats_table_add(&table, lasting_key(trip->number)), trip);
    }
    return TAP_PACKET_REDRAW;
}

/* ---- One vessel. A filter cannot ask for that: it selects frames, with all their vessels. */

typedef struct {
    uint32_t mmsi;
    GPtrArray *trips;
} vessel_trips;

static void collect(void *context, const passage *trip)
{
    vessel_trips *wanted = context;

    if (trip->facts.mmsi == wanted->mmsi)
        g_ptr_array_add(wanted->trips, (void *)trip);
}

static void draw_trip(void *mmsi)
{
    vessel_trips wanted = {*(uint32_t *)mmsi, g_ptr_array_new()};

    tracker_each_passage(known_traffic(), collect, &wanted);
    g_ptr_array_sort(wanted.trips, passages_by_time);
    for (unsigned column = 0; column < COLUMNS; column++)
        printf("%s |", columns[column].column_name);
    printf("\nAIS Trip of %u\n", wanted.mmsi);
    for (unsigned i = 0; i < wanted.trips->len; i++) {
        for (unsigned column = 0; column < COLUMNS; column++) {
            char cell[AIS_MAX_TEXT];
            ais_builder text = AIS_BUILDER(cell);
            put_cell(&text, wanted.trips->pdata[i], column);
            printf("%-*s |", (int)strlen(columns[column].column_name), cell);
        }
        printf("\n");
    }
    g_ptr_array_unref(wanted.trips);
}

static bool start_trip(const char *argument)
{
    const char *given = argument + strlen("ais,trip");
    int64_t number = *given == ',' ? ais_span_number(ais_span_of(given + 1)) : -1;
    uint32_t mmsi = (uint32_t)number;

    if (number < 1 || number >= 1 << 30) {
        report_failure("\"-z %s\" needs an MMSI, as in -z ais,trip,367001230", argument);
        return false;
    }

    GString *error = register_tap_listener(AIS_TAP, g_memdup2(&mmsi, sizeof mmsi), NULL,
                                           TL_REQUIRES_NOTHING, NULL, NULL, draw_trip, g_free);
    if (error)
        report_failure("%s", error->str);
    return !error;
}

void stats_lockages_register(void)
{
    static const observer watcher = {.passage_changed = on_changed,
                                     .passage_merged = on_merged,
                                     .feature_named = stats_table_rename_feature,
                                     .vessel_named = on_vessel_named,
                                     .context = &table};
    static const tap_option trip = {"ais,trip", start_trip};

    stats_table_register(&table, "AIS Lockages", "ais,lockages", columns, COLUMNS, add);
    register_tap_option(&trip);
    tracking_observe(&watcher);
}
