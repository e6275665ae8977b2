/* The columns of a table of lockages.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "columns.h"

#include <math.h>

#include "console/command_line.h"

/* The names that `aiswm lockages` writes, and the spellings that are taken for them. */
static const csv_column columns[TABLE_COLUMNS] = {
    {"feature", " feature "},
    {"mmsi", " mmsi "},
    {"direction", " direction "},
    {"check_in_utc", " checkinutc checkin checkinlocal "},
    {"entry_utc", " entryutc entry entrylocal "},
    {"left_utc", " leftutc left leftlocal "},
    {"src_mmsi", " srcmmsi "},
    {"chamber", " chamber "},
    {"lockage_type", " lockagetype "},
    {"lat", " lat latitude "},
    {"lon", " lon long longitude "},
    {"kind", " kind "},
};

const csv_layout lockage_layout = {"a table of lockages", columns, TABLE_COLUMNS, NEEDED_COLUMNS};

static const char *read_mmsi(const char *cell, uint32_t *mmsi)
{
    int64_t number = cell_is_among(cell, " noais ")                 ? AIS_WM_NO_AIS_CODE
                     : cell_is_among(cell, " unknown mmsiunknown ") ? AIS_WM_UNKNOWN_CODE
                                                                    : cell_whole_number(cell);

    *mmsi = number == 0 ? AIS_WM_UNKNOWN_CODE : (uint32_t)number;
    if (number == AIS_WM_FURTHER_CODE || number == AIS_WM_FURTHER_CODE_AS_PRINTED)
        return "the code for a further lockage; give each cut its vessel's MMSI and check-in";
    if (number < 0 && g_ascii_isdigit(*cell) && strstr(cell, "E+"))
        return "which a spreadsheet has rounded; format the column as text";
    return number >= 0 && number <= AIS_WM_UNKNOWN_CODE
               ? NULL
               : "which is no MMSI; allowed: up to nine digits, \"no AIS\", \"unknown\" or nothing";
}

static const char *read_direction(const char *cell, int *direction)
{
    *direction = cell_is_among(cell, " down d dn downbound downstream out outbound downorout ");
    return *direction || cell_is_among(cell, " up u upbound upstream in inbound uporin ")
               ? NULL
               : "which is no direction; allowed: up, down, U or D";
}

/* A name, the Corps' letter or the message's number. */
static const char *read_lockage_type(const char *cell, int *type)
{
    static const char letters[] = "OFJKNSTVZ";
    const char *letter = cell[1] ? NULL : strchr(letters, g_ascii_toupper(*cell));
    int64_t number = letter ? letter - letters + 1 : cell_whole_number(cell);

    for (int each = 0; each <= AIS_WM_OTHER_LOCKAGE; each++) {
        if (g_ascii_strcasecmp(cell, ais_wm_lockage_name(each)) == 0)
            number = each;
    }
    *type = (int)number;
    return number >= 0 && number <= AIS_WM_OTHER_LOCKAGE
               ? NULL
               : "which is no lockage type; allowed: a name such as Straight, a letter such as S, "
                 "or 0 to 9";
}

static bool read_degrees(const char *cell, double most, double *degrees)
{
    g_autoptr(GString) plain = g_string_new(cell);
    g_string_replace(plain, "\xE2\x88\x92", "-", 1); /* the minus sign */

    const char *text = g_strdelimit(plain->str, ",", '.');
    char *end;

    *degrees = g_ascii_strtod(text, &end);
    return !*end && !text[strspn(text, "+-.0123456789Ee")] && fabs(*degrees) <= most;
}

static const char *read_time(const char *cell, local_clock *clock, int64_t *time)
{
    static const char *const doubts[] = {
        [LOCAL_TWICE] = "which came twice when the clocks went back; add its offset, as in -05:00",
        [LOCAL_SKIPPED] = "which the clocks skipped in that zone",
        [LOCAL_NO_DATE] = "which is no date",
        [LOCAL_AMBIGUOUS_DATE] =
            "whose day and month are in doubt; give --date-order, and one order in all rows",
        [LOCAL_UNKNOWN_ZONE] = "whose zone is not known; give --time-zone=AREA/CITY",
        [LOCAL_OTHER_ZONE] = "which names another zone than the options do"};
    ais_stamp stamp;

    /* Spreadsheets count from 1900 or from 1904, and the number does not say which. */
    if (strspn(cell, "0123456789") == 5 && !cell[strspn(cell, "0123456789.,")])
        return "a spreadsheet's day number; format the column as a date and time";
    if (!ais_stamp_parse(ais_span_of(cell), &stamp) || cell[stamp.length] || stamp.no_year)
        return "which is no date and time; allowed: such as 2024-06-15 12:05";

    local_reading reading = local_clock_read(clock, &stamp);
    *time = reading.time;
    if (reading.outcome != LOCAL_ONCE)
        return doubts[reading.outcome];
    /* A database writes the first moment of 1970 for a time that it lacks. */
    return log_holds_time(*time) && ais_time_date(*time).year > 1970
               ? NULL
               : "which is not in the years 1971 to 2105";
}

const char *column_read(table_column column, const char *cell, local_clock *clock, table_row *row,
                        table_feature *at)
{
    int64_t number = cell_whole_number(cell);

    switch (column) {
    case COLUMN_MMSI:
        return read_mmsi(cell, &row->mmsi);
    case COLUMN_DIRECTION:
        return read_direction(cell, &row->direction);
    case COLUMN_CHECK_IN:
        return read_time(cell, clock, &row->check_in);
    case COLUMN_ENTRY:
        return read_time(cell, clock, &row->entry);
    case COLUMN_LEFT:
        return read_time(cell, clock, &row->left);
    case COLUMN_STATION:
        row->station = number;
        return number >= 0 && number <= MOST_MMSI ? NULL : "which is no MMSI";
    case COLUMN_CHAMBER:
        row->chamber = (int)number;
        return number >= 0 && number <= 7 ? NULL : "which is no chamber; allowed: 1 to 7";
    case COLUMN_LOCKAGE_TYPE:
        return read_lockage_type(cell, &row->lockage_type);
    case COLUMN_LAT:
        return read_degrees(cell, 90, &at->lat) ? NULL : "which is not -90 to 90 degrees";
    case COLUMN_LON:
        return read_degrees(cell, 180, &at->lon) ? NULL : "which is not -180 to 180 degrees";
    default:
        return NULL;
    }
}
