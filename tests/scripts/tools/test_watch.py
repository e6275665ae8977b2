"""aiswm watch: its lines, its board and its inputs. tests/unit/test_monitor.c has the passing of time."""
import fcntl
import json
import os
import pty
import re
import select
import signal
import socket
import struct
import termios
from collections import Counter

import pytest

from support import sentences as s
from support.captures import NOON
from support.conditions import CONDITIONS, make
from support.live import PATIENCE, started, wait_for
from support.programs import AISWM, PCAPS, aiswm
from support.sentences import ADA, DAWN

BUSY_DAY = PCAPS / "busy-day.log.gz"
QUICK = ["tidy", "outages", "MMSIs learnt late", "mixed: late and lossy receivers"]
# A feed comes in order of time, so a passage that is long over is forgotten.
IN_ORDER = [name for name, settings in CONDITIONS.items() if not {"pieces", "end_to_end"} & set(settings)]
STAGES = {"check_in": "check_in_utc", "entry": "entry_utc", "left": "left_utc"}
LABELS = ("feature", "name", "lat", "lon")
ENTER, LEAVE = "\x1b[?1049h\x1b[?25l", "\x1b[?25h\x1b[?1049l"


def log_of(*messages):
    return "".join(s.tag(f"c:{NOON + 60 * minute}") + line + "\n"
                   for minute, bits in messages for line in s.sentences(bits))


def json_lines(*arguments, **options):
    return [json.loads(line) for line in aiswm(*arguments, "--json", **options).out.splitlines()]


NAMED = log_of((0, s.feature(26, "MEL PRICE")), (0, s.vessel_name(ADA, "MISS ADA")))
WAITING = log_of((5, s.queue(26, s.record(ADA, minute=2))))
ENTERED = log_of((10, s.queue(26, s.record(ADA, minute=9, status=0))))


# ---- Lines ----

@pytest.mark.parametrize("name", [pytest.param(name, marks=[] if name in QUICK else pytest.mark.slow)
                                  for name in IN_ORDER])
def test_the_last_line_of_each_passage_is_its_row_of_lockages(name, tmp_path):
    (tmp_path / "log").write_text(make({**CONDITIONS[name], "days": 1.5}, 0, 2).log)
    rows = json_lines("lockages", tmp_path / "log")
    lines = [line for line in json_lines("watch", tmp_path / "log") if line["event"] in STAGES]
    last = {line["passage"]: line for line in lines}
    keys = [key for key in rows[0] if key not in LABELS]
    assert (Counter(tuple(line[key] for key in keys) for line in last.values() if not line["withdrawn"])
            == Counter(tuple(row[key] for key in keys) for row in rows))
    if name == "tidy":
        assert not any(line["correction"] for line in lines)
        assert Counter(line["event"] for line in lines) == {
            stage: sum(bool(row[column]) for row in rows) for stage, column in STAGES.items()}


def test_a_further_lockage_may_head_a_continued_list_as_in_check():
    full = s.queue(26, *(s.record(ADA + place, minute=place) for place in range(7)))
    rest = s.queue(26, s.record(1000000000, minute=6))
    for command in "check", "watch":
        assert "orphan_lockage" not in aiswm(command, stdin=NAMED + log_of((10, full), (10, rest)), status=None).out
        assert "orphan_lockage" in aiswm(command, stdin=NAMED + log_of((10, rest)), status=None).out


def test_a_passage_in_words_with_its_correction():
    log = NAMED + log_of((3, s.queue(26, s.record(ADA, minute=1)))) + WAITING + ENTERED + log_of(
        *((minute, s.queue(26, s.record(0))) for minute in (15, 20, 25)))
    assert [line[21:] for line in aiswm("watch", stdin=log).out.splitlines()] == [
        "check_in  MEL PRICE: 367001230 MISS ADA, upbound, checked in at 12:01",
        "check_in  MEL PRICE: 367001230 MISS ADA, upbound, checked in at 12:02 (correction)",
        "entry     MEL PRICE: 367001230 MISS ADA, upbound, entered at 12:09 after 7 min, chamber 1; check-in corrected",
        "left      MEL PRICE: 367001230 MISS ADA, upbound, left the lock at 12:15"]


