"""Messages that no other decoder reads, packed by hand from their specifications."""
import json

import pytest

from support import sentences as s
from support.programs import DATA, aiswm, decode, encode, needs_data, tshark
from support.tables import flatten

TIME = s.pack((6, 4), (15, 5), (12, 5), (30, 6))
PLACE = s.pack((-90 * 60000, 25), (38 * 60000, 24))
FINE_PLACE = s.pack((-90 * 600000, 28), (38 * 600000, 27))
SECTION = s.sixbit("DE") + s.pack((3901, 17))
OBJECT = SECTION + s.sixbit("BR001") + s.pack((3340, 17))


def text(words, characters):
    return s.sixbit(words.ljust(characters, "@"))


def seaway(identifier, dac=366):
    return s.header(dac, 1) + s.pack((0, 2), (identifier, 6))


def gauge(*rest):
    return TIME + text("IROQ", 7) + PLACE + s.pack(*rest)


LEVEL = gauge((0, 1), (103, 16), (3, 2), (1, 2), (0, 12))


def procession(vessels):
    return seaway(3) + TIME + text("UPBOUND", 16) + PLACE + "000" + "".join(
        s.pack((n + 1, 5)) + text("ADA", 15) + text("DETOUR", 12) + s.pack((11, 5), (5, 6), (0, 6))
        for n in range(vessels))


def report(kind, *body, dac=367):
    return s.header(dac, 33) + s.pack((kind, 4), (15, 5), (12, 5), (30, 6), (7, 7)) + "".join(body).ljust(85, "0")


def geographic(notice, action, **sender):
    return (s.header(367, 22, **sender) + s.pack((2, 6), (26, 10), (notice, 7)) + TIME
            + s.pack((60, 18), (action, 1), (0, 2), (5, 3)) + text("LOCK 26", 15) + "000")


def us_area(shape, *rest):
    return s.padded(s.header(366, 22) + s.pack((26, 10), (31, 7)) + TIME + s.pack((60, 18), (shape, 3), (1, 2))
                    + FINE_PLACE + s.pack(*rest))


def target(kind, identifier):
    return s.pack((kind, 2)) + identifier + "0000" + PLACE[25:] + PLACE[:25] + s.pack((45, 9), (63, 6), (7, 8))


