/* Environmental reports: DAC 367 FI 33 (release 3), and its forerunners, DAC 366 FI 33
 * (version 1.5) and DAC 1 FI 26. SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
/* A valid range that ends in "or more", and then the codes for no value and for no sensor. */
#define UP_TO(most) RANGE(0, most), NA((most) + 1), OR_MORE(most)
#define SENSED_UP_TO(most) \
    RANGE(0, most), NA((most) + 1), NAMES({most, "or more"}, {(most) + 2, "No sensor"})
#define CELSIUS PER(10, "degrees C")

static const ais_kind wind = {PER(1, "kn"), UP_TO(121)};
static const ais_kind speed = {PER(10, "kn"), UP_TO(246)};
static const ais_kind height = {PER(10, "m"), UP_TO(246)};
static const ais_kind distance = {PER(1, "m"), UP_TO(361)};
static const ais_kind period = {PER(1, "s"), RANGE(0, 60), NA(61)};
static const ais_kind level = {PER(100, "m"), SIGNED, NA(-32768), NAMES({-32767, "or less"}, {32767, "or more"})};
static const ais_kind level_type = {ONE_OF({0, "Relative to datum"}, {1, "Water depth"}), FORMERLY({1, "Absolute"})};
static const ais_kind water_temp = {CELSIUS, OFFSET(-100), RANGE(0, 600), NA(601)};
static const ais_kind salinity = {PER(10, "per mille"), SENSED_UP_TO(501)};
static const ais_kind clearance = {PER(100, "m"), NA(0), OR_MORE(8191)};
static const ais_kind sensor = {ONE_OF({0, "No data"}, {1, "Raw real time"},
    {2, "Quality-controlled real time"}, {3, "Predicted"}, {4, "Forecast"}, {5, "Nowcast"}, {7, "No sensor"})};
static const ais_kind datum = {DEFAULT(14), ONE_OF({0, "MLLW"}, {1, "IGLD-85"}, {2, "Local river"},
    {3, "Station"}, {4, "MHHW"}, {5, "MHW"}, {6, "MSL"}, {7, "MLW"}, {8, "NGVD-29"}, {9, "NAVD-88"},
    {10, "WGS-84"}, {11, "LAT"}, {12, "Pool"}, {13, "Gauge"}, {14, "Unknown"})};
static const ais_kind gap_trend = {NA(3), FORMERLY({1, "Rising"}, {2, "Falling"}),
    ONE_OF({0, "Steady"}, {1, "Gap growing"}, {2, "Gap shrinking"}, {3, "Not available"})};

#define REPORT_TYPES {0, "Site location"}, {1, "Station name"}, {2, "Wind"}, {3, "Water level"}, \
    {4, "Current, 2D"}, {5, "Current, 3D"}, {6, "Horizontal current"}, {7, "Sea state"}, {8, "Salinity"}, \
    {9, "Weather"}, {10, "Air gap"}
#define TIMEOUTS {0, "None"}, {1, "10 min"}, {2, "1 h"}, {3, "6 h"}, {4, "12 h"}, {5, "24 h"}
#define IMO_OWNERS {0, "Unknown"}, {1, "Hydrographic office"}, {2, "Inland waterway authority"}, \
    {3, "Coastal directorate"}, {4, "Weather service"}, {5, "Port authority"}, {6, "Coast guard"}, {14, "Regional use"}
#define US_OWNERS {0, "Unknown"}, {1, "NOAA Ocean Service"}, {2, "Army Corps of Engineers"}, \
    {3, "Coastal directorate"}, {4, "NOAA Weather Service"}, {5, "State or port authority"}, {6, "Coast guard"}

/* The codes in which the US messages differ from DAC 1's. What the encoder writes for a field that
 * is left out is not always the specification's default: stored scenarios rely on it. */
static const ais_kind us_duration = {UNIT("min"), DEFAULT(255), NAMES({0, "cancels the forecast"}),
                                     FORMERLY({255, "not available"})};
static const ais_kind us_component = {PER(10, "kn"), SIGNED, RANGE(-251, 251),
                                      NAMES({-256, "Not available"}, {-251, "or less"}, {251, "or more"})};
static const ais_kind us_water_temp = {CELSIUS, OFFSET(-100), RANGE(0, 600), NA(601), NAMES({602, "No sensor"})};
static const ais_kind us_precipitation = {ONE_OF({0, "Rain"}, {1, "Snow"}, {2, "Rain and snow"}, {3, "None"}),
                                          FORMERLY({3, "Other"})};
