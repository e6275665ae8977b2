/* Reads a table of lockages: finds its headings, and sorts its rows into features and passages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "lockage_table.h"

#include <math.h>

#include "columns.h"
#include "console/command_line.h"
#include "csv_reader.h"

#define MAX_MEBIBYTES 256
#define MAX_FEATURES 1000
#define HEAD_BYTES 65536 /* hold the headings, and any title above them */
#define HEAD_ROWS 50

typedef struct {
    csv_reader below;          /* the rows after the headings */
    uint64_t line;             /* of the headings */
    unsigned width, needed;    /* how many headings, and how many of the needed ones */
    int places[TABLE_COLUMNS]; /* or -1 */
    int twice;                 /* a column that has two headings, or -1 */
    bool says_local;
} headings;

typedef struct {
    const input *in;
    headings head;
    local_clock clock;
    lockage_table *table;
    table_feature *latest;
    unsigned errors;
} reading;

/* ---- The headings ---- */

static headings headings_in(const GPtrArray *cells)
{
    headings head = {.width = cells->len, .twice = -1};

    memset(head.places, -1, sizeof head.places);
    for (unsigned i = 0; i < cells->len; i++) {
        int column = column_headed(cells->pdata[i]);
        if (column >= 0 && head.places[column] >= 0) {
            head.twice = column;
        } else if (column >= 0) {
            g_autofree char *lower = g_ascii_strdown(cells->pdata[i], -1);
            head.places[column] = (int)i;
            head.needed += column < NEEDED_COLUMNS;
            head.says_local |= strstr(lower, "local") != NULL;
        }
    }
    return head;
}

/* The first line with the most of the needed headings, under any separator. */
static headings find_headings(ais_span text)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    size_t beyond = text.length - MIN(text.length, HEAD_BYTES);
    headings best = {0};

    for (const char *separator = ",;\t|"; *separator; separator++) {
        csv_reader reader = {{text.text, text.length - beyond}, *separator, 0};
        for (int row = 0; row < HEAD_ROWS && reader.rest.length > 0; row++) {
            uint64_t line = reader.lines + 1;
            csv_take_row(&reader, cells);

            headings head = headings_in(cells);
            head.line = line;
            head.below = reader;
            head.below.rest.length += beyond;
            best = head.needed > best.needed ? head : best;
        }
    }
    return best;
}

static bool headings_serve(const reading *r)
{
    const log_options *options = r->clock.options;
    g_autoptr(GString) absent = g_string_new(NULL);

    for (table_column column = 0; column < NEEDED_COLUMNS; column++) {
        if (r->head.needed == 0 || r->head.places[column] < 0)
            g_string_append_printf(absent, "%s%s", absent->len ? ", " : "", column_name(column));
    }
    if (absent->len > 0)
        input_refuse(r->in, MAX(r->head.line, 1), "a table of lockages needs the heading%s %s",
                     r->head.needed + 1 < NEEDED_COLUMNS ? "s" : "", absent->str);
    else if (r->head.twice >= 0)
        input_refuse(r->in, r->head.line, "two headings mean %s; remove or rename one",
                     column_name((table_column)r->head.twice));
    else if (r->head.says_local && !options->time_zone[0] && !options->has_utc_offset)
        input_refuse(r->in, r->head.line, "the times are local; give %s", command_host.zone_cure);
    else
        return true;
    return false;
}

/* ---- The rows ---- */

static const char *cell_of(const reading *r, const GPtrArray *cells, table_column column)
{
    int place = r->head.places[column];

    return place >= 0 && (unsigned)place < cells->len ? cells->pdata[place] : "";
}

/* An empty row, a ruled line, or the headings again. */
static bool is_filler(const reading *r, const GPtrArray *cells)
{
    for (unsigned i = 0; i < cells->len; i++) {
        const char *cell = cells->pdata[i];
        if (cell[strspn(cell, "-+=\x1A")])
            return column_headed(cell_of(r, cells, COLUMN_MMSI)) == COLUMN_MMSI &&
                   memcmp(headings_in(cells).places, r->head.places, sizeof r->head.places) == 0;
    }
    return true;
}

