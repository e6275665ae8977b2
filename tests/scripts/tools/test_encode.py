"""aiswm encode, from JSON as a person writes it."""
import json
import re

import pytest

from support import sentences as s
from support.programs import PCAPS, SAMPLE, aiswm, decode, encode

EXAMPLES = """
{"ais": {"src_mmsi": 3669901, "wm": {"linkage_id": 26, "type": "Lock", "lon": -90.1535, "lat": 38.868,
                                     "orientation": 125, "description": "Mel Price L&D"}}}
{"ais": {"src_mmsi": "003669901", "wm": {"linkage_id": 26, "type": "vessels awaiting lockage", "vessel": [
  {"mmsi": 367001230, "time": "2024-06-15T12:05Z", "status": "in lock", "chamber": 1, "lockage_type": "S"},
  {"mmsi": "further lockage", "time": "2024-06-15T07:05-05:00", "status": 1, "chamber": 1, "lockage_type": 6},
  {"mmsi": 366998870, "day": 15, "hour": 11, "minute": 48, "status": "checked in", "chamber": 2,
   "direction": "down", "lockage_type": "knockout"},
  {"mmsi": "no AIS", "time": "2024-06-15T12:20Z", "status": "arrived", "direction": "out"},
  {"mmsi": "ice", "chamber": 1, "direction": 1},  // its time is not available
  {"mmsi": "unknown", "time": "2024-06-15T12:26Z", "status": 1, "chamber": 1, "lockage_type": "other"},
  {"mmsi": 368112240, "time": "2024-06-15T12:29Z", "status": 1, "chamber": 1, "lockage_type": "fast double"}]}}}
[{"ais": {"src_mmsi": 3669901, "dst_mmsi": 367001230, "seq": 1, "wm": {"linkage_id": 27, "type": "cleared",
   "vessel": [{"mmsi": 367001230, "time": "2024-06-15T12:05Z", "chamber": 1, "lockage_type": "straight"}]}}},
 {"ais": {"src_mmsi": 3669901, "dst_mmsi": 367001230, "seq": 1,
   "wm": {"linkage_id": 27, "type": "proceed to berth", "description": "pier"}}}]
# An empty queue.
{"ais": {"src_mmsi": 3669901, "wm": {"linkage_id": 26, "type": 12, "vessel": [{"time": "2024-06-15T12:30Z"}]}}}
{"ais": {"src_mmsi": 3669901, "wm": {"linkage_id": 28, "type": "bridge", "lon": -90.1535, "lat": 38.868,
                                     "orientation": 0, "description": "ABC"}}}
{"ais": {"src_mmsi": 3669901, "text": {"linkage_id": 26, "text": "Unknown tow is Miss Ada"}}}
"""


def payloads(text):
    return [line.split("*")[0].split(",")[5:] for line in text.splitlines() if line[0] == "!"]


@pytest.mark.parametrize("saved", [
    EXAMPLES.encode(), EXAMPLES.encode("utf-8-sig"), EXAMPLES.encode("utf-16"),
    EXAMPLES.replace("\n", "\r\n").encode(), EXAMPLES.replace("\n", "\r\n").encode("utf-16-be")],
    ids=["UTF-8", "UTF-8 with a mark", "UTF-16", "CR LF", "UTF-16BE with no mark"])
def test_the_worked_examples_encode_to_their_payloads(saved):
    expected = payloads((PCAPS / "examples.nmea").read_text())
    assert len(expected) == 8 and payloads(aiswm("encode", stdin=saved).out) == expected


def message(**wm):
    return {"ais": {"src_mmsi": s.STATION, "wm": wm}}


