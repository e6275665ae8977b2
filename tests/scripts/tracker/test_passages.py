"""Passages in small logs, each of one way to use the message; and their fields and findings."""
import json

import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import ROOT, SAMPLE, aiswm, fields, findings, frames, table, tshark, values

CASES = ROOT / "tests/cases/passages"
WAITS = {
    "stale-merge": [20, None], "stale-wait": [None, None], "split-direction": [20, None],
    "continued": [58] + [None] * 7, "addressed-one": [20, None], "jitter": [20], "new-id": [20], "late-copy": [20],
    "bbm-vdo": [20], "boat-both-enter": [24, 10], "mmsi-learnt": [20], "second-cut": [20],
    "entry-before-checkin": [None], "never-named": [None], "empty-name": []}
FAULTS = {"entry-before-checkin": "ais.wm.impossible_time", "never-named": "ais.wm.no_feature",
          "empty-name": "ais.wm.bad_length"}
NO_AIS, FURTHER = 1000000001, 1000000000


def test_every_case_has_its_result():
    assert sorted(path.stem for path in CASES.glob("*.nmea")) == sorted(WAITS)


@pytest.mark.parametrize("name", WAITS)
def test_case(converted, name):
    log = CASES / f"{name}.nmea"
    assert [json.loads(line)["wait_min"] for line in aiswm("lockages", "--json", log).out.splitlines()] == WAITS[name]
    checked = aiswm("check", log, status=int(name in FAULTS)).out
    assert FAULTS.get(name, "passed") in checked

    lines = tshark(converted(log), "-zais,lockages", "-zais,locks", "-Tfields", "-eais.wm.vessel.change",
                   "-eais.wm.feature.first", *(f"-e{fault}" for fault in FAULTS.values())).splitlines()
    rows = [line.split("|") for line in lines if "/26" in line or "/27" in line]
    frame_lines = [line.split("\t") for line in lines if "\t" in line]
    assert [int(row[7]) if row[7].strip() else None for row in rows if " N " not in row[3] and row[8].strip()
            and row[9].strip().isalpha()] == WAITS[name]
    assert {line[1] for line in frame_lines} - {""} == {"1"}, "one lock"
    assert not any("gone" in line[0] for line in frame_lines)
    assert {fault for line in frame_lines for fault, raised in zip(FAULTS.values(), line[2:]) if raised} == (
        {FAULTS[name]} if name in FAULTS else set())


@pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
def test_a_bbm_and_its_vdo_are_one_message_from_one_station(converted, passes):
    file = converted(CASES / "bbm-vdo.nmea")
    assert [row[1:2] + row[4:6] for row in table(file, "ais,locks", *passes)] == [["3669901/26", "2", "1"]]
    assert values(file, "ais.copy_of", *passes) == ["1", "3", "5"]


def timed(*heard):
    return [udp(line, time=NOON + 60 * minute) for minute, bits in heard for line in s.sentences(bits)]


def test_the_fields_of_a_lock_with_a_list_for_each_direction(capture):
    up, down = s.record(s.ADA, chamber=1), s.record(s.DAWN, direction=1, chamber=2)
    file = capture(timed((0, s.feature(1, "LOCK")), (0.1, s.feature(2, "LOCK, OPEN", 38.8681)),
                         (0.2, s.feature(3, "BRIDGE", 38.869)), (5, s.queue(1, up)), (5.1, s.queue(2, down)),
                         (10, s.queue(1, s.record(s.ADA, minute=8, status=0))), (10.1, s.queue(2, down)),
                         (11, s.queue(1, s.record(s.ADA, minute=8, status=0), kind=8, to=s.ADA))))
    rows = fields(file, "ais.wm.feature.first ais.wm.vessel.passage ais.wm.interval ais.wm.waiting")
    assert [["".join(value) for value in row.values()] for row in rows] == [
        ["1", "", "", ""], ["1", "", "", ""], ["3", "", "", ""], ["1", "1", "", "1"], ["1", "2", "", "2"],
        ["1", "1", "300.000000000", "1"], ["1", "2", "300.000000000", "1"], ["1", "1", "", ""]]


@pytest.mark.parametrize("kind, named_after", [(10, 5), (12, 0.1)], ids=["proceed to a berth", "queue"])
def test_a_name_that_comes_late_outranks_a_guess_from_the_vessels(capture, kind, named_after):
    file = capture(timed((0, s.feature(1, "LOCK")), (1, s.queue(1, s.record(s.ADA))),
                         (2, s.queue(2, s.record(s.ADA), kind=kind)), (2 + named_after, s.feature(2, "PIER", 38.9))))
    assert values(file, "ais.wm.feature.name", "-2") == ["LOCK", "LOCK", "PIER", "PIER"]
    assert aiswm("check", file).out.splitlines()[-1].startswith("passed")


@pytest.mark.parametrize("behind, waits", [
    ([s.record(s.ADA, minute=2)], [40, None]), ([], [None, None]),
    ([s.record(NO_AIS, minute=1), s.record(s.ADA, minute=2)], [None] * 4)],
    ids=["a tow behind it still waits", "nothing shows the order", "two boats could be meant"])
def test_a_boat_is_followed_through_an_outage_only_where_the_queue_vouches_for_it(capture, behind, waits):
    before = s.queue(1, s.record(NO_AIS), *behind)
    after = s.queue(1, s.record(NO_AIS, minute=40, status=0), *behind[-1:])
    file = capture(timed((3, s.feature(1, "LOCK")), (3, before), (8, before), (45, after), (50, after)))
    assert [json.loads(line)["wait_min"] for line in aiswm("lockages", "--json", file).out.splitlines()] == waits


