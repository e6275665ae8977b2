"""aiswm diff on messages. The traffic is made without the codec, and without aiswm broadcast."""
import copy
import datetime
import functools
import random
import re
from xml.etree import ElementTree

import pytest

from support import sentences as s
from support.programs import ROOT, SAMPLE, aiswm, run

START, DAY = 1719705600, 86400  # 2024-06-30, so that a shift crosses a month's end
FURTHER, NO_AIS = 1000000000, 1000000001


def day_of_traffic(hours=24, every=300):
    """Two locks that use one linkage ID, each message as a dictionary."""
    chance, messages = random.Random(1), []
    for station, name in ((3669901, "UPPER LOCK"), (3669902, "LOWER LOCK")):
        queue = []
        for now in range(START + station % 10 * 7, START + hours * 3600, every):
            if chance.random() < every / 2400 and len(queue) < 5:
                queue.append({"mmsi": chance.choice([NO_AIS, *[367000000 + now % DAY] * 4]), "time": now, "status": 1,
                              "chamber": 1, "direction": chance.randrange(2), "lockage": 6})
            elif queue and chance.random() < every / 900:
                queue[:1] = [{**queue[0], "status": 0, "time": now}] if queue[0]["status"] else []
            sent = {"time": now, "station": station, "link": 26}
            if now % 3600 < every:
                messages += [{**sent, "name": name, "lat": 38 + station % 10}, {**sent, "text": "NO DELAYS"}]
            messages.append({**sent, "type": 12, "vessels": copy.deepcopy(queue)})
    return sorted(messages, key=lambda message: message["time"])


@functools.cache
def record(mmsi, time, status=0, chamber=0, direction=0, lockage=0):
    date = datetime.datetime.fromtimestamp(time, datetime.timezone.utc)
    return s.record(mmsi, date.day, date.hour, date.minute, status, chamber, direction, lockage)


def bits_of(message, clock=0, **header):
    link, header = message["link"], {"source": message["station"], **header}
    if "name" in message:
        return s.feature(link, message["name"], message["lat"], **header)
    if "text" in message:
        return s.linked_text(link, message["text"], **header)
    vessels = message["vessels"] or [{"mmsi": 0, "time": message["time"]}]
    return s.queue(link, *(record(**{**each, "time": each["time"] + clock}) for each in vessels),
                   kind=message["type"], **header)


@functools.cache
def lines(time, bits, source="RX", **framing):
    return "".join(s.tag(f"s:{source},c:{time}") + line + "\n" for line in s.sentences(bits, **framing))


def submission(time, bits):
    payload, fill = s.armour(bits[40:])
    return s.tag(f"c:{time}") + s.sealed(f"AIBBM,1,1,{time % 10},0,8,{payload},{fill}") + "\n"


def log_of(messages, shift=0, clock=0):
    return "".join(lines(message["time"] + shift, bits_of(message, shift + clock)) for message in messages)


TRAFFIC = day_of_traffic()


@pytest.fixture
def diff(tmp_path):
    def compare(a, b, *options, status=0):
        for name, side in (("a.log", a), ("b.log", b)):
            (tmp_path / name).write_text(side if isinstance(side, str) else log_of(side))
        return aiswm("diff", *options, "a.log", "b.log", status=status, cwd=tmp_path).out
    return compare


def reframed(messages, chance):
    """The same meaning: other fragments, receivers, delays, copies, and other traffic."""
    lag, each, timed = chance.choice([0, 3, 100]), chance.choice([11, 25, 60]), []
    copies, repeats = chance.choice([0, 0.3]), chance.choice([0, 0.3])
    for message in messages:
        time, bits = message["time"] + lag, bits_of(message)
        timed.append((time, lines(time, bits, "OTHER", channel="B", each=each)))
        if chance.random() < copies:
            timed.append((time + 2, lines(time + 2, bits, "THIRD")))
        if chance.random() < repeats:
            timed.append((time + 20, lines(time + 20, bits_of(message, repeat=1))))
        if chance.random() < 0.2:
            other = chance.choice([s.position(s.ADA, 38, -90), s.vessel_name(s.DAWN, "DAWN"),
                                   s.linked_text(26, "AN AREA NOTICE", source=3660000)])
            timed.append((time + 1, lines(time + 1, other)))
    return "".join(text for _, text in sorted(timed, key=lambda pair: pair[0]))


