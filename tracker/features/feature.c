/* Features, and how they are found by place.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "feature.h"

#include <math.h>

#include "tracker/order.h"
#include "tracker/stations/vessels.h"

/* So many of a crowded area's places are looked at. */
#define MOST_IN_AREA 32

/* A place is filed in three ways. */
typedef enum {
    BY_STATION,
    BY_NAME,
    BY_AREA
} filing;

typedef struct filed_place {
    uint64_t key;
    struct filed_place *next; /* under the same key */
    feature *feature;
    naming *named;
} filed_place;

static void free_feature(void *data)
{
    g_slist_free(((feature *)data)->neighbours);
    g_free(((feature *)data)->latest);
    g_free(data);
}

static void free_station(void *data)
{
    g_slist_free(((station *)data)->recent);
    g_free(data);
}

static void free_places(void *data)
{
    for (filed_place *filed = data, *next; filed; filed = next) {
        next = filed->next;
        g_free(filed->named);
        g_free(filed);
    }
}

void features_init(feature_book *book, const observer *watcher)
{
    *book = (feature_book){watcher,
                           g_hash_table_new_full(g_int64_hash, g_int64_equal, free_station, NULL),
                           g_hash_table_new_full(g_int64_hash, g_int64_equal, free_places, NULL),
                           g_hash_table_new_full(NULL, NULL, free_feature, NULL),
                           g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL),
                           .last_serial = 0};
}

void features_clear(feature_book *book)
{
    g_hash_table_destroy(book->namers);
    g_hash_table_destroy(book->all);
    g_hash_table_destroy(book->places);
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
        g_hash_table_add(book->stations, known);
    }
    return known;
}

feature *feature_begin(feature_book *book, station *sender, uint32_t frame)
{
    feature begun = {.serial = ++book->last_serial,
                     .first_frame = frame,
                     .station = sender,
                     .heard = {INT64_MAX / 2, INT64_MIN / 2}};
    feature *kept = g_memdup2(&begun, sizeof begun);

    g_hash_table_add(book->all, kept);
    return kept;
}

static int by_serial(const void *one, const void *other)
{
    uint32_t a = (*(const feature *const *)one)->serial;
    uint32_t b = (*(const feature *const *)other)->serial;

    return ORDER(a, b);
}

GPtrArray *features_in_order(const feature_book *book)
{
    GPtrArray *all = g_ptr_array_new();
    GHashTableIter features;
    void *at;

    g_hash_table_iter_init(&features, book->all);
    while (g_hash_table_iter_next(&features, &at, NULL)) {
        if (((const feature *)at)->history)
            g_ptr_array_add(all, at);
    }
    g_ptr_array_sort(all, by_serial);
    return all;
}

bool feature_is_real(const feature *at, bool has_queue)
{
    return at->place ? has_queue || at->place->type >= 0
                     : has_queue && at->station->named_features == 0;
}

static bool is_within(const naming *a, const naming *b, double metres)
{
    return (a->lon == b->lon && a->lat == b->lat) ||
           metres_between(a->lon, a->lat, b->lon, b->lat) <= metres;
}

bool types_differ(const naming *a, const naming *b)
{
    return a->type >= 0 && b->type >= 0 && a->type != b->type;
}

bool is_same_place(const naming *a, const naming *b)
{
    return !types_differ(a, b) &&
           (a->has_position && b->has_position ? is_within(a, b, SAME_PLACE_METRES)
                                               : strcmp(a->name, b->name) == 0);
}

bool may_be_corrected(const naming *a, const naming *b)
{
    return !types_differ(a, b) && strcmp(a->name, b->name) == 0 &&
           (!a->has_position || !b->has_position || is_within(a, b, CORRECTED_METRES));
}

/* Places are filed in cubes so large that any within reach is in the eight nearest. `corner` is 0
 * to 7 for those, or -1 for the one that holds the place. */
static uint64_t key_of(filing by, const station *sender, const naming *named, int corner)
{
    const double radian = G_PI / 180;
    double cubes = EARTH_RADIUS / (2.5 * (by == BY_AREA ? CORRECTED_METRES : SAME_PLACE_METRES));
    double across = cos(named->lat * radian);
    double axes[] = {across * cos(named->lon * radian), across * sin(named->lon * radian),
                     sin(named->lat * radian)};
    uint64_t key = by == BY_STATION ? sender->key : by;

    if (by == BY_NAME || !named->has_position)
        key = ais_hash_bytes(key, named->name, strlen(named->name));
    for (int i = 0; named->has_position && i < 3; i++) {
        double shift = corner < 0 ? 0 : (corner >> i & 1) - 0.5;
        key = ais_hash_number(key, (uint64_t)(int64_t)floor(axes[i] * cubes + shift));
    }
    return key;
}

