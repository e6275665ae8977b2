"""What libais reads, under this project's names and in natural units."""
import json
import sys

from . import sentences as s
from .gpsd import SERVICES, numbered, renamed
from .programs import run

CORE = renamed("ais.", """
    id=type repeat_indicator=repeat mmsi=src_mmsi nav_status rot=turn_rate sog position_accuracy=accuracy
    x=lon y=lat cog true_heading=heading timestamp special_manoeuvre=manoeuvre raim sync_state=comm.sync
    slot_timeout=comm.slot_timeout slot_offset=comm.slot_offset slot_number=comm.slot_number
    utc_hour=comm.hour utc_min=comm.minute received_stations=comm.stations
    slot_increment=comm.slot_increment slots_to_allocate=comm.slots keep_flag=comm.keep year=utc.year
    month=utc.month day=utc.day hour=utc.hour minute=utc.minute second=utc.second fix_type=epfd
    transmission_ctl=tx_control ais_version=version imo_num=imo callsign name type_and_cargo=ship_type
    dim_a=to_bow dim_b=to_stern dim_c=to_port dim_d=to_starboard eta_month=eta.month eta_day=eta.day
    eta_hour=eta.hour eta_minute=eta.minute draught destination dte seq seq_num=seq mmsi_dest=dst_mmsi
    dest_mmsi=dst_mmsi retransmit retransmitted=retransmit dac fi alt=altitude alt_sensor
    assigned_mode=assigned mode_flag=assigned text=text.text ack_required=text.ack_required
    msg_seq=text.sequence unit_flag=cs_unit display_flag=display dsc_flag=dsc band_flag=band m22_flag=msg22
    commstate_flag=comm.select aton_type off_pos=off_position aton_status virtual_aton=virtual
    chan_a=channel_a chan_b=channel_b txrx_mode=txrx power_low=power x1=ne_lon y1=ne_lat x2=sw_lon
    y2=sw_lat dest_mmsi_1=dst1_mmsi dest_mmsi_2=dst2_mmsi chan_a_bandwidth=band_a chan_b_bandwidth=band_b
    zone_size station_type interval_raw=interval quiet part_num=part gnss""")
MET = renamed("ais.met.", """
    x=lon y=lat position_accuracy=accuracy utc_day=day utc_hour=hour utc_min=minute wind_ave=wind
    wind_gust=gust wind_dir wind_gust_dir=gust_dir air_temp rel_humid=humidity dew_point air_pres=pressure
    air_pres_trend=pressure_trend horz_vis=visibility water_level=level water_level_trend=level_trend
    surf_cur_speed=surface_speed surf_cur_dir=surface_dir cur_speed_2=current2_speed cur_dir_2=current2_dir
    cur_depth_2=current2_depth cur_speed_3=current3_speed cur_dir_3=current3_dir cur_depth_3=current3_depth
    wave_height wave_period wave_dir swell_height swell_period swell_dir sea_state water_temp
    precip_type=precipitation salinity ice""")
PORT = "link_id=linkage_id utc_month=month utc_day=day utc_hour=hour utc_min=minute x=lon y=lat "
AREA = renamed("ais.area.", """
    link_id=linkage_id notice_type=notice month day hour minute duration_minutes=duration
    sub_area_type=subarea.shape x=subarea.lon y=subarea.lat precision=subarea.precision
    radius=subarea.radius e_dim_m=subarea.east n_dim_m=subarea.north orient_deg=subarea.rotation
    left_bound_deg=subarea.left right_bound_deg=subarea.right text=subarea.text """
               + numbered("angles#=subarea.bearing# dists_m#=subarea.distance#"))
TIME = "utc_month=month utc_day=day utc_hour=hour utc_min=minute "
EQUIPMENT = """ais tracking_aid watch_alarm ecdis_backup chart echo_sounder plotting_aid emergency_steering gnss
    gyro_compass lrit magnetic_compass navtex arpa s_band x_band hf inmarsat mf vhf ground_log water_log
    heading_device track_control recorder""".split()
PERSONS = {"persons": "ais.persons.count"}
REQUEST = renamed("ais.request.", "req_dac=dac req_fi=fi")
REPLY = renamed("ais.reply.", "ack_dac=dac ack_fi=fi msg_seq=sequence seq_num=sequence ai_available=available "
                "ai_response=response")
OBSERVATION = renamed("ais.observation.", TIME + """
    location x=lon y=lat wx=weather horz_viz=visibility humidity wind_speed=wind wind_dir pressure
    pressure_tendency=pressure_trend air_temp water_temp wave_period wave_height wave_dir swell_height swell_dir
    swell_period""")
