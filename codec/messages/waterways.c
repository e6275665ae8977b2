/* Waterways Management (DAC 366, FI 35), version 1.1 of 12 April 2011.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

#include "queue.h"
#include "tables/registry.h"
#include "tables/value.h"

/* No version field tells the layouts apart, only the length: 16 + 40 bits a vessel. */
static bool fits_earlier_layout(size_t bits)
{
    size_t body = bits - bits % 8;

    return bits % 8 <= AIS_FILL_TOLERANCE && body > 16 && (body - 16) % 40 == 0;
}

static bool is_earlier_layout(size_t bits)
{
    return fits_earlier_layout(bits) && (bits - bits % 8) % 56 != 0;
}

// clang-format off
static const ais_kind type = {
    NAMES({0, "Lock"}, {1, "Gate"}, {2, "Narrows"}, {3, "Bridge"}, {4, "Restricted channel"},
          {5, "Estimated arrival time"}, {6, "Assigned arrival time"}, {7, "Traffic advisory"},
          {8, "Cleared to enter / proceed"}, {9, "Not cleared to enter / do not proceed"},
          {10, "Proceed to berth"}, {11, "Proceed to"}, {12, "Vessels awaiting lockage"}),
    ALIASES({8, "cleared"}, {8, "cleared to enter"}, {9, "not cleared"},
            {9, "not cleared to enter"}, {9, "do not proceed"}, {12, "queue"}),
    .unlisted = "Undefined",
};

static const ais_kind vessel_mmsi = {
    .mmsi = true, RANGE(1, 999999999),
    NAMES({0, "no vessels"}, {AIS_WM_FURTHER_CODE, "further lockage"},
          {AIS_WM_FURTHER_CODE_AS_PRINTED, "further lockage, as the specification prints it"},
          {AIS_WM_NO_AIS_CODE, "no AIS"}, {AIS_WM_ICE_CODE, "ice or debris"},
          {AIS_WM_UNKNOWN_CODE, "MMSI unknown"}),
    ALIASES({0, "none"}, {AIS_WM_ICE_CODE, "ice"}, {AIS_WM_ICE_CODE, "debris"},
            {AIS_WM_UNKNOWN_CODE, "unknown"}),
};

static const ais_kind status = {
    ONE_OF({AIS_WM_IN_LOCK, "In the lock"}, {AIS_WM_CHECKED_IN, "Arrived at the check-in point"}),
    ALIASES({AIS_WM_IN_LOCK, "in lock"}, {AIS_WM_CHECKED_IN, "checked in"},
            {AIS_WM_CHECKED_IN, "arrived"}),
};

static const ais_kind direction = {
    ONE_OF({0, "Up or in"}, {1, "Down or out"}),
    ALIASES({0, "up"}, {0, "in"}, {1, "down"}, {1, "out"}),
};

static const ais_kind lockage_type = {
    NAMES({0, "Undefined or not applicable"}, {1, "Open pass"}, {2, "Fast double"},
          {3, "Jackknife"}, {4, "Knockout"}, {5, "Navigable pass"}, {6, "Straight"},
          {7, "Barge transfer"}, {8, "Setover"}, {AIS_WM_OTHER_LOCKAGE, "Other"}),
    ALIASES({0, "undefined"}, {1, "O"}, {2, "F"}, {3, "J"}, {4, "K"}, {5, "N"}, {6, "S"}, {7, "T"},
            {8, "V"}, {9, "Z"}),
    .unlisted = "Not defined",
};

#define VESSEL_MMSI FIELD("ais.wm.vessel.mmsi", "MMSI", 30, &vessel_mmsi, .role = AIS_ROLE_WM_MMSI)

/* ais_wm_read takes a record's fields in this order. */
static const ais_field sequence[] = {
    GROUP("ais.wm.vessel", "Vessel", 1, AIS_WM_MAX_RECORDS, ROWS(
        VESSEL_MMSI,
        FIELD("ais.wm.vessel.day", "Day", 5, &ais_day, .role = AIS_ROLE_WM_DAY),
        FIELD("ais.wm.vessel.hour", "Hour", 5, &ais_hour),
        FIELD("ais.wm.vessel.minute", "Minute", 6, &ais_minute),
        FIELD("ais.wm.vessel.status", "Status", 2, &status),
        FIELD("ais.wm.vessel.chamber", "Chamber", 3, NUMBER(RANGE(1, 7), NAMES({0, "Not applicable"}))),
        FIELD("ais.wm.vessel.direction", "Direction", 1, &direction),
        FIELD("ais.wm.vessel.lockage_type", "Lockage type", 4, &lockage_type))),
    END,
};

/* Known from one real message. It states no longest queue; 23 vessels fill a type 8 message. */
static const ais_field earlier_sequence[] = {
    FIELD("ais.wm.earlier.day", "Day", 5, &ais_day, .role = AIS_ROLE_WM_DAY),
    FIELD("ais.wm.earlier.hour", "Hour", 5, &ais_hour),
    FIELD("ais.wm.earlier.minute", "Minute", 6, &ais_minute),
    GROUP("ais.wm.vessel", "Vessel", 2, 23, ROWS(
        VESSEL_MMSI,
        FIELD("ais.wm.vessel.raw", "Ten bits of unknown layout", 10, &ais_plain,
              .role = AIS_ROLE_WM_UNKNOWN_BITS))),
    END,
};

static const ais_field name_and_position[] = {
    POSITION("ais.wm.", 28, 27),
    FIELD("ais.wm.orientation", "Orientation", 9,
          NUMBER(UNIT("degrees"), RANGE(0, 359), NA(360), .reserved = true)),
    REST_TEXT("ais.wm.description", "Description", 1, 30,
              (&(const ais_kind){.storage = AIS_TEXT, .trim = AIS_TRIM_TRAILING}), .role = AIS_ROLE_TEXT),
    PAD_AS("ais.wm.spare"),
    END,
};

const ais_layout ais_waterways = {
    .title = "Waterways Management",
    .strict = true,
    .check = ais_wm_check,
    .rows = ROWS(
        LINKAGE("ais.wm."),
        FIELD("ais.wm.type", "Type", 4, &type, .role = AIS_ROLE_WM_TYPE),
        FIELD("ais.wm.subtype", "Subtype", 2, ENUM({0, "Sequence"}, {1, "Name and position"}),
              .role = AIS_ROLE_WM_SUBTYPE),
        SWITCH("ais.wm.subtype",
            CASE(0, ROWS(WHEN(is_earlier_layout, "ais.wm.earlier.", earlier_sequence, sequence))),
            CASE(1, name_and_position),
            CASES(2, 3, ROWS(REST_DATA("ais.wm.data", "Data"))))),
};
// clang-format on

bool ais_wm_fits_earlier_layout(const ais_message *message)
{
    const ais_value *subtype = ais_role_value(message, AIS_ROLE_WM_SUBTYPE);

    if (!subtype || subtype->raw != AIS_WM_SEQUENCE)
        return false;

    size_t bits =
        message->application_offset + message->application_bits - subtype->offset - subtype->bits;
    return fits_earlier_layout(bits) && !is_earlier_layout(bits);
}

const char *ais_wm_type_name(int value)
{
    return ais_kind_name(&type, value);
}

const char *ais_wm_lockage_name(int value)
{
    return ais_kind_name(&lockage_type, value);
}
