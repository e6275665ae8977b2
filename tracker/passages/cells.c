/* A passage as a row of cells.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "cells.h"

#include "tracker/features/feature.h"

const row_column passage_columns[PASSAGE_COLUMNS] = {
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
};

/* Not %f, which follows the locale. */
static void put_real(ais_builder *out, double value, const char *format)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    if (!isnan(value))
        ais_put(out, g_ascii_formatd(digits, sizeof digits, format, value));
}

void put_row_cell(ais_builder *out, const row_cell *cell, cell_type type)
{
    if (type == CELL_TIME)
        put_minute(out, cell->time, !cell->undated);
    else if (type == CELL_TENTHS || type == CELL_DEGREES)
        put_real(out, cell->real, type == CELL_TENTHS ? "%.1f" : "%.6f");
    else if (type == CELL_WIRE_TEXT || type == CELL_WORDS)
        ais_put(out, cell->text ? cell->text : "");
    else if (cell->number >= 0)
        ais_put_int(out, cell->number);
}

void passage_row_fill(passage_row *row, const passage *trip, const vessel_book *vessels)
{
    const passage_facts *facts = &trip->facts;
    const naming *place = facts->feature->latest;
    bool placed = place && place->has_position;

    *row = (passage_row){
        .cells = {
            {.number = facts->station},
            {.text = facts->feature->name},
            {.number = facts->mmsi},
            {.text = ais_wm_kind_name(facts->kind)},
            {.text = row->vessel},
            {.text = passage_vessel_name(trip, vessels)},
            {.text = ais_wm_direction_name(facts->direction)},
            {.number = facts->chamber > 0 ? facts->chamber : -1},
            {.text = facts->lockage_type > 0 ? ais_wm_lockage_name(facts->lockage_type) : NULL},
            {.time = facts->check_in, .undated = !facts->dated},
            {.time = facts->entry, .undated = !facts->dated},
            {.time = facts->left, .undated = !facts->dated},
            {.number = facts->wait >= 0 ? facts->wait / MINUTE : -1},
            {.text = remark_text(facts->remark)},
            {.real = placed ? place->lat : NAN},
            {.real = placed ? place->lon : NAN}}};

    ais_builder vessel = AIS_BUILDER(row->vessel);
    put_passage_vessel(&vessel, facts);
}
