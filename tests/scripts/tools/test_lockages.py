"""aiswm lockages: its forms and its errors. test_river.py holds its rows to the truth."""
import csv
import json

import pytest

from support import sentences as s
from support.captures import NOON
from support.programs import PCAPS, SAMPLE, aiswm


def test_csv_and_json_have_the_same_values():
    rows = list(csv.DictReader(aiswm("lockages", "--csv", SAMPLE).out.splitlines()))
    objects = [json.loads(line) for line in aiswm("lockages", "--json", SAMPLE).out.splitlines()]
    assert objects[1] == {
        "src_mmsi": 3669901, "feature": "MEL PRICE L&D", "mmsi": 366998870, "kind": "vessel", "name": "PRAIRIE DAWN",
        "direction": "down", "chamber": 2, "lockage_type": "Knockout", "check_in_utc": "2024-06-15T11:48:00Z",
        "entry_utc": "2024-06-15T12:33:00Z", "left_utc": "2024-06-15T12:52:00Z", "wait_min": 45}
    assert rows == [{key: "" if value is None else value[:-1].replace("T", " ") if key.endswith("_utc") else str(value)
                     for key, value in each.items()} for each in objects]


def test_text_from_the_wire_stays_text():
    log = "".join(s.tag(f"c:{NOON}") + s.sentence(bits) + "\n"
                  for bits in (s.feature(1, '=A1,"B"'), s.queue(1), s.vessel_name(s.ADA, "+\\%S")))
    row = next(csv.DictReader(aiswm("lockages", "--csv", stdin=log).out.splitlines()))
    assert (row["feature"], row["name"]) == ('\'=A1,"B"', "'+\\%S")
    assert json.loads(aiswm("lockages", "--json", stdin=log).out)["name"] == "+\\%S"
    assert "+\\%S" in aiswm("lockages", stdin=log).out


def test_the_queue_at_a_moment_says_how_each_vessel_stood():
    lines = aiswm("lockages", "--at", "2024-06-15T07:42-05:00", SAMPLE).out.splitlines()
    assert [line.rsplit("  ", 1)[1] for line in lines] == [
        "At that time", "in the lock", "waiting 31 min", "waiting 22 min", "waiting 16 min", "waiting 13 min"]


@pytest.mark.parametrize("time, said", [
    ("2024-06-12T14:50Z", "the queue of BIRCH POINT L&D was last heard at 2024-06-12 14:06"),
    ("2024-06-11T23:50Z", "the queue of BIRCH POINT L&D was first heard after that time"),
    ("2024-06-12T14:08Z", None), ("2024-06-12T15:45Z", None), ("end", None)])
def test_a_queue_that_was_not_heard_does_not_pass_for_an_empty_one(time, said):
    notices = aiswm("lockages", "--feature=birch", f"--at={time}", PCAPS / "busy-day.log.gz").err.splitlines()
    assert [line for line in notices if "queue" in line] == [f"aiswm: {said}, so vessels may be missing"] * bool(said)


def test_no_rows_is_explained():
    assert "no passage fits" in aiswm("lockages", "--mmsi=1", SAMPLE).err
    assert "no Waterways Management" in aiswm("lockages", stdin=s.sentence(s.position(s.ADA, 1, 1))).err


@pytest.mark.parametrize("options, cause", [
    ("--csv --json", "not both"), ("--at=noon", "such as 2024"), ("--mmsi=ADA", "allowed: 0 to")])
def test_wrong_usage(options, cause):
    assert cause in aiswm("lockages", *options.split(), SAMPLE, status=2).err


def test_a_failed_run_leaves_the_old_file(tmp_path):
    (tmp_path / "out").write_text("precious")
    aiswm("lockages", SAMPLE, tmp_path / "missing", "-o", tmp_path / "out", status=1)
    assert (tmp_path / "out").read_text() == "precious"
