"""aiswm lockages: its forms and its errors. test_river.py holds its rows to the truth."""
import csv
import json

import pytest

from support import periods, river, sentences as s
from support.captures import NOON
from support.programs import PCAPS, ROOT, SAMPLE, aiswm


def rows_of(*arguments, **options):
    return [json.loads(line) for line in aiswm("lockages", "--json", *arguments, **options).out.splitlines()]


def test_csv_and_json_have_the_same_values():
    rows = list(csv.DictReader(aiswm("lockages", "--csv", SAMPLE).out.splitlines()))
    objects = rows_of(SAMPLE)
    assert objects[1] == {
        "src_mmsi": 3669901, "feature": "MEL PRICE L&D", "mmsi": 366998870, "kind": "vessel", "name": "PRAIRIE DAWN",
        "direction": "down", "chamber": 2, "lockage_type": "Knockout", "check_in_utc": "2024-06-15T11:48:00Z",
        "entry_utc": "2024-06-15T12:33:00Z", "left_utc": "2024-06-15T12:52:00Z", "wait_min": 45,
        "remark": None, "lat": 38.868, "lon": -90.1535}
    assert rows == [{key: "" if value is None else value[:-1].replace("T", " ") if key.endswith("_utc") else
                     f"{value:.6f}" if key in ("lat", "lon") else str(value)
                     for key, value in each.items()} for each in objects]


def test_a_feature_with_no_position_has_blanks():
    row, = rows_of(stdin=s.log_of([s.feature(1, "LOCK", lat=91, lon=181), s.queue(1)]))
    assert (row["feature"], row["lat"], row["lon"]) == ("LOCK", None, None)


def test_a_name_that_comes_late_selects_the_rows_before_it():
    log = ROOT / "tests/cases/features/renamed-late.log"
    assert rows_of("--feature=closed", log) == rows_of(log) != []


@pytest.mark.parametrize("order", [1, -1], ids=["in order", "reversed"])
def test_a_former_name_selects_the_lock(tmp_path, order):
    for hour, name in enumerate(["LOCK OPEN", "LOCK CLOSED"]):
        (tmp_path / name).write_text("".join(s.tag(f"c:{NOON + 3600 * hour}") + s.sentence(bits) + "\n"
                                             for bits in (s.feature(1, name), s.queue(1))))
    files = [tmp_path / "LOCK OPEN", tmp_path / "LOCK CLOSED"][::order]
    assert [row["feature"] for row in rows_of("--feature=open", *files)] == ["LOCK CLOSED"]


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


def test_a_lock_on_local_time_gets_no_running_waits():
    result = aiswm("lockages", "--at=end", ROOT / "tests/cases/verdicts/local-time.log")
    assert len(result.out.splitlines()) > 1 and "waiting" not in result.out
    assert result.err.count("clock is hours behind") == 1


@pytest.mark.parametrize("time, said", [
    ("2024-06-12T14:50Z", "the queue of BIRCH POINT L&D was last heard at 2024-06-12 14:06"),
    ("2024-06-11T23:50Z", "the queue of BIRCH POINT L&D was first heard after that time"),
    ("2024-06-12T14:08Z", None), ("2024-06-12T15:45Z", None), ("end", None)])
def test_a_queue_that_was_not_heard_does_not_pass_for_an_empty_one(time, said):
    notices = aiswm("lockages", "--feature=birch", f"--at={time}", PCAPS / "busy-day.log.gz").err.splitlines()
    assert [line for line in notices if "queue" in line] == [f"aiswm: {said}, so vessels may be missing"] * bool(said)


PERIOD = ["--from=2024-06-27T06:00Z", "--to=2024-07-02T12:00Z"]
START, END = river.minute_of(2024, 6, 27, 6), river.minute_of(2024, 7, 2, 12)


def test_a_period_has_the_passages_that_entered_in_it_with_their_whole_waits():
    simulated, log = periods.weeks()
    entered = [each for each in simulated.passages if START <= each.entry < END]
    assert any(each.check_in < START for each in entered)
    assert sorted((row["mmsi"], row["wait_min"]) for row in rows_of(*PERIOD, stdin=log)) == sorted(
        (each.mmsi, each.entry - each.check_in) for each in entered)


@pytest.mark.parametrize("unit, hours", [("day", [18, 24, 24, 24, 24, 12]), ("week", [90, 36]), ("month", [90, 36])])
def test_the_figures_of_each_period_are_the_truth(unit, hours):
    simulated, log = periods.weeks()
    rows = rows_of("--by", unit, *PERIOD, stdin=log)
    assert {(row["feature"], row["period"]): (row["passages"], row["median_wait_min"], row["p90_wait_min"],
                                              row["longest_wait_min"], row["most_waiting"])
            for row in rows} == periods.true_figures(simulated, unit, START, END)
    assert [row["hours"] for row in rows] == hours * 2
    assert {(row["passages"] - row["known_waits"], row["unknown_waits"], row["hours_not_heard"]) for row in rows} == {
        (0, 0, 0)}


