"""The simulated river in tshark: the command's rows in both passes, no vessel falsely gone, and the news."""
import re
import time
from collections import Counter, defaultdict
from typing import NamedTuple

import pytest

from support.conditions import CONDITIONS, hearings, run_of
from support.lockages import command_rows, lock_named, lockages, minute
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
def capture(logs):
    """It holds all the rivers, so that tshark need not start for each."""
    path = next(iter(logs.values())).with_name("all.pcap")
    aiswm("pcap", *logs.values(), "-o", path)
    return path


@pytest.fixture(scope="module")
def seen_by_tshark(capture):
    """For each way to run it and each river: the table's rows, and the frames that miss a vessel."""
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
            # Boats do not show that two sites are one lock. Until a tow has entered, each site says it.
            apart = run_of(name).habits.second_site[0] and when // 60 < min(
                each.entry for each in river.passages if each.lock == lock and each.mmsi < NO_AIS and each.entry)
            gone[lock, mmsi] += 0.5 if apart else 1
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


class News(NamedTuple):
    time: int  # seconds
    lock: int
    mmsi: int
    stage: str  # None if Info had no room for it


@pytest.fixture(scope="module")
def marked(capture):
    """For each river: the time, the lock, ais.wm.changed and Info of each frame that has that field."""
    columns = 'gui.column.format:"T","%t","E","%Cus:ais.wm.event","C","%Cus:ais.wm.changed","I","%i"'
    rivers = defaultdict(list)
    for line in run(TSHARK, "-2nr", capture, "-Yais.wm.changed", "-te", "-Ttabs", "-o", columns).out.splitlines():
        when, event, changed, info = (cell.strip() for cell in line.split("\t"))
        rivers[river_of(event.split("/")[0])].append(
            (int(float(when)), lock_named(info.removeprefix("WM ")), [int(mmsi) for mmsi in changed.split(",")], info))
    return rivers


def news_of(marked, name):
    for when, lock, changed, info in marked[run_of(name).number]:
        said = re.findall(r"(\d{9}) (?:had )?(checked in|entered|left|cleared)", info)
        assert [int(mmsi) for mmsi, _ in said] == changed[:7], info
        stages = [stage for _, stage in said] + [None] * (len(changed) - len(said))
        yield from (News(when, lock, *each) for each in zip(changed, stages))


# Each stage's column in the table of lockages, and the remark which says that it was not heard at all.
STAGES = {"checked in": ("check_in_utc", "no check-in heard"), "entered": ("entry_utc", "no entry heard"),
          "left": ("left_utc", None)}


def seams_of(river):
    """Where files are read out of order, the minute of each lock's first round in each. That round is read apart
    from the one before it, so no frame tells who left between the two."""
    pieces = river.reception.pieces
    size = -(-len(river.heard) // max(len(pieces), 1))
    starts = [message.time for message in sorted(river.heard, key=lambda each: each.time)[::size]] * bool(pieces)
    return {(message.lock, message.time // 60) for message in river.heard
            if any(0 <= message.time - start < river.habits.interval for start in starts)}


@EACH
def test_changed_marks_the_stages_that_lockages_has_each_once(logs, marked, name):
    """A stage whose time is blank may have been heard all the same, as when a vessel leaves in an outage."""
    timed, untimed, seams = Counter(), Counter(), seams_of(run_of(name))
    for row in (row for row in lockages(logs[name]) if row["kind"] == "vessel"):
        for stage, (column, unheard) in STAGES.items():
            key = lock_named(row["feature"]), int(row["mmsi"]), stage
            if row[column] and not (stage == "left" and (key[0], minute(row[column])) in seams):
                timed[key] += 1
            elif stage == "left" or row["remark"] not in ("", unheard):
                untimed[key] += 1
    found = Counter(news[1:] for news in news_of(marked, name) if news.stage != "cleared")
    # Where Info had no room for a mark, it may be any stage that is short, or else a leaving.
    for lock, mmsi, stage in [*(timed - found).elements(), *(key for key in untimed.elements() if key[2] == "left")]:
        if found[lock, mmsi, None] > 0:
            found.update({(lock, mmsi, None): -1, (lock, mmsi, stage): 1})
    assert timed.total() > 50 and (timed - found, found - timed - untimed) == (Counter(), Counter())


@pytest.mark.parametrize("name", ["tidy", "a duplicate receiver", "arrival lists and clearances", "BBM beside VDM"])
def test_changed_marks_the_very_frames_that_first_show_what_happened(logs, marked, name):
    river, found = run_of(name), list(news_of(marked, name))
    wanted = [News(message.time, message.lock, int(message.bits[40:70], 2), "cleared")
              for message in river.heard if message.bits.startswith("000110")]
    assert bool(wanted) == river.habits.clearances
    for passage, heard in hearings(river)[0].items():
        if passage.mmsi != NO_AIS:
            firsts = {each.entered: each.time for each in reversed(heard)}
            wanted += [News(when, passage.lock, passage.mmsi, "entered" if entered else "checked in")
                       for entered, when in firsts.items()]
    assert sorted(news for news in found if news.stage != "left") == sorted(wanted)
    # It can take further rounds to show that she is on no other list. After more than one, Info gives the time.
    infos = "\n".join(info for *_, info in marked[river.number])
    left = sorted((lock_named(row["feature"]), int(row["mmsi"]), minute(row["left_utc"]))
                  for row in lockages(logs[name]) if row["kind"] == "vessel" and row["left_utc"])
    shown = sorted((news.lock, news.mmsi, news.time // 60) for news in found if news.stage == "left")
    for row, mark in zip(left, shown, strict=True):
        assert row[:2] == mark[:2] and row[2] <= mark[2]
        assert 60 * (mark[2] - row[2]) <= river.habits.interval or time.strftime(
            f"{row[1]} left at %H:%M", time.gmtime(60 * row[2])) in infos


def test_a_frames_only_news_names_her_within_70_characters(marked):
    alone = [(changed[0], info) for frames in marked.values() for _, _, changed, info in frames if len(changed) == 1]
    # A name from a vessel's own messages can be 11 characters longer than her MMSI.
    assert len(alone) > 10000 and [info for mmsi, info in alone if str(mmsi) not in info[:70 - 11]] == []
