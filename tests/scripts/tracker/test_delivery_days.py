"""Simulated days on a lock's LAN: each planted fault is named, and a healthy day has no warning."""
import gzip
import random
import re
import sys
from collections import Counter
from dataclasses import replace
from time import gmtime

import pytest

from support import sentences as s
from support.captures import NOON
from support.programs import AISWM, PCAPS, aiswm, fields, run, table
from support.shore import FAULTS, HOSTS, Day, Receiver, Site, stamp, submission
from support.verdicts import failures, kinds, plugin_kinds, wireshark_kinds

# For each fault: its own finding, that of tshark if it is another, and what rightly comes with them.
NAMED = {
    "sends nothing": ("ais.not_sent", None, {"check.max_interval"}),
    "refuses": ("aivdm.not_delivered", None, {"check.max_interval"}),
    "alters": ("ais.altered", None, set()),
    "dead antenna": ("ais.not_heard", None, set()),
    "queue stops": ("check.max_interval", "ais.wm.silence", set()),
    "antenna repaired": ("ais.not_heard", None, set()),
    "freezes": ("ais.wm.vessel_elsewhere", None, {"ais.wm.stale"}),
    "freezes empty": ("ais.wm.stale", None, set()),
    "freezes waiting": ("ais.wm.vessel_elsewhere", None, {"ais.wm.stale"}),
    "link dies": ("check.max_interval", "ais.not_sent", {"ais.not_sent"}),
    "local time": ("ais.wm.clock_offset", None, {"ais.wm.impossible_time"}),
    "in China": ("ais.wm.feature_elsewhere", None, {"check.max_interval"}),
}
THIRD = Receiver(loss=1 / 3)


def slow_after(first, count):
    return [pytest.param(n, marks=[pytest.mark.slow] * (n >= first)) for n in range(count)]


def faulty_day(fault, seed):
    formatter = "TSA" if seed % 5 == 3 and fault != "refuses" else "BBM"
    site = Site(hours=20 if fault == "freezes waiting" else 10,
                lists=("cut", "continued", "direction")[seed % 3], formatter=formatter,
                answers=seed % 4 != 3 or fault == "refuses", one_id=seed % 3 == 2, multicast=seed % 5 in (0, 3),
                tows={"freezes empty": 2, "freezes waiting": 12}.get(fault, 6),
                receivers=(Receiver(), THIRD) if seed % 2 else (Receiver(loss=0.1),))
    return Day(site, seed * 100 + FAULTS.index(fault), fault)


def assert_named(day, text):
    own, _, beside = NAMED[day.fault]
    assert {own} <= failures(text) <= {own, *beside}, text


@pytest.mark.parametrize("fault", FAULTS)
def test_check_names_each_fault_in_a_log(fault):
    for seed in range(2, 4):
        day = faulty_day(fault, seed)
        assert_named(day, aiswm("check", "--max-interval=15m", stdin=day.log(), status=1).out)


@pytest.mark.slow
@pytest.mark.parametrize("seed", slow_after(1, 2))
@pytest.mark.parametrize("fault", FAULTS)
def test_check_and_tshark_name_each_fault_in_a_capture(fault, seed, capture):
    day = faulty_day(fault, seed + 5)
    file = capture(day.frames())
    text = aiswm("check", "--max-interval=15m", file, status=1).out
    assert_named(day, text)
    found = plugin_kinds(file)
    assert (NAMED[fault][1] or NAMED[fault][0]) in found
    assert found == wireshark_kinds(text)


def test_a_fault_is_reported_where_it_was_planted():
    day = faulty_day("sends nothing", 1)
    lost = [line for line in day.lines if line.message and line.message.stage == "submitted"]
    log = day.log()
    text = aiswm("check", stdin=log, status=1).out
    assert kinds(text)["ais.not_sent"] == len(lost) > 36
    first = int(re.search(r"ais.not_sent.*\n.*\n  standard input:(\d+):", text)[1])
    assert log.splitlines()[first - 1] == day.log(lost).splitlines()[len(lost[0].sentences) - 1]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_a_far_receiver_that_fades_is_named_on_just_what_it_missed(seed, capture):
    minutes = (range(360, 600), range(120), range(360, 480), range(30, 150))[seed]
    day = Day(Site(hours=10, lists="direction", receivers=(Receiver(loss=0.1), Receiver(out_of_range=minutes))), seed)
    file = capture(day.frames())
    assert kinds(aiswm("check", file).out) == {"ais.reception_lost": 1}
    # In the first minutes the receiver may not have shown itself.
    frames = [(line, frame["ais.missed_by"]) for line, frame in zip(day.lines, fields(file, "ais.missed_by", "-2"))
              if line.time > day.start + 600]
    assert [found for _, found in frames] == [
        [HOSTS["RX2"]] * bool(line.message and "RX2" not in line.message.heard_by) for line, _ in frames]


