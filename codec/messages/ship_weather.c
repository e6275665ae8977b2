/* Weather that ships report: DAC 1 FI 21, and DAC 367 FI 23, 24 and 25.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

/* Two of the WMO's numbers are square roots. */
static bool visibility(int64_t raw, double *metres)
{
    *metres = (double)(raw * raw * 13073) / 1000;
    return raw < 63;
}

static bool cloud_base(int64_t raw, double *metres)
{
    *metres = (double)(raw * raw * 16) / 100;
    return raw < 126;
}

// clang-format off
#define CELSIUS PER(10, "degrees C")
#define SEEN(key, ...) FIELD("ais.observation." key, __VA_ARGS__)

static const ais_kind air_temp = {CELSIUS, SIGNED, RANGE(-600, 600), NA(-1024)};
static const ais_kind height = {PER(10, "m"), RANGE(0, 251), NA(255), OR_MORE(251)};
static const ais_kind period = {PER(1, "s"), RANGE(0, 60), NA(63)};

static const ais_field plain_form[] = {
    SEEN("location", "Location", 120, &ais_text, .brief = ""),
    PLACE("ais.observation.", 25, 24),
    DAY_AND_CLOCK("ais.observation.", "UTC"),
    SEEN("weather", "Present weather", 4, NUMBER(NA(8), ONE_OF({0, "Clear"}, {1, "Cloudy"}, {2, "Rain"}, {3, "Fog"},
         {4, "Snow"}, {5, "Typhoon or hurricane"}, {6, "Monsoon"}, {7, "Thunderstorm"}, {8, "Not available"})),
         .brief = ""),
    SEEN("visibility_greater", "Visibility is greater than given", 1, &ais_flag),
    SEEN("visibility", "Visibility", 7, SCALED(PER(10, "NM"), NA(127))),
    SEEN("humidity", "Relative humidity", 7, SCALED(PER(1, "%"), RANGE(0, 100), NA(127), NAMES({101, "No value"}))),
    SEEN("wind", "Wind speed", 7, SCALED(PER(1, "kn"), NA(127)), .brief = "wind "),
    SEEN("wind_dir", "Wind direction", 9, &ais_direction_360),
    SEEN("pressure", "Air pressure", 9, SCALED(PER(1, "hPa"), OFFSET(799), RANGE(0, 402), NA(403),
         NAMES({0, "or less"}, {402, "or more"}))),
    SEEN("pressure_trend", "Air pressure trend, WMO FM 13 code", 4, &ais_plain),
    SEEN("air_temp", "Air temperature", 11, &air_temp, .brief = "air "),
    SEEN("water_temp", "Water temperature", 10, SCALED(CELSIUS, OFFSET(-100), RANGE(0, 600), NA(601))),
    SEEN("wave_period", "Wave period", 6, &period),
    SEEN("wave_height", "Wave height", 8, &height),
    SEEN("wave_dir", "Wave direction", 9, &ais_direction_360),
    SEEN("swell_height", "Swell height", 8, &height),
    SEEN("swell_dir", "Swell direction", 9, &ais_direction_360),
    SEEN("swell_period", "Swell period", 6, &period),
    BODY_SPARE(3),
    END,
};

#define WMO(key, ...) SEEN("wmo." key, __VA_ARGS__)
/* A number from one of the WMO's BUFR tables; all ones is "not available". */
#define BUFR(key, label, table, bits) WMO(key, label ", BUFR " table, bits, NUMBER(NA((1 << (bits)) - 1)))

static const ais_kind fives = {PER(1, "degrees"), TIMES(5), RANGE(0, 72), NA(127)};
static const ais_kind wind_fives = {PER(1, "degrees"), TIMES(5), RANGE(0, 72), NA(127), NAMES({0, "calm"})};
static const ais_kind wind_speed = {PER(2, "m/s"), NA(255)};
static const ais_kind wmo_height = {PER(2, "m"), RANGE(0, 60), NA(63)};
static const ais_kind wmo_period = {PER(1, "s"), NA(31)};

#define SWELL(n) \
    WMO("swell" n "_dir", "Swell " n " direction", 6, \
        SCALED(PER(1, "degrees"), TIMES(10), RANGE(0, 36), NA(63), NAMES({0, "calm"}))), \
    WMO("swell" n "_period", "Swell " n " period", 5, &wmo_period), \
    WMO("swell" n "_height", "Swell " n " height", 6, &wmo_height)

