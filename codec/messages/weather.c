/* Meteorological and hydrographic data: DAC 1 FI 31, and FI 11 which it replaced.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
static const ais_kind wind = {PER(1, "kn"), NA(127), OR_MORE(126)};
static const ais_kind old_wind = {PER(1, "kn"), NA(127)};
static const ais_kind speed = {PER(10, "kn"), RANGE(0, 251), NA(255), OR_MORE(251)};
static const ais_kind old_speed = {PER(10, "kn"), RANGE(0, 250), NA(255)};
static const ais_kind height = {PER(10, "m"), RANGE(0, 251), NA(255), OR_MORE(251)};
static const ais_kind old_height = {PER(10, "m"), RANGE(0, 250), NA(255)};
static const ais_kind depth = {PER(1, "m"), NA(31)};
static const ais_kind period = {PER(1, "s"), RANGE(0, 60), NA(63)};
static const ais_kind precipitation = {NA(7), ONE_OF({1, "Rain"}, {2, "Thunderstorm"},
    {3, "Freezing rain"}, {4, "Mixed or ice"}, {5, "Snow"}, {7, "Not available"})};
static const ais_kind ice = {NA(3), ONE_OF({0, "No"}, {1, "Yes"}, {3, "Not available"})};

#define CELSIUS PER(10, "degrees C")

#define WIND(knots, direction) \
    FIELD("ais.met.wind", "Wind speed", 7, knots, .brief = "wind "), \
    FIELD("ais.met.gust", "Gust", 7, knots), \
    FIELD("ais.met.wind_dir", "Wind direction", 9, direction, .brief = "direction "), \
    FIELD("ais.met.gust_dir", "Gust direction", 9, direction)

#define CURRENT(number, knots, direction) \
    FIELD("ais.met.current" number "_speed", "Current " number " speed", 8, knots), \
    FIELD("ais.met.current" number "_dir", "Current " number " direction", 9, direction), \
    FIELD("ais.met.current" number "_depth", "Current " number " depth", 5, &depth)

#define WAVES(key, which, metres, direction) \
    FIELD("ais.met." key "_height", which " height", 8, metres), \
    FIELD("ais.met." key "_period", which " period", 6, &period), \
    FIELD("ais.met." key "_dir", which " direction", 9, direction)

#define SEA(knots, metres, direction) \
    FIELD("ais.met.level_trend", "Water level trend", 2, &ais_pressure_trend), \
    FIELD("ais.met.surface_speed", "Surface current speed", 8, knots), \
    FIELD("ais.met.surface_dir", "Surface current direction", 9, direction), \
    CURRENT("2", knots, direction), \
    CURRENT("3", knots, direction), \
    WAVES("wave", "Wave", metres, direction), \
    WAVES("swell", "Swell", metres, direction), \
    FIELD("ais.met.sea_state", "Sea state", 4, &ais_beaufort)

const ais_field ais_met_old[] = {
    FIELD("ais.met.lat", "Latitude", 24, SCALED(PER(60000, "degrees"), SIGNED, RANGE(-5400000, 5400000),
          NA(0x7FFFFF), .hemispheres = "NS"), .brief = ""),
    FIELD("ais.met.lon", "Longitude", 25, SCALED(PER(60000, "degrees"), SIGNED, RANGE(-10800000, 10800000),
          NA(0xFFFFFF), .hemispheres = "EW")),
    FIELD("ais.met.day", "UTC day", 5, NUMBER(DEFAULT(31))),
    FIELD("ais.met.hour", "UTC hour", 5, NUMBER(RANGE(0, 23), NA(31))),
    FIELD("ais.met.minute", "UTC minute", 6, NUMBER(RANGE(0, 59), NA(63))),
    WIND(&old_wind, &ais_direction_511),
    FIELD("ais.met.air_temp", "Air temperature", 11, SCALED(CELSIUS, OFFSET(-600), RANGE(0, 1200), NA(2047)),
          .brief = "air "),
    FIELD("ais.met.humidity", "Relative humidity", 7, SCALED(PER(1, "%"), RANGE(0, 100), NA(127))),
    FIELD("ais.met.dew_point", "Dew point", 10, SCALED(CELSIUS, OFFSET(-200), RANGE(0, 700), NA(1023))),
    FIELD("ais.met.pressure", "Air pressure", 9, SCALED(PER(1, "hPa"), OFFSET(800), RANGE(0, 400), NA(511))),
    FIELD("ais.met.pressure_trend", "Air pressure trend", 2, &ais_pressure_trend),
    FIELD("ais.met.visibility", "Visibility", 8, SCALED(PER(10, "NM"), RANGE(0, 250), NA(255))),
    FIELD("ais.met.level", "Water level", 9, SCALED(PER(10, "m"), OFFSET(-100), RANGE(0, 400), NA(511)),
          .brief = "level "),
    SEA(&old_speed, &old_height, &ais_direction_511),
    FIELD("ais.met.water_temp", "Water temperature", 10, SCALED(CELSIUS, OFFSET(-100), RANGE(0, 600), NA(1023))),
    FIELD("ais.met.precipitation", "Precipitation", 3, &precipitation),
    FIELD("ais.met.salinity", "Salinity", 9, SCALED(PER(10, "per mille"), RANGE(0, 500), NA(511))),
    FIELD("ais.met.ice", "Ice", 2, &ice),
    SPARE(6),
    END,
};

const ais_field ais_met[] = {
    POSITION("ais.met.", 25, 24),
    FIELD("ais.met.accuracy", "Position accuracy", 1, &ais_accuracy),
    DAY_AND_CLOCK("ais.met.", "UTC"),
    WIND(&wind, &ais_direction_360),
    FIELD("ais.met.air_temp", "Air temperature", 11, SCALED(CELSIUS, SIGNED, RANGE(-600, 600), NA(-1024)),
          .brief = "air "),
    FIELD("ais.met.humidity", "Relative humidity", 7, SCALED(PER(1, "%"), RANGE(0, 100), NA(101))),
    FIELD("ais.met.dew_point", "Dew point", 10, SCALED(CELSIUS, SIGNED, RANGE(-200, 500), NA(501))),
    FIELD("ais.met.pressure", "Air pressure", 9, SCALED(PER(1, "hPa"), OFFSET(799), RANGE(0, 402), NA(511),
          NAMES({0, "or less"}, {402, "or more"}))),
    FIELD("ais.met.pressure_trend", "Air pressure trend", 2, &ais_pressure_trend),
    FIELD("ais.met.visibility_greater", "Visibility is greater than given", 1, &ais_flag),
    FIELD("ais.met.visibility", "Visibility", 7, SCALED(PER(10, "NM"), NA(127))),
    FIELD("ais.met.level", "Water level", 12, SCALED(PER(100, "m"), OFFSET(-1000), RANGE(0, 4000), NA(4001)),
          .brief = "level "),
    SEA(&speed, &height, &ais_direction_360),
    FIELD("ais.met.water_temp", "Water temperature", 10, SCALED(CELSIUS, SIGNED, RANGE(-100, 500), NA(501))),
    FIELD("ais.met.precipitation", "Precipitation", 3, &precipitation),
    FIELD("ais.met.salinity", "Salinity", 9, SCALED(PER(10, "per mille"), RANGE(0, 501), NA(510),
          NAMES({501, "or more"}, {511, "No sensor"}))),
    FIELD("ais.met.ice", "Ice", 2, &ice),
    SPARE(10),
    END,
};
// clang-format on
