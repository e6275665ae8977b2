/* What is known of each vessel.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "vessels.h"

#include <math.h>

#define STEPS_PER_DEGREE 600000

/* A stream's memory stays flat: vessels that this many others have followed are forgotten. */
#define MAX_VESSELS 50000

/* Ships share MMSIs. The latest positions of so many others are kept, for a vessel that is listed.
 */
#define OTHER_TRACKS 3

typedef struct {
    uint32_t frame;
    char text[VESSEL_NAME_SIZE];
} later_name;

typedef struct {
    vessel_fix fix;
    vessel_fix *others; /* the last before each jump; NULL until it has jumped */
    uint32_t era;       /* in which it was last heard */
    bool listed, is_shared;
    char *first_name;
    GArray *renamed; /* of later_name, by frame; most vessels never are */
} vessel;

struct vessel_book {
    GHashTable *by_mmsi, *given;
    bool keeps, with_positions;
    uint32_t era, heard_in_era;
};

static void free_vessel(void *data)
{
    vessel *known = data;

    if (known->renamed)
        g_array_unref(known->renamed);
    g_free(known->others);
    g_free(known->first_name);
    g_free(known);
}

vessel_book *vessels_new(bool keeps, bool with_positions, GHashTable *given)
{
    vessel_book book = {
        g_hash_table_new_full(NULL, NULL, NULL, free_vessel), given, keeps, with_positions, 1, 0};

    return g_memdup2(&book, sizeof book);
}

void vessels_free(vessel_book *book)
{
    g_hash_table_destroy(book->by_mmsi);
    g_free(book);
}

static vessel *find(const vessel_book *book, uint32_t mmsi)
{
    return g_hash_table_lookup(book->by_mmsi, GUINT_TO_POINTER(mmsi));
}

static gboolean is_of_past_era(void *key G_GNUC_UNUSED, void *value, void *book)
{
    const vessel *known = value;

    return !known->listed && known->era != ((const vessel_book *)book)->era;
}

static vessel *find_or_add(vessel_book *book, uint32_t mmsi)
{
    if (!book->keeps && book->heard_in_era == MAX_VESSELS) {
        g_hash_table_foreach_remove(book->by_mmsi, is_of_past_era, book);
        book->era++;
        book->heard_in_era = 0;
    }

    vessel *known = find(book, mmsi);
    if (!known) {
        known = g_new0(vessel, 1);
        g_hash_table_insert(book->by_mmsi, GUINT_TO_POINTER(mmsi), known);
    }
    book->heard_in_era += known->era != book->era;
    known->era = book->era;
    return known;
}

