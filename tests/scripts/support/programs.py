"""Runs the programs that scripts/test has built."""
import functools
import gzip
import json
import os
import re
import subprocess
import tempfile
from datetime import datetime
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[3]
BUILDS = Path(os.environ.get("AISWM_BUILDS", ROOT / "build"))
BUILD = BUILDS / "checked"
AISWM = BUILD / "bin" / "aiswm"
TSHARK = ROOT / "scripts" / "lib" / "tshark"
UNPRIVILEGED = ROOT / "scripts" / "lib" / "unprivileged"
GOLDEN_RUNNER = ROOT / "tools" / "golden" / "aiswm_golden.py"
PCAPS = ROOT / "tests" / "pcaps"
SAMPLE = PCAPS / "sample.pcap"
DATA = Path(os.environ.get("AISWM_DATA", ROOT.parent / "shared" / "data"))

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="no real feeds; AISWM_DATA names them")
# Without the folder one name stands in, so that the skip shows.
REAL_LOGS = sorted(path.name for path in DATA.glob("*.nmea")) or ["absent"]

# Whatever Wireshark or GLib logs as a warning or worse ends the program. So it fails a test even
# where that does not see the program's standard error.
FATAL_WARNINGS = {"WIRESHARK_LOG_FATAL": "warning", "G_DEBUG": "fatal-warnings"}
LOGGED_WARNING = re.compile(r"\*\* \(.*\[.* (WARNING|CRITICAL|ERROR)\]|(WARNING|CRITICAL|ERROR) \*\*:")
os.environ.update(FATAL_WARNINGS)

_home = tempfile.TemporaryDirectory()
ENVIRONMENT = dict(os.environ, TZ="UTC", LC_ALL="C.UTF-8", WIRESHARK_CONFIG_DIR=_home.name,
                   HOME=_home.name, WIRESHARK_PLUGIN_DIR=str(BUILD / "plugins"),
                   PATH=f"{AISWM.parent}:{os.environ['PATH']}", AISWM_BUILDS=str(BUILDS), AISWM_USE_BUILD=BUILD.name)


def run(*command, stdin=b"", status=0, env=None, may_warn=False, **options):
    """Returns the finished process, with text in .out and .err. A status of None accepts any."""
    env = {**ENVIRONMENT, **(env or {})}
    if may_warn:
        env = {name: value for name, value in env.items() if name not in FATAL_WARNINGS}
    result = subprocess.run([str(word) for word in command], capture_output=True, timeout=600,
                            input=stdin.encode() if isinstance(stdin, str) else stdin, env=env, **options)
    result.out = result.stdout.decode(errors="replace")
    result.err = result.stderr.decode(errors="replace")
    assert may_warn or not LOGGED_WARNING.search(result.err), result.err[-4000:]
    assert status in (None, result.returncode), result.err[-4000:] + result.out[-4000:]
    return result


def gzipped(data):
    """With no time in its header, so that it is the same bytes in every run."""
    return gzip.compress(data, mtime=0)


def aiswm(*arguments, **options):
    return run(AISWM, *arguments, **options)


def decode(text, *arguments):
    return [json.loads(line) for line in aiswm("decode", *arguments, stdin=text).out.splitlines()]


def encode(messages, *arguments):
    return aiswm("encode", *arguments, stdin="\n".join(map(json.dumps, messages))).out.splitlines()


def tshark(capture, *arguments, **options):
    result = run(TSHARK, "-n", "-r", capture, *arguments, **options)
    assert "Dissector bug" not in result.out
    return result.out


def fields(capture, names, *arguments, **options):
    """For each frame, the values of each field. `names` is set off by spaces."""
    wanted = [word for name in names.split() for word in ("-e", name)]
    text = tshark(capture, "-T", "json", "-e", "frame.number", *wanted, *arguments, **options)
    return [{name: frame["_source"]["layers"].get(name, []) for name in names.split()}
            for frame in json.loads(text, strict=False)]


def printed_time(text):
    """A time as tshark prints it, which is in ISO 8601 since 4.6."""
    form = "%Y-%m-%dT%H:%M:%S.%f" if text[0].isdigit() else "%b %d, %Y %H:%M:%S.%f"
    return datetime.strptime(text[:text.index(".") + 7], form)


def values(capture, name, *arguments):
    """Every value of one field, in order."""
    return [value for frame in fields(capture, name, *arguments) for value in frame[name]]


def frames(capture, display_filter, *arguments):
    return [int(n) for n in values(capture, "frame.number", "-Y", display_filter, *arguments)]


@functools.cache
def registered():
    """The name and type of each of the plugin's fields, findings and protocols."""
    rows = (line.split("\t") for line in run(TSHARK, "-G", "fields").out.split("\n"))
    return [(row[2], row[3] if row[0] == "F" else "FT_PROTOCOL") for row in rows
            if len(row) > 2 and row[2].split(".")[0] in ("ais", "aivdm")]


def findings(capture, *arguments):
    """(frame, filter name, text) of each of the plugin's findings, in order."""
    packets = ElementTree.fromstring(tshark(capture, "-T", "pdml", *arguments)).findall("packet")
    return [(int(packet.find("*/*[@name='num']").get("show")), item[0].get("name"), item[1].get("show"))
            for packet in packets for item in packet.iterfind(".//*[@name='_ws.expert']")
            if not item[0].get("name").startswith(("tcp.", "ip.", "udp."))]


def table(capture, statistic, *arguments):
    """The rows of ais,locks or ais,lockages, as lists of cells."""
    lines = tshark(capture, "-q", "-z", statistic, *arguments).splitlines()
    return [[cell.strip() for cell in line.split("|")[:-1]] for line in lines if "|" in line][1:]


def browse(*requests):
    """sharkd dissects frames in any order, as the GUI does."""
    text = "".join(json.dumps({"jsonrpc": "2.0", "id": i, "method": method, "params": params}) + "\n"
                   for i, (method, params) in enumerate(requests, 1))
    output = run(UNPRIVILEGED, "sharkd", "-", stdin=text).out
    return [json.loads(line)["result"] for line in output.splitlines() if line.startswith("{")]
