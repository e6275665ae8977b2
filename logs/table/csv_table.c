/* Finds a table's separator and headings, and gives its rows' cells by column.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "csv_table.h"

#include "codec.h"
#include "csv_reader.h"

#define MAX_MEBIBYTES 256
#define HEAD_BYTES 65536 /* hold the headings, and any title above them */
#define HEAD_ROWS 50

struct csv_table {
    const csv_layout *layout;
    GString *text;
    GPtrArray *headings;
    uint64_t heading_line;
    unsigned needed_found;
    int *places;       /* of each column among the headings, or -1 */
    csv_reader below;  /* at the row after the headings */
    csv_reader reader; /* at the next row */
    GPtrArray *cells;  /* of the current row */
};

/* ---- Cells ---- */

bool cell_is_among(const char *cell, const char *words)
{
    char word[40] = " ";
    size_t length = 1;

    for (; *cell && length < sizeof word - 2; cell++) {
        if (g_ascii_isalnum(*cell))
            word[length++] = g_ascii_tolower(*cell);
    }
    word[length] = ' ';
    return strstr(words, word) != NULL;
}

bool cell_is_blank(const char *cell)
{
    return !cell[strspn(cell, "-")] || strcmp(cell, "\\N") == 0 ||
           cell_is_among(cell, " null none na nan nat ");
}

int64_t cell_whole_number(const char *cell)
{
    const char *at = cell + (*cell == '\'');
    size_t digits = strspn(at, "0123456789");
    int64_t number = ais_span_number((ais_span){at, digits});
    char mark = at[digits];

    for (at += digits; number > 0 && number <= 999999999 && digits <= 3 && *at && *at == mark &&
                       strchr(",. '", mark) && strspn(at + 1, "0123456789") == 3 &&
                       (number >= 1000 || at[4] == mark);
         at += 4)
        number = number * 1000 + ais_span_number((ais_span){at + 1, 3});
    if ((*at == '.' || *at == ',') && at[1] == '0')
        at += 1 + strspn(at + 1, "0");
    return *at ? -1 : number;
}

/* ---- The headings ---- */

static bool is_heading_of(const csv_table *table, const char *cell, unsigned column)
{
    return cell_is_among(cell, table->layout->columns[column].spellings);
}

/* Of the first cell that is the column's heading, or -1. */
static int place_of(const csv_table *table, const GPtrArray *cells, unsigned column)
{
    for (unsigned i = 0; i < cells->len; i++) {
        if (is_heading_of(table, cells->pdata[i], column))
            return (int)i;
    }
    return -1;
}

/* The first line with the most of the needed headings, under any separator. */
static void find_headings(csv_table *table)
{
    size_t head = MIN(table->text->len, HEAD_BYTES);

    for (const char *separator = AIS_SEPARATORS; *separator; separator++) {
        csv_reader reader = {{table->text->str, head}, *separator, 0};
        for (int row = 0; row < HEAD_ROWS && reader.rest.length > 0; row++) {
            uint64_t line = reader.lines + 1;
            unsigned found = 0;

            csv_take_row(&reader, table->cells);
            for (unsigned column = 0; column < table->layout->needed; column++)
                found += place_of(table, table->cells, column) >= 0;
            if (found <= table->needed_found)
                continue;
            table->needed_found = found;
            table->heading_line = line;
            table->below = reader;
            table->below.rest.length += table->text->len - head;
            g_ptr_array_unref(table->headings);
            table->headings = table->cells;
            table->cells = g_ptr_array_new_with_free_func(g_free);
        }
    }
    for (unsigned column = 0; column < table->layout->count; column++)
        table->places[column] = place_of(table, table->headings, column);
}

/* The name of a column that has two headings, or NULL. */
static const char *headed_twice(const csv_table *table)
{
    for (int place = (int)table->headings->len - 1; place >= 0; place--) {
        for (unsigned column = 0; column < table->layout->count; column++) {
            if (place != table->places[column] &&
                is_heading_of(table, table->headings->pdata[place], column))
                return table->layout->columns[column].name;
        }
    }
    return NULL;
}

