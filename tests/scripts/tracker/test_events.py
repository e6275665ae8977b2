"""A scripted night at two locks. Every expected value is worked out from the script."""
import json
import math
import random
import statistics
from datetime import datetime, timedelta, timezone
from typing import NamedTuple

import pytest

from support import captures, sentences as s
from support.captures import NOON, udp
from support.programs import SAMPLE, browse, fields, findings, frames, table, tshark, values

START = datetime(2024, 6, 30, 23, 0, tzinfo=timezone.utc)  # an hour before the month ends
LOCKAGES = {2: "Fast double", 4: "Knockout", 6: "Straight"}
NAMES = {s.ADA: "MISS ADA", s.DAWN: "PRAIRIE DAWN", s.HERON: "RIVER HERON"}


class Trip(NamedTuple):
    """Times are minutes after START."""
    mmsi: int
    check_in: int
    entry: int
    leaves: int
    chamber: int
    direction: int
    lockage: int


class Lock(NamedTuple):
    station: int
    name: str
    lat: float
    lon: float
    named_at: int
    queues_at: range
    trips: list


SCRIPT = [
    Lock(3669901, "MEL PRICE", 38.868, -90.1535, 0, range(5, 130, 10), [
        Trip(s.ADA, -20, 12, 50, 1, 0, 6), Trip(s.DAWN, 18, 63, 90, 2, 1, 4),
        Trip(s.HERON, 41, 71, 100, 1, 0, 2), Trip(s.ADA, 102, 999, 999, 1, 1, 6)]),
    # The same linkage ID from another station, and its name comes late.
    Lock(3669902, "CHAIN OF ROCKS", 38.7, -90.18, 30, range(7, 130, 10), [
        Trip(338204510, 3, 44, 60, 1, 1, 6), Trip(s.DAWN, 95, 110, 999, 1, 1, 4)]),
    # The first station gives the ID to another feature.
    Lock(3669901, "ALTON BRIDGE", 38.88, -90.18, 140, range(145, 170, 10), [
        Trip(s.HERON, 141, 152, 160, 1, 0, 6)]),
]


def at(minute):
    return START + timedelta(minutes=minute)


def present(lock, minute):
    return [trip for trip in lock.trips if trip.check_in <= minute < trip.leaves]


def queue_at(lock, minute):
    records = []
    for trip in present(lock, minute):
        inside = trip.entry <= minute
        time = at(trip.entry if inside else trip.check_in)
        records.append(s.record(trip.mmsi, time.day, time.hour, time.minute, int(not inside), *trip[4:]))
    return s.queue(26, *records or [s.record(0)], source=lock.station)


@pytest.fixture(scope="module")
def night(tmp_path_factory):
    heard = [(20, s.sentence(s.vessel_name(mmsi, name))) for mmsi, name in NAMES.items()]
    for lock in SCRIPT:
        heard.append((lock.named_at, s.sentence(s.feature(26, lock.name, lock.lat, lock.lon, source=lock.station))))
        heard += [(minute, s.sentence(queue_at(lock, minute))) for minute in lock.queues_at]
    # Damaged: a false name, a false empty queue and a false vessel name, which must change nothing.
    heard += [(36, s.damaged(s.sentence(bits))) for bits in
              (s.feature(26, "WRONG"), s.queue(26, s.record(0)), s.vessel_name(s.ADA, "WRONG"))]
    # A second receiver hears everything two seconds later.
    return captures.write(tmp_path_factory.mktemp("night") / "night.pcap", sorted(
        (udp(line, source=f"192.0.2.{10 + delay}", time=at(minute).timestamp() + delay)
         for minute, line in heard for delay in (0, 2)), key=lambda frame: frame.time))


PASSES = pytest.mark.parametrize("passes", [[], ["-2"]])


def waits_of(lock):
    return [trip.entry - trip.check_in for trip in lock.trips if trip.entry <= lock.queues_at[-1]]


@PASSES
def test_the_table_of_locks(night, passes):
    assert [row[1:-1] for row in table(night, "ais,locks", *passes)] == [
        [f"{lock.station}/26", lock.name, f"{lock.lat} N {-lock.lon} W", str(len(lock.queues_at)),
         "1", "0", str(len(present(lock, lock.queues_at[-1]))),
         str(max(len(present(lock, minute)) for minute in lock.queues_at)),
         f"{statistics.median(waits_of(lock)):.1f}", str(max(waits_of(lock))),
         str(sum(trip.entry > lock.queues_at[-1] for trip in present(lock, lock.queues_at[-1]))),
         f"{at(lock.queues_at[-1]):%F %R}"] for lock in SCRIPT]


