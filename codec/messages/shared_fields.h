/* The kinds and blocks of fields that many messages have.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_SHARED_FIELDS_H
#define AISWM_SHARED_FIELDS_H

#include "tables/table.h"

extern const ais_kind ais_type_kind, ais_repeat, ais_mmsi, ais_retransmit;
extern const ais_kind ais_lon28, ais_lat27, ais_lon25, ais_lat24, ais_lon18, ais_lat17;
extern const ais_kind ais_month, ais_day, ais_hour, ais_minute, ais_timestamp;
extern const ais_kind ais_accuracy, ais_raim, ais_dte, ais_assigned, ais_epfd, ais_ship_type;
extern const ais_kind ais_long_dimension, ais_short_dimension;
extern const ais_kind ais_direction_360, ais_direction_511, ais_beaufort, ais_pressure_trend;

extern const ais_field ais_sotdma[], ais_itdma[], ais_selected_state[];

// clang-format off
#define TYPE FIELD("ais.type", "Message type", 6, &ais_type_kind, .role = AIS_ROLE_TYPE)
#define SEQUENCE FIELD("ais.seq", "Sequence number", 2, &ais_plain, .role = AIS_ROLE_SEQUENCE)
#define DESTINATION \
    FIELD("ais.dst_mmsi", "Destination MMSI", 30, &ais_mmsi, .role = AIS_ROLE_DESTINATION)

#define SOURCE FIELD("ais.src_mmsi", "Source MMSI", 30, &ais_mmsi, .role = AIS_ROLE_SOURCE)
#define HEADER \
    TYPE, \
    FIELD("ais.repeat", "Repeat indicator", 2, &ais_repeat, .role = AIS_ROLE_REPEAT), \
    SOURCE

#define ADDRESSED_HEADER \
    HEADER, \
    SEQUENCE, \
    DESTINATION, \
    FIELD("ais.retransmit", "Retransmit", 1, &ais_retransmit, .role = AIS_ROLE_RETRANSMIT), \
    SPARE(1)

/* `key` is the start of the filter names, such as "ais.wm.". The widths pick the scale. */
#define POSITION(key, lon_bits, lat_bits) \
    FIELD(key "lon", "Longitude", lon_bits, &ais_lon##lon_bits, .role = AIS_ROLE_LON, .brief = ""), \
    FIELD(key "lat", "Latitude", lat_bits, &ais_lat##lat_bits, .role = AIS_ROLE_LAT)

/* Of something that the message tells of; unlike POSITION, never taken for the sender's own. */
#define PLACE(key, lon_bits, lat_bits) \
    FIELD(key "lon", "Longitude", lon_bits, &ais_lon##lon_bits, .brief = ""), \
    FIELD(key "lat", "Latitude", lat_bits, &ais_lat##lat_bits)
#define PLACE_LAT_FIRST(key, lon_bits, lat_bits) \
    FIELD(key "lat", "Latitude", lat_bits, &ais_lat##lat_bits, .brief = ""), \
    FIELD(key "lon", "Longitude", lon_bits, &ais_lon##lon_bits)

/* One of several positions in a message, with a word for which. */
#define POSITION_OF(key, which, lon_bits, lat_bits) \
    FIELD(key "lon", which " longitude", lon_bits, &ais_lon##lon_bits, .brief = ""), \
    FIELD(key "lat", which " latitude", lat_bits, &ais_lat##lat_bits)

#define CLOCK(key, which) \
    FIELD(key "hour", which " hour", 5, &ais_hour), \
    FIELD(key "minute", which " minute", 6, &ais_minute)

#define DAY_AND_CLOCK(key, which) \
    FIELD(key "day", which " day", 5, &ais_day), \
    CLOCK(key, which)

/* `words` puts the time in summaries; NULL leaves it out. */
#define TIME(key, which, words) \
    FIELD(key "month", which " month", 4, &ais_month, .brief = (words), .brief_parts = 4), \
    DAY_AND_CLOCK(key, which)

#define DIMENSIONS \
    FIELD("ais.to_bow", "To bow", 9, &ais_long_dimension), \
    FIELD("ais.to_stern", "To stern", 9, &ais_long_dimension), \
    FIELD("ais.to_port", "To port", 6, &ais_short_dimension), \
    FIELD("ais.to_starboard", "To starboard", 6, &ais_short_dimension)

#define LINKAGE(key) \
    FIELD(key "linkage_id", "Linkage ID", 10, &ais_plain, .role = AIS_ROLE_LINKAGE, .brief = "link ")

#define SIGNAL_LIGHTS(key) \
    FIELD(key "form", "Signal form", 4, NUMBER(RANGE(1, 14), NA(0), NAMES({15, "Unknown"})), .brief = "form "), \
    FIELD(key "orientation", "Orientation", 9, NUMBER(UNIT("degrees"), RANGE(0, 359), NA(511))), \
    FIELD(key "impact", "Direction of impact", 3, NUMBER(NA(0), ONE_OF({0, "Unknown"}, \
          {1, "Upstream"}, {2, "Downstream"}, {3, "To left bank"}, {4, "To right bank"})), .brief = ""), \
    FIELD(key "lights", "Lights, a digit each", 30, NUMBER(.digits = 9), .brief = "lights ")

#define NAME FIELD("ais.name", "Name", 120, &ais_text, .role = AIS_ROLE_NAME)
#define SHIP_TYPE FIELD("ais.ship_type", "Ship type", 8, &ais_ship_type, .brief = "")
#define ACCURACY FIELD("ais.accuracy", "Position accuracy", 1, &ais_accuracy)
#define EPFD FIELD("ais.epfd", "Position fixing device", 4, &ais_epfd)
#define TIMESTAMP FIELD("ais.timestamp", "Time stamp", 6, &ais_timestamp)
#define RAIM FIELD("ais.raim", "RAIM", 1, &ais_raim)
#define DTE FIELD("ais.dte", "Data terminal", 1, &ais_dte)
#define ASSIGNED FIELD("ais.assigned", "Mode", 1, &ais_assigned)
// clang-format on

#endif
