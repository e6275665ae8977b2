/* Environmental reports (DAC 367, FI 33). Names of codes are from DAC 1 FI 26, unconfirmed.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
#define REPORT(key, ...) FIELD("ais.met.report." key, __VA_ARGS__)

/* A valid range that ends in "or more", and then the codes for no value and for no sensor. */
#define UP_TO(most) RANGE(0, most), NA((most) + 1), OR_MORE(most)
#define SENSED_UP_TO(most) \
    RANGE(0, most), NA((most) + 1), NAMES({most, "or more"}, {(most) + 2, "No sensor"})

static const ais_kind wind = {PER(1, "kn"), UP_TO(121)};
static const ais_kind speed = {PER(10, "kn"), UP_TO(246)};
static const ais_kind height = {PER(10, "m"), UP_TO(246)};
static const ais_kind distance = {PER(1, "m"), UP_TO(361)};
static const ais_kind component = {PER(10, "kn"), SIGNED, RANGE(-251, 251)};
static const ais_kind period = {PER(1, "s"), RANGE(0, 60), NA(61)};
static const ais_kind duration = {UNIT("min"), NA(255), NAMES({0, "cancels the forecast"})};
static const ais_kind level = {PER(100, "m"), SIGNED, NA(-32768), NAMES({-32767, "or less"}, {32767, "or more"})};
static const ais_kind level_type = {ONE_OF({0, "Relative to datum"}, {1, "Absolute"})};
static const ais_kind water_temp = {PER(10, "degrees C"), OFFSET(-100), RANGE(0, 600), NA(601)};
static const ais_kind salinity = {PER(10, "per mille"), SENSED_UP_TO(501)};
static const ais_kind clearance = {PER(100, "m"), NA(0), OR_MORE(8191)};
static const ais_kind sensor = {ONE_OF({0, "No data"}, {1, "Raw real time"},
    {2, "Quality-controlled real time"}, {3, "Predicted"}, {4, "Forecast"}, {5, "Nowcast"}, {7, "No sensor"})};

#define SENSOR REPORT("sensor", "Sensor", 3, &sensor)
#define SALINITY REPORT("salinity", "Salinity", 9, &salinity, .brief = "salinity ")
#define WATER_TEMP REPORT("water_temp", "Water temperature", 10, &water_temp, .brief = "water ")
#define FORECAST_TIME DAY_AND_CLOCK("ais.met.report.forecast_", "Forecast")
#define FORECAST_DURATION REPORT("forecast_duration", "Forecast duration", 8, &duration)

#define WIND(key, which, words) \
    REPORT(key "wind", which " speed", 7, &wind, .brief = (words)), \
    REPORT(key "gust", which " gust", 7, &wind), \
    REPORT(key "wind_dir", which " direction", 9, &ais_direction_360)

#define DEPTH(n) REPORT("depth" n, "Current " n " depth", 9, &distance)
#define CURRENT(n) \
    REPORT("speed" n, "Current " n " speed", 8, &speed, .brief = ""), \
    REPORT("dir" n, "Current " n " direction", 9, &ais_direction_360), \
    DEPTH(n)
#define CURRENT_3D(n) \
    REPORT("north" n, "Current " n " north", 9, &component), \
    REPORT("east" n, "Current " n " east", 9, &component), \
    REPORT("up" n, "Current " n " up", 9, &component), \
    DEPTH(n)
#define CURRENT_AT(n) REPORT("distance" n, "Current " n " distance", 9, &distance), CURRENT(n)

#define WAVES(key, which) \
    REPORT(key "_height", which " height", 8, &height, .brief = key " "), \
    REPORT(key "_period", which " period", 6, &period), \
    REPORT(key "_dir", which " direction", 9, &ais_direction_360)

static const ais_field location[] = {
    REPORT("version", "Version", 6, &ais_plain),
    POSITION("ais.met.report.", 28, 27),
    REPORT("precision", "Precision", 3, &ais_plain),
    REPORT("altitude", "Altitude", 12, SCALED(PER(10, "m"), SIGNED, RANGE(-2000, 2001), NA(2002), OR_MORE(2001))),
    REPORT("owner", "Owner", 4, ENUM({0, "Unknown"}, {1, "Hydrographic office"},
           {2, "Inland waterway authority"}, {3, "Coastal directorate"}, {4, "Weather service"},
           {5, "Port authority"}, {6, "Coast guard"}, {14, "Regional use"})),
    REPORT("timeout", "Time-out", 3, ENUM({0, "None"}, {1, "10 min"}, {2, "1 h"}, {3, "6 h"}, {4, "12 h"}, {5, "24 h"})),
    SPARE(2),
    END,
};

static const ais_field first_wind[] = {
    WIND("", "Wind", ""),
    REPORT("gust_dir", "Gust direction", 9, &ais_direction_360),
    SENSOR,
    WIND("forecast_", "Forecast wind", NULL),
    FORECAST_TIME,
    FORECAST_DURATION,
    SPARE(3),
    END,
};

static const ais_field water_level[] = {
    REPORT("level_type", "Level type", 1, &level_type),
    REPORT("level", "Water level", 16, &level, .brief = ""),
    REPORT("level_trend", "Water level trend", 2,
           NUMBER(NA(3), ONE_OF({0, "Rising"}, {1, "Falling"}, {2, "Steady"}, {3, "Not available"}))),
    REPORT("datum", "Datum", 5, NUMBER(DEFAULT(14), ONE_OF({0, "MLLW"}, {1, "IGLD-85"}, {2, "Local river"},
           {3, "Station"}, {4, "MHHW"}, {5, "MHW"}, {6, "MSL"}, {7, "MLW"}, {8, "NGVD-29"}, {9, "NAVD-88"},
           {10, "WGS-84"}, {11, "LAT"}, {12, "Pool"}, {13, "Gauge"}, {14, "Unknown"}))),
    SENSOR,
    REPORT("forecast_level_type", "Forecast level type", 1, &level_type),
    REPORT("forecast_level", "Forecast water level", 16, &level),
    FORECAST_TIME,
    FORECAST_DURATION,
    SPARE(17),
    END,
};