@PASSES
def test_the_table_of_lockages(night, passes):
    expected = []
    for lock in SCRIPT:
        for trip in lock.trips:
            entered = trip.entry <= lock.queues_at[-1]
            expected.append([
                f"{lock.station}/26", lock.name, str(trip.mmsi), NAMES.get(trip.mmsi, ""),
                f"{at(trip.check_in):%F %R}", f"{at(trip.entry):%F %R}" * entered,
                str(trip.entry - trip.check_in) * entered, str(trip.chamber),
                ("up", "down")[trip.direction], LOCKAGES[trip.lockage],
                next((f"{at(minute):%F %R}" for minute in lock.queues_at if minute >= trip.leaves), "")])
    assert sorted(row[1:12] for row in table(night, "ais,lockages", *passes)) == sorted(expected)


@PASSES
def test_waits_and_names_in_each_queue(night, passes):
    rows = fields(night, "ais.wm.vessel.wait ais.wm.feature.name", *passes,
                  "-Yais.wm.subtype == 0 && !ais.copy_of && !aivdm.checksum.bad")
    sent = sorted((minute, lock) for lock in SCRIPT for minute in lock.queues_at)
    for row, (minute, lock) in zip(rows, sent, strict=True):
        assert [float(wait) / 60 for wait in row["ais.wm.vessel.wait"]] == [
            min(minute, trip.entry) - trip.check_in for trip in present(lock, minute)]
        assert row["ais.wm.feature.name"] == [lock.name] * bool(passes or minute > lock.named_at)


def counts_in(text):
    """ais,tree as {name: count}; the columns are set off by runs of spaces."""
    lines = text.splitlines()
    width = next(line for line in lines if line.startswith("Topic")).index("Count")
    return {line[:width].strip(): int(line[width:].split()[0]) for line in lines
            if line[width:width + 1].isdigit()}


def test_the_tree_counts_copies_once_and_takes_a_filter(night):
    lock_messages = sum(len(lock.queues_at) + 1 for lock in SCRIPT)
    counts = counts_in(tshark(night, "-q", "-zais,tree,!aivdm.checksum.bad"))
    assert counts["366/35 Waterways Management"] == counts["8 Broadcast binary message"] == lock_messages
    assert counts["3669902"] == len(SCRIPT[1].queues_at) + 1
    assert counts["Heard twice"] == lock_messages
    assert counts["A"] == lock_messages + 2 * len(NAMES)  # only an event's messages are copies
    assert counts["Messages by DAC and FI"] == lock_messages
    assert counts_in(tshark(night, "-q", "-zais,tree"))["aivdm.checksum.bad"] == 6
    assert [row[2] for row in table(night, "ais,locks,ais.src_mmsi == 3669902")] == ["CHAIN OF ROCKS"]
    assert [row[3] for row in table(night, "ais,lockages,ais.src_mmsi == 3669902")] == ["338204510", "366998870"]


@PASSES
def test_results_are_the_same_with_a_tree_and_without(night, passes):
    options = ["-zais,locks", "-zais,lockages", *passes]
    plain = tshark(night, *options).splitlines()
    shown = set(tshark(night, "-P", "-V", *options).splitlines())
    assert len(plain) > 90 and [line for line in plain if line not in shown] == []


def trees(numbers, *files):
    answers = browse(*(("load", {"file": str(file)}) for file in files),
                     *(("frame", {"frame": number, "proto": True}) for number in numbers))
    return {number: answer["tree"][4:] for number, answer in zip(numbers, answers[len(files):], strict=True)}


@pytest.mark.slow
def test_the_order_of_clicks_and_earlier_files_make_no_difference(night):
    in_order = range(1, 50)
    shuffled = random.Random(1).choices(in_order, k=100) + list(in_order)[::-1]
    for file, other in ((night, SAMPLE), (SAMPLE, night)):
        expected = trees(in_order, file)
        assert "Feature: MEL PRICE" in json.dumps(expected)
        assert trees(shuffled, file) == expected
        assert trees(shuffled, other, file) == trees(shuffled, file, file) == expected


def minutes_apart(*messages):
    return [udp(s.sentence(bits), time=NOON + 60 * i) for i, bits in enumerate(messages)]


def test_links_go_to_the_latest_before_or_else_the_first_after(capture):
    file = capture(minutes_apart(
        s.queue(1), s.linked_text(1, "ONE"), s.feature(1, "LOCK"), s.feature(1, "LOCK"),
        s.linked_text(1, "TWO", to=s.ADA), s.queue(1), s.linked_text(0, "FREE"), s.queue(0, s.record(s.DAWN))))
    names = "ais.wm.feature.frame ais.wm.linked_text ais.wm.previous ais.wm.next"
    for passes, first in (([], [[], [], [], []]), (["-2"], [["3"], ["ONE"], [], ["2"]])):
        rows = [list(row.values()) for row in fields(file, names, *passes)]
        assert (rows[0], rows[5], rows[7]) == (first, [["4"], ["TWO"], ["5"], []], [[]] * 4)