static bool headings_serve(const csv_table *table, const input *in)
{
    const csv_layout *layout = table->layout;
    const char *twice = headed_twice(table);
    g_autoptr(GString) absent = g_string_new(NULL);

    for (unsigned column = 0; column < layout->needed; column++) {
        if (table->places[column] < 0)
            g_string_append_printf(absent, "%s%s", absent->len ? ", " : "",
                                   layout->columns[column].name);
    }
    if (absent->len > 0)
        input_refuse(in, table->heading_line, "%s needs the heading%s %s", layout->what,
                     table->needed_found + 1 < layout->needed ? "s" : "", absent->str);
    else if (twice)
        input_refuse(in, table->heading_line, "two headings mean %s; remove or rename one", twice);
    return absent->len == 0 && !twice;
}

const char *csv_table_heading(const csv_table *table, unsigned column)
{
    return table->places[column] < 0 ? NULL : table->headings->pdata[table->places[column]];
}

uint64_t csv_table_heading_line(const csv_table *table)
{
    return table->heading_line;
}

/* ---- The rows ---- */

const char *csv_table_cell(const csv_table *table, unsigned column)
{
    int place = table->places[column];

    return place >= 0 && (unsigned)place < table->cells->len ? table->cells->pdata[place] : "";
}

static bool repeats_headings(const csv_table *table)
{
    bool same = is_heading_of(table, csv_table_cell(table, 0), 0);

    for (unsigned column = 0; same && column < table->layout->count; column++)
        same = place_of(table, table->cells, column) == table->places[column];
    return same;
}

/* An empty row, a ruled line, or the headings again. */
static bool is_filler(const csv_table *table)
{
    for (unsigned i = 0; i < table->cells->len; i++) {
        const char *cell = table->cells->pdata[i];
        if (cell[strspn(cell, "-+=\x1A")])
            return repeats_headings(table);
    }
    return true;
}

bool csv_table_next(csv_table *table, csv_row *row)
{
    do {
        if (table->reader.rest.length == 0)
            return false;
        *row = (csv_row){.line = table->reader.lines + 1};
        row->bad_quote = !csv_take_row(&table->reader, table->cells);
    } while (!row->bad_quote && is_filler(table));

    for (unsigned i = table->headings->len; i < table->cells->len; i++) {
        if (*(const char *)table->cells->pdata[i])
            row->fault = "the row has more cells than there are headings; quote any that holds the "
                         "separator";
    }
    if (row->bad_quote)
        row->fault = "a quote is not closed, or text follows it in its cell";
    return true;
}

void csv_table_rewind(csv_table *table)
{
    table->reader = table->below;
}

/* ---- The file ---- */

/* Reads until there are more than `most` bytes. */
static csv_table *table_of(input *in, const csv_layout *layout, size_t most)
{
    csv_table *table = g_new(csv_table, 1);
    char bytes[1 << 14];
    size_t count = input_as_text(in);

    *table = (csv_table){.layout = layout,
                         .text = g_string_new(NULL),
                         .headings = g_ptr_array_new_with_free_func(g_free),
                         .heading_line = 1,
                         .places = g_new(int, layout->count),
                         .cells = g_ptr_array_new_with_free_func(g_free)};
    while (count > 0 && table->text->len <= most && (count = input_read(in, bytes, sizeof bytes)))
        g_string_append_len(table->text, bytes, (gssize)count);
    find_headings(table);
    csv_table_rewind(table);
    return table;
}

void csv_table_free(csv_table *table)
{
    g_string_free(table->text, TRUE);
    g_ptr_array_unref(table->headings);
    g_ptr_array_unref(table->cells);
    g_free(table->places);
    g_free(table);
}

unsigned csv_headings_found(input *in, const csv_layout *layout)
{
    csv_table *table = table_of(in, layout, HEAD_BYTES);
    unsigned found = table->needed_found;

    csv_table_free(table);
    return found;
}

csv_table *csv_table_read(input *in, const csv_layout *layout)
{
    size_t most = (size_t)MAX_MEBIBYTES << 20;
    csv_table *table = table_of(in, layout, most);

    if (table->text->len > most)
        input_refuse(in, 0, "%s has over %d MiB, the limit for a table", input_name(in),
                     MAX_MEBIBYTES);
    else if (input_is_good(in) && headings_serve(table, in))
        return table;
    csv_table_free(table);
    return NULL;
}
