/* Area notices (DAC 1 and 366, FI 22 and 23) and geographic notices (DAC 367, FI 22).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
#define COMMON_NOTICES \
    {0, "Caution: marine mammal habitat"}, {1, "Caution: marine mammals, slow down"}, \
    {2, "Caution: marine mammals, keep clear"}, {3, "Caution: marine mammals, report sightings"}, \
    {4, "Caution: protected habitat, slow down"}, {5, "Caution: protected habitat, keep clear"}, \
    {6, "Caution: protected habitat, no fishing or anchoring"}, {7, "Caution: drifting objects"}, \
    {8, "Caution: congestion"}, {9, "Caution: marine event"}, {10, "Caution: divers"}, \
    {11, "Caution: swimmers"}, {12, "Caution: dredging"}, {13, "Caution: survey"}, \
    {14, "Caution: underwater work"}, {15, "Caution: seaplanes"}, {16, "Caution: nets in water"}, \
    {17, "Caution: fishing vessel cluster"}, {18, "Caution: fairway closed"}, {19, "Caution: harbour closed"}, \
    {23, "Storm front"}, {24, "Hazardous sea ice"}, {25, "Storm warning"}, {26, "High wind"}, \
    {27, "High waves"}, {28, "Poor visibility"}, {29, "Strong currents"}, {30, "Heavy icing"}, \
    {34, "Restricted: entry needs approval"}, {35, "Restricted: no entry"}, \
    {36, "Restricted: active military area"}, {37, "Restricted: firing danger"}, \
    {38, "Restricted: drifting mines"}, \
    {40, "Anchorage open"}, {41, "Anchorage closed"}, {42, "Anchoring prohibited"}, \
    {43, "Deep draft anchorage"}, {44, "Shallow draft anchorage"}, {45, "Vessel transfer anchorage"}, \
    {64, "Distress: disabled and adrift"}, {65, "Distress: sinking"}, {66, "Distress: abandoning ship"}, \
    {67, "Distress: medical help"}, {68, "Distress: flooding"}, {69, "Distress: fire or explosion"}, \
    {70, "Distress: grounding"}, {71, "Distress: collision"}, {72, "Distress: listing or capsizing"}, \
    {73, "Distress: under assault"}, {74, "Distress: person overboard"}, \
    {75, "Distress: search and rescue"}, {76, "Distress: pollution response"}, \
    {80, "Contact VTS here"}, {81, "Contact port administration here"}, {82, "Go no farther"}, \
    {83, "Await instructions before passing"}, {84, "Come here and await instructions"}, \
    {85, "Cleared to berth"}, \
    {88, "Pilot boarding"}, {89, "Icebreaker waiting area"}, {90, "Refuge"}, {91, "Icebreaker position"}, \
    {92, "Response units"}, {93, "VTS active target"}, {94, "Suspicious vessel"}, \
    {95, "Non-distress assistance wanted"}, {98, "Semi-submerged object"}, {99, "Shoal"}, \
    {100, "Shoal to the north"}, {101, "Shoal to the east"}, {102, "Shoal to the south"}, \
    {103, "Shoal to the west"}, {104, "Channel obstruction"}, {105, "Reduced vertical clearance"}, \
    {112, "Ship report: icing"}, {114, "Ship report: see text"}, \
    {120, "Recommended route"}, {121, "Alternative route"}, {122, "Recommended route through ice"}, \
    {125, "See text"}, {126, "Cancel the area with this linkage ID"}, {127, "Undefined"}

/* Those that the geographic notice changed. */
#define EARLIER_NOTICES \
    {20, "Caution: risk, see text"}, {21, "Caution: underwater vehicle"}, \
    {32, "Restricted: no fishing"}, {33, "Restricted: no anchoring"}, {96, "Sunken vessel"}, \
    {97, "Submerged object"}, {106, "Bridge closed"}, {107, "Bridge partly open"}, {108, "Bridge fully open"}
#define SECURITY_ALERTS \
    {56, "Security alert, level 1"}, {57, "Security alert, level 2"}, {58, "Security alert, level 3"}
#define US_NOTICES \
    {56, "MARSEC level 1"}, {57, "MARSEC level 2"}, {58, "MARSEC level 3"}, {113, "Ship report: route"}

static const ais_kind notice = {DEFAULT(127), ONE_OF(COMMON_NOTICES, EARLIER_NOTICES, SECURITY_ALERTS)};

static const ais_kind us_notice = {
    DEFAULT(127), ONE_OF(COMMON_NOTICES, EARLIER_NOTICES, US_NOTICES, {31, "Oil or hazardous substance"})};

static const ais_kind geographic_notice = {DEFAULT(127), FORMERLY(EARLIER_NOTICES, SECURITY_ALERTS), ONE_OF(
    COMMON_NOTICES, US_NOTICES,
    {20, "Caution: submerged pipeline or cable"}, {21, "Caution: unmanned vehicle"}, {22, "Caution: other"},
    {31, "Hazardous substance"}, {32, "Environmental caution: other"}, {33, "Restricted: no fishing"},
    {39, "Restricted: other"}, {46, "Anchorage: other"},
    {47, "Ice edge"}, {48, "New ice"}, {49, "Young ice"}, {50, "Thin ice"}, {51, "Medium ice"}, {52, "Thick ice"},
    {53, "Old ice"}, {54, "Undetermined ice"},
    {77, "Distress: other"}, {86, "Instruction: other"}, {96, "Information: other"},
    {97, "Submerged object or sunken vessel"}, {106, "Bridge, gate or lock closed"},
    {107, "Bridge, gate or lock opening"}, {108, "Bridge, gate or lock open"},
    {109, "Bridge, gate or lock closing"}, {110, "Bridge, gate or lock out of action"},
    {111, "Chart feature: other"}, {123, "Route: other"})};

