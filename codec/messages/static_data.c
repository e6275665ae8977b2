/* What a vessel is and where it is bound: types 5 and 24.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

/* Some units mark their 160-bit part A as part B. */
static bool is_part_a_length(size_t bits)
{
    return bits >= 120 && bits <= 120 + 2;
}

// clang-format off
#define CALLSIGN FIELD("ais.callsign", "Call sign", 42, &ais_text, .brief = "call sign ")

const ais_field ais_static_and_voyage[] = {
    HEADER,
    FIELD("ais.version", "AIS version", 2, &ais_plain),
    FIELD("ais.imo", "IMO number", 30, &ais_plain),
    CALLSIGN,
    NAME,
    SHIP_TYPE,
    DIMENSIONS,
    EPFD,
    TIME("ais.eta.", "ETA", "ETA "),
    FIELD("ais.draught", "Draught", 8, SCALED(PER(10, "m"))),
    FIELD("ais.destination", "Destination", 120, &ais_text, .brief = "bound for "),
    DTE,
    SPARE(1),
    END,
};

static const ais_field part_a[] = {NAME, SLACK(8), END};

static const ais_field part_b[] = {
    SHIP_TYPE,
    FIELD("ais.vendor", "Vendor", 18, &ais_text),
    FIELD("ais.model", "Model", 4, &ais_plain),
    FIELD("ais.serial", "Serial number", 20, &ais_plain),
    CALLSIGN,
    SWITCH("ais.src_mmsi",
        CASES(980000000, 989999999, ROWS(FIELD("ais.mothership_mmsi", "Parent ship MMSI", 30, &ais_mmsi))),
        CASES(0, 979999999, ROWS(DIMENSIONS))),
    SPARE(6),
    END,
};

const ais_field ais_static_report[] = {
    HEADER,
    FIELD("ais.part", "Part", 2, NUMBER(RANGE(0, 1), NAMES({0, "A"}, {1, "B"}))),
    SWITCH("ais.part",
        CASE(0, part_a),
        CASE(1, ROWS(WHEN(is_part_a_length, "ais.name", part_a, part_b))),
        CASES(2, 3, ROWS(REST_DATA("ais.data", "Data")))),
    END,
};
// clang-format on
