/* What the capture says about each vessel.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "vessels.h"

#include <math.h>

#include "protocols.h"

#define EARTH_RADIUS 6371008.8 /* the mean, in metres */
#define STEPS_PER_DEGREE 600000

typedef struct {
    vessel_fix fix;
    const char *first_name, *last_name;
    wmem_tree_t *renamed; /* by frame; most vessels never are */
} vessel;

static wmem_map_t *vessels;

static vessel *find(uint32_t mmsi)
{
    return wmem_map_lookup(vessels, GUINT_TO_POINTER(mmsi));
}

static vessel *find_or_add(uint32_t mmsi)
{
    vessel *known = find(mmsi);

    if (!known) {
        known = wmem_new0(wmem_file_scope(), vessel);
        wmem_map_insert(vessels, GUINT_TO_POINTER(mmsi), known);
    }
    return known;
}

static void learn_name(vessel *known, uint32_t frame, const char *name)
{
    if (g_strcmp0(known->last_name, name) == 0)
        return;

    char *kept = wmem_strdup(wmem_file_scope(), name);
    known->last_name = kept;
    if (!known->first_name) {
        known->first_name = kept;
        return;
    }
    if (!known->renamed)
        known->renamed = wmem_tree_new(wmem_file_scope());
    wmem_tree_insert32(known->renamed, frame, kept);
}

void vessels_learn(const message_context *context)
{
    const ais_message *message = context->message;
    int64_t type = ais_role_raw(message, AIS_ROLE_TYPE);
    uint32_t mmsi = (uint32_t)ais_role_raw(message, AIS_ROLE_SOURCE);
    const ais_value *name = ais_role_value(message, AIS_ROLE_NAME);
    const ais_value *lon = ais_role_value(message, AIS_ROLE_LON);
    const ais_value *lat = ais_role_value(message, AIS_ROLE_LAT);
    char text[AIS_MAX_TEXT];

    if ((type <= 3 || type == 18 || type == 19) && lat && lon->available && lat->available)
        find_or_add(mmsi)->fix =
            (vessel_fix){(int32_t)lon->raw, (int32_t)lat->raw, context->pinfo->num};
    if (name && name->bits == name->field->bits && ais_value_text(message, name, text) > 0)
        learn_name(find_or_add(mmsi), context->pinfo->num, text);
}

const char *vessel_name(const packet_info *pinfo, uint32_t mmsi)
{
    const vessel *known = find(mmsi);
    const char *later =
        known && known->renamed ? wmem_tree_lookup32_le(known->renamed, pinfo->num) : NULL;

    return later ? later : known ? known->first_name : NULL;
}

vessel_fix vessel_position(uint32_t mmsi)
{
    const vessel *known = find(mmsi);

    return known ? known->fix : (vessel_fix){0};
}

double vessel_distance(vessel_fix fix, double lon, double lat)
{
    const double radian = G_PI / 180;
    double fix_lat = (double)fix.lat / STEPS_PER_DEGREE * radian;
    double north = sin((lat * radian - fix_lat) / 2);
    double east = sin((lon - (double)fix.lon / STEPS_PER_DEGREE) * radian / 2);
    double haversine = north * north + cos(fix_lat) * cos(lat * radian) * east * east;

    return 2 * EARTH_RADIUS * asin(sqrt(MIN(haversine, 1)));
}

void put_vessel(ais_builder *out, const packet_info *pinfo, uint32_t mmsi)
{
    const char *name = vessel_name(pinfo, mmsi);

    ais_put_int(out, mmsi);
    if (name) {
        ais_put_char(out, ' ');
        ais_put(out, name);
    }
}

void vessels_register(void)
{
    vessels =
        wmem_map_new_autoreset(wmem_epan_scope(), wmem_file_scope(), g_direct_hash, g_direct_equal);
}
