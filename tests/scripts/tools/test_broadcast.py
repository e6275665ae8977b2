"""aiswm broadcast: what it sends, read without the codec, and the tables that it takes or refuses."""
import csv
import datetime
import gzip
import io
import json
import re

import pytest

from support import sentences as s
from support.programs import DATA, PCAPS, aiswm, needs_data, run

TABLE = PCAPS / "lockages.csv"
HEAD = "feature,mmsi,direction,check_in_utc,entry_utc,left_utc\n"
FURTHER, NO_AIS, UNKNOWN = 1000000000, 1000000001, 1000000003
IN_LOCK, WAITING = 0, 1


def table(*rows):
    """A row is an MMSI, a direction and three times of one day."""
    return HEAD + "".join(f"LOCK,{mmsi},{direction}," + ",".join(time and f"2024-06-15 {time}" for time in times) + "\n"
                          for mmsi, direction, *times in rows)


def broadcast(text, *options, **more):
    return aiswm("broadcast", *options, stdin=text, **more)


def seconds(text):
    return int(datetime.datetime.fromisoformat(text + "+00:00").timestamp())


def rounds(log):
    """By the minute, each list as records of (MMSI, time of day, status)."""
    found = {}
    for time, bits in zip(re.findall(r"c:(\d+).{4}!AIVDM,\d,1,", log), s.messages_in(log)):
        if bits[70:72] == "00":
            records = [bits[at:at + 56] for at in range(72, len(bits), 56)]
            found.setdefault(f"{int(time) // 3600 % 24:02}:{int(time) // 60 % 60:02}", []).append(
                [(int(r[:30], 2), f"{int(r[35:40], 2):02}:{int(r[40:46], 2):02}", int(r[46:48], 2)) for r in records])
    return found


def test_the_shipped_table_is_sent_as_the_specification_has_it():
    log = aiswm("broadcast", TABLE).out
    name, _, first = list(s.messages_in(log))[:3]
    assert name[:127] + name[136:] == (lambda bits: bits[:127] + bits[136:])(s.feature(1, "SYNTHETIC LOCK"))
    assert first == s.queue(1, s.record(s.ADA, 15, 11, 41), s.record(FURTHER, 15, 11, 41))
    sent = rounds(log)
    assert sent["11:40"] == [[(0, "11:40", 0)]] and sent["17:05"] == [[(0, "17:05", 0)]]
    others = [(s.DAWN, "12:34", IN_LOCK), (NO_AIS, "12:20", WAITING), (s.HERON, "12:29", WAITING)]
    assert sent["13:00"] == [[(s.ADA, "12:05", IN_LOCK), (FURTHER, "11:41", WAITING), *others]]
    assert sent["13:05"] == [[(s.ADA, "12:05", IN_LOCK), *others]]
    assert sent["15:00"] == [[(UNKNOWN, "14:52", WAITING)]]


CROWD = [(367000000 + n, "UD"[n % 2], f"10:{n:02}", f"{11 + n}:00", f"{11 + n}:40") for n in range(9)]


@pytest.mark.parametrize("split, lists", [("cut", [range(7)]), ("continue", [range(7), [7, 8]]),
                                          ("direction", [range(0, 9, 2), range(1, 9, 2)])])
def test_a_queue_of_over_seven(split, lists):
    log = broadcast(table(*CROWD), "--split", split).out
    assert [[mmsi % 10 for mmsi, _, _ in each] for each in rounds(log)["10:30"]] == [list(each) for each in lists]
    assert [json.loads(line)["wait_min"] for line in aiswm("lockages", "--json", stdin=log).out.splitlines()] == [
        60 + 59 * n for n in range(9)]


def test_a_further_lockage_is_not_parted_from_its_vessel():
    log = broadcast(table(*CROWD[:7], (367000006, "U", "10:06", "17:50", "18:20")), "--split=continue").out
    assert rounds(log)["10:30"][1] == [(367000006, "10:06", WAITING), (FURTHER, "10:06", WAITING)]


def test_blank_times_and_a_vessel_that_checks_in_while_it_locks():
    sent = rounds(broadcast(table((s.ADA, "U", "", "10:00", "10:30"), (s.ADA, "D", "10:20", "10:50", ""),
                                  (s.DAWN, "U", "10:55", "", ""))).out)
    assert [sent[time][0] for time in ("10:25", "10:30", "11:15")] == [
        [(s.ADA, "10:00", IN_LOCK)], [(s.ADA, "10:20", WAITING)],
        [(s.ADA, "10:50", IN_LOCK), (s.DAWN, "10:55", WAITING)]]


@pytest.mark.parametrize("options", ["--split=cut", "--split=continue", "--split=direction", "--transmitter",
                                     "--every=1m", "--loss=0.2", "--start=2025-02-28T23:00:17Z"])