static const ais_field sea_state[] = {
    WAVES("swell", "Swell"),
    REPORT("sea_state", "Sea state", 4, &ais_beaufort),
    REPORT("swell_sensor", "Swell sensor", 3, &sensor),
    WATER_TEMP,
    REPORT("temp_depth", "Temperature depth", 7, SCALED(PER(10, "m"), UP_TO(121))),
    REPORT("temp_sensor", "Temperature sensor", 3, &sensor),
    WAVES("wave", "Wave"),
    REPORT("wave_sensor", "Wave sensor", 3, &sensor),
    SALINITY,
    END,
};

static const ais_field water[] = {
    WATER_TEMP,
    REPORT("conductivity", "Conductivity", 10, SCALED(PER(100, "S/m"), SENSED_UP_TO(701))),
    REPORT("water_pressure", "Water pressure", 16, SCALED(PER(10, "dbar"), SENSED_UP_TO(60001))),
    SALINITY,
    REPORT("salinity_type", "Salinity type", 2, ENUM({0, "Measured"}, {1, "Derived by PSS-78"}, {2, "Derived otherwise"})),
    SENSOR,
    SPARE(35),
    END,
};

static const ais_field weather[] = {
    REPORT("air_temp", "Air temperature", 11, SCALED(PER(10, "degrees C"), SIGNED, RANGE(-600, 600), NA(-1024)),
           .brief = "air "),
    REPORT("temp_sensor", "Temperature sensor", 3, &sensor),
    REPORT("precipitation", "Precipitation", 2,
           NUMBER(NAMES({0, "Rain"}, {3, "Other"}), .unlisted = "Meaning not confirmed")),
    REPORT("visibility", "Visibility", 8, SCALED(PER(10, "NM"), SENSED_UP_TO(241))),
    REPORT("dew_point", "Dew point", 10, SCALED(PER(10, "degrees C"), OFFSET(-200), RANGE(0, 700), NA(701),
           NAMES({702, "No value"}, {703, "No value"}))),
    REPORT("dew_sensor", "Dew point sensor", 3, &sensor),
    REPORT("pressure", "Air pressure", 9, SCALED(PER(1, "hPa"), OFFSET(799), RANGE(0, 402), NA(403),
           NAMES({0, "or less"}, {402, "or more"})), .brief = ""),
    REPORT("pressure_trend", "Air pressure trend", 2, &ais_pressure_trend),
    REPORT("pressure_sensor", "Air pressure sensor", 3, &sensor),
    SALINITY,
    SPARE(25),
    END,
};

static const ais_field air_gap[] = {
    REPORT("air_draught", "Air draught", 13, &clearance),
    REPORT("air_gap", "Air gap", 13, &clearance, .brief = ""),
    REPORT("gap_trend", "Air gap trend", 2,
           NUMBER(NA(3), ONE_OF({0, "Steady"}, {1, "Rising"}, {2, "Falling"}, {3, "Not available"}))),
    REPORT("forecast_air_gap", "Forecast air gap", 13, &clearance),
    FORECAST_TIME,
    SENSOR,
    SPARE(25),
    END,
};

static const ais_field second_wind[] = {
    WIND("", "Wind", ""),
    REPORT("averaging", "Averaging time", 6, NUMBER(UNIT("min"), RANGE(0, 61))),
    SENSOR,
    WIND("forecast_", "Forecast wind", NULL),
    CLOCK("ais.met.report.forecast_", "Forecast"),
    FORECAST_DURATION,
    SPARE(11),
    END,
};

const ais_field ais_environmental[] = {
    GROUP("ais.met.report", "Report", 1, 8, ROWS(
        REPORT("type", "Report type", 4, ENUM({0, "Site location"}, {1, "Station name"}, {2, "Wind"},
               {3, "Water level"}, {4, "Current, 2D"}, {5, "Current, 3D"}, {6, "Horizontal current"},
               {7, "Sea state"}, {8, "Salinity"}, {9, "Weather"}, {10, "Air gap"},
               {11, "Wind, second form"}), .brief = ""),
        DAY_AND_CLOCK("ais.met.report.", "UTC"),
        REPORT("site_id", "Site ID", 7, &ais_plain, .brief = "site "),
        SWITCH("ais.met.report.type",
            CASE(0, location),
            CASE(1, ROWS(REPORT("name", "Station name", 84, &ais_text, .brief = ""), SPARE(1))),
            CASE(2, first_wind),
            CASE(3, water_level),
            CASE(4, ROWS(CURRENT("1"), CURRENT("2"), CURRENT("3"), SENSOR, SPARE(4))),
            CASE(5, ROWS(CURRENT_3D("1"), CURRENT_3D("2"), SENSOR, SPARE(10))),
            CASE(6, ROWS(REPORT("bearing", "Bearing", 9, &ais_direction_360),
                         CURRENT_AT("1"), CURRENT_AT("2"), SENSOR, SPARE(3))),
            CASE(7, sea_state),
            CASE(8, water),
            CASE(9, weather),
            CASE(10, air_gap),
            CASE(11, second_wind),
            CASES(12, 15, ROWS(REPORT("data", "Data", 85, &ais_data)))))),
    END,
};
// clang-format on