static const ais_kind shape = {ONE_OF(
    {0, "Circle or point"}, {1, "Rectangle"}, {2, "Sector"}, {3, "Polyline"}, {4, "Polygon"}, {5, "Text"}),
    ALIASES({0, "circle"}, {0, "point"})};
static const ais_kind scale = {ONE_OF({0, "1 m"}, {1, "10 m"}, {2, "100 m"}, {3, "1000 m"})};
static const ais_kind metres = {PER(1, "m"), .exponent = true};
static const ais_kind angle = {UNIT("degrees"), RANGE(0, 359)};
static const ais_kind bearing = {PER(2, "degrees"), RANGE(0, 719), NA(720)};

/* The macros take their names from KEY, and their positions and spare bits from WHERE and GAP. */
#define HEAD(notices) \
    LINKAGE(KEY), \
    FIELD(KEY "notice", "Notice", 7, notices, .brief = ""), \
    TIME(KEY, "Start", "from "), \
    FIELD(KEY "duration", "Duration", 18, NUMBER(UNIT("min"), NA(262143), NAMES({0, "cancels the notice"})), \
          .brief = "for ")

#define PART(key, ...) FIELD(KEY "subarea." key, __VA_ARGS__)
#define SCALE PART("scale", "Scale", 2, &scale, .role = AIS_ROLE_EXPONENT)
#define RADIUS PART("radius", "Radius", 12, &metres, .brief = "radius ")
#define AT(lon_bits, lat_bits) SCALE, WHERE(KEY "subarea.", lon_bits, lat_bits)
#define PRECISION PART("precision", "Precision", 3, NUMBER(UNIT("decimal places"), DEFAULT(4)))
#define SIDES \
    PART("east", "Extent east", 8, &metres), \
    PART("north", "Extent north", 8, &metres), \
    PART("rotation", "Rotation", 9, &angle)
#define BOUNDARIES RADIUS, PART("left", "Left boundary", 9, &angle), PART("right", "Right boundary", 9, &angle)
#define POINT(n, bits) \
    PART("bearing" n, "Point " n " bearing", 10, &bearing), \
    PART("distance" n, "Point " n " distance", bits, &metres)
#define POINTS(bits) SCALE, POINT("1", bits), POINT("2", bits), POINT("3", bits), POINT("4", bits)
#define WORDS(bits) PART("text", "Text", bits, &ais_text, .brief = "")
#define SUBAREAS(most, ...) GROUP(KEY "subarea", "Sub-area", 1, most, ROWS( \
    PART("shape", "Shape", 3, &shape, .brief = ""), \
    SWITCH(KEY "subarea.shape", __VA_ARGS__)))

#define GEOGRAPHIC_NOTICE \
    FIELD(KEY "version", "Version", 6, NUMBER(DEFAULT(1), NAMES({0, "test"}))), \
    HEAD(&geographic_notice), \
    FIELD(KEY "action", "Action", 1, ENUM({0, "Advice"}, {1, "Directive"})), \
    GAP(2), \
    SUBAREAS(9, \
        CASE(0, ROWS(AT(28, 27), PRECISION, RADIUS, GAP(21))), \
        CASE(1, ROWS(AT(28, 27), PRECISION, SIDES, GAP(8))), \
        CASE(2, ROWS(AT(28, 27), PRECISION, BOUNDARIES, GAP(3))), \
        CASES(3, 4, ROWS(POINTS(11), GAP(7))), \
        CASE(5, ROWS(WORDS(90), GAP(3))), \
        CASES(6, 7, ROWS(PART("data", "Data", 93, &ais_data))))

#define KEY "ais.area."
#define WHERE POSITION
#define GAP SPARE

const ais_field ais_area_notice[] = {
    HEAD(&notice),
    SUBAREAS(10,
        CASE(0, ROWS(AT(25, 24), PRECISION, RADIUS, GAP(18))),
        CASE(1, ROWS(AT(25, 24), PRECISION, SIDES, GAP(5))),
        CASE(2, ROWS(AT(25, 24), PRECISION, BOUNDARIES)),
        CASES(3, 4, ROWS(POINTS(10), GAP(2))),
        CASE(5, ROWS(WORDS(84))),
        CASES(6, 7, ROWS(PART("data", "Data", 84, &ais_data)))),
    SLACK(7),
    END,
};

const ais_field ais_geographic_notice[] = {GEOGRAPHIC_NOTICE, END};

#undef KEY
#undef WHERE
#undef GAP
#define KEY "ais.us_area."
#define WHERE PLACE
#define GAP BODY_SPARE

const ais_field ais_addressed_geographic_notice[] = {BODY, GEOGRAPHIC_NOTICE, END};

#define US_AREA_NOTICE(most) \
    HEAD(&us_notice), \
    SUBAREAS(most, \
        CASE(0, ROWS(AT(28, 27), PRECISION, RADIUS, GAP(15))), \
        CASE(1, ROWS(AT(28, 27), SIDES, GAP(5))), \
        CASE(2, ROWS(AT(28, 27), BOUNDARIES)), \
        CASES(3, 4, ROWS(POINTS(11), GAP(1))), \
        CASE(5, ROWS(WORDS(84), GAP(3))), \
        CASES(6, 7, ROWS(PART("data", "Data", 87, &ais_data)))), \
    BODY_PAD

const ais_field ais_us_area_notice[] = {BODY, US_AREA_NOTICE(10), END};
const ais_field ais_addressed_us_area_notice[] = {BODY, US_AREA_NOTICE(9), END};
// clang-format on
