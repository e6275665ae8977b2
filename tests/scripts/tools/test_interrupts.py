"""Ctrl-C on a live feed gives the results so far."""
import os
import signal

import pytest

from support.live import PATIENCE, feed_whole, started
from support.programs import AISWM, SAMPLE, aiswm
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
