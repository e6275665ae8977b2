/* Features, and how they are found by place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "feature.h"

#include <math.h>

#include "tracker/stations/vessels.h"

/* Places are filed in cubes of this size, so that any within reach is in the eight nearest. */
#define CELL_METRES (2.5 * SAME_PLACE_METRES)
#define CELLS_A_RADIUS (6371008.8 / CELL_METRES)

static void free_feature(void *data)
{
    feature *known = data;

    g_free(known->place);
    g_free(known->name);
    g_free(known);
}

void features_init(feature_book *book, const observer *watcher)
{
    *book =
        (feature_book){watcher, g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, g_free),
                       g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
                       g_hash_table_new_full(NULL, NULL, free_feature, NULL), 0};
}

void features_clear(feature_book *book)
{
    g_hash_table_destroy(book->all);
    g_hash_table_destroy(book->by_cell);
    g_hash_table_destroy(book->stations);
}

uint64_t station_key(int64_t mmsi, uint64_t flow)
{
    return mmsi >= 0 ? ais_hash_number(0, (uint64_t)mmsi) : ais_hash_number(1ULL << 63, flow);
}

station *station_for(feature_book *book, int64_t mmsi, uint64_t flow)
{
    station wanted = {.key = station_key(mmsi, flow), .mmsi = mmsi};
    station *known = g_hash_table_lookup(book->stations, &wanted.key);

    if (!known) {
        known = g_memdup2(&wanted, sizeof wanted);
        g_hash_table_insert(book->stations, &known->key, known);
    }
    return known;
}

feature *feature_begin(feature_book *book, station *sender, uint32_t frame)
{
    feature begun = {.serial = ++book->last_serial, .first_frame = frame, .station = sender};
    feature *kept = g_memdup2(&begun, sizeof begun);

    sender->unnamed_features++;
    g_hash_table_add(book->all, kept);
    return kept;
}

bool is_same_place(const naming *a, const naming *b)
{
    if (a->type >= 0 && b->type >= 0 && a->type != b->type)
        return false;
    if (!a->has_position || !b->has_position)
        return strcmp(a->name, b->name) == 0;
    return (a->lon == b->lon && a->lat == b->lat) ||
           metres_between(a->lon, a->lat, b->lon, b->lat) <= SAME_PLACE_METRES;
}

/* `corner` is 0 to 7 for the nearest cubes, or -1 for the one that holds the place. */
static uint64_t cell_of(const naming *named, int corner)
{
    const double radian = G_PI / 180;
    double across = cos(named->lat * radian);
    double axes[] = {across * cos(named->lon * radian), across * sin(named->lon * radian),
                     sin(named->lat * radian)};
    uint64_t cell = 0;

    if (!named->has_position)
        return ais_hash_bytes(0, named->name, strlen(named->name));
    for (int i = 0; i < 3; i++) {
        double shift = corner < 0 ? 0 : (corner >> i & 1) - 0.5;
        cell = ais_hash_number(cell, (uint64_t)(int64_t)floor(axes[i] * CELLS_A_RADIUS + shift));
    }
    return cell;
}

/* A place is filed under its station. The first of each cube is also filed under no station, for
 * senders that have no MMSI, and theirs under a key of their own, for the stations. */
enum {
    ANY_STATION = -1,
    NO_STATION = -2
};

static feature *find_in(const feature_book *book, int64_t owner, const naming *named)
{
    feature *found = NULL;

    for (int corner = 0; corner < (named->has_position ? 8 : 1); corner++) {
        uint64_t key = ais_hash_number(cell_of(named, corner), (uint64_t)owner);
        for (feature *filed = g_hash_table_lookup(book->by_cell, &key); filed;
             filed = owner == ANY_STATION ? NULL : filed->same_cell) {
            if (is_same_place(filed->place, named) && (!found || filed->serial < found->serial) &&
                !(owner == NO_STATION && feature_resolved(filed)->station->mmsi >= 0))
                found = filed;
        }
    }
    return feature_resolved(found);
}

feature *feature_at(const feature_book *book, const station *sender, const naming *named)
{
    feature *own = sender->mmsi >= 0 ? find_in(book, sender->mmsi, named) : NULL;

    if (!own)
        own = find_in(book, NO_STATION, named);
    return own || sender->mmsi >= 0 ? own : find_in(book, ANY_STATION, named);
}

static void file_place(feature_book *book, feature *named)
{
    int64_t mmsi = named->station->mmsi;
    uint64_t cell = cell_of(named->place, -1);
    uint64_t key = ais_hash_number(cell, (uint64_t)(mmsi >= 0 ? mmsi : NO_STATION));

    named->same_cell = g_hash_table_lookup(book->by_cell, &key);
    g_hash_table_insert(book->by_cell, g_memdup2(&key, sizeof key), named);
    key = ais_hash_number(cell, (uint64_t)ANY_STATION);
    if (mmsi >= 0 && !g_hash_table_contains(book->by_cell, &key))
        g_hash_table_insert(book->by_cell, g_memdup2(&key, sizeof key), named);
}

static void rename_at(feature_book *book, feature *named, const char *name, int64_t time)
{
    /* The latest by the clock, so that the order of the files makes no difference. */
    if (named->name && time < named->named_at)
        return;
    named->named_at = time;
    if (g_strcmp0(named->name, name) == 0)
        return;
    g_free(named->name);
    named->name = g_strdup(name);
    TELL(book->watcher, feature_named, named);
}

static void place(feature_book *book, feature *named, const naming *as)
{
    if (named->place)
        return;
    named->place = g_memdup2(as, sizeof *as + strlen(as->name) + 1);
    named->station->unnamed_features--;
    named->station->named_features++;
    named->station->last_placed = named;
    file_place(book, named);
}

void feature_name(feature_book *book, feature *named, const naming *as, int64_t time)
{
    place(book, named, as);
    if (named->place->type < 0)
        named->place->type = as->type;
    rename_at(book, named, as->name, time);
}

void feature_merge(feature_book *book, feature *merged, feature *into, bool forget)
{
    merged->merged_into = into;
    into->first_frame = MIN(into->first_frame, merged->first_frame);
    into->events += merged->events;
    if (merged->place) {
        merged->station->named_features--;
        place(book, into, merged->place);
        rename_at(book, into, merged->name, merged->named_at);
    } else {
        merged->station->unnamed_features--;
    }
    TELL(book->watcher, feature_merged, merged, into);
    if (forget && !merged->place)
        g_hash_table_remove(book->all, merged);
}
