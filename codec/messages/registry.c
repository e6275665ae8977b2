/* Every message type, and every DAC and FI.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#include "tables/registry.h"

#include "messages.h"

// clang-format off
#define TYPES(ROW) \
    ROW(1, "Position report", ais_position_sotdma, NULL) \
    ROW(2, "Position report, assigned", ais_position_sotdma, NULL) \
    ROW(3, "Position report, special", ais_position_itdma, NULL) \
    ROW(4, "Base station report", ais_base_station, NULL) \
    ROW(5, "Static and voyage data", ais_static_and_voyage, NULL) \
    ROW(6, "Addressed binary message", ais_addressed_binary, ais_application_body) \
    ROW(7, "Binary acknowledgement", ais_acknowledgement, NULL) \
    ROW(8, "Broadcast binary message", ais_broadcast_binary, ais_application_body) \
    ROW(9, "SAR aircraft position report", ais_aircraft_position, NULL) \
    ROW(10, "UTC and date inquiry", ais_time_inquiry, NULL) \
    ROW(11, "UTC and date response", ais_base_station, NULL) \
    ROW(12, "Addressed safety text", ais_addressed_safety, ais_addressed_safety_body) \
    ROW(13, "Safety acknowledgement", ais_acknowledgement, NULL) \
    ROW(14, "Broadcast safety text", ais_broadcast_safety, ais_broadcast_safety_body) \
    ROW(15, "Interrogation", ais_interrogation, NULL) \
    ROW(16, "Assignment mode command", ais_assignment, NULL) \
    ROW(17, "DGNSS broadcast", ais_dgnss, NULL) \
    ROW(18, "Class B position report", ais_class_b_position, NULL) \
    ROW(19, "Extended Class B position report", ais_class_b_extended, NULL) \
    ROW(20, "Data link management", ais_link_management, NULL) \
    ROW(21, "Aid-to-navigation report", ais_aid_report, NULL) \
    ROW(22, "Channel management", ais_channel_management, NULL) \
    ROW(23, "Group assignment", ais_group_assignment, NULL) \
    ROW(24, "Static data report", ais_static_report, NULL) \
    ROW(25, "Single-slot binary message", ais_single_slot, ais_application_body) \
    ROW(26, "Multi-slot binary message", ais_multi_slot, ais_application_body) \
    ROW(27, "Long-range position report", ais_long_range_position, NULL) \
    ROW(28, "Single-slot aid-to-navigation report", ais_short_aid_report, NULL)

#define TYPE_NAME(number, title, rows, body) {number, title},
#define TYPE_LAYOUT(number, name, all, part) [number] = {.title = (name), .rows = (all), .body = (part)},

const ais_kind ais_type_kind = {
    .names = (const ais_name[]){TYPES(TYPE_NAME) {0, NULL}},
    .unlisted = "Unknown",
};

static const ais_layout types[AIS_LAST_TYPE + 1] = {
    [0] = {.title = "Unknown message type", .rows = ROWS(HEADER, BLOCK(ais_unknown_data))},
    TYPES(TYPE_LAYOUT)
};

#define TABLE(name, all) &(const ais_layout){.title = (name), .rows = (all)}
#define NAMED(name) &(const ais_layout){.title = (name)}

/* The row after it is its rival. */
#define TENTATIVE(name, all) &(const ais_layout){.title = (name), .rows = (all), .tentative = true}

