/* The tables, by file, for the registry.
 * SPDX-License-Identifier: GPL-2.0-or-later
 */
#ifndef AISWM_MESSAGES_H
#define AISWM_MESSAGES_H

#include "shared_fields.h"

/* position.c */
extern const ais_field ais_position_sotdma[], ais_position_itdma[], ais_base_station[],
    ais_aircraft_position[], ais_class_b_position[], ais_class_b_extended[],
    ais_long_range_position[];

/* static_data.c */
extern const ais_field ais_static_and_voyage[], ais_static_report[];

/* binary.c */
extern const ais_field ais_application_body[], ais_addressed_binary[], ais_broadcast_binary[],
    ais_acknowledgement[], ais_single_slot[], ais_multi_slot[];

/* text.c */
extern const ais_field ais_addressed_safety[], ais_addressed_safety_body[], ais_broadcast_safety[],
    ais_broadcast_safety_body[], ais_addressed_text[], ais_broadcast_text[],
    ais_addressed_slot_text[], ais_broadcast_slot_text[], ais_addressed_description[],
    ais_broadcast_description[], ais_addressed_linked_text[], ais_broadcast_linked_text[];

/* link.c */
extern const ais_field ais_time_inquiry[], ais_interrogation[], ais_assignment[], ais_dgnss[],
    ais_link_management[], ais_channel_management[], ais_group_assignment[];

/* aids.c */
extern const ais_field ais_aid_report[], ais_short_aid_report[], ais_aid_monitoring[];

/* port.c */
extern const ais_field ais_port_clearance[], ais_port_signal[], ais_port_berthing[];

/* seaway.c */
extern const ais_layout ais_seaway_weather, ais_seaway_wind, ais_seaway_level, ais_seaway_flow,
    ais_seaway_lockage_order, ais_seaway_lock_times, ais_seaway_version, ais_seaway_other_hydro,
    ais_seaway_other_schedule, ais_seaway_other_system, ais_seaway_third_schedule,
    ais_pawss_current, ais_pawss_salinity, ais_pawss_procession;

/* inland.c */
extern const ais_field ais_inland_static[], ais_inland_eta[], ais_inland_rta[],
    ais_inland_warning[], ais_inland_levels[], ais_inland_signal[], ais_inland_persons[];

/* weather.c */
extern const ais_field ais_met_old[], ais_met[];

/* environmental.c */
extern const ais_field ais_environmental[], ais_old_environmental[], ais_imo_environmental[];

/* area.c */
extern const ais_field ais_area_notice[], ais_geographic_notice[],
    ais_addressed_geographic_notice[], ais_us_area_notice[], ais_addressed_us_area_notice[];

/* requests.c */
extern const ais_field ais_old_reply[], ais_reply[], ais_message_request[],
    ais_capability_request[], ais_inland_capability_request[], ais_capabilities[];

/* voyage.c */
extern const ais_field ais_persons[], ais_addressed_persons[], ais_old_cargo[], ais_cargo[],
    ais_old_voyage[], ais_voyage[];

/* targets.c */
extern const ais_field ais_vts_targets[], ais_synthetic_targets[];

/* fairway.c */
extern const ais_field ais_fairway_closed[], ais_old_tidal_window[], ais_tidal_window[],
    ais_route[];

/* ship_weather.c */
extern const ais_field ais_observation[], ais_ship_weather[], ais_small_ship_weather[],
    ais_tiny_ship_weather[];

/* isrs.c */
extern const ais_field ais_bridge_clearance[], ais_signal_station[], ais_place_text[];

#endif