/* One date that can be read in one way only, anywhere in the table, gives the order of all. */
static void learn_date_order(reading *r, GPtrArray *cells)
{
    ais_scanner *dates = &r->clock.memory.dates;
    csv_reader reader = r->head.below;

    while (reader.rest.length > 0 && !dates->date_order && !dates->date_order_seen) {
        csv_take_row(&reader, cells);
        for (table_column column = COLUMN_CHECK_IN; column <= COLUMN_LEFT; column++) {
            ais_stamp stamp;
            ais_stamp_read(ais_span_of(cell_of(r, cells, column)), dates, &stamp);
        }
    }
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

static bool read_row(reading *r, const GPtrArray *cells, uint64_t line)
{
    table_row row = {line, -1, AIS_NO_TIME, AIS_NO_TIME, AIS_NO_TIME, AIS_WM_UNKNOWN_CODE, -1,
                     0,    0};
    table_feature at = {.line = line, .lat = NAN, .lon = NAN};
    const char *problem = NULL;

    for (unsigned i = r->head.width; i < cells->len; i++) {
        if (*(const char *)cells->pdata[i])
            problem = "the row has more cells than there are headings; quote any that holds the "
                      "separator";
    }
    for (table_column column = COLUMN_MMSI; !problem && column < TABLE_COLUMNS; column++) {
        const char *cell = cell_of(r, cells, column);
        if (!cell_is_blank(cell) && (problem = column_read(column, cell, &r->clock, &row, &at))) {
            input_refuse(r->in, line, "%s is \"%.60s\", %s", column_name(column), cell, problem);
            return false;
        }
    }
    if (problem || (problem = add_row(r, cell_of(r, cells, COLUMN_FEATURE), &row, &at)))
        input_refuse(r->in, line, "%s", problem);
    return !problem;
}

static bool read_rows(reading *r)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    csv_reader reader = r->head.below;

    learn_date_order(r, cells);
    while (reader.rest.length > 0 && r->errors < MAX_ROW_ERRORS) {
        uint64_t line = reader.lines + 1;
        if (!csv_take_row(&reader, cells)) {
            input_refuse(r->in, line, "a quote is not closed, or text follows it in its cell");
            return false;
        }
        r->errors += !is_filler(r, cells) && !read_row(r, cells, line);
    }
    if (r->errors == MAX_ROW_ERRORS)
        input_say(r->in, "stopped after %d errors", MAX_ROW_ERRORS);
    else if (r->errors == 0 && r->table->features->len == 0)
        input_refuse(r->in, r->head.line, "no row follows the headings");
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

/* Until there are more than `most` bytes. */
static GString *text_of(input *in, size_t most)
{
    GString *text = g_string_new(NULL);
    char bytes[1 << 14];
    size_t count = input_as_text(in);

    while (count > 0 && text->len <= most && (count = input_read(in, bytes, sizeof bytes)))
        g_string_append_len(text, bytes, (gssize)count);
    return text;
}

static void keep_quiet(void *context G_GNUC_UNUSED, bool error G_GNUC_UNUSED,
                       const char *text G_GNUC_UNUSED)
{
}

bool is_lockage_table(const char *path)
{
    static const log_host quiet = {.say = keep_quiet};
    bool regular = strcmp(path, "-") != 0 && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    input *in = regular ? input_open(path, &quiet) : NULL;

    if (!in)
        return false;

    /* A decoder's CSV may have a column or two of the same names. */
    g_autoptr(GString) text = text_of(in, HEAD_BYTES);
    input_close(in);
    return find_headings((ais_span){text->str, text->len}).needed > 2;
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

    size_t most = (size_t)MAX_MEBIBYTES << 20;
    g_autoptr(GString) text = text_of(in, most);
    reading r = {.in = in, .head = find_headings((ais_span){text->str, text->len})};

    r.table = g_new(lockage_table, 1);
    *r.table =
        (lockage_table){g_intern_string(input_name(in)),
                        r.head.places[COLUMN_KIND] >= 0 && r.head.places[COLUMN_STATION] >= 0,
                        g_ptr_array_new_with_free_func(free_feature)};
    local_clock_init(&r.clock, options, input_written(in));
    if (text->len > most)
        input_refuse(in, 0, "%s has over %d MiB, the limit for a table", input_name(in),
                     MAX_MEBIBYTES);

    bool good = text->len <= most && input_is_good(in) && headings_serve(&r) && read_rows(&r);
    for (unsigned i = 0; good && i < r.table->features->len; i++)
        gather_passages(r.table->features->pdata[i]);
    local_clock_clear(&r.clock);
    if (input_close(in) && good)
        return r.table;
    table_free(r.table);
    return NULL;
}
