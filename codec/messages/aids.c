/* Aids to navigation: type 21, and monitoring (DAC 235 and 250, FI 10).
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

static const ais_kind aid_type = {ONE_OF(
    {0, "Unspecified"}, {1, "Reference point"}, {2, "RACON"}, {3, "Fixed offshore structure"},
    {5, "Light without sectors"}, {6, "Light with sectors"}, {7, "Leading light, front"},
    {8, "Leading light, rear"}, MARKS(9, "Beacon"), MARKS(20, "Floating mark"),
    {31, "Light vessel, LANBY or rig"})};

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