WMO = renamed("ais.observation.wmo.", TIME + """
    x=lon y=lat cog sog heading pressure rel_pressure=pressure_change pressure_tendency=pressure_trend wind_dir
    wind_speed_ms=wind wind_dir_rel=relative_wind_dir wind_speed_rel=relative_wind wind_gust_speed=gust
    wind_gust_dir=gust_dir air_temp_raw=air_temp humidity water_temp_raw=water_temp horz_viz=visibility wx=weather
    wx_next1=past_weather1 wx_next2=past_weather2 cloud_total=cloud_cover cloud_low=low_cloud
    cloud_low_type=low_cloud_type cloud_middle_type=middle_cloud_type cloud_high_type=high_cloud_type
    alt_lowest_cloud_base=cloud_base wave_period wave_height swell_dir=swell1_dir swell_period=swell1_period
    swell_height=swell1_height swell_dir_2=swell2_dir swell_period_2=swell2_period swell_height_2=swell2_height
    ice_thickness ice_accretion=ice_rate ice_accretion_cause=ice_cause sea_ice_concentration=ice_concentration
    amt_type_ice=ice_type ice_situation ice_devel=ice_development bearing_ice_edge=ice_bearing""")
SENSOR = renamed("ais.sensor.report.", """
    report_type=type utc_day=day utc_hr=hour utc_min=minute site_id x=lon y=lat z=altitude owner timeout name
    wind_speed=wind wind_gust=gust wind_dir wind_gust_dir=gust_dir sensor_type=sensor wind_forecast=forecast_wind
    wind_gust_forecast=forecast_gust wind_dir_forecast=forecast_wind_dir utc_day_forecast=forecast_day
    utc_hour_forecast=forecast_hour utc_min_forecast=forecast_minute duration=forecast_duration type=level_type
    level trend=level_trend vdatum=datum forecast_type=forecast_level_type level_forecast=forecast_level
    swell_height swell_period swell_dir sea_state swell_sensor_type=swell_sensor water_temp
    water_temp_depth=temp_depth water_sensor_type=temp_sensor wave_height wave_period wave_dir
    wave_sensor_type=wave_sensor salinity conductivity pressure=water_pressure salinity_type air_temp
    air_temp_sensor_type=temp_sensor precip=precipitation horz_vis=visibility dew_point dew_point_type=dew_sensor
    air_pressure=pressure air_pressure_trend=pressure_trend air_pressor_type=pressure_sensor draught=air_draught
    gap=air_gap forecast_gap=forecast_air_gap""")
