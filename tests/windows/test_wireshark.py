"""The plugins in tshark.exe, after install.cmd."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from reference import PCAPS
from unpacked import AISWM, FOREIGN, LOOPBACK, PATIENCE, TESTS, TSHARK, ZIP, line, run, serve

PERSONAL = Path(os.environ["APPDATA"], "Wireshark")
BUSY_DAY = ZIP / "samples/busy-day.log.gz"


def script(name, *arguments, **options):
    return run("cmd", "/c", ZIP / name, *arguments, **options)


def tshark(*arguments):
    result = run(TSHARK, "-n", *arguments)
    assert result.err == ""
    return result.out.splitlines()


@pytest.fixture(autouse=True)
def installed():
    script("install.cmd", "/quiet")


def test_uninstalling_leaves_only_what_the_user_changed():
    changed = PERSONAL / "profiles/AIS/colorfilters"
    changed.write_text("# mine")
    script("install.cmd", "/quiet")
    script("uninstall.cmd", "/quiet")
    assert [file for file in PERSONAL.rglob("*") if file.is_file()] == [changed] and changed.read_text() == "# mine"
    shutil.rmtree(PERSONAL)


def test_the_golden_files_hold():
    captures = len(list(PCAPS.glob("*.pcap")))
    result = script("bin/aiswm-golden.cmd", "compare", "--golden", TESTS / "golden", PCAPS / "*.pcap")
    assert f"{captures} passed, 0 failed" in result.out


def test_a_golden_file_of_a_log_shows_a_change():
    log = Path(f"{FOREIGN}.log")
    log.write_bytes(line(1))
    script("bin/aiswm-golden.cmd", "record", ".")
    log.write_bytes(line(2))
    result = script("bin/aiswm-golden.cmd", "compare", ".", status=1)
    assert "linkage_id" in result.out and FOREIGN in result.out


def test_a_log_opens_as_its_conversion_does():
    shutil.copy(BUSY_DAY, f"{FOREIGN}.log.gz")
    run(AISWM, "pcap", BUSY_DAY, "-o", "day.pcap")
    fields = "-2", "-Y", "ais.wm", "-T", "fields", "-e", "frame.time_epoch", "-e", "ais.wm.vessel.wait"
    shown = tshark("-r", f"{FOREIGN}.log.gz", *fields)
    assert len(shown) > 100 and shown == tshark("-r", "day.pcap", *fields)


def test_an_archive_opens():
    assert len(tshark("-r", TESTS / "cases/logs/archive.zip", "-2", "-Y", "ais")) == 4


def test_the_reader_knows_time_zones():
    Path("local.log").write_bytes(b"2024-06-15 07:00:00 " + line(1))
    assert tshark("-r", "local.log", "-o", "aivdm.log_time_zone:America/Chicago",
                  "-T", "fields", "-e", "frame.time_epoch") == ["1718452800.000000000"]


def test_the_profile_the_tables_and_the_flow_graph():
    shown = "\n".join(tshark("-C", "AIS", "-r", ZIP / "samples/sample.pcap", "-q", "-z", "ais,locks",
                             "-z", "ais,lockages", "-z", "flow,ais"))
    assert "367001230" in shown and "--->" in shown


def test_tshark_captures_from_aisfeed(start):
    assert "aisfeed" in run(TSHARK, "-D").out
    with serve() as server:
        capture = start(TSHARK, "-n", "-i", "aisfeed", "-c", "2", "-T", "fields", "-e", "ais.wm.linkage_id",
                        "-o", f"extcap.aisfeed.host:{LOOPBACK}", "-o", f"extcap.aisfeed.port:{server.getsockname()[1]}",
                        stdout=subprocess.PIPE)
        with server.accept()[0] as feed:
            feed.sendall(line(10) + line(26))
            assert capture.communicate(timeout=PATIENCE)[0].split() == [b"10", b"26"]
