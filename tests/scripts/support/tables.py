"""The codec's tables, and seeded random messages that are valid by them."""
import functools
import json
import random
from typing import NamedTuple

from .programs import BUILD, run
from .sentences import pack, sixbit

CHARACTERS = "".join(map(chr, range(32, 96))).replace("@", "")
VERSIONS = {"ais.bridge.version": [0, 1], "ais.signal_station.version": [0], "ais.place.version": [0]}
TENTATIVE = "-tentative"  # ends the name of a layout that shares all its numbers with another


class Layout(NamedTuple):
    name: str  # "5", or "8:366/35", or "6:316/2/1" with the Seaway's ID; see also TENTATIVE
    type: int
    rows: list
    application: dict


@functools.cache
def tables():
    return json.loads(run(BUILD / "bin" / "dump_tables").out)


@functools.cache
def layouts():
    """Each message type, and each application that has a table in each form that it takes."""
    found = [Layout(str(entry["type"]), entry["type"], entry["rows"], None)
             for entry in tables()["types"]]
    for entry in tables()["applications"]:
        name = f"{entry['dac']}/{entry['fi']}" + (f"/{entry['id']}" if entry["selector"] else "")
        name += TENTATIVE * entry["tentative"]
        found += [Layout(f"{kind}:{name}", kind, found[kind - 1].rows, entry)
                  for kind, form in ((6, "addressed"), (8, "broadcast"))
                  if entry[form] and entry["rows"] and not entry["slotted"]]
    return {layout.name: layout for layout in found}


def layout_of(ais):
    """Of a decoded message."""
    name = f"{ais.get('type')}:{ais.get('dac')}/{ais.get('fi')}"
    names = (f"{name}/{ais.get('seaway', {}).get('id')}", name, str(ais.get("type")))
    name = next((name for name in names if name in layouts()), None)
    if f"{name}{TENTATIVE}" in layouts():
        own = fields_by_name(name + TENTATIVE).keys() - fields_by_name(name).keys()
        name += TENTATIVE * any(key in own for key, _, _ in flatten({"ais": ais}))
    return layouts().get(name)


def numbers_of(name):
    """A layout's name as the docs have it: "5", "1/31" or "316/2/1"."""
    return name.split(":")[-1].removesuffix(TENTATIVE)


def fields_of(rows):
    for row in rows or []:
        if row["kind"]:
            yield row
        for branch in (row["rows"], row["others"], *(case[2] for case in row["cases"])):
            yield from fields_of(branch)


@functools.cache
def fields_by_name(name):
    layout = layouts()[name]
    rows = layout.rows + (layout.application["rows"] if layout.application else [])
    return {row["name"]: row for row in fields_of(rows)}


def flatten(value, name=""):
    """JSON as (filter name, place in its group or 0, value)."""
    for key, item in value.items():
        if isinstance(item, dict):
            yield from flatten(item, f"{name}{key}.")
        elif isinstance(item, list):
            for place, entry in enumerate(item, 1):
                yield from ((inner, place, leaf) for inner, _, leaf in flatten(entry, f"{name}{key}."))
        else:
            yield name + key, 0, item


