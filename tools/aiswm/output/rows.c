/* Rows of cells as an aligned table, CSV, or JSON Lines.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "rows.h"

#include "clock.h"
#include "console/text_width.h"
#include "csv_cells.h"
#include "time_words.h"

#define LINE_SIZE 8192
#define USUAL_JSON 500 /* bytes; a longer object is written twice */

/* Here and below, the row with no `cells` is the heading. */
static void write_csv_row(output *out, const row_source *rows, const row_cell *cells)
{
    char line[LINE_SIZE];
    ais_builder text = AIS_BUILDER(line);

    for (size_t i = 0; i < rows->column_count; i++) {
        const row_column *column = &rows->columns[i];
        if (!column->key)
            continue;
        if (!cells) {
            csv_put_named(&text, column->key, 0);
        } else if (column->type == CELL_TIME) {
            csv_put_time(&text, cells[i].undated ? AIS_NO_TIME : cells[i].time);
        } else if (column->type == CELL_WIRE_TEXT) {
            csv_put_name(&text, cells[i].text);
        } else {
            put_row_cell(&text, &cells[i], column->type);
            ais_put_char(&text, ',');
        }
    }
    text.length--;
    ais_put(&text, "\r\n");
    output_write(out, line, text.length);
}

static json_t *json_of(const row_cell *cell, cell_type type)
{
    char words[G_ASCII_DTOSTR_BUF_SIZE];
    ais_builder text = AIS_BUILDER(words);

    if (type == CELL_WIRE_TEXT || type == CELL_WORDS)
        return cell->text ? json_string(cell->text) : json_null();
    if (type == CELL_NUMBER || type == CELL_ID)
        return cell->number >= 0 ? json_integer(cell->number) : json_null();
    if (type == CELL_TIME)
        return json_of_time(cell->undated ? AIS_NO_TIME : cell->time);
    put_row_cell(&text, cell, type);
    return text.length > 0 ? json_real(g_ascii_strtod(words, NULL)) : json_null();
}

json_t *row_json(const row_column *columns, size_t count, const row_cell *cells)
{
    json_t *row = json_object();

    for (size_t i = 0; i < count; i++) {
        if (columns[i].key)
            json_object_set_new(row, columns[i].key, json_of(&cells[i], columns[i].type));
    }
    return row;
}

void put_json_line(GString *line, json_t *object)
{
    /* More digits would be false ones: "-179.1234567" has ten. */
    size_t flags = JSON_COMPACT | JSON_REAL_PRECISION(10);
    size_t start = line->len;
    size_t length = json_dumpb(object, g_string_set_size(line, start + USUAL_JSON)->str + start,
                               USUAL_JSON, flags);

    g_string_set_size(line, start + length);
    if (length > USUAL_JSON)
        json_dumpb(object, line->str + start, length, flags);
    g_string_append_c(line, '\n');
    json_decref(object);
}

static void write_json_row(output *out, const row_source *rows, const row_cell *cells)
{
    g_autoptr(GString) line = g_string_sized_new(USUAL_JSON);

    put_json_line(line, row_json(rows->columns, rows->column_count, cells));
    output_write(out, line->str, line->len);
}

/* With no `out`, it only widens the columns. */
static void lay_out(output *out, const row_source *rows, const row_cell *cells, int *widths)
{
    g_autoptr(GString) line = g_string_new(NULL);

    for (size_t i = 0; i < rows->column_count; i++) {
        const row_column *column = &rows->columns[i];
        bool right = column->type == CELL_NUMBER || column->type == CELL_TENTHS;
        char words[AIS_MAX_TEXT];
        ais_builder word = AIS_BUILDER(words);
        if (!column->title)
            continue;
        if (cells && column->type == CELL_TIME)
            put_shown_minute(&word, cells[i].time, !cells[i].undated);
        else if (cells)
            put_row_cell(&word, &cells[i], column->type);
        else if (column->type == CELL_TIME && display_zone()) /* without its " (UTC)" */
            ais_put_bytes(&word, column->title, strcspn(column->title, " "));
        else
            ais_put(&word, column->title);
        widths[i] = MAX(widths[i], text_width(words));
        if (out) {
            put_fitted(line, words, right ? -widths[i] : widths[i]);
            g_string_append(line, "  ");
        }
    }
    if (out) {
        output_write(out, line->str, strlen(g_strchomp(line->str)));
        output_write(out, "\n", 1);
    }
}

void write_rows(output *out, row_form form, const row_source *rows)
{
    row_cell cells[MAX_ROW_COLUMNS];
    int widths[MAX_ROW_COLUMNS] = {0};

    for (unsigned i = 0; form == ROWS_ALIGNED && i < rows->count; i++) {
        rows->read(rows->context, i, cells);
        lay_out(NULL, rows, cells, widths);
    }
    if (form == ROWS_ALIGNED)
        lay_out(out, rows, NULL, widths);
    else if (form == ROWS_CSV)
        write_csv_row(out, rows, NULL);
    for (unsigned i = 0; i < rows->count && output_good(out); i++) {
        rows->read(rows->context, i, cells);
        if (form == ROWS_ALIGNED)
            lay_out(out, rows, cells, widths);
        else
            (form == ROWS_CSV ? write_csv_row : write_json_row)(out, rows, cells);
    }
}
