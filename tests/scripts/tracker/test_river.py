"""Lockages and waits on the simulated river, held against its truth under every condition, seed and interval."""
import random
from collections import Counter

import pytest

from support.broadcast import Place
from support.conditions import CONDITIONS, DAYS, another_run, differences, hearings, invented, run_of
from support.lockages import cells_of, command_rows, lockages, row_from
from support.programs import ROOT, aiswm
from support.river import NO_AIS
from support.truth import UNKNOWABLE, errors_of_leaving, true_and_false, unexplained

QUICK = (0, 15)
RUNS = [pytest.param(seed, minutes, marks=() if (seed, minutes) == QUICK else pytest.mark.slow,
                     id=f"seed {seed}, every {minutes} min") for seed in range(3) for minutes in (1, 5, 10, 15)]
FULL_LISTS = ("long queues cut", "long queues continued", "long queues of doubles cut", "doubles across parts")


def written(run, folder):
    (folder / "river.log").write_text(run.log)
    return folder / "river.log"


@pytest.mark.parametrize("seed, minutes", RUNS)
@pytest.mark.parametrize("name", CONDITIONS)
def test_rows_are_what_the_messages_show(tmp_path, name, seed, minutes):
    run = another_run(name, seed, minutes)
    table = lockages(written(run, tmp_path))
    rows = [row_from(cells_of(row)) for row in table]
    assert invented(run, rows) == [] and unexplained(run, table) == []
    missing, extra = differences(run, rows)
    assert len(rows) > 60 and max(len(missing), len(extra)) <= max(len(rows) // 100, 1), (missing, extra)

    errors = list(errors_of_leaving(run, table))
    known = sorted(error for error in errors if error is not None)
    if run.habits.stamps:
        return
    pause = max(20, 4 * minutes) * (2 if run.reception.loss else 1)
    assert len(known) > 20 and known[-1] <= pause + max(run.reception.lags) // 60
    # A restart in a vessel's last round looks like its leaving. So does a lost list, until losses are known, and
    # another lock's list under an ID that has come round in an outage.
    doubts = 3 if run.reception.loss else bool(run.habits.rolling_ids and run.reception.outages)
    assert known[0] >= -minutes * 2 and (run.habits.restarts or sum(error < 0 for error in known) <= doubts)
    prompt = not run.reception.loss and max(run.reception.lags) <= 60
    assert not prompt or known[len(known) * 9 // 10] <= minutes + run.habits.staggered
    assert name not in FULL_LISTS or len(known) >= 0.97 * len(errors)


@pytest.mark.parametrize("seed, minutes", RUNS)
@pytest.mark.parametrize("name", DAYS)
def test_a_wait_with_no_remark_is_true_or_unknowable(tmp_path, name, seed, minutes):
    run = another_run(name, seed, minutes)
    rows = lockages(written(run, tmp_path))
    assert unexplained(run, rows) == []
    assert len(true_and_false(run, rows)[0]) >= 0.6 * len(rows) > 30
    assert abs(len(rows) - len(hearings(run)[0])) <= len(rows) // 20


def test_the_manual_lists_each_case_that_is_allowed_as_unknowable():
    section = (ROOT / "docs/events.md").read_text().split("## What cannot be known")[1]
    assert all(f"**{case}.**" in section for case in UNKNOWABLE)


@pytest.mark.slow
@pytest.mark.parametrize("name, share", [("a late receiver with no name", 0.98),
                                         ("mixed: lists, and a late receiver with no name", 0.98),
                                         ("a receiver 100 seconds late, with no name", 0.98),
                                         ("a receiver 200 seconds late, with no name and losses", 0.95),
                                         ("lists by direction, and a receiver 150 seconds late with no name", 0.7)])
def test_a_late_receiver_with_no_name_leaves_the_times_of_leaving_at_rounds_of_a_minute(tmp_path, name, share):
    run = another_run(name, 0, 1)
    errors = list(errors_of_leaving(run, lockages(written(run, tmp_path))))
    prompt = [error for error in errors if error is not None and 0 <= error <= 2 + max(run.reception.lags) / 60]
    assert len(prompt) >= share * len(errors) > 60


def cut_into_files(log, folder, chance):
    """Anywhere but within a message."""
    lines = log.splitlines(keepends=True)
    firsts = [i for i, line in enumerate(lines) if line.split("!")[1].split(",")[2] == "1"]
    starts = [0, *sorted(chance.sample(firsts[1:], 7)), len(lines)]
    for start, end in zip(starts, starts[1:]):
        (folder / f"{start}.log").write_text("".join(lines[start:end]))
        yield folder / f"{start}.log"


def verdict(*files):
    """The exit status, and the kinds of fault."""
    result = aiswm("check", "--max-interval=1h", *files, status=None)
    return result.returncode, sorted({word for word in result.out.split() if word.startswith(("ais.", "check."))})


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", CONDITIONS)
def test_cutting_into_files_and_shuffling_them_changes_no_row_and_no_verdict(tmp_path, name, seed):
    run, chance = another_run(name, seed, (15, 5, 10)[seed]), random.Random(seed)
    whole = written(run, tmp_path)
    files = list(cut_into_files(run.log, tmp_path, chance))
    shuffled = chance.sample(files, len(files))
    rows, judged = aiswm("lockages", "--csv", *files).out, verdict(*files)
    assert (aiswm("lockages", "--csv", *shuffled).out, verdict(*shuffled)) == (rows, judged)
    assert run.reception.pieces or run.reception.end_to_end or judged == verdict(whole)
    # Of two logs of the same hours, either may give the second at which a round was heard.
    assert command_rows(*shuffled) == command_rows(whole)
    assert run.reception.end_to_end or rows == aiswm("lockages", "--csv", whole).out


@pytest.mark.parametrize("name", ["long queues continued", "a receiver six minutes late", "mixed: lists with losses",
                                  "two stations by turns", "mixed: slips and losses at two stations"])
def test_pieces_that_are_joined_in_the_wrong_order_give_the_same_rows(tmp_path, name):
    run, chance = another_run(name, 0, 15), random.Random(0)
    pieces = [file.read_text() for file in cut_into_files(run.log, tmp_path, chance)]
    assert aiswm("lockages", "--csv", stdin="".join(chance.sample(pieces, len(pieces)))).out == aiswm(
        "lockages", "--csv", stdin=run.log).out


@pytest.mark.slow
@pytest.mark.parametrize("name", CONDITIONS)
def test_check_passes(tmp_path, name):
    run = run_of(name)
    # A lost name of an ID that is used once cannot be told from one that was never sent.
    lost_names = run.habits.rolling_ids and run.reception.loss
    assert aiswm("check", *["--allow=ais.wm.no_feature"] * bool(lost_names),
                 written(run, tmp_path)).out.splitlines()[-1].startswith("passed")


def test_the_same_files_twice_add_no_row(tmp_path):
    log = written(another_run("mixed: lists with losses", 0, 15), tmp_path)
    assert command_rows(log, log) == command_rows(log) != []


@pytest.mark.parametrize("name", ["long queues cut", "mixed: slips in files out of order", "two logs end to end"])
def test_a_command_that_forgets_gives_the_same_rows(tmp_path, name):
    log = written(run_of(name), tmp_path)
    everything = command_rows(log)
    for mmsi in sorted({passage.mmsi for passage in hearings(run_of(name))[0]} - {NO_AIS})[:6]:
        assert command_rows("--mmsi", mmsi, log) == [row for row in everything if row[1] == str(mmsi)] != []


def test_one_lock_and_the_queue_at_a_moment(tmp_path):
    river, log = run_of("long queues continued").river, written(run_of("long queues continued"), tmp_path)
    assert command_rows("--feature", "birch", log) == [row for row in command_rows(log) if row[0] == Place(0, 1).name]
    # Just after a round of the lock at which the queue is longest.
    for moment, text in ((river.traffic.start + 1502, "2024-06-12T01:02Z"), (river.end - 4, "end")):
        there = Counter((each.mmsi, each.check_in) for each in river.passages
                        if each.lock == 1 and each.check_in <= moment < each.leaves)
        found = Counter((row_from(row).mmsi, row_from(row).check_in)
                        for row in command_rows("--feature=BIRCH", f"--at={text}", log))
        assert found == there and there.total() > 7
