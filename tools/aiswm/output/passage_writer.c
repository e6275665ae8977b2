/* Passages as rows.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "passage_writer.h"

#include <jansson.h>

#include "csv_cells.h"

typedef enum {
    NUMBER,
    WIRE_TEXT,
    WORDS,
    TIME
} cell_type;

/* A number is negative, a text NULL and a time AIS_NO_TIME if it is not known. */
typedef struct {
    int64_t number;
    const char *text;
} cell;

/* The keys and their order are permanent; a new column goes last. */
static const struct {
    const char *key, *title;
    cell_type type;
} columns[] = {
    {"src_mmsi", "Station", NUMBER},
    {"feature", "Feature", WIRE_TEXT},
    {"mmsi", "MMSI", NUMBER},
    {"kind", "Kind", WORDS},
    {"name", "Name", WIRE_TEXT},
    {"direction", "Direction", WORDS},
    {"chamber", "Chamber", NUMBER},
    {"lockage_type", "Lockage type", WORDS},
    {"check_in_utc", "Check-in (UTC)", TIME},
    {"entry_utc", "Entry (UTC)", TIME},
    {"left_utc", "Left (UTC)", TIME},
    {"wait_min", "Wait (min)", NUMBER},
};

enum {
    COLUMNS = G_N_ELEMENTS(columns),
    MMSI = 2,
    KIND = 3
};

static void read_cells(cell cells[COLUMNS], const passage *trip, const vessel_book *vessels)
{
    const passage_facts *facts = &trip->facts;
    const cell row[COLUMNS] = {
        {.number = facts->feature->station->mmsi},
        {.text = facts->feature->name},
        {.number = facts->mmsi},
        {.text = ais_wm_kind_name(facts->kind)},
        {.text = passage_vessel_name(trip, vessels)},
        {.text = ais_wm_direction_name(facts->direction)},
        {.number = facts->chamber > 0 ? facts->chamber : -1},
        {.text = facts->lockage_type > 0 ? ais_wm_lockage_name(facts->lockage_type) : NULL},
        {.number = facts->check_in},
        {.number = facts->entry},
        {.number = facts->left},
        {.number = facts->wait >= 0 ? facts->wait / MINUTE : -1}};

    memcpy(cells, row, sizeof row);
}

static void write_csv(output *out, const cell *cells, bool dated)
{
    char line[8192];
    ais_builder text = AIS_BUILDER(line);

    for (size_t i = 0; i < COLUMNS; i++) {
        if (!cells)
            csv_put_named(&text, columns[i].key, 0);
        else if (columns[i].type == NUMBER)
            csv_put_number(&text, cells[i].number);
        else if (columns[i].type == TIME)
            csv_put_time(&text, dated ? cells[i].number : AIS_NO_TIME);
        else if (columns[i].type == WORDS)
            csv_put_named(&text, cells[i].text, cells[i].text ? 0 : -1);
        else
            csv_put_name(&text, cells[i].text);
    }
    text.length--;
    ais_put(&text, "\r\n");
    output_write(out, line, text.length);
}

static json_t *json_of(const cell *value, cell_type type, bool dated)
{
    char iso[40];
    ais_builder text = AIS_BUILDER(iso);

    if (type == NUMBER)
        return value->number >= 0 ? json_integer(value->number) : json_null();
    if (type != TIME)
        return value->text ? json_string(value->text) : json_null();
    if (value->number == AIS_NO_TIME || !dated)
        return json_null();
    ais_put_time(&text, value->number - value->number % AIS_SECOND);
    return json_string(iso);
}

static void write_json_row(output *out, const cell *cells, bool dated)
{
    json_t *row = json_object();

    for (size_t i = 0; i < COLUMNS; i++)
        json_object_set_new(row, columns[i].key, json_of(&cells[i], columns[i].type, dated));

    char *line = json_dumps(row, JSON_COMPACT);
    output_write(out, line, strlen(line));
    output_write(out, "\n", 1);
    free(line);
    json_decref(row);
}

static void put_standing(ais_builder *out, const passage *trip, int64_t at)
{
    const passage_facts *facts = &trip->facts;

    if (facts->entry != AIS_NO_TIME && facts->entry <= at) {
        ais_put(out, "in the lock");
    } else if (facts->check_in != AIS_NO_TIME) {
        ais_put(out, "waiting ");
        ais_put_int(out, (at - facts->check_in) / MINUTE);
        ais_put(out, " min");
    }
}

/* For people, so one column holds the MMSI or what stands in its place. */
static void put_aligned(ais_builder *out, const passage *trip, const cell *cells, size_t column,
                        int64_t at)
{
    if (!trip)
        ais_put(out, column == COLUMNS ? "At that time"
                     : column == MMSI  ? "Vessel"
                                       : columns[column].title);
    else if (column == COLUMNS)
        put_standing(out, trip, at);
    else if (column == MMSI)
        put_passage_vessel(out, &trip->facts);
    else if (columns[column].type == TIME)
        put_minute(out, cells[column].number, trip->facts.dated);
    else if (columns[column].type != NUMBER)
        ais_put(out, cells[column].text ? cells[column].text : "");
    else if (cells[column].number >= 0)
        ais_put_int(out, cells[column].number);
}

/* With no `out`, it only widens the columns. With no `trip`, the row is the heading. */
static void lay_out(output *out, int *widths, const passage *trip, const vessel_book *vessels,
                    int64_t at)
{
    char line[8192];
    ais_builder text = AIS_BUILDER(line);
    cell cells[COLUMNS];

    if (trip)
        read_cells(cells, trip, vessels);
    for (size_t i = 0; i < COLUMNS + (at != AIS_NO_TIME); i++) {
        char words[AIS_MAX_TEXT];
        ais_builder word = AIS_BUILDER(words);
        if (i == KIND)
            continue;
        put_aligned(&word, trip, cells, i, at);
        widths[i] = MAX(widths[i], (int)word.length);
        bool right = i > MMSI && i < COLUMNS && columns[i].type == NUMBER;
        if (out)
            ais_put_format(&text, "%*s  ", right ? widths[i] : -widths[i], words);
    }
    if (out) {
        output_write(out, line, strlen(g_strchomp(line)));
        output_write(out, "\n", 1);
    }
}

static void write_aligned(output *out, const GPtrArray *trips, const vessel_book *vessels,
                          int64_t at)
{
    int widths[COLUMNS + 1] = {0};

    for (int pass = 0; pass < 2; pass++) {
        for (unsigned i = 0; i <= trips->len; i++)
            lay_out(pass ? out : NULL, widths, i ? trips->pdata[i - 1] : NULL, vessels, at);
    }
}

void write_passages(output *out, row_form form, const GPtrArray *trips, const vessel_book *vessels,
                    int64_t at)
{
    if (form == ROWS_ALIGNED) {
        write_aligned(out, trips, vessels, at);
        return;
    }
    if (form == ROWS_CSV)
        write_csv(out, NULL, false);
    for (unsigned i = 0; i < trips->len && output_good(out); i++) {
        const passage *trip = trips->pdata[i];
        cell cells[COLUMNS];
        read_cells(cells, trip, vessels);
        (form == ROWS_CSV ? write_csv : write_json_row)(out, cells, trip->facts.dated);
    }
}
