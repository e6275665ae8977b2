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
}


def translate(layout, message, place=""):
    """Yields (name, value). What has no counterpart comes under libais's own key."""
    names = {**CORE, **OWN.get(layout, {})}
    for key, value in message.items():
        if "spare" in key or key.endswith("_str"):
            continue
        if key == "acks":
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
