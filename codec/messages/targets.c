/* Vessels that a traffic service tracks without AIS: DAC 1 FI 16 and 17, and DAC 366 FI 16.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
#define TARGET(key, ...) FIELD("ais.target." key, __VA_ARGS__)

/* A number takes the last 30 of the identifier's 42 bits. */
static const ais_field target[] = {
    TARGET("id_type", "Kind of identifier", 2, ENUM({0, "MMSI"}, {1, "IMO number"}, {2, "Call sign"}, {3, "Other"})),
    SWITCH("ais.target.id_type",
        CASE(0, ROWS(BODY_SPARE(12), TARGET("mmsi", "MMSI", 30, &ais_mmsi, .brief = "MMSI "))),
        CASE(1, ROWS(BODY_SPARE(12), TARGET("imo", "IMO number", 30, &ais_plain, .brief = "IMO "))),
        CASE(2, ROWS(TARGET("callsign", "Call sign", 42, &ais_text, .brief = "call sign "))),
        CASE(3, ROWS(TARGET("id", "Identifier", 42, &ais_data)))),
    BODY_SPARE(4),
    PLACE_LAT_FIRST("ais.target.", 25, 24),
    TARGET("cog", "Course over ground", 9, &ais_direction_360),
    TARGET("timestamp", "Time stamp", 6, &ais_timestamp),
    TARGET("sog", "Speed over ground", 8, SCALED(PER(1, "kn"), NA(255)), .brief = ""),
    END,
};

const ais_field ais_vts_targets[] = {BODY, GROUP("ais.target", "Target", 1, 7, target), END};
const ais_field ais_synthetic_targets[] = {BODY, GROUP("ais.target", "Target", 1, 4, target), END};
// clang-format on