/* In order of DAC and FI, for the search. The first row that fits is used. */
const ais_application ais_applications[] = {
    {1, 0, AIS_IN_8, TABLE("Text", ais_broadcast_text)},
    {1, 0, AIS_IN_6, TABLE("Text", ais_addressed_text)},
    {1, 0, AIS_SLOT_BROADCAST, TABLE("Text", ais_broadcast_slot_text)},
    {1, 0, AIS_SLOT_ADDRESSED, TABLE("Text", ais_addressed_slot_text)},
    {1, 1, AIS_ADDRESSED, TABLE("Application acknowledgement, old form", ais_old_reply)},
    {1, 2, AIS_ADDRESSED, TABLE("Interrogation for a DAC and FI", ais_message_request)},
    {1, 3, AIS_ADDRESSED, TABLE("Capability interrogation", ais_capability_request)},
    {1, 4, AIS_ADDRESSED, TABLE("Capability reply", ais_capabilities)},
    {1, 5, AIS_ADDRESSED, TABLE("Application acknowledgement", ais_reply)},
    {1, 11, AIS_BROADCAST, TABLE("Meteorological and hydrological data, old form", ais_met_old)},
    {1, 12, AIS_ADDRESSED, TABLE("Dangerous cargo, old form", ais_old_cargo)},
    {1, 13, AIS_BROADCAST, TABLE("Fairway closed", ais_fairway_closed)},
    {1, 14, AIS_ADDRESSED, TABLE("Tidal window, old form", ais_old_tidal_window)},
    {1, 15, AIS_BROADCAST, TABLE("Extended static and voyage data, old form", ais_old_voyage)},
    {1, 16, AIS_ADDRESSED, TABLE("Persons on board", ais_addressed_persons)},
    {1, 16, AIS_BROADCAST, TENTATIVE("Persons on board", ais_persons)},
    {1, 16, AIS_BROADCAST, TABLE("VTS targets", ais_vts_targets)},
    {1, 17, AIS_BROADCAST, TABLE("VTS-generated or synthetic targets", ais_synthetic_targets)},
    {1, 18, AIS_ADDRESSED, TABLE("Clearance time to enter port", ais_port_clearance)},
    {1, 19, AIS_BROADCAST, TABLE("Marine traffic signal", ais_port_signal)},
    {1, 20, AIS_ADDRESSED, TABLE("Berthing data", ais_port_berthing)},
    {1, 21, AIS_BROADCAST, TABLE("Weather observation from ship", ais_observation)},
    {1, 22, AIS_BROADCAST, TABLE("Area notice", ais_area_notice)},
    {1, 23, AIS_ADDRESSED, TABLE("Area notice", ais_area_notice)},
    {1, 24, AIS_BROADCAST, TABLE("Extended static and voyage data", ais_voyage)},
    {1, 25, AIS_ADDRESSED, TABLE("Dangerous cargo", ais_cargo)},
    {1, 26, AIS_BROADCAST, TABLE("Environmental", ais_imo_environmental)},
    {1, 27, AIS_BROADCAST, TABLE("Route information", ais_route)},
    {1, 28, AIS_ADDRESSED, TABLE("Route information", ais_route)},
    {1, 29, AIS_BROADCAST, TABLE("Text description", ais_broadcast_description)},
    {1, 30, AIS_ADDRESSED, TABLE("Text description", ais_addressed_description)},
    {1, 31, AIS_BROADCAST, TABLE("Meteorological and hydrographic data", ais_met)},
    {1, 32, AIS_ADDRESSED, TABLE("Tidal window", ais_tidal_window)},
    {1, 40, AIS_EITHER, TABLE("Persons on board, old form", ais_persons)},

    {200, 3, AIS_ADDRESSED, TABLE("Inland capability interrogation", ais_inland_capability_request)},
    {200, 10, AIS_BROADCAST, TABLE("Inland static and voyage data", ais_inland_static)},
    {200, 21, AIS_ADDRESSED, TABLE("ETA at lock, bridge or terminal", ais_inland_eta)},
    {200, 22, AIS_ADDRESSED, TABLE("RTA at lock, bridge or terminal", ais_inland_rta)},
    {200, 23, AIS_BROADCAST, TABLE("EMMA warning", ais_inland_warning)},
    {200, 24, AIS_BROADCAST, TABLE("Inland water levels", ais_inland_levels)},
    {200, 25, AIS_BROADCAST, TABLE("Bridge clearance", ais_bridge_clearance)},
    {200, 26, AIS_BROADCAST, NAMED("Inland water levels, later form")},
    {200, 40, AIS_BROADCAST, TABLE("Inland signal status", ais_inland_signal)},
    {200, 41, AIS_BROADCAST, TABLE("Signal station", ais_signal_station)},
    {200, 42, AIS_BROADCAST, NAMED("Inland geographic notice")},
    {200, 44, AIS_EITHER, TABLE("Text about a place", ais_place_text)},
    {200, 55, AIS_EITHER, TABLE("Inland persons on board", ais_inland_persons)},

    {235, 10, AIS_ADDRESSED, TABLE("Aid-to-navigation monitoring", ais_aid_monitoring)},
    {250, 10, AIS_ADDRESSED, TABLE("Aid-to-navigation monitoring", ais_aid_monitoring)},

    {316, 1, AIS_EITHER, &ais_seaway_weather},
    {316, 1, AIS_EITHER, &ais_seaway_wind},
    {316, 1, AIS_EITHER, &ais_seaway_level},
    {316, 1, AIS_EITHER, &ais_seaway_flow},
    {316, 1, AIS_EITHER, &ais_seaway_other_hydro},
    {316, 2, AIS_EITHER, &ais_seaway_lockage_order},
    {316, 2, AIS_EITHER, &ais_seaway_lock_times},
    {316, 2, AIS_EITHER, &ais_seaway_other_schedule},
    {316, 32, AIS_EITHER, &ais_seaway_version},
    {316, 32, AIS_EITHER, &ais_seaway_other_system},

    {366, 1, AIS_EITHER, &ais_pawss_current},
    {366, 1, AIS_EITHER, &ais_pawss_salinity},
    {366, 1, AIS_EITHER, &ais_seaway_weather},
    {366, 1, AIS_EITHER, &ais_seaway_wind},
    {366, 1, AIS_EITHER, &ais_pawss_procession},
    {366, 1, AIS_EITHER, &ais_seaway_level},
    {366, 1, AIS_EITHER, &ais_seaway_flow},
    {366, 1, AIS_EITHER, &ais_seaway_other_hydro},
    {366, 2, AIS_EITHER, &ais_seaway_third_schedule},
    {366, 2, AIS_EITHER, &ais_seaway_lockage_order},
    {366, 2, AIS_EITHER, &ais_seaway_lock_times},
    {366, 2, AIS_EITHER, &ais_seaway_other_schedule},
    {366, 16, AIS_BROADCAST, TABLE("VTS targets", ais_vts_targets)},
    {366, 19, AIS_BROADCAST, NAMED("Lock status")},
    {366, 22, AIS_BROADCAST, TABLE("Area notice, US form", ais_us_area_notice)},
    {366, 23, AIS_ADDRESSED, TABLE("Area notice, US form", ais_addressed_us_area_notice)},
    {366, 32, AIS_EITHER, &ais_seaway_version},
    {366, 32, AIS_EITHER, &ais_seaway_other_system},
    {366, 33, AIS_BROADCAST, TABLE("Environmental, old form", ais_old_environmental)},
    {366, 35, AIS_EITHER, &ais_waterways},
    {366, 56, AIS_BROADCAST, NAMED("Encrypted Blue Force message")},

    {367, 16, AIS_ADDRESSED, NAMED("Passenger and crew count")},
    {367, 22, AIS_BROADCAST, TABLE("Geographic notice", ais_geographic_notice)},
    {367, 22, AIS_ADDRESSED, TABLE("Geographic notice", ais_addressed_geographic_notice)},
    {367, 23, AIS_BROADCAST, TABLE("Satellite ship weather", ais_ship_weather)},
    {367, 24, AIS_BROADCAST, TABLE("Satellite ship weather, small", ais_small_ship_weather)},
    {367, 25, AIS_BROADCAST, TABLE("Satellite ship weather, tiny", ais_tiny_ship_weather)},
    {367, 29, AIS_BROADCAST, TABLE("Linked text", ais_broadcast_linked_text)},
    {367, 29, AIS_ADDRESSED, TABLE("Linked text", ais_addressed_linked_text)},
    {367, 33, AIS_BROADCAST, TABLE("Environmental", ais_environmental)},
    {367, 35, AIS_EITHER, NAMED("Waterways Management, later version")},
    {0},
};
// clang-format on

