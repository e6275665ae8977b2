/* A row for each passage.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passage_writer.h"

typedef struct {
    const GPtrArray *trips;
    const tracker *state;
    int64_t at;
    passage_row row;
    char standing[40];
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

static void read_cells(void *context, unsigned index, row_cell *cells)
{
    passage_rows *rows = context;
    const passage *trip = rows->trips->pdata[index];
    ais_builder standing = AIS_BUILDER(rows->standing);

    passage_row_fill(&rows->row, trip, tracker_vessels(rows->state));
    memcpy(cells, rows->row.cells, sizeof rows->row.cells);
    cells[PASSAGE_COLUMNS] =
        rows->at != AIS_NO_TIME ? (row_cell){.text = rows->standing} : cells[PASSAGE_REMARK];
    if (rows->at != AIS_NO_TIME && feature_clock_lag(trip->facts.feature) == 0)
        put_standing(&standing, &trip->facts, rows->at);
}

json_t *passage_json(const passage *trip, const vessel_book *vessels)
{
    passage_row row;

    passage_row_fill(&row, trip, vessels);
    return row_json(passage_columns, PASSAGE_COLUMNS, row.cells);
}

void write_passages(output *out, row_form form, const GPtrArray *trips, const tracker *state,
                    int64_t at)
{
    passage_rows rows = {.trips = trips, .state = state, .at = at};
    row_column shown[PASSAGE_COLUMNS + 1];
    bool has_last = at != AIS_NO_TIME;

    /* The aligned table ends with how each vessel stood at the time, or else with any remarks. */
    memcpy(shown, passage_columns, sizeof passage_columns);
    shown[PASSAGE_COLUMNS] = (row_column){NULL, has_last ? "At that time" : "Remark", CELL_WORDS};
    for (unsigned i = 0; i < trips->len; i++)
        has_last |= ((const passage *)trips->pdata[i])->facts.remark != REMARK_NONE;
    write_rows(
        out, form,
        &(row_source){shown, (size_t)PASSAGE_COLUMNS + has_last, trips->len, read_cells, &rows});
}
