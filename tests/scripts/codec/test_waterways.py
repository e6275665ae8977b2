"""The Waterways Management message in tshark: the worked examples, and each of the errata."""
import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import PCAPS, decode, encode, fields, findings, frames, tshark, values

EXAMPLES = PCAPS / "examples.pcap"
VESSEL = " ".join(f"ais.wm.vessel.{name}" for name in
                  "mmsi day hour minute status chamber direction lockage_type".split())
B = ["367001230 15 12 5 0 1 0 6", "1000000000 15 12 5 1 1 0 6", "366998870 15 11 48 1 2 1 4",
     "1000000001 15 12 20 1 0 1 0", "1000000002 0 24 60 0 1 1 0", "1000000003 15 12 26 1 1 0 9",
     "368112240 15 12 29 1 1 0 2"]


def test_examples_give_their_stated_values():
    names = ("ais.src_mmsi ais.dst_mmsi ais.seq ais.wm.linkage_id ais.wm.type ais.wm.subtype "
             "ais.wm.vessel_count ais.wm.lon ais.wm.lat ais.wm.orientation ais.wm.description")
    assert ["|".join(map("".join, row.values())) for row in fields(EXAMPLES, names, "-Yais.wm")] == [
        "3669901|||26|0|1||-90.1535|38.868|125|MEL PRICE L&D",
        "3669901|||26|12|0|7||||",
        "3669901|367001230|1|27|8|0|1||||",
        "3669901|367001230|1|27|10|1||||360|PIER",
        "3669901|||26|12|0|0||||",
        "3669901|||28|3|1||-90.1535|38.868|0|ABC"]
    records = [[" ".join(record) for record in zip(*row.values())]
               for row in fields(EXAMPLES, VESSEL, "-Yais.wm.vessel")]
    assert records == [B, B[:1], ["0 15 12 30 0 0 0 0"]]
    assert values(EXAMPLES, "ais.text.text") == ["UNKNOWN TOW IS MISS ADA"]


@pytest.mark.parametrize("display_filter, expected", [
    ("ais.mmsi == 367001230", [3, 4, 5]),
    ("ais.mmsi >= 1000000000 || ais.mmsi == 0", []),
    ('ais.mmsi_text == "003669901"', [1, 3, 4, 5, 6, 7, 8]),
    ("ais.linkage_id == 26", [1, 3, 6, 8]),
    ('ais.wm.event == "3669901/27"', [4, 5]),
    ("ais.wm.lon > 0", []),
    ("ais.wm.lon == -90.1535 && ais.wm.lat == 38.868", [1, 7]),
    ('ais.wm.vessel.kind == "ice or debris"', [3]),
    ('ais.wm.type == "Bridge"', [7]),
])
def test_filters(display_filter, expected):
    assert frames(EXAMPLES, display_filter) == expected


def test_a_field_highlights_its_bytes_in_the_unpacked_message():
    pdml = tshark(EXAMPLES, "-Tpdml", "-Yframe.number == 4")
    line = next(line for line in pdml.splitlines() if '"ais.wm.vessel.mmsi"' in line)
    assert 'size="4" pos="13"' in line  # bits 104 to 133
    assert "AIS message (20 bytes)" in tshark(EXAMPLES, "-x", "-Yframe.number == 4")


