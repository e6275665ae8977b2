/* -z ais,lockages: a row for each vessel's passage. -z ais,trip: the rows of one vessel.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "statistics.h"
#include "stats_table.h"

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
    REMARK,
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
    LEFT("Remark                    ", 26),
};

static stats_table table;

static void put_cell(ais_builder *out, const passage *trip, const passage_row *row, unsigned column)
{
    static const passage_column shared[COLUMNS] = {[COLUMN_FEATURE] = PASSAGE_FEATURE,
                                                   [VESSEL] = PASSAGE_VESSEL,
                                                   [NAME] = PASSAGE_NAME,
                                                   [CHECK_IN] = PASSAGE_CHECK_IN,
                                                   [ENTRY] = PASSAGE_ENTRY,
                                                   [WAIT] = PASSAGE_WAIT,
                                                   [CHAMBER] = PASSAGE_CHAMBER,
                                                   [DIRECTION] = PASSAGE_DIRECTION,
                                                   [LOCKAGE_TYPE] = PASSAGE_LOCKAGE_TYPE,
                                                   [LEFT_AT] = PASSAGE_LEFT,
                                                   [REMARK] = PASSAGE_REMARK};
    char words[AIS_MAX_TEXT];
    ais_builder text = AIS_BUILDER(words);

    if (column == COLUMN_EVENT)
        ais_put(&text, event_resolved(trip->facts.event)->id);
    else if (column == COLUMN_FRAME || column == PASSAGE)
        ais_put_int(&text, column == PASSAGE ? trip->number : trip->facts.frame);
    else
        put_row_cell(&text, &row->cells[shared[column]], passage_columns[shared[column]].type);

    bool right = columns[column].align != TAP_ALIGN_LEFT && text.length > 0;
    ais_put_format(out, "%*s", right ? (int)strlen(columns[column].column_name) : 0, words);
}

/* ---- All vessels. The filter says which passages have a row; each row shows all that is known. */

typedef struct {
    const queue_state *queue;
    int records;
} noted_queue;

static void fill_row(stats_row *row, const passage *trip)
{
    passage_row cells;

    passage_row_fill(&cells, trip, known_vessels());
    for (unsigned column = 0; column < COLUMNS; column++) {
        char cell[AIS_MAX_TEXT];
        ais_builder text = AIS_BUILDER(cell);
        put_cell(&text, trip, &cells, column);
        stats_table_set(&table, row, column, cell);
    }
}

static void fill(void)
{
    GHashTable *filled = g_hash_table_new(NULL, NULL);

    for (unsigned i = 0; i < table.noted->len; i++) {
        noted_queue noted = g_array_index(table.noted, noted_queue, i);
        for (int record = 0; record < noted.records; record++) {
            const passage *trip = entry_passage(noted.queue, record);
            if (trip && trip->number && g_hash_table_add(filled, ais_lent(trip)))
                fill_row(stats_table_row(&table, lasting_key(trip->number)), trip);
        }
    }
    g_hash_table_destroy(filled);
}

static tap_packet_status add(void *tapdata _U_, packet_info *pinfo _U_, epan_dissect_t *edt _U_,
                             const void *data, tap_flags_t flags _U_)
{
    const tap_info *info = data;

    if (!info->wm || !is_queue(info->wm))
        return TAP_PACKET_DONT_REDRAW;
    g_array_append_val(table.noted, ((noted_queue){info->note->queue, info->wm->record_count}));
    return TAP_PACKET_REDRAW;
}

/* ---- One vessel. A filter cannot ask for that: it selects frames, with all their vessels. */

typedef struct {
    uint32_t mmsi;
    GPtrArray *trips;
    GString *rows; /* so far; -M starts the tracker anew */
    finisher at_end;
} vessel_trips;

static void collect(void *context, const passage *trip)
{
    vessel_trips *wanted = context;

    if (trip->facts.mmsi == wanted->mmsi)
        g_ptr_array_add(wanted->trips, ais_lent(trip));
}

static void write_trips(void *context)
{
    vessel_trips *wanted = context;

    tracker_each_passage(known_traffic(), collect, wanted);
    g_ptr_array_sort(wanted->trips, passages_by_time);
    for (unsigned i = 0; i < wanted->trips->len; i++) {
        passage_row cells;
        passage_row_fill(&cells, wanted->trips->pdata[i], known_vessels());
        for (unsigned column = 0; column < COLUMNS; column++) {
            char cell[AIS_MAX_TEXT];
            ais_builder text = AIS_BUILDER(cell);
            put_cell(&text, wanted->trips->pdata[i], &cells, column);
            g_string_append_printf(wanted->rows, "%-*s |", (int)strlen(columns[column].column_name),
                                   cell);
        }
        g_string_append_c(wanted->rows, '\n');
    }
    g_ptr_array_set_size(wanted->trips, 0);
}

static void draw_trip(void *context)
{
    vessel_trips *wanted = context;
    size_t settled = wanted->rows->len;

    write_trips(wanted);
    for (unsigned column = 0; column < COLUMNS; column++)
        printf("%s |", columns[column].column_name);
    printf("\nAIS Trip of %u\n%s", wanted->mmsi, wanted->rows->str);
    g_string_truncate(wanted->rows, settled);
}

static bool start_trip(const char *argument)
{
    const char *given = argument + strlen("ais,trip");
    int64_t number = *given == ',' ? ais_span_number(ais_span_of(given + 1)) : -1;

    if (number < 1 || number >= 1 << 30) {
        report_failure("\"-z %s\" needs an MMSI, as in -z ais,trip,367001230", argument);
        return false;
    }

    vessel_trips *wanted = g_new(vessel_trips, 1);
    *wanted = (vessel_trips){
        (uint32_t)number, g_ptr_array_new(), g_string_new(NULL), {write_trips, wanted}};
    tracking_before_end(&wanted->at_end);

    GString *error = register_tap_listener(AIS_TAP, wanted, NULL, TL_REQUIRES_NOTHING, NULL, NULL,
                                           draw_trip, NULL);
    if (error)
        report_failure("%s", error->str);
    return !error;
}

void stats_lockages_register(void)
{
    static const tap_option trip = {"ais,trip", start_trip};

    table = (stats_table){.fill = fill, .noted_size = sizeof(noted_queue)};
    stats_table_register(&table, "AIS Lockages", "ais,lockages", columns, COLUMNS, add);
    register_tap_option(&trip);
}