def test_lines_and_the_board_in_another_zone(terminal, tmp_path):
    zone = "--display-zone=Asia/Kolkata"
    assert aiswm("watch", zone, stdin=NAMED + WAITING).out == (
        "2024-06-15 17:35:00 IST  check_in  MEL PRICE: 367001230 MISS ADA, upbound, checked in at 17:32\n")
    line, = json_lines("watch", zone, stdin=NAMED + WAITING)
    assert (line["time"], line["check_in_utc"]) == ("2024-06-15T12:05:00Z", "2024-06-15T12:02:00Z")
    (tmp_path / "log").write_text(NAMED + WAITING)
    (tmp_path / "names").write_text(f"mmsi,name\n{ADA},3 Flüsse 丸\n")
    with started(AISWM, "watch", zone, "--names", tmp_path / "names", tmp_path / "log", stdout=terminal.device,
                 env={"NO_COLOR": "1", "TERM": "xterm"}):
        title, _, heading, row = terminal.until(".*3 min").split("\r\n")
    assert title.startswith("2024-06-15 17:35:00 IST   1 lock") and len(row) + 1 == len(heading)
    assert re.match(f" waiting 3 Flüsse 丸 +{ADA}", row)


def test_a_log_with_no_dates_stays_in_utc_and_says_so(tmp_path):
    (tmp_path / "log").write_text(s.log_of([s.queue(26, s.record(ADA, day=28, minute=2))]))
    assert "checked in at 12:02 UTC" in aiswm("watch", "--display-zone=America/Chicago", tmp_path / "log").out


def test_a_vessel_that_went_during_an_outage_has_left_at_no_known_time():
    log = NAMED + WAITING + ENTERED + log_of(*((minute, s.queue(26, s.record(0))) for minute in range(100, 125, 5)))
    assert [line["left_utc"] for line in json_lines("watch", stdin=log) if line["event"] == "left"] == [None]


def test_a_file_is_silent_by_its_own_times_where_check_finds_it_so():
    lines = json_lines("watch", "--max-interval=15m", BUSY_DAY)
    verdict = aiswm("check", "--max-interval=15m", BUSY_DAY, status=1).out
    found = re.findall(r"at (\S+), the queue of (.*) is silent", verdict)
    for event in "silent", "heard":
        assert [(line["since_utc"], line["feature"]) for line in lines if line["event"] == event] == found
    assert len(found) == 3
    assert [line["time"] for line in lines if line["event"] == "silent"][0] == "2024-06-12T14:20:07Z"


def test_a_fault_that_stands_is_told_once_an_hour():
    twice = s.queue(26, s.record(ADA), s.record(ADA))
    log = NAMED + log_of(*((minute, twice) for minute in range(5, 100, 5))) + s.damaged(s.sentence(twice)) + "\n"
    assert [(line["time"][11:16], line["feature"], line["finding"], line["severity"])
            for line in json_lines("watch", stdin=log) if line["event"] == "finding"] == [
        ("12:05", "MEL PRICE", "ais.wm.duplicate_vessel", "warning"),
        ("13:05", "MEL PRICE", "ais.wm.duplicate_vessel", "warning"), ("13:35", None, "aivdm.checksum.bad", "error")]


def test_a_period_keeps_the_wait_from_before_it():
    later = log_of((15, s.queue(26, s.record(DAWN))))
    lines = json_lines("watch", "--from=2024-06-15T12:08Z", "--to=2024-06-15T12:12Z",
                       stdin=NAMED + WAITING + ENTERED + later)
    assert [(line["event"], line["wait_min"]) for line in lines] == [("entry", 7)]


@pytest.mark.parametrize("options", ["--connect=4001", "--connect=127.0.0.1:0", "--listen=x", "--max-interval=15",
                                     "--listen=1 --connect=127.0.0.1:1", "--listen=1 file"])
def test_wrong_usage(options):
    assert "--help" in aiswm("watch", *options.split(), status=2).err


