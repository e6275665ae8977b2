"""Small made-up inputs, one for each kind of fault that other AIS decoders have had."""
import pytest

from support.programs import ROOT, decode, fields, findings, frames, tshark, values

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
    return lambda name: capture((CASES / f"{name}.nmea").read_bytes().splitlines())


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