static const ais_field wmo_form[] = {
    WMO("lon", "Longitude", 16, SCALED(PER(100, "degrees"), OFFSET(-18000), RANGE(0, 36000), NA(65535),
        .hemispheres = "EW"), .brief = ""),
    WMO("lat", "Latitude", 15, SCALED(PER(100, "degrees"), OFFSET(-9000), RANGE(0, 18000), NA(32767),
        .hemispheres = "NS")),
    WMO("month", "UTC month", 4, NUMBER(RANGE(1, 12), NA(15))),
    WMO("day", "UTC day", 6, NUMBER(RANGE(1, 31), NA(63))),
    WMO("hour", "UTC hour", 5, NUMBER(RANGE(0, 23), NA(31))),
    WMO("minute", "UTC minute", 3, SCALED(PER(1, "min"), TIMES(10), RANGE(0, 5), NA(7))),
    WMO("cog", "Course over ground", 7, &fives),
    WMO("sog", "Speed over ground", 5, SCALED(PER(2, "m/s"), NA(31), OR_MORE(30))),
    WMO("heading", "Heading", 7, &fives),
    WMO("pressure", "Air pressure", 11, SCALED(PER(10, "hPa"), OFFSET(9000), RANGE(0, 2000), NA(2047)), .brief = ""),
    WMO("pressure_change", "Air pressure change in 3 h", 10,
        SCALED(PER(10, "hPa"), OFFSET(-500), RANGE(0, 1000), NA(1023))),
    BUFR("pressure_trend", "Air pressure trend", "010063", 4),
    WMO("wind_dir", "Wind direction", 7, &wind_fives),
    WMO("wind", "Wind speed", 8, &wind_speed, .brief = "wind "),
    WMO("relative_wind_dir", "Relative wind direction", 7, &wind_fives),
    WMO("relative_wind", "Relative wind speed", 8, &wind_speed),
    WMO("gust", "Gust", 8, &wind_speed),
    WMO("gust_dir", "Gust direction", 7, &wind_fives),
    WMO("air_temp", "Air temperature", 10, SCALED(PER(10, "K"), OFFSET(2230), RANGE(0, 1000), NA(1023)),
        .brief = "air "),
    WMO("humidity", "Relative humidity", 7, SCALED(PER(1, "%"), RANGE(0, 100), NA(127))),
    WMO("water_temp", "Water temperature", 9, SCALED(PER(10, "K"), OFFSET(2680), RANGE(0, 500), NA(511))),
    WMO("visibility_raw", "Visibility, raw", 6, NUMBER(NA(63))),
    DERIVED("ais.observation.wmo.visibility", "Visibility", SCALED(PER(1, "m"), .derive = visibility)),
    BUFR("weather", "Present weather", "020003", 9),
    WMO("past_weather1", "Past weather 1, BUFR code", 5, NUMBER(NA(31))),
    WMO("past_weather2", "Past weather 2, BUFR code", 5, NUMBER(NA(31))),
    WMO("cloud_cover", "Cloud cover", 4, SCALED(PER(1, "%"), TIMES(10), RANGE(0, 10), NA(15))),
    BUFR("low_cloud", "Amount of low cloud", "020011", 4),
    BUFR("low_cloud_type", "Type of low cloud", "020012", 6),
    BUFR("middle_cloud_type", "Type of middle cloud", "020012", 6),
    BUFR("high_cloud_type", "Type of high cloud", "020012", 6),
    WMO("cloud_base_raw", "Cloud base, raw", 7, NUMBER(NA(127), NAMES({126, "over 2500 m"}))),
    DERIVED("ais.observation.wmo.cloud_base", "Cloud base", SCALED(PER(1, "m"), .derive = cloud_base)),
    WMO("wave_period", "Wave period", 5, &wmo_period),
    WMO("wave_height", "Wave height", 6, &wmo_height),
    SWELL("1"),
    SWELL("2"),
    WMO("ice_thickness", "Ice deposit", 7, SCALED(PER(100, "m"), NA(127))),
    BUFR("ice_rate", "Rate of ice accretion", "020032", 3),
    BUFR("ice_cause", "Cause of ice accretion", "020033", 3),
    BUFR("ice_concentration", "Sea ice concentration", "020034", 5),
    BUFR("ice_type", "Amount and type of ice", "020035", 4),
    BUFR("ice_situation", "Ice situation", "020036", 5),
    BUFR("ice_development", "Ice development", "020037", 5),
    WMO("ice_bearing", "Bearing of the ice edge", 4, SCALED(PER(1, "degrees"), TIMES(45), RANGE(1, 8), NA(15))),
    END,
};

const ais_field ais_observation[] = {
    BODY,
    SEEN("form", "Form", 1, ENUM({0, "Plain"}, {1, "WMO"})),
    SWITCH("ais.observation.form", CASE(0, plain_form), CASE(1, wmo_form)),
    END,
};

/* No document gives the codes for "not available". These are what a real report without readings
 * holds, and the pressure's code in DAC 367 FI 33. */
static const ais_kind knots = {PER(1, "kn"), RANGE(0, 121), NA(122)};
static const ais_kind pressure = {PER(1, "hPa"), OFFSET(799), RANGE(0, 401), NA(402), NAMES({403, "No value"})};

#define SENT(key, ...) FIELD("ais.ship_weather." key, __VA_ARGS__)
#define VERSION SENT("version", "Version", 3, &ais_plain)
#define PRESSURE SENT("pressure", "Air pressure", 9, &pressure, .brief = "")
#define WIND SENT("wind", "Wind speed", 7, &knots, .brief = "wind ")
#define WIND_DIRECTION SENT("wind_dir", "Wind direction", 9, &ais_direction_360, .brief = "direction ")

const ais_field ais_ship_weather[] = {
    BODY,
    VERSION,
    DAY_AND_CLOCK("ais.ship_weather.", "UTC"),
    PLACE("ais.ship_weather.", 25, 24),
    PRESSURE,
    SENT("air_temp", "Air temperature", 11, &air_temp, .brief = "air "),
    WIND,
    SENT("gust", "Gust", 7, &knots),
    WIND_DIRECTION,
    BODY_SPARE(1),
    END,
};

const ais_field ais_small_ship_weather[] = {
    BODY, VERSION, CLOCK("ais.ship_weather.", "UTC"), PLACE("ais.ship_weather.", 25, 24), PRESSURE, END,
};

const ais_field ais_tiny_ship_weather[] = {
    BODY, VERSION, CLOCK("ais.ship_weather.", "UTC"), PRESSURE, WIND, WIND_DIRECTION, BODY_SPARE(1), END,
};
// clang-format on
