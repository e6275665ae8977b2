"""aiswm diff on passages: a contradiction fails, and a blank that the messages could not fill does not."""
import re
import time

import pytest

from support.broadcast import NAMES
from support.conditions import run_of
from support.programs import PCAPS, SAMPLE, aiswm

TABLE = (PCAPS / "lockages.csv").read_text()
HERON = next(line for line in TABLE.splitlines(True) if "368112240" in line)


def sent(table, *options):
    return aiswm("broadcast", *options, stdin=table).out


def without(log, start, end):
    """The lines between two times of the table's day are lost."""
    return "".join(line for line in log.splitlines(True) if not start <= int(line[3:13]) % 86400 / 3600 < end)


@pytest.fixture
def diff(tmp_path):
    def compare(a, b, *options, status=0):
        (tmp_path / "a.csv").write_text(a)
        (tmp_path / "b.csv").write_text(b)
        result = aiswm("diff", *options, "a.csv", "b.csv", status=status, cwd=tmp_path)
        return result.out + result.err
    return compare


def test_a_table_agrees_with_its_messages_and_with_the_table_that_they_give(diff):
    log = sent(TABLE)
    back = aiswm("lockages", "--csv", stdin=log).out
    for a, b in (TABLE, log), (log, TABLE), (TABLE, back), (back, log), (back, back), (back, sent(back)):
        assert diff(a, b) == "same: 6 passages in A, 6 in B\n"
    assert diff(log, sent(TABLE, "--every=1m", "--split=direction"), "--passages").startswith("same")


@pytest.mark.parametrize("old, new, kind, words", [
    (HERON, "", "missing", "368112240: up, check-in 2024-06-15 12:29, entry 2024-06-15 13:49, leaving 2024-06-15"),
    (HERON, HERON + HERON.replace("368112240", "368000000"), "extra", "368000000: up"),
    ("12:29", "12:09", "changed", "check-in is 2024-06-15 12:29 in A, 2024-06-15 12:09 in B: 20 min earlier"),
    ("13:49", "13:59", "changed", "entry is 2024-06-15 13:49 in A, 2024-06-15 13:59 in B: 10 min later"),
    ("14:31", "14:10", "changed", "leaving is 2024-06-15 14:31 in A, 2024-06-15 14:10 in B: 21 min earlier"),
    ("14:31", "14:50", "changed", "leaving is 2024-06-15 14:31 in A, 2024-06-15 14:50 in B: 19 min later"),
    ("368112240", "368000000", "changed", "MMSI is 368112240 in A, 368000000 in B"),
    ("368112240,up", "368112240,down", "changed", "direction is up in A, down in B"),
    ("14:31,1", "14:31,2", "changed", "chamber is 1 in A, 2 in B")])
@pytest.mark.parametrize("form", [str, sent], ids=["a table", "messages"])
def test_a_contradiction_is_one_entry(diff, form, old, new, kind, words):
    heading, _, told, last = diff(TABLE, form(TABLE.replace(old, new)), status=1).splitlines()
    assert heading.startswith(f"{kind}: passage of SYNTHETIC LOCK at 2024-06-15 12:29") and words in told
    assert last.startswith("FAILED, with 1 difference:")


@pytest.mark.parametrize("old, words", [("2024-06-15 12:29", "B has rounds that would have shown it"),
                                        ("2024-06-15 13:49", "B has rounds that would have shown it"),
                                        ("2024-06-15 14:31", "B still lists the vessel after that")])
def test_a_blank_fails_only_if_the_messages_could_have_filled_it(diff, old, words):
    assert words in diff(TABLE, sent(TABLE.replace(old, "")), status=1)
    assert diff(TABLE, TABLE.replace(old, "")).startswith("not shown: ")


@pytest.mark.parametrize("lost", [(0, 12.2), (14.6, 16), (12.4, 14), (11.7, 13.1), (16.5, 24)], ids=str)
def test_what_an_outage_hides_is_told_and_does_not_fail(diff, lost):
    assert diff(TABLE, without(sent(TABLE), *lost)).startswith("not shown: passage of SYNTHETIC LOCK")


@pytest.mark.parametrize("split", ["cut", "continue", "direction"])
def test_losses_and_full_lists_contradict_nothing(diff, split):
    crowd = TABLE + "".join(f"SYNTHETIC LOCK,,,{367000000 + n if n % 3 else ''},{'UD'[n % 2]},2024-06-15 12:{n + 30},"
                            f"2024-06-15 {14 + n}:00,2024-06-15 {14 + n}:25\n" for n in range(9))
    for seed in range(8):
        assert "same: 15 passages in A" in diff(crowd, sent(crowd, "--split", split, "--loss=0.3", f"--seed={seed}"))


def test_local_time_is_one_difference_and_a_zone_or_a_shift_explains_it(diff):
    local = re.sub(r" (\d\d):", lambda found: f" {int(found[1]) - 5:02}:", TABLE)
    shown = diff(TABLE, local, status=1)
    assert ", 6 times until " in shown and shown.count("5 h earlier") == 3 and "1 difference:" in shown
    for option in "--time-zone=America/Chicago", "--shift=auto", "--shift=5h":
        assert diff(local, sent(TABLE), option).startswith("same")


def test_a_field_can_be_ignored_and_a_lock_is_known_by_its_place(diff):
    diff(TABLE, TABLE.replace("14:31,1", "14:11,2").replace("SYNTHETIC LOCK", "L26"),
         "--ignore=left_utc", "--ignore=chamber")


def test_a_log_in_csv_is_no_table_and_a_bad_table_is_refused(diff):
    log = "time,nmea\n" + "".join(f'{line[3:13]},"{line[17:]}"\n' for line in sent(TABLE).splitlines())
    assert "lock messages in A" in diff(log, sent(TABLE))
    assert diff(TABLE.replace(",up,", ",on,", 1), log, status=1).startswith('aiswm: a.csv:2: direction is "on"')


def test_nothing_passes_for_want_of_something_to_compare(diff):
    assert "no passage could be compared" in diff(TABLE, without(sent(TABLE), 0, 17.05), status=1)
    assert "no lock of this name" in aiswm("diff", PCAPS / "lockages.csv", PCAPS / "busy-day.log.gz", status=1).out
    assert aiswm("diff", "--passages", SAMPLE, SAMPLE).out.startswith("same")


def true_table(river):
    def at(minute):
        known = minute is not None and minute <= river.end
        return time.strftime("%Y-%m-%d %H:%M", time.gmtime(60 * minute)) if known else ""
    return "feature,mmsi,direction,check_in_utc,entry_utc,left_utc\n" + "".join(
        f"{NAMES[each.lock]},{each.mmsi},{'UD'[each.direction]},{at(each.check_in)},{at(each.entry)},"
        f"{at(each.leaves)}\n" for each in river.passages if each.check_in <= river.end)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tidy", "three messages in ten lost", "outages", "long queues cut",
                                  "long queues continued", "lists by direction with no empty ones", "lists by status",
                                  "groups of boats", "a receiver six minutes late", "rolling IDs", "BBM beside VDM",
                                  "mixed: continued with losses", "mixed: sparse lists with losses",
                                  "mixed: three lists, many lost"])
def test_the_simulated_river_s_truth_is_not_contradicted(diff, name):
    assert "same: " in diff(true_table(run_of(name).river), run_of(name).log)
