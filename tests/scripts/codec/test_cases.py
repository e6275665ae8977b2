"""Small made-up inputs, one for each kind of fault that other AIS decoders have had."""
import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import ROOT, aiswm, decode, encode, fields, findings, frames, tshark, values

CASES = ROOT / "tests" / "cases"
# The linkage IDs that come out; and under -2 each finding's line, name and a word of its text.
EXPECTED = {
    "fragment-lost": ([3, 2], [(1, "aivdm.incomplete", "never finished")]),
    "fragment-orphan": ([3], [(1, "aivdm.incomplete", "no fragment 1")]),
    "fragment-ids-differ": ([3], [(1, "aivdm.incomplete", ""), (2, "aivdm.incomplete", "")]),
    "fragment-count-zero": ([3], [(1, "aivdm.malformed", 'count is "0"')]),
    "fill-on-first-fragment": ([1], []),
    "fill-six": ([3], [(1, "aivdm.malformed", 'fill is "6"')]),
    "fill-not-reported": ([1], []),
    "cropped": ([3], [(1, "aivdm.malformed", "ends before")]),
    "tag-group": ([1], []),
    "tag-bad-checksum": ([1], [(1, "aivdm.checksum.bad", "Tag block")]),
    "long-foreign-sentence": ([3], []),
    "position-too-long": ([], [(1, "ais.too_long", "36 extra bits")]),
    "static-too-short": ([], [(2, "ais.too_short", "Destination")]),
}


@pytest.fixture
def case(capture):
    """The queues' times run up to 12:29, so that is when they are heard."""
    return lambda name: capture([udp(line, time=NOON + 1800 + number / 100) for number, line in
                                 enumerate((CASES / f"{name}.nmea").read_bytes().splitlines())])


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.nmea")))
def test_case(case, name):
    linkage_ids, faults = EXPECTED[name]
    for passes in ([], ["-2"]):
        assert list(map(int, values(case(name), "ais.wm.linkage_id", *passes))) == linkage_ids
    found = [finding for finding in findings(case(name), "-2") if ".no_" not in finding[1]]
    assert [finding[:2] for finding in found] == [fault[:2] for fault in faults]
    assert all(fault[2] in finding[2] for finding, fault in zip(found, faults))
    decoded = decode((CASES / f"{name}.nmea").read_text(), "--wm")
    assert [message["ais"]["wm"]["linkage_id"] for message in decoded] == linkage_ids


@pytest.mark.parametrize("name, display_filter", [
    ("fill-on-first-fragment", "ais.wm.vessel_count == 7"),
    ("fill-not-reported", "ais.wm.vessel_count == 1"),
    ("tag-group", 'ais.wm.vessel_count == 7 && aivdm.source == "LOCK26"'
                  ' && aivdm.time == "2024-06-15 12:30:00"'),
    ("tag-bad-checksum", "!aivdm.source && !aivdm.time && aivdm.checksum.status == 1"),
    ("position-too-long", "ais.type == 1 && ais.mmsi == 367001230 && ais.lat == 38.87"
                          " && ais.lon == -90.16 && ais.extra_bits == 36"),
    ("static-too-short", 'ais.type == 5 && ais.name == "MISS ADA" && ais.to_bow'),
])
def test_values(case, name, display_filter):
    assert len(frames(case(name), display_filter)) == 1


def test_a_lost_fragment_is_never_joined_to_a_later_message(case):
    rows = fields(case("fragment-lost"), "aivdm.reassembled_in aivdm.fragment", "-2")
    assert [row["aivdm.reassembled_in"] for row in rows[:3]] == [[], [], ["4"]]
    assert rows[3]["aivdm.fragment"] == ["3", "4"]


def test_a_foreign_sentence_is_shown_as_one(case):
    assert "Other NMEA sentence: PXYZ" in tshark(case("long-foreign-sentence"), "-V")


# Each message's type; a word of every note; and how many lines have one.
UNUSUAL = {
    "channel-letter": ([8, 8, 1, 1], "The channel is", 4),
    "extra-field": ([8, 8], 'before the fill is "0"', 2),
    "seq-ten": ([8], 'The sequence ID is "10"; the standard allows 0 to 9', 2),
    "tag-checksum-one-digit": ([1, 5, 8, 8], "two hexadecimal digits", 6),
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_a_good_payload_in_an_unusual_envelope(converted, name):
    types, words, noted = UNUSUAL[name]
    log = CASES / "logs" / f"{name}.log"
    messages = decode(log.read_text())
    assert [(message["ais"]["type"], message["findings"]) for message in messages] == [
        (kind, ["aivdm.unusual"]) for kind in types]
    assert all(("time" in message["aivdm"]) == ("c:" in log.read_text()) for message in messages)
    assert name != "seq-ten" or messages[0]["ais"]["wm"]["vessel_count"] == 7

    again = decode("\n".join(encode(messages)))
    assert [(m["aivdm"], m["ais"]) for m in again] == [(m["aivdm"], m["ais"]) for m in messages]

    file = converted(log)
    assert [message["ais"] for message in decode(file.read_bytes())] == [message["ais"] for message in messages]
    rows = fields(file, "ais.type aivdm.time aivdm.unusual _ws.expert.message", "-2")
    assert [int(kind) for row in rows for kind in row["ais.type"]] == types
    assert [any(words in text for text in row["_ws.expert.message"]) for row in rows if row["aivdm.unusual"]] == [
        True] * noted
    assert all(bool(row["aivdm.time"]) == ("c:" in log.read_text()) for row in rows)


def test_other_unusual_envelopes_encode_again():
    report, data = s.armour(s.position(s.ADA, 38, -90))[0], "{},{}".format(*s.armour(s.queue(1)[40:]))
    messages = decode("\n".join(map(s.sealed, [
        *(f"AIVDM,1,1,,{channel},{report},0" for channel in ("3", "a", "87B", "?", '"', "\xe9")),
        f"AIBBM,1,1,12,7,8,{data}", f"AIABM,1,1,7,{s.ADA},1,6,{data}"])).encode("latin-1"))
    assert [message["findings"] for message in messages] == [["aivdm.unusual"]] * 8
    for before, after in zip(messages, decode("\n".join(encode(messages))), strict=True):
        assert before["ais"].items() <= after["ais"].items() and before["aivdm"].items() <= after["aivdm"].items()


def test_an_empty_payload_is_called_so(converted):
    log = CASES / "logs" / "empty-payload.log"
    result = aiswm("decode", "--strict", log, status=1)
    assert result.err.count("aivdm.empty_payload: The payload is empty") == 1 and '"ais":{}' in result.out
    assert "Unknown" not in tshark(converted(log), "-V")
    assert [finding[:2] for finding in findings(converted(log))] == [(1, "aivdm.empty_payload")]
    assert [message["findings"] for message in decode("!AIVDM,2,1,1,A,,0\n!AIVDM,2,2,1,A,,0")] == [
        ["aivdm.empty_payload"]]
