"""The capture interface, against servers and senders on loopback."""
import contextlib
import ipaddress
import os
import re
import select
import socket
import struct
import time
from pathlib import Path

import pytest

from support import sentences as s
from support.live import PATIENCE, started, wait_for
from support.programs import BUILD, SAMPLE, TSHARK, aiswm, run, values

AISFEED = BUILD / "extcap/aisfeed"
ONE, TWO, THREE = (s.sentence(s.queue(link)) for link in (1, 2, 3))
SOURCE, DESTINATION, SOURCE6, PORT_TYPE, SOURCE_PORT, DESTINATION_PORT = 20, 21, 22, 24, 25, 26
on_linux = pytest.mark.skipif(not Path("/proc/net/udp").exists(), reason="reads /proc")


class Feed:
    """A running aisfeed, read as Wireshark reads it."""

    def __init__(self, process):
        self.process = process
        assert struct.unpack("=IHH12xI", self.read(24)) == (0xA1B2C3D4, 2, 4, 252)

    def read(self, count):
        data = b""
        while len(data) < count:
            assert select.select([self.process.stdout], [], [], PATIENCE)[0], "nothing came"
            more = self.process.stdout.read(count - len(data))
            assert more, self.process.stderr.read()
            data += more
        return data

    def frame(self):
        """Its payload; its tags are left in .tags."""
        data = self.read(struct.unpack("=8xI4x", self.read(16))[0])
        self.tags = {}
        while 0 not in self.tags:
            tag, length = struct.unpack_from(">HH", data)
            self.tags[tag], data = data[4:4 + length], data[4 + length:]
        return data

    def lines(self, count):
        return [self.frame().decode() for _ in range(count)]

    def route(self):
        return {tag: int.from_bytes(value, "big") if tag >= PORT_TYPE else str(ipaddress.ip_address(value))
                for tag, value in self.tags.items() if tag >= SOURCE}

    def ends_quietly(self):
        return (self.process.wait(PATIENCE), self.process.stderr.read()) == (0, b"")


@pytest.fixture
def feed():
    with contextlib.ExitStack() as stack:
        yield lambda *options: Feed(stack.enter_context(started(
            AISFEED, "--capture", "--extcap-interface", "aisfeed", "--fifo", "-", *options)))


@pytest.fixture
def server():
    with socket.create_server(("127.0.0.1", 0), backlog=0) as listener:
        listener.settimeout(PATIENCE)
        yield listener


def options_for(server):
    return "--host", "127.0.0.1", "--port", server.getsockname()[1]


def free_udp_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def bound_address(port, table="udp"):
    return wait_for(lambda: re.findall(rf"^ *\d+: (\w+):{port:04X} ", Path("/proc/net", table).read_text(), re.M))[0]


def test_each_sentence_is_a_frame_with_the_true_addresses_and_banners_are_none(feed, server):
    capture = feed(*options_for(server), "--listen", "")
    lines = [s.tag("s:MAST") + ONE + ",r08RMEL1,1718454720", *s.sentences(s.long_queue(4)), s.damaged(TWO), TWO[9:],
             s.sealed("GPZDA,123700.00,15,06,2024,00,00", "$")]
    connection, (_, port) = server.accept()
    with connection:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.sendall(b"\xff\xfb\x01*** Welcome, friend! ***\r\nOnly $1000, monthly\r\n\r\n")
        text = "\r\n".join([*lines[:3], "# keep-alive", *lines[3:], ""]).encode()
        for start in range(0, len(text), 7):
            connection.sendall(text[start:start + 7])
        assert capture.lines(len(lines)) == lines
    assert capture.route() == {PORT_TYPE: 2, SOURCE: "127.0.0.1", SOURCE_PORT: server.getsockname()[1],
                               DESTINATION: "127.0.0.1", DESTINATION_PORT: port}


def test_a_feed_with_no_line_ends_holds_nothing_back(feed, server):
    capture = feed(*options_for(server))
    with server.accept()[0] as connection:
        connection.sendall((ONE + TWO).encode())
        assert capture.lines(2) == [ONE, TWO]


def test_it_calls_again_after_growing_pauses_and_joins_no_line_across_them(feed, server):
    capture, pauses = feed(*options_for(server)), []
    connection = server.accept()[0]
    for text in (f"{ONE}\n{TWO[:20]}", f"{TWO[20:]}\n{THREE},r08RM", None):
        connection.sendall(text.encode() if text else ONE.encode() + b"\n")
        before = time.monotonic()
        connection.close()
        if text:
            connection = server.accept()[0]
            pauses.append(time.monotonic() - before)
    assert capture.lines(3) == [ONE, THREE, ONE]
    # A busy machine can only make them longer.
    assert pauses[0] > 0.45 and pauses[1] > 0.95


