/* Reads a table of lockages: sorts its rows into features and passages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "lockage_table.h"

#include <math.h>

#include "columns.h"
#include "console/command_line.h"

#define MAX_FEATURES 1000

typedef struct {
    const input *in;
    csv_table *csv;
    local_clock clock;
    lockage_table *table;
    table_feature *latest;
    unsigned errors;
} reading;

/* ---- The rows ---- */

static bool has_zone(const reading *r)
{
    const log_options *options = r->clock.options;

    for (table_column column = COLUMN_CHECK_IN; column <= COLUMN_LEFT; column++) {
        g_autofree char *lower = g_ascii_strdown(csv_table_heading(r->csv, column), -1);
        if (strstr(lower, "local") && !options->time_zone[0] && !options->has_utc_offset) {
            input_refuse(r->in, csv_table_heading_line(r->csv), "the times are local; give %s",
                         command_host.zone_cure);
            return false;
        }
    }
    return true;
}

/* One date that can be read in one way only, anywhere in the table, gives the order of all. */
static void learn_date_order(reading *r)
{
    ais_scanner *dates = &r->clock.memory.dates;
    csv_row row;

    while (!dates->date_order && !dates->date_order_seen && csv_table_next(r->csv, &row)) {
        for (table_column column = COLUMN_CHECK_IN; column <= COLUMN_LEFT; column++) {
            ais_stamp stamp;
            ais_stamp_read(ais_span_of(csv_table_cell(r->csv, column)), dates, &stamp);
        }
    }
    csv_table_rewind(r->csv);
}

char *name_by_station(int64_t station)
{
    return station < 0 ? g_strdup("UNNAMED") : g_strdup_printf("STATION %u", (unsigned)station);
}

/* Without the apostrophe that keeps a spreadsheet from running it. */
static char *name_in(const char *cell)
{
    bool guarded = cell[0] == '\'' && cell[1] && strchr("=+-@", cell[1]);
    g_autofree char *ascii = g_str_to_ascii(cell + guarded, "C");

    /* What has no likeness in ASCII stays, to be refused by name. */
    return g_ascii_strup(strchr(ascii, '?') ? cell + guarded : ascii, -1);
}

static bool is_same_feature(const table_feature *known, const table_feature *named)
{
    return strcmp(known->name, named->name) == 0 &&
           !(fabs(known->lat - named->lat) > SAME_PLACE_DEGREES ||
             fabs(known->lon - named->lon) > SAME_PLACE_DEGREES);
}

/* NULL past the limit. */
static table_feature *feature_for(reading *r, const table_feature *named)
{
    GPtrArray *features = r->table->features;
    table_feature *found = r->latest && is_same_feature(r->latest, named) ? r->latest : NULL;

    for (unsigned i = 0; !found && i < features->len; i++)
        found = is_same_feature(features->pdata[i], named) ? features->pdata[i] : NULL;
    if (!found && features->len < MAX_FEATURES) {
        found = g_memdup2(named, sizeof *named);
        found->name = g_strdup(named->name);
        found->rows = g_array_new(FALSE, FALSE, sizeof(table_row));
        found->passages = g_array_new(FALSE, FALSE, sizeof(table_passage));
        g_ptr_array_add(features, found);
    }
    if (found && isnan(found->lat)) {
        found->lat = named->lat;
        found->lon = named->lon;
    }
    return r->latest = found;
}

/* Returns what is wrong with the row as a whole, or NULL. */
static const char *add_row(reading *r, const char *name, const table_row *row, table_feature *at)
{
    g_autofree char *own = *name ? name_in(name) : name_by_station(row->station);

    if (!*name && row->station < 0 && !r->table->from_messages)
        return "the row names no feature";
    if (row->direction < 0)
        return "the row has no direction; allowed: up, down, U or D";
    if (row_start(row) == AIS_NO_TIME)
        return "the row has neither a check-in nor an entry";
    if (!isnan(at->lat) != !isnan(at->lon))
        return "the row has only one of lat and lon";
    at->name = own;
    at->station = row->station;
    if (!feature_for(r, at))
        return "the table has over " G_STRINGIFY(MAX_FEATURES) " features, the limit";
    g_array_append_vals(r->latest->rows, row, 1);
    return NULL;
}

static bool read_row(reading *r, uint64_t line, const char *problem)
{
    table_row row = {line, -1, AIS_NO_TIME, AIS_NO_TIME, AIS_NO_TIME, AIS_WM_UNKNOWN_CODE, -1,
                     0,    0};
    table_feature at = {.line = line, .lat = NAN, .lon = NAN};

    for (table_column column = COLUMN_MMSI; !problem && column < TABLE_COLUMNS; column++) {
        const char *cell = csv_table_cell(r->csv, column);
        if (!cell_is_blank(cell) && (problem = column_read(column, cell, &r->clock, &row, &at))) {
            input_refuse(r->in, line, "%s is \"%.60s\", %s", lockage_layout.columns[column].name,
                         cell, problem);
            return false;
        }
    }
    if (problem || (problem = add_row(r, csv_table_cell(r->csv, COLUMN_FEATURE), &row, &at)))
        input_refuse(r->in, line, "%s", problem);
    return !problem;
}

