"""Sets this project's values beside another decoder's, field by field."""
import math
from typing import NamedTuple

from . import gpsd, libais, sentences as s
from .programs import decode
from .tables import fields_by_name, flatten, layout_of

ABSENT = None


class Pair(NamedTuple):
    decoder: str
    layout: str
    name: str
    ours: object  # in the other decoder's terms, or ABSENT
    theirs: object
    bits: str
    raw: dict  # all of our values, as on the wire
    findings: list

    def agrees(self):
        if isinstance(self.theirs, float) and self.ours is not ABSENT:  # libais has single precision
            return math.isclose(self.ours, self.theirs, rel_tol=2e-7, abs_tol=5e-6)
        return self.ours == self.theirs


def records_in(value):
    """The length of the message's list."""
    if isinstance(value, dict):
        return max(map(records_in, value.values()), default=0)
    return len(value) if isinstance(value, list) else 0


def own_values(layout, ais):
    """Two views of the message, by name and place: as on the wire, and in natural units."""
    rows = fields_by_name(layout)
    given = {name + f"/{place}" * bool(place): value for name, place, value in flatten({"ais": ais})}
    raw, scaled = dict(given), dict(given)
    for name, row in rows.items():
        kind = row["kind"]
        if kind["storage"] != "scaled" or row["op"] != "field":
            continue
        for place in ["", *(f"/{n}" for n in range(1, records_in(ais) + 1))]:
            step = 10 ** given.get("ais.area.subarea.scale" + place, 0) if kind["exponent"] else kind["factor"] or 1
            code = given.get(f"{name}_code{place}", kind["na"])
            if name + place in given:
                raw[name + place] = round(given[name + place] * kind["divisor"] / step) - kind["offset"]
            elif code is not None:
                raw[name + place] = code
                scaled[name + place] = (code + kind["offset"]) * step / kind["divisor"]
    if "ais.rot" in raw:
        scaled["ais.turn_rate"] = math.copysign((raw["ais.rot"] / 4.733) ** 2, raw["ais.rot"])
        scaled["rot_over_range"] = abs(raw["ais.rot"]) > 126
    for name, factor in (("visibility", 13.073), ("cloud_base", 0.16)):
        if f"ais.observation.wmo.{name}_raw" in raw:
            scaled[f"ais.observation.wmo.{name}"] = raw[f"ais.observation.wmo.{name}_raw"] ** 2 * factor
    if "ais.data" in raw:
        raw["data"] = s.pack((int(raw["ais.data"], 16), 4 * len(raw["ais.data"])))[:raw["ais.data_bits"]]
    return raw, scaled


def compare(decoder, messages):
    """Returns how many of the messages both decoders read, and a Pair for each of their fields."""
    answers = list(gpsd.read(map(s.sentences, messages))) if decoder == "gpsd" else libais.read(messages)
    count, pairs = 0, []
    for bits, ours, theirs in zip(messages, decode(s.log_of(messages)), answers, strict=True):
        layout = layout_of(ours["ais"])
        if not theirs or not layout:
            continue
        count += 1
        raw, scaled = own_values(layout.name, ours["ais"])
        translate, view = (gpsd.translate, raw) if decoder == "gpsd" else (libais.translate, scaled)
        pairs += [Pair(decoder, layout.name, name, view.get(name, ABSENT), value, bits, raw, ours["findings"])
                  for name, value in translate(layout.name, theirs)]
    return count, pairs
