/* European inland messages (DAC 200).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

/* The last bit is the sign, 1 for positive, as the registered description has it. */
static bool gauge_level(int64_t raw, double *metres)
{
    int64_t centimetres = raw / 2;

    *metres = (double)(raw % 2 ? centimetres : -centimetres) / 100;
    return raw != 0;
}

// clang-format off
#define PUSHTOWS(first, what) \
    {first, "Pushtow, 1 " what}, {(first) + 10, "Pushtow, 2 " what}, {(first) + 20, "Pushtow, 3 " what}, \
    {(first) + 30, "Pushtow, 4 " what}, {(first) + 40, "Pushtow, 5 " what}, \
    {(first) + 50, "Pushtow, 6 " what}, {(first) + 60, "Pushtow, 7 " what}, \
    {(first) + 70, "Pushtow, 8 " what}, {(first) + 80, "Pushtow, 9 or more " what}

static const ais_kind eri_type = {.unlisted = "Not listed", NAMES(
    {1500, "Seagoing general cargo"}, {1510, "Seagoing unit carrier"}, {1520, "Seagoing bulk carrier"},
    {1530, "Seagoing tanker"}, {1540, "Seagoing liquefied gas tanker"},
    {1850, "Pleasure craft over 20 m"}, {1900, "Fast ship"}, {1910, "Hydrofoil"},
    {8000, "Unknown"}, {8010, "Motor freighter"}, {8020, "Motor tanker"},
    {8021, "Motor tanker, liquid, type N"}, {8022, "Motor tanker, liquid, type C"},
    {8023, "Motor tanker, dry cargo as liquid"}, {8030, "Container vessel"}, {8040, "Gas tanker"},
    {8050, "Motor freighter, tug"}, {8060, "Motor tanker, tug"},
    {8070, "Motor freighter with ships alongside"}, {8080, "Motor freighter with tanker"},
    {8090, "Motor freighter pushing freighters"}, {8100, "Motor freighter pushing a tanker"},
    {8110, "Tug, freighter"}, {8120, "Tug, tanker"}, {8130, "Tug, freighter, coupled"},
    {8140, "Tug, freighter or tanker, coupled"}, {8150, "Freight barge"}, {8160, "Tank barge"},
    {8161, "Tank barge, liquid, type N"}, {8162, "Tank barge, liquid, type C"},
    {8163, "Tank barge, dry cargo as liquid"}, {8170, "Freight barge with containers"},
    {8180, "Tank barge, gas"}, PUSHTOWS(8210, "x cargo barge"),
    PUSHTOWS(8310, "x barge, with tank or gas"), {8400, "Tug alone"}, {8410, "Tug with tows"},
    {8420, "Tug assisting"}, {8430, "Pushboat alone"}, {8440, "Passenger ship"}, {8441, "Ferry"},
    {8442, "Red Cross ship"}, {8443, "Cruise ship"}, {8444, "Passenger ship without accommodation"},
    {8450, "Service or police vessel"}, {8460, "Work craft"}, {8470, "Towed object"},
    {8480, "Fishing boat"}, {8490, "Bunker ship"}, {8500, "Chemical tank barge"},
    {8510, "Other object"})};

static const ais_kind quality = {ONE_OF({0, "Low or GNSS"}, {1, "High"})};

const ais_field ais_inland_static[] = {
    FIELD("ais.inland.vessel_id", "European vessel ID", 48, &ais_text, .brief = "ID "),
    FIELD("ais.inland.length", "Length", 13, SCALED(PER(10, "m"), RANGE(1, 8000), NA(0)), .brief = "length "),
    FIELD("ais.inland.beam", "Beam", 10, SCALED(PER(10, "m"), RANGE(1, 1000), NA(0)), .brief = "beam "),
    FIELD("ais.inland.eri_type", "ERI ship type", 14, &eri_type, .brief = ""),
    FIELD("ais.inland.hazard", "Hazardous cargo", 3, NUMBER(DEFAULT(5), ONE_OF({0, "No blue cones"},
          {1, "1 blue cone"}, {2, "2 blue cones"}, {3, "3 blue cones"}, {4, "B flag"}, {5, "Unknown"}))),
    FIELD("ais.inland.draught", "Draught", 11, SCALED(PER(100, "m"), RANGE(1, 2000), NA(0))),
    FIELD("ais.inland.loaded", "Load", 2,
          NUMBER(NA(0), ONE_OF({0, "Not available"}, {1, "Loaded"}, {2, "Unloaded"})), .brief = ""),
    FIELD("ais.inland.speed_quality", "Speed quality", 1, &quality),
    FIELD("ais.inland.course_quality", "Course quality", 1, &quality),
    FIELD("ais.inland.heading_quality", "Heading quality", 1, &quality),
    SPARE(8),
    END,
};

