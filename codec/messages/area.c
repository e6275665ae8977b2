/* Area notices (DAC 1, FI 22 and 23) and geographic notices (DAC 367, FI 22).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
static const ais_kind notice = {DEFAULT(127), ONE_OF(
    {0, "Caution: marine mammal habitat"}, {1, "Caution: marine mammals, slow down"},
    {2, "Caution: marine mammals, keep clear"}, {3, "Caution: marine mammals, report sightings"},
    {4, "Caution: protected habitat, slow down"}, {5, "Caution: protected habitat, keep clear"},
    {6, "Caution: protected habitat, no fishing or anchoring"}, {7, "Caution: drifting objects"},
    {8, "Caution: congestion"}, {9, "Caution: marine event"}, {10, "Caution: divers"},
    {11, "Caution: swimmers"}, {12, "Caution: dredging"}, {13, "Caution: survey"},
    {14, "Caution: underwater work"}, {15, "Caution: seaplanes"}, {16, "Caution: nets in water"},
    {17, "Caution: fishing vessel cluster"}, {18, "Caution: fairway closed"},
    {19, "Caution: harbour closed"}, {20, "Caution: risk, see text"}, {21, "Caution: underwater vehicle"},
    {23, "Storm front"}, {24, "Hazardous sea ice"}, {25, "Storm warning"}, {26, "High wind"},
    {27, "High waves"}, {28, "Poor visibility"}, {29, "Strong currents"}, {30, "Heavy icing"},
    {32, "Restricted: no fishing"}, {33, "Restricted: no anchoring"},
    {34, "Restricted: entry needs approval"}, {35, "Restricted: no entry"},
    {36, "Restricted: active military area"}, {37, "Restricted: firing danger"},
    {38, "Restricted: drifting mines"},
    {40, "Anchorage open"}, {41, "Anchorage closed"}, {42, "Anchoring prohibited"},
    {43, "Deep draft anchorage"}, {44, "Shallow draft anchorage"}, {45, "Vessel transfer anchorage"},
    {56, "Security alert, level 1"}, {57, "Security alert, level 2"}, {58, "Security alert, level 3"},
    {64, "Distress: disabled and adrift"}, {65, "Distress: sinking"}, {66, "Distress: abandoning ship"},
    {67, "Distress: medical help"}, {68, "Distress: flooding"}, {69, "Distress: fire or explosion"},
    {70, "Distress: grounding"}, {71, "Distress: collision"}, {72, "Distress: listing or capsizing"},
    {73, "Distress: under assault"}, {74, "Distress: person overboard"},
    {75, "Distress: search and rescue"}, {76, "Distress: pollution response"},
    {80, "Contact VTS here"}, {81, "Contact port administration here"}, {82, "Go no farther"},
    {83, "Await instructions before passing"}, {84, "Come here and await instructions"},
    {85, "Cleared to berth"},
    {88, "Pilot boarding"}, {89, "Icebreaker waiting area"}, {90, "Refuge"}, {91, "Icebreaker position"},
    {92, "Response units"}, {93, "VTS active target"}, {94, "Suspicious vessel"},
    {95, "Non-distress assistance wanted"},
    {96, "Sunken vessel"}, {97, "Submerged object"}, {98, "Semi-submerged object"}, {99, "Shoal"},
    {100, "Shoal to the north"}, {101, "Shoal to the east"}, {102, "Shoal to the south"},
    {103, "Shoal to the west"}, {104, "Channel obstruction"}, {105, "Reduced vertical clearance"},
    {106, "Bridge closed"}, {107, "Bridge partly open"}, {108, "Bridge fully open"},
    {112, "Ship report: icing"}, {114, "Ship report: see text"},
    {120, "Recommended route"}, {121, "Alternative route"}, {122, "Recommended route through ice"},
    {125, "See text"}, {126, "Cancel the area with this linkage ID"}, {127, "Undefined"})};

static const ais_kind shape = {ONE_OF(
    {0, "Circle or point"}, {1, "Rectangle"}, {2, "Sector"}, {3, "Polyline"}, {4, "Polygon"}, {5, "Text"}),
    ALIASES({0, "circle"}, {0, "point"})};
static const ais_kind scale = {ONE_OF({0, "1 m"}, {1, "10 m"}, {2, "100 m"}, {3, "1000 m"})};
static const ais_kind metres = {PER(1, "m"), .exponent = true};
static const ais_kind angle = {UNIT("degrees"), RANGE(0, 359)};
static const ais_kind bearing = {PER(2, "degrees"), RANGE(0, 719), NA(720)};

static const ais_field head[] = {
    LINKAGE("ais.area."),
    FIELD("ais.area.notice", "Notice", 7, &notice, .brief = ""),
    TIME("ais.area.", "Start", "from "),
    FIELD("ais.area.duration", "Duration", 18, NUMBER(UNIT("min"), NA(262143), NAMES({0, "cancels the notice"})),
          .brief = "for "),
    END,
};

#define PART(key, ...) FIELD("ais.area.subarea." key, __VA_ARGS__)
#define SCALE PART("scale", "Scale", 2, &scale, .role = AIS_ROLE_EXPONENT)
#define RADIUS PART("radius", "Radius", 12, &metres, .brief = "radius ")
#define AT(lon_bits, lat_bits) \
    SCALE, \
    POSITION("ais.area.subarea.", lon_bits, lat_bits), \
    PART("precision", "Precision", 3, NUMBER(UNIT("decimal places"), DEFAULT(4)))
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
#define SUBAREAS(most, ...) GROUP("ais.area.subarea", "Sub-area", 1, most, ROWS( \
    PART("shape", "Shape", 3, &shape, .brief = ""), \
    SWITCH("ais.area.subarea.shape", __VA_ARGS__)))

const ais_field ais_area_notice[] = {
    BLOCK(head),
    SUBAREAS(10,
        CASE(0, ROWS(AT(25, 24), RADIUS, SPARE(18))),
        CASE(1, ROWS(AT(25, 24), SIDES, SPARE(5))),
        CASE(2, ROWS(AT(25, 24), BOUNDARIES)),
        CASES(3, 4, ROWS(POINTS(10), SPARE(2))),
        CASE(5, ROWS(WORDS(84))),
        CASES(6, 7, ROWS(PART("data", "Data", 84, &ais_data)))),
    SLACK(7),
    END,
};

const ais_field ais_geographic_notice[] = {
    FIELD("ais.area.version", "Version", 6, NUMBER(DEFAULT(1))),
    BLOCK(head),
    SPARE(3),
    SUBAREAS(9,
        CASE(0, ROWS(AT(28, 27), RADIUS, SPARE(21))),
        CASE(1, ROWS(AT(28, 27), SIDES, SPARE(8))),
        CASE(2, ROWS(AT(28, 27), BOUNDARIES, SPARE(3))),
        CASES(3, 4, ROWS(POINTS(11), SPARE(7))),
        CASE(5, ROWS(WORDS(90), SPARE(3))),
        CASES(6, 7, ROWS(PART("data", "Data", 93, &ais_data)))),
    END,
};
// clang-format on
