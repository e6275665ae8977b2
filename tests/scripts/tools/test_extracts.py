"""aiswm pcap on captures, and its selections."""
import csv
import ipaddress
import re
import shutil
import struct
import time

import pytest

from support import captures, sentences as s
from support.captures import NOON, udp
from support.conditions import CONDITIONS, make
from support.programs import AISWM, PCAPS, SAMPLE, aiswm, decode, fields, run
from support.sentences import ADA, DAWN, HERON, STATION

QUICK = ["tidy", "outages", "mixed: BBM with lists and IDs", "mixed: one station rolls its IDs"]
# Here a time of leaving rests on habits that the lock showed more than an hour before, or on the order of reading.
LEAVING_VARIES = ["mixed: sparse lists with losses", "mixed: outages and files",
                  "mixed: lists, and a late receiver with no name", "mixed: lists in two logs, the later clock first"]
REAL = {"source": "10.20.30.40", "to": "172.16.99.7"}


def extract(data, *options):
    return aiswm("pcap", "-o", "-", *options, stdin=data).stdout


def frames_of(data):
    """(time, source and destination, payload) of each."""
    at = 24
    while at < len(data):
        seconds, _, length, _ = struct.unpack_from("=4I", data, at)
        frame, at = data[at + 16:at + 16 + length], at + 16 + length
        yield seconds, (str(ipaddress.ip_address(frame[26:30])), str(ipaddress.ip_address(frame[30:34]))), frame[42:]


def lines_in(data):
    return [payload.decode().rstrip() for _, _, payload in frames_of(data)]


def timed(*messages):
    """Each is (minutes after noon, its bits or its lines)."""
    return [s.tag(f"c:{NOON + 60 * minute}") + line for minute, message in messages
            for line in (s.sentences(message) if isinstance(message, str) else message)]


def rows(data, *options, without=()):
    """A row has its lock's latest name and position, so a status in the one and the other are left out."""
    text = re.sub(" OPEN| DELAYS", "", aiswm("lockages", "--csv", *options, stdin=data).out)
    return sorted([value for key, value in row.items() if key not in ("lat", "lon", *without)]
                  for row in csv.DictReader(text.splitlines()))


def faults(data):
    """The kinds for which aiswm check fails it."""
    result = aiswm("check", stdin=data, status=None)
    kinds = set(re.findall(r"(?:error|warning): ((?:ais|aivdm|check)[.\w]+)", result.out))
    assert result.returncode == bool(kinds), result.out
    return kinds


@pytest.mark.parametrize("name", [pytest.param(name, marks=[] if name in QUICK else pytest.mark.slow)
                                  for name in CONDITIONS if name in QUICK or name.startswith("mixed")])
def test_an_extract_of_the_river_is_as_healthy_and_has_the_same_lockages(name):
    river = make({**CONDITIONS[name], "days": 1}, 0, 1)
    log, start = river.log.encode(), river.river.traffic.start * 60
    tow = max(river.river.passages, key=lambda each: each.mmsi if each.mmsi < 10**9 else 0).mmsi
    period = [time.strftime(f"--{end}=%FT%TZ", time.gmtime(start + hours * 3600))
              for end, hours in (("from", 14), ("to", 17))]
    varying = ["left_utc"] * (name in LEAVING_VARIES)
    whole = len(extract(log))
    # A lost name of an ID that is used once cannot be told from one that was never sent.
    lost_names = {"ais.wm.no_feature"} if river.habits.rolling_ids and river.reception.loss else set()
    assert faults(log) == faults(extract(log, "--wm")) == lost_names
    for options in [], ["--feature=birch"], [f"--mmsi={tow}"], period, ["--feature=cedar", *period]:
        part = extract(log, "--wm", *options)
        expected = rows(log, *options, without=varying)
        assert expected and rows(part, *options, without=varying) == expected, options
        assert faults(part) <= lost_names, options
        assert not options or len(part) < 0.7 * whole, options