#define COUNTRY FIELD("ais.inland.country", "Country", 12, &ais_text, .brief = "")

static const ais_field place[] = {
    COUNTRY,
    FIELD("ais.inland.locode", "Location code", 18, &ais_text, .brief = ""),
    FIELD("ais.inland.fairway_section", "Fairway section", 30, &ais_text),
    FIELD("ais.inland.terminal", "Terminal", 30, &ais_text, .brief = "terminal "),
    FIELD("ais.inland.hectometre", "Fairway hectometre", 30, &ais_text),
    END,
};

const ais_field ais_inland_eta[] = {
    BLOCK(place),
    TIME("ais.inland.eta.", "ETA", "ETA "),
    FIELD("ais.inland.tugs", "Assisting tugs", 3, NUMBER(NA(7))),
    FIELD("ais.inland.air_draught", "Air draught", 12, SCALED(PER(100, "m"), RANGE(1, 4000), NA(0))),
    SPARE(5),
    END,
};

const ais_field ais_inland_rta[] = {
    BLOCK(place),
    TIME("ais.inland.rta.", "RTA", "RTA "),
    FIELD("ais.inland.status", "Status", 2, NUMBER(NA(3), ONE_OF({0, "Operational"},
          {1, "Limited operation"}, {2, "Out of order"}, {3, "Not available"})), .brief = ""),
    SPARE(2),
    END,
};

#define DATE(key, which) \
    FIELD(key "year", which " year", 8, NUMBER(UNIT("after 2000"), NA(0))), \
    FIELD(key "month", which " month", 4, &ais_month), \
    FIELD(key "day", which " day", 5, &ais_day)

const ais_field ais_inland_warning[] = {
    DATE("ais.inland.warning.start_", "Start"),
    DATE("ais.inland.warning.end_", "End"),
    CLOCK("ais.inland.warning.start_", "Start"),
    CLOCK("ais.inland.warning.end_", "End"),
    POSITION_OF("ais.inland.warning.start_", "Start", 28, 27),
    POSITION_OF("ais.inland.warning.end_", "End", 28, 27),
    FIELD("ais.inland.warning.type", "Warning type", 4, NUMBER(NA(0), ONE_OF({0, "Not available"},
          {1, "Wind"}, {2, "Rain"}, {3, "Snow and ice"}, {4, "Thunderstorm"}, {5, "Fog"},
          {6, "Low temperature"}, {7, "High temperature"}, {8, "Flood"}, {9, "Forest fire"})), .brief = ""),
    FIELD("ais.inland.warning.min", "Minimum, raw", 9, &ais_plain),
    FIELD("ais.inland.warning.max", "Maximum, raw", 9, &ais_plain),
    FIELD("ais.inland.warning.class", "Class", 2, ENUM({1, "Slight"}, {2, "Medium"}, {3, "Strong"}), .brief = ""),
    FIELD("ais.inland.warning.wind_dir", "Wind direction", 4, ENUM({0, "Not available"}, {1, "N"},
          {2, "NE"}, {3, "E"}, {4, "SE"}, {5, "S"}, {6, "SW"}, {7, "W"}, {8, "NW"})),
    SPARE(6),
    END,
};

const ais_field ais_inland_levels[] = {
    COUNTRY,
    GROUP("ais.inland.gauge", "Gauge", 4, 4, ROWS(
        FIELD("ais.inland.gauge.id", "Gauge ID", 11, NUMBER(NA(0)), .brief = "ID "),
        FIELD("ais.inland.gauge.raw", "Water level, raw", 14, NUMBER(NA(0))),
        DERIVED("ais.inland.gauge.level", "Water level", SCALED(PER(100, "m"), .derive = gauge_level),
                .brief = "level "))),
    END,
};

const ais_field ais_inland_signal[] = {
    POSITION("ais.inland.", 28, 27),
    SIGNAL_LIGHTS("ais.inland."),
    SPARE(11),
    END,
};

/* Some senders make the broadcast form as long as the addressed one. */
const ais_field ais_inland_persons[] = {
    FIELD("ais.inland.crew", "Crew", 8, NUMBER(NA(255)), .brief = "crew "),
    FIELD("ais.inland.passengers", "Passengers", 13, NUMBER(NA(8191)), .brief = "passengers "),
    FIELD("ais.inland.personnel", "Shipboard personnel", 8, NUMBER(NA(255)), .brief = "personnel "),
    SPARE(51),
    SLACK(32),
    END,
};
// clang-format on