def test_it_outlasts_a_server_that_is_reset_and_away(feed, server):
    capture, address = feed(*options_for(server)), server.getsockname()
    with server.accept()[0] as connection:
        connection.sendall(ONE.encode() + b"\n")
        assert capture.lines(1) == [ONE]
        server.close()
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    time.sleep(0.7)
    with socket.create_server(address) as again:
        again.settimeout(PATIENCE)
        with again.accept()[0] as connection:
            connection.sendall(TWO.encode() + b"\n")
            assert capture.lines(1) == [TWO]
            capture.process.terminate()
            assert capture.ends_quietly()


@on_linux
@pytest.mark.parametrize("state", ["connecting", "silent", "pausing", "writing", "listening"])
@pytest.mark.parametrize("cause", ["SIGTERM", "a closed pipe"])
def test_it_stops_whatever_it_is_doing(feed, server, state, cause):
    with contextlib.ExitStack() as stack:
        if state == "connecting":
            # This fills the server's backlog, so the next call gets no answer.
            stack.enter_context(socket.create_connection(server.getsockname()))
        capture = feed(*(("--listen", free_udp_port()) if state == "listening" else options_for(server)))
        if state in ("silent", "pausing", "writing"):
            connection = stack.enter_context(server.accept()[0])
            connection.sendall(f"{ONE}\n".encode() * (1000 if state == "writing" else 1))
            assert capture.lines(1) == [ONE]
        if state == "pausing":
            server.close()
            connection.close()
        time.sleep(0.05)
        assert capture.process.poll() is None
        capture.process.terminate() if cause == "SIGTERM" else capture.process.stdout.close()
        assert capture.ends_quietly()


@on_linux
def test_memory_stays_flat_even_for_a_line_that_never_ends(feed, server):
    capture, peaks = feed(*options_for(server)), []
    with server.accept()[0] as connection:
        for megabytes in (1, 30):
            connection.sendall(b"x" * (megabytes << 20) + b"\n")
            for _ in range(megabytes):
                connection.sendall(f"{ONE}\n".encode() * 300)
                assert set(capture.lines(300)) == {ONE}
            peaks += re.findall(r"RssAnon:\s*(\d+) kB", Path(f"/proc/{capture.process.pid}/status").read_text())
    assert int(peaks[1]) - int(peaks[0]) < 256


@on_linux
def test_datagrams_pass_as_they_came_and_a_port_alone_means_loopback(feed):
    port = free_udp_port()
    capture = feed("--listen", port, "--host", "", "--port", "")
    assert bound_address(port) == f"{struct.unpack('=I', socket.inet_aton('127.0.0.1'))[0]:08X}"
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.bind(("127.0.0.2", 0))
        for datagram in (f"{ONE}\r\n{TWO}\r\n".encode(), ONE[:20].encode(), b"", bytes(range(256)) * 255):
            sender.sendto(datagram, ("127.0.0.1", port))
            assert capture.frame() == datagram
        assert capture.route() == {PORT_TYPE: 3, SOURCE: "127.0.0.2", SOURCE_PORT: sender.getsockname()[1],
                                   DESTINATION: "127.0.0.1", DESTINATION_PORT: port}


@on_linux
@pytest.mark.parametrize("address, family", [("127.0.0.3", socket.AF_INET), ("[::1]", socket.AF_INET6)])
def test_the_user_chooses_the_address(feed, address, family):
    bare, port, six = address.strip("[]"), free_udp_port(), family == socket.AF_INET6
    try:
        sender = socket.socket(family, socket.SOCK_DGRAM)
        sender.bind((bare, 0))
    except OSError:
        pytest.skip(f"this machine has no {address}")
    with sender:
        capture = feed(f"--listen={address}:{port}")
        bound_address(port, "udp6" if six else "udp")
        sender.sendto(ONE.encode(), (bare, port))
        assert capture.lines(1) == [ONE]
    assert capture.route()[(SOURCE6 if six else SOURCE) + 1] == bare


@pytest.mark.parametrize("options, cause", [
    ("", "give a TCP server and its port"), ("--host 127.0.0.1", "give a TCP server and its port"),
    ("--port CLOSED", "give a TCP server and its port"), ("--port CLOSED --listen BUSY", "not both"),
    ("--host 127.0.0.1 --port 65536", '"65536" is no port'), ("--listen 0", '"0" is no port'),
    ("--listen :BUSY", "no address to listen on"), ("--listen BUSY", "cannot listen on 127.0.0.1, UDP port"),
    ("--host 127.0.0.1 --port CLOSED", "cannot reach 127.0.0.1, TCP port"),
    ("--listen BUSY --extcap-capture-filter udp", "no capture filter")])
