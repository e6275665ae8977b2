/* St. Lawrence Seaway and PAWSS messages (DAC 316 and 366; FI 1, 2 and 32).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
static const ais_kind name = {.storage = AIS_TEXT, .trim = AIS_TRIM_BOTH};
static const ais_kind wind = {PER(10, "kn"), NA(1023), OR_MORE(1022)};
static const ais_kind temperature = {PER(10, "degrees C"), SIGNED, NA(-512),
                                     NAMES({-511, "or less"}, {511, "or more"})};

#define HEAD(id) SPARE(2), FIELD("ais.seaway.id", "Message ID", 6, NUMBER(DEFAULT(id)))
#define LAYOUT(id, words, ...) \
    {.title = (words), .selector = "ais.seaway.id", .selector_value = (id), .rows = ROWS(HEAD(id), __VA_ARGS__)}
#define DATA REST_DATA("ais.seaway.data", "Data")
#define ANY_OTHER(words) {.title = (words), .rows = ROWS(HEAD(0), DATA)}

#define REPORTS(most, ...) GROUP("ais.seaway.report", "Report", 1, most, ROWS( \
    TIME("ais.seaway.report.", "UTC", NULL), \
    FIELD("ais.seaway.report.station", "Station", 42, &name, .brief = ""), \
    POSITION("ais.seaway.report.", 25, 24), \
    __VA_ARGS__))

#define WIND \
    FIELD("ais.seaway.report.wind_speed", "Wind speed", 10, &wind, .brief = "wind "), \
    FIELD("ais.seaway.report.gust", "Gust", 10, &wind), \
    FIELD("ais.seaway.report.wind_dir", "Wind direction", 9, &ais_direction_511, .brief = "direction ")

const ais_layout ais_seaway_weather = LAYOUT(1, "Seaway weather station", REPORTS(4,
    WIND,
    FIELD("ais.seaway.report.pressure", "Air pressure", 14, SCALED(PER(10, "hPa"), NA(16383))),
    FIELD("ais.seaway.report.air_temp", "Air temperature", 10, &temperature, .brief = "air "),
    FIELD("ais.seaway.report.dew_point", "Dew point", 10, &temperature),
    FIELD("ais.seaway.report.visibility", "Visibility", 8, SCALED(PER(10, "km"), NA(255), OR_MORE(254))),
    FIELD("ais.seaway.report.water_temp", "Water temperature", 10, &temperature)));

const ais_layout ais_seaway_wind = LAYOUT(2, "Seaway wind", REPORTS(6, WIND, SPARE(4)));

/* One station sends a byte more than its reports. */
const ais_layout ais_seaway_level = LAYOUT(3, "Seaway water level", REPORTS(6,
    FIELD("ais.seaway.report.level_type", "Level type", 1, ENUM({0, "Relative to datum"}, {1, "Water depth"})),
    FIELD("ais.seaway.report.level", "Water level", 16, SCALED(PER(100, "m"), SIGNED, NA(-32768)),
          .brief = "level "),
    FIELD("ais.seaway.report.datum", "Datum", 2, ENUM({0, "MLLW"}, {1, "IGLD-85"})),
    FIELD("ais.seaway.report.reading_type", "Reading type", 2,
          NUMBER(ONE_OF({0, "Measured at the station"}, {1, "Estimated from its neighbours"}),
                 ALIASES({0, "measured"}, {1, "estimated"}))),
    SPARE(12)),
    SLACK_AS("ais.spare", 8, 8));

const ais_layout ais_seaway_flow = LAYOUT(6, "Seaway water flow", REPORTS(6,
    FIELD("ais.seaway.report.flow", "Flow", 14, SCALED(PER(1, "m3/s"), NA(16383)), .brief = "flow "),
    SPARE(19)));

const ais_layout ais_seaway_lockage_order = LAYOUT(1, "Seaway lockage order",
    TIME("ais.seaway.", "UTC", NULL),
    FIELD("ais.seaway.lock", "Lock", 42, &name, .brief = ""),
    POSITION("ais.seaway.", 25, 24),
    SPARE(9),
    GROUP("ais.seaway.vessel", "Vessel", 1, 6, ROWS(
        FIELD("ais.seaway.vessel.name", "Name", 90, &name, .brief = ""),
        FIELD("ais.seaway.vessel.direction", "Direction", 1, ENUM({0, "Downbound"}, {1, "Upbound"}), .brief = ""),
        TIME("ais.seaway.vessel.eta.", "ETA", "ETA "),
        SPARE(9))));