def change_one(messages, chance, how):
    """Returns the message that it has changed, the kind of difference, and words that tell it."""
    has = {"name": "name", "lat": "name", "text": "text"}.get(how, "vessels")
    least = 1 if how in ("lost", "new") else 2
    place = chance.choice([i for i, each in enumerate(messages) if len(each.get(has, "")) >= least])
    message = messages[place] = copy.deepcopy(messages[place])
    vessels = message.get("vessels", [{}])
    vessel = chance.choice(vessels)
    who = "no AIS" if vessel.get("mmsi") == NO_AIS else vessel.get("mmsi")
    if how == "lost":
        return messages.pop(place), "missing", str(who)
    if how == "new":
        messages.insert(place + 1, {**message, "time": message["time"] + 1, "type": 8})
        return messages[place + 1], "extra", "Cleared to enter"
    target, value, words = {
        "name": (message, "MIDDLE LOCK", 'in A, "MIDDLE LOCK" in B'), "lat": (message, 12, "latitude is"),
        "text": (message, "CLOSED", 'text is "NO DELAYS" in A, "CLOSED" in B'),
        "type": (message, 5, "type is Vessels awaiting lockage (12) in A, Estimated arrival time (5) in B"),
        "link": (message, 27, "linkage ID is 26 in A, 27 in B"), "station": (message, 3669909, "3669909 in B"),
        "mmsi": (vessel, s.HERON, f"{s.HERON} in B"), "chamber": (vessel, 2, f"{who}: chamber is 1 in A, 2 in B"),
        "lockage": (vessel, 4, f"{who}: lockage type is Straight (6) in A, Knockout (4) in B"),
        "direction": (vessel, 1 - vessel.get("direction", 0), f"{who}: direction is"),
        "status": (vessel, 1 - vessel.get("status", 0), f"{who}: status is"),
        "time": (vessel, vessel.get("time", 0) - 60, "in B: 60 s earlier"),
        "dropped": ({}, 0, "is listed only in A"), "added": ({}, 0, "further lockage checked in is listed only in B"),
        "order": ({}, 0, "in A, and after it in B")}[how]
    target[how] = value
    if how == "dropped":
        vessels.remove(vessel)
    elif how == "added":
        vessels.append({**vessel, "mmsi": FURTHER, "status": 1})
    elif how == "order":
        vessels[:2] = vessels[1::-1]
    return message, "changed", words


CHANGES = "lost new name lat text type link station mmsi chamber lockage direction status time dropped added order"


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 8))])
@pytest.mark.parametrize("how", CHANGES.split())
def test_one_change_of_meaning_is_reported_and_nothing_else(diff, how, seed):
    chance, changed = random.Random(f"{how} {seed}"), list(TRAFFIC)
    message, kind, words = change_one(changed, chance, how)
    heading, _, told, last = diff(TRAFFIC, reframed(changed, chance), status=1).splitlines()
    assert heading.startswith(f"{kind}: ") and words in told and last.startswith("FAILED, with 1 difference:")
    time = datetime.datetime.fromisoformat(heading.split(" at ")[1] + "+00:00").timestamp()
    assert 0 <= time - message["time"] <= (100 if kind == "extra" else 0)
    assert how == "station" or f"({message['station']}/26)" in heading


@pytest.mark.parametrize("seed", range(6))
def test_framing_receivers_copies_and_other_traffic_make_no_difference(diff, seed):
    chance = random.Random(seed)
    assert diff(reframed(TRAFFIC, chance), reframed(TRAFFIC, chance)) == (
        f"same: {len(TRAFFIC)} lock messages in A, {len(TRAFFIC)} in B\n")


def test_a_capture_is_the_same_as_its_log():
    assert aiswm("diff", SAMPLE, "-", stdin=aiswm("encode", SAMPLE.with_suffix(".jsonl")).out).out.startswith("same")


def test_a_submission_matches_its_transmission(diff):
    submitted = "".join(submission(each["time"], bits_of(each)) for each in TRAFFIC)
    both = "".join(submission(each["time"], bits_of(each)) + lines(each["time"] + 2, bits_of(each)) for each in TRAFFIC)
    for log in submitted, both:
        assert diff(log, TRAFFIC).startswith(f"same: {len(TRAFFIC)} ")
        heading, _, _, last = diff(log, TRAFFIC[:100] + TRAFFIC[101:], status=1).splitlines()
        assert heading.startswith("missing: list") and "1 difference" in last


def test_a_text_that_was_submitted_and_never_sent_is_missing(diff):
    sent = [each for each in TRAFFIC[:20] if "text" not in each]
    log = "".join(submission(each["time"], bits_of(each)) + log_of([each] * (each in sent), 2) for each in TRAFFIC[:20])
    assert diff(log, sent, status=1).count('  "NO DELAYS"') == diff(log, sent, status=1).count("missing: text") > 0


def test_a_loss_among_like_messages_shows_where_it_is_though_one_side_lags(diff):
    sent = [{"time": START + 60 * n, "station": 1, "link": 1, "type": 12, "vessels": [{"mmsi": 7, "time": START}]}
            for n in range(40)]
    late = [{**each, "time": each["time"] + 50} for each in sent]
    diff(sent, late)
    assert diff(sent, sent[:20] + sent[21:], status=1).splitlines()[:2] == [
        "missing: list of an unnamed feature (1/1) at 2024-06-30 00:20", "  A: a.log:21; B: none after b.log:20"]
    assert "FAILED" in diff(sent, late, "--tolerance=5s", status=1)