def test_a_wrong_setting_is_named_and_does_not_leave_wireshark_waiting(options, cause):
    with socket.socket(type=socket.SOCK_DGRAM) as busy, socket.socket() as closed:
        for name, each in (("BUSY", busy), ("CLOSED", closed)):
            each.bind(("127.0.0.1", 0))
            options = options.replace(name, str(each.getsockname()[1]))
        result = run(AISFEED, "--capture", "--fifo=-", *options.split(), status=1)
    assert cause in result.err and len(result.err.splitlines()) == 1 and len(result.stdout) == 24
    assert len(result.stderr) < 256, "Wireshark 4.4 cuts a longer one"


@contextlib.contextmanager
def recording(path, server, line):
    """A recorder that has written one more frame, and still runs."""
    with started(AISFEED, "--capture", "--fifo", path, *options_for(server)) as process:
        with server.accept()[0] as connection:
            connection.sendall(f"{line}\n".encode())
            wait_for(lambda: path.read_bytes().endswith(line.encode()))
            yield
    assert process.returncode == 0


def links_in(path):
    return [int(link) for link in values(path, "ais.wm.linkage_id")]


def test_a_recording_outlasts_a_second_recorder_a_failed_start_and_a_restart(tmp_path, server):
    path = tmp_path / "feed.pcap"
    with recording(path, server, ONE):
        before = path.read_bytes()
        assert "another recorder" in run(AISFEED, "--capture", "--fifo", path, *options_for(server), status=1).err
        assert "a recorder is writing" in aiswm("pcap", SAMPLE, "-o", path, status=1).err
    assert "no port" in run(AISFEED, "--capture", "--fifo", path, "--listen=0", status=1).err
    assert path.read_bytes() == before
    with recording(path, server, TWO):
        assert links_in(path) == [1, 2]


@pytest.mark.parametrize("kept", [5, 16, 30])
def test_a_frame_that_a_full_disk_cut_short_does_not_hide_those_after_it(tmp_path, server, kept):
    path = tmp_path / "feed.pcap"
    with recording(path, server, ONE):
        whole = path.read_bytes()
    path.write_bytes(whole + whole[24:24 + kept])
    with recording(path, server, TWO):
        assert path.read_bytes().startswith(whole) and path.stat().st_size == 2 * len(whole) - 24


@pytest.mark.parametrize("content, cause", [
    (SAMPLE.read_bytes(), "no recording"), (b"x", "no recording"),
    (struct.pack("=IHH8xII", 0xA1B2C3D4, 2, 4, 262144, 252) + bytes(40), "damaged after byte 24")])
def test_any_other_file_is_left_as_it_is(tmp_path, server, content, cause):
    (tmp_path / "old").write_bytes(content)
    assert cause in run(AISFEED, "--capture", "--fifo", tmp_path / "old", *options_for(server), status=1).err
    assert (tmp_path / "old").read_bytes() == content


def test_it_offers_no_default_and_answers_for_a_capture_filter():
    settings = run(AISFEED, "--extcap-interface", "aisfeed", "--extcap-config").out
    assert re.findall(r"call=(.*?)}", settings) == ["--host", "--port", "--listen"] and "default=" not in settings
    assert "no capture filter" in run(AISFEED, "--extcap-capture-filter", "udp").out
    assert run(AISFEED, "--extcap-capture-filter", "").out == ""
    run(AISFEED, "--capture", status=2)


def test_tshark_lists_it_and_decodes_its_feed(server):
    env = {"WIRESHARK_EXTCAP_DIR": str(AISFEED.parent)}
    if not os.access("/usr/bin/dumpcap", os.X_OK) and os.path.exists("/usr/bin/dumpcap"):
        pytest.skip("this user may not run dumpcap")
    assert "aisfeed (AIS feed" in run(TSHARK, "-D", env=env).out
    port = server.getsockname()[1]
    with started(TSHARK, "-n", "-i", "aisfeed", "-c", 3, "-oextcap.aisfeed.host:127.0.0.1",
                 f"-oextcap.aisfeed.port:{port}", "-Tfields", "-eexported_pdu.src_port", "-eais.wm.linkage_id",
                 "-e_ws.expert", env=env) as tshark, server.accept()[0] as connection:
        # A live frame has today's date, which no fixed stamp would always fit.
        unstamped = s.queue(7, *(s.record(s.ADA + place, day=0, hour=24, minute=60) for place in range(7)))
        connection.sendall(("Hello\r\n" + s.log_of([s.feature(7, "LOCK"), unstamped])).encode())
        out, err = tshark.communicate(timeout=PATIENCE)
    assert out.decode().splitlines() == [f"{port}\t7\t", f"{port}\t\t", f"{port}\t7\t"]
    assert tshark.returncode == 0 and b"extcap" not in err


def test_it_is_installed_where_wireshark_looks(tmp_path):
    run("cmake", "--install", BUILD / "tools/aisfeed", env={"DESTDIR": str(tmp_path)})
    folder, = re.findall(r"^(?:Global )?Extcap path:\s*/(.*)", run(TSHARK, "-G", "folders").out, re.M)
    assert os.access(tmp_path / folder / "aisfeed", os.X_OK)