def test_an_outage_shows_as_hours_not_heard_and_waits_not_known():
    log = periods.weeks(outages=((21, 33),))[1]
    days = rows_of("--by=day", "--feature=alder", "--to=2024-07-05", stdin=log)
    # The silence runs from the round before the outage, and the last from the end of the log.
    assert [row["hours_not_heard"] for row in days] == [3.1, 24, 6, 0, 0, 0.1, 24, 24]
    assert [row["most_waiting"] is None for row in days] == [False, True, False, False, False, False, True, True]
    rows = rows_of("--feature=alder", stdin=log)
    assert sum(day["passages"] for day in days) == len(rows)
    assert sum(day["unknown_waits"] for day in days) == sum(row["wait_min"] is None for row in rows) > 0


def test_the_figures_of_one_vessel_and_in_each_form():
    options = ["--by=month", "--feature=birch", "--mmsi=367104110", PCAPS / "busy-day.log.gz"]
    assert aiswm("lockages", "--csv", *options).out.splitlines() == [
        "src_mmsi,feature,period,hours,passages,known_waits,unknown_waits,median_wait_min,p90_wait_min,"
        "longest_wait_min,most_waiting,hours_not_heard",
        '3660001,"BIRCH POINT L&D",2024-06,23.9,2,2,0,97.5,120,120,8,1.6']
    assert aiswm("lockages", *options).out.splitlines()[1].split()[4:] == (
        "2024-06 23.9 2 2 0 97.5 120 120 8 1.6".split())


def test_figures_need_times_and_have_a_limit():
    assert "which --by needs" in aiswm("lockages", "--by=day", stdin=s.log_of([s.queue(1)]), status=1).err
    log = "".join(s.tag(f"c:{NOON}") + s.sentence(s.queue(link, s.record(s.ADA + link))) + "\n" for link in range(200))
    assert "over 1000000 rows" in aiswm("lockages", "--by=day", "--from=2001-01-01", stdin=log, status=1).err


def test_no_rows_is_explained():
    assert "no passage fits" in aiswm("lockages", "--mmsi=1", SAMPLE).err
    assert "no Waterways Management" in aiswm("lockages", stdin=s.sentence(s.position(s.ADA, 1, 1))).err


@pytest.mark.parametrize("options, cause", [
    ("--csv --json", "not both"), ("--at=noon", "such as 2024"), ("--mmsi=ADA", "allowed: 0 to"),
    ("--by=year", "day, week or month"), ("--at=end --by=day", "a moment with --at"),
    ("--at=end --to=2025-01-01", "a moment with --at")])
def test_wrong_usage(options, cause):
    assert cause in aiswm("lockages", *options.split(), SAMPLE, status=2).err


def test_a_failed_run_leaves_the_old_file(tmp_path):
    (tmp_path / "out").write_text("precious")
    aiswm("lockages", SAMPLE, tmp_path / "missing", "-o", tmp_path / "out", status=1)
    assert (tmp_path / "out").read_text() == "precious"


@pytest.mark.parametrize("command", ["lockages", "report -o -", "check"])
def test_a_table_of_lockages_is_sent_through_broadcast(command):
    table = PCAPS / "lockages.csv"
    said = aiswm(*command.split(), table, status=1).err
    assert f'"aiswm broadcast {table} | aiswm {command.split()[0]} ..."' in said.splitlines()[-1]
    aiswm(*command.split(), stdin=aiswm("broadcast", table).stdout)
    assert "broadcast" not in aiswm(*command.split(), PCAPS / "sample.jsonl", status=1).err


def test_the_table_and_the_days_of_a_zone_whose_clocks_go_back():
    # In Chicago 01:00 to 02:00 came twice on 3 November 2024: from 06:00 UTC, and from 07:00.
    midnight = 1730610000
    waits, entered = s.record(s.ADA, day=3, hour=6, minute=40), s.record(s.ADA, day=3, hour=7, minute=10, status=0)
    rounds = [(minute, s.queue(1, waits if 100 <= minute < 130 else entered if 130 <= minute < 150 else s.record(0)))
              for minute in range(-60, 26 * 60, 5)]
    log = "".join(f"{s.tag(f'c:{midnight + 60 * minute}')}{s.sentence(bits)}\n"
                  for minute, bits in [(-60, s.feature(1, "LOCK")), *rounds])
    zone = "--display-zone=America/Chicago"
    heading, row = aiswm("lockages", zone, stdin=log).out.splitlines()
    assert "UTC" not in heading and heading.index("Entry") == row.index("2024-11-03 01:10 CST")
    assert row.split()[-10:] == "2024-11-03 01:40 CDT 2024-11-03 01:10 CST 2024-11-03 01:30 CST 30".split()
    assert [(day["period"], day["hours"], day["passages"]) for day in rows_of("--by=day", zone, stdin=log)] == [
        ("2024-11-02", 1, 0), ("2024-11-03", 25, 1), ("2024-11-04", 0.9, 0)]
    result = aiswm("lockages", "--csv", zone, stdin=log)
    assert result.out == aiswm("lockages", "--csv", stdin=log).out and "stay in UTC" in result.err
    assert "day 03 06:40 UTC" in aiswm("lockages", zone, stdin=s.log_of([s.queue(1, waits)])).out
    assert "such as America/Chicago" in aiswm("lockages", "--display-zone=Mars/Gale", status=2).err
