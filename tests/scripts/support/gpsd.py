"""What gpsdecode reads, under this project's names and as numbers on the wire."""
import json
import re

from . import sentences as s
from .programs import run


def renamed(prefix, text):
    """From "theirs=ours same ...". A slash stands for the place in a group."""
    return {pair.split("=")[0]: prefix + pair.split("=")[-1] for pair in text.split()}


def numbered(template, count=4):
    return " ".join(template.replace("#", str(n)) for n in range(1, count + 1))


CORE = renamed("ais.", """
    type repeat mmsi=src_mmsi status=nav_status turn=rot speed=sog accuracy lon lat course=cog heading
    second=timestamp maneuver=manoeuvre raim epfd imo ais_version=version callsign shipname=name
    shiptype=ship_type to_bow to_stern to_port to_starboard draught destination dte seqno=seq
    dest_mmsi=dst_mmsi retransmit dac fid=fi alt=altitude regional reserved text=text.text cs=cs_unit
    display dsc band msg22 assigned aid_type=aton_type name off_position virtual_aid=virtual channel_a
    channel_b txrx power ne_lon ne_lat sw_lon sw_lat dest1=dst1_mmsi dest2=dst2_mmsi addressed band_a
    band_b zonesize=zone_size stationtype=station_type interval quiet part model serial
    mothership_mmsi gnss structured""")
MET = renamed("ais.met.", """
    lat lon accuracy wspeed=wind wgust=gust wdir=wind_dir wgustdir=gust_dir humidity airtemp=air_temp
    dewpoint=dew_point pressure pressuretend=pressure_trend visgreater=visibility_greater visibility
    waterlevel=level leveltrend=level_trend cspeed=surface_speed cdir=surface_dir
    cspeed2=current2_speed cdir2=current2_dir cdepth2=current2_depth cspeed3=current3_speed
    cdir3=current3_dir cdepth3=current3_depth waveheight=wave_height waveperiod=wave_period
    wavedir=wave_dir swellheight=swell_height swellperiod=swell_period swelldir=swell_dir
    seastate=sea_state watertemp=water_temp preciptype=precipitation salinity ice""")
ATON = renamed("ais.aton.", "off_pos=off_position alarm stat_ext=inputs ana_int=supply "
               "ana_ext1=external1 ana_ext2=external2 racon light")
SERVICES = renamed("ais.port.service.", """
    agent fuel chandler stevedore electrical water customs cartage crane lift medical
    navrepair=navigation_repair provisions shiprepair=ship_repair surveyor steam tugs
    solidwaste=solid_waste liquidwaste=liquid_waste hazardouswaste=hazardous_waste ballast
    additional regional1 regional2 future1 future2""")
PLACE = "country locode section=fairway_section terminal hectometre "
TEXT = renamed("ais.text.", "linkage=linkage_id text")
ACKS = renamed("ais.ack.", numbered("mmsi#=mmsi/#"))
TIDE = renamed("ais.tide.", "month day lon=window.lon lat=window.lat from_hour=window.from_hour "
               "from_min=window.from_minute to_hour=window.to_hour to_min=window.to_minute "
               "cdir=window.direction cspeed=window.speed")
ROUTE = renamed("ais.route.", "linkage=linkage_id sender rtype=type duration lon=waypoint.lon lat=waypoint.lat")
OWN = {
    "7": ACKS, "13": ACKS, "21": renamed("ais.", "regional=aton_status"),
    "15": renamed("ais.interrogation.", "mmsi1 mmsi2 type1_1 offset1_1 type1_2 offset1_2 type2_1 offset2_1"),
    "16": renamed("ais.assignment.", numbered("mmsi#=mmsi/# offset#=offset/# increment#=increment/#", 2)),
    "20": renamed("ais.reservation.", numbered(
        "offset#=offset/# number#=slots/# timeout#=timeout/# increment#=increment/#")),
    "8:1/11": MET, "8:1/31": MET, "6:235/10": ATON, "6:250/10": ATON, "8:1/29": TEXT, "6:1/30": TEXT,
    "6:1/18": renamed("ais.port.", "linkage=linkage_id portname=port_and_berth destination lon lat"),
    "8:1/19": renamed("ais.port.", "linkage=linkage_id station lon lat status signal hour=next_hour "
                      "minute=next_minute nextsignal=next_signal"),
    "6:1/20": {**renamed("ais.port.", "linkage=linkage_id berth_length position=mooring berth_depth=depth "
                         "availability=services_known berth_name berth_lon=lon berth_lat=lat"), **SERVICES},
    "8:200/10": renamed("ais.inland.", "vin=vessel_id length beam shiptype=eri_type hazard draught loaded "
                        "speed_q=speed_quality course_q=course_quality heading_q=heading_quality"),
    "6:200/21": renamed("ais.inland.", PLACE + "tugs airdraught=air_draught"),
    "6:200/22": renamed("ais.inland.", PLACE + "status"),
    "8:200/23": renamed("ais.inland.warning.", "start_lon start_lat end_lon end_lat min max class wind=wind_dir"),
    "8:200/24": renamed("ais.inland.", "country id=gauge.id level=gauge.raw"),
    "8:200/40": renamed("ais.inland.", "lon lat form facing=orientation direction=impact status=lights"),
    "6:200/55": renamed("ais.inland.", "crew passengers personnel"),
    "6:1/12": renamed("ais.cargo.", "lastport=last_port nextport=next_port dangerous=goods imdcat=category "
                      "unid=un_number amount unit"),
    "8:1/13": renamed("ais.closure.", "reason closefrom=from closeto=to radius extunit=unit"),
    "6:1/14": TIDE, "6:1/32": TIDE, "8:1/27": ROUTE, "6:1/28": ROUTE,
    "8:1/15": {"airdraught": "ais.voyage.air_draught"}, "6:1/16": {"persons": "ais.persons.count"},
    "8:1/17": renamed("ais.target.", "idtype=id_type imo callsign other=id lat lon course=cog "
                      "second=timestamp speed=sog"),
    "6:1/25": renamed("ais.cargo.", "unit amount code=item.rules"),
}
MONTH_ON = "month day hour minute"
DATES = {("4", "timestamp"): ("ais.utc.", f"year {MONTH_ON} second"),
         ("11", "timestamp"): ("ais.utc.", f"year {MONTH_ON} second"),
         ("5", "eta"): ("ais.eta.", MONTH_ON),
         ("8:1/11", "timestamp"): ("ais.met.", "day hour minute"),
         ("8:1/31", "timestamp"): ("ais.met.", "day hour minute"),
         ("6:1/18", "arrival"): ("ais.port.", MONTH_ON), ("6:1/20", "arrival"): ("ais.port.", MONTH_ON),
         ("6:200/21", "eta"): ("ais.inland.eta.", MONTH_ON), ("6:200/22", "eta"): ("ais.inland.rta.", MONTH_ON),
         ("6:1/12", "departure"): ("ais.cargo.departure.", MONTH_ON), ("6:1/12", "eta"): ("ais.cargo.eta.", MONTH_ON),
         ("8:1/13", "from"): ("ais.closure.start.", MONTH_ON), ("8:1/13", "to"): ("ais.closure.end.", MONTH_ON),
         ("8:1/27", "start"): ("ais.route.", MONTH_ON), ("6:1/28", "start"): ("ais.route.", MONTH_ON),
         ("8:200/23", "start"): ("ais.inland.warning.start_", f"year {MONTH_ON}"),
         ("8:200/23", "end"): ("ais.inland.warning.end_", f"year {MONTH_ON}")}