const ais_field ais_unknown_data[] = {REST_DATA("ais.data", "Data"), END};
const ais_field ais_extra_field = REST_DATA("ais.extra", "Extra bits");
const ais_field ais_remainder_field = REST_DATA("ais.remainder", "Bits of a cut field");
const ais_field ais_padding_field = FIELD("ais.padding", "Unreported fill", 0, &ais_spare);
const ais_field ais_body_padding_field =
    FIELD("ais.body.padding", "Unreported fill", 0, &ais_spare);
const ais_field ais_digest_field =
    DERIVED("ais.data_digest", "Digest of the data's fields", &ais_plain, .role = AIS_ROLE_DIGEST);

const ais_field ais_type_field = TYPE;
const ais_field ais_source_field = SOURCE;
const ais_field ais_destination_field = DESTINATION;
const ais_field ais_sequence_field = SEQUENCE;

const ais_layout *ais_type_layout(int64_t type)
{
    return &types[type >= 1 && type <= AIS_LAST_TYPE ? type : 0];
}

const ais_application *ais_applications_from(int64_t dac, int64_t fi)
{
    const ais_application *first = ais_applications;

    for (size_t count = sizeof ais_applications / sizeof *first - 1; count > 0;) {
        const ais_application *middle = first + count / 2;
        bool before = middle->dac * 64 + middle->fi < dac * 64 + fi;
        first = before ? middle + 1 : first;
        count = (count - before) / 2;
    }
    return first;
}

const char *ais_application_title(int64_t dac, int64_t fi)
{
    for (const ais_application *entry = ais_applications_from(dac, fi);
         entry->layout && entry->dac == dac && entry->fi == fi; entry++) {
        if (!entry->layout->selector && !entry->layout->tentative)
            return entry->layout->title;
    }
    return NULL;
}

void ais_registry_visit(ais_visit_fn visit, void *context)
{
    const ais_field *const single[] = {
        &ais_source_field,   &ais_type_field,         &ais_destination_field,
        &ais_sequence_field, &ais_extra_field,        &ais_remainder_field,
        &ais_padding_field,  &ais_body_padding_field, &ais_digest_field};

    for (int type = 1; type <= AIS_LAST_TYPE + 1; type++)
        ais_rows_visit(ais_type_layout(type)->rows, visit, context);
    for (size_t i = 0; i < sizeof single / sizeof single[0]; i++)
        visit(single[i], context);
    for (const ais_application *entry = ais_applications; entry->layout; entry++)
        ais_rows_visit(entry->layout->rows, visit, context);
}