def test_missing_names_and_texts_are_so_far_in_one_pass_and_final_in_two(capture):
    file = capture(minutes_apart(s.queue(1, kind=11), s.queue(2, s.record(s.ADA, lockage=9)),
                                 s.feature(1, "LOCK"), s.linked_text(1, "BERTH 4")))
    for passes, numbers, ending in (([], (1, 2), "none so far"), (["-2"], (2,), "the capture has none")):
        assert [(frame, name, text.split("; ")[1]) for frame, name, text in findings(file, *passes)] == [
            (frame, name, ending) for frame in numbers for name in ("ais.wm.no_feature", "ais.wm.no_text")]


def test_changes_between_queues(capture):
    ada, dawn, heron = (s.record(mmsi) for mmsi in NAMES)
    entered, further = s.record(s.ADA, minute=1, status=0), s.record(1000000000)
    rows = fields(capture(minutes_apart(
        s.queue(1, ada, dawn), s.queue(1, entered, dawn, heron), s.queue(1, dawn, further, heron),
        s.long_queue(1))), "ais.wm.vessel.change ais.wm.missing ais.wm.vessel.lockage_for")
    assert [row["ais.wm.vessel.change"] for row in rows] == [
        [], ["entered the lock", "unchanged", "joined"], ["moved", "joined", "unchanged", "gone"],
        ["joined"] * 7 + ["not listed"] * 2]
    assert rows[2]["ais.wm.missing"] == [str(s.ADA)]
    assert rows[2]["ais.wm.vessel.lockage_for"] == [str(s.DAWN)]


def test_distance_is_by_the_last_position_before_the_queue(capture):
    file = capture(minutes_apart(s.feature(1, "LOCK", 60, 10), s.position(s.ADA, 60.01, 10), s.queue(1),
                                 s.position(s.ADA, 60, 10.01), s.queue(1), s.position(s.ADA, 0, 0)))
    metres = 6371008.8 * math.radians(0.01)
    assert list(map(float, values(file, "ais.wm.vessel.distance", "-2"))) == [round(metres), round(metres / 2)]


def test_an_addressed_message_pairs_with_its_acknowledgement(capture):
    heard = [(0, s.queue(1, to=s.ADA, seq=1)), (1, s.queue(2, to=s.DAWN, seq=1)),
             (2, s.acknowledgement(s.DAWN, s.STATION, 2)), (4, s.queue(1, to=s.ADA, seq=1, retransmit=1)),
             (5.5, s.acknowledgement(s.ADA, s.STATION, 1))]
    file = capture([udp(s.sentence(bits), time=NOON + time) for time, bits in heard])
    rows = fields(file, "ais.response_in ais.response_to ais.response_time ais.repeat_of", "-2")
    assert [list(map("".join, row.values())) for row in rows] == [
        ["5", "", "", ""], [""] * 4, [""] * 4, ["5", "", "", "1"], ["", "1", "5.500000000", ""]]
    assert frames(file, "ais.unanswered", "-2") == [2]
    assert frames(file, f'ais.wm.event == "{s.STATION}/1"') == [1, 4, 5]


def test_a_transmitter_answers_with_an_abk(capture):
    data = "{},{}".format(*s.armour(s.queue(1)[40:]))
    back = {"source": "192.0.2.2", "to": "192.0.2.1", "source_port": 50001}
    file = capture([s.sealed(f"AIABM,1,1,1,{s.ADA},0,6,{data}"), s.sealed(f"AIBBM,1,1,1,0,8,{data}"),
                    s.sealed(f"AIBBM,1,1,2,0,8,{data}"), udp(s.sealed("AIABK,,,8,1,3", "$"), **back),
                    udp(s.sealed(f"AIABK,{s.ADA},A,6,1,2", "$"), **back)])
    assert values(file, "ais.response_to") == ["2", "1"]
    assert frames(file, "ais.unanswered", "-2") == [3]
    assert frames(file, "aivdm.not_delivered") == [5]


def test_a_repeater_makes_a_copy_but_the_same_queue_later_is_news(capture):
    heard = [(0, s.queue(1)), (20, s.queue(1, repeat=1)), (30, s.queue(1))]
    file = capture([udp(s.sentence(bits), time=NOON + time) for time, bits in heard])
    assert frames(file, "ais.copy_of") == frames(file, "ais.repeat_of == 1") == [2]
    assert table(file, "ais,locks")[0][4] == "2"


def test_a_read_filter_makes_no_copies_in_a_log_with_no_times(converted, tmp_path):
    (tmp_path / "log").write_text(s.log_of([s.queue(1), s.position(s.ADA, 38, -90)] * 3))
    assert fields(converted(tmp_path / "log"), "ais.copy_of", "-2", "-Rais.wm") == [{"ais.copy_of": []}] * 3


def test_in_a_log_with_no_times_only_the_next_line_is_a_copy(converted, tmp_path):
    (tmp_path / "log").write_text(s.log_of([s.queue(1), s.queue(1), s.long_queue(1), s.queue(1)]))
    assert frames(converted(tmp_path / "log"), "ais.copy_of") == [2]