@pytest.mark.parametrize("wrong, words", [
    (message(linkage=1, type=1), ["ais.wm.linkage: unknown key", "allowed here: linkage_id, type, subtype"]),
    (message(linkage_id=1024), ["ais.wm.linkage_id: 1024 is not valid", "0 to 1023"]),
    (message(linkage_id=1.5), ["1.5 is not valid"]),
    (message(linkage_id="26.5"), ['"26.5" is not valid']),
    (message(linkage_id="26 "), ['"26 " is not valid']),
    (message(linkage_id=-1), ["-1 is not valid"]),
    (message(type="lok"), ['"lok" is not valid', '0 "Lock"']),
    (message(type=13), ["13 is reserved", "--allow-reserved"]),
    (message(lat=90.5), ["ais.wm.lat: 90.5", "-90 to 90 degrees"]),
    (message(vessel=[{"mmsi": 1}] * 8), ["ais.wm.vessel: the list has 8 entries", "up to 7"]),
    (message(vessel=[{}, {"chamber": 8}]), ["ais.wm.vessel.chamber (entry 2): 8", "1 to 7"]),
    (message(vessel={"mmsi": 1}), ["belongs in a list"]),
    (message(vessel=[{"time": "2024-06-15T12:05:30Z"}]), ["whole minutes"]),
    (message(vessel=[{"time": "2024-06-15T12:05Z", "day": 1}]), ["given twice"]),
    (message(description="\u00c9CLUSE"), ['character 1, "\u00c9"', "A-Z, 0-9"]),
    (message(description="X" * 31), ["31 characters", "up to 30"]),
    (message(description=5), ["text, in quotes"]),
    ({"ais": {"type": 14, "text": {"text": "A@B"}}}, ["would end the text"]),
    ({"ais": {"type": 1, "sog": 102.3}}, ["ais.sog: 102.3", "0 to 102.2 kn"]),
    ({"ais": {"dac": 9, "fi": 9, "data": "xyz"}}, ["hexadecimal"]),
    ({"ais": {"dac": 9, "fi": 9, "data": "ff", "data_bits": 4}}, ["cannot be 4 bits"]),
    ({"ais": {"dac": 9, "fi": 9, "data": "ff" * 200}}, ["too long", "1064 bits"]),
    ({"ais": {"seaway": {"major": 1}}}, ["ais.dac: is missing", "316/32", "366/32"]),
    ({"ais": {"src_mmsi": 1}}, ["ais.type: is missing"]),
    ({**message(), "time": "noon"}, ['time: "noon" is not valid']),
    ({**message(), "aivdm": {"source": "A*B"}}, ["aivdm.source"]),
    ({**message(), "aivdm": {"channel": "3"}}, ["aivdm.channel", "for ABM and BBM"]),
    ({**message(), "aivdm": {"seq_id": 10}}, ["aivdm.seq_id: 10", "0 to 9"]),
    (message(vessel=[1]), ["only objects in a list"]),
    ({"wm": {"type": 1}}, ["allowed at the top: ais"]),
])
def test_an_error_gives_file_line_key_and_what_is_allowed(tmp_path, wrong, words):
    (tmp_path / "in.jsonl").write_text("\n" + json.dumps(wrong))
    result = aiswm("encode", tmp_path / "in.jsonl", status=1)
    assert result.out == "" and "in.jsonl:2: " in result.err
    assert [word for word in words if word not in result.err] == [], result.err


def test_in_a_pretty_printed_object_the_line_is_the_key_s():
    text = json.dumps(message(vessel=[{"chamber": 1}, {"chamber": 9}]), indent=1)
    line = text.splitlines().index('     "chamber": 9') + 1
    assert f"standard input:{line}: " in aiswm("encode", stdin=text, status=1).err


@pytest.mark.parametrize("text, cause", [
    ('{"ais": {"type": 1,}}', "not valid JSON"), ('{"ais": {"type": 1, "type": 2}}', "duplicate"),
    ('{"ais": {"type": 1}', "not valid JSON"), ('[{"ais": {"type": 1}}', "never closed"),
    ("!AIVDM,1,1", "cannot start a message"), (b'{"ais": {"name": "\xc9"}}', "not UTF-8"),
    ('{"a": "' + "x" * 2**20, "over 1 MiB")])
def test_what_is_not_json_is_an_error(text, cause):
    assert cause in aiswm("encode", stdin=text, status=1).err


def test_the_flag_allows_reserved_values_but_nothing_that_does_not_fit():
    wrong = message(type=13, vessel=[{"mmsi": 100000000, "hour": 25}] * 8)
    wm = decode("\n".join(encode([wrong], "--allow-reserved")))[0]["ais"]["wm"]
    assert wm["type"] == 13 and [(v["mmsi"], v["hour"]) for v in wm["vessel"]] == [(100000000, 25)] * 8
    aiswm("encode", "--allow-reserved", stdin=json.dumps(message(type=16)), status=1)


def test_a_time_becomes_a_tag_block_and_then_the_frame_s_time():
    line, = encode([{**message(), "time": "2024-06-15T12:30:00.250Z", "aivdm": {"source": "X"}}])
    assert line.startswith(s.tag("s:X,c:1718454600250") + "!AIVDM")
    capture = aiswm("pcap", "-", "-o", "-", stdin=line).stdout
    assert decode(capture)[0]["frame"]["time"] == "2024-06-15T12:30:00.250Z"


def test_transmitter_sentences_start_at_the_dac():
    examples = decode((PCAPS / "examples.nmea").read_text())
    assert encode([examples[4], examples[2]], "--transmitter") == [
        s.sealed("AIBBM,1,1,0,1,8,{},{}".format(*s.armour(s.unarmour("803OwSAK`hJh00000Nip00", 4)[40:]))),
        s.sealed("AIABM,1,1,1,367001230,1,6,Fr<6p5MwvSWd52H,2")]
    assert "cannot go in an ABM" in aiswm("encode", "--transmitter", stdin='{"ais": {"type": 1}}', status=1).err


def test_a_transmitter_gets_the_lock_s_part_of_the_sample():
    result = aiswm("encode", "--transmitter", SAMPLE.with_suffix(".jsonl"))
    binary = [each["ais"] for each in decode(SAMPLE.read_bytes()) if "dac" in each["ais"]]
    assert [each["ais"].get("wm") for each in decode(result.out)] == [each.get("wm") for each in binary]
    assert f"left out {43 - len(binary)} messages" in result.err and "VDM" not in result.out


def test_a_number_may_be_in_quotes():
    text = aiswm("decode", SAMPLE).out + '{"time": 1718452800, "aivdm": {"seq_id": 3}, "ais": {"type": 5}}'
    quoted = re.sub(r'(?<=":) ?(-?[\d.]+)(?=[,}])', r'"\1"', text)
    assert '"lon":"-90.1535"' in quoted and aiswm("encode", stdin=quoted).out == aiswm("encode", stdin=text).out
