"""aiswm.exe does what aiswm does on Linux, and behaves as a Windows program should."""
import gzip
import json
import lzma
import os
import shlex
import socket
import struct
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from reference import COMMANDS, PCAPS
from support import captures
from unpacked import AISWM, FOREIGN, LOOPBACK, PATIENCE, TESTS, ZIP, decoded, line, links, run, serve, wait_until

PAST_2_GB = 2**31 + 2**20


def over_tcp(path, *numbers):
    """This takes aiswm-unwrap, and so Wireshark's libraries."""
    data = b"".join(map(line, numbers))
    return captures.write(Path(path), captures.stream(data, range(0, len(data), 30)))


@pytest.mark.parametrize("name", COMMANDS)
def test_it_writes_the_same_bytes_as_on_linux(name):
    result = run(AISWM, *shlex.split(COMMANDS[name]), cwd=PCAPS, status=None)
    assert b"%d\n" % result.returncode + result.stdout == Path(os.environ["AISWM_REFERENCE"], name).read_bytes()


def test_each_command_is_tried():
    listed = run(AISWM, "--help").out.split("Commands:\n")[1].split("\n\n")[0]
    assert {row.split()[0] for row in listed.splitlines()} == {command.split()[0] for command in COMMANDS.values()}


def test_standard_input_is_not_text():
    capture = (PCAPS / "sample.pcap").read_bytes()
    assert b"\x1a" in capture and b"\r\n" in capture
    assert decoded(input=capture) == decoded(PCAPS / "sample.pcap")


def test_names_and_texts_in_any_script():
    folder = Path(FOREIGN)
    folder.mkdir()
    (folder / f"{FOREIGN}.log").write_bytes(line(1))
    for _ in "new", "replaced":
        run(AISWM, "pcap", folder / f"{FOREIGN}.log", "-o", folder / f"{FOREIGN}.pcap")
    assert links(folder / f"{FOREIGN}.pcap") == [1] and len(os.listdir(folder)) == 2
    assert links(over_tcp(folder / f"{FOREIGN} 100%41.pcap", 2, 3)) == [2, 3]
    assert f"cannot read {FOREIGN}.ais: No such file" in run(AISWM, "decode", f"{FOREIGN}.ais", status=1).err


def test_wildcards():
    for link, name in enumerate(["a.log", "B.LOG", "c.log", "d.log1", "june/e.log", f"{FOREIGN}/f.log"], 1):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_bytes(line(link))
    assert links("*.log") == links(Path.cwd() / "?.log") == [1, 2, 3]
    assert links(r"*\*.log", "a.*") == [5, 6, 1]
    assert "cannot read *.nmea: No such file" in run(AISWM, "decode", "*.nmea", status=1).err


@pytest.mark.parametrize("spelling", ["./a.nmea", "A.NMEA", r"{here}\a.nmea", r"\\?\{here}\a.nmea", r"sub\..\a.nmea",
                                      "a.nmea.", "linked.nmea"])
def test_no_input_is_overwritten(spelling):
    Path("a.nmea").write_bytes(line(1))
    Path("sub").mkdir()
    os.link("a.nmea", "linked.nmea")
    target = spelling.format(here=Path.cwd())
    with open("a.nmea", "rb") as file:
        for source in "a.nmea", "a.*", "-":
            assert "also an input" in run(AISWM, "decode", source, "-o", target, stdin=file, status=1).err
    with open(target, "ab") as file:
        assert "also an input" in run(AISWM, "decode", "a.nmea", stdout=file, status=1).err
    assert Path("a.nmea").read_bytes() == line(1)


def test_nul_is_a_device():
    run(AISWM, "decode", PCAPS / "sample.pcap", "-o", "NUL")
    run(AISWM, "pcap", PCAPS / "examples.nmea", "-o", "-", stdout=subprocess.DEVNULL)
    assert os.listdir() == []


@pytest.mark.parametrize("zone, local, utc", [
    ("America/Chicago", "2024-01-15 06:00:00", "2024-01-15T12:00:00Z"),
    ("America/Chicago", "2024-03-10 01:59:59", "2024-03-10T07:59:59Z"),
    ("America/Chicago", "2024-03-10 03:00:00", "2024-03-10T08:00:00Z"),
    ("America/Chicago", "2006-03-20 06:00:00", "2006-03-20T12:00:00Z"),  # summer began in April then
    ("America/Chicago", "2050-07-01 07:00:00", "2050-07-01T12:00:00Z"),
    ("Australia/Adelaide", "2024-01-15 22:30:00 ACDT", "2024-01-15T12:00:00Z"),
    ("UTC", "2024-01-15 12:00:00", "2024-01-15T12:00:00Z")])
def test_time_zones(zone, local, utc):
    assert decoded("--time-zone", zone, input=f"{local} ".encode() + line(1))[0]["aivdm"]["time"] == utc


def test_an_unknown_zone_is_refused():
    assert "America/Chicago" in run(AISWM, "decode", "--time-zone", "America/Atlantis", status=2).err


