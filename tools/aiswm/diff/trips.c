/* One side's passages, from a table or from traffic.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "trips.h"

#include <math.h>

#include "console/command_line.h"
#include "console/interrupt.h"
#include "console/place.h"
#include "input/following.h"

typedef struct {
    trip_side *side;
    GHashTable *by_name; /* its sites */
    GHashTable *rounds;  /* of each site */
    tracker *state;
    bool timed;
} reading;

static void free_site(void *data)
{
    site *at = data;

    g_clear_pointer(&at->heard, room_times_free);
    g_free(at->name);
    g_free(at);
}

static site *site_named(const reading *r, const char *name, double lat, double lon)
{
    site *at = g_hash_table_lookup(r->by_name, name);

    if (!at) {
        at = g_memdup2(&(site){g_strdup(name), lat, lon, NULL, NULL}, sizeof *at);
        g_hash_table_insert(r->by_name, at->name, at);
        g_ptr_array_add(r->side->sites, at);
    }
    return at;
}

/* ---- From a table ---- */

static void add_rows(const reading *r, const table_feature *from)
{
    const site *at = site_named(r, from->name, from->lat, from->lon);

    for (unsigned i = 0; i < from->passages->len; i++) {
        table_passage whole = g_array_index(from->passages, table_passage, i);
        const table_row *last = &whole.cuts[whole.cut_count - 1];
        trip each = {.at = at, .row = *whole.cuts, .whole = whole};

        each.row.left = last->left;
        each.until = MAX(row_start(last), last->entry) + SHORT_GAP;
        if (each.row.mmsi != AIS_WM_ICE_CODE)
            g_array_append_val(r->side->trips, each);
    }
}

static bool read_table(const reading *r, const char *path, const log_options *options)
{
    lockage_table *table = r->side->table = table_read(path, options);

    for (unsigned i = 0; table && i < table->features->len; i++)
        add_rows(r, table->features->pdata[i]);
    return table != NULL;
}

/* ---- From traffic ---- */

static bool on_message(void *context, const traffic_place *place, decoded *item)
{
    reading *r = context;
    trip_side *side = r->side;
    const message_note *note;
    hearing heard;

    if (!follow(r->state, place, item, &heard, &note))
        return false;
    if (!note || !item->wm || item->delivery->bad_checksum)
        return true;

    int64_t time = moment_time(heard.when);
    r->timed |= note->timed;
    side->capture = place->capture;
    if (side->first_message == AIS_NO_TIME || time < side->first_message)
        side->first_message = time;
    return true;
}

static site *site_of(const reading *r, const feature *known)
{
    g_autofree char *unnamed = known->name ? NULL : name_by_station(known->station->mmsi);
    bool placed = known->place && known->place->has_position;

    return site_named(r, unnamed ? unnamed : known->name, placed ? known->place->lat : NAN,
                      placed ? known->place->lon : NAN);
}

static void add_rounds(void *context, const feature *known)
{
    const reading *r = context;
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(round_summary));

    summarise_rounds(known, own);
    if (own->len == 0)
        return;

    site *at = site_of(r, known);
    GArray *all = g_hash_table_lookup(r->rounds, at);
    if (all)
        g_array_append_vals(all, own->data, own->len);
    else
        g_hash_table_insert(r->rounds, at, g_steal_pointer(&own));
}

static void find_room(void *at, void *rounds, void *unused G_GNUC_UNUSED)
{
    ((site *)at)->heard = room_times_new(rounds);
}

static void add_passage(void *context, const passage *found)
{
    const reading *r = context;
    const passage_facts *facts = &found->facts;
    trip each = {.at = site_of(r, facts->feature),
                 .row = {facts->frame, -1, facts->check_in, facts->entry, facts->left, facts->mmsi,
                         facts->direction, facts->chamber, facts->lockage_type},
                 .until = passage_last_heard(found),
                 .remark = remark_text(facts->remark)};

    if (row_start(&each.row) != AIS_NO_TIME)
        g_array_append_val(r->side->trips, each);
}

static bool read_passages(reading *r, char *path, const log_options *options)
{
    traffic_sink sink = {.message = on_message, .context = r, .need = TRAFFIC_LOCKS};

    r->rounds = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    r->state = tracker_new(&(tracker_options){.keeps_passages = true});

    bool good = read_traffic((char *[]){path, NULL}, options, &sink).good && !interrupted();
    if (good && r->side->first_message == AIS_NO_TIME)
        complain(NO_LOCK_MESSAGE, r->side->file);
    else if (good && !r->timed)
        complain("%s has no times, which a comparison of passages needs", r->side->file);
    tracker_end(r->state);
    tracker_each_feature(r->state, add_rounds, r);
    tracker_each_passage(r->state, add_passage, r);
    g_hash_table_foreach(r->rounds, find_room, NULL);
    g_hash_table_destroy(r->rounds);
    tracker_free(r->state);
    return good && r->timed;
}

static int by_time(const void *one, const void *other)
{
    const table_row *a = &((const trip *)one)->row;
    const table_row *b = &((const trip *)other)->row;

    if (row_start(a) != row_start(b))
        return row_start(a) < row_start(b) ? -1 : 1;
    if (a->entry != b->entry)
        return a->entry < b->entry ? -1 : 1;
    return (a->mmsi > b->mmsi) - (a->mmsi < b->mmsi);
}

bool trip_side_read(trip_side *side, const comparison *run, char *path, bool is_table)
{
    reading r = {.side = side, .by_name = g_hash_table_new(g_str_hash, g_str_equal)};

    *side = (trip_side){.file = operand_name(path),
                        .first_message = AIS_NO_TIME,
                        .sites = g_ptr_array_new_with_free_func(free_site),
                        .trips = g_array_new(FALSE, FALSE, sizeof(trip))};

    bool good =
        is_table ? read_table(&r, path, &run->reading) : read_passages(&r, path, &run->reading);
    g_array_sort(side->trips, by_time);
    g_hash_table_destroy(r.by_name);
    return good;
}

void trip_side_clear(trip_side *side)
{
    g_clear_pointer(&side->trips, g_array_unref);
    g_clear_pointer(&side->sites, g_ptr_array_unref);
    g_clear_pointer(&side->table, table_free);
}
