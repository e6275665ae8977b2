/* Reads a user's own names of vessels.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "names.h"

#include "logs/table/csv_table.h"
#include "tally.h"

enum {
    MMSI,
    NAME,
    COLUMNS
};

static const csv_column columns[COLUMNS] = {{"mmsi", " mmsi "},
                                            {"name", " name vesselname shipname "}};
static const csv_layout layout = {"a table of names", columns, COLUMNS, COLUMNS};

/* A name goes to terminals, pages and Wireshark's columns as it is. So invisible marks, which come
 * with pasted text and can reverse what follows, are dropped. False for a control character. */
static bool put_name(GString *name, const char *cell)
{
    /* The apostrophe keeps a spreadsheet from running the text. */
    cell += cell[0] == '\'' && cell[1] && strchr("=+-@", cell[1]);
    for (; *cell; cell = g_utf8_find_next_char(cell, NULL)) {
        gunichar character = g_utf8_get_char(cell);
        if (g_unichar_isspace(character))
            g_string_append_c(name, ' ');
        else if (g_unichar_iscntrl(character))
            return false;
        else if (g_unichar_type(character) != G_UNICODE_FORMAT)
            g_string_append_unichar(name, character);
    }
    g_string_truncate(name, strlen(g_strstrip(name->str)));
    return true;
}

static bool add_name(GHashTable *names, const input *in, const csv_table *table, uint64_t line)
{
    const char *cell = csv_table_cell(table, MMSI);
    int64_t mmsi = cell_whole_number(cell);
    void *key = GUINT_TO_POINTER((uint32_t)mmsi);
    const char *known = g_hash_table_lookup(names, key);
    g_autoptr(GString) name = g_string_new(NULL);

    if (mmsi < 1 || mmsi > 999999999)
        input_refuse(in, line, "mmsi is \"%.60s\", %s", cell,
                     strstr(cell, "E+")
                         ? "which a spreadsheet has rounded; format the column as text"
                         : "which is no MMSI; allowed: up to nine digits");
    else if (!put_name(name, csv_table_cell(table, NAME)))
        input_refuse(in, line, "the name holds a control character");
    else if (name->len == 0 || name->len > MAX_NAME_BYTES)
        input_refuse(in, line, "the name has %u bytes; allowed: 1 to %d", (unsigned)name->len,
                     MAX_NAME_BYTES);
    else if (known && g_ascii_strcasecmp(known, name->str) != 0)
        input_refuse(in, line, "%s is \"%s\" here, and \"%s\" above; remove one of the rows", cell,
                     name->str, known);
    else
        return known || g_hash_table_insert(names, key, g_strdup(name->str));
    return false;
}

/* A lock's list of its tows may also have boats with no AIS, and tows whose name is not known. */
static bool add_names(GHashTable *names, const input *in, csv_table *table)
{
    tally blank = {0};
    csv_row row;

    while (csv_table_next(table, &row)) {
        if (row.fault) {
            input_refuse(in, row.line, "%s", row.fault);
            return false;
        }
        if (cell_is_blank(csv_table_cell(table, MMSI)) ||
            (cell_is_blank(csv_table_cell(table, NAME)) &&
             cell_whole_number(csv_table_cell(table, MMSI)) >= 0))
            tally_add(&blank, row.line);
        else if (!add_name(names, in, table, row.line))
            return false;
    }
    tally_report(&blank, in, "skipped", "line", "with no MMSI or no name");
    if (g_hash_table_size(names) == 0)
        input_refuse(in, csv_table_heading_line(table), "no name follows the headings");
    return g_hash_table_size(names) > 0;
}

GHashTable *names_read(const char *path, const log_host *host)
{
    input *in = input_open(path, host);

    if (!in)
        return NULL;

    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    csv_table *table = csv_table_read(in, &layout);
    bool good = table && add_names(names, in, table);

    g_clear_pointer(&table, csv_table_free);
    return input_close(in) && good ? g_steal_pointer(&names) : NULL;
}