# ---- Live inputs ----

def next_line(process):
    assert select.select([process.stdout], [], [], PATIENCE)[0], "nothing came"
    return json.loads(process.stdout.readline())


def next_event(process):
    return next_line(process)["event"]


def test_each_line_comes_before_the_next_message_and_a_silence_with_none():
    with started(AISWM, "watch", "--json", "--max-interval=1s") as process:
        process.stdin.write((NAMED + WAITING).encode())
        # On a busy machine the whole feed may be silent first.
        assert "check_in" in (next_event(process) for _ in range(4))
        assert next_event(process) == "silent"
        process.stdin.write(ENTERED.encode())
        assert [next_event(process), next_event(process)] == ["heard", "entry"]
        process.stdout.close()
        assert process.wait(PATIENCE) in (0, 1)


def test_a_server_that_hangs_up_is_called_again_and_the_lines_say_so():
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(PATIENCE)
        with started(AISWM, "watch", "--json", f"--connect=127.0.0.1:{server.getsockname()[1]}") as process:
            with server.accept()[0] as connection:
                connection.sendall(("Welcome\r\n" + NAMED + WAITING + ENTERED[:30]).encode())
                assert next_event(process) == "check_in"
            lost = next_line(process)
            assert (lost["event"], lost["feature"]) == ("offline", None) and "closed the connection" in lost["text"]
            with server.accept()[0] as connection:
                back = next_line(process)
                assert (back["event"], back["since_utc"]) == ("online", lost["time"])
                connection.sendall(ENTERED.encode())
                assert next_event(process) == "entry"
                connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            assert "reset" in next_line(process)["text"]
            process.send_signal(signal.SIGINT)
            assert (process.wait(PATIENCE), process.stderr.read()) == (-signal.SIGINT, b"")


def test_a_udp_port_on_loopback_and_one_that_is_taken():
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            address = probe.getsockname()
            assert "cannot listen on 127.0.0.1" in aiswm("watch", f"--listen={address[1]}", status=1).err
        with started(AISWM, "watch", "--json", f"--listen={address[1]}") as process:
            wait_for(lambda: sender.sendto((NAMED + WAITING).encode(), address)
                     and select.select([process.stdout], [], [], 0)[0])
            assert next_event(process) == "check_in"
            for part in ENTERED[:40], ENTERED[40:]:
                sender.sendto(part.encode(), address)
            assert next_event(process) == "entry"


# ---- The board ----

class Terminal:
    def __init__(self, columns, rows):
        self.own, self.device = pty.openpty()
        self.resize(columns, rows)
        self.text = ""

    def resize(self, columns, rows):
        fcntl.ioctl(self.own, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def until(self, pattern):
        """What was written after the last match."""
        while not (found := re.search(pattern, self.text, re.S)):
            assert select.select([self.own], [], [], PATIENCE)[0] and len(self.text) < 500000, self.text[-3000:]
            self.text += os.read(self.own, 65536).decode()
        self.text = self.text[found.end():]
        return found[0]

    def board(self, having):
        frame = self.until(f"\x1b\\[H(?:(?!\x1b\\[J).)*{having}.*?\x1b\\[J")
        return frame[3:-3].replace("\x1b[K", "").split("\r\n")


@pytest.fixture
def terminal():
    made = Terminal(80, 24)
    yield made
    os.close(made.own)
    os.close(made.device)


def locks(count):
    return log_of(*((5, bits) for lock in range(count) for bits in (
        s.feature(26, f"LOCK {lock + 1}", lat=30 + lock / 5, source=3660000 + lock),
        s.queue(26, *(s.record(ADA + lock * 10 + i, minute=i, status=min(i, 1)) for i in range(5)),
                source=3660000 + lock)))).encode()


@pytest.mark.slow
@pytest.mark.parametrize("count", [1, 30])
def test_the_board_has_every_lock_and_follows_the_window(terminal, count):
    with started(AISWM, "watch", stdout=terminal.device, env={"NO_COLOR": "1", "TERM": "xterm"}) as process:
        process.stdin.write(locks(count))
        for columns, rows in (80, 24), (160, 24), (160, 60), (50, 40):
            has_cards = count == 1 or rows == 60
            terminal.resize(columns, rows)
            terminal.text = ""
            termios.tcflush(terminal.own, termios.TCIFLUSH)
            for _ in range(2):  # the first may have been begun before the change
                board = terminal.board(f"{2 * count} messages")
            text = "\n".join(board)
            assert len(board) <= rows and max(map(len, board)) < columns and "\x1b" not in text
            assert sorted(map(int, re.findall(r"LOCK (\d+)", text))) == list(range(1, count + 1))
            assert (text.count(" in lock "), text.count(" waiting ")) == (count * has_cards, 4 * count * has_cards)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, None])
