"""Ctrl-C on a live feed gives the results so far, and a recording is never lost."""
import os
import signal
from xml.etree import ElementTree

import pytest

from support.live import PATIENCE, feed_whole, started, wait_for
from support.programs import AISWM, SAMPLE, aiswm, run
from support.sentences import long_queue, sentences


def interrupted(arguments, *parts, notice=b"results so far"):
    """The second part is read only after the first has been dealt with."""
    with started(AISWM, *arguments) as process:
        for part in parts:
            feed_whole(process, part)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
        said = process.stderr.read()
        assert notice in said if notice else said == b""
        return process.stdout.read().decode()


@pytest.fixture(scope="module")
def log():
    return aiswm("replay", "--speed=max", SAMPLE).stdout


@pytest.mark.parametrize("command", ["lockages", "lockages --csv", "check"])
def test_it_writes_what_the_end_of_the_input_would_give(log, command):
    assert interrupted(command.split(), log, b"\n") == aiswm(*command.split(), stdin=log).out.replace(
        "passed:", "interrupted:")


def test_a_message_that_it_cuts_is_no_fault(log):
    first, second = sentences(long_queue(26))
    assert "aivdm." not in interrupted(["check"], log, f"{first}\n{second[:20]}".encode())


def outcomes(report):
    suite = ElementTree.parse(report).find("testsuite")
    errors = [error.get("message").split()[0] for error in suite.iter("error")]
    assert int(suite.get("errors")) == len(errors)
    return errors, int(suite.get("failures")), sum(len(case) == 0 for case in suite)


@pytest.mark.parametrize("command", [["check"], ["diff", "-", SAMPLE], ["diff", SAMPLE, "-"],
                                     ["diff", "--passages", "-", SAMPLE]], ids=["check", "A", "B", "passages"])
def test_a_verdict_is_interrupted_and_replaces_a_green_report(log, tmp_path, command):
    command = [*command, "--junit", tmp_path / "out.xml"]
    aiswm(*command, stdin=log)
    half = log[:log.index(b"\n", len(log) // 2) + 1]
    text = interrupted(command, half, b"\n", notice=b"results so far" * ("check" in command))
    assert text.splitlines()[-1].startswith("interrupted") and "missing" not in text and "extra" not in text
    assert outcomes(tmp_path / "out.xml") == (["interrupted"], 0, 0)
    assert [path.name for path in tmp_path.iterdir()] == ["out.xml"]


def test_diff_says_so_with_no_report_too(log):
    assert interrupted(["diff", "-", SAMPLE], log, b"\n", notice=b"") == "interrupted, so there is no result\n"


def test_check_that_still_waits_for_its_second_file(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with started(AISWM, "check", "--junit", tmp_path / "out.xml", SAMPLE, tmp_path / "pipe") as process:
        wait_for(lambda: list(tmp_path.glob("out.xml.*")))
        wait_for(lambda: process.send_signal(signal.SIGTERM) or process.poll() is not None)
        assert process.stdout.read().splitlines()[-1].startswith(b"interrupted")
    assert outcomes(tmp_path / "out.xml")[0] == ["interrupted"]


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