const ais_layout ais_seaway_lock_times = LAYOUT(2, "Seaway estimated lock times",
    TIME("ais.seaway.", "UTC", NULL),
    FIELD("ais.seaway.vessel_name", "Vessel name", 90, &name, .brief = ""),
    FIELD("ais.seaway.last_location", "Last location", 42, &name),
    TIME("ais.seaway.last_ata.", "Last arrival", NULL),
    FIELD("ais.seaway.first_lock", "First lock", 42, &name, .brief = ""),
    TIME("ais.seaway.first_eta.", "First ETA", "ETA "),
    FIELD("ais.seaway.second_lock", "Second lock", 42, &name, .brief = ""),
    TIME("ais.seaway.second_eta.", "Second ETA", "ETA "),
    FIELD("ais.seaway.delay", "First lock with a delay", 42, &name, .brief = "delay at "),
    SPARE(4),
    PAD);

const ais_layout ais_seaway_version = LAYOUT(1, "Seaway version",
    FIELD("ais.seaway.major", "Major version", 8, &ais_plain, .brief = "major "),
    FIELD("ais.seaway.minor", "Minor version", 8, &ais_plain, .brief = "minor "),
    SPARE(8));

#define PAWSS_REPORTS(key, ...) BODY_AS("ais.seaway.data"), GROUP(key, "Report", 1, 6, ROWS( \
    TIME(key ".", "UTC", NULL), \
    FIELD(key ".station", "Station", 42, &name, .brief = ""), \
    PLACE(key ".", 25, 24), \
    __VA_ARGS__))

const ais_layout ais_pawss_current = LAYOUT(4, "PAWSS current", PAWSS_REPORTS("ais.seaway.current",
    FIELD("ais.seaway.current.speed", "Current speed", 8, SCALED(PER(10, "kn"), NA(255), OR_MORE(254)), .brief = ""),
    FIELD("ais.seaway.current.direction", "Current direction", 9, &ais_direction_511, .brief = "towards "),
    BODY_SPARE(16)));

const ais_layout ais_pawss_salinity = LAYOUT(5, "PAWSS salinity and temperature", PAWSS_REPORTS("ais.seaway.water",
    FIELD("ais.seaway.water.salinity", "Salinity", 10, SCALED(PER(10, "PSU"), NA(1023)), .brief = ""),
    FIELD("ais.seaway.water.temperature", "Water temperature", 10, &temperature, .brief = ""),
    BODY_SPARE(13)));

#define IN_PROCESSION(key, ...) FIELD("ais.seaway.procession.vessel." key, __VA_ARGS__)

/* It has the water level's FI and ID. Only three vessels and five gauges have the same length. */
const ais_layout ais_pawss_procession = {
    .title = "PAWSS vessel procession order", .selector = "ais.seaway.id", .selector_value = 3, .tentative = true,
    .rows = ROWS(
        HEAD(3),
        TIME("ais.seaway.procession.", "UTC", NULL),
        FIELD("ais.seaway.procession.direction", "Direction", 96, &name, .brief = ""),
        PLACE("ais.seaway.procession.", 25, 24),
        BODY_SPARE(3),
        GROUP("ais.seaway.procession.vessel", "Vessel", 1, 4, ROWS(
            IN_PROCESSION("order", "Order", 5, &ais_plain, .brief = "number "),
            IN_PROCESSION("name", "Name", 90, &name, .brief = ""),
            IN_PROCESSION("location", "Place of last call-in", 72, &name, .brief = "at "),
            CLOCK("ais.seaway.procession.vessel.", "Call-in"),
            BODY_SPARE(6)))),
};

/* No source confirms a layout here. The ID has a row so that a scenario can leave the FI out. */
const ais_layout ais_seaway_third_schedule = LAYOUT(3, "Seaway lock schedule", DATA);

const ais_layout ais_seaway_other_hydro = ANY_OTHER("Seaway weather and water");
const ais_layout ais_seaway_other_schedule = ANY_OTHER("Seaway lock schedule");
const ais_layout ais_seaway_other_system = ANY_OTHER("Seaway system message");
// clang-format on
