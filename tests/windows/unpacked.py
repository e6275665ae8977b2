"""The programs of the unpacked zip, and of Wireshark."""
import json
import os
import socket
import subprocess
import time
from pathlib import Path

from support import sentences as s

TESTS = Path(__file__).parent.parent
ZIP = next(Path(os.environ["AISWM_ZIP"]).glob("aiswm-*"))
AISWM, AISFEED = ZIP / "bin/aiswm.exe", ZIP / "Wireshark/extcap/aisfeed.exe"
TSHARK = Path(os.environ["ProgramFiles"], "Wireshark/tshark.exe")
PATIENCE = 120
FOREIGN = "шлюз 水門 é 🚢"
LOOPBACK = "127.0.0.1"


def run(*command, status=0, **options):
    if "stdin" not in options:
        options.setdefault("input", b"")
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run([str(word) for word in command], stderr=subprocess.PIPE, timeout=PATIENCE, **options)
    result.out, result.err = (result.stdout or b"").decode(errors="replace"), result.stderr.decode(errors="replace")
    assert status is None or result.returncode == status, result.out[-2000:] + result.err
    return result


def line(link):
    return (s.sentence(s.queue(link)) + "\r\n").encode()


def decoded(*arguments, **options):
    return [json.loads(each) for each in run(AISWM, "decode", *arguments, **options).out.splitlines()]


def links(*arguments, **options):
    return [message["ais"]["wm"]["linkage_id"] for message in decoded(*arguments, **options)]


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def free_port(kind):
    with socket.socket(type=kind) as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def serve():
    server = socket.create_server((LOOPBACK, 0))
    server.settimeout(PATIENCE)
    return server