def test_each_kind_of_archive():
    for name in "archive.zip", "archive.log.bz2", "archive.log.zst":
        assert len(decoded(TESTS / "cases/logs" / name)) == 4
    lz4 = bytes.fromhex("04224d18604082") + struct.pack("<I", 2**31 + len(line(1))) + line(1) + bytes(4)
    assert links(input=lz4) == links(input=lzma.compress(line(1))) == [1]
    with zipfile.ZipFile("logs.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"{FOREIGN}.log", line(1))
        archive.writestr(f"{FOREIGN}.txt", "No log\n")
    assert links("logs.zip") == [1] and f"{FOREIGN}.txt" in run(AISWM, "decode", "logs.zip").err


def test_a_log_over_2_gb():
    with open("large.log", "wb") as file:
        file.write(line(1))
        file.seek(PAST_2_GB)
        file.write(b"\n" + line(2))
    try:
        assert links("large.log") == [1, 2]
        assert "also an input" in run(AISWM, "decode", "large.log", "-o", "./large.log", status=1).err
    finally:
        os.remove("large.log")


def test_a_capture_over_2_gb():
    whole, size = over_tcp("large.pcap", 1).read_bytes(), 2**17
    with open("large.pcap", "wb") as file:
        file.write(whole[:16] + struct.pack("<II", size, 1))
        while file.tell() < PAST_2_GB:
            file.write(struct.pack("<4I", captures.NOON, 0, size, size) + bytes(12) + b"\x08\x06")
            file.seek(size - 14, os.SEEK_CUR)
        file.write(whole[24:])
    try:
        assert links("large.pcap") == [1]
    finally:
        os.remove("large.pcap")


@pytest.mark.parametrize("existed", [False, True])
@pytest.mark.parametrize("kind", ["log", "capture"])
def test_ctrl_c_keeps_what_was_read_and_the_old_file(kind, existed):
    Path("feed").write_bytes(line(1) if kind == "log" else over_tcp("feed", 1).read_bytes())
    if existed:
        Path("out.jsonl").write_text("old")
    result = run(sys.executable, TESTS / "windows/ctrl_c.py", "feed", AISWM, "decode", "-o", "out.jsonl",
                 creationflags=subprocess.CREATE_NO_WINDOW)
    assert result.out.strip() == "0xc000013a" and "cannot" not in result.err
    *old, new = [file.read_text() for file in sorted(Path().glob("out*"))]
    assert old == ["old"] * existed and '"linkage_id":1' in new.replace(" ", "")


def test_a_live_pipe_is_decoded_as_it_comes(start):
    live = start(AISWM, "decode", stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
    for link in 1, 2:
        live.stdin.write(line(link))
        assert b"linkage_id" in live.stdout.readline()
    live.stdout.close()
    with pytest.raises(OSError):
        wait_until(lambda: not live.stdin.write(line(3)))
    assert live.wait(PATIENCE) == 1 and b"Broken pipe" in live.stderr.read()


def test_the_helper_reads_a_pipe_and_leaves_nothing_behind(monkeypatch):
    Path("scratch").mkdir()
    monkeypatch.setenv("TMP", str(Path("scratch").resolve()))
    monkeypatch.setenv("TEMP", os.environ["TMP"])
    assert links(input=over_tcp("tcp.pcap", 10, 26).read_bytes()) == [10, 26]
    frame = captures.udp(line(7)).data
    snoop = b"snoop\0\0\0" + struct.pack(">8I", 2, 4, len(frame), len(frame), 24 + len(frame), 0, captures.NOON, 0)
    assert links(input=snoop + frame) == [7]
    assert os.listdir("scratch") == []


def test_without_wireshark_logs_are_read_and_the_cause_is_named():
    folder = Path(os.environ["ProgramFiles"], "Wireshark")
    folder.rename(folder.with_name("Elsewhere"))
    try:
        assert "BIRCH POINT" in run(AISWM, "lockages", ZIP / "samples/busy-day.log.gz").out
        assert "Wireshark is not installed" in run(AISWM, "decode", over_tcp("tcp.pcap", 1), status=1).err
        assert links("tcp.pcap", env=dict(os.environ, PATH=str(folder.with_name("Elsewhere")))) == [1]
    finally:
        folder.with_name("Elsewhere").rename(folder)


def test_replay_to_a_udp_port_and_to_a_tcp_client(start):
    Path("feed.log").write_bytes(line(1))
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind((LOOPBACK, 0))
        receiver.settimeout(PATIENCE)
        run(AISWM, "replay", "--udp", f"{LOOPBACK}:{receiver.getsockname()[1]}", "feed.log")
        assert receiver.recv(999) == line(1)
    server = start(AISWM, "replay", "--listen", "0", "feed.log", stderr=subprocess.PIPE)
    waiting = next(text for text in server.stderr if b"waiting" in text)
    with socket.create_connection((LOOPBACK, int(waiting.split(b":")[-1])), PATIENCE) as client:
        assert client.makefile("rb").read() == line(1)
    assert server.wait(PATIENCE) == 0


def test_watch_follows_a_server_until_nobody_reads(start):
    with serve() as server:
        watch = start(AISWM, "watch", "--json", "--connect", f"{LOOPBACK}:{server.getsockname()[1]}",
                      stdout=subprocess.PIPE)
        with server.accept()[0] as feed:
            feed.sendall(gzip.decompress((PCAPS / "busy-day.log.gz").read_bytes())[:20000])
            assert any(json.loads(event)["event"] == "check_in" for event in watch.stdout)
            watch.stdout.close()
            watch.wait(PATIENCE)
