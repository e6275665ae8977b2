"""Every way in which gpsdecode 3.22 or libais 0.17 may differ from this project, with its reason.

A rule names the decoder, the layouts and the fields by patterns, and tests that the other
decoder's value is just what the reason predicts."""
import math
import re
from typing import Callable, NamedTuple

from .comparison import ABSENT
from .sentences import pack, sixbit


class Rule(NamedTuple):
    decoder: str
    layouts: str
    names: str
    holds: Callable
    reason: str


def times(factor):
    return lambda p: math.isclose(p.ours * factor, p.theirs, rel_tol=1e-6)


def same_as(name):
    return lambda p: p.theirs == p.raw[name]


def inverted(p):
    return p.theirs == (not p.ours)


def zero_for_absent(p):
    return p.ours is ABSENT and not p.theirs


def one_bit_late(p):
    start = {"start_month": 64, "start_day": 68, "end_month": 81, "end_day": 85}[p.name.split(".")[-1]]
    return p.theirs == int(p.bits[start + 1:start + (5 if "month" in p.name else 6)], 2)


def sign_first(p):
    # A negative level wraps around as an unsigned number, in single precision.
    magnitude = p.ours % 8192
    return math.isclose(p.theirs, magnitude if p.ours >= 8192 else -magnitude % 2**32, rel_tol=1e-7)


def long_targets(p):
    """Each value is what its own reading of the bits gives."""
    name, place = p.name.split(".")[-1].split("/")
    start, width = {"id_type": (0, 2), "lat": (48, 24), "lon": (72, 25), "cog": (97, 9), "timestamp": (106, 6),
                    "sog": (112, 8), "mmsi": (12, 32), "imo": (12, 32)}.get(name, (2, 42))

    def holds(value, size, width):
        bits = p.bits[56 + size * (int(place) - 1) + start:][:width].ljust(width, "0")
        if name == "id" and size == 120:
            return pack((int(value, 16), 48)).startswith(bits)
        return bits.startswith(sixbit(value) if name in ("callsign", "id") else pack((int(value), width)))

    return (p.ours is ABSENT or holds(p.ours, 120, width)) and holds(p.theirs, 122, width + 2 * (name == "sog"))


def signed_water_temp(p):
    raw = p.raw[p.name]
    return math.isclose(p.theirs, (raw - 1024 * (raw > 511)) / 10, rel_tol=1e-6) and (
        p.raw[p.name.replace("water_temp", "type")] == 7)


