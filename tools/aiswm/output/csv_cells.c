/* The cells of a CSV file.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "csv_cells.h"

#include <glib.h>

/* An apostrophe keeps a spreadsheet from running the text as a formula. */
static void put_quoted(ais_builder *out, ais_span text, bool is_utf8)
{
    size_t first = 0;

    while (first < text.length && text.text[first] == ' ')
        first++;
    if (text.length > 0)
        ais_put(out, first < text.length && strchr("=+-@", text.text[first]) ? "\"'" : "\"");
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.text[i];
        if (byte < ' ' || (byte > '~' && !is_utf8))
            ais_put_format(out, "\\x%02X", byte);
        else
            ais_put_bytes(out, byte == '"' ? "\"\"" : text.text + i, byte == '"' ? 2 : 1);
    }
    ais_put(out, text.length > 0 ? "\"," : ",");
}

/* What comes from the wire stays ASCII, so that no program has to guess its encoding. */
void csv_put_text(ais_builder *out, ais_span text)
{
    put_quoted(out, text, false);
}

void csv_put_name(ais_builder *out, const char *name)
{
    put_quoted(out, ais_span_of(name ? name : ""), true);
}

void csv_put_number(ais_builder *out, int64_t number)
{
    if (number >= 0)
        ais_put_int(out, number);
    ais_put_char(out, ',');
}

void csv_put_named(ais_builder *out, const char *name, int number)
{
    if (name && number >= 0)
        ais_put(out, name);
    csv_put_number(out, name ? -1 : number);
}

/* Spreadsheets read this form as a date and time; they take ISO's T and Z for text. */
void csv_put_time(ais_builder *out, int64_t time)
{
    char text[sizeof "2024-06-15 12:05:00"];
    ais_builder iso = AIS_BUILDER(text);

    if (time != AIS_NO_TIME)
        ais_put_time(&iso, time);
    ais_put(out, g_strdelimit(text, "T", ' '));
    ais_put_char(out, ',');
}