def test_the_manuals_capture_is_what_its_script_makes(tmp_path):
    run(sys.executable, "-B", PCAPS / "lock-lan.py", tmp_path / "made.gz")
    made, kept = (gzip.decompress(path.read_bytes()) for path in (tmp_path / "made.gz", PCAPS / "lock-lan.pcap.gz"))
    assert made == kept


def healthy_day(seed):
    """Each habit and mishap is on many days, in a seeded mix with the others."""
    chance = random.Random(seed)
    off = chance.randrange(1200)
    receivers = [Receiver(), THIRD, THIRD, Receiver(fading=1 / 3),
                 Receiver(loss=0.1, clock=chance.choice((-200, 200))),
                 Receiver(loss=chance.choice((0, 1 / 3)), off=range(off, off + chance.randint(10, 300)))]
    site = Site(interval=chance.choice((300, 300, 600, 900)), tows=chance.choice((2, 6, 6, 30)),
                lists=chance.choice(("cut", "continued", "direction")),
                formatter=chance.choice(("BBM", "BBM", "BBM", "MEB", "stored")), transmitters=1 + (seed % 5 == 0),
                answers=chance.random() < 0.7, echoes=chance.random() < 0.7, delay=chance.choice((1, 4, 8)),
                receivers=tuple(chance.sample(receivers, chance.randint(1, 2))), moored=chance.random() < 0.7)
    far = Receiver(out_of_range=chance.choice((range(off, 1440), range(off), range(off, off + 120))))
    site = replace(site, formatter="TSA" if seed % 7 == 1 else site.formatter, one_id=chance.random() < 0.3,
                   multicast=chance.random() < 0.3, stamps_emptying=chance.random() < 0.3,
                   shared_mmsi=chance.choice((0, 0, 0, 0, 0, 0, 20, -400)),
                   receivers=(chance.choice((Receiver(), Receiver(loss=0.1))), far) if seed % 6 == 4 or seed % 12 == 5
                   else site.receivers)
    day = Day(site, seed)
    submissions = [line.time for line in day.lines if line.source == "SERVER"]
    between = seed % 3 == 0 and (chance.choice(submissions[:20]) + 0.2, chance.choice(submissions[-20:]) + 0.2)
    sources = chance.choice((None,) * 5 + (("SE",), ("TX", "RX"), ("SE", "TX"), ("SE", "RX"), ("RX",)))
    return day, day.seen(sources, between), chance


@pytest.mark.parametrize("ten", slow_after(1, 20))
def test_a_healthy_day_has_no_warning(ten, capture):
    for seed in range(ten * 10, ten * 10 + 10):
        day, lines, chance = healthy_day(seed)
        # Receivers that a log does not name are one, and so must share a clock.
        tagged = chance.random() < 0.7 or any(each.clock for each in day.site.receivers)
        result = (aiswm("check", capture(day.frames(lines)), status=None) if seed % 2 else
                  aiswm("check", stdin=day.log(lines, tagged), status=None))
        assert result.returncode == 0, f"{seed}: {day.site}\n{result.out}"


def test_long_rounds_in_a_log_with_no_times_raise_no_alarm():
    day = Day(Site(hours=8, tows=60, lists="continued", transmitters=2, delay=8, receivers=(Receiver(), THIRD)), 1)
    assert "no times" in aiswm("check", stdin="".join(each + "\n" for line in day.lines for each in line.sentences)).out


