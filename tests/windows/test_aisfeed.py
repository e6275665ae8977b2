"""aisfeed.exe, on loopback."""
import _winapi
import socket
import subprocess
from pathlib import Path

from unpacked import AISFEED, AISWM, FOREIGN, LOOPBACK, PATIENCE, free_port, line, links, run, serve, wait_until

HEADER = 24


def test_a_recording_is_locked_readable_and_continued(start):
    file = Path(f"{FOREIGN}.pcap")
    for link in 10, 26:
        with serve() as server:
            command = AISFEED, "--capture", "--host", LOOPBACK, "--port", server.getsockname()[1], "--fifo", file
            recorder = start(*command)
            with server.accept()[0] as feed:
                feed.sendall(line(link))
                wait_until(lambda: line(link).strip() in file.read_bytes())
                assert links(file)[-1] == link
                assert "another recorder" in run(*command, status=1).err
                recorder.kill()
                recorder.wait()
        assert links(file) == [10, 26][:1 + (link == 26)]
        with file.open("ab") as cut_short:
            cut_short.write(b"\1\2\3")


def test_udp_to_standard_output_until_nobody_reads(start):
    port = free_port(socket.SOCK_DGRAM)
    feed = start(AISFEED, "--capture", "--listen", port, "--fifo", "-", stdout=subprocess.PIPE)
    decoder = start(AISWM, "decode", stdin=feed.stdout, stdout=open("out", "wb"))
    feed.stdout.close()
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        wait_until(lambda: sender.sendto(line(10), (LOOPBACK, port)) and b"linkage_id" in Path("out").read_bytes())
    decoder.kill()
    assert feed.wait(PATIENCE) == 0


def test_it_ends_when_wireshark_closes_the_pipe_of_a_silent_feed(start):
    name = r"\\.\pipe\aisfeed_test"
    pipe = _winapi.CreateNamedPipe(name, _winapi.PIPE_ACCESS_DUPLEX, _winapi.PIPE_TYPE_MESSAGE, 1, 9999, 9999, 0, 0)
    with serve() as server:
        feed = start(AISFEED, "--capture", "--host", LOOPBACK, "--port", server.getsockname()[1], "--fifo", name)
        with server.accept()[0]:
            assert len(_winapi.ReadFile(pipe, 999)[0]) == HEADER and feed.poll() is None
            _winapi.CloseHandle(pipe)
            assert feed.wait(PATIENCE) == 0