def test_the_same_difference_in_many_rounds_is_told_once(diff):
    changed = copy.deepcopy(TRAFFIC)
    mmsi = next(each["vessels"][1]["mmsi"] for each in changed if len(each.get("vessels", "")) > 2)
    records = [vessel for each in changed for vessel in each.get("vessels", ()) if vessel["mmsi"] == mmsi]
    for vessel in records:
        vessel.update(chamber=2, lockage=4)
    heading, _, *told, last = diff(TRAFFIC, changed, status=1).splitlines()
    assert f", {len(records)} times until " in heading and len(told) == 2 and "1 difference:" in last
    diff(TRAFFIC, changed, "--ignore=chamber", "--ignore=ais.wm.vessel.lock*")


def test_an_outage_is_one_entry_and_a_period_leaves_it_out(diff):
    heard = [each for each in TRAFFIC if not (each["station"] == 3669901 and 3700 < each["time"] - START < 7000)]
    assert diff(TRAFFIC, heard, status=1).startswith(
        "missing: list of UPPER LOCK (3669901/26) at 2024-06-30 01:05:07, 11 times until 2024-06-30 01:55:07\n")
    diff(TRAFFIC, heard, "--from=2024-06-30T02:00Z")
    diff(TRAFFIC, heard, "--from=2025-01-01T00:00Z", status=1)


def test_a_vessel_that_a_full_list_hides_is_no_difference(diff):
    vessels = [{"mmsi": 367000000 + n, "time": START, "status": 1} for n in range(8)]
    a, b = ([{"time": START, "station": 1, "link": 1, "type": 12, "vessels": each}]
            for each in (vessels[:7], vessels[1:]))
    assert diff(a, b, status=1).splitlines()[2:-1] == ["  367000000 checked in is listed only in A"]


@pytest.mark.parametrize("shift", [DAY, 40 * DAY + 12345, -DAY - 31])
def test_another_day_s_run_compares_and_a_clock_that_is_off_still_shows(diff, shift):
    for option in "auto", f"{shift}s":
        assert diff(TRAFFIC, log_of(TRAFFIC, shift), "--shift", option).startswith("same")
    shown = diff(TRAFFIC, log_of(TRAFFIC, shift, clock=-5 * 3600), "--shift=auto", status=1)
    assert shown.count("in B: 5 h earlier") == 2 and "FAILED, with 2 differences" in shown
    diff(TRAFFIC, log_of(TRAFFIC, shift, clock=-5 * 3600), "--shift=auto", "--ignore=time")


@pytest.mark.parametrize("clock", [0, -5 * 3600], ids=["UTC", "local time"])
def test_the_manual_s_recipe_for_ci_catches_local_time(tmp_path, clock):
    recipe = re.search(r"## In CI.*?```sh\n(.*?)```", (ROOT / "docs/regression-testing.md").read_text(), re.S)[1]
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests/morning.nmea").write_text(log_of(TRAFFIC))
    result = run("sh", "-c", recipe.replace("./run-your-lock-system", "cat"), cwd=tmp_path, status=int(clock != 0),
                 stdin=log_of(TRAFFIC, 3 * DAY + 77, clock))
    assert ("5 h earlier" in (tmp_path / "diff.xml").read_text()) == (clock != 0)
    assert clock or "passed" in result.out


def test_logs_with_no_times_are_paired_by_order(diff):
    changed = list(TRAFFIC)
    _, _, words = change_one(changed, random.Random(1), "chamber")
    a, b = (re.sub(r"(?m)^\\.*\\", "", log_of(each)) for each in (TRAFFIC, changed))
    diff(a, TRAFFIC)
    assert diff(a, b, status=1).splitlines()[2:-1] == [f"  {words}"]
    assert diff(a, b, "--shift=auto", status=1) == ""


def test_junit_has_a_case_for_each_kind(diff, tmp_path):
    shown = diff(TRAFFIC, TRAFFIC[:-1], "--junit=report.xml", status=1)
    cases = {case.get("name"): case.findtext("failure")
             for case in ElementTree.parse(tmp_path / "report.xml").iter("testcase")}
    assert cases == {"diff.missing": shown[:shown.index("FAILED")], "diff.extra": None, "diff.changed": None,
                     "diff.not_shown": None}


def test_nothing_passes_for_want_of_something_to_compare(tmp_path):
    (tmp_path / "ships.log").write_text(s.log_of([s.position(s.ADA, 38, -90)]))
    assert "no Waterways Management message" in aiswm("diff", *[tmp_path / "ships.log"] * 2, status=1).err
    assert "absent.log" in aiswm("diff", SAMPLE, tmp_path / "absent.log", status=1).err


@pytest.mark.parametrize("words, cause", [("a", "two files"), ("- -", "one side"), ("a b --shift=1", "--shift"),
                                          ("a b --tolerance=-1m", "--tolerance"), ("a b --ignore=chambre", "chambre")])
def test_wrong_usage_is_named(words, cause):
    assert cause in aiswm("diff", *words.split(), status=2).err