SENSOR.update({"int trend": "ais.sensor.report.gap_trend", "int utc_day_forecast": "ais.sensor.report.forecast_day"})
OWN = {
    "15": renamed("ais.interrogation.", "mmsi_1=mmsi1 msg_1_1=type1_1 slot_offset_1_1=offset1_1 mmsi_2=mmsi2 "
                  "dest_msg_1_2=type1_2 slot_offset_1_2=offset1_2 msg_2=type2_1 slot_offset_2=offset2_1"),
    "16": renamed("ais.assignment.", "dest_mmsi_a=mmsi/1 offset_a=offset/1 inc_a=increment/1 "
                  "dest_mmsi_b=mmsi/2 offset_b=offset/2 inc_b=increment/2"),
    "20": renamed("ais.reservation.", "offset num_slots=slots timeout incr=increment"),
    "8:1/11": MET, "8:1/31": MET, "8:1/22": AREA,
    "6:1/18": renamed("ais.port.", PORT + "port_berth=port_and_berth dest=destination"),
    "6:1/20": {**renamed("ais.port.", PORT + "length=berth_length depth position=mooring name=berth_name"),
               **{f"services{n}": name for n, name in enumerate(SERVICES.values(), 1)}},
    "8:1/19": renamed("ais.port.", "link_id=linkage_id name=station x=lon y=lat status signal "
                      "utc_hour_next=next_hour utc_min_next=next_minute next_signal"),
    "8:1/29": renamed("ais.text.", "link_id=linkage_id"),
    "8:200/10": renamed("ais.inland.", "eu_id=vessel_id length beam ship_type=eri_type haz_cargo=hazard draught "
                        "loaded speed_qual=speed_quality course_qual=course_quality heading_qual=heading_quality"),
    "8:200/23": renamed("ais.inland.warning.", " ".join(
        f"utc_{theirs}_{end}={end}_{ours}" for end in ("start", "end") for theirs, ours in
        zip("year month day hour min".split(), "year month day hour minute".split()))
        + " x1=start_lon y1=start_lat x2=end_lon y2=end_lat type min max classification=class wind_dir"),
    "8:200/24": {"country": "ais.inland.country",
                 **renamed("ais.inland.gauge.", numbered("gauge_ids#=id/# levels#=raw/#"))},
    "8:200/40": renamed("ais.inland.", "x=lon y=lat form dir=orientation stream_dir=impact status_raw=lights"),
    "8:200/55": renamed("ais.inland.", "crew passengers yet_more_personnel=personnel"),
    "6:1/1": REPLY, "6:1/5": REPLY, "6:1/2": REQUEST, "6:1/3": REQUEST, "6:1/40": PERSONS,
    "8:1/16-tentative": PERSONS, "8:1/21": OBSERVATION, "8:1/26": SENSOR,
    "6:1/4": renamed("ais.capability.", "ack_dac=dac " + " ".join(f"capabilities{n + 1}=fi{n}" for n in range(64))),
    "8:1/13": renamed("ais.closure.", "reason location_from=from location_to=to radius units=unit " + " ".join(
        f"{part}_from=start.{part} {part}_to=end.{part}" for part in ("month", "day", "hour", "minute"))),
    "6:1/14": renamed("ais.tide.", "utc_month=month utc_day=day x=window.lon y=window.lat "
                      "utc_hour_from=window.from_hour utc_min_from=window.from_minute utc_hour_to=window.to_hour "
                      "utc_min_to=window.to_minute cur_dir=window.direction cur_speed=window.speed"),
    "8:1/15": {"air_draught": "ais.voyage.air_draught"},
    "8:1/24": renamed("ais.voyage.", "link_id=linkage_id air_draught last_port ice_class shaft_power vhf=vhf_channel "
                      "lloyds_ship_type=lloyds_type gross_tonnage laden_ballast=load heavy_oil light_oil diesel "
                      "bunker_oil persons " + " ".join(f"solas{n}=equipment.{name}"
                                                       for n, name in enumerate(EQUIPMENT, 1))),
    "6:1/25": renamed("ais.cargo.", "amount_unit=unit amount imdg=item.imdg_class bc=item.bc_class un=item.un_number "
                      "marpol_oil=item.oil marpol_cat=item.category"),
    "8:1/27": renamed("ais.route.", TIME + "link_id=linkage_id sender_type=sender route_type=type duration "
                      "x=waypoint.lon y=waypoint.lat"),
}


def translate(layout, message, place=""):
    """Yields (name, value). What has no counterpart comes under libais's own key."""
    names = {**CORE, **OWN.get(layout, {}), **(WMO if "wx_next1" in message else {})}
    for key, value in message.items():
        if "spare" in key or key.endswith("_str") or key in ("cap_reserved", "solas26"):
            continue
        if key == "waypoints":
            for n, (x, y) in enumerate(value, 1):
                yield from translate(layout, {"x": x, "y": y}, f"/{n}")
        elif key == "currents":  # it hangs the last current report's readings on the message
            last = max(n for n, each in enumerate(message["reports"], 1) if "type" in each and "level" not in each)
            yield from ((f"ais.sensor.report.{name}{n}/{last}", part) for n, current in enumerate(value, 1)
                        for name, part in current.items())
        elif key == "type" and place and "level" not in message:
            yield "ais.sensor.report.sensor" + place, value
        elif key == "acks":
            for n, (mmsi, sequence) in enumerate(value, 1):
                yield from ((f"ais.ack.mmsi/{n}", mmsi), (f"ais.ack.seq/{n}", sequence))
        elif isinstance(value, list):
            for n, item in enumerate(value, 1):
                yield from (translate(layout, item, f"/{n}") if isinstance(item, dict)
                            else translate(layout, {f"{key}{n}": item}, place))
        elif key == "vendor_id":  # seven characters, which overlap the model and the serial number
            yield "ais.vendor", value[:3].split("@")[0].rstrip()
        else:
            yield names.get(key, key) + place, value.split("@")[0].rstrip() if isinstance(value, str) else value


CHILD = """
import ais, json, sys
for payload, fill in json.load(sys.stdin):
    try:
        print(json.dumps(ais.decode(payload, fill)), flush=True)
    except Exception:
        print("null", flush=True)
"""


def read(messages):
    """For each message, libais's values, or None if it refuses the message.

    It aborts on some, so it runs in a child process, which is replaced when it dies."""
    payloads, answers = [s.armour(bits) for bits in messages], []
    while len(answers) < len(messages):
        child = run(sys.executable, "-c", CHILD, stdin=json.dumps(payloads[len(answers):]), status=None)
        assert child.returncode <= 0, child.err
        answers += [*map(json.loads, child.out.splitlines())] + [None] * (child.returncode < 0)
    return answers
