/* European messages about a lock or bridge, named by its ISRS code: DAC 200 FI 25, 41 and 44.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
static const ais_kind five_digits = {RANGE(1, 99999), NA(0)};

/* A version may change the layout, so the body of one that is not known stays bytes. */
#define VERSIONS(key, ...) \
    BODY, \
    FIELD(key "version", "Version", 3, &ais_plain), \
    SWITCH(key "version", __VA_ARGS__, CASE(7, ROWS(REST_DATA(key "data", "Data of an unknown version"))))

#define SECTION(key) \
    FIELD(key "country", "Country", 12, &ais_text, .brief = ""), \
    FIELD(key "section", "Fairway section", 17, &five_digits, .brief = "section ")
#define HECTOMETRE(key) FIELD(key "hectometre", "Fairway hectometre", 17, &five_digits, .brief = "hectometre ")
#define OBJECT(key) SECTION(key), FIELD(key "object", "Object", 30, &ais_text, .brief = ""), HECTOMETRE(key)

#define CLEARANCE \
    OBJECT("ais.bridge."), \
    FIELD("ais.bridge.clearance", "Clearance above the water", 14, SCALED(PER(100, "m"), NA(0)), .brief = "clearance ")
#define CLEARANCE_ACCURACY FIELD("ais.bridge.accuracy", "Accuracy, to be subtracted", 5, SCALED(PER(100, "m"), NA(0)))

const ais_field ais_bridge_clearance[] = {
    VERSIONS("ais.bridge.",
        CASE(0, ROWS(CLEARANCE,
                     FIELD("ais.bridge.age", "Age of the measurement", 10, NUMBER(UNIT("min"), NA(722))),
                     CLEARANCE_ACCURACY,
                     BODY_SPARE(4))),
        CASE(1, ROWS(CLEARANCE,
                     FIELD("ais.bridge.minute_of_day", "Measured at", 11, NUMBER(UNIT("min after 00:00 UTC"))),
                     CLEARANCE_ACCURACY,
                     BODY_SPARE(3)))),
    END,
};

#define SIGNAL(key, ...) FIELD("ais.signal_station." key, __VA_ARGS__)

const ais_field ais_signal_station[] = {
    VERSIONS("ais.signal_station.", CASE(0, ROWS(
        SECTION("ais.signal_station."),
        SIGNAL("type", "Kind of station", 3, NUMBER(NA(0),
               ONE_OF({0, "Unknown"}, {1, "Bridge"}, {2, "Lock"}, {3, "Traffic or port"})), .brief = ""),
        SIGNAL("number", "Number of the station", 4, NUMBER(RANGE(0, 9), NA(10))),
        HECTOMETRE("ais.signal_station."),
        SIGNAL_LIGHTS("ais.signal_station."),
        BODY_SPARE(10)))),
    END,
};

/* A text that starts @@ deletes the one before it, so an @ does not end it. */
static const ais_kind words = {.storage = AIS_TEXT, .trim = AIS_TRIM_TRAILING};

const ais_field ais_place_text[] = {
    VERSIONS("ais.place.", CASE(0, ROWS(
        OBJECT("ais.place."),
        BODY_SPARE(1),
        REST_TEXT("ais.place.text", "Text", 37, 75, &words, .brief = ""),
        BODY_PAD))),
    END,
};
// clang-format on