static const ais_kind us_dew_point = {CELSIUS, OFFSET(-200), RANGE(0, 700), NA(701), FORMERLY({702, "No value"}),
                                      NAMES({702, "Below -20 degrees C"}, {703, "Above 50 degrees C"})};

/* The macros take their names from KEY, and their spare bits from GAP. */
#define REPORT(key, ...) FIELD(KEY "." key, __VA_ARGS__)
#define REPORTS(types, ...) GROUP(KEY, "Report", 1, 8, ROWS( \
    REPORT("type", "Report type", 4, types, .brief = ""), \
    DAY_AND_CLOCK(KEY ".", "UTC"), \
    REPORT("site_id", "Site ID", 7, &ais_plain, .brief = "site "), \
    SWITCH(KEY ".type", __VA_ARGS__)))
#define RESERVED ROWS(REPORT("data", "Data", 85, &ais_data))

#define SENSOR REPORT("sensor", "Sensor", 3, &sensor)
#define SALINITY REPORT("salinity", "Salinity", 9, &salinity, .brief = "salinity ")
#define WATER_TEMP(kind) REPORT("water_temp", "Water temperature", 10, kind, .brief = "water ")
#define FORECAST_TIME DAY_AND_CLOCK(KEY ".forecast_", "Forecast")
#define FORECAST_DURATION(kind) REPORT("forecast_duration", "Forecast duration", 8, kind)

#define WIND(key, which, words) \
    REPORT(key "wind", which " speed", 7, &wind, .brief = (words)), \
    REPORT(key "gust", which " gust", 7, &wind), \
    REPORT(key "wind_dir", which " direction", 9, &ais_direction_360)

#define DEPTH(n) REPORT("depth" n, "Current " n " depth", 9, &distance)
#define CURRENT(n) \
    REPORT("speed" n, "Current " n " speed", 8, &speed, .brief = ""), \
    REPORT("dir" n, "Current " n " direction", 9, &ais_direction_360), \
    DEPTH(n)
#define CURRENT_3D(n, bits, kind) \
    REPORT("north" n, "Current " n " north", bits, kind), \
    REPORT("east" n, "Current " n " east", bits, kind), \
    REPORT("up" n, "Current " n " up", bits, kind), \
    DEPTH(n)
#define CURRENT_AT(n, bits, kind) REPORT("distance" n, "Current " n " distance", bits, kind), CURRENT(n)
#define BEARING REPORT("bearing", "Bearing", 9, &ais_direction_360)

#define WAVES(key, which) \
    REPORT(key "_height", which " height", 8, &height, .brief = key " "), \
    REPORT(key "_period", which " period", 6, &period), \
    REPORT(key "_dir", which " direction", 9, &ais_direction_360)

/* The reports that the three messages share. */
#define STATION_NAME ROWS(REPORT("name", "Station name", 84, &ais_text, .brief = ""), GAP(1))

#define FIRST_WIND(duration) ROWS( \
    WIND("", "Wind", ""), \
    REPORT("gust_dir", "Gust direction", 9, &ais_direction_360), \
    SENSOR, \
    WIND("forecast_", "Forecast wind", NULL), \
    FORECAST_TIME, \
    FORECAST_DURATION(duration), \
    GAP(3))

#define WATER_LEVEL(type, duration) ROWS( \
    REPORT("level_type", "Level type", 1, type), \
    REPORT("level", "Water level", 16, &level, .brief = ""), \
    REPORT("level_trend", "Water level trend", 2, \
           NUMBER(NA(3), ONE_OF({0, "Rising"}, {1, "Falling"}, {2, "Steady"}, {3, "Not available"}))), \
    REPORT("datum", "Datum", 5, &datum), \
    SENSOR, \
    REPORT("forecast_level_type", "Forecast level type", 1, type), \
    REPORT("forecast_level", "Forecast water level", 16, &level), \
    FORECAST_TIME, \
    FORECAST_DURATION(duration), \
    GAP(17))

#define CURRENTS ROWS(CURRENT("1"), CURRENT("2"), CURRENT("3"), SENSOR, GAP(4))
#define CURRENTS_3D(bits, kind, spare) ROWS(CURRENT_3D("1", bits, kind), CURRENT_3D("2", bits, kind), SENSOR, GAP(spare))