def communication_state(kind, radio):
    """gpsdecode gives it as one number."""
    state = {"select": radio >> 19} if kind in (9, 18, 26) else {}
    state["sync"] = radio >> 17 & 3
    if kind == 3 or state.get("select"):
        return {**state, "slot_increment": radio >> 4 & 8191, "slots": radio >> 1 & 7, "keep": radio & 1}
    timeout = state["slot_timeout"] = radio >> 14 & 7
    if timeout == 1:
        return {**state, "hour": radio >> 9 & 31, "minute": radio >> 2 & 127}
    return {**state, "slot_offset" if timeout == 0 else "stations" if timeout % 2 else "slot_number": radio & 16383}


def cargo_kind(rules, subtype):
    """gpsdecode gives it as one number."""
    return {1: {"imdg_class": subtype >> 6}, 2: {"un_number": subtype},
            3: {"bc_class": subtype >> 10, "imdg_class": subtype >> 3 & 127},
            4: {"oil": subtype >> 9}, 5: {"category": subtype >> 10}}.get(rules, {"raw": subtype})


def translate(layout, pairs):
    """Yields (name, value). What has no counterpart comes under gpsdecode's own key."""
    names, kind, seen = {**CORE, **OWN.get(layout, {})}, int(layout.split(":")[0]), set()
    for key, value in pairs:
        if key in ("class", "device", "scaled") or key.endswith("_text"):
            continue
        if key == "type" and key in seen:
            yield "ais.inland.warning.type", value
        elif key == "radio":
            yield from ((f"ais.comm.{name}", part) for name, part in communication_state(kind, value).items())
        elif (layout, key) in DATES:
            prefix, parts = DATES[layout, key]
            yield from zip((prefix + part for part in parts.split()), map(int, re.findall(r"\d+", value)))
        elif isinstance(value, list):
            yield from ((f"{name}/{n}", part) for n, record in enumerate(value, 1)
                        for name, part in translate(layout, record))
        elif key == "mmsi" and "idtype" in dict(pairs):
            yield "ais.target.mmsi", value
        elif key == "subtype":
            parts = cargo_kind(dict(pairs)["code"], value)
            yield from ((f"ais.cargo.item.{name}", part) for name, part in parts.items())
        elif key == "vendorid":  # seven characters, which overlap the model and the serial number
            yield "ais.vendor", value[:3].rstrip()
        elif key == "regional" and kind == 9:  # the sensor and seven spare bits
            yield "ais.alt_sensor", value >> 7
        elif key == "app_id" and dict(pairs)["structured"]:
            yield from (("ais.dac", value >> 6), ("ais.fi", value & 63))
        elif key == "data":
            length, _, digits = value.partition(":")
            yield "data", s.pack((int(digits or "0", 16), 4 * len(digits)))[:int(length)]
        else:
            yield names.get(key, key), {"A": 0, "B": 1}[value] if key == "part" else value
        seen.add(key)


def read(lines_of_each):
    """For each message, gpsdecode's (key, value) pairs, or None if it refuses the message."""
    # A type 10 message with no addressee but MMSI 1 marks where each answer ends.
    marker = s.sentence(s.pack((10, 6), (0, 2), (1, 30), (0, 34)))
    text = "".join(line + "\n" for lines in lines_of_each for line in [*lines, marker])
    answer = None
    for line in run("gpsdecode", "--unscaled", "--split24", stdin=text).out.splitlines():
        if '"type":10,"repeat":0,"mmsi":1,"scaled":false,"dest_mmsi":0}' in line:
            yield answer
            answer = None
        else:
            try:
                mended = re.sub(r'(\d)("nextsignal_text")', r"\1,\2", line)  # it omits a comma
                answer = json.loads(mended, object_pairs_hook=list)
            except ValueError:  # it does not escape every text field
                answer = None