def test_check_passes(options):
    text = TABLE.read_text().replace("Knockout", "Z") + table(*CROWD)[len(HEAD):].replace("LOCK,", "LOCK,,,")
    aiswm("check", stdin=broadcast(text, options).out)


def test_options_for_the_times_the_transmitter_and_losses():
    whole = aiswm("broadcast", TABLE).out
    assert list(rounds(aiswm("broadcast", "--every=1h", TABLE).out))[:2] == ["11:00", "12:00"]
    assert list(rounds(aiswm("broadcast", "--from=2024-06-15T13:00Z", "--to=2024-06-15T13:10Z", TABLE).out)) == [
        "13:00", "13:05"]
    moved = aiswm("broadcast", "--start=2025-01-01T00:00Z", TABLE).out
    assert moved.startswith(r"\c:1735689600*") and rounds(moved)["00:05"][0][0] == (s.ADA, "00:01", WAITING)
    assert set(re.findall(r"!AI(...)", aiswm("broadcast", "--transmitter", TABLE).out)) == {"BBM"}
    one, again, other = (list(s.messages_in(aiswm("broadcast", "--loss=0.5", f"--seed={seed}", TABLE).out))
                         for seed in (1, 1, 2))
    assert one == again != other and set(one) < set(s.messages_in(whole))
    assert 0.3 < len(one) / len(list(s.messages_in(whole))) < 0.7


def with_times(text, form, hours=0):
    return re.sub(r"2024-06-15 \d\d:\d\d", lambda found: (datetime.datetime.fromisoformat(found[0]) +
                                                          datetime.timedelta(hours=hours)).strftime(form), text)