ONE = s.record(s.ADA)
NAMED = s.feature(1, "")[:136]
ERRATA = {
    "seven records": (s.long_queue(1), []),
    "five bits of unreported fill": (s.queue(1) + "11111", []),
    "six extra bits": (s.queue(1) + "000000", ["bad_length"]),
    "no record": (s.waterways(1), ["bad_length"]),
    "part of a record": (s.queue(1, ONE, ONE[:38]), ["bad_length"]),
    "eight records": (s.queue(1, *(s.record(s.ADA + n) for n in range(8))), ["bad_length"]),
    "cut inside the header": (s.waterways(1)[:68], ["bad_length"]),
    "cut inside the position": (NAMED[:110], ["bad_length"]),
    "no name": (NAMED, ["bad_length"]),
    "no name, and unreported fill": (NAMED + "00", ["bad_length"]),
    "a name of padding alone": (NAMED + "0" * 8, []),
    "thirty characters": (s.feature(1, "X" * 30), []),
    "thirty-one characters": (s.feature(1, "X" * 31), ["bad_length"]),
    "eight spare bits": (s.feature(1, "ABCD") + "0" * 8, []),
    "spare bits set": (NAMED + s.sixbit("AB") + "0001", ["spare_not_zero"]),
    "header spare set": (s.queue(1)[:38] + "01" + s.queue(1)[40:], ["spare_not_zero"]),
    "reserved subtype": (s.waterways(1, subtype=3) + ONE, ["reserved_value"]),
    "undefined type": (s.queue(1, kind=15), ["reserved_value"]),
    "reserved hour": (s.queue(1, s.record(s.ADA, hour=25)), ["reserved_value"]),
    "latitude past the pole": (s.feature(1, "A", lat=90.5), ["out_of_range"]),
    "nine-digit code": (s.queue(1, ONE, s.record(100000000)), ["nine_digit_code"]),
    "further lockage first": (s.queue(1, s.record(1000000000), ONE), ["orphan_lockage"]),
    "earlier layout": (s.waterways(1) + "0" * 16 + s.pack((5, 30), (0, 10)) * 3, ["earlier_layout"]),
    "one vessel in either layout": (s.queue(1), []),
}


def test_errata_raise_their_findings_in_tshark_and_in_aiswm(capture):
    lines = [s.sentence(bits) for bits, _ in ERRATA.values()]
    expected = {name: [f"ais.wm.{code}" for code in codes] for name, (_, codes) in ERRATA.items()}
    found = findings(capture(lines))
    assert {name: [code for frame, code, _ in found if frame == number and ".no_" not in code]
            for number, name in enumerate(ERRATA, 1)} == expected
    assert dict(zip(ERRATA, (m["findings"] for m in decode("\n".join(lines))))) == expected


def test_what_can_be_read_of_a_faulty_message_is_shown(capture):
    names = ["part of a record", "eight records", "thirty-one characters", "reserved subtype",
             "nine-digit code"]
    part, eight, long, reserved, nine = fields(
        capture([s.sentence(ERRATA[name][0]) for name in names]),
        "ais.wm.vessel.mmsi ais.wm.vessel.hour ais.wm.description ais.wm.data "
        "ais.wm.vessel.kind ais.mmsi")
    assert part["ais.wm.vessel.mmsi"] == [str(s.ADA)] * 2 and part["ais.wm.vessel.hour"] == ["12"]
    assert len(eight["ais.wm.vessel.mmsi"]) == 8
    assert long["ais.wm.description"] == ["X" * 31]
    assert int(reserved["ais.wm.data"][0].replace(":", ""), 16) == int(ONE, 2)
    assert nine["ais.wm.vessel.kind"] == ["vessel", "further lockage"]
    assert nine["ais.mmsi"] == [str(s.STATION), str(s.ADA)]


def test_a_description_loses_only_its_trailing_padding(capture):
    file = capture([s.sentence(s.feature(1, text)) for text in ("A@B  @@", ' %S "<&>\\')])
    assert values(file, "ais.wm.description") == ["A@B", ' %S "<&>\\']
    assert ' %S "<&>' in tshark(file)


def test_an_empty_name_is_encoded_as_one_character_of_padding():
    lines = encode({"ais": {"wm": given}} for given in ({"subtype": 1}, {"description": ""}))
    assert [len(bits) for bits in s.messages_in("\n".join(lines))] == [144, 144]


def test_a_time_resolves_by_the_receiver_and_else_by_the_frame(capture):
    line = s.sentence(s.queue(1, s.record(s.ADA, day=31, hour=23, minute=50)))
    file = capture([udp(s.tag("c:1735690200") + line, time=NOON), udp(line, time=NOON + 100),
                    s.sentence(s.queue(2, s.record(s.ADA, day=0)))])
    shown = [line.strip() for line in tshark(file, "-Oais.wm").splitlines() if "[Time:" in line]
    assert shown == ["[Time: 2024-12-31T23:50:00Z]", "[Time: 2024-05-31T23:50:00Z]"]