@pytest.mark.slow
@pytest.mark.parametrize("answered", [True, False])
def test_memory_does_not_grow_with_the_faults(answered, tmp_path):
    """Every round is late, its stamp is new, and all but the first are lost."""
    def peak(rounds):
        with open(tmp_path / "long.log", "w") as log:
            log.write(Day(Site(hours=6), 1).log() * answered)
            for number in range(rounds):
                time = NOON + 300 * number
                queue = s.queue(26, s.record(0, *gmtime(time - 7200)[2:5]))
                log.write(stamp("SERVER", time) + submission(queue, "BBM", number % 10, 0)[0] + "\n")
        result = run("/usr/bin/time", "-f%M", AISWM, "check", "--max-interval=1m", log.name, status=1)
        assert kinds(result.out).get("ais.not_sent", 0) == (rounds - 1) * answered
        return int(result.err.split()[-1])

    assert peak(100_000) - peak(10_000) < 1024  # kilobytes


@pytest.mark.parametrize("seed", slow_after(0, 6))
def test_tshark_agrees_on_a_healthy_day(seed, capture):
    day, lines, _ = healthy_day(seed + 200)
    file = capture(day.frames(lines))
    assert plugin_kinds(file) == kinds(aiswm("check", file).out)


@pytest.mark.slow
@pytest.mark.parametrize("fault, site", [
    ("sends nothing", Site(receivers=(THIRD, Receiver(loss=0.6)), transmitters=2, lists="continued", hours=7)),
    ("sends nothing", Site(receivers=(THIRD,), transmitters=2, one_id=True, multicast=True, hours=7)),
    ("sends nothing", Site(receivers=(THIRD,), formatter="TSA", hours=7)),
    ("refuses", Site(receivers=(THIRD,), one_id=True, echoes=False, hours=7)),
    ("refuses", Site(receivers=(THIRD,), interval=120, echoes=False, hours=7))])
def test_each_frame_has_the_true_stage_and_the_table_the_true_counts(fault, site, capture):
    day = Day(site, 3, fault)
    file = capture(day.frames())
    frames = fields(file, "ais.delivery ais.heard_by", "-2")
    assert [(frame["ais.delivery"], sorted(frame["ais.heard_by"])) for frame in frames[:-1]] == [
        ([line.message.stage], sorted(HOSTS[name] for name in line.message.heard_by)) if line.message else ([], [])
        for line in day.lines]

    messages = {line.message for line in day.lines if line.message}
    heard = Counter((each.station, HOSTS[name]) for each in messages for name in each.heard_by)
    assert sorted(row[:6] for row in table(file, "ais,delivery")) == sorted(
        [str(station), receiver, *(str(sum(getattr(each, stage) for each in messages if each.station == station))
                                   for stage in ("submitted", "refused", "sent")), str(count)]
        for (station, receiver), count in heard.items())


@pytest.mark.parametrize("fault", [None, "dead antenna", "sends nothing", "freezes", "local time"])
def test_cutting_and_shuffling_the_files_changes_no_finding(fault, tmp_path):
    day, chance = Day(Site(hours=10, receivers=(Receiver(), THIRD)), 9, fault), random.Random(str(fault))
    cuts = [0, *sorted(chance.sample(range(len(day.lines)), 5)), len(day.lines)]
    names = []
    for start, end in zip(cuts, cuts[1:]):
        names.append(tmp_path / f"{chance.random()}.log")
        names[-1].write_text(day.log(day.lines[start:end]))
    whole = aiswm("check", "--max-interval=15m", stdin=day.log(), status=None)
    in_order = aiswm("check", "--max-interval=15m", *names, status=whole.returncode).out
    assert kinds(in_order) == kinds(whole.out)
    assert aiswm("check", "--max-interval=15m", *sorted(names), status=None).out == in_order


def test_logs_of_one_time_that_are_not_merged_raise_no_alarm(tmp_path):
    day = Day(Site(hours=6, interval=60, lists="direction"), 4)
    for hour in range(6):
        for source in ("SE", "TX", "RX"):
            start = day.lines[0].time + 0.2 + hour * 3600
            (tmp_path / f"{source}{hour}.log").write_text(day.log(day.seen([source], (start, start + 3600))))
    text = aiswm("check", "--allow=ais.wm.no_feature", *tmp_path.iterdir()).out
    assert "not checked: transmission" in text and "receiver_silent" not in text
    assert "not checked: transmission" not in aiswm("check", "--merge", *tmp_path.iterdir()).out
