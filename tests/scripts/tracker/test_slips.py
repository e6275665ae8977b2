"""An operator's slips and a lock's odd habits, each in a small synthetic log."""
import re

import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.lockages import lockages
from support.programs import ROOT, aiswm, findings, table, values

CASES = ROOT / "tests/cases/passages"
LEFT = ["09:40", "10:30", "11:20"]
NO_ENTRY = (None, "no entry heard")


def three_tows(first="", second="", second_wait=75):
    return [(50, first), (second_wait, second), (40, "")]


# Each row's wait and remark.
ROWS = {
    "control": three_tows(), "two-stations": three_tows(), "standby-takes-over": three_tows(),
    "position-corrected": three_tows(), "lists-staggered": three_tows(),
    "entry-corrected": three_tows("entry corrected"),
    "entry-withdrawn": three_tows("", "entry withdrawn", None),
    "one-empty-list": three_tows("missing from one round"),
    "mmsi-corrected": three_tows("MMSI corrected"),
    "direction-set-at-entry": three_tows("", "direction changed at entry", None),
    "restamped": [(None, "stamps follow the clock")] * 3,
    "stamp-kept": [(None, "stamp kept at entry")] * 2,
    "waits-between-cuts": [(0, "waited between cuts")],
    "full-list": [(356, "")] + [NO_ENTRY] * 7,
    "double-across-parts": [NO_ENTRY] * 8,
    "narrows-schedule": [(None, "scheduled")] * 2}
PAIRS = {("unknown-first", "unknown-second"): ([(16, "MMSI corrected")], 0),
         ("check-in-first", "earlier-entry-second"): ([(None, "entry before check-in")], 1)}


def waits_and_remarks(*files):
    return [(int(row["wait_min"]) if row["wait_min"] else None, row["remark"]) for row in lockages(*files)]


def test_every_case_has_its_result():
    assert sorted(path.stem for path in CASES.glob("*.log")) == sorted([*ROWS, *sum(PAIRS, ())])


@pytest.mark.parametrize("name", ROWS)
def test_case(name):
    log = CASES / f"{name}.log"
    assert waits_and_remarks(log) == ROWS[name]
    assert [(int(row[7]) if row[7] else None, row[13]) for row in table(log, "ais,lockages")] == ROWS[name]
    aiswm("check", log)
    if ROWS[name][0][0] == 50:
        assert [row["left_utc"][11:16] for row in lockages(log)] == [
            "10:32" if (name, time) == ("lists-staggered", "10:30") else time for time in LEFT]


@pytest.mark.parametrize("step", [1, -1], ids=["in order", "in reverse"])
@pytest.mark.parametrize("names", PAIRS, ids=lambda names: names[0])
def test_two_files(names, step):
    files, (rows, status) = [CASES / f"{name}.log" for name in names[::step]], PAIRS[names]
    assert waits_and_remarks(*files) == rows
    assert ("ais.wm.impossible_time" in aiswm("check", *files, status=status).out) == bool(status)


def test_a_row_has_the_station_that_listed_it_first_and_the_corrected_position():
    assert [row["src_mmsi"] for row in lockages(CASES / "standby-takes-over.log")] == ["3669901", "3669901", "3669902"]
    assert {float(row["lat"]) for row in lockages(CASES / "position-corrected.log")} == {39.002}


def test_the_aligned_table_ends_with_the_remarks_if_there_are_any():
    lines = aiswm("lockages", CASES / "entry-withdrawn.log").out.splitlines()
    assert lines[0].endswith("Wait (min)  Remark") and lines[2].endswith("  entry withdrawn")
    assert aiswm("lockages", CASES / "control.log").out.splitlines()[0].endswith("Wait (min)")


def test_a_full_list_shows_that_its_head_has_left():
    assert lockages(CASES / "full-list.log")[0]["left_utc"][11:] == "05:00:00"


def test_a_further_lockage_that_heads_a_part_is_for_the_last_vessel_of_the_part_before():
    log = CASES / "double-across-parts.log"
    seventh = values(log, "ais.wm.vessel.mmsi")[6]
    assert values(log, "ais.wm.vessel.lockage_for") == [seventh] * 3 and findings(log) == []


def heard(*messages):
    return [udp(line, time=NOON + 60 * minute) for minute, bits in messages for line in s.sentences(bits)]


def test_a_scheduled_vessel_enters_when_its_time_has_passed(capture):
    due = s.queue(1, s.record(s.ADA, minute=12, status=0), kind=3)
    rows = [lockages(capture(heard((0, s.feature(1, "BRIDGE")), *((minute, due) for minute in range(5, end, 5)))))
            for end in (15, 20)]
    assert [[row["entry_utc"][11:] for row in each] for each in rows] == [[""], ["12:12:00"]]


@pytest.mark.parametrize("first, second, rows", [
    (("LOCK", 0, 0), ("LOCK, CLOSED", 0, 0), 1), (("LOCK", 91, 181), ("LOCK, CLOSED", 91, 181), 1),
    (("LOCK", 39, -90), ("LOCK", 39.003, -90), 1), (("LOCK", 39, -90), ("LOCK", 39.1, -90), 2)],
    ids=["at 0, 0", "no position", "moved 330 m", "moved 11 km"])
def test_a_place_that_keeps_its_vessels_under_a_new_id(capture, first, second, rows):
    file = capture(heard((5, s.feature(1, *first)), (5, s.queue(1)), (10, s.feature(2, *second)), (10, s.queue(2))))
    assert len(lockages(file)) == rows


def test_two_stations_at_0_0_are_two_features(capture):
    file = capture(heard(*((5, bits) for source in (3669901, 3669902)
                           for bits in (s.feature(1, "LOCK", 0, 0, source=source), s.queue(1, source=source)))))
    assert [(row["src_mmsi"], row["lat"]) for row in lockages(file)] == [("3669901", ""), ("3669902", "")]


def test_the_manual_has_every_remark_and_the_overviews_name_real_functions():
    page = (ROOT / "docs/events.md").read_text()
    code = "".join(path.read_text() for path in (ROOT / "tracker").rglob("*.[ch]"))
    overviews = "".join((ROOT / "tracker" / name).read_text().split("*/")[0] for name in (
        "events/joining.h", "features/feature.h", "passages/history.h", "figures/figures.h"))
    remarks = re.findall(r'\[REMARK_\w+\] = "(.*?)"', code)
    names = set(re.findall(r"\b[a-z]+(?:_[a-z]+)+\b(?!\.[ch])", overviews))
    assert len(remarks) > 15 and [remark for remark in remarks if remark not in page] == []
    assert len(names) > 20 and [name for name in names if not re.search(rf"^\w.*\b{name}\(", code, re.M)] == []
