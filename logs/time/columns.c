/* Decides once for a log where in its lines the time stands.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "columns.h"

#include "logs/table/csv_reader.h"

#define SURVEYED_LINES 256
#define MAX_HEADING 40
#define DAY (86400 * AIS_SECOND)

static unsigned count_cells(ais_span line, char separator)
{
    ais_cells cells = {.rest = line, .separator = separator};

    while (ais_cells_next(&cells))
        continue;
    return cells.count;
}

/* A zone counts after a word for time, as in rx_time_utc, or in brackets after any word. */
static heading read_heading(ais_span text)
{
    heading found = {ais_key_means(text), {0}};

    for (size_t i = 1; i < text.length && i < MAX_HEADING && !found.zone.kind; i++) {
        ais_span rest = ais_span_from(text, i);
        ais_zone zone;
        if (!strchr(" _([", text.text[i]) || !ais_zone_take(&rest, false, &zone))
            continue;
        ais_key_meaning key = ais_key_means((ais_span){text.text, i});
        bool bracketed = strchr("([", text.text[i]) && zone.kind != AIS_ZONE_SUSPECT;
        if (key >= AIS_KEY_TIME || bracketed)
            found = (heading){key, zone};
    }
    return found;
}

void columns_take_header(columns *all, ais_span line)
{
    unsigned most = 1;

    for (const char *separator = AIS_SEPARATORS; *separator; separator++) {
        unsigned count = count_cells(line, *separator);
        if (count > most && count <= MAX_HEADINGS && !all->surveyed) {
            most = count;
            all->separator = *separator;
        }
    }
    if (most == 1)
        return;

    GPtrArray *cells = all->header = all->header ? all->header : g_ptr_array_new_full(0, g_free);
    csv_take_row(&(csv_reader){line, all->separator, 0}, cells);
    all->heading_count = MIN(cells->len, MAX_HEADINGS);
    for (size_t i = 0; i < all->heading_count; i++)
        all->headings[i] = read_heading(ais_span_of(cells->pdata[i]));
}

void columns_clear(columns *all)
{
    g_clear_pointer(&all->header, g_ptr_array_unref);
}

void columns_find(const columns *all, const ais_record *record, ais_margins *line)
{
    margins_of(record, all->separator, has_receiver_time(record) ? 0 : all->loose_forms, line);
}

/* One number for the stamp's cell, key and form. */
static unsigned cell_of(const columns *all, const ais_margins *line, ais_candidate *stamp)
{
    bool after = stamp->text.text >= line->after.text;
    unsigned cell = stamp->cell;
    unsigned form = stamp->stamp.unit > 0 ? 2 : stamp->stamp.no_year;

    if (stamp->key == AIS_KEY_OTHER && cell < all->heading_count) {
        const heading *above = &all->headings[after ? all->heading_count - 1 - cell : cell];
        stamp->key = above->key;
        if (stamp->stamp.zone.kind == AIS_ZONE_NONE)
            stamp->stamp.zone = above->zone;
    }
    return cell << 6 | (unsigned)stamp->key << 3 | (unsigned)after << 2 | form;
}

/* Gives each stamp its column's heading, and finds the column: NULL if there are too many. */
static void locate(columns *all, ais_margins *line, column *found[AIS_MAX_STAMPS])
{
    unsigned cells[AIS_MAX_STAMPS];

    for (size_t i = 0; i < line->count; i++) {
        ais_candidate *stamp = &line->stamps[i];
        bool bare = stamp->stamp.unit > 0;
        size_t k = 0;

        cells[i] = cell_of(all, line, stamp);

        unsigned place = cells[i] * AIS_MAX_STAMPS;
        for (size_t earlier = 0; earlier < i; earlier++)
            place += cells[earlier] == cells[i];
        while (k < all->count && all->columns[k].place != place)
            k++;
        if (k == all->count && k < MAX_COLUMNS)
            all->columns[all->count++] = (column){
                .place = place,
                .bare = bare,
                .named = stamp->key >= AIS_KEY_TIME,
                .barred = stamp->key == AIS_KEY_CONTENT || (bare && stamp->key == AIS_KEY_COUNTER)};
        found[i] = k < MAX_COLUMNS ? &all->columns[k] : NULL;
    }
}

static bool is_near(int64_t time, int64_t other)
{
    return other != AIS_NO_TIME && !ais_times_apart(time, other, DAY);
}

static bool is_clock(const columns *all, const column *c)
{
    return c->pace.rows == 0 || is_near(c->pace.first, all->expected) ||
           pace_is_clock(&c->pace, c->named);
}

static bool has_own_clock(const ais_record *record)
{
    return record->envelope.kind == AIS_RECORD_VDM && record->number == 1 &&
           record->payload.length > 0 &&
           (record->payload.text[0] == '4' || record->payload.text[0] == ';');
}

