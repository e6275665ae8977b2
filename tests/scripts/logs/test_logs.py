"""Saved logs: aiswm pcap, and the reading and writing that the subcommands share."""
import os
import pty
import select
import signal
import struct
import subprocess

import pytest

from support import sentences as s
from support.captures import NOON
from support.programs import AISWM, ROOT, aiswm, decode, fields, gzipped, run, values

LINES = [s.sentence(s.feature(1, 'A "B", C')), *s.sentences(s.long_queue(2)), s.sentence(s.queue(3))]
CLEAN = "".join(line + "\n" for line in LINES)
TITLED = "Schleuse S\u00fcd\r\n\r\n" + CLEAN.replace("\n", "\r\n\r\n")
SAVED_AS = {
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": TITLED.encode("utf-16"),
    "UTF-16BE with a mark": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": TITLED.encode("cp1252"),
    "CR, and no last line end": CLEAN.strip().replace("\n", "\r").encode(),
    "two files joined": (CLEAN[:len(LINES[0]) + 1] + "\ufeff" + CLEAN[len(LINES[0]) + 1:]).encode(),
    "CSV": ("site,nmea\n" + "".join(f'S\u00fcd,"{line}",ok\n' for line in LINES)).encode("cp437"),
    "gzip": gzipped(CLEAN.encode()),
    "gzip with zero padding": gzipped(CLEAN[:50].encode()) + bytes(70000) + gzipped(CLEAN[50:].encode()) + bytes(512),
    "gzip of UTF-16, in two members": b"".join(
        map(gzipped, (CLEAN.encode("utf-16")[:51], CLEAN.encode("utf-16")[51:]))),
}


