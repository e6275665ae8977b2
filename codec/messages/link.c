/* Messages that run the radio link: types 10, 15, 16, 17, 20, 22 and 23.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

#include "tables/registry.h"

// clang-format off
const ais_field ais_time_inquiry[] = {HEADER, SPARE(2), DESTINATION, SPARE(2), END};

#define STATION(number) \
    FIELD("ais.interrogation.mmsi" number, "Station " number " MMSI", 30, &ais_mmsi, .brief = "asks ")
#define REQUEST(key, which) \
    FIELD("ais.interrogation.type" key, which " message type", 6, NUMBER(NA(0)), .brief = "type "), \
    FIELD("ais.interrogation.offset" key, which " slot offset", 12, &ais_plain)

const ais_field ais_interrogation[] = {
    HEADER,
    SPARE(2),
    STATION("1"),
    REQUEST("1_1", "First"),
    OPTIONAL_ROWS(ROWS(
        SPARE(2),
        REQUEST("1_2", "Second"),
        OPTIONAL_ROWS(ROWS(SPARE(2), STATION("2"), REQUEST("2_1", "Station 2"))),
        SPARE(2))),
    SLACK(2),
    END,
};

const ais_field ais_assignment[] = {
    HEADER,
    SPARE(2),
    GROUP("ais.assignment", "Assignment", 1, 2, ROWS(
        FIELD("ais.assignment.mmsi", "MMSI", 30, &ais_mmsi, .brief = "to "),
        FIELD("ais.assignment.offset", "Offset", 12, &ais_plain, .brief = "offset "),
        FIELD("ais.assignment.increment", "Increment", 10,
              NUMBER(NAMES({0, "the offset is reports in ten minutes"})), .brief = "increment "))),
    PAD,
    END,
};

const ais_field ais_dgnss[] = {
    HEADER,
    SPARE(2),
    POSITION("ais.", 18, 17),
    SPARE(5),
    OPTIONAL_ROWS(ROWS(
        FIELD("ais.dgnss.type", "DGNSS message type", 6, &ais_plain),
        FIELD("ais.dgnss.station", "DGNSS station", 10, &ais_plain, .brief = "station "),
        FIELD("ais.dgnss.z_count", "Z count", 13, &ais_plain),
        FIELD("ais.dgnss.sequence", "DGNSS sequence number", 3, &ais_plain),
        FIELD("ais.dgnss.raw", "Five bits, not decoded", 5, &ais_plain),
        FIELD("ais.dgnss.health", "Station health", 3, &ais_plain))),
    BLOCK(ais_unknown_data),
    END,
};

const ais_field ais_link_management[] = {
    HEADER,
    SPARE(2),
    GROUP("ais.reservation", "Reservation", 1, 4, ROWS(
        FIELD("ais.reservation.offset", "Offset", 12, &ais_plain, .brief = "offset "),
        FIELD("ais.reservation.slots", "Slots", 4, &ais_plain, .brief = "slots "),
        FIELD("ais.reservation.timeout", "Time-out", 3, NUMBER(UNIT("min"))),
        FIELD("ais.reservation.increment", "Increment", 11, &ais_plain, .brief = "increment "))),
    PAD,
    END,
};

static const ais_kind txrx = {ONE_OF(
    {0, "Transmit on both"}, {1, "Transmit on A only"}, {2, "Transmit on B only"})};
static const ais_kind bandwidth = {ONE_OF({0, "Default"}, {1, "12.5 kHz"})};

#define CORNERS POSITION_OF("ais.ne_", "North-east", 18, 17), POSITION_OF("ais.sw_", "South-west", 18, 17)
#define ADDRESSEE(number) \
    FIELD("ais.dst" number "_mmsi", "Destination " number " MMSI", 30, &ais_mmsi, .brief = "to "), SPARE(5)
#define ADDRESSED(value) \
    FIELD("ais.addressed", "Addressed", 1, NUMBER(ONE_OF({0, "No"}, {1, "Yes"}), DEFAULT(value)))

const ais_field ais_channel_management[] = {
    HEADER,
    SPARE(2),
    FIELD("ais.channel_a", "Channel A", 12, NUMBER(DEFAULT(2087)), .brief = "A "),
    FIELD("ais.channel_b", "Channel B", 12, NUMBER(DEFAULT(2088)), .brief = "B "),
    FIELD("ais.txrx", "Transmit mode", 4, &txrx),
    FIELD("ais.power", "Power", 1, ENUM({0, "High"}, {1, "Low"})),
    SWITCH("ais.addressed",
        CASE(0, ROWS(CORNERS, ADDRESSED(0))),
        CASE(1, ROWS(ADDRESSEE("1"), ADDRESSEE("2"), ADDRESSED(1)))),
    FIELD("ais.band_a", "Channel A bandwidth", 1, &bandwidth),
    FIELD("ais.band_b", "Channel B bandwidth", 1, &bandwidth),
    FIELD("ais.zone_size", "Transition zone", 3, ENUM({0, "1 NM"}, {1, "2 NM"}, {2, "3 NM"},
          {3, "4 NM"}, {4, "5 NM"}, {5, "6 NM"}, {6, "7 NM"}, {7, "8 NM"})),
    SPARE(23),
    END,
};

const ais_field ais_group_assignment[] = {
    HEADER,
    SPARE(2),
    CORNERS,
    FIELD("ais.station_type", "Station type", 4, ENUM(
          {0, "All mobiles"}, {2, "All Class B"}, {3, "SAR aircraft"}, {4, "Aid to navigation"},
          {5, "Class B shipborne"}, {6, "Inland waterways"}, {7, "Regional 1"}, {8, "Regional 2"},
          {9, "Regional 3"}), .brief = ""),
    SHIP_TYPE,
    SPARE(22),
    FIELD("ais.txrx", "Transmit mode", 2, &txrx),
    FIELD("ais.interval", "Reporting interval", 4, ENUM(
          {0, "As in autonomous mode"}, {1, "10 min"}, {2, "6 min"}, {3, "3 min"}, {4, "1 min"},
          {5, "30 s"}, {6, "15 s"}, {7, "10 s"}, {8, "5 s"}, {9, "Next shorter"},
          {10, "Next longer"}), .brief = "interval "),
    FIELD("ais.quiet", "Quiet time", 4, NUMBER(UNIT("min"))),
    SPARE(6),
    END,
};
// clang-format on