#define SEA_STATE ROWS( \
    WAVES("swell", "Swell"), \
    REPORT("sea_state", "Sea state", 4, &ais_beaufort), \
    REPORT("swell_sensor", "Swell sensor", 3, &sensor), \
    WATER_TEMP(&water_temp), \
    REPORT("temp_depth", "Temperature depth", 7, SCALED(PER(10, "m"), UP_TO(121))), \
    REPORT("temp_sensor", "Temperature sensor", 3, &sensor), \
    WAVES("wave", "Wave"), \
    REPORT("wave_sensor", "Wave sensor", 3, &sensor), \
    SALINITY)

#define WATER(temperature) ROWS( \
    WATER_TEMP(temperature), \
    REPORT("conductivity", "Conductivity", 10, SCALED(PER(100, "S/m"), SENSED_UP_TO(701))), \
    REPORT("water_pressure", "Water pressure", 16, SCALED(PER(10, "dbar"), SENSED_UP_TO(60001))), \
    SALINITY, \
    REPORT("salinity_type", "Salinity type", 2, \
           ENUM({0, "Measured"}, {1, "Derived by PSS-78"}, {2, "Derived otherwise"})), \
    SENSOR, \
    GAP(35))

#define WEATHER(precipitation, dew_point) ROWS( \
    REPORT("air_temp", "Air temperature", 11, SCALED(CELSIUS, SIGNED, RANGE(-600, 600), NA(-1024)), .brief = "air "), \
    REPORT("temp_sensor", "Temperature sensor", 3, &sensor), \
    REPORT("precipitation", "Precipitation", 2, precipitation), \
    REPORT("visibility", "Visibility", 8, SCALED(PER(10, "NM"), SENSED_UP_TO(241))), \
    REPORT("dew_point", "Dew point", 10, dew_point), \
    REPORT("dew_sensor", "Dew point sensor", 3, &sensor), \
    REPORT("pressure", "Air pressure", 9, SCALED(PER(1, "hPa"), OFFSET(799), RANGE(0, 402), NA(403), \
           NAMES({0, "or less"}, {402, "or more"})), .brief = ""), \
    REPORT("pressure_trend", "Air pressure trend", 2, &ais_pressure_trend), \
    REPORT("pressure_sensor", "Air pressure sensor", 3, &sensor), \
    SALINITY, \
    GAP(25))

#define AIR_GAP \
    REPORT("air_draught", "Air draught", 13, &clearance), \
    REPORT("air_gap", "Air gap", 13, &clearance, .brief = ""), \
    REPORT("gap_trend", "Air gap trend", 2, &gap_trend), \
    REPORT("forecast_air_gap", "Forecast air gap", 13, &clearance), \
    FORECAST_TIME

#define KEY "ais.met.report"
#define GAP SPARE

static const ais_field location[] = {
    REPORT("version", "Version", 6, NUMBER(NAMES({0, "test"}))),
    POSITION(KEY ".", 28, 27),
    REPORT("precision", "Precision", 3, NUMBER(NAMES({5, "unknown"}))),
    REPORT("altitude", "Altitude", 12, SCALED(PER(10, "m"), SIGNED, RANGE(-2000, 2001), NA(2002), OR_MORE(2001))),
    REPORT("owner", "Owner", 4, NUMBER(FORMERLY(IMO_OWNERS), ONE_OF(US_OWNERS, {7, "Navy"},
           {8, "Energy or environmental agency"}, {9, "Transport agency"}, {10, "Academic or research"},
           {11, "Private or commercial"}, {12, "Marine exchange or port service"}, {13, "Geological Survey"},
           {14, "Other"}))),
    REPORT("timeout", "Time-out", 3, ENUM(TIMEOUTS, {6, "5 min"})),
    GAP(2),
    END,
};

static const ais_field second_wind[] = {
    WIND("", "Wind", ""),
    REPORT("averaging", "Averaging time", 6, NUMBER(UNIT("min"), RANGE(1, 61), NA(0), OR_MORE(61))),
    SENSOR,
    WIND("forecast_", "Forecast wind", NULL),
    CLOCK(KEY ".forecast_", "Forecast"),
    FORECAST_DURATION(&us_duration),
    GAP(11),
    END,
};