/* The first look: how each column behaves by itself. */
static void observe(columns *all, preview *ahead)
{
    const ais_record *record;
    bool has_others = false;
    unsigned lines = 0;

    while (lines < SURVEYED_LINES && (record = preview_next(ahead))) {
        column *found[AIS_MAX_STAMPS];
        ais_margins line;
        columns_find(all, record, &line);
        locate(all, &line, found);
        lines += line.count > 0;
        has_others |= record->number == 1 && !has_own_clock(record);
        for (size_t i = 0; i < line.count && found[i]; i++) {
            column *c = found[i];
            uint64_t hash = ais_hash_bytes(0, line.stamps[i].text.text, line.stamps[i].text.length);
            c->varies |= c->surveyed++ > 0 && hash != c->text_hash;
            c->text_hash = hash;
            c->beside_any |= !has_own_clock(record) || line.stamps[i].key == AIS_KEY_RECEPTION;
            if (c->bare)
                pace_add(&c->pace, &line.stamps[i].stamp, record->number > 1);
        }
    }
    all->surveyed = lines > 0;

    /* What stands only beside base stations' reports is their decoded clock. */
    for (size_t k = 0; k < all->count; k++) {
        column *c = &all->columns[k];
        c->barred |= !c->beside_any && has_others;
    }
}

/* Among dates, a number needs lines enough to show that it is a clock, or a date close to it. */
static bool is_eligible(const columns *all, const column *c, const ais_stamp *stamp, int64_t last)
{
    if (!c || c->barred)
        return false;
    return !c->bare ||
           (is_clock(all, c) && (!all->dated || c->wins > 0 || c->named || c->pace.rows >= 3 ||
                                 is_near(stamp->time, last) || last == AIS_NO_TIME));
}

/* Tells the codec what the log has shown of each stamp's column, and lets it choose. */
static ais_candidate *choose(const columns *all, ais_margins *line, column *const *found,
                             int64_t last)
{
    bool contested;

    for (size_t i = 0; i < line->count; i++) {
        ais_candidate *stamp = &line->stamps[i];
        stamp->barred = !is_eligible(all, found[i], &stamp->stamp, last);
        stamp->constant = found[i] && !found[i]->varies;
        stamp->standing = found[i] && all->surveyed ? found[i]->wins : 0;
    }

    ais_candidate *best = ais_choose_stamp(line->stamps, line->count, &contested);
    return contested ? NULL : best;
}

/* The second look: which column is the time where a line has several. */
static void compare(columns *all, preview *ahead)
{
    const ais_record *record;
    bool dated = false;

    all->surveyed = false;
    for (unsigned lines = 0; lines < SURVEYED_LINES && (record = preview_next(ahead));) {
        column *found[AIS_MAX_STAMPS];
        ais_margins line;
        columns_find(all, record, &line);
        locate(all, &line, found);
        lines += line.count > 0;

        const ais_candidate *best = choose(all, &line, found, AIS_NO_TIME);
        dated |= best && best->stamp.unit == 0;
        if (best && !best->stamp.loose)
            all->loose_forms = 0;
        for (size_t i = 0; best && line.count > 1 && i < line.count && found[i]; i++)
            found[i]->wins += &line.stamps[i] == best ? 1 : -1;
    }
    for (size_t k = 0; k < all->count; k++)
        all->columns[k].barred |= all->columns[k].wins < 0;
    all->dated = dated;
    all->surveyed = true;
}

void columns_survey(columns *all, preview ahead)
{
    preview again = ahead;

    observe(all, &ahead);
    if (all->surveyed)
        compare(all, &again);
}

ais_candidate *columns_choose(columns *all, ais_margins *line, int64_t last)
{
    column *found[AIS_MAX_STAMPS];

    locate(all, line, found);
    return choose(all, line, found, last);
}

bool columns_are_decided(columns *all, ais_margins *line)
{
    column *found[AIS_MAX_STAMPS];
    bool decided = true;

    locate(all, line, found);
    for (size_t i = 0; i < line->count; i++)
        decided &= found[i] && (!found[i]->bare || found[i]->pace.rows >= SURVEYED_LINES);
    return decided;
}

bool columns_watch(columns *all, const ais_record *record, ais_margins *line)
{
    column *found[AIS_MAX_STAMPS];
    bool bare = false;
    bool refused = false;

    for (size_t i = 0; i < line->count; i++)
        bare |= line->stamps[i].stamp.unit > 0;
    if (!bare)
        return false;
    locate(all, line, found);
    for (size_t i = 0; i < line->count && found[i]; i++) {
        column *c = found[i];
        if (c->bare && c->surveyed > 0)
            c->surveyed--;
        else if (c->bare && c->pace.rows < SURVEYED_LINES)
            pace_add(&c->pace, &line->stamps[i].stamp, record->number > 1);
        refused |= c->bare && !c->barred && !is_clock(all, c);
    }
    return refused;
}
