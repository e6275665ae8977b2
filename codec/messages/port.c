/* Port messages of DAC 1: clearance time (FI 18), traffic signal (19) and berthing (20).
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "messages.h"

// clang-format off
const ais_field ais_port_clearance[] = {
    LINKAGE("ais.port."),
    TIME("ais.port.", "UTC", "enter at "),
    FIELD("ais.port.port_and_berth", "Port and berth", 120, &ais_text, .brief = ""),
    FIELD("ais.port.destination", "Destination", 30, &ais_text, .brief = ""),
    POSITION("ais.port.", 25, 24),
    SPARE(43),
    END,
};

static const ais_kind traffic_signal = {NA(0), ONE_OF(
    {0, "Not available"}, {1, "IALA 1: emergency, stop or divert"}, {2, "IALA 2: do not proceed"},
    {3, "IALA 3: proceed, one-way"}, {4, "IALA 4: proceed, two-way"},
    {5, "IALA 5: proceed only on order"}, {6, "IALA 2a: do not proceed in the main channel"},
    {7, "IALA 5a: proceed in the main channel only on order"}, {8, "Japan I: inbound only"},
    {9, "Japan O: outbound only"}, {10, "Japan F: both ways"}, {11, "Japan XI: changing to I"},
    {12, "Japan XO: changing to O"}, {13, "Japan X: stop unless directed"})};

const ais_field ais_port_signal[] = {
    LINKAGE("ais.port."),
    FIELD("ais.port.station", "Signal station", 120, &ais_text, .brief = ""),
    POSITION("ais.port.", 25, 24),
    FIELD("ais.port.status", "Status", 2,
          ENUM({0, "Not available"}, {1, "Regular service"}, {2, "Irregular service"})),
    FIELD("ais.port.signal", "Signal", 5, &traffic_signal, .brief = ""),
    CLOCK("ais.port.next_", "Next signal"),
    FIELD("ais.port.next_signal", "Next signal", 5, &traffic_signal, .brief = "next "),
    SPARE(102),
    END,
};

static const ais_kind service = {ONE_OF(
    {0, "Not available or not requested"}, {1, "Available"}, {2, "Unknown"}, {3, "Not to be used"})};

#define SERVICE(key, label) FIELD("ais.port.service." key, label, 2, &service)

const ais_field ais_port_berthing[] = {
    LINKAGE("ais.port."),
    FIELD("ais.port.berth_length", "Berth length", 9, SCALED(PER(1, "m"), NA(0), OR_MORE(511))),
    FIELD("ais.port.depth", "Water depth", 8, SCALED(PER(10, "m"), NA(0), OR_MORE(255)), .brief = "depth "),
    FIELD("ais.port.mooring", "Mooring", 3, ENUM({0, "Not available"}, {1, "Port side"},
          {2, "Starboard side"}, {3, "Mediterranean"}, {4, "Buoy"}, {5, "Anchorage"})),
    TIME("ais.port.", "UTC", "at "),
    FIELD("ais.port.services_known", "Services known", 1, &ais_flag),
    SERVICE("agent", "Agent"),
    SERVICE("fuel", "Fuel"),
    SERVICE("chandler", "Chandler"),
    SERVICE("stevedore", "Stevedore"),
    SERVICE("electrical", "Electrical"),
    SERVICE("water", "Potable water"),
    SERVICE("customs", "Customs"),
    SERVICE("cartage", "Cartage"),
    SERVICE("crane", "Crane"),
    SERVICE("lift", "Lift"),
    SERVICE("medical", "Medical"),
    SERVICE("navigation_repair", "Navigation repair"),
    SERVICE("provisions", "Provisions"),
    SERVICE("ship_repair", "Ship repair"),
    SERVICE("surveyor", "Surveyor"),
    SERVICE("steam", "Steam"),
    SERVICE("tugs", "Tugs"),
    SERVICE("solid_waste", "Solid waste"),
    SERVICE("liquid_waste", "Liquid waste"),
    SERVICE("hazardous_waste", "Hazardous waste"),
    SERVICE("ballast", "Ballast exchange"),
    SERVICE("additional", "Additional services"),
    SERVICE("regional1", "Regional service 1"),
    SERVICE("regional2", "Regional service 2"),
    SERVICE("future1", "Future service 1"),
    SERVICE("future2", "Future service 2"),
    FIELD("ais.port.berth_name", "Berth name", 120, &ais_text, .brief = ""),
    POSITION("ais.port.", 25, 24),
    END,
};
// clang-format on