@pytest.fixture
def log(tmp_path):
    def write(content, name="feed.log"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name
    return write


def times(file):
    return [float(value) - NOON for value in values(file, "frame.time_epoch")]


@pytest.mark.parametrize("form", SAVED_AS)
def test_however_it_was_saved_a_log_gives_the_same_messages(form):
    expected = [message["ais"] for message in decode(CLEAN)]
    assert len(expected) == 3
    for content in (SAVED_AS[form], aiswm("pcap", "-", "-o", "-", stdin=SAVED_AS[form]).stdout):
        assert [message["ais"] for message in decode(content, "--strict")] == expected


def test_frames_take_the_log_s_own_times(log, converted):
    line = LINES[-1]
    file = converted(log("\n".join([
        line, s.tag(f"c:{NOON + 1}") + line, f"{line},r01,{NOON + 2}", "$PGHP,1,2024,6,15,12,0,3,250,,,,1,",
        line, f"2024-06-15 12:00:04.5 {line}", line])))
    assert times(file) == [1, 1, 2, 3.25, 3.25, 4.5, 4.5]


def test_a_log_with_no_times_says_so_and_takes_a_start(log, converted, tmp_path):
    assert "--start" in aiswm("pcap", log(CLEAN), "-o", tmp_path / "out").err
    assert times(converted(log(CLEAN), "--start", "2024-06-15T12:01Z")) == [60] * 4


def test_an_ambiguous_date_names_the_line_and_the_flag(log, converted, tmp_path):
    file = log(f"title\n06/07/2024 07:00:00 {LINES[-1]}\n")
    error = aiswm("pcap", file, "-o", tmp_path / "out", status=1).err
    assert "feed.log:2" in error and "06/07/2024" in error and "--date-order=mdy" in error
    assert not (tmp_path / "out").exists()
    settled = converted(file, "--date-order=mdy", "--utc-offset=-05:00")
    assert times(settled) == [-8 * 86400]
    assert decode(settled.read_bytes())[0]["aivdm"]["time"] == "2024-06-07T12:00:00Z"


def test_skipped_lines_are_counted_with_their_first_numbers(log, tmp_path):
    error = aiswm("pcap", log("junk\r\n" + CLEAN + "junk\n\n" * 6), "-o", tmp_path / "out").err
    assert "skipped 7 lines with no sentence (lines 1, 6, 8, 10, 12, ...)" in error


def test_a_time_in_an_unknown_form_is_not_dropped_silently():
    assert "read no time from 1 line" in aiswm("decode", stdin=f'45458.5,"{LINES[-1]}"\n').err
    assert aiswm("decode", stdin=f'Lock 26,"{LINES[-1]}"\n').err == ""


@pytest.mark.parametrize("separator", [";", "\t", '","'], ids=["semicolon", "tab", "quotes"])
def test_a_log_that_a_spreadsheet_has_split_says_so(separator):
    assert "split into cells" in aiswm("decode", stdin=CLEAN.replace(",", separator), status=1).err


@pytest.mark.parametrize("command", ["decode", "encode"])
def test_an_empty_input_is_pointed_out(command):
    assert "standard input is empty" in aiswm(command).err


def test_a_bare_word_in_a_trailer_is_the_station():
    case = ROOT / "tests/cases/logs/bare-stations.log"
    lines = [line.split(",alton")[0].split(",cairo")[0] for line in case.read_text().splitlines()]
    found = decode(b"", case, "--strict")
    assert [message["ais"] for message in found] == [decode("\n".join(lines[n::2]))[0]["ais"] for n in (0, 1)]
    assert [(m["aivdm"]["source"], m["aivdm"]["time"]) for m in found] == [
        (name, "2024-06-15T06:00:00Z") for name in ("alton", "cairo")]
    assert values(case, "aivdm.trailer.station") == ["alton", "cairo"] * 2
    assert values(case, "ais.wm.vessel.mmsi") == [
        str(vessel["mmsi"]) for message in found for vessel in message["ais"]["wm"]["vessel"]]


@pytest.mark.parametrize("names", ["alton cairo", "ALTON CAIRO", "rock Dover", "rx1 rx2", "LD-26 LD-27", "Süd madrid",
                                   "woodbury1 woodbury2", "madrid1 madrid2", "north1 north2"])
def test_a_word_after_the_sentence_keeps_fragments_apart(names):
    forms = [",{}", f",{{}},{NOON}", f",{NOON},{{}}", f",d-90,{{}},{NOON}", ",-87,17,{}", f";{{}};{NOON}",
             ",2024-06-15,11:00:00,AM,{}", ',"{}"']
    both = list(zip(s.sentences(s.long_queue(1)), s.sentences(s.long_queue(2))))
    log = [part + form.format(name) for form in forms for parts in both for part, name in zip(parts, names.split())]
    assert [m["ais"] for m in decode("\n".join(log), "--strict")] == [
        decode("\n".join(parts))[0]["ais"] for parts in zip(*both)] * len(forms)


@pytest.mark.parametrize("items", ["-87 -91", "17 18", "rssi-87 rssi-91", "RSSI=-87 RSSI=-91", "-87dBm -91dBm",
                                   "snr12.5 snr9", "seq17 seq18", "ID17 ID18", "N17 N18", "#17 #18", "msg9 msg10",
                                   "rxpower-87 rxpower-91", "ch1_rssi-87 ch1_rssi-91", "msgid17 msgid18",
                                   "ab12cd34 fe98dc76", "A B", ",alton ADA,alton"])
@pytest.mark.parametrize("time", ["", f",{NOON}"])
def test_a_signal_level_or_a_counter_is_no_station(items, time):
    message, = decode("".join(f"{part},{item}{time}\n" for part, item in zip(LINES[1:3], items.split())), "--strict")
    assert "source" not in message["aivdm"]


def test_a_word_elsewhere_than_before_a_time_names_no_source():
    assert "source" not in decode(f"{LINES[1]},ok\n{LINES[2]},ok\n")[0]["aivdm"]


def test_fragments_are_not_joined_across_logs(log, tmp_path):
    aiswm("pcap", log(LINES[1], "a"), log(LINES[2], "b"), "-o", tmp_path / "out")
    assert fields(tmp_path / "out", "ais.type") == [{"ais.type": []}] * 2


@pytest.mark.parametrize("content, cause", [
    (b"", "empty"), (b"hello\n", "no NMEA sentence"), (b"PK\x03\x04zip", "ZIP"), (b"BZh91AY", "bzip2"),
    (gzipped(CLEAN.encode())[:-9], "cut short"),
    (gzipped(CLEAN.encode()) + b"\0junk", "damaged"),
    (None, "No such file")])
def test_a_failed_run_names_the_cause_and_keeps_the_old_output(log, tmp_path, content, cause):
    source = tmp_path / "missing" if content is None else log(content)
    old = log("precious", "out.pcap")
    assert cause in aiswm("pcap", source, "-o", old, status=1).err
    assert old.read_text() == "precious" and not list(tmp_path.glob("out.pcap.*"))


@pytest.mark.parametrize("command", ["pcap", "decode"])
def test_a_full_disk_keeps_the_old_output(log, tmp_path, command):
    source, old = log(CLEAN * 2000), log("precious", "out")
    result = run("prlimit", "--fsize=4096", AISWM, command, source, "-o", old, status=1)
    assert "cannot write" in result.err and old.read_text() == "precious"
    assert not list(tmp_path.glob("out.*"))
    assert "No space left" in aiswm(command, source, "-o", "/dev/full", status=1).err


@pytest.mark.parametrize("command", ["pcap", "decode", "encode"])
def test_the_output_never_overwrites_an_input(log, tmp_path, command):
    source = log(CLEAN)
    (tmp_path / "soft").symlink_to(source)
    os.link(source, tmp_path / "hard")
    for target in (source, tmp_path / "soft", tmp_path / "hard"):
        assert "also an input" in aiswm(command, source, "-o", target, status=1).err
    assert "also an input" in run("sh", "-c", f"'{AISWM}' {command} - -o '{source}' < '{source}'", status=1).err
    assert source.read_text() == CLEAN


@pytest.mark.parametrize("target, redirection", [
    ("/dev/stdout", ">>"), ("/dev/stderr", "2>>"), ("/dev/fd/7", "7>>"), ("/proc/self/fd/7", "7>>"), ("link", ">>")])
def test_a_descriptor_is_written_through(log, tmp_path, target, redirection):
    source, old = log(CLEAN), log("precious\n", "out")
    (tmp_path / "link").symlink_to("/dev/stdout")
    run("sh", "-c", f"'{AISWM}' decode '{source}' -o {target} {redirection} out", cwd=tmp_path)
    assert old.read_text() == "precious\n" + aiswm("decode", source).out


def test_a_link_stays_a_link_even_if_it_dangles(log, tmp_path):
    (tmp_path / "link").symlink_to("target")
    for _ in ("dangling", "whole"):
        aiswm("decode", log(CLEAN), "-o", tmp_path / "link")
        assert (tmp_path / "link").is_symlink() and (tmp_path / "target").read_text().count("\n") == 3
    (tmp_path / "loop").symlink_to("loop")
    assert "symbolic links" in aiswm("decode", log(CLEAN), "-o", tmp_path / "loop", status=1).err


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can make another user's file")
@pytest.mark.parametrize("prefix", [[], ["setpriv", "--bounding-set=-chown"]], ids=["root", "no right to chown"])
def test_a_replaced_file_keeps_its_owner_and_mode(log, tmp_path, prefix):
    old = log("old", "out")
    os.chown(old, 4321, 4322)
    old.chmod(0o660)
    run(*prefix, AISWM, "decode", log(CLEAN), "-o", old)
    assert (old.stat().st_uid, old.stat().st_gid, old.stat().st_mode & 0o777) == (4321, 4322, 0o660)
    assert old.read_text().count("\n") == 3 and not list(tmp_path.glob("out.*"))


def test_strict_fails_when_it_checked_nothing(log, capture):
    for empty in (log(""), log("\n\n", "blank"), log(s.sealed("GPGGA,,", "$"), "gnss"), capture([b"hello"])):
        assert "checked nothing" in aiswm("decode", "--strict", log(CLEAN, "good"), empty, status=1).err


def read_some(descriptor, enough):
    data = b""
    while not enough(data):
        assert select.select([descriptor], [], [], 30)[0], data
        data += os.read(descriptor, 4096)
    return data


@pytest.mark.parametrize("arguments", [["pcap", "-", "-o", "-"], ["decode"]])
def test_a_live_feed_comes_out_as_it_arrives(arguments):
    with subprocess.Popen(["faketime", "-f", "2024-06-15 12:00:00", AISWM, *arguments], env={**os.environ, "TZ": "UTC"},
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        os.write(process.stdin.fileno(), LINES[-1].encode() + b"\r\n")
        data = read_some(process.stdout.fileno(), lambda data: data.endswith(b"\n"))
        assert process.poll() is None
    if arguments[0] == "pcap":
        assert struct.unpack_from("<I", data, 24)[0] == NOON


def test_progress_shows_on_a_terminal_and_ctrl_c_keeps_what_a_live_feed_gave(tmp_path):
    terminal, device = pty.openpty()
    with subprocess.Popen([AISWM, "pcap", "-", "-o", tmp_path / "out"], stdin=subprocess.PIPE, stderr=device,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        for _ in range(300):
            os.write(process.stdin.fileno(), CLEAN.encode())
            if select.select([terminal], [], [], 0.1)[0]:
                break
        assert b"MB read" in read_some(terminal, lambda data: b"read" in data)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == -signal.SIGINT
    assert len(decode((tmp_path / "out").read_bytes())) >= 3


@pytest.mark.parametrize("arguments", [[], ["frobnicate"], ["pcap", "x"], ["decode", "--mmsi", "ADA"],
                                       ["decode", "--date-order=x"], ["encode", "--nope"],
                                       ["pcap", "-o", "x", "--start", "noon"],
                                       ["decode", "--time-zone=UTC", "--utc-offset=Z"]])
def test_wrong_usage_is_status_2(arguments):
    assert "--help" in aiswm(*arguments, status=2).err


@pytest.mark.parametrize("command", [[], ["pcap"], ["decode"], ["encode"]])
def test_help_has_an_example(command):
    assert f"aiswm {''.join(command)}" in aiswm(*command, "--help").out.split("Examples:")[1]