const ais_field ais_environmental[] = {
    REPORTS(ENUM(REPORT_TYPES, {11, "Wind, second form"}),
        CASE(0, location),
        CASE(1, STATION_NAME),
        CASE(2, FIRST_WIND(&us_duration)),
        CASE(3, WATER_LEVEL(&level_type, &us_duration)),
        CASE(4, CURRENTS),
        CASE(5, CURRENTS_3D(9, &us_component, 10)),
        CASE(6, ROWS(BEARING, CURRENT_AT("1", 9, &distance), CURRENT_AT("2", 9, &distance), SENSOR, GAP(3))),
        CASE(7, SEA_STATE),
        CASE(8, WATER(&us_water_temp)),
        CASE(9, WEATHER(&us_precipitation, &us_dew_point)),
        CASE(10, ROWS(AIR_GAP, SENSOR, GAP(25))),
        CASE(11, second_wind),
        CASES(12, 15, RESERVED)),
    END,
};

#undef KEY
#undef GAP
#define KEY "ais.sensor.report"
#define GAP BODY_SPARE

static const ais_kind earlier_type = {ONE_OF(REPORT_TYPES)};

#define SITE(owners) \
    REPORT("altitude", "Altitude", 11, SCALED(PER(10, "m"), UP_TO(2001))), \
    REPORT("owner", "Owner", 4, owners), \
    REPORT("timeout", "Time-out", 3, ENUM(TIMEOUTS))

static const ais_kind us_owner = {ONE_OF(US_OWNERS)};

const ais_field ais_old_environmental[] = {
    BODY,
    REPORTS(&earlier_type,
        CASE(0, ROWS(PLACE(KEY ".", 28, 27), REPORT("precision", "Precision", 3, NUMBER(DEFAULT(4))),
                     SITE(&us_owner), GAP(9))),
        CASE(1, STATION_NAME),
        CASE(2, FIRST_WIND(&us_duration)),
        CASE(3, WATER_LEVEL(&level_type, &us_duration)),
        CASE(4, CURRENTS),
        CASE(5, CURRENTS_3D(9, &us_component, 10)),
        CASE(6, ROWS(BEARING, REPORT("datum", "Datum", 5, &datum),
                     CURRENT_AT("1", 9, &distance), CURRENT_AT("2", 9, &distance), GAP(1))),
        CASE(7, SEA_STATE),
        CASE(8, WATER(&us_water_temp)),
        CASE(9, WEATHER(&us_precipitation, &us_dew_point)),
        CASE(10, ROWS(AIR_GAP, GAP(28))),
        CASES(11, 15, RESERVED)),
    END,
};

static const ais_kind imo_owner = {ONE_OF(IMO_OWNERS)};
static const ais_kind imo_duration = {UNIT("min"), NA(255), NAMES({0, "cancels the forecast"})};
static const ais_kind imo_level_type = {ONE_OF({0, "Relative to datum"}, {1, "Absolute"})};
static const ais_kind imo_distance = {PER(1, "m"), UP_TO(121)};
static const ais_kind imo_precipitation = {NAMES({0, "Rain"}, {3, "Other"}), .unlisted = "Meaning not confirmed"};
static const ais_kind imo_dew_point = {CELSIUS, SIGNED, RANGE(-200, 500), NA(501)};

#define CURRENT_ALONG(n) \
    REPORT("bearing" n, "Current " n " bearing", 9, &ais_direction_360), CURRENT_AT(n, 7, &imo_distance)

const ais_field ais_imo_environmental[] = {
    BODY,
    REPORTS(&earlier_type,
        CASE(0, ROWS(PLACE(KEY ".", 28, 27), SITE(&imo_owner), GAP(12))),
        CASE(1, STATION_NAME),
        CASE(2, FIRST_WIND(&imo_duration)),
        CASE(3, WATER_LEVEL(&imo_level_type, &imo_duration)),
        CASE(4, CURRENTS),
        CASE(5, CURRENTS_3D(8, &speed, 16)),
        CASE(6, ROWS(CURRENT_ALONG("1"), CURRENT_ALONG("2"), GAP(1))),
        CASE(7, SEA_STATE),
        CASE(8, WATER(&water_temp)),
        CASE(9, WEATHER(&imo_precipitation, &imo_dew_point)),
        CASE(10, ROWS(AIR_GAP, GAP(28))),
        CASES(11, 15, RESERVED)),
    END,
};
// clang-format on
