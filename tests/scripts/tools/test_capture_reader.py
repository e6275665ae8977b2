"""aiswm on captures that take Wireshark's libraries, and on those that must not."""
import json
import shutil
import signal
import struct
import subprocess

import pytest

from support import sentences as s
from support.captures import Frame, ip, pieces, stream, tcp, udp, udp_bytes
from support.programs import AISWM, BUILD, ENVIRONMENT, SAMPLE, aiswm, decode, fields, gzipped, run

LINES = [s.sentence(s.queue(link)) + "\r\n" for link in range(12)]


def links(text):
    return [(m["frame"]["number"], m["ais"]["wm"]["linkage_id"]) for m in map(json.loads, text.splitlines())]


def zstd(data):
    """One block that is stored as it is (RFC 8878)."""
    return b"\x28\xb5\x2f\xfd\0\x58" + (len(data) << 3 | 1).to_bytes(3, "little") + data


def vxlan(frame):
    return udp(b"\x08\0\0\0\0\0\1\0" + frame.data, 4789, source="198.51.100.1", to="198.51.100.2")


@pytest.fixture
def alone(tmp_path):
    """A copy of aiswm whose aiswm-unwrap fails, under the memory cap."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "libexec/aiswm").mkdir(parents=True)
    (tmp_path / "libexec/aiswm/aiswm-unwrap").symlink_to(shutil.which("false"))
    return ["prlimit", f"--data={32 << 20}", shutil.copy(AISWM, tmp_path / "bin"), "decode"]


def test_a_mixed_capture_gives_what_tshark_finds_once_each_and_in_order(capture, tmp_path):
    first, second = s.sentences(s.long_queue(20))
    body, spread = udp_bytes(second[20:] + "\r\n" + LINES[2] * 40, 4001), stream(LINES[5] + LINES[6], [9, 60])
    file = capture([
        udp(LINES[0], 4001), udp(first + "\r\n" + second[:20], 4001), tcp(LINES[1], 0, 4001),
        ip(17, body[:1480], fragment=0x2000), udp(LINES[3]), ip(17, body[1480:], fragment=185),
        vxlan(udp(LINES[4], 4003)), *map(vxlan, spread), ip(4, udp(LINES[7]).data[14:]),
        ip(47, b"\0\0\x08\0" + udp(LINES[8]).data[14:]), ip(1, b"\x03\x03" + bytes(6) + udp(LINES[8]).data[14:]),
        udp(b"\x01\x02" + LINES[9].encode()), *(udp(piece, 4001) for piece in pieces(LINES[10], 20))])
    rows = enumerate(fields(file, "ais.wm.linkage_id"), 1)
    expected = [(number, int(link)) for number, row in rows for link in row["ais.wm.linkage_id"]]
    assert [link for _, link in expected] == [0, 1, 3, 20, *[2] * 40, 4, 5, 6, 7, 8, 9, 10]
    run("editcap", "-F", "pcapng", file, tmp_path / "next.pcapng")
    for each in file, tmp_path / "next.pcapng":
        assert links(aiswm("decode", each, env={"PATH": ""}).out) == expected
        assert links(aiswm("decode", stdin=gzipped(each.read_bytes())).out) == expected


def test_a_tunnel_of_small_segments_is_opened(capture):
    file = capture(list(map(vxlan, stream(LINES[1], range(0, 50, 3), source="2001:db8::1", to="2001:db8::2"))))
    assert [link for _, link in links(aiswm("decode", file).out)] == [1]


@pytest.mark.slow
@pytest.mark.parametrize("form", ["snoop", "netmon2", "modpcap", "commview-ncf", "k12text", "ngsniffer"])
def test_other_formats_from_a_file_and_a_pipe(tmp_path, form):
    run("editcap", "-F", form, SAMPLE, tmp_path / "other")
    expected = [m["ais"] for m in decode("", SAMPLE)]
    assert [m["ais"] for m in decode("", tmp_path / "other")] == expected
    assert [m["ais"] for m in decode((tmp_path / "other").read_bytes())] == expected


def test_a_dialect_of_pcap_that_only_its_frames_show(tmp_path):
    run("editcap", "-F", "nokiapcap", SAMPLE, tmp_path / "nokia")
    if run("capinfos", tmp_path / "nokia", status=None).returncode != 0:
        pytest.skip("this Wireshark cannot read the nokiapcap that it writes")
    assert decode("", tmp_path / "nokia") == decode("", SAMPLE)


def test_zstd_holds_a_capture_or_a_log(tmp_path):
    (tmp_path / "packed").write_bytes(zstd(SAMPLE.read_bytes()))
    assert decode("", tmp_path / "packed") == decode(zstd(SAMPLE.read_bytes())) == decode("", SAMPLE)
    (tmp_path / "packed").write_bytes(zstd("".join(LINES).encode()))
    assert decode("", tmp_path / "packed") == decode("".join(LINES)) != []


def test_logs_and_plain_udp_need_neither_wireshark_nor_memory(capture, tmp_path, alone):
    arp = Frame(b"\xff" * 12 + b"\x08\x06" + bytes(28))
    file = capture([arp, udp(bytes(range(60)), 53), ip(1, b"\x08" + bytes(20)), LINES[1]])
    loopback = capture([Frame(b"\2\0\0\0" + udp(LINES[2]).data[14:])], link=0)
    run("editcap", "-F", "nsecpcap", loopback, tmp_path / "nano.pcap")
    run("mergecap", "-a", "-w", tmp_path / "merged.pcapng", file, tmp_path / "nano.pcap")
    found = run(*alone, stdin=(tmp_path / "merged.pcapng").read_bytes() * 2).out
    assert links(found) == [(4, 1), (5, 2), (9, 1), (10, 2)]
    times = [json.loads(line)["frame"]["time"][11:] for line in found.splitlines()]
    assert times[:2] == ["12:00:00.030Z", "12:00:00Z"]
    for start in b"", b"\xb5\x62\x01\x02" * 200:
        assert len(run(*alone, stdin=start + LINES[1].encode()).out.splitlines()) == 1


def test_what_cannot_be_read_whole_is_an_error(capture, tmp_path, alone):
    file = capture([LINES[1], tcp(LINES[2], 0), LINES[3]])
    result = run(*alone, file, status=1)
    assert links(result.out) == [(1, 1)] and "after frame 1: it takes Wireshark's libraries" in result.err
    run("editcap", "-F", "snoop", file, tmp_path / "snoop")
    assert "Wireshark's libraries" in run(*alone, tmp_path / "snoop", status=1).err
    for whole in file, tmp_path / "snoop":
        result = aiswm("decode", stdin=whole.read_bytes()[:-20], status=1)
        assert links(result.out) == [(1, 1), (2, 2)] and "after frame 2" in result.err
    damaged = capture([LINES[1]]).read_bytes() + struct.pack("<4I", 0, 0, 2**31, 2**31)
    assert "after frame 1" in aiswm("decode", stdin=damaged, status=1).err


@pytest.mark.parametrize("start", [b"\xb5\x62\x01\x02" * 50, bytes(5000), b"hello\n", b'{"a": 1}\n' * 9000],
                         ids=["binary", "zeros", "greeting", "JSON"])
def test_a_log_with_an_odd_start_is_no_capture(tmp_path, start):
    (tmp_path / "log").write_bytes(start + b"\n" + "".join(LINES).encode())
    assert [list(m)[0] for m in decode("", tmp_path / "log")] == ["aivdm"] * len(LINES)


def test_a_live_capture_is_decoded_as_it_comes_and_stops_on_a_signal(capture):
    with subprocess.Popen([AISWM, "decode"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=ENVIRONMENT) as live:
        try:
            live.stdin.write(capture([LINES[1], tcp(LINES[2], 0)]).read_bytes())
            live.stdin.flush()
            assert links((live.stdout.readline() + live.stdout.readline()).decode()) == [(1, 1), (2, 2)]
        finally:
            live.terminate()
        assert live.wait(60) == -signal.SIGTERM


def test_an_installed_aiswm_finds_its_helper_wherever_it_is_moved(capture, tmp_path):
    run("cmake", "--install", BUILD, env={"DESTDIR": str(tmp_path)})
    installed = next(tmp_path.glob("**/bin/aiswm"))
    assert links(run(installed, "decode", capture([tcp(LINES[1], 0)])).out) == [(1, 1)]