static feature *filed_at(const feature_book *book, filing by, const station *sender,
                         const naming *named)
{
    feature *found = NULL;

    for (int corner = 0; corner < (named->has_position ? 8 : 1); corner++) {
        uint64_t key = key_of(by, sender, named, corner);
        for (const filed_place *filed = g_hash_table_lookup(book->places, &key); filed;
             filed = filed->next) {
            if (is_same_place(filed->named, named) &&
                (!found || filed->feature->serial < found->serial))
                found = filed->feature;
        }
    }
    return feature_resolved(found);
}

feature *feature_at(const feature_book *book, const station *sender, const naming *named)
{
    feature *own = filed_at(book, BY_STATION, sender, named);

    return own || !named->has_position ? own : filed_at(book, BY_NAME, sender, named);
}

unsigned places_near(const feature_book *book, const naming *named,
                     near_place found[MOST_NEIGHBOURS])
{
    unsigned count = 0;

    for (int corner = 0; named->has_position && corner < 8; corner++) {
        uint64_t key = key_of(BY_AREA, NULL, named, corner);
        const filed_place *filed = g_hash_table_lookup(book->places, &key);
        for (int looked = 0; filed && looked < MOST_IN_AREA && count < MOST_NEIGHBOURS;
             looked++, filed = filed->next) {
            if (!types_differ(filed->named, named) &&
                is_within(filed->named, named, CORRECTED_METRES))
                found[count++] = (near_place){feature_resolved(filed->feature), filed->named};
        }
    }
    return count;
}

static naming *copy_naming(const naming *named)
{
    return g_memdup2(named, sizeof *named + strlen(named->name) + 1);
}

static naming *file_place(feature_book *book, filing by, feature *named, const station *sender,
                          const naming *as)
{
    filed_place *filed = g_new(filed_place, 1);
    uint64_t key = key_of(by, sender, as, -1);

    *filed = (filed_place){key, g_hash_table_lookup(book->places, &key), named, copy_naming(as)};
    g_hash_table_steal(book->places, &key);
    g_hash_table_add(book->places, filed);
    return filed->named;
}

/* The latest by the clock, so that the order of the files makes no difference. */
static void rename_at(feature *named, const naming *as, int64_t time)
{
    naming *before = named->latest;
    bool is_later = !before || time >= named->named_at;
    const naming *other = is_later ? before : as;

    named->latest = is_later ? copy_naming(as) : before;
    if (other && other->has_position && !named->latest->has_position) {
        named->latest->has_position = true;
        named->latest->lon = other->lon;
        named->latest->lat = other->lat;
    }
    if (!is_later)
        return;
    named->name = named->latest->name;
    named->named_at = time;
    g_free(before);
}

static uint64_t namer_key(const station *sender, const feature *named)
{
    return ais_hash_number(sender->key, named->serial);
}

bool feature_name(feature_book *book, feature *named, station *sender, const naming *as,
                  int64_t time)
{
    uint64_t pair = namer_key(sender, named);
    bool is_new_namer = sender->last_named != named && !g_hash_table_contains(book->namers, &pair);
    bool is_new =
        !named->place || ((is_new_namer || as->has_position > named->place->has_position ||
                           !is_same_place(named->place, as)) &&
                          !filed_at(book, BY_STATION, sender, as));

    if (is_new) {
        naming *filed = file_place(book, BY_STATION, named, sender, as);
        named->place = named->place ? named->place : filed;
    }
    is_new = is_new && as->has_position && !filed_at(book, BY_NAME, sender, as);
    if (is_new) {
        file_place(book, BY_NAME, named, sender, as);
        file_place(book, BY_AREA, named, sender, as);
    }
    if (named->place->type < 0)
        named->place->type = as->type;
    if (named->station->mmsi < 0)
        named->station = sender;
    if (is_new_namer) {
        g_hash_table_add(book->namers, g_memdup2(&pair, sizeof pair));
        sender->named_features++;
    }
    sender->last_named = named;
    rename_at(named, as, time);
    return is_new;
}

/* A log with no times shows only which came first, so there each message counts as a minute. */
void feature_hear(feature_book *book, feature *at, int64_t time, bool timed)
{
    time += timed ? 0 : book->untimed++ * MINUTE;
    at->heard = (period){MIN(at->heard.start, time), MAX(at->heard.end, time)};
}

void feature_merge(feature_book *book, feature *merged, feature *into, bool forget)
{
    station *sender = merged->station;
    uint64_t pair = namer_key(sender, merged);

    merged->merged_into = into;
    into->first_frame = MIN(into->first_frame, merged->first_frame);
    into->events += merged->events;
    into->heard = (period){MIN(into->heard.start, merged->heard.start),
                           MAX(into->heard.end, merged->heard.end)};
    sender->recent = g_slist_remove(sender->recent, merged);
    if (merged->place) {
        sender->named_features -= g_hash_table_remove(book->namers, &pair) ? 1 : 0;
        into->place = into->place ? into->place : merged->place;
        feature_name(book, into, sender, merged->latest, merged->named_at);
    }
    TELL(book->watcher, feature_merged, merged, into);
    if (forget && !merged->place)
        g_hash_table_remove(book->all, merged);
}