def test_a_tcp_capture_gives_whole_messages_and_no_real_address(capture):
    log = aiswm("replay", "--speed=max", SAMPLE).stdout.replace(b"\\s:LOCK26", b"from 10.20.30.40 \\s:LOCK26")
    source = capture(captures.stream(log, range(0, len(log), 53), **REAL)).read_bytes()
    for options in [], ["--wm"], ["--feature=price"]:
        part = extract(source, *options)
        assert "passed" in aiswm("check", stdin=part).out
        assert rows(part, "--feature=price") == rows(source, "--feature=price")
        assert {ends for _, ends, _ in frames_of(part)} == {("192.0.2.3", "192.0.2.4")}
        assert b"10.20.30.40" not in part and bytes([10, 20, 30, 40]) not in part


@pytest.mark.parametrize("name", ["sample", "framing", "shore", "faults"])
def test_a_whole_capture_keeps_every_message_with_its_time_and_receiver(name):
    def messages(data):
        return [{**each, "frame": each["frame"]["time"]} for each in decode(data)]
    data = (PCAPS / f"{name}.pcap").read_bytes()
    assert messages(extract(data)) == messages(data)


def test_what_a_capture_has_beside_sentences_is_not_dropped_silently(capture, tmp_path):
    source = capture([s.sentence(s.queue(26)) + "\nlogin: admin\n"])
    assert "left out 1 frame with other text" in aiswm("pcap", source, "-o", tmp_path / "out").err
    assert b"admin" not in (tmp_path / "out").read_bytes()


def test_a_feature_takes_its_names_texts_and_answers_and_nothing_of_other_vessels():
    wanted = [(0, s.vessel_name(ADA, "MISS ADA")), (1, s.queue(26, s.record(ADA), s.record(DAWN))),
              (2, s.feature(26, "MEL PRICE")), (3, s.linked_text(26, "FOG")), (4, s.vessel_name(DAWN, "DAWN")),
              (5, s.queue(26, kind=8, to=ADA, seq=2)), (5, s.acknowledgement(ADA, STATION, 2))]
    with_position = s.pack((19, 6), (0, 2), (DAWN, 30), (0, 105)) + s.sixbit("DAWN".ljust(20, "@")) + "0" * 49
    others = [(0, s.vessel_name(HERON, "HERON")), (0, s.position(ADA, 38.8, -90.1)), (0, with_position),
              (1, s.feature(27, "CHAIN OF ROCKS", lat=38.7)), (1, s.queue(27, s.record(HERON))),
              (3, s.linked_text(27, "ICE")), (5, s.acknowledgement(HERON, STATION, 2))]
    log = "\n".join(timed(*sorted(wanted + others, key=lambda each: each[0])))
    assert lines_in(extract(log, "--feature=mel p")) == timed(*wanted)
    assert sorted(lines_in(extract(log, "--wm"))) == sorted(timed(*wanted, others[0], *others[3:6]))


def test_a_vessel_takes_its_own_messages_and_the_rounds_around_its_passage():
    def round_at(minute):
        return minute, s.queue(26, *[s.record(ADA, hour=15)] * (180 <= minute < 200), s.record(DAWN))
    name, own = (0, s.feature(26, "MEL PRICE")), (400, s.position(ADA, 38.8, -90.1))
    log = "\n".join(timed(name, (0, s.vessel_name(DAWN, "DAWN")), *map(round_at, range(0, 400, 10)), own,
                          (400, s.position(DAWN, 38.8, -90.1))))
    rounds = [round_at(minute) for minute in range(120, 261, 10)]
    assert lines_in(extract(log, f"--mmsi={ADA}")) == timed(name, *rounds, own)
    assert lines_in(extract(log, f"--mmsi={ADA}", "--wm")) == timed(name, *rounds)


def test_a_period_alone_keeps_all_its_traffic_and_the_name_from_before():
    name, inside = (0, s.feature(26, "MEL PRICE")), [
        (70, s.position(ADA, 38.8, -90.1)), (71, [s.sealed("GPZDA,131100.00,15,06,2024,00,00", "$")]),
        (72, s.queue(26, s.record(0)))]
    log = "\n".join(timed(name, (59, s.position(ADA, 38.8, -90.1)), *inside, (120, s.queue(26, s.record(0)))))
    assert lines_in(extract(log, "--from=2024-06-15T13:00Z", "--to=2024-06-15T14:00Z")) == timed(name, *inside)


