"""The simulated river in tshark: the command's rows in both passes, and no vessel falsely gone."""
import time
from collections import Counter, defaultdict

import pytest

from support.conditions import CONDITIONS, run_of
from support.lockages import command_rows, lock_named
from support.programs import TSHARK, aiswm, run
from support.river import NO_AIS, UNKNOWN

pytestmark = [pytest.mark.xdist_group("river"), pytest.mark.slow]
EACH = pytest.mark.parametrize("name", CONDITIONS)
PASSES = pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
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


def table_of(seen_by_tshark, name, passes=()):
    return seen_by_tshark[tuple(passes)][0][run_of(name).number]


# In these the lock itself drops a vessel that is still there.
DROPPING = {"MMSI corrected", "entry withdrawn"}


@pytest.mark.parametrize("name", [name for name, each in CONDITIONS.items()
                                  if not each.get("restarts") and not DROPPING & set(each.get("slips", ()))])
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
            # Lists that take turns look like one list until a vessel has come back.
            unsure = run_of(name).habits.staggered and when // 60 < river.traffic.start + 90
            if change != "gone" or lock is None or unsure:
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
def test_the_command_and_both_passes_give_the_same_rows(logs, seen_by_tshark, name):
    assert sorted(command_rows(logs[name])) == sorted(table_of(seen_by_tshark, name)) == sorted(
        table_of(seen_by_tshark, name, ["-2"]))
