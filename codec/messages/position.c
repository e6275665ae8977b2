/* Position reports: types 1 to 4, 9, 11, 18, 19 and 27.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

/* The wire holds 4.733 times the square root; 127 and beyond are codes. */
static bool turn_rate(int64_t raw, double *rate)
{
    double root = (double)raw / 4.733;

    *rate = root * (root < 0 ? -root : root);
    return raw >= -126 && raw <= 126;
}

// clang-format off
static const ais_kind nav_status = {NA(15), ONE_OF(
    {0, "Under way using engine"}, {1, "At anchor"}, {2, "Not under command"},
    {3, "Restricted manoeuvrability"}, {4, "Constrained by draught"}, {5, "Moored"},
    {6, "Aground"}, {7, "Fishing"}, {8, "Under way sailing"}, {11, "Towing astern"},
    {12, "Pushing ahead or towing alongside"}, {14, "AIS-SART, MOB or EPIRB active"},
    {15, "Undefined"})};

static const ais_kind rot = {.storage = AIS_SIGNED, SIGNED, RANGE(-126, 126), NA(-128), NAMES(
    {127, "Turning right faster than 10 degrees a minute"},
    {-127, "Turning left faster than 10 degrees a minute"})};

static const ais_kind manoeuvre = {NA(0), ONE_OF(
    {0, "Not available"}, {1, "None, or no blue sign"}, {2, "Special, or blue sign"})};

static const ais_kind speed = {PER(10, "kn"), NA(1023), OR_MORE(1022)};
static const ais_kind course = {PER(10, "degrees"), RANGE(0, 3599), NA(3600)};
static const ais_kind heading = {UNIT("degrees"), RANGE(0, 359), NA(511)};

#define NAV_STATUS FIELD("ais.nav_status", "Navigational status", 4, &nav_status, .brief = "")
#define SOG(bits, kind) FIELD("ais.sog", "Speed over ground", bits, kind, .brief = "")
#define COG(bits, kind) FIELD("ais.cog", "Course over ground", bits, kind, .brief = "course ")

static const ais_field motion[] = {
    SOG(10, &speed),
    ACCURACY,
    POSITION("ais.", 28, 27),
    COG(12, &course),
    FIELD("ais.heading", "True heading", 9, &heading),
    TIMESTAMP,
    END,
};

static const ais_field class_a[] = {
    HEADER,
    NAV_STATUS,
    FIELD("ais.rot", "Rate of turn indicator", 8, &rot),
    DERIVED("ais.turn_rate", "Rate of turn", SCALED(PER(1, "degrees a minute"), .derive = turn_rate)),
    BLOCK(motion),
    FIELD("ais.manoeuvre", "Manoeuvre", 2, &manoeuvre),
    SPARE(3),
    RAIM,
    END,
};

const ais_field ais_position_sotdma[] = {BLOCK(class_a), BLOCK(ais_sotdma), END};
const ais_field ais_position_itdma[] = {BLOCK(class_a), BLOCK(ais_itdma), END};

const ais_field ais_base_station[] = {
    HEADER,
    FIELD("ais.utc.year", "UTC year", 14, NUMBER(RANGE(1, 9999), NA(0)), .brief = "", .brief_parts = 6),
    TIME("ais.utc.", "UTC", NULL),
    FIELD("ais.utc.second", "UTC second", 6, &ais_minute),
    ACCURACY,
    POSITION("ais.", 28, 27),
    EPFD,
    FIELD("ais.tx_control", "Transmission control", 1, &ais_plain),
    SPARE(9),
    RAIM,
    BLOCK(ais_sotdma),
    END,
};

const ais_field ais_aircraft_position[] = {
    HEADER,
    FIELD("ais.altitude", "Altitude", 12, SCALED(PER(1, "m"), NA(4095), OR_MORE(4094)), .brief = "altitude "),
    SOG(10, SCALED(PER(1, "kn"), NA(1023), OR_MORE(1022))),
    ACCURACY,
    POSITION("ais.", 28, 27),
    COG(12, &course),
    TIMESTAMP,
    FIELD("ais.alt_sensor", "Altitude sensor", 1, ENUM({0, "GNSS"}, {1, "Barometric"})),
    SPARE(7),
    DTE,
    SPARE(3),
    ASSIGNED,
    RAIM,
    BLOCK(ais_selected_state),
    END,
};

#define CLASS_B(regional_bits) \
    HEADER, \
    FIELD("ais.reserved", "Reserved", 8, &ais_plain), \
    BLOCK(motion), \
    FIELD("ais.regional", "Regional use", regional_bits, &ais_plain)

const ais_field ais_class_b_position[] = {
    CLASS_B(2),
    FIELD("ais.cs_unit", "Unit", 1, ENUM({0, "SOTDMA"}, {1, "Carrier sense"})),
    FIELD("ais.display", "Has a display", 1, &ais_flag),
    FIELD("ais.dsc", "Has DSC", 1, &ais_flag),
    FIELD("ais.band", "Can use the whole marine band", 1, &ais_flag),
    FIELD("ais.msg22", "Obeys channel management", 1, &ais_flag),
    ASSIGNED,
    RAIM,
    BLOCK(ais_selected_state),
    END,
};

const ais_field ais_class_b_extended[] = {
    CLASS_B(4),
    NAME,
    SHIP_TYPE,
    DIMENSIONS,
    EPFD,
    RAIM,
    DTE,
    ASSIGNED,
    SPARE(4),
    END,
};

const ais_field ais_long_range_position[] = {
    HEADER,
    ACCURACY,
    RAIM,
    NAV_STATUS,
    POSITION("ais.", 18, 17),
    SOG(6, SCALED(PER(1, "kn"), NA(63))),
    COG(9, &ais_direction_511),
    FIELD("ais.gnss", "Position", 1, NUMBER(ONE_OF({0, "Current"}, {1, "Not current"}), DEFAULT(1))),
    SPARE(1),
    END,
};
// clang-format on
