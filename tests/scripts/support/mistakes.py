"""An encoder of lock messages that shares nothing with the codec, and the mistakes that it can make.

The layout is typed from the specification. A message is a list of fields, and a mistake gives another."""
import itertools
import math
from typing import NamedTuple

from .sentences import pack

WM, VESSEL = "ais.wm.", "ais.wm.vessel."
TEXT, COORDINATES = WM + "description", (WM + "lon", WM + "lat")


class Field(NamedTuple):
    name: str
    width: int  # of a text, each character's
    value: object  # a number, or a text's codes
    record: int = 0


class Message(NamedTuple):
    json: dict
    fields: list

    def names(self):
        return list(dict.fromkeys(field.name for field in self.fields))

    def first(self, name):
        return next(field for field in self.fields if field.name == name)

    def changed(self, names, change):
        return self._replace(fields=[change(field) if field.name in names else field for field in self.fields])

    def bits(self, padded=True):
        bits = "".join(pack(*((value, field.width) for value in (field.value if field.name == TEXT else [field.value])))
                       for field in self.fields)
        return bits + "0" * (-len(bits) % 8 if padded and TEXT in self.names() else 0)


def random_message(random, subtype, addressed):
    """Every field is given, so none is open."""
    ais = {"type": 6 if addressed else 8, "repeat": random.randrange(4), "src_mmsi": random.randrange(2010000, 7759999)}
    widths = [6, 2, 30]
    if addressed:
        ais |= {"seq": random.randrange(4), "dst_mmsi": random.randrange(201000000, 775999999),
                "retransmit": random.randrange(2)}
        widths += [2, 30, 1]
    fields = [Field(f"ais.{key}", width, value) for (key, value), width in zip(ais.items(), widths)]
    wm = {"linkage_id": random.randrange(1024), "type": random.randrange(13)}
    fields += [Field("ais.spare", 1 if addressed else 2, 0), Field("ais.dac", 10, 366), Field("ais.fi", 6, 35),
               Field(WM + "linkage_id", 10, wm["linkage_id"]), Field(WM + "type", 4, wm["type"]),
               Field(WM + "subtype", 2, subtype)]
    if subtype == 1:
        name = "".join(random.choices("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789&", k=random.randint(4, 25)))
        wm |= {"lon": -round(random.uniform(60, 110), 4),
               "lat": round(random.uniform(20, 50), 4) * random.choice((1, -1)),
               "orientation": random.randrange(10, 360), "description": name}
        fields += [Field(WM + "lon", 28, round(wm["lon"] * 600000)), Field(WM + "lat", 27, round(wm["lat"] * 600000)),
                   Field(WM + "orientation", 9, wm["orientation"]), Field(TEXT, 6, [ord(c) % 64 for c in name])]
    else:
        spans = {"mmsi": (30, 201000000, 775999999), "day": (5, 1, 31), "hour": (5, 0, 23), "minute": (6, 0, 59),
                 "status": (2, 0, 1), "chamber": (3, 0, 7), "direction": (1, 0, 1), "lockage_type": (4, 0, 9)}
        wm["vessel"] = [{key: random.randint(least, most) for key, (_, least, most) in spans.items()}
                        for _ in range(random.randint(1, 7))]
        fields += [Field(VESSEL + key, spans[key][0], value, record)
                   for record, vessel in enumerate(wm["vessel"], 1) for key, value in vessel.items()]
    return Message({"ais": ais | {"wm": wm}}, fields)


def with_values(message, names, change):
    return message.changed(names, lambda field: field._replace(value=change(field)))


def backwards(value, width):
    return int(pack((value, width))[::-1], 2)


def low_byte_first(field):
    bits = pack((field.value, field.width))
    return int("".join(bits[max(end - 8, 0):end] for end in range(field.width, 0, -8)), 2)


# ---- Each gives the ways to make its kind of mistake in one field, as (names, message) ----

def width(message, name):
    right = message.first(name).width
    for wrong in sorted({0, right - 2, right - 1, right + 1, right + 2, 8, 16, 32} - {right, -1}):
        if name != TEXT:
            yield [name], message.changed([name], lambda field: field._replace(width=wrong))


