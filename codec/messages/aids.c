/* Aids to navigation: types 21 and 28, and monitoring (DAC 235 and 250, FI 10).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
#define MARKS(first, what) \
    {first, what ", cardinal north"}, {(first) + 1, what ", cardinal east"}, \
    {(first) + 2, what ", cardinal south"}, {(first) + 3, what ", cardinal west"}, \
    {(first) + 4, what ", port hand"}, {(first) + 5, what ", starboard hand"}, \
    {(first) + 6, what ", preferred channel port"}, {(first) + 7, what ", preferred channel starboard"}, \
    {(first) + 8, what ", isolated danger"}, {(first) + 9, what ", safe water"}, \
    {(first) + 10, what ", special"}

#define AID_TYPES \
    {0, "Unspecified"}, {1, "Reference point"}, {2, "RACON"}, {3, "Fixed offshore structure"}, \
    {5, "Light without sectors"}, {6, "Light with sectors"}, {7, "Leading light, front"}, \
    {8, "Leading light, rear"}, MARKS(9, "Beacon"), MARKS(20, "Floating mark"), \
    {31, "Light vessel, LANBY or rig"}

static const ais_kind aid_type = {ONE_OF(AID_TYPES)};

static const ais_kind position_status = {ONE_OF({0, "On position"}, {1, "Off position"})};

#define EXTENSION_CHARACTERS 14

const ais_field ais_aid_report[] = {
    HEADER,
    FIELD("ais.aton_type", "Type of aid", 5, &aid_type, .brief = ""),
    FIELD("ais.name", "Name", 120, &ais_text, .role = AIS_ROLE_NAME, .most = EXTENSION_CHARACTERS),
    ACCURACY,
    POSITION("ais.", 28, 27),
    DIMENSIONS,
    EPFD,
    TIMESTAMP,
    FIELD("ais.off_position", "Position status", 1, &position_status),
    FIELD("ais.aton_status", "Status of the aid", 8, &ais_plain),
    RAIM,
    FIELD("ais.virtual", "Virtual aid", 1, &ais_flag),
    ASSIGNED,
    SPARE(1),
    EXTENSION("ais.name_ext", "Name extension", EXTENSION_CHARACTERS),
    PAD,
    END,
};

static const ais_kind later_aid_type = {ONE_OF(AID_TYPES,
    {32, "Ocean data system"}, {33, "Water monitor"}, {34, "Research gear"}, {35, "Towed cable or pipe"},
    {36, "Towed vessel"}, {37, "Flotsam over 5 m"}, {38, "Smaller flotsam"}, {39, "Hazard"},
    {40, "Synthetic target"}, {41, "Protected species"}, {42, "Military target"}, {43, "Dangerous object"},
    {44, "Spill"}, {45, "Search and rescue datum"}, {46, "Datum"}, {47, "At times under water"},
    {48, "Underwater work"}, {49, "Military or restricted area"}, {50, "Dynamic area"})};

#define AID(key, ...) FIELD("ais.aid." key, __VA_ARGS__)

const ais_field ais_short_aid_report[] = {
    HEADER,
    BODY,
    AID("timestamp", "Time stamp", 6, &ais_timestamp),
    PLACE("ais.aid.", 28, 27),
    AID("restricted", "Restricted use", 2, ENUM({0, "None"}, {1, "Territorial waters"},
        {2, "Exclusive economic zone"}, {3, "As the flag state defines"})),
    AID("station_type", "Station type", 3, ENUM({0, "Floating"}, {1, "Fixed"}, {2, "Synthetic, predicted"},
        {3, "Synthetic, monitored"}, {4, "Virtual"}, {5, "Mobile"}), .brief = ""),
    AID("type", "Type of aid", 7, &later_aid_type, .brief = ""),
    AID("resource_number", "IALA resource number", 17, &ais_plain),
    AID("dimension_type", "Kind of dimensions", 4, ENUM({0, "Default"}, {1, "Height and area"},
        {2, "Swing circle"}, {3, "Vector"}, {4, "Polygon"}, {5, "Circle"}, {6, "Line 1"}, {7, "Sector"},
        {8, "Line 2"}, {9, "Quadrilateral"}, {10, "Large line 1"}, {11, "Large sector"}, {12, "Large line 2"},
        {13, "Large quadrilateral"})),
    AID("dimension_a", "Dimension A, raw", 9, &ais_plain),
    AID("dimension_b", "Dimension B, raw", 11, &ais_plain),
    AID("more_dimensions", "Further dimensions are sent", 1, &ais_flag),
    AID("charted", "Charted", 1, &ais_flag),
    AID("on_station", "On station", 4, ENUM({0, "On station"}, {1, "On station or on course"},
        {2, "On station, but damaged or hidden"}, {3, "Off station; a virtual aid marks the place"},
        {4, "Off station, place unknown"}, {5, "Off station, place reported"}, {6, "Adrift"},
        {7, "Removed or moved"}, {8, "New or temporary"}, {9, "Unmarked hazard"},
        {10, "Unmarked obstruction"}), .brief = ""),
    AID("status", "Status of the aid", 8, &ais_plain),
    BODY_SPARE(1),
    AID("authenticated", "Authentication", 1, &ais_flag),
    END,
};

static const ais_kind voltage = {PER(20, "V"), RANGE(1, 720), NA(0)};

const ais_field ais_aid_monitoring[] = {
    FIELD("ais.aton.supply", "Supply voltage", 10, &voltage, .brief = "supply "),
    FIELD("ais.aton.external1", "External voltage 1", 10, &voltage),
    FIELD("ais.aton.external2", "External voltage 2", 10, &voltage),
    FIELD("ais.aton.racon", "RACON", 2, ENUM({0, "Not fitted"}, {1, "Unmonitored"}, {2, "Working"}, {3, "Fault"})),
    FIELD("ais.aton.light", "Light", 2, ENUM({0, "Absent or unmonitored"}, {1, "On"}, {2, "Off"}, {3, "Fault"}),
          .brief = "light "),
    FIELD("ais.aton.alarm", "Health", 1, ENUM({0, "Healthy"}, {1, "Alarm"}), .brief = ""),
    FIELD("ais.aton.inputs", "Digital inputs 7 to 0", 8, &ais_plain),
    FIELD("ais.aton.off_position", "Position status", 1, &position_status, .brief = ""),
    SPARE(4),
    END,
};
// clang-format on
