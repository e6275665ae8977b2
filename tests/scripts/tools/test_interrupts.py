"""Ctrl-C on a live feed gives the results so far, and a recording is never lost."""
import os
import signal

import pytest

from support.live import PATIENCE, feed_whole, started
from support.programs import AISWM, SAMPLE, aiswm, run
from support.sentences import long_queue, sentences


def interrupted(arguments, *parts):
    """The second part is read only after the first has been dealt with."""
    with started(AISWM, *arguments) as process:
        for part in parts:
            feed_whole(process, part)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
        assert b"results so far" in process.stderr.read()
        return process.stdout.read().decode()


@pytest.fixture(scope="module")
def log():
    return aiswm("replay", "--speed=max", SAMPLE).stdout


@pytest.mark.parametrize("command", ["lockages", "lockages --csv", "check"])
def test_it_writes_what_the_end_of_the_input_would_give(log, command):
    assert interrupted(command.split(), log, b"\n") == aiswm(*command.split(), stdin=log).out


def test_a_message_that_it_cuts_is_no_fault(log):
    first, second = sentences(long_queue(26))
    assert "aivdm." not in interrupted(["check"], log, f"{first}\n{second[:20]}".encode())


def test_check_writes_both_its_reports(log, tmp_path):
    assert "passed" in interrupted(["check", "--junit", tmp_path / "out.xml"], log, b"\n")
    assert 'failures="0"' in (tmp_path / "out.xml").read_text()


def test_two_recorders_of_one_name_lose_nothing(log, tmp_path):
    command = AISWM, "pcap", "-", "-o", tmp_path / "out"
    with started(*command) as first, started(*command) as second:
        for process in first, second:
            feed_whole(process, log)
        for process in first, second:
            process.send_signal(signal.SIGINT)
            process.wait(PATIENCE)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [aiswm("pcap", "-o", "-", stdin=log).stdout] * 2


def test_a_full_disk_does_not_cost_what_a_live_feed_gave_before(log, tmp_path):
    run("prlimit", "--fsize=4096", AISWM, "pcap", "-o", tmp_path / "out", stdin=log, status=1)
    assert [path.stat().st_size for path in tmp_path.glob("out.*")] == [4096]
