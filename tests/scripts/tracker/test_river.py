"""Lockages and waits on the simulated river, held against its truth under every condition."""
import calendar
import csv
import re
import time
from collections import Counter, defaultdict

import pytest

from support.broadcast import NAMES, Place
from support.conditions import CONDITIONS, Row, run_of, shown_rows, true_waits
from support.programs import TSHARK, aiswm, run
from support.river import NO_AIS, UNKNOWN

pytestmark = pytest.mark.xdist_group("river")
EACH = pytest.mark.parametrize("name", CONDITIONS)
PASSES = pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
CODES = {"no AIS": NO_AIS, "MMSI unknown": UNKNOWN}
FIELDS = "frame.time_epoch ais.src_mmsi ais.wm.feature.name ais.wm.missing ais.wm.vessel.change".split()


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("river")
    for name in CONDITIONS:
        (folder / f"{run_of(name).number}.log").write_text(run_of(name).log)
    return {name: folder / f"{run_of(name).number}.log" for name in CONDITIONS}


def river_of(station):
    return (int(station) - 3660000) // 100


@pytest.fixture(scope="module")
def seen_by_tshark(logs):
    """For each way to run it and each river: the table's rows, and the frames that miss a vessel.

    One capture holds all the rivers, so that tshark starts only twice."""
    capture = next(iter(logs.values())).with_name("all.pcap")
    aiswm("pcap", *logs.values(), "-o", capture)
    seen = {}
    for passes in ((), ("-2",)):
        rows, missing = defaultdict(list), defaultdict(list)
        for line in run(TSHARK, "-nr", capture, *passes, "-zais,lockages", "-Yais.wm.missing && !ais.copy_of",
                        "-Tfields", *(f"-e{name}" for name in FIELDS)).out.splitlines():
            if "\t" in line:
                when, station, *rest = line.split("\t")
                missing[river_of(station) if station else None].append((float(when), *rest))
            elif "/" in line and "|" in line:
                cells = [cell.strip() for cell in line.split("|")]
                rows[river_of(cells[1].split("/")[0])].append(cells[2:12])
        seen[passes] = rows, missing
    return seen


def minute(text):
    return calendar.timegm(time.strptime(text[:16], "%Y-%m-%d %H:%M")) // 60 if text else None


def lock_named(name):
    return next((lock for lock, start in enumerate(NAMES) if name.startswith(start)), None)


def row_from(cells):
    feature, vessel, _, check_in, entry, wait, chamber, direction, _, _ = cells
    return Row(lock_named(feature), CODES.get(vessel) or int(vessel), ["up", "down"].index(direction),
               minute(check_in), minute(entry), int(wait) if wait else None, int(chamber or 0))


def table_of(seen_by_tshark, name, passes=()):
    return seen_by_tshark[tuple(passes)][0][run_of(name).number]


@EACH
@PASSES
def test_rows_are_what_the_messages_show_and_no_wait_is_invented(seen_by_tshark, name, passes):
    rows = Counter(map(row_from, table_of(seen_by_tshark, name, passes)))
    shown, true = Counter(shown_rows(run_of(name))), true_waits(run_of(name))
    assert [row for row in rows if row.wait is not None and (
        (row.lock, row.mmsi, row.check_in, row.entry) not in true or row.wait != row.entry - row.check_in)] == []
    assert shown.total() > 150
    assert max((shown - rows).total(), (rows - shown).total()) <= shown.total() // 100, (shown - rows, rows - shown)