class Generator:
    def __init__(self, layout, seed):
        self.layout, self.random = layout, random.Random(f"{layout.name} {seed}")
        self.bits, self.tail, self.raw, self.count = "", 0, {}, None
        application = layout.application or {"dac": 999, "fi": self.random.randrange(64)}
        self.fixed = {"ais.type": layout.type, "ais.dac": application["dac"],
                      "ais.fi": application["fi"], "ais.seaway.id": application.get("id") or 63}
        if layout.type == 24 and self.random.random() < 0.3:
            self.fixed["ais.src_mmsi"] = self.random.randrange(982010000, 987759999)
        self.walk(layout.rows)

    def number(self, row):
        kind, count = row["kind"], 1 << row["bits"]
        special = [value for value, _ in kind["names"] if value < count]
        if row["name"] in self.fixed:
            return self.fixed[row["name"]]
        if row["name"] in VERSIONS and self.random.random() < 0.9:
            return self.random.choice(VERSIONS[row["name"]])
        if kind["unlisted"] and (row["name"].startswith("ais.wm.") or self.random.random() < 0.5):
            return self.random.choice(special)
        special += [kind["na"]] if kind["na"] is not None else []
        span = kind["range"] or ((-count // 2, count // 2 - 1) if kind["signed"] else (0, count - 1))
        if self.random.random() < 0.2:
            return self.random.choice(special + list(span))
        return self.random.randint(*span)

    def text(self, length):
        inner = self.random.choices(CHARACTERS, k=length)
        return sixbit("".join("X" if c == " " and i in (0, length - 1) else c for i, c in enumerate(inner)))

    def noise(self, length):
        return pack((self.random.getrandbits(length), length))

    def field(self, row):
        storage, width = row["kind"]["storage"], row["bits"]
        if row["counts"]:
            self.count = self.raw[row["name"]] = self.random.randint(*row["kind"]["range"])
            self.bits += pack((self.count, width))
        elif storage == "text":
            self.raw["full"] = self.random.random() < 0.4
            length = width // 6 if self.raw["full"] else self.random.randint(0, width // 6)
            self.bits += self.text(length).ljust(width, "0")
        elif storage in ("data", "spare"):
            self.bits += self.noise(width) if storage == "data" else "0" * width
        else:
            self.raw[row["name"]] = self.number(row)
            self.bits += pack((self.raw[row["name"]], width))

    def rest(self, row):
        if row["kind"]["storage"] == "text":
            self.bits += self.text(self.random.randint(row["least"], row["most"]))
        elif self.layout.type != 17 or "ais.dgnss.type" in self.raw:
            room = {17: 816, 24: 168, 25: 168}.get(self.layout.type, 1008) - len(self.bits)
            self.bits += self.noise(self.random.randint(0, room - self.tail))

    def extension(self, row):
        self.bits += self.text(self.random.randint(0, row["most"]) if self.raw["full"] else 0)

    def pad(self, row):
        self.bits += "0" * (-(len(self.bits) + self.tail) % 8)

    def block(self, row):
        self.walk(row["rows"])

    def group(self, row):
        # With 8, 15 or 22 vessels the earlier layout has the length of the current one.
        counts = [n for n in range(row["least"], row["most"] + 1) if row["name"] != "ais.wm.vessel"
                  or row["most"] < 20 or n % 7 != 1]
        for _ in range(self.random.choice(counts) if self.count is None else self.count):
            self.walk(row["rows"])

    def optional(self, row):
        self.walk(row["rows"] if self.random.random() < 0.7 else [])

    def inset(self, row):
        self.tail = row["bits"]
        self.walk(row["rows"])

    def switch(self, row):
        if row["name"] not in self.raw:
            self.raw[row["name"]] = self.fixed[row["name"]] = self.random.choice(row["cases"])[0]
        fitting = [case for case in row["cases"] if case[0] <= self.raw[row["name"]] <= case[1]]
        self.walk((fitting or row["cases"][-1:])[0][2])

    def choice(self, row):
        # With no known application, nothing would show an edition but the one that is assumed.
        self.walk((row["cases"][-1] if row["name"] == "ais.edition" else self.random.choice(row["cases"]))[2])

    def when(self, row):
        chance = {"ais.wm.earlier.": 0.2, "ais.request.version": 0.5}.get(row["name"])
        self.walk(row["rows"] if chance and self.random.random() < chance else row["others"])

    def application(self, row):
        if self.layout.application:
            self.walk(self.layout.application["rows"])
        else:
            self.rest({"kind": {"storage": "data"}})

    def walk(self, rows):
        for row in rows:
            if row["op"] not in ("derived", "slack", "body"):
                getattr(self, row["op"])(row)


def random_messages(each):
    """(layout's name, bits), `each` of every layout."""
    return [(name, Generator(layout, seed).bits)
            for name, layout in layouts().items() for seed in range(each)]
