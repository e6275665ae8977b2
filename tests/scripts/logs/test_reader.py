"""File > Open: Wireshark's programs read a log as they read what aiswm pcap makes of it."""
import re
import struct
import subprocess

import pytest

from support import captures, sentences as s
from support.programs import (BUILD, DATA, ENVIRONMENT, ROOT, SAMPLE, UNPRIVILEGED, aiswm, browse, fields, gzipped,
                              needs_data, run, tshark)

pytestmark = pytest.mark.skipif(not any(BUILD.glob("plugins/*/wiretap/ais_log.so")),
                                reason="the reader is not built for this Wireshark")

CASES = sorted((ROOT / "tests/cases/logs").iterdir())
REAL = sorted(DATA.rglob("*.nmea"))
QUEUE = s.sentence(s.queue(26, s.record(s.ADA)))
TAGS = b"\0\x0c\0\x08aivdm\0\0\0\0\0\0\0"
UDP_HEADERS = 42
VARIABLE = "AISWM_PCAP_OPTIONS"


def tool(*command, **options):
    return run(UNPRIVILEGED, *command, **options)


def records(pcap, header):
    """(seconds, microseconds, payload) of each frame."""
    found, at = [], 24
    while at < len(pcap):
        seconds, micro, length, _ = struct.unpack_from("=4I", pcap, at)
        found.append((seconds, micro, pcap[at + 16 + header:at + 16 + length]))
        at += 16 + length
    return found


def opened(log, **options):
    return records(tool("editcap", "-F", "pcap", log, "-", **options).stdout, len(TAGS))


def made(log, *options):
    return records(aiswm("pcap", log, "-o", "-", *options).stdout, UDP_HEADERS)


def file_type(path):
    # Wireshark 4.6's reader of NetLog files warns of any other JSON.
    return tool("capinfos", "-Trt", path, status=None, may_warn=path.name == "other.json").out.split("\t")[-1].strip()


def local_log(count):
    """Every stamp has to be rewritten, the times run backwards, and some messages take two lines."""
    lines = ["Журнал шлюза"]
    for i in range(count):
        stamp = f"03/04/2024 {11 - i // 3600:02}:{59 - i // 60 % 60:02}:{59 - i % 60:02}"
        message = s.long_queue(i % 1000) if i % 7 == 0 else s.position(s.ADA + i % 5, 38 + i / 1e4, -90)
        lines += [f"{stamp} {sentence}" for sentence in s.sentences(message, each=40)]
    return "\r\n".join(lines) + "\r\n"


LOCAL = ["--date-order=dmy", "--time-zone=America/Chicago"]
LOCAL_ENV = {VARIABLE: " ".join(LOCAL)}


@pytest.mark.parametrize("log", CASES + (REAL or [pytest.param(DATA, marks=needs_data)]), ids=lambda log: log.name)
def test_a_log_has_the_frames_of_its_conversion(log):
    assert opened(log) == made(log) != []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1251"])
@pytest.mark.parametrize("pack", [bytes, gzipped], ids=["plain", "gzip"])
def test_each_encoding_is_read_from_a_file_and_from_a_pipe(tmp_path, encoding, pack):
    log = tmp_path / "feed.2024"
    log.write_bytes(pack(local_log(1500).encode(encoding)))
    wanted = made(log, *LOCAL)
    assert wanted[0][0] == 1712163599  # 2024-04-03T16:59:59Z
    assert opened(log, env=LOCAL_ENV) == wanted
    assert opened("-", stdin=log.read_bytes(), env=LOCAL_ENV) == wanted


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf_16_needs_no_mark(tmp_path, encoding):
    (tmp_path / "feed").write_bytes(f"{QUEUE}\r\n".encode(encoding))
    assert opened(tmp_path / "feed") == [(0, 0, f"{QUEUE}\r\n".encode())]


def trees(path, *arguments, **options):
    """The time of each frame, and all that the plugin shows of it."""
    text = tshark(path, "-O", "frame,aivdm,ais,ais.wm", *arguments, **options)
    text = re.sub(r" *\[Heard by: 192\.0\.2\.1\]\n", "", text)  # only the conversion has a host
    return [(re.search(r"Epoch.*", frame)[0], "".join(frame.partition("\nAIS ")[1:]))
            for frame in re.split(r"^(?=Frame \d+:)", text, flags=re.M)[1:]]


@pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
def test_tshark_shows_the_same_as_for_the_conversion(tmp_path, converted, passes):
    log = tmp_path / "feed.log.gz"
    log.write_bytes(gzipped(local_log(1500).encode("utf-16")))
    found = trees(log, *passes, "-oaivdm.log_date_order:dmy", "-oaivdm.log_time_zone:America/Chicago")
    assert found == trees(converted(log, *LOCAL), *passes)
    assert len(found) > 1500 and all("AIS Sentence" in tree for _, tree in found)


def test_frames_read_backwards_have_the_same_trees(tmp_path):
    log = tmp_path / "feed.txt"
    log.write_bytes(local_log(100).replace("03/04", "13/04").encode("utf-16"))
    numbers = list(range(1, len(made(log)) + 1))
    _, *shown = browse(("load", {"file": str(log)}),
                       *(("frame", {"frame": n, "proto": True, "bytes": True}) for n in numbers + numbers[::-1]))
    assert shown[:len(numbers)] == shown[len(numbers):][::-1]
    assert len({frame["bytes"] for frame in shown}) == len(numbers)


def test_a_log_has_no_network_addresses_and_its_start_can_be_set():
    frame, = fields("-", "frame.protocols frame.time_epoch", "-oaivdm.log_start:2024-06-15T12:00Z", stdin=QUEUE)
    assert frame["frame.protocols"][0].startswith("exported_pdu:aivdm:ais")
    assert float(frame["frame.time_epoch"][0]) == captures.NOON


def test_an_ambiguous_log_is_refused_with_the_cause_and_the_cure(tmp_path):
    log = tmp_path / "feed.log"
    log.write_text(f"title\n06/07/2024 07:00:00 {QUEUE}\n")
    for program, cure in (["tshark", "-r"], "aivdm.log_date_order"), (["capinfos"], VARIABLE):
        result = tool(*program, log, status=None)
        assert result.returncode != 0 and result.out == ""
        assert "feed.log:2: the date in" in result.err and cure in result.err


def test_a_refusal_further_on_comes_after_the_frames_before_it(tmp_path):
    log = tmp_path / "feed.log"
    log.write_text(f"2024-06-15 07:00:00 CDT {QUEUE}\n" * 3000 + f"2024-06-15 07:00:00 JST {QUEUE}\n")
    result = tool("tshark", "-r", log, "-Tfields", "-eframe.number", status=None)
    assert result.returncode in (2, 14)  # the second since 4.6
    assert result.out.split()[-1] == "3000" and "feed.log:3001: the time zone" in result.err


def test_the_variable_goes_before_a_preference():
    for hour, env in ("07", {}), ("14", {VARIABLE: "--utc-offset +02:00"}):
        assert fields("-", "frame.time_epoch", "-oaivdm.log_time_zone:-05:00", env=env,
                      stdin=f"2024-06-15 {hour}:00:00 {QUEUE}\n") == [{"frame.time_epoch": ["1718452800.000000000"]}]


@pytest.mark.parametrize("options, cause", [
    ("--date-order=dym", "allowed: dmy"), ("--time-zone=Mars/Olympus", "America/Chicago"),
    ("--start=noon", "such as 2024"), ("--zone=UTC", "--zone"), ("dmy", "is no option"),
    ("--time-zone=UTC --utc-offset=Z", "not both")])
def test_a_wrong_option_stops_a_log_and_no_capture(options, cause):
    assert cause in tool("capinfos", CASES[0], env={VARIABLE: options}, status=None).err
    assert tool("capinfos", SAMPLE, env={VARIABLE: options}).err == ""


def test_notices_are_printed_and_kept_as_comments(tmp_path):
    (tmp_path / "feed.log").write_text(f"{QUEUE}\nrestarted\n{QUEUE}\n")
    result = tool("capinfos", "-k", tmp_path / "feed.log")
    assert all(words in text for words in ("skipped 1 line", "dated 1970") for text in (result.out, result.err))
    assert result.out.count("Capture comment") == 1


