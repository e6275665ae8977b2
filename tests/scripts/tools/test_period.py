"""--from and --to, in every command that reads traffic."""
import gzip

import pytest

from support import sentences as s
from support.programs import PCAPS, SAMPLE, aiswm, decode

BUSY_DAY = PCAPS / "busy-day.log.gz"
MORNING = ["--from=2024-06-12T06:00Z", "--to=2024-06-12T07:00-05:00"]
SIX, NOON = 1718172000, 1718193600


def morning_lines():
    lines = gzip.decompress(BUSY_DAY.read_bytes()).decode().splitlines(keepends=True)
    return "".join(line for line in lines if SIX <= int(line.split("c:")[1][:10]) < NOON)


@pytest.mark.parametrize("command", ["decode", "decode --wm", "replay --speed=max"])
def test_a_period_is_the_same_as_a_log_of_it(command):
    assert aiswm(*command.split(), *MORNING, BUSY_DAY).out == aiswm(*command.split(), stdin=morning_lines()).out != ""


def test_a_verdict_is_of_the_period_alone():
    # The receivers are off in the afternoon.
    assert f"passed: {len(decode(morning_lines()))} messages" in aiswm(
        "check", "--max-interval=15m", *MORNING, BUSY_DAY).out
    assert "max_interval" in aiswm("check", "--max-interval=15m", "--from=2024-06-12T12:00Z", BUSY_DAY, status=1).out


def test_a_period_holds_its_start_and_not_its_end():
    log = "".join(f"{s.tag(f'c:{SIX + second}')}{s.sentence(s.position(s.ADA + second, 1, 1))}\n"
                  for second in range(4))
    heard = decode(log, "--from=2024-06-12T06:00:01Z", "--to=2024-06-12T06:00:03Z")
    assert [each["ais"]["src_mmsi"] for each in heard] == [s.ADA + 1, s.ADA + 2]
    assert len(decode(log, "--from=2024-06-12")) == 4 and decode(log, "--to=2024-06-12") == []


def test_names_from_before_the_period_are_known():
    rows = aiswm("decode", "--csv", "--linkage-id=27", "--from=2024-06-15T12:30Z", SAMPLE).out.splitlines()
    assert rows[1].startswith("2024-06-15 12:31:00") and '"PRAIRIE DAWN"' in rows[1]


def test_a_fault_counts_only_in_its_period():
    unfinished, sound = s.sentences(s.long_queue(1))[0], s.sentence(s.position(s.ADA, 1, 1))
    log = "".join(f"{s.tag(f'c:{time}')}{line}\n" for time, line in
                  [(SIX, unfinished), (SIX, s.damaged(sound)), (NOON, sound)])
    assert aiswm("decode", "--strict", "--from=2024-06-12T12:00Z", stdin=log).err == ""
    assert "2 findings" in aiswm("decode", "--strict", "--to=2024-06-12T12:00Z", stdin=log, status=1).err


def test_an_empty_period_and_lines_with_no_time_are_explained():
    assert "lies in the period" in aiswm("decode", "--from=2030-01-01", SAMPLE).err
    untimed = aiswm("decode", "--to=2030-01-01", stdin=s.log_of([s.queue(1)]))
    assert untimed.out == "" and "left out 1 line with no time" in untimed.err


@pytest.mark.parametrize("options, cause", [
    ("--from=June", "such as 2024"), ("--to=2024-02-30", "such as 2024"),
    ("--from=2024-06-12 --to=2024-06-12", "later than --from")])
def test_wrong_usage(options, cause):
    assert cause in aiswm("decode", *options.split(), SAMPLE, status=2).err
