/* A table with named columns, as a spreadsheet, a database or a person saves it.
 * SPDX-License-Identifier: GPL-2.0-or-later
 *
 * The caller's layout names the columns. The reader finds the separator and the headings, below
 * any title, and then gives each row's cells by column, whatever their order in the file.
 */
#ifndef AISWM_CSV_TABLE_H
#define AISWM_CSV_TABLE_H

#include "logs/text/input.h"

typedef struct {
    const char *name;      /* for messages */
    const char *spellings; /* of its heading, as words for cell_is_among */
} csv_column;

typedef struct {
    const char *what; /* as in "a table of lockages needs the heading mmsi" */
    const csv_column *columns;
    unsigned count;
    unsigned needed; /* so many of the first columns must be there */
} csv_layout;

typedef struct {
    uint64_t line;
    const char *fault; /* why its cells cannot be trusted, or NULL */
    bool bad_quote;    /* nor can the rows after it */
} csv_row;

typedef struct csv_table csv_table;

/* Reads the whole input, which must outlive the table. NULL after an error, which has been
 * reported: a needed heading is missing, a column has two, or the file is too large. */
csv_table *csv_table_read(input *in, const csv_layout *layout);
void csv_table_free(csv_table *table);

/* How many of the needed headings the start of the input has. It reads that far. */
unsigned csv_headings_found(input *in, const csv_layout *layout);

/* As the file spells it; NULL if the file lacks the column. */
const char *csv_table_heading(const csv_table *table, unsigned column);
uint64_t csv_table_heading_line(const csv_table *table);

/* Goes to the next row, past empty rows, ruled lines and repeated headings. False at the end. */
bool csv_table_next(csv_table *table, csv_row *row);
void csv_table_rewind(csv_table *table);

/* In UTF-8, with no quotes or spaces around it; empty if the row or the file lacks the column. It
 * holds until the next row. */
const char *csv_table_cell(const csv_table *table, unsigned column);

/* `words` are in lower case, with a space before and after each: " lat latitude ". The cell's case,
 * spaces and punctuation do not count. */
bool cell_is_among(const char *cell, const char *words);

/* Whether the cell is empty, or holds what a database writes for that. */
bool cell_is_blank(const char *cell);

/* As a spreadsheet may show one: 367001230.0, 367,001,230 or '003669901. Else -1. */
int64_t cell_whole_number(const char *cell);

#endif