def test_a_list_that_stops_short_of_a_double_does_not_show_it_gone(capture):
    six = [s.record(367000001 + i, minute=i, status=i > 0, chamber=1 + i % 2) for i in range(6)]
    double = s.queue(1, s.record(s.ADA, minute=7), s.record(FURTHER, minute=7))
    file = capture(timed((10, s.feature(1, "LOCK")), (10, s.queue(1, s.record(s.DAWN, status=0), *six)), (10.1, double),
                         *((minute, s.queue(1, s.record(s.DAWN, status=0), *six[1:])) for minute in (15, 20, 25))))
    assert "gone" not in [change for frame in fields(file, "ais.wm.vessel.change", f"-Yais.wm.missing == {s.ADA}")
                          for change in frame["ais.wm.vessel.change"][-1:]]
    assert aiswm("lockages", "--mmsi", s.ADA, "--at=end", file).out.count("waiting 18 min") == 1


def test_a_tow_that_is_back_after_a_long_silence_is_not_gone(capture):
    up, down = s.record(s.ADA, status=0), s.record(s.ADA, hour=15, direction=1)
    other = s.queue(1, s.record(s.DAWN, hour=15, status=0))
    file = capture(timed((1, s.feature(1, "LOCK")), (1, s.queue(1, up)), (1.1, s.queue(1, s.record(0))),
                         (200, other), (200.1, s.queue(1, down))))
    assert values(file, "ais.wm.missing") == []


def test_a_summary_asks_about_one_vessel():
    assert values(SAMPLE, "ais.wm.vessel.summary", "-Yframe.number == 35")[2] == (
        "mmsi=366998870 place=3 status=in_lock direction=down chamber=2 lockage_type=4 time=2024-06-15T12:33:00Z "
        "wait_min=45 passage=2 name=PRAIRIE DAWN")
    assert frames(SAMPLE, 'ais.wm.vessel.summary matches "^mmsi=367001230 .*chamber=2"') == []


@pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
def test_a_filter_picks_rows_and_leaves_none_half_known(passes):
    whole = table(SAMPLE, "ais,lockages", *passes)
    assert [row[11] for row in whole] == ["2024-06-15 12:41", "2024-06-15 12:52", "", "2024-06-15 12:59", "",
                                          "2024-06-15 12:59"]
    assert table(SAMPLE, "ais,lockages,frame.number <= 16", *passes) == whole[:3]
    assert table(SAMPLE, "ais,trip,366998870", *passes) == whole[1:2]


def test_a_trip_needs_an_mmsi():
    assert tshark(SAMPLE, "-qz", "ais,trip,PRAIRIE", status=1) == ""


def test_the_table_of_locks_counts_those_that_a_full_list_hides(capture):
    waiting = [s.record(367000001 + i, minute=i) for i in range(9)]
    file = capture(timed((10, s.feature(1, "LOCK")), (10, s.queue(1, *waiting[2:])), (15, s.queue(1, *waiting[:7]))))
    row, = table(file, "ais,locks")
    assert (row[7], row[11], row[12]) == ("7", "9", "2024-06-15 12:15")


def test_the_findings_say_by_how_much(capture):
    earlier = s.waterways(9, source=3669720) + s.pack((15, 5), (12, 5), (0, 6), (111222, 30), (0, 10))
    file = capture(timed(
        (0, s.feature(1, "LOCK")), *((minute, s.queue(1)) for minute in (0.1, 5.1, 10.1, 15.1)),
        (55.1, s.queue(1, s.record(s.ADA), s.record(s.DAWN, hour=17, minute=55), s.record(s.ADA))),
        (60.1, s.queue(1, s.record(s.ADA, hour=11, minute=40, status=0), s.record(NO_AIS), s.record(NO_AIS))),
        (61, s.feature(9, "BRIDGE", 40, source=3669720)), (61, earlier + s.pack((222333, 30), (5, 10))),
        (62, earlier)))
    assert [(frame, name, text.split(";")[0]) for frame, name, text in findings(file)] == [
        (6, "ais.wm.silence", "This is the feature's first queue for 40 min"),
        (6, "ais.wm.impossible_time", "Check-in of record 2 is 5 h after the message was received"),
        (6, "ais.wm.duplicate_vessel", "MMSI of record 3 is 367001230, as in record 1"),
        (7, "ais.wm.impossible_time", "Entry of record 1 is 20 min before the vessel's check-in"),
        (9, "ais.wm.earlier_layout", "The sequence has 16 + 40 x 2 bits, the layout from before version 1.1"),
        (10, "ais.wm.earlier_layout", "The sequence's length fits both layouts, and this station has otherwise "
                                      "sent only the one from before version 1.1")]
    assert {row[1] for row in table(file, "ais,lockages")} == {"3669901/1"}


def test_a_log_with_no_times_gets_no_date_and_no_running_wait(converted, tmp_path):
    log = tmp_path / "log"
    log.write_text(s.log_of([s.feature(1, "LOCK"), s.queue(1, s.record(s.ADA, day=20)),
                             s.queue(1, s.record(s.ADA, day=20, minute=25, status=0))]))
    file = converted(log)
    assert values(file, "ais.wm.vessel.wait") == ["1500.000000000"] and findings(file) == []
    assert table(file, "ais,lockages")[0][5:8] == ["day 20 12:00", "day 20 12:25", "25"]
    result = aiswm("lockages", "--csv", log)
    assert result.out.splitlines()[1].endswith(",,,,25,,38.868000,-90.153500") and "--start" in result.err
    assert "2024-06-20 12:25:00" in aiswm("lockages", "--csv", "--start=2024-06-20T13:00Z", log).out
