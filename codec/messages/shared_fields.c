/* The kinds and blocks of fields that many messages have.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "shared_fields.h"

// clang-format off
const ais_kind ais_plain = {.storage = AIS_UNSIGNED};
const ais_kind ais_flag = {ONE_OF({0, "No"}, {1, "Yes"})};
const ais_kind ais_text = {.storage = AIS_TEXT};
const ais_kind ais_data = {.storage = AIS_DATA};
const ais_kind ais_spare = {.storage = AIS_SPARE};
const ais_kind ais_group = {.storage = AIS_GROUP};

const ais_kind ais_repeat = {NAMES({3, "do not repeat"})};
const ais_kind ais_mmsi = {.mmsi = true, RANGE(0, 999999999)};
const ais_kind ais_retransmit = {ONE_OF({0, "First transmission"}, {1, "Retransmitted"})};

#define COORDINATE(steps, limit, letters) \
    PER(steps, "degrees"), SIGNED, RANGE(-(limit) * (steps), (limit) * (steps)), \
    NA(((limit) + 1) * (steps)), .hemispheres = (letters)

const ais_kind ais_lon28 = {COORDINATE(600000, 180, "EW")};
const ais_kind ais_lat27 = {COORDINATE(600000, 90, "NS")};
const ais_kind ais_lon25 = {COORDINATE(60000, 180, "EW")};
const ais_kind ais_lat24 = {COORDINATE(60000, 90, "NS")};
const ais_kind ais_lon18 = {COORDINATE(600, 180, "EW")};
const ais_kind ais_lat17 = {COORDINATE(600, 90, "NS")};

const ais_kind ais_month = {RANGE(1, 12), NA(0), .reserved = true};
const ais_kind ais_day = {RANGE(1, 31), NA(0)};
const ais_kind ais_hour = {RANGE(0, 23), NA(24), .reserved = true};
const ais_kind ais_minute = {RANGE(0, 59), NA(60), .reserved = true};
const ais_kind ais_timestamp = {UNIT("s"), RANGE(0, 59), NA(60),
    NAMES({61, "Manual input"}, {62, "Dead reckoning"}, {63, "Positioning inoperative"})};

const ais_kind ais_accuracy = {ONE_OF({0, "Low, over 10 m"}, {1, "High, within 10 m"})};
const ais_kind ais_raim = {ONE_OF({0, "Not in use"}, {1, "In use"})};
const ais_kind ais_dte = {ONE_OF({0, "Ready"}, {1, "Not ready"}), DEFAULT(1)};
const ais_kind ais_assigned = {ONE_OF({0, "Autonomous"}, {1, "Assigned"})};
const ais_kind ais_epfd = {ONE_OF(
    {0, "Undefined"}, {1, "GPS"}, {2, "GLONASS"}, {3, "GPS and GLONASS"}, {4, "Loran-C"},
    {5, "Chayka"}, {6, "Integrated navigation system"}, {7, "Surveyed"}, {8, "Galileo"},
    {15, "Internal GNSS"})};

#define WITH_HAZARDS(first, name) \
    {first, name}, {(first) + 1, name ", hazard category A"}, \
    {(first) + 2, name ", hazard category B"}, {(first) + 3, name ", hazard category C"}, \
    {(first) + 4, name ", hazard category D"}
#define SHIP_FAMILY(first, name) \
    WITH_HAZARDS(first, name), {(first) + 9, name ", no further information"}

const ais_kind ais_ship_type = {NA(0), ONE_OF(
    {0, "Not available"},
    WITH_HAZARDS(20, "Wing in ground"),
    {30, "Fishing"}, {31, "Towing"}, {32, "Towing, over 200 m long or 25 m wide"},
    {33, "Dredging or underwater work"}, {34, "Diving"}, {35, "Military"}, {36, "Sailing"},
    {37, "Pleasure craft"},
    SHIP_FAMILY(40, "High-speed craft"),
    {50, "Pilot"}, {51, "Search and rescue"}, {52, "Tug"}, {53, "Port tender"},
    {54, "Anti-pollution"}, {55, "Law enforcement"}, {56, "Local use 1"}, {57, "Local use 2"},
    {58, "Medical transport"}, {59, "Non-combatant"},
    SHIP_FAMILY(60, "Passenger"),
    SHIP_FAMILY(70, "Cargo"),
    SHIP_FAMILY(80, "Tanker"),
    SHIP_FAMILY(90, "Other"))};

const ais_kind ais_long_dimension = {UNIT("m"), NA(0), OR_MORE(511)};
const ais_kind ais_short_dimension = {UNIT("m"), NA(0), OR_MORE(63)};

const ais_kind ais_direction_360 = {PER(1, "degrees"), RANGE(0, 359), NA(360)};
const ais_kind ais_direction_511 = {PER(1, "degrees"), RANGE(0, 359), NA(511)};
const ais_kind ais_pressure_trend = {NA(3),
    ONE_OF({0, "Steady"}, {1, "Falling"}, {2, "Rising"}, {3, "Not available"})};
const ais_kind ais_beaufort = {NA(13), .unlisted = "Not available", NAMES(
    {0, "Calm"}, {1, "Light air"}, {2, "Light breeze"}, {3, "Gentle breeze"},
    {4, "Moderate breeze"}, {5, "Fresh breeze"}, {6, "Strong breeze"}, {7, "High wind"},
    {8, "Gale"}, {9, "Strong gale"}, {10, "Storm"}, {11, "Violent storm"}, {12, "Hurricane"})};

static const ais_kind sync = {ONE_OF(
    {0, "UTC direct"}, {1, "UTC indirect"}, {2, "Base station"}, {3, "Another station"})};

static const ais_field slot_number[] = {
    FIELD("ais.comm.slot_number", "Slot number", 14, NUMBER(RANGE(0, 2249))),
    END,
};

const ais_field ais_sotdma[] = {
    FIELD("ais.comm.sync", "Synchronised to", 2, &sync),
    FIELD("ais.comm.slot_timeout", "Slot time-out", 3, NUMBER(UNIT("frames"))),
    SWITCH("ais.comm.slot_timeout",
        CASE(0, ROWS(FIELD("ais.comm.slot_offset", "Slot offset", 14, &ais_plain))),
        CASE(1, ROWS(FIELD("ais.comm.hour", "UTC hour", 5, &ais_hour),
                     FIELD("ais.comm.minute", "UTC minute", 7, &ais_minute),
                     SPARE(2))),
        CASE(2, slot_number),
        CASE(4, slot_number),
        CASE(6, slot_number),
        CASE(3, ROWS(FIELD("ais.comm.stations", "Stations received", 14, &ais_plain)))),
    END,
};

const ais_field ais_itdma[] = {
    FIELD("ais.comm.sync", "Synchronised to", 2, &sync),
    FIELD("ais.comm.slot_increment", "Slot increment", 13, NUMBER(NAMES({0, "no further transmission"}))),
    FIELD("ais.comm.slots", "Number of slots", 3, NUMBER(.unlisted = "Meaning not confirmed",
          NAMES({0, "1 slot"}, {1, "2 slots"}, {2, "3 slots"}, {3, "4 slots"}, {4, "5 slots"}))),
    FIELD("ais.comm.keep", "Keep the slot", 1, &ais_flag),
    END,
};

const ais_field ais_selected_state[] = {
    FIELD("ais.comm.select", "Communication state", 1, ENUM({0, "SOTDMA"}, {1, "ITDMA"})),
    SWITCH("ais.comm.select", CASE(0, ais_sotdma), CASE(1, ais_itdma)),
    END,
};
// clang-format on