def test_it_leaves_the_terminal_as_it_was(terminal, ending):
    settings = termios.tcgetattr(terminal.device)
    with started(AISWM, "watch", stdout=terminal.device, stderr=terminal.device,
                 env={"NO_COLOR": "", "TERM": "xterm"}) as process:
        process.stdin.write(b"banner\n" + locks(1))
        terminal.until(re.escape(ENTER))
        assert "\x1b[32m in lock" in "".join(terminal.board("LOCK 1"))
        process.send_signal(ending) if ending else process.stdin.close()
        assert "skipped" not in terminal.until(".*" + re.escape(LEAVE))
        assert process.wait(PATIENCE) == (-ending if ending else 0)
        if not ending:
            terminal.until("skipped 1 line.*LOCK 1")
    assert termios.tcgetattr(terminal.device) == settings


def test_the_board_says_when_the_server_dies_and_when_it_is_back(terminal):
    with socket.socket() as keeper:  # holds the port while nothing listens on it
        keeper.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        keeper.bind(("127.0.0.1", 0))
        address = keeper.getsockname()
        server = socket.create_server(address, reuse_port=True)
        with started(AISWM, "watch", f"--connect=127.0.0.1:{address[1]}", stdout=terminal.device,
                     env={"NO_COLOR": "", "TERM": "xterm"}):
            server.settimeout(PATIENCE)
            with server.accept()[0] as connection, server:
                connection.sendall(locks(1))
                assert terminal.board("LOCK 1")[1] == ""
            for _ in range(4):  # a second, in which a call is refused
                board = terminal.board("is lost")
                assert board[1].startswith("\x1b[1;31mthe server is lost since ") and "LOCK 1" in board[2]
            with socket.create_server(address, reuse_port=True):
                assert terminal.board("is back")[1].startswith("the server is back since ")


def test_ctrl_z_gives_the_terminal_back_for_the_while(terminal):
    with started(AISWM, "watch", stdout=terminal.device, env={"TERM": "xterm"}) as process:
        terminal.board("No lock")
        process.send_signal(signal.SIGTSTP)
        terminal.until(re.escape(LEAVE))
        assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1])
        process.send_signal(signal.SIGCONT)
        terminal.until(re.escape(ENTER))


def test_a_files_board_is_printed_once_and_agrees_with_lockages(terminal):
    moment = "2024-06-12T23:02Z"
    with started(AISWM, "watch", f"--to={moment}", BUSY_DAY, stdout=terminal.device,
                 env={"NO_COLOR": "1", "TERM": "xterm"}) as process:
        assert process.wait(PATIENCE) == 0
    text = terminal.until(".*CEDAR.*")
    card = re.search(r"BIRCH POINT.*?\r\n\r\n", text, re.S)[0]
    rows = aiswm("lockages", "--feature=birch", f"--at={moment}", BUSY_DAY).out
    assert "\x1b" not in text
    assert (card.count(" in lock "), card.count(" waiting ")) == (rows.count("in the lock"), rows.count("waiting"))
    assert re.search(r"waiting 367119180 .* up +3 h 1\d min", card)


def test_there_is_no_default_server(terminal):
    with started(AISWM, "watch", stdin=terminal.device) as process:
        assert process.wait(PATIENCE) == 2 and b"no default server" in process.stderr.read()
