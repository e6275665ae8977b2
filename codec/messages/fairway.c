/* Where and when a ship can pass: DAC 1 FI 13, 14, 27, 28 and 32.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
#define DAY_FIRST(key, which) \
    FIELD(key "day", which " day", 5, &ais_day), \
    FIELD(key "month", which " month", 4, &ais_month), \
    CLOCK(key, which)

const ais_field ais_fairway_closed[] = {
    BODY,
    FIELD("ais.closure.reason", "Reason", 120, &ais_text, .brief = ""),
    FIELD("ais.closure.from", "Closed from", 120, &ais_text, .brief = "from "),
    FIELD("ais.closure.to", "Closed to", 120, &ais_text, .brief = "to "),
    FIELD("ais.closure.radius", "Radius", 10, NUMBER(RANGE(0, 1000), NA(1001))),
    FIELD("ais.closure.unit", "Unit of the radius", 2,
          ENUM({0, "Metres"}, {1, "Kilometres"}, {2, "Nautical miles"}, {3, "Cables"})),
    DAY_FIRST("ais.closure.start.", "Start"),
    DAY_FIRST("ais.closure.end.", "End"),
    BODY_SPARE(4),
    END,
};

#define TIDAL_WINDOWS(place, speed_bits, speed) \
    BODY, \
    FIELD("ais.tide.month", "UTC month", 4, &ais_month), \
    FIELD("ais.tide.day", "UTC day", 5, &ais_day), \
    GROUP("ais.tide.window", "Window", 1, 3, ROWS( \
        place, \
        CLOCK("ais.tide.window.from_", "From"), \
        CLOCK("ais.tide.window.to_", "To"), \
        FIELD("ais.tide.window.direction", "Current direction", 9, &ais_direction_360), \
        FIELD("ais.tide.window.speed", "Current speed", speed_bits, speed, .brief = "current "))), \
    BODY_SLACK(7)

static const ais_kind old_speed = {PER(10, "kn"), NA(127)};
static const ais_kind speed = {PER(10, "kn"), RANGE(0, 251), NA(255), OR_MORE(251)};

const ais_field ais_old_tidal_window[] = {
    TIDAL_WINDOWS(PLACE_LAT_FIRST("ais.tide.window.", 28, 27), 7, &old_speed),
    END,
};
const ais_field ais_tidal_window[] = {TIDAL_WINDOWS(PLACE("ais.tide.window.", 25, 24), 8, &speed), END};

const ais_field ais_route[] = {
    BODY,
    LINKAGE("ais.route."),
    FIELD("ais.route.sender", "Sender", 3, ENUM({0, "Ship"}, {1, "Authority"})),
    FIELD("ais.route.type", "Route type", 5, ENUM({0, "Undefined"}, {1, "Mandatory"}, {2, "Recommended"},
          {3, "Alternative"}, {4, "Recommended through ice"}, {5, "Ship's route plan"},
          {31, "Cancel the route with this linkage ID"}), .brief = ""),
    TIME("ais.route.", "Start", "from "),
    FIELD("ais.route.duration", "Duration", 18, NUMBER(UNIT("min"), NA(262143), NAMES({0, "cancels the route"})),
          .brief = "for "),
    FIELD("ais.route.waypoint_count", "Number of waypoints", 5, NUMBER(RANGE(0, 16)), .role = AIS_ROLE_COUNT),
    GROUP("ais.route.waypoint", "Waypoint", 0, 16, ROWS(PLACE("ais.route.waypoint.", 28, 27))),
    BODY_SLACK(7),
    END,
};
// clang-format on