def order(message, name):
    for other in message.names():
        if other != name and message.first(other).record == message.first(name).record:
            places = {(field.name, field.record): field for field in message.fields}
            yield [name, other], message.changed(
                [name, other], lambda field: places[other if field.name == name else name, field.record])


def bit_order(message, name):
    if name == TEXT:
        yield [name], with_values(message, [name], lambda field: [backwards(code, 6) for code in field.value])
        return
    yield [name], with_values(message, [name], lambda field: backwards(field.value, field.width))
    yield [name], with_values(message, [name], low_byte_first)


def scale(message, name):
    degrees = {WM + key: value for key, value in message.json["ais"]["wm"].items()}
    factors = (60000, 6000, 600, 10 ** 6, 10 ** 5, 3600, 6 * 10 ** 6) if name in COORDINATES else (10, 0.1)
    for factor, rounded in itertools.product(factors if name in (*COORDINATES, WM + "orientation") else (),
                                             (round, math.trunc)):
        for names in ([name], COORDINATES)[:1 + (name in COORDINATES)]:
            yield names, with_values(message, names, lambda field: rounded(degrees[field.name] * factor))


def sign(message, name):
    for change in (lambda field: -field.value, lambda field: abs(field.value),
                   lambda field: abs(field.value) | (field.value < 0) << field.width - 1):
        if name in COORDINATES:
            yield [name], with_values(message, [name], change)


def characters(message, name):
    text = message.json["ais"]["wm"].get("description", "")
    for bits, less in ((8, 0), (7, 0), (6, 32), (6, 65)) if name == TEXT else ():
        yield [name], message.changed([name], lambda field: Field(name, bits, [ord(c) - less for c in text]))


def value(message, name):
    if name == TEXT:
        yield [name], with_values(message, [name], lambda field: [26 if field.value[0] != 26 else 1, *field.value[1:]])
    for step in (1, -1, 5, -5) if name != TEXT else ():
        yield [name], with_values(message, [name], lambda field: field.value + step)


KINDS = {kind.__name__: kind for kind in (width, order, bit_order, scale, sign, characters, value)}


def paddings(message):
    """The wrong lengths of a message whose fields are right."""
    right = message.bits()
    return sorted({message.bits(padded=False), *(right + extra for extra in ("0", "1", "000", "0" * 8))} - {right})


# ---- To check a cause that is claimed ----

def differing(message, bits):
    """The names of the fields that hold other bits, if the length is right."""
    if len(bits) != len(message.bits()):
        return None
    ends = list(itertools.accumulate(len(message._replace(fields=[field]).bits(padded=False))
                                     for field in message.fields))
    return {field.name for field, start, end in zip(message.fields, [0, *ends], ends)
            if bits[start:end] != message.bits()[start:end]}


def more_ways(kind, message, name):
    """Rarer ways, which are never made on purpose but may give the same bits."""
    for wrong in range(100) if kind == "width" else ():
        yield message.changed([name], lambda field: field._replace(width=wrong))
    for names, swapped in order(message, name) if kind == "order" and name != TEXT else ():
        if TEXT not in names:
            yield message._replace(fields=[own._replace(value=other.value)
                                           for own, other in zip(message.fields, swapped.fields)])
    if kind == "bit_order" and name != TEXT:
        size = 2 if message.first(name).width <= 16 else 4
        yield with_values(message, [name], lambda field: int.from_bytes(
            (field.value % (1 << 8 * size)).to_bytes(size, "little"), "big"))
        yield with_values(message, [name], lambda field: int("".join(
            pack((field.value, field.width))[start:start + 8] for start in reversed(range(0, field.width, 8))), 2))
    for factor in (100, 0.01) if kind == "scale" and name == WM + "orientation" else ():
        yield from (with_values(message, [name], lambda field: rounded(field.value * factor))
                    for rounded in (round, math.trunc))


def gives(kind, message, name, bits):
    """Whether some mistake of that kind, in that field, gives these bits. A name may keep its padding."""
    padding = "0" * (len(message.bits()) - len(message.bits(padded=False)))
    ways = itertools.chain((wrong for _, wrong in KINDS[kind](message, name)), more_ways(kind, message, name))
    return any(bits in (wrong.bits(), wrong.bits(padded=False) + padding) for wrong in ways)