SAVED = {
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs in UTF-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "a byte-order mark and CR LF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "letter case": lambda text: text.title().replace("_", " "),
    "another order": lambda text: "\n".join(",".join(line.split(",")[::-1]) for line in text.splitlines()),
    "rows backwards": lambda text: "\n".join(text.splitlines()[:1] + text.splitlines()[:0:-1]),
    "a title and empty rows": lambda text: "Lockages, June\n\n" + text.replace("\n", "\n,,,\n\n"),
    "a column of notes": lambda text: text.replace("\n", ',"a, ""b""\nc"\n'),
    "two exports joined": lambda text: text + "".join(text.splitlines(True)[:4]),
    "letters": lambda text: text.replace(",up,", ",U,").replace(",down,", ",d,").replace("Knockout", "K"),
    "numbers": lambda text: text.replace("367001230", "367001230.0").replace("366998870", '"366,998,870"'),
    "a minus sign": lambda text: text.replace(",-", ",\u2212"),
    "NULL": lambda text: text.replace(",\n", ",NULL\n").replace("unknown", ""),
    "American dates": lambda text: with_times(text, "%m/%d/%Y %I:%M %p"),
    "German dates": lambda text: with_times(text, "%d.%m.%Y %H:%M:%S"),
    "an offset": lambda text: with_times(text, "%Y-%m-%dT%H:%M-05:00", -5),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_as_people_save_it(way):
    assert broadcast(SAVED[way](TABLE.read_text())).out == aiswm("broadcast", TABLE).out


def test_local_times_and_the_order_of_dates():
    text, sent = TABLE.read_text(), aiswm("broadcast", TABLE).out
    assert broadcast(with_times(text, "%F %R", -5), "--time-zone=America/Chicago").out == sent
    early = HEAD + "L,1,U,03/04/2024 10:00,,\n"
    for log in broadcast(early, "--date-order=mdy").out, broadcast(early + "L,2,U,03/13/2024 10:00,,\n").out:
        assert log.startswith(rf"\c:{seconds('2024-03-04 10:00')}*")


GOOD = table((s.ADA, "U", "10:00", "10:20", "11:00"))
REFUSED = [
    (GOOD.replace("entry_utc", "begin"), ":1: a table of lockages needs the heading entry_utc"),
    (GOOD.replace("left_utc", "left_utc,Left"), ":1: two headings mean left_utc"),
    (GOOD.replace("_utc", "_local"), ":1: the times are local"),
    (HEAD, ":1: no row follows"),
    (GOOD.replace("2024-06-15", "03/04/2024"), ':2: check_in_utc is "03/04/2024 10:00", whose day and month'),
    (GOOD.replace("2024-06-15 10:20", "10:20"), ':2: entry_utc is "10:20", which is no date and time'),
    (GOOD.replace("2024-06-15 10:20", "45458.43"), "a spreadsheet's day number"),
    (GOOD.replace("06-15 11", "06-31 11"), ":2: left_utc is"),
    (GOOD.replace("367001230", "3.67E+08"), "which a spreadsheet has rounded"),
    (GOOD.replace("367001230", "3670012301"), "which is no MMSI"),
    (GOOD.replace("367001230", "1000000000"), "the code for a further lockage"),
    (GOOD.replace(",U,", ",north,"), "which is no direction"),
    (GOOD.replace(",U,", ",,"), ":2: the row has no direction"),
    (GOOD.replace("LOCK", ""), ":2: the row names no feature"),
    (GOOD.replace("LOCK", "LOCK, UPPER"), ":2: the row has more cells"),
    (GOOD.replace("LOCK", '"LOCK'), ":2: a quote is not closed"),
    (GOOD.replace("LOCK", "L" * 31), "the text has 31 characters"),
    (GOOD.replace("10:20", "09:20"), ":2: the entry lies before the check-in"),
    (GOOD.replace("11:00", "10:10"), ":2: the time of leaving lies before the entry"),
    (GOOD.replace("06-15 11", "07-15 11"), ":2: the passage takes over 13 days"),
    (GOOD + GOOD[len(HEAD):].replace("10:20", "10:40"), ":3: the vessel enters before it has left"),
    (GOOD + GOOD[len(HEAD):].replace(",U,", ",D,"), ":3: the vessel has the same check-in with the other direction"),
    (GOOD + GOOD[len(HEAD):].replace("2024", "2042"), ":2: the row lies over 10 years before line 3"),
]


@pytest.mark.parametrize("text, cause", REFUSED, ids=[cause for _, cause in REFUSED])
def test_what_is_ambiguous_or_impossible_gets_its_line_and_cause_and_no_output(text, cause):
    result = broadcast(text, status=1)
    assert cause in result.err and result.out == ""


@pytest.mark.parametrize("time, cause", [("2024-11-03 01:30", "came twice"), ("2024-03-10 02:30", "skipped")])
def test_a_local_time_in_a_change_of_the_clocks_is_refused(time, cause):
    assert cause in broadcast(f"{HEAD}L,1,U,{time},,\n", "--time-zone=America/Chicago", status=1).err


@pytest.mark.parametrize("option", ["--every=5", "--every=0s", "--split=half", "--loss=2", "--loss=nan", "--seed=x"])
def test_a_wrong_option_is_named(option):
    assert option.split("=")[0] in aiswm("broadcast", option, TABLE, status=2).err


def waits_that_rounds_show(rows, every):
    """Of the passages that some round finds waiting and some round in the lock."""
    def has_round(start, end):
        return -(-seconds(start) // every) * every < seconds(end)
    passages = {}
    for number, row in enumerate(rows):
        cuts = (row["feature"], row["mmsi"], row["check_in_utc"], int(row["mmsi"]) > FURTHER and number)
        passages.setdefault(cuts, row)["left_utc"] = row["left_utc"]
    return sorted(wait_of(row) for row in passages.values() if row["entry_utc"] and
                  has_round(row["check_in_utc"], row["entry_utc"]) and has_round(row["entry_utc"], row["left_utc"]))


def wait_of(row):
    return (row["feature"], row["mmsi"], row["direction"], row["check_in_utc"],
            (seconds(row["entry_utc"]) - seconds(row["check_in_utc"])) // 60)


@needs_data
@pytest.mark.parametrize("split", ["cut", "continue", "direction"])
@pytest.mark.parametrize("minutes", [1, 5, 15])
def test_real_lockages_come_back(split, minutes, tmp_path):
    source, log = DATA / "corps-lockages.csv", tmp_path / "sent.nmea"
    aiswm("broadcast", f"--split={split}", f"--every={minutes}m", source, "-o", log)
    found = [row for row in csv.DictReader(io.StringIO(aiswm("lockages", "--csv", log).out)) if row["wait_min"]]
    assert sorted(map(wait_of, found)) == waits_that_rounds_show(
        csv.DictReader(source.read_text().splitlines()), 60 * minutes)
    assert all(wait_of(row)[-1] == int(row["wait_min"]) for row in found) and len(found) > 100
    aiswm("check", log)
    aiswm("diff", source, log)


@pytest.mark.parametrize("source", [TABLE, pytest.param(DATA / "corps-lockages.csv", marks=needs_data)],
                         ids=["synthetic", "real"])
def test_gpsdecode_reads_every_message(source):
    log = aiswm("broadcast", source).out
    read = [json.loads(line) for line in run("gpsdecode", stdin=re.sub(r"(?m)^\\.*\\", "", log)).out.splitlines()]
    assert [(each["dac"], each["fid"]) for each in read] == [(366, 35)] * len(re.findall(r"VDM,\d,1,", log))
