/* Splits a row of a table (RFC 4180), or the text beside a sentence, into cells.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "cells.h"

enum {
    LINE_END = 1,
    SEPARATOR
};

static const uint8_t classes[256] = {['\r'] = LINE_END, ['\n'] = LINE_END,  [','] = SEPARATOR,
                                     [';'] = SEPARATOR, ['\t'] = SEPARATOR, ['|'] = SEPARATOR};

static bool ends_cell(char byte, char separator)
{
    unsigned kind = classes[(unsigned char)byte];

    return kind != 0 && (kind == LINE_END || !separator || byte == separator);
}

static const char *after_spaces(const char *at, const char *end)
{
    while (at < end && *at == ' ')
        at++;
    return at;
}

/* NULL if there is none. */
static const char *closing_quote(const char *at, const char *end)
{
    while ((at = memchr(at, '"', (size_t)(end - at))) && end - at > 1 && at[1] == '"')
        at += 2;
    return at;
}

bool ais_cells_next(ais_cells *cells)
{
    const char *at = cells->rest.text;
    const char *end = at + cells->rest.length;

    if (cells->count > 0 && (at == end || classes[(unsigned char)*at++] == LINE_END))
        return false;
    cells->count++;

    const char *start = after_spaces(at, end);
    bool opens = start < end && *start == '"';
    const char *closing = opens ? closing_quote(start + 1, end) : NULL;

    at = closing ? after_spaces(closing + 1, end) : start;
    cells->quoted = closing && (at == end || ends_cell(*at, cells->separator));
    cells->bad_quote = opens && !cells->quoted;
    if (cells->quoted) {
        cells->text = ais_span_between(start + 1, closing);
    } else {
        for (at = start; at < end && !ends_cell(*at, cells->separator);)
            at++;
        cells->text = ais_span_between(start, at);
    }
    cells->rest = ais_span_between(at, end);
    return true;
}