# The bits; the start of some keys, and their values, in which a list is of several records; and words in the tree.
CASES = {
    "linked text": (s.padded(s.header(367, 29, to=s.ADA) + s.pack((1, 6), (26, 10)) + s.sixbit("GO")),
                    "linked", dict(version=1, linkage_id=26, text="GO"), "Linked text"),
    "acknowledgement": (s.header(1, 5, to=s.ADA) + s.pack((1, 10), (0, 6), (77, 11), (1, 1), (2, 3), (0, 49)),
                        "reply", dict(dac=1, fi=0, sequence=77, available=1, response=2), "Answer follows"),
    "short request": (s.header(1, 2, to=s.ADA) + s.pack((366, 10), (35, 6)),
                      "request", dict(dac=366, fi=35, form=1), "M.1371-1"),
    "long request": (s.header(1, 3, to=s.ADA) + s.pack((200, 10), (0, 70)), "request", dict(dac=200, form=0), ""),
    "capabilities": (s.header(1, 4, to=s.ADA) + s.pack((1, 10)) + "10" + "00" * 62 + "10" + "0" * 126,
                     "capability", dict(fi0=1, fi1=0, fi62=0, fi63=1, form=0), ""),
    "old inland request": (s.header(200, 3, to=s.ADA) + s.pack((200, 10), (0, 6)), "request", dict(dac=200), ""),
    "inland request": (s.header(200, 3, to=s.ADA) + s.pack((0, 3), (200, 10), (0, 67)),
                       "request", dict(version=0, dac=200), ""),
    "addressed persons": (s.header(1, 16, to=s.ADA) + s.pack((12, 13), (0, 35)), "persons", dict(count=12), ""),
    "broadcast persons": (s.header(1, 16) + s.pack((12, 13), (0, 3)), "persons", dict(count=12), "Persons on board"),
    "targets": (s.header(1, 16) + target(0, s.pack((s.ADA, 42))) + target(2, text("WDA1", 7)), "target",
                dict(mmsi=s.ADA, callsign="WDA1", lat=[38, 38], lon=[-90, -90], cog=[45, 45], sog=[7, 7]),
                "VTS targets"),
    "lock out of action": (geographic(110, 1), "area", dict(notice=110, action=1), "lock out of action (110)"),
    "lock opening": (geographic(107, 0), "area", dict(action=0), "Bridge, gate or lock opening (107)"),
    "addressed notice": (geographic(106, 1, to=s.ADA), "us_area", {"action": 1, "subarea.text": "LOCK 26"},
                         "Bridge, gate or lock closed (106)"),
    "US circle": (us_area(0, (4, 3), (50, 12), (0, 15)), "us_area.subarea", dict(lat=38, radius=500),
                  "Oil or hazardous substance"),
    "US rectangle": (us_area(1, (3, 8), (4, 8), (90, 9), (0, 5)), "us_area.subarea",
                     dict(east=30, north=40, rotation=90), ""),
    "US sector": (us_area(2, (5, 12), (10, 9), (20, 9)), "us_area.subarea", dict(radius=50, left=10, right=20), ""),
    "no current": (report(5, s.pack(*[(-256, 9)] * 3, (362, 9)) * 2), "met.report",
                   dict(north1_code=-256, up2_code=-256), "Not available (-256)"),
    "no thermometer": (report(8, s.pack((602, 10))), "met.report", dict(water_temp_code=602), "No sensor (602)"),
    "water depth": (report(3, s.pack((1, 1), (250, 16), (0, 43), (255, 8))), "met.report",
                    dict(level=2.5, forecast_duration=255), "Water depth (1)|Forecast duration: 255 min"),
    "no precipitation": (report(9, s.pack((0, 14), (3, 2))), "met.report", dict(precipitation=3), "None (3)"),
    "old site": (report(0, FINE_PLACE, s.pack((4, 3), (1234, 11), (2, 4), (5, 3)), dac=366), "sensor.report",
                 dict(lat=38, altitude=123.4, timeout=5), "Army Corps of Engineers"),
    "old horizontal current": (report(6, s.pack((90, 9), (9, 5), (20, 9), (15, 8)), dac=366), "sensor.report",
                               dict(bearing=90, datum=9, distance1=20, speed1=1.5), ""),
    "ship weather": (s.header(367, 25) + s.pack((0, 3), (12, 5), (30, 6), (214, 9), (24, 7), (66, 9), (0, 1)),
                     "ship_weather", dict(pressure=1013, wind=24, wind_dir=66), ""),
    "estimated level": (seaway(3, 316) + LEVEL, "seaway.report", dict(level=1.03, reading_type=1), "Estimated"),
    "five gauges": (seaway(3) + LEVEL * 5, "seaway.report", dict(level=[1.03] * 5), "Seaway water level"),
    "two in procession": (procession(2), "seaway.procession", {"direction": "UPBOUND", "vessel.order": [1, 2]}, ""),
    "three in procession": (procession(3), "seaway.procession.vessel", dict(location=["DETOUR"] * 3), "procession"),
    "current": (seaway(4) + gauge((25, 8), (270, 9), (0, 16)), "seaway.current", dict(speed=2.5, direction=270), ""),
    "salinity": (seaway(5) + gauge((351, 10), (-15, 10), (0, 13)), "seaway.water",
                 dict(salinity=35.1, temperature=-1.5), ""),
    "clearance with an age": (s.header(200, 25) + "000" + OBJECT + s.pack((910, 14), (5, 10), (3, 5), (0, 4)), "bridge",
                              dict(section=3901, hectometre=3340, clearance=9.1, age=5, accuracy=0.03), ""),
    "clearance with a time": (s.header(200, 25) + "001" + OBJECT + s.pack((910, 14), (750, 11), (3, 5), (0, 3)),
                              "bridge", dict(object="BR001", minute_of_day=750, accuracy=0.03), ""),
    "clearance of an unknown version": (s.header(200, 25) + "010" + "1" * 109, "bridge", dict(data_bits=109), ""),
    "signal station": (s.header(200, 41) + "000" + SECTION + s.pack(
        (2, 3), (1, 4), (3340, 17), (3, 4), (180, 9), (2, 3), (550000000, 30), (0, 10)), "signal_station",
        dict(number=1, hectometre=3340, form=3, orientation=180, impact=2, lights=550000000), "Lock (2)"),
    "place text": (s.padded(s.header(200, 44) + "000" + OBJECT + "0" + text("CLOSED", 37)),
                   "place", dict(country="DE", text="CLOSED"), ""),
    "type 28": (s.pack((28, 6), (0, 2), (993661001, 30), (30, 6)) + FINE_PLACE + s.pack(
        (1, 2), (4, 3), (39, 7), (1234, 17), (5, 4), (100, 9), (200, 11), (0, 1), (1, 1), (6, 4), (9, 8), (1, 2)),
        "aid", dict(lon=-90, station_type=4, type=39, resource_number=1234, dimension_a=100, dimension_b=200,
                    charted=1, status=9, authenticated=1), "Adrift (6)"),
}


def values_of(message, key):
    found = [value for name, _, value in flatten(message["ais"]) if name == key]
    return found[0] if len(found) == 1 else found


def encoded(messages):
    return list(s.messages_in("\n".join(encode(messages))))


def test_each_gives_its_values_with_no_finding_and_encodes_from_them():
    originals = [case[0] for case in CASES.values()]
    messages = decode(s.log_of(originals))
    for (name, (_, start, expected, _)), message in zip(CASES.items(), messages, strict=True):
        assert {key: values_of(message, f"{start}.{key}") for key in expected} == expected, name
        assert message["findings"] == [], name
        for part in message["ais"], message["ais"].get("seaway", {}):
            part.update(dict.fromkeys(part.keys() & {"data", "data_bits", "data_digest"}))
    assert encoded(messages) == originals


