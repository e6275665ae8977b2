/* When a lock would list each passage of a table.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "stays.h"

#include "console/place.h"

/* A time stamp has no month, so an older one would be read as one to come. */
#define LONGEST_STAY_DAYS 13
/* How long a row with no time of leaving is listed. Real locks have had 56 hours, and over five. */
#define LONGEST_OPEN_WAIT (72 * HOUR)
#define LONGEST_OPEN_LOCKAGE (6 * HOUR)

static const char *row_fault(const table_row *row)
{
    int64_t before_leaving = MAX(row->check_in, row->entry);

    if (row->entry != AIS_NO_TIME && row->entry < row->check_in)
        return "the entry lies before the check-in";
    if (row->left != AIS_NO_TIME && row->left < before_leaving)
        return row->entry != AIS_NO_TIME ? "the time of leaving lies before the entry"
                                         : "the time of leaving lies before the check-in";
    if (MAX(before_leaving, row->left) - row_start(row) > DAY * LONGEST_STAY_DAYS)
        return "the passage takes over " G_STRINGIFY(
            LONGEST_STAY_DAYS) " days, which a time stamp with no month cannot show";
    return NULL;
}

/* Of a row, and the one before it in a table's order. A time of leaving that was read from
 * messages is late, and may lie after the vessel's next entry. */
static const char *pair_fault(const table_row *before, const table_row *row)
{
    bool same_check_in = row->check_in != AIS_NO_TIME && row->check_in == before->check_in;

    if (row->mmsi != before->mmsi || row->mmsi >= AIS_WM_FURTHER_CODE)
        return NULL;
    if (same_check_in && row->direction != before->direction)
        return "the vessel has the same check-in with the other direction";
    if (row->entry != AIS_NO_TIME && before->entry != AIS_NO_TIME &&
        (row->entry <= before->entry ||
         row->entry + (same_check_in ? 0 : SHORT_GAP) < before->left))
        return "the vessel enters before it has left its lockage";
    return NULL;
}

static bool rows_are_possible(const GArray *rows, const char *file)
{
    unsigned errors = 0;

    for (unsigned i = 0; i < rows->len && errors < MAX_ROW_ERRORS; i++) {
        const table_row *row = &g_array_index(rows, table_row, i);
        const char *fault = row_fault(row);
        if (fault)
            complain_at((input_place){file, false, row->line}, "%s", fault);
        else if (i > 0 && !row_fault(row - 1) && (fault = pair_fault(row - 1, row)))
            complain_at((input_place){file, false, row->line}, "%s in line %" G_GUINT64_FORMAT,
                        fault, row[-1].line);
        errors += fault != NULL;
    }
    return errors == 0;
}

static const table_row *last_cut(const stay *listed)
{
    return &listed->trip.cuts[listed->trip.cut_count - 1];
}

static stay stay_of(table_passage trip)
{
    stay listed = {trip, row_start(trip.cuts), 0};
    const table_row *last = last_cut(&listed);

    listed.until = last->left != AIS_NO_TIME    ? last->left
                   : last->entry != AIS_NO_TIME ? last->entry + LONGEST_OPEN_LOCKAGE
                                                : listed.from + LONGEST_OPEN_WAIT;
    return listed;
}

/* A queue holds a vessel once, though it checks in for its way back while it is in the lock. */
static void avoid_overlap(stay *before, stay *next)
{
    int64_t gives_way = last_cut(before)->left == AIS_NO_TIME ? next->from : next->trip.cuts->entry;

    if (gives_way != AIS_NO_TIME)
        before->until = MIN(before->until, gives_way);
    next->from = MAX(next->from, before->until);
}

static int by_start(const void *one, const void *other)
{
    const stay *a = one;
    const stay *b = other;

    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return a->trip.cuts->line < b->trip.cuts->line ? -1 : 1;
}

bool stays_at(const table_feature *at, const char *file, feature_stays *found)
{
    *found = (feature_stays){g_array_new(FALSE, FALSE, sizeof(stay)), INT64_MAX, 0};
    for (unsigned i = 0; i < at->rows->len; i++) {
        const table_row *row = &g_array_index(at->rows, table_row, i);
        found->first = MIN(found->first, row_start(row));
        found->last = MAX(MAX(found->last, row->check_in), MAX(row->entry, row->left));
    }
    for (unsigned i = 0; i < at->passages->len; i++) {
        stay next = stay_of(g_array_index(at->passages, table_passage, i));
        stay *before = i > 0 ? &g_array_index(found->stays, stay, i - 1) : NULL;
        uint32_t mmsi = next.trip.cuts->mmsi;
        if (before && before->trip.cuts->mmsi == mmsi && mmsi < AIS_WM_FURTHER_CODE)
            avoid_overlap(before, &next);
        g_array_append_val(found->stays, next);
    }
    g_array_sort(found->stays, by_start);
    return rows_are_possible(at->rows, file);
}