static const char *name_at(const vessel *known, uint32_t frame)
{
    unsigned low = 0;

    for (unsigned high = known->renamed ? known->renamed->len : 0; low < high;) {
        unsigned middle = (low + high) / 2;
        if (g_array_index(known->renamed, later_name, middle).frame <= frame)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? g_array_index(known->renamed, later_name, low - 1).text : known->first_name;
}

static void learn_name(const vessel_book *book, vessel *known, uint32_t frame, const char *name)
{
    later_name later = {.frame = book->keeps ? frame : 0};

    if (!known->first_name) {
        known->first_name = g_strndup(name, VESSEL_NAME_SIZE - 1);
        return;
    }
    if (strcmp(name_at(known, UINT32_MAX), name) == 0)
        return;
    if (!known->renamed)
        known->renamed = g_array_new(FALSE, FALSE, sizeof later);
    if (!book->keeps)
        g_array_set_size(known->renamed, 0);
    g_strlcpy(later.text, name, sizeof later.text);
    g_array_append_val(known->renamed, later);
}

bool own_name_in(const ais_message *message, char name[AIS_MAX_TEXT])
{
    const ais_value *value = ais_role_value(message, AIS_ROLE_NAME);

    return value && value->bits == value->field->bits && ais_value_text(message, value, name) > 0;
}

bool own_fix_in(const hearing *heard, vessel_fix *fix)
{
    int64_t type = ais_role_raw(heard->message, AIS_ROLE_TYPE);
    const ais_value *lon = ais_role_value(heard->message, AIS_ROLE_LON);
    const ais_value *lat = ais_role_value(heard->message, AIS_ROLE_LAT);

    if (!(type <= 3 || type == 18 || type == 19) || !lat || !lon->available || !lat->available)
        return false;
    *fix = (vessel_fix){(int32_t)lon->raw, (int32_t)lat->raw, heard->frame, heard->when};
    return true;
}

/* The place of the track that the new position goes on with, or else of the oldest. */
static vessel_fix *place_among_others(vessel *known, vessel_fix fix)
{
    known->others = known->others ? known->others : g_new0(vessel_fix, OTHER_TRACKS);

    vessel_fix *oldest = known->others;
    for (vessel_fix *each = oldest; each < known->others + OTHER_TRACKS; each++) {
        if (!each->frame || !is_jump(*each, fix)) {
            known->is_shared |= each->frame != 0;
            return each;
        }
        oldest = moment_since(each->when, oldest->when) < 0 ? each : oldest;
    }
    return oldest;
}

static void learn_fix(vessel *known, vessel_fix fix)
{
    if (known->listed && known->fix.frame && is_jump(known->fix, fix))
        *place_among_others(known, fix) = known->fix;
    known->fix = fix;
}

void vessels_learn(vessel_book *book, const hearing *heard)
{
    uint32_t mmsi = (uint32_t)source_of(heard);
    char name[AIS_MAX_TEXT];
    vessel_fix fix;

    if (book->with_positions && own_fix_in(heard, &fix))
        learn_fix(find_or_add(book, mmsi), fix);
    if (own_name_in(heard->message, name))
        learn_name(book, find_or_add(book, mmsi), heard->frame, name);
}

static const char *given_name(const vessel_book *book, uint32_t mmsi)
{
    return book->given ? g_hash_table_lookup(book->given, GUINT_TO_POINTER(mmsi)) : NULL;
}

const char *vessel_name(const vessel_book *book, uint32_t mmsi, uint32_t frame)
{
    const char *given = given_name(book, mmsi);
    const vessel *known = given ? NULL : find(book, mmsi);

    return known ? name_at(known, frame) : given;
}

const char *vessel_first_name(const vessel_book *book, uint32_t mmsi)
{
    const char *given = given_name(book, mmsi);
    const vessel *known = given ? NULL : find(book, mmsi);

    return known ? known->first_name : given;
}

vessel_fix vessel_position(const vessel_book *book, uint32_t mmsi)
{
    const vessel *known = find(book, mmsi);

    return known ? known->fix : (vessel_fix){0};
}

vessel_fix vessel_heard_near(const vessel_book *book, uint32_t mmsi, double lon, double lat,
                             double metres)
{
    const vessel *known = find(book, mmsi);
    vessel_fix latest = {0};

    if (!known || (known->fix.frame && vessel_distance(known->fix, lon, lat) <= metres))
        return known ? known->fix : latest;
    for (int i = 0; known->others && i < OTHER_TRACKS; i++) {
        vessel_fix other = known->others[i];
        if (other.frame && vessel_distance(other, lon, lat) <= metres &&
            (!latest.frame || moment_since(other.when, latest.when) > 0))
            latest = other;
    }
    return latest;
}

bool vessel_shares_mmsi(const vessel_book *book, uint32_t mmsi)
{
    const vessel *known = find(book, mmsi);

    return known && known->is_shared;
}

vessel_fix vessel_listed(vessel_book *book, uint32_t mmsi)
{
    vessel *known = find_or_add(book, mmsi);

    known->listed = true;
    return known->fix;
}

double metres_between(double lon, double lat, double other_lon, double other_lat)
{
    const double radian = G_PI / 180;
    double north = sin((other_lat - lat) * radian / 2);
    double east = sin((other_lon - lon) * radian / 2);
    double haversine = north * north + cos(lat * radian) * cos(other_lat * radian) * east * east;

    return 2 * EARTH_RADIUS * asin(sqrt(MIN(haversine, 1)));
}

double vessel_distance(vessel_fix fix, double lon, double lat)
{
    return metres_between((double)fix.lon / STEPS_PER_DEGREE, (double)fix.lat / STEPS_PER_DEGREE,
                          lon, lat);
}

double metres_apart(vessel_fix one, vessel_fix other)
{
    return vessel_distance(one, (double)other.lon / STEPS_PER_DEGREE,
                           (double)other.lat / STEPS_PER_DEGREE);
}

bool is_jump(vessel_fix one, vessel_fix other)
{
    /* Most positions are so close to the last that they need no trigonometry. */
    if (ABS(one.lon - other.lon) + ABS(one.lat - other.lat) < STEPS_PER_DEGREE / 120)
        return false;
    return metres_apart(one, other) >
           1000 * (1 + (double)ABS(moment_since(one.when, other.when)) / MINUTE);
}
