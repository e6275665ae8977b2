"""Programs that run while a test feeds them. Every wait ends by itself."""
import contextlib
import fcntl
import signal
import struct
import subprocess
import termios
import time

import pytest

from .programs import ENVIRONMENT

PATIENCE = 30


@contextlib.contextmanager
def started(*command, env=None, **streams):
    """As the foreground job of a shell, which Ctrl-C can reach."""
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    with subprocess.Popen([str(word) for word in command], bufsize=0, env={**ENVIRONMENT, **(env or {})},
                          process_group=0, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                          **streams) as process:
        try:
            yield process
        finally:
            process.terminate()


def wait_for(condition):
    for _ in range(PATIENCE * 100):
        if found := condition():
            return found
        time.sleep(0.01)
    pytest.fail("it never happened")


def feed_whole(process, data):
    """Returns once the program has taken all of it out of the pipe."""
    process.stdin.write(data)
    wait_for(lambda: struct.unpack("i", fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4))) == (0,))
