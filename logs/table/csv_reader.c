/* Cuts the text of a CSV file into rows and cells.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "csv_reader.h"

#include "codec.h"

static bool take(csv_reader *reader, char character)
{
    if (reader->rest.length == 0 || reader->rest.text[0] != character)
        return false;
    reader->rest = ais_span_from(reader->rest, 1);
    return true;
}

static bool take_line_end(csv_reader *reader)
{
    bool ends = false;

    /* A program that converts line ends twice writes CR CR LF. */
    if (reader->rest.length > 2 && memcmp(reader->rest.text, "\r\r\n", 3) == 0)
        take(reader, '\r');
    ends |= take(reader, '\r');
    ends |= take(reader, '\n');
    reader->lines += ends;
    return ends;
}

static bool ends_cell(const csv_reader *reader)
{
    const char *at = reader->rest.text;

    return reader->rest.length == 0 || *at == reader->separator || *at == '\r' || *at == '\n';
}

/* A NUL would end the cell unseen, so a control that no cell may hold stands in for it. */
static void take_character(csv_reader *reader, GString *cell)
{
    g_string_append_c(cell, reader->rest.text[0] ? reader->rest.text[0] : '\x7F');
    reader->rest = ais_span_from(reader->rest, 1);
}

static bool take_quoted(csv_reader *reader, GString *cell)
{
    while (reader->rest.length > 0) {
        if (take_line_end(reader)) {
            g_string_append_c(cell, ' ');
        } else if (!take(reader, '"')) {
            take_character(reader, cell);
        } else if (take(reader, '"')) {
            g_string_append_c(cell, '"');
        } else {
            while (take(reader, ' '))
                continue;
            return ends_cell(reader);
        }
    }
    return false;
}

/* What is not UTF-8 was most likely saved by a spreadsheet on Windows. Normal form KC makes plain
 * spaces and digits of the other kinds. */
static char *plain_text(const char *bytes)
{
    if (g_str_is_ascii(bytes))
        return g_strdup(bytes);

    g_autofree char *converted = g_utf8_validate(bytes, -1, NULL)
                                     ? NULL
                                     : g_convert(bytes, -1, "UTF-8", "CP1252", NULL, NULL, NULL);
    g_autofree char *valid = g_utf8_make_valid(converted ? converted : bytes, -1);
    return g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
}

bool csv_take_row(csv_reader *reader, GPtrArray *cells)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    bool good = true;

    g_ptr_array_set_size(cells, 0);
    do {
        while (take(reader, ' '))
            continue;
        if (take(reader, '"'))
            good &= take_quoted(reader, cell);
        while (!ends_cell(reader))
            take_character(reader, cell);
        g_ptr_array_add(cells, g_strstrip(plain_text(cell->str)));
        g_string_truncate(cell, 0);
    } while (take(reader, reader->separator));
    take_line_end(reader);
    return good;
}
