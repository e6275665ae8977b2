/* A row for each passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passage_writer.h"

static const row_column columns[] = {
    {"src_mmsi", "Station", CELL_ID},
    {"feature", "Feature", CELL_WIRE_TEXT},
    {"mmsi", NULL, CELL_ID},
    {"kind", NULL, CELL_WORDS},
    {NULL, "Vessel", CELL_WORDS},
    {"name", "Name", CELL_WIRE_TEXT},
    {"direction", "Direction", CELL_WORDS},
    {"chamber", "Chamber", CELL_NUMBER},
    {"lockage_type", "Lockage type", CELL_WORDS},
    {"check_in_utc", "Check-in (UTC)", CELL_TIME},
    {"entry_utc", "Entry (UTC)", CELL_TIME},
    {"left_utc", "Left (UTC)", CELL_TIME},
    {"wait_min", "Wait (min)", CELL_NUMBER},
    {"remark", NULL, CELL_WORDS},
    {"lat", NULL, CELL_DEGREES},
    {"lon", NULL, CELL_DEGREES},
    {NULL, "At that time", CELL_WORDS},
};

typedef struct {
    const GPtrArray *trips;
    const vessel_book *vessels;
    const tracker *state; /* needed only with `at` */
    int64_t at;
    char vessel[40], standing[40];
} passage_rows;

static void put_standing(ais_builder *out, const passage_facts *facts, int64_t at)
{
    if (facts->entry != AIS_NO_TIME && facts->entry <= at) {
        ais_put(out, "in the lock");
    } else if (facts->check_in != AIS_NO_TIME) {
        ais_put(out, "waiting ");
        ais_put_int(out, (at - facts->check_in) / MINUTE);
        ais_put(out, " min");
    }
}

static void read_passage(passage_rows *rows, const passage *trip, row_cell *cells)
{
    const passage_facts *facts = &trip->facts;
    const naming *place = facts->feature->latest;
    bool placed = place && place->has_position;
    ais_builder vessel = AIS_BUILDER(rows->vessel);
    ais_builder standing = AIS_BUILDER(rows->standing);
    const row_cell row[G_N_ELEMENTS(columns)] = {
        {.number = facts->station},
        {.text = facts->feature->name},
        {.number = facts->mmsi},
        {.text = ais_wm_kind_name(facts->kind)},
        {.text = rows->vessel},
        {.text = passage_vessel_name(trip, rows->vessels)},
        {.text = ais_wm_direction_name(facts->direction)},
        {.number = facts->chamber > 0 ? facts->chamber : -1},
        {.text = facts->lockage_type > 0 ? ais_wm_lockage_name(facts->lockage_type) : NULL},
        {.time = facts->check_in, .undated = !facts->dated},
        {.time = facts->entry, .undated = !facts->dated},
        {.time = facts->left, .undated = !facts->dated},
        {.number = facts->wait >= 0 ? facts->wait / MINUTE : -1},
        {.text = remark_text(facts->remark)},
        {.real = placed ? place->lat : NAN},
        {.real = placed ? place->lon : NAN},
        {.text = rows->at != AIS_NO_TIME ? rows->standing : remark_text(facts->remark)}};

    put_passage_vessel(&vessel, facts);
    if (rows->at != AIS_NO_TIME && tracker_clock_offset(rows->state, facts->feature) == 0)
        put_standing(&standing, facts, rows->at);
    memcpy(cells, row, sizeof row);
}

static void read_cells(void *rows, unsigned index, row_cell *cells)
{
    read_passage(rows, ((passage_rows *)rows)->trips->pdata[index], cells);
}

json_t *passage_json(const passage *trip, const vessel_book *vessels)
{
    passage_rows rows = {.vessels = vessels, .at = AIS_NO_TIME};
    row_cell cells[G_N_ELEMENTS(columns)];

    read_passage(&rows, trip, cells);
    return row_json(columns, G_N_ELEMENTS(columns), cells);
}

void write_passages(output *out, row_form form, const GPtrArray *trips, const tracker *state,
                    int64_t at)
{
    passage_rows rows = {
        .trips = trips, .vessels = tracker_vessels(state), .state = state, .at = at};
    row_column shown[G_N_ELEMENTS(columns)];
    bool has_last = at != AIS_NO_TIME;

    /* The aligned table ends with how each vessel stood at the time, or else with any remarks. */
    memcpy(shown, columns, sizeof shown);
    if (!has_last)
        shown[G_N_ELEMENTS(shown) - 1] = (row_column){NULL, "Remark", CELL_WORDS};
    for (unsigned i = 0; i < trips->len; i++)
        has_last |= ((const passage *)trips->pdata[i])->facts.remark != REMARK_NONE;
    write_rows(
        out, form,
        &(row_source){shown, G_N_ELEMENTS(shown) - !has_last, trips->len, read_cells, &rows});
}