WARNING = "ais.inland.warning."
RULES = [
    Rule(".*", ".*", ".*", lambda p: "ais.too_short" in p.findings and (p.ours is ABSENT or not p.theirs),
         "The message is too short. They read on past its end, or into type 26's last 20 bits."),
    Rule(".*", "7|13|15|16|20|6:1/14|6:1/32", ".*", zero_for_absent, "They give zeros for records that are not there."),
    Rule(".*", "6|8", r"(?!ais\.).*", lambda p: p.ours is ABSENT,
         "They decode an application that this project only names."),

    Rule("gpsd", ".*:.*", "data", lambda p: p.bits.endswith(p.theirs),
         "It gives as data an application that it does not decode."),
    Rule("gpsd", "17", "data", lambda p: p.theirs == p.bits[80:], "Its data includes the DGNSS header."),
    Rule("gpsd", "15|20", ".*(mmsi2|offset/.)", lambda p: p.ours is ABSENT and p.theirs > 0 and (
        len(p.bits) < 140 if p.layout == "15" else len(p.bits) < 22 + 30 * int(p.name[-1])),
         "It takes the padding at the end for the start of another record."),
    Rule("gpsd", "8:1/19", "ais.port.l(on|at)", lambda p: abs(p.ours / 60000 - p.theirs) < 1e-4,
         "It scales the position to four places, though asked not to."),
    Rule("gpsd", "6:1/16", "ais.persons.count", lambda p: p.theirs == int(p.bits[55:68], 2),
         "It reads the count where Circular 236, which forgot the destination, has it."),
    Rule("gpsd", "8:1/17", r"ais\.target\..*", long_targets,
         "It gives the speed ten bits, and so a target 122; its own stated lengths, libais and real ones have 120."),
    Rule("gpsd", "24", "ais.name", lambda p: p.raw["ais.part"] == 1,
         "It repeats in part B a name that it keeps from an earlier part A."),
    Rule("gpsd", "25|26", "app_id|data|ais.dst_mmsi", zero_for_absent,
         "It gives zeros for fields that the flags leave out."),
    Rule("gpsd", "26", r"ais\.comm\..*", lambda p: p.theirs == 0, "It never reads type 26's communication state."),
    Rule("gpsd", "6:200/2[12]", r"ais\.inland\..*", lambda p: "\\" in str(p.ours),
         "It does not escape a backslash in its JSON."),
    Rule("gpsd", "8:200/23", ".*_year", lambda p: p.theirs == p.ours + 2000, "It adds the 2000 to the year."),
    *(Rule("gpsd", "8:200/23", WARNING + shown, same_as(WARNING + meant),
           "It prints the start as hour, minute, day, where it means day, hour, minute.")
      for shown, meant in (("start_day", "start_hour"), ("start_hour", "start_minute"), ("start_minute", "start_day"))),
    Rule("gpsd", "8:200/23", WARNING + "m(in|ax)", lambda p: p.theirs == p.ours - 512,
         "It reads two's complement, where the sign is unsettled and this project stays raw."),
    Rule("gpsd", "8:200/24", ".*raw/.", lambda p: p.theirs == p.ours - 16384,
         "It reads two's complement; the registered description has the sign last."),

    Rule("libais", ".*", ".*", lambda p: str(p.ours).replace("_", "-").replace("'", "`") == p.theirs,
         "Its six-bit table has - for _ and ` for '."),
    Rule("libais", "6.*", "ais.retransmit", inverted, "It inverts the flag in type 6, though not in type 12."),
    Rule("libais", "18", "commstate_cs_fill", lambda p: p.theirs == int(p.bits[149:168], 2),
         "It gives a carrier-sense unit's communication state as one number."),
    Rule("libais", "24", r"ais\.to_.*", lambda p: "ais.mothership_mmsi" in p.raw,
         "It reads a parent ship's MMSI as dimensions."),
    Rule("libais", "27", "ais.gnss", inverted, "Its flag is true for a current position, which is 0 on the wire."),
    Rule("libais", "6:1/5", r"ais\.reply\..*", same_as("ais.reply.dac"), "It gives the DAC for every field."),
    Rule("libais", "6:1/12", r"(?!ais\.).*", zero_for_absent, "It reads none of the body, and gives zeros."),
    Rule("libais", "8:1/11", "ais.met.gust_dir", same_as("ais.met.gust"),
         "It gives the gust's speed as its direction."),
    Rule("libais", "8:1/11", "ext_water_level", lambda p: p.theirs == int(p.bits[346:352], 2),
         "It gives the spare bits a second name."),
    Rule("libais", "8:1/22", "ais.area.duration", same_as("ais.area.minute"),
         "It gives the start's minute as the duration."),
    Rule("libais", "8:1/22", ".*bearing.*", times(2), "It leaves half degrees unscaled."),
    Rule("libais", "8:1/21", "ais.observation.pressure|.*wmo.(air|water)_temp", lambda p: p.theirs == p.raw[p.name],
         "It leaves these as on the wire."),
    Rule("libais", "8:1/21", ".*wmo.lat", lambda p: math.isclose(p.theirs, p.ours - 90, abs_tol=1e-4),
         "It takes 180 degrees off the latitude, not 90."),
    Rule("libais", "8:1/21", ".*wmo.minute", lambda p: p.theirs == 10 * int(p.bits[102:105], 2),
         "It reads the minute one bit early, inside the hour."),
    Rule("libais", "8:1/24|8:1/26", r".*(voyage\.air_draught|air_gap/.)", times(10),
         "It takes the circular's steps of 0.1 m, which do not fit the circular's range; gpsd's page has 0.01 m."),
    Rule("libais", "8:1/26", ".*water_temp/.", signed_water_temp,
         "It reads the sea state's temperature as signed, though the salinity's from -10; gpsd's page has both so."),
    Rule("libais", "8:1/31|8:1/26", r"ais\.(met|sensor\.report)\.pressure(/.)?",
         lambda p: math.isclose(p.theirs, (p.ours + 1) / 100, rel_tol=1e-6),
         "It adds 800 hPa, not the 799 that fits the end codes, and divides by 100."),
    Rule("libais", "8:1/31|8:1/21", r"ais\.(met|observation)\.visibility",
         lambda p: math.isclose(p.theirs, p.ours + 12.8, rel_tol=1e-6) and p.raw[p.name + "_greater"],
         "It takes the flag for \"greater than\" as part of the number."),
    Rule("libais", "8:1/31|6:1/20", "ais.met.wave_height|ais.port.depth", times(10),
         "It leaves tenths of a metre unscaled."),
    Rule("libais", "8:200/10", "ais.inland.draught", times(10), "It reads centimetres as tenths of a metre."),
    Rule("libais", "8:200/23", ".*_(month|day)", one_bit_late, "It reads the months and days one bit late."),
    Rule("libais", "8:200/24", ".*raw/.", sign_first,
         "It takes the first bit for the sign; the registered description has the sign last."),
]


def reason_for(pair):
    return next((rule.reason for rule in RULES
                 if all(map(re.fullmatch, rule[:3], pair[:3])) and rule.holds(pair)), None)
