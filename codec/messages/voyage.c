/* Who and what a ship carries: DAC 1 FI 12, 15, 16, 24, 25 and 40.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
static const ais_kind persons = {NA(0), OR_MORE(8191)};

#define PERSONS FIELD("ais.persons.count", "Persons on board", 13, &persons, .brief = "")

const ais_field ais_persons[] = {BODY, PERSONS, BODY_SPARE(3), END};
const ais_field ais_addressed_persons[] = {BODY, PERSONS, BODY_SPARE(35), END};

static const ais_kind unit = {NA(0), ONE_OF({0, "Not available"}, {1, "Kilograms"}, {2, "Tonnes"},
                                            {3, "Thousands of tonnes"})};

#define AMOUNT FIELD("ais.cargo.amount", "Amount", 10, NUMBER(NA(0)), .brief = "amount ")
#define AMOUNT_UNIT FIELD("ais.cargo.unit", "Unit of the amount", 2, &unit, .brief = "in ")

const ais_field ais_old_cargo[] = {
    BODY,
    FIELD("ais.cargo.last_port", "Last port", 30, &ais_text, .brief = "from "),
    TIME("ais.cargo.departure.", "Departure", NULL),
    FIELD("ais.cargo.next_port", "Next port", 30, &ais_text, .brief = "bound for "),
    TIME("ais.cargo.eta.", "ETA", "ETA "),
    FIELD("ais.cargo.goods", "Main dangerous goods", 120, &ais_text, .brief = ""),
    FIELD("ais.cargo.category", "IMD category", 24, &ais_text),
    FIELD("ais.cargo.un_number", "UN number", 13, NUMBER(NA(0))),
    AMOUNT,
    AMOUNT_UNIT,
    BODY_SPARE(3),
    END,
};

#define ITEM(key, ...) FIELD("ais.cargo.item." key, __VA_ARGS__)
#define IMDG_CLASS ITEM("imdg_class", "IMDG class", 7, NUMBER(NA(0)), .brief = "class ")

const ais_field ais_cargo[] = {
    BODY,
    AMOUNT_UNIT,
    AMOUNT,
    GROUP("ais.cargo.item", "Cargo", 1, 28, ROWS(
        ITEM("rules", "Carried under", 4, ENUM({0, "Not available"}, {1, "IMDG Code"}, {2, "IGC Code"},
             {3, "BC or IMSBC Code"}, {4, "MARPOL Annex I"}, {5, "MARPOL Annex II"}, {6, "Regional use"}),
             .brief = ""),
        SWITCH("ais.cargo.item.rules",
            CASE(1, ROWS(IMDG_CLASS, BODY_SPARE(6))),
            CASE(2, ROWS(ITEM("un_number", "UN number", 13, NUMBER(NA(0)), .brief = "UN "))),
            CASE(3, ROWS(ITEM("bc_class", "BC class", 3, NUMBER(NA(0))), IMDG_CLASS, BODY_SPARE(3))),
            CASE(4, ROWS(ITEM("oil", "Oil", 4, NUMBER(NA(0), ONE_OF({0, "Not available"},
                              {1, "Asphalt solutions"}, {2, "Oils"}, {3, "Distillates"}, {4, "Gas oil"},
                              {5, "Gasoline blending stocks"}, {6, "Gasoline"}, {7, "Jet fuels"},
                              {8, "Naphtha"})), .brief = ""),
                         BODY_SPARE(9))),
            CASE(5, ROWS(ITEM("category", "Category", 3, NUMBER(NA(0), ONE_OF({0, "Not available"},
                              {1, "Category X"}, {2, "Category Y"}, {3, "Category Z"},
                              {4, "Other substances"})), .brief = ""),
                         BODY_SPARE(10))),
            CASES(6, 15, ROWS(ITEM("raw", "Kind of cargo, raw", 13, &ais_plain)))))),
    BODY_SLACK(7),
    END,
};

#define VOYAGE(key, ...) FIELD("ais.voyage." key, __VA_ARGS__)

const ais_field ais_old_voyage[] = {
    BODY,
    VOYAGE("air_draught", "Air draught", 11, SCALED(PER(10, "m"), NA(0), OR_MORE(2047)), .brief = "air draught "),
    BODY_SPARE(5),
    END,
};

static const ais_kind equipment = {ONE_OF(
    {0, "Not available or not requested"}, {1, "Working"}, {2, "Not working"}, {3, "Unknown"})};
static const ais_kind bunkered = {NA(0), ONE_OF({0, "Not available"}, {1, "No"}, {2, "Yes"})};

#define EQUIPMENT(key, label) VOYAGE("equipment." key, label, 2, &equipment)

/* The circular says that the air draught is in tenths of a metre, but its range needs hundredths. */
const ais_field ais_voyage[] = {
    BODY,
    LINKAGE("ais.voyage."),
    VOYAGE("air_draught", "Air draught", 13, SCALED(PER(100, "m"), NA(0), OR_MORE(8191)), .brief = "air draught "),
    VOYAGE("last_port", "Last port", 30, &ais_text, .brief = "from "),
    VOYAGE("next_port", "Next port", 30, &ais_text, .brief = "bound for "),
    VOYAGE("second_port", "Second port", 30, &ais_text),
    EQUIPMENT("ais", "AIS Class A"),
    EQUIPMENT("tracking_aid", "Automatic tracking aid"),
    EQUIPMENT("watch_alarm", "Bridge watch alarm"),
    EQUIPMENT("ecdis_backup", "ECDIS back-up"),
    EQUIPMENT("chart", "ECDIS or paper chart"),
    EQUIPMENT("echo_sounder", "Echo sounder"),
    EQUIPMENT("plotting_aid", "Electronic plotting aid"),
    EQUIPMENT("emergency_steering", "Emergency steering gear"),
    EQUIPMENT("gnss", "Navigation system"),
    EQUIPMENT("gyro_compass", "Gyro compass"),
    EQUIPMENT("lrit", "LRIT"),
    EQUIPMENT("magnetic_compass", "Magnetic compass"),
    EQUIPMENT("navtex", "NAVTEX"),
    EQUIPMENT("arpa", "Radar, ARPA"),
    EQUIPMENT("s_band", "Radar, S-band"),
    EQUIPMENT("x_band", "Radar, X-band"),
    EQUIPMENT("hf", "Radio, HF"),
    EQUIPMENT("inmarsat", "Radio, Inmarsat"),
    EQUIPMENT("mf", "Radio, MF"),
    EQUIPMENT("vhf", "Radio, VHF"),
    EQUIPMENT("ground_log", "Speed log, over ground"),
    EQUIPMENT("water_log", "Speed log, through water"),
    EQUIPMENT("heading_device", "Transmitting heading device"),
    EQUIPMENT("track_control", "Track control system"),
    EQUIPMENT("recorder", "Voyage data recorder"),
    BODY_SPARE(2),
    VOYAGE("ice_class", "Ice class", 4, NUMBER(NA(15), ONE_OF({0, "Not classified"}, {1, "PC 1"}, {2, "PC 2"},
           {3, "PC 3"}, {4, "PC 4"}, {5, "PC 5"}, {6, "PC 6, IA Super or Arc5"}, {7, "PC 7, IA or Arc4"},
           {8, "IB or Ice3"}, {9, "IC or Ice2"}, {10, "Ice1"}, {15, "Not available"}))),
    VOYAGE("shaft_power", "Shaft power", 18, NUMBER(UNIT("hp"), NA(262143), OR_MORE(262142))),
    VOYAGE("vhf_channel", "VHF working channel", 12, NUMBER(NA(0))),
    VOYAGE("lloyds_type", "Lloyd's ship type", 42, &ais_text),
    VOYAGE("gross_tonnage", "Gross tonnage", 18, NUMBER(NA(262143), OR_MORE(262142))),
    VOYAGE("load", "Load", 2, NUMBER(NA(0), ONE_OF({0, "Not available"}, {1, "Laden"}, {2, "Ballast"}))),
    VOYAGE("heavy_oil", "Heavy fuel oil bunkered", 2, &bunkered),
    VOYAGE("light_oil", "Light fuel oil bunkered", 2, &bunkered),
    VOYAGE("diesel", "Diesel bunkered", 2, &bunkered),
    VOYAGE("bunker_oil", "Bunker oil in all", 14, NUMBER(UNIT("t"), NA(16383), OR_MORE(16382))),
    VOYAGE("persons", "Persons on board", 13, &persons),
    BODY_SPARE(10),
    END,
};
// clang-format on
