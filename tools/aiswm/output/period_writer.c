/* A row of figures for each feature and day, week or month.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "period_writer.h"

#include "clock.h"
#include "console/command_line.h"

#define MAX_ROWS 1000000

static const row_column columns[] = {
    {"src_mmsi", "Station", CELL_ID},
    {"feature", "Feature", CELL_WIRE_TEXT},
    {"period", "Period", CELL_WORDS},
    {"hours", "Hours", CELL_TENTHS},
    {"passages", "Passages", CELL_NUMBER},
    {"known_waits", "Waits known", CELL_NUMBER},
    {"unknown_waits", "Unknown", CELL_NUMBER},
    {"median_wait_min", "Median (min)", CELL_TENTHS},
    {"p90_wait_min", "90% within", CELL_NUMBER},
    {"longest_wait_min", "Longest", CELL_NUMBER},
    {"most_waiting", "Most waiting", CELL_NUMBER},
    {"hours_not_heard", "Hours not heard", CELL_TENTHS},
};

typedef struct {
    const feature_figures *of;
    period time;
} period_row;

typedef struct {
    GArray *all; /* of period_row */
    period whole;
    calendar_unit unit;
    char name[sizeof "2024-06-15"];
} period_rows;

static int64_t minutes_of(int64_t wait)
{
    return wait >= 0 ? wait / MINUTE : -1;
}

static void read_cells(void *context, unsigned index, row_cell *cells)
{
    period_rows *rows = context;
    period_row own = g_array_index(rows->all, period_row, index);
    period_figures figures = figures_in(own.of, own.time);
    wait_figures waits = figures.waits;
    const row_cell row[G_N_ELEMENTS(columns)] = {
        {.number = own.of->at->station->mmsi},
        {.text = own.of->at->name},
        {.text = rows->name},
        {.real = (double)period_length(period_within(own.time, rows->whole)) / HOUR},
        {.number = waits.passages},
        {.number = waits.known},
        {.number = waits.passages - waits.known},
        {.real = waits.known > 0 ? (double)waits.median / MINUTE : NAN},
        {.number = minutes_of(waits.within_90)},
        {.number = minutes_of(waits.longest)},
        {.number = figures.most_waiting.waiting},
        {.real = (double)figures.not_heard / HOUR}};
    ais_builder name = ais_builder_on(rows->name, rows->unit == UNIT_MONTH ? sizeof "2024-06"
                                                                           : sizeof "2024-06-15");

    put_minute(&name, shown_time(display_zone(), own.time.start), true);
    memcpy(cells, row, sizeof row);
}

/* A vessel may have entered before the first message was heard. */
static void list_periods(period_rows *rows, const feature_figures *of)
{
    period reach = rows->whole;

    if (of->trips->len > 0)
        reach = (period){MIN(reach.start, passage_time(of->trips->pdata[0])),
                         MAX(reach.end, passage_time(of->trips->pdata[of->trips->len - 1]) + 1)};
    for (period time = local_period(display_zone(), rows->unit, reach.start);
         time.start < reach.end && rows->all->len <= MAX_ROWS;
         time = local_period(display_zone(), rows->unit, time.end)) {
        if (period_length(period_within(time, rows->whole)) > 0 ||
            figures_in(of, time).waits.passages > 0)
            g_array_append_val(rows->all, ((period_row){of, time}));
    }
}

bool write_periods(output *out, row_form form, const figure_book *figures, calendar_unit unit)
{
    period_rows rows = {.all = g_array_new(FALSE, FALSE, sizeof(period_row)),
                        .whole = figures->whole,
                        .unit = unit};

    for (unsigned i = 0; i < figures->features->len; i++)
        list_periods(&rows, figures->features->pdata[i]);

    bool fits = rows.all->len <= MAX_ROWS;
    if (fits)
        write_rows(out, form,
                   &(row_source){columns, G_N_ELEMENTS(columns), rows.all->len, read_cells, &rows});
    else
        complain("--by would give over " G_STRINGIFY(MAX_ROWS) " rows, the limit; --from and --to "
                                                               "shorten the period");
    g_array_unref(rows.all);
    return fits;
}
