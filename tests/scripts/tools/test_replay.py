"""aiswm replay, on loopback only. When a sentence is due is tested in tests/unit/test_schedule.c."""
import contextlib
import gzip
import json
import re
import signal
import socket
import struct
import subprocess
import threading

import pytest

from support import sentences as s
from support.programs import AISWM, ENVIRONMENT, PCAPS, SAMPLE, aiswm, run

BUSY_DAY = PCAPS / "busy-day.log.gz"
NOON, YEAR = 1718452800, 365 * 86400
ONE, TWO, THREE = (s.sentence(s.queue(link)) for link in (1, 2, 3))


def at(seconds, sentence):
    return f"{s.tag(f'c:{NOON + seconds}')}{sentence}\r\n"


def replayed(*arguments, **options):
    return aiswm("replay", "--speed=max", *arguments, **options).out


@contextlib.contextmanager
def running(*arguments, before=()):
    with subprocess.Popen([*before, AISWM, "replay", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, env=ENVIRONMENT, bufsize=0,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def told(process, pattern):
    """Reads standard error as far as a line with the pattern."""
    return next(filter(None, (re.search(pattern, line.decode()) for line in process.stderr)))


def port_of(process):
    return int(told(process, r"waiting for a client on 127\.0\.0\.1:(\d+)")[1])


@contextlib.contextmanager
def client_of(port):
    with socket.create_connection(("127.0.0.1", port), timeout=120) as client, client.makefile("rb") as stream:
        yield client, stream


@pytest.fixture(scope="module")
def long_log(tmp_path_factory):
    """It is more than the system's buffers hold."""
    path = tmp_path_factory.mktemp("replay") / "long.log"
    path.write_bytes(at(0, ONE).encode() * 300000)
    return path


def test_a_log_is_sent_whole_with_its_tag_blocks_and_trailers():
    assert replayed(BUSY_DAY) == gzip.decompress(BUSY_DAY.read_bytes()).decode().replace("\n", "\r\n")


def test_a_capture_gives_the_same_messages():
    carried = list(s.messages_in(SAMPLE.read_bytes().decode("latin-1")))
    assert list(s.messages_in(replayed(SAMPLE))) == carried and len(carried) == 43


@pytest.mark.parametrize("log, sent", [
    pytest.param(f"2024-06-15 12:00:00 {ONE}\n", ONE, id="a stamp before"),
    pytest.param(f"{ONE},{NOON}\n", ONE, id="a stamp after"),
    pytest.param(f'time,nmea,mast\n2024-06-15T12:00:00Z,"{ONE}",north\n', ONE, id="CSV"),
    pytest.param(json.dumps({"time": NOON, "nmea": s.tag("s:RX") + ONE}) + "\n", s.tag("s:RX") + ONE, id="JSON"),
    pytest.param(f"{ONE},d-091,S0019,r003669930,{NOON}\n", f"{ONE},d-091,S0019,r003669930,{NOON}", id="a trailer"),
    pytest.param(f"{s.tag('s:RX')}\n{ONE}\n", s.tag("s:RX") + ONE, id="tags on their own line"),
    pytest.param(f"# a remark\n{ONE}\n", ONE, id="a remark"),
    pytest.param(s.damaged(ONE) + "\n", s.damaged(ONE), id="a bad checksum"),
    pytest.param(f"{ONE}\n{s.sealed('GPHDT,1.0,T', '$')}\n", f"{ONE}\r\n{s.sealed('GPHDT,1.0,T', '$')}",
                 id="other NMEA")])
def test_what_the_receiver_sent_is_sent_and_what_the_logger_added_is_not(log, sent):
    assert replayed(stdin=log) == sent + "\r\n"


def test_with_no_times_it_says_so_once_and_sends_all():
    result = aiswm("replay", stdin=f"{ONE}\n{TWO}\n")
    assert result.out == f"{ONE}\r\n{TWO}\r\n" and result.err.count("no time") == 1


@pytest.mark.parametrize("options, gap", [(["--speed=1000000000"], YEAR), (["--max-gap=0.001"], YEAR), ([], -YEAR)],
                         ids=["faster", "a shortened gap", "time runs backwards"])
def test_a_year_need_not_be_waited_for(options, gap):
    log = at(0, ONE) + at(gap, TWO)
    assert aiswm("replay", *options, stdin=log).out == log


def test_what_is_due_is_sent_before_a_wait_and_ctrl_c_ends_it(tmp_path):
    (tmp_path / "feed.log").write_text(at(0, ONE) + at(0, TWO) + at(YEAR, THREE))
    with running(tmp_path / "feed.log") as process:
        assert (process.stdout.readline() + process.stdout.readline()).decode() == at(0, ONE) + at(0, TWO)
        process.send_signal(signal.SIGINT)
        assert (process.stdout.read(), process.wait()) == (b"", -signal.SIGINT)


def test_an_output_file_is_replaced_only_by_a_whole_replay(tmp_path):
    old = tmp_path / "out.nmea"
    old.write_text("old")
    replayed("-o", old, SAMPLE, tmp_path / "absent.log", status=1)
    assert old.read_text() == "old"

    (tmp_path / "bare.log").write_text(ONE + "\n")
    (tmp_path / "feed.log").write_text(at(0, ONE) + at(YEAR, TWO))
    with running("-o", old, tmp_path / "bare.log", tmp_path / "feed.log") as process:
        told(process, "no time")
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    assert old.read_text() == "old" and len(list(tmp_path.iterdir())) == 3

    replayed("-o", old, stdin=ONE)
    assert old.read_text() == ONE + "\n"


def retimed(log, **options):
    """It is 2025-03-01 00:10:30, for good."""
    return run("faketime", "-f", "2025-03-01 00:10:30", AISWM, "replay", "--retime", "--speed=max", stdin=log,
               **options)


THEN = 1740787800


def test_retime_moves_tags_and_stamps_alike_and_mends_checksums():
    def log(time, day, hour, minute):
        queue = s.queue(1, *(s.record(s.ADA + n, day, hour, minute + n) for n in range(6)), s.record(s.DAWN, 0, 24, 60))
        first, second = s.sentences(queue, each=45)
        return [s.tag(f"g:1-2-7,c:{time},s:RX") + first, s.tag("g:2-2-7") + second,
                s.tag(f"c:{time + 1}250") + s.sentence(s.position(s.ADA, 38, -90)),
                s.tag(f"c:{time + 2}") + s.sentence(s.queue(1, s.record(s.ADA, day, hour, minute), to=s.ADA))]

    assert retimed("\n".join(log(NOON, 15, 11, 30))).out.splitlines() == log(THEN, 28, 23, 40)
    first, second, ship, _ = log(NOON, 15, 11, 30)
    assert sorted(retimed(f"{first}\n{ship}\n{second}\n").out.split()) == sorted(log(THEN, 28, 23, 40)[:3])


def test_retime_moves_trailers_and_pghp_and_keeps_what_is_broken():
    moved, part = s.sentence(s.queue(1, s.record(s.ADA, 1, 0, 10))), s.sentences(s.long_queue(1))[0]
    assert retimed(f"{ONE},t120000.25,r003669930,{NOON}\n").out == f"{moved},t001000.25,r003669930,{THEN}\r\n"
    before, after = (s.sealed(f"PGHP,1,{date},0,0,219,,2190047,1,00", "$")
                     for date in ("2024,6,15,12,0", "2025,3,1,0,10"))
    assert retimed(f"{before}\n{ONE}\n").out.split() == [after, moved]
    assert retimed(at(0, part)).out == at(THEN - NOON, part)
    assert "aivdm.checksum" in aiswm("check", stdin=retimed(at(0, s.damaged(ONE))).out, status=1).out
    assert "give --start" in retimed(ONE, status=1).err


def test_a_retimed_day_means_the_same():
    assert aiswm("diff", "--shift=auto", BUSY_DAY, "-", stdin=retimed(BUSY_DAY.read_bytes()).out).out.startswith("same")


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_udp_has_a_sentence_a_datagram(host):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(120)
        lines = [at(0, ONE), at(0, TWO), at(0, THREE)]
        result = aiswm("replay", "--udp", f"{host}:{receiver.getsockname()[1]}", stdin="".join(lines))
        assert [receiver.recv(9999).decode() for _ in lines] == lines
    assert (result.out, result.err) == ("", "aiswm: sent 3 lines\n")


def test_the_first_client_gets_all_though_it_talks(long_log):
    with running("--speed=max", "--listen=0", long_log) as process, client_of(port_of(process)) as (client, stream):
        client.sendall(b"login: lock\r\n")
        assert stream.read() == long_log.read_bytes()
        client.shutdown(socket.SHUT_WR)
        assert process.wait() == 0


def test_a_slow_client_that_sends_keep_alives_gets_all():
    with running("--speed=max", "--listen=0", BUSY_DAY) as process:
        with client_of(port_of(process)) as (client, stream):
            told(process, "to read the rest")
            received = b""
            while piece := stream.read(4096):
                client.sendall(b"keep-alive\r\n")
                received += piece
        assert received.decode() == replayed(BUSY_DAY)
        assert told(process, r"sent (\d+) lines$")[1] == str(received.count(b"\n")) and process.wait() == 0


def test_a_client_that_hangs_up_with_lines_unread_is_a_failure():
    with running("--speed=max", "--listen=0", SAMPLE) as process:
        with client_of(port_of(process)):
            told(process, "to read the rest")
        assert told(process, "hung up before reading all") and process.wait() == 1
        assert b"sent" not in process.stderr.read()


def test_a_client_that_never_hangs_up_is_not_waited_for_without_end():
    with running("--speed=max", "--listen=0", SAMPLE, before=["faketime", "-f", "+0 x20"]) as process:
        with client_of(port_of(process)):
            assert told(process, "may not have read all") and process.wait() == 0


def test_a_later_client_joins_at_the_next_line():
    with running("--speed=max", "--listen=0") as process:
        process.stdin.write(at(0, ONE).encode())
        port = port_of(process)
        with client_of(port) as (_, first):
            assert first.readline().decode() == at(0, ONE)
            with client_of(port) as (client, second):
                client.shutdown(socket.SHUT_WR)  # as netcat does, which still reads
                process.stdin.write(at(1, TWO).encode())
                process.stdin.close()
                assert first.read().decode() == second.read().decode() == at(1, TWO)
        assert process.wait() == 0


def test_when_the_last_client_hangs_up_it_waits_for_another():
    with running("--speed=max", "--listen=0") as process:
        process.stdin.write(at(0, ONE).encode())
        port = port_of(process)
        with client_of(port) as (client, stream):
            stream.readline()
            client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        process.stdin.write(at(1, TWO).encode())
        process.stdin.close()
        told(process, "has hung up")
        with client_of(port_of(process)) as (_, stream):
            assert stream.read().decode() == at(1, TWO)
        assert told(process, "but 1 client did not get them all") and process.wait() == 0


def test_a_client_that_takes_nothing_is_dropped_for_one_that_does(long_log):
    with running("--speed=max", "--listen=0", long_log, before=["faketime", "-f", "+0 x20"]) as process:
        port = port_of(process)
        with client_of(port), client_of(port) as (_, stream):
            lines = set(stream)
            assert told(process, "is dropped") and lines == {at(0, ONE).encode()}
        assert process.wait() == 0


def test_a_port_that_is_taken_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        assert f"cannot listen on 127.0.0.1, TCP port {port}: " in aiswm("replay", f"--listen={port}", SAMPLE,
                                                                         status=1).err


@pytest.mark.parametrize("options", [[], ["--listen=0"]], ids=["to standard output", "to clients"])
def test_an_input_with_no_sentence_is_an_error(options):
    assert "no sentence" in aiswm("replay", *options, status=1).err


@pytest.mark.parametrize("options", [
    "--speed=0", "--speed=-1", "--speed=nan", "--speed=2x", "--speed=1.2.3", "--speed=", "--max-gap=0", "--udp=10110",
    "--udp=127.0.0.1", "--udp=127.0.0.1:0", "--udp=127.0.0.1:65536", "--udp=::1:5", "--listen=:0", "--listen=http",
    "--listen=0 --output=-"])
def test_a_wrong_option_is_named(options):
    assert options.split("=")[0] in aiswm("replay", *options.split(), status=2).err