def test_a_message_keeps_the_lines_that_time_it_and_its_signal():
    first, second = s.sentences(s.long_queue(26))
    pghp = s.sealed("PGHP,1,2024,6,15,12,0,3,250,,,,1,", "$")
    vsi = s.sealed("ARVSI,MAST,1,120005.0,1234,-95,30", "$")
    other = s.sentence(s.position(ADA, 38.8, -90.1))
    wanted = [pghp, s.sentence(s.feature(26, "MEL PRICE")), s.tag(f"g:1-4-7,s:MAST,c:{NOON + 5}"),
              s.tag("g:2-4-7") + first, s.tag("g:3-4-7") + second, s.tag("g:4-4-7") + vsi]
    log = "\n".join([pghp, other, *wanted[:4], other, *wanted[4:], s.tag("g:1-2-8") + other, s.tag("g:2-2-8") + vsi])
    assert lines_in(extract(log, "--wm")) == wanted


def test_stages_and_receivers_with_no_name_stay_apart(capture, tmp_path):
    bits = s.feature(26, "MEL PRICE")
    payload, fill = s.armour(bits[40:])
    server, transmitter = "10.0.0.1", "10.0.0.2"
    source = capture([udp(s.sealed(f"AIBBM,1,1,4,0,8,{payload},{fill}") + "\n", source=server, to=transmitter),
                      udp(s.sealed("AIABK,,A,8,4,3", "$") + "\n", source=transmitter, to=server),
                      udp(s.sentence(s.position(ADA, 38.8, -90.1)) + "\n", source="10.0.0.3", to=server),
                      *(udp(s.sentence(bits) + "\n", source=f"10.0.0.{host}", to=server) for host in (3, 4))])
    aiswm("pcap", "--feature=mel", source, "-o", tmp_path / "part.pcap")
    found = fields(tmp_path / "part.pcap", "ip.src ip.dst aivdm.formatter ais.response_to")
    assert [(each["ip.src"][0][-1], each["ip.dst"][0][-1], *each["aivdm.formatter"]) for each in found] == [
        ("3", "4", "BBM"), ("4", "3", "ABK"), ("5", "3", "VDM"), ("6", "3", "VDM")]
    assert found[1]["ais.response_to"] == ["1"]


def test_a_selection_that_fits_nothing_fails_and_leaves_nothing(tmp_path):
    result = aiswm("pcap", "--feature=olmsted", SAMPLE, "-o", tmp_path / "out", status=1, env={"TMPDIR": tmp_path})
    assert "no message fits" in result.err and not list(tmp_path.iterdir())
    assert "TMPDIR" in aiswm("pcap", "--wm", SAMPLE, "--output=-", status=1, env={"TMPDIR": tmp_path / "none"}).err


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("valgrind"), reason="no valgrind")
def test_the_temporary_file_gets_no_uninitialised_bytes():
    assert run("valgrind", "-q", "--error-exitcode=9", AISWM, "pcap", "--wm", SAMPLE, "--output=-").stdout


def test_a_vdm_to_send_keeps_its_tsa(capture, tmp_path):
    messages = [s.feature(1, "LOCK"), s.position(HERON, 38, -90), s.queue(1, s.record(ADA))]
    tsas, vdms = zip(*(s.assigned(bits, link) for link, bits in enumerate(messages)))
    for option in ("--wm", f"--mmsi={ADA}"):
        (tmp_path / "part.pcap").write_bytes(extract(capture([*tsas, *vdms]).read_bytes(), option))
        found = fields(tmp_path / "part.pcap", "aivdm.formatter ais.delivery", "-2")
        assert [sum(frame.values(), []) for frame in found] == [["TSA"]] * 2 + [["VDM", "submitted"]] * 2