def test_each_has_its_words_in_the_tree(capture):
    trees = tshark(capture(s.sentence(case[0]) for case in CASES.values()), "-Oais").split("\nFrame ")
    for (name, case), tree in zip(CASES.items(), trees, strict=True):
        assert [words for words in case[3].split("|") if words not in tree] == [], name


def test_lengths_and_codes_that_are_faults_and_those_that_are_not():
    route = s.header(1, 27) + s.pack((0, 18)) + TIME + s.pack((60, 18), (2, 5))
    cases = [(seaway(3, 316) + LEVEL * count + "0" * 8, []) for count in (1, 6)] + [
        (seaway(3) + LEVEL + "0" * 16, ["ais.too_short"]),
        (seaway(3) + LEVEL + "0" * 6, ["ais.too_short"]),
        (report(7, s.pack((0, 30), (602, 10))), ["ais.out_of_range"]),
        (route + FINE_PLACE * 2 + "0" * 5, []),
        (route + FINE_PLACE, ["ais.out_of_range"]),
        (s.header(1, 16) + "0" * 60, ["ais.too_short"])]
    assert [m["findings"] for m in decode(s.log_of(bits for bits, _ in cases))] == [found for _, found in cases]


def test_the_encoder_counts_a_route_s_waypoints():
    route = {"fi": 27, "route": {"waypoint": [{"lat": 1}, {"lat": 2}]}}
    assert decode("\n".join(encode([{"ais": route}])))[0]["ais"]["route"]["waypoint_count"] == 2
    route["route"]["waypoint_count"] = 3
    assert "allowed: 2, the length" in aiswm("encode", stdin=json.dumps({"ais": route}), status=1).err


def slotted(kind, edition, body, to=None):
    address = "" if to is None else s.pack((to, 30)) + "00" * (edition == 5)
    tail = ("0000" * (edition == 5) + s.pack((1, 1), (0, 2), (77, 13), (0, 4))) * (kind == 26)
    return s.pack((kind, 6), (0, 2), (s.STATION, 30), (to is not None, 1), (1, 1)) + address + body + tail


def test_types_25_and_26_are_read_and_written_in_either_edition():
    queue, words = s.queue(7)[40:], s.pack((1, 10), (0, 6), (0, 11)) + s.sixbit("STOP NOW") + "00000"
    cases = [(kind, edition, queue, to) for kind, to in ((25, s.ADA), (26, s.ADA), (26, None)) for edition in (4, 5)]
    cases += [(25, 5, words, s.ADA), (25, 5, s.pack((367, 10), (35, 6), (255, 8)), s.ADA),
              (25, 0, queue, None), (26, 0, s.pack((366, 10), (10, 6), (0, 64)), s.ADA)]
    originals = [slotted(*case) for case in cases]
    messages = decode(s.log_of(originals))
    for (kind, edition, body, _), message in zip(cases, messages, strict=True):
        ais = message["ais"]
        assert (ais["edition"], ais["dac"], ais["fi"]) == (edition, int(body[:10], 2), int(body[10:16], 2))
        assert message["findings"] == [] and (kind == 25 or ais["comm"]["slot_increment"] == 77)
    assert messages[6]["ais"]["text"]["text"] == "STOP NOW"
    assert encoded(messages) == originals
    assert '5 "M.1371-5' in aiswm("encode", stdin='{"ais": {"type": 25, "edition": 3}}', status=1).err


@pytest.mark.parametrize("kind, to, most", [(25, None, 16), (25, s.ADA, 11), (26, None, 162), (26, s.ADA, 156)])
def test_a_text_in_types_25_and_26_has_no_acknowledgement_flag(kind, to, most):
    texts = [("HOLD-FAST" * 18)[:length] for length in (6, 7, 8, 9, most)]
    bodies = [s.pack((1, 10), (0, 6), (1234, 11)) + s.sixbit(text) for text in texts]
    originals = [slotted(kind, 5, body + "0" * (-len(body) % 8), to) for body in bodies]
    messages = decode(s.log_of(originals))
    for found in (messages, decode(s.log_of(encoded(messages)))):
        assert [(message["ais"]["text"], message["findings"]) for message in found] == [
            ({"sequence": 1234, "text": text}, []) for text in texts]


@pytest.mark.parametrize("kind", [25, 26])
def test_a_stored_scenario_may_still_give_that_flag(kind):
    assert len(set(encoded({"ais": {"type": kind, "dac": 1, "fi": 0, "text": {"text": "STAND BY", **flag}}}
                           for flag in ({}, {"ack_required": 0}, {"ack_required": 1})))) == 1


@needs_data
def test_real_shore_samples_have_no_false_finding():
    messages = [message for log in DATA.glob("shore/*.nmea") for message in decode(log.read_bytes())]
    assert len(messages) > 244
    # One line is noise: a cut DGNSS broadcast from no station, at 187 degrees west.
    assert [message["ais"]["type"] for message in messages
            if any(name.startswith("ais.") for name in message["findings"])] == [17]
