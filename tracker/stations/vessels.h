/* What is known of each vessel: its names over time, and its last position.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_VESSELS_H
#define AISWM_VESSELS_H

#include "tracker/hearing.h"

#define VESSEL_NAME_SIZE 81 /* a user's name may be longer than those on the wire */

typedef struct {
    int32_t lon, lat; /* as on the wire, in 1/10,000 minute */
    uint32_t frame;   /* 0 if there is none */
    moment when;
} vessel_fix;

typedef struct vessel_book vessel_book;

/* Unless it `keeps`, it holds no former names, and a bounded number of vessels. `given` is NULL, or
 * maps MMSIs to the user's names, which win over those that are heard. */
vessel_book *vessels_new(bool keeps, bool with_positions, GHashTable *given);
void vessels_free(vessel_book *book);

/* What a message says of its sender. Each is false if it says no such thing. */
bool own_name_in(const ais_message *message, char name[AIS_MAX_TEXT]);
bool own_fix_in(const hearing *heard, vessel_fix *fix);

void vessels_learn(vessel_book *book, const hearing *heard);

/* The latest name up to the frame, or else the first after it; or NULL. */
const char *vessel_name(const vessel_book *book, uint32_t mmsi, uint32_t frame);
const char *vessel_first_name(const vessel_book *book, uint32_t mmsi);

vessel_fix vessel_position(const vessel_book *book, uint32_t mmsi);

/* The latest position within so many metres of a place, or one with frame 0. Where the positions of
 * a listed vessel jump, as those of ships that share an MMSI do, it looks at each ship's latest. */
vessel_fix vessel_heard_near(const vessel_book *book, uint32_t mmsi, double lon, double lat,
                             double metres);

/* Whether a listed vessel's positions have jumped away and back. */
bool vessel_shares_mmsi(const vessel_book *book, uint32_t mmsi);

/* For a vessel that a sequence lists: its position as of now. It is then never forgotten. */
vessel_fix vessel_listed(vessel_book *book, uint32_t mmsi);

#define EARTH_RADIUS 6371008.8 /* the mean, in metres */

/* In metres, along the great circle. */
double metres_between(double lon, double lat, double other_lon, double other_lat);
double vessel_distance(vessel_fix fix, double lon, double lat);
double metres_apart(vessel_fix one, vessel_fix other);

/* Whether no vessel could go from one to the other: over a kilometre, and another for each minute.
 */
bool is_jump(vessel_fix one, vessel_fix other);

#endif