@EACH
@PASSES
def test_no_vessel_is_falsely_gone(seen_by_tshark, name, passes):
    river, gone = run_of(name).river, Counter()
    frames = seen_by_tshark[tuple(passes)][1][run_of(name).number]
    at_lock = defaultdict(list)
    for passage in river.passages:
        at_lock[passage.lock, passage.mmsi].append(passage)
    for when, feature, missing, changes in sorted(frames):
        lock, mmsis = lock_named(feature), list(map(int, missing.split(",")))
        for mmsi, change in zip(mmsis, changes.split(",")[-len(mmsis):]):
            if change != "gone" or lock is None:
                continue
            gone[lock, mmsi] += 1
            # Boats can only be counted, and a stretch of time that is read twice says it twice.
            if mmsi == NO_AIS and not (run_of(name).reception.end_to_end or run_of(name).reception.pieces):
                assert gone[lock, mmsi] <= sum(each.leaves <= when // 60 for each in at_lock[lock, mmsi])
            elif mmsi != NO_AIS:
                # It is said of the passage that the vessel had begun by a round before.
                trips = [each for each in at_lock[lock, mmsi] if each.check_in <= when // 60 - 5]
                assert mmsi == UNKNOWN or any(each.leaves <= when // 60 for each in trips[-2:][::-1][:1 + (
                    when // 60 - trips[-1].check_in < 60)]), (lock, mmsi, time.gmtime(when))
    # A log of BBM beside VDM says it in the BBM, which has no station to tell its river by.
    assert gone.total() > 50 or run_of(name).habits.bbm


@EACH
def test_a_time_of_leaving_is_a_round_after_the_truth(seen_by_tshark, name):
    reception = run_of(name).reception
    truth = {(each.lock, each.mmsi, each.check_in): each for each in run_of(name).river.passages}
    errors = [minute(cells[-1]) - truth[key].leaves for cells in table_of(seen_by_tshark, name)
              if cells[-1] and (key := (row_from(cells).lock, row_from(cells).mmsi, row_from(cells).check_in)) in truth
              and key[1] != NO_AIS]
    assert len(errors) > 40 and max(errors) <= 20 + max(reception.lags) // 60
    assert sum(error < 0 for error in errors) <= (1 if reception.loss else 0)
    assert reception.loss or max(reception.lags) > 60 or sorted(errors)[len(errors) * 9 // 10] < 5


def command_rows(*arguments):
    rows = csv.DictReader(aiswm("lockages", "--csv", *arguments).out.splitlines())
    return [[row["feature"], row["mmsi"] if row["kind"] == "vessel" else row["kind"], row["name"],
             row["check_in_utc"][:16], row["entry_utc"][:16], row["wait_min"], row["chamber"], row["direction"],
             row["lockage_type"], row["left_utc"][:16]] for row in rows]


@EACH
def test_the_command_and_both_passes_give_the_same_rows(logs, seen_by_tshark, name):
    assert sorted(command_rows(logs[name])) == sorted(table_of(seen_by_tshark, name)) == sorted(
        table_of(seen_by_tshark, name, ["-2"]))


@EACH
def test_check_passes(logs, name):
    # A lost name of an ID that is used once cannot be told from one that was never sent.
    lost_names = run_of(name).habits.rolling_ids and run_of(name).reception.loss
    assert aiswm("check", *["--allow=ais.wm.no_feature"] * bool(lost_names), logs[name]).out.splitlines()[-1] \
        .startswith("passed")


@pytest.mark.parametrize("cut", ["between rounds", "anywhere"])
def test_the_order_of_the_files_changes_no_row(logs, tmp_path, cut):
    lines = logs["lists by direction"].read_text().splitlines(keepends=True)
    times = [int(re.search(r"c:(\d+)", line)[1]) for line in lines]
    starts = [i for i, line in enumerate(lines) if ",2,2," not in line][::400] if cut == "anywhere" else [
        i for i in range(len(lines)) if i == 0 or times[i] - times[i - 1] > 30][::170]
    starts.append(len(lines))
    files = [tmp_path / f"{start}.log" for start in starts[:-1]]
    for file, start, end in zip(files, starts, starts[1:]):
        file.write_text("".join(lines[start:end]))
    in_order = sorted(command_rows(*files))
    for order in (files[::-1], files[1::2] + files[::2], files + files):
        rows = sorted(command_rows(*order))
        assert [row[:-1] for row in rows] == [row[:-1] for row in in_order]
        # Half a round at the end of a file is no proof, so the vessel leaves with the next round.
        assert {minute(row[-1]) - minute(other[-1]) for row, other in zip(rows, in_order) if row != other} <= (
            {5} if cut == "anywhere" else set())


def test_one_tow_and_the_queue_at_a_moment(logs):
    river, log = run_of("long queues continued").river, logs["long queues continued"]
    tow = river.passages[0].mmsi if river.passages[0].mmsi != NO_AIS else river.passages[1].mmsi
    everything = command_rows(log)
    assert command_rows("--mmsi", tow, log) == [row for row in everything if row[1] == str(tow)] != []
    assert command_rows("--feature", "birch", log) == [row for row in everything if row[0] == Place(0, 1).name]
    # Just after a round of the lock at which the queue is longest.
    for moment, text in ((river.traffic.start + 1502, "2024-06-12T01:02Z"), (river.end - 4, "end")):
        there = Counter((each.mmsi, each.check_in) for each in river.passages
                        if each.lock == 1 and each.check_in <= moment < each.leaves)
        found = Counter((row_from(row).mmsi, row_from(row).check_in)
                        for row in command_rows("--feature=BIRCH", f"--at={text}", log))
        assert found == there and there.total() > 7
