/* Cuts the text of a CSV file into rows and cells.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "csv_reader.h"

#include "codec.h"
#include "logs/text/encoding.h"

/* A program that converts line ends twice writes CR CR LF. */
static bool take_line_end(ais_span *text, uint64_t *lines)
{
    size_t length = text->length > 2 && memcmp(text->text, "\r\r\n", 3) == 0;

    length += length < text->length && text->text[length] == '\r';
    length += length < text->length && text->text[length] == '\n';
    *text = ais_span_from(*text, length);
    *lines += length > 0;
    return length > 0;
}

/* A NUL would end the cell unseen, so a control that no cell may hold stands in for it. */
static void unquote(const ais_cells *row, GString *cell, uint64_t *lines)
{
    g_string_truncate(cell, 0);
    for (ais_span rest = row->text; rest.length > 0;) {
        if (take_line_end(&rest, lines)) {
            g_string_append_c(cell, ' ');
        } else {
            g_string_append_c(cell, rest.text[0] ? rest.text[0] : '\x7F');
            rest = ais_span_from(rest, row->quoted && rest.text[0] == '"' ? 2 : 1);
        }
    }
}

/* What is not UTF-8 was most likely saved by a spreadsheet on Windows. Normal form KC makes plain
 * spaces and digits of the other kinds. */
static char *plain_text(ais_span bytes)
{
    if (g_str_is_ascii(bytes.text))
        return g_strdup(bytes.text);
    if (g_utf8_validate(bytes.text, -1, NULL))
        return g_utf8_normalize(bytes.text, -1, G_NORMALIZE_NFKC);

    size_t size = 3 * bytes.length;
    g_autofree char *text = g_malloc(size);
    gssize length = to_utf8((text_encoding){"CP1252", 1, 0}, &bytes, text, size);
    return length < 0 ? g_strdup("\x7F") : g_utf8_normalize(text, length, G_NORMALIZE_NFKC);
}

bool csv_take_row(csv_reader *reader, GPtrArray *cells)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    ais_cells row = {.rest = reader->rest, .separator = reader->separator};
    bool good = true;

    g_ptr_array_set_size(cells, 0);
    while (ais_cells_next(&row)) {
        good &= !row.bad_quote;
        unquote(&row, cell, &reader->lines);
        g_ptr_array_add(cells, g_strstrip(plain_text((ais_span){cell->str, cell->len})));
    }
    reader->rest = row.rest;
    take_line_end(&reader->rest, &reader->lines);
    return good;
}