def test_a_cut_archive_gives_what_it_holds_and_an_error(tmp_path):
    log = tmp_path / "feed.log.gz"
    log.write_bytes(gzipped(local_log(1500).replace("03/04", "13/04").encode())[:-2000])
    result = tool("editcap", "-F", "pcap", log, "-", status=None)
    whole = records(aiswm("pcap", log, "-o", "-", status=1).stdout, UDP_HEADERS)
    assert "cut short" in result.err and records(result.stdout, len(TAGS)) == whole != []


def test_a_temporary_folder_that_is_not_there_is_named(tmp_path):
    result = tool("tshark", "-2", "-r", CASES[0], env={"TMPDIR": str(tmp_path / "gone")}, status=None)
    assert result.returncode != 0 and "gone: No such file" in result.err


def test_mergecap_takes_logs_by_time_and_keeps_them_apart(tmp_path):
    first, second = s.sentences(s.long_queue(26))
    (tmp_path / "a.log").write_text(f"2024-06-15 12:00:00 {first}\n2024-06-15 12:00:02 {second}\n")
    (tmp_path / "b.log").write_text(f"2024-06-15 12:00:01 {first}\n2024-06-15 12:00:03 {second}\n")
    tool("mergecap", "-w", "both", "a.log", "b.log", cwd=tmp_path)
    found = fields(tmp_path / "both", "frame.interface_name ais.wm.linkage_id")
    assert [frame["frame.interface_name"] for frame in found] == [["a.log"], ["b.log"]] * 2


NOISE = b"\x01\xfe\x13\x02\n"


@pytest.mark.parametrize("name, content, claimed", [
    ("feed.json", f'[{{"nmea": ["{QUEUE}"]}}]'.encode(), True),
    ("feed.vwr", f"{QUEUE}\n".encode() * 500, True),
    ("feed.xml", f'<?xml version="1.0"?>\n<m>\n{QUEUE}\n</m>\n'.encode(), True),
    ("colours.log", f"\x1b[32m{QUEUE}\x1b[0m\n".encode(), True),
    ("preamble.log", b"starting\n" * 7000 + QUEUE.encode(), True),
    ("noise.log", NOISE + f"{QUEUE}\n".encode() * 100, True),
    ("checksums.log", s.damaged(QUEUE).encode(), True),
    ("station.log", s.sealed("BSALR,,006,V,V,failure", "$").encode(), True),
    ("late.log", b"starting\n" * 8000 + QUEUE.encode(), False),
    ("gnss.nmea", s.sealed("GPZDA,120000,15,06,2024,,", "$").encode(), False),
    ("prose.txt", b"A sentence starts with !AIVDM, and a count.\n", False),
    ("other.json", b'{"a": 1}', False),
    ("packets.log", (NOISE + f"{QUEUE}\n".encode() * 10) * 20, False),
    ("empty.log", b"", False)])
def test_only_text_with_a_sentence_near_its_start_is_claimed(tmp_path, name, content, claimed):
    (tmp_path / name).write_bytes(content)
    assert (file_type(tmp_path / name) == "ais_log") == claimed


@pytest.mark.parametrize("kind", ["pcap", "pcapng", "nsecpcap", "snoop", "netmon2", "commview-ncf", "k12text",
                                  "ngsniffer", "lanalyzer"])
def test_a_capture_of_a_feed_is_never_claimed(tmp_path, capture, kind):
    source = capture([captures.udp(f"\r\n{QUEUE}".encode() * 20)] * 5)
    tool("editcap", "-F", kind, source, tmp_path / "feed.nmea")
    assert file_type(tmp_path / "feed.nmea") not in ("ais_log", "")


def test_a_capture_on_a_pipe_is_not_held_up():
    with subprocess.Popen([UNPRIVILEGED, "tshark", "-r", "-", "-c1"], env=ENVIRONMENT, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as process:
        process.stdin.write(SAMPLE.read_bytes())
        process.stdin.flush()
        assert process.wait(timeout=120) == 0 and b" AIS " in process.stdout.read()