static bool read_rows(reading *r)
{
    csv_row row;

    learn_date_order(r);
    while (r->errors < MAX_ROW_ERRORS && csv_table_next(r->csv, &row)) {
        r->errors += !read_row(r, row.line, row.fault);
        if (row.bad_quote)
            return false;
    }
    if (r->errors == MAX_ROW_ERRORS)
        input_say(r->in, "stopped after %d errors", MAX_ROW_ERRORS);
    else if (r->errors == 0 && r->table->features->len == 0)
        input_refuse(r->in, csv_table_heading_line(r->csv), "no row follows the headings");
    return r->errors == 0 && r->table->features->len > 0;
}

/* ---- Passages ---- */

static int by_vessel_and_time(const void *one, const void *other)
{
    const table_row *a = one;
    const table_row *b = other;

    if (a->mmsi != b->mmsi)
        return a->mmsi < b->mmsi ? -1 : 1;
    if (row_start(a) != row_start(b))
        return row_start(a) < row_start(b) ? -1 : 1;
    /* As an unsigned number, a blank comes last. */
    return ((uint64_t)a->entry > (uint64_t)b->entry) - ((uint64_t)a->entry < (uint64_t)b->entry);
}

static bool is_same_trip(const table_row *a, const table_row *b)
{
    return a->mmsi < AIS_WM_FURTHER_CODE && a->mmsi == b->mmsi && a->check_in == b->check_in &&
           a->direction == b->direction;
}

/* From two exports that overlap, or from two stations of one lock. */
static bool is_repeated(const table_row *a, const table_row *b)
{
    return is_same_trip(a, b) && a->entry == b->entry &&
           (a->station != b->station || (a->entry != AIS_NO_TIME && a->left == b->left));
}

static void gather_passages(table_feature *at)
{
    table_row *rows = (table_row *)(void *)at->rows->data;
    unsigned kept = 0;

    g_array_sort(at->rows, by_vessel_and_time);
    for (unsigned i = 0; i < at->rows->len; i++) {
        if (kept > 0 && is_repeated(&rows[kept - 1], &rows[i]))
            continue;
        rows[kept] = rows[i];
        if (kept == 0 || rows[kept].check_in == AIS_NO_TIME ||
            !is_same_trip(&rows[kept - 1], &rows[kept]))
            g_array_append_vals(at->passages, &(table_passage){&rows[kept], 0}, 1);
        g_array_index(at->passages, table_passage, at->passages->len - 1).cut_count++;
        kept++;
    }
    g_array_set_size(at->rows, kept);
}

/* ---- The file ---- */

bool is_lockage_table(const char *path)
{
    static const log_host quiet = {.say = NULL};
    bool regular = strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    input *in = regular ? input_open(path, &quiet) : NULL;

    if (!in)
        return false;

    /* A decoder's CSV may have a column or two of the same names. */
    bool is_table = csv_headings_found(in, &lockage_layout) > 2;
    input_close(in);
    return is_table;
}

static void free_feature(void *data)
{
    table_feature *at = data;

    g_free(at->name);
    g_array_unref(at->rows);
    g_array_unref(at->passages);
    g_free(at);
}

void table_free(lockage_table *table)
{
    g_ptr_array_unref(table->features);
    g_free(table);
}

lockage_table *table_read(const char *path, const log_options *options)
{
    input *in = input_open(path, &command_host);

    if (!in)
        return NULL;

    reading r = {.in = in, .csv = csv_table_read(in, &lockage_layout)};
    if (!r.csv) {
        input_close(in);
        return NULL;
    }
    r.table = g_new(lockage_table, 1);
    *r.table = (lockage_table){g_intern_string(input_name(in)),
                               csv_table_heading(r.csv, COLUMN_KIND) &&
                                   csv_table_heading(r.csv, COLUMN_STATION),
                               g_ptr_array_new_with_free_func(free_feature)};
    local_clock_init(&r.clock, options, input_written(in));

    bool good = has_zone(&r) && read_rows(&r);
    for (unsigned i = 0; good && i < r.table->features->len; i++)
        gather_passages(r.table->features->pdata[i]);
    local_clock_clear(&r.clock);
    csv_table_free(r.csv);
    if (input_close(in) && good)
        return r.table;
    table_free(r.table);
    return NULL;
}
