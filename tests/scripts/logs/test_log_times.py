"""The times of a log: each is right, or a message names the cause."""
import functools
import itertools
import json
import operator
import os
import random
import subprocess
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from support import sentences as s, stamps
from support.captures import NOON
from support.programs import AISWM, ROOT, SAMPLE, aiswm, decode, fields, gzipped, printed_time, run
from support.stamps import iso

CASES = ROOT / "tests" / "cases" / "logs"
LINE = s.sentence(s.queue(3))
SHIP = s.sentence(s.position(s.ADA, 38.9, -90.1))
BASE_STATION = "!AIVDM,1,1,,A,403OwUiuBg123IT0l0EgVP700000,0*27"  # its clock says 2004-10-30 01:02:03
FIRST, SECOND = iso(NOON + 1800), iso(NOON + 1870)
SIX_O_CLOCK = [iso(NOON - 6 * 3600 + 600 * n) for n in range(4)]
FOUR = [iso(NOON + 600 * n) for n in range(4)]
CHICAGO = "--time-zone=America/Chicago"


def read(log, *options, status=0):
    """The messages' times and what was said, from a path, bytes, or lines."""
    content = "".join(line + "\n" for line in log) if isinstance(log, list) else log
    result = (aiswm("decode", log, *options, status=status) if isinstance(log, os.PathLike)
              else aiswm("decode", *options, stdin=content, status=status))
    return [json.loads(line)["aivdm"].get("time") for line in result.out.splitlines()], result.err


def stamped(*times):
    return [f"{time} {LINE}" for time in times]


def shown(capture, *arguments):
    """The plugin's time for each message."""
    rows = fields(capture, "aivdm.time", "-Y", "ais", *arguments)
    return [printed_time(row["aivdm.time"][0]).isoformat(timespec="milliseconds").replace(".000", "") + "Z"
            if row["aivdm.time"] else None for row in rows]


OPTIONS = {"stamp-short-date.log": "--date-order=ymd", "tag-checksum-stale.log": "--trust-tags"}
EXPECTED = {
    "zone-name.log": ([FIRST, SECOND], ""),
    "pm-narrow-space.log": (["2024-06-15T14:30:00Z", "2024-06-15T14:31:10Z"], ""),
    "row-id.csv": ([FIRST, SECOND], "skipped 1 line"),
    "json-station-clock.jsonl": ([None, None], ""),
    "json-unix-time.jsonl": (["2024-06-15T12:30:00.250Z", "2024-06-15T12:31:10.250Z"], ""),
    "json-escaped.jsonl": ([FIRST], ""),
    "tag-own-line.log": ([FIRST, SECOND], ""),
    "tag-checksum-00.log": ([None, None], "2 lines whose tag block checksum is wrong"),
    "syslog-no-year.log": ([FIRST, SECOND], "no year, so they begin in 2024"),
    "stamp-short-date.log": (FOUR, ""),
    "text-in-type-25.log": ([None], ""),
    "tag-checksum-stale.log": (FOUR[:2], ""),
    "rmc-times.log": ([FIRST, SECOND], ""),
    "pghp-other-sentence.log": ([iso(NOON + 5400 + 600 * n) for n in range(4)], "after their message"),
    "sample-counter.log": ([None] * 40, "does not advance like a clock"),
    "zda-two-digit-year.log": (FOUR, ""),
    "clock-line-pstt.log": (FOUR, ""),
    "json-huge-id.jsonl": (FOUR[:2], ""),
    "json-nan.json": (FOUR[:2], ""),
    "two-date-cells.csv": (SIX_O_CLOCK, ""),
    "comma-in-heading.csv": (SIX_O_CLOCK, "skipped 1 line"),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_case(name):
    times, notice = EXPECTED[name]
    option = OPTIONS.get(name, "--start=2024-01-01")
    found, said = read(CASES / name, option)
    assert found == times and notice in said and bool(said) == bool(notice)
    assert read(aiswm("pcap", CASES / name, option, "-o", "-").stdout)[0] == times


@pytest.mark.slow
@pytest.mark.parametrize("name", ["two-date-cells.csv", "comma-in-heading.csv"])
def test_wireshark_splits_a_log_into_the_same_cells(name):
    assert shown(CASES / name) == SIX_O_CLOCK


def test_wireshark_gives_the_cases_the_same_times(tmp_path):
    for name in EXPECTED:
        aiswm("pcap", CASES / name, OPTIONS.get(name, "--start=2024-01-01"), "-o", tmp_path / name)
    run("mergecap", "-a", "-I", "none", "-w", "all", *EXPECTED, cwd=tmp_path)
    assert shown(tmp_path / "all") == [time for times, _ in EXPECTED.values() for time in times]


@pytest.mark.parametrize("checksum", ["50", "5", "", "XYZ"])
def test_tags_with_a_wrong_checksum_are_used_on_request(checksum, tmp_path, capture):
    log = tmp_path / "log"
    log.write_text((CASES / "tag-checksum-stale.log").read_text().replace("*50\\", f"*{checksum}\\"))
    times, said = read(log)
    assert times == [FOUR[0], None] and "--trust-tags" in said
    for file in (log, capture(log.read_bytes().splitlines(keepends=True))):
        assert read(file, "--trust-tags") == (FOUR[:2], "")
        assert shown(file, "-oaivdm.trust_tags:TRUE") == FOUR[:2]
    assert read(aiswm("pcap", "--trust-tags", log, "-o", "-").stdout) == (FOUR[:2], "")


def test_a_conversion_blames_the_checksums_and_not_the_stamps(tmp_path):
    said = aiswm("pcap", CASES / "tag-checksum-00.log", "-o", tmp_path / "out").err
    assert "tag block checksum" in said and "no time stamp" not in said


def test_a_datagram_never_shows_a_wrong_time(capture):
    cases = {
        f"Sat 2024-06-15 07:30:00 CDT pi: {LINE}": FIRST,
        f"2024-06-15 21:30:00 JST {LINE}": None,
        f"Jun 15 12:30:00 pi: {LINE}": None,
        f"Jun 15 07:30:00 pi: {NOON + 1800} {LINE}": FIRST,
        f"\x1b[2m 2024-06-15 07:30:00\x1b[0m CDT {LINE}": FIRST,
        f"1200000000,2024-06-15 12:30:00,{LINE}": FIRST,
        f"1200000000,{LINE},2024-06-15 12:30:00": FIRST,
        f"1200000000,{NOON + 1800},{LINE}": FIRST,
        f"1700000000,{LINE},{NOON + 1800}": None,
        f"id=1200000000 {LINE}": None,
        f"{LINE} ETA 2024-06-20 10:00": None,
        f'{{"nmea":["{BASE_STATION}"],"mmsi":3669911,"timestamp":"2004-10-30T01:02:03Z"}}': None,
        f'{{"ssc":1200000000,"rxtime":"20240615123000","nmea":["{LINE}"]}}': FIRST,
        f'{{"nmea":"{LINE}"}},{{"time":"2024-06-15T12:31:10Z"}}': None,
    }
    file = capture([line.encode() + b"\r\n" for line in cases])
    assert shown(file) == read(file)[0] == list(cases.values())


@pytest.mark.parametrize("zone", ["JST", "IST", "AEST", "CT", "XYZT", "Central Standard Time", "EST5EDT", "(NZDT)"])
def test_another_zone_stops_the_run_and_names_the_option(zone):
    log = stamped(f"2024-06-15 21:30:00 {zone}")
    times, said = read(log, status=1)
    assert times == [] and zone.strip("()") in said and "--time-zone" in said and "--utc-offset" in said
    assert read(log, "--utc-offset=+09:00")[0] == read(stamped("2024-06-15 21:30:00+09:00"))[0] == [FIRST]


@pytest.mark.parametrize("stamp, option", [
    ("20:30:00 CST", "--time-zone=Asia/Shanghai"), ("20:30:00 CST", "--utc-offset=+08:00"),
    ("07:30:00 CDT", "--time-zone=Europe/Berlin"), ("13:30:00 IST", "--time-zone=Europe/Dublin"),
    ("18:00:00 IST", "--time-zone=Asia/Kolkata"), ("20:30:00 SGT", "--time-zone=Asia/Singapore"),
    ("12:30:00Z", CHICAGO), ("07:30:00", CHICAGO), ("14:30:00 Europe/Berlin", CHICAGO)])
def test_an_option_settles_only_what_the_stamp_leaves_open(stamp, option):
    assert read(stamped(f"2024-06-15 {stamp}"), option) == ([FIRST], "")


def test_an_option_that_the_log_contradicts_is_an_error():
    assert '"JST"' in read(stamped("2024-06-15 21:30:00 JST"), CHICAGO, status=1)[1]
    assert '"AEDT"' in read(stamped("2024-10-05 12:00 AEST", "2024-10-06 12:00 AEDT"), "--utc-offset=+10:00",
                            status=1)[1]
    assert "went forward" in read(stamped("2024-03-10 02:30:00"), CHICAGO, status=1)[1]


@pytest.mark.parametrize("name", ["America/Chikago", "CDT", "UTC+2", "", "../../etc/passwd"])
def test_an_unknown_zone_is_wrong_usage(name):
    assert "America/Chicago" in read([], f"--time-zone={name}", status=2)[1]


CLOCKS_GO_BACK = 1730617200  # 2024-11-03T07:00:00Z, 02:00 CDT


def in_chicago(times):
    return stamped(*(f"{datetime.fromtimestamp(time, ZoneInfo('America/Chicago')):%F %T}" for time in times))


@pytest.mark.parametrize("step", [1, 600], ids=["dense", "sparse"])
def test_the_repeated_hour_is_told_by_the_order_of_the_lines(step):
    times = range(CLOCKS_GO_BACK - 4200, CLOCKS_GO_BACK + 4200, step)
    assert read(in_chicago(times), CHICAGO) == ([iso(time) for time in times], "")


@pytest.mark.parametrize("minutes", [[-70, 30, 70], [-70, -30, 70], [70, 40, 20, -70], [-50, -10, -40, 10, 70]],
                         ids=["second pass", "first pass", "newest first", "two returns"])
def test_a_repeated_hour_that_is_in_doubt_has_no_times(minutes):
    times, said = read(in_chicago(CLOCKS_GO_BACK + 60 * minute for minute in minutes), CHICAGO)
    assert times == [iso(CLOCKS_GO_BACK + 60 * minute) if abs(minute) > 60 else None for minute in minutes]
    assert "repeated when the clocks go back" in said


def test_a_long_repeated_hour_with_one_pass_is_named():
    said = read(in_chicago(range(CLOCKS_GO_BACK, CLOCKS_GO_BACK + 3700)), CHICAGO)[1]
    assert "may be an hour off in 3600 lines" in said


def test_a_log_with_no_year_ends_no_later_than_its_file(tmp_path):
    log = tmp_path / "syslog"
    log.write_text("\n".join(stamped("Dec 31 23:59:00", "Jan  1 00:01:00")))
    os.utime(log, (1735776000,) * 2)  # 2025-01-02
    times, said = read(log)
    assert times == ["2024-12-31T23:59:00Z", "2025-01-01T00:01:00Z"] and "2024" in said and "--start" in said
    assert read(log, "--start=2019-06-01")[0] == ["2019-12-31T23:59:00Z", "2020-01-01T00:01:00Z"]


def test_a_time_of_day_takes_its_date_from_the_start_and_passes_midnight():
    log = stamped("23:59:00", "00:00:10", "23:59:50", "09:00:00", "20:00:00", "03:00:00")
    days = ["15T23:59:00", "16T00:00:10", "15T23:59:50", "16T09:00:00", "16T20:00:00", "17T03:00:00"]
    assert read(log, "--start=2024-06-15") == ([f"2024-06-{day}Z" for day in days], "")
    times, said = read(log)
    assert times == [None] * 6 and "needs --start" in said


@pytest.mark.parametrize("stamp, options, time", [
    ("9:30:00 PM", ["--start=2024-06-15", CHICAGO], "2024-06-16T02:30:00Z"),
    ("21:30:00 CDT", ["--start=2024-06-16T02:00Z"], "2024-06-16T02:30:00Z"),
    ("00:00:05", ["--start=2024-06-15T23:59Z"], "2024-06-16T00:00:05Z"),
    ("12:30:00 (TCP:192.0.2.7:10110)", ["--start=2024-06-15T14:00Z"], FIRST),
    ("150624 123000", ["--date-order=dmy"], FIRST), ("061524T12:30", ["--date-order=mdy"], FIRST),
    ("240615123000", ["--date-order=ymd"], FIRST), ("240615 12:30:00", ["--start=2020-01-01"], None),
    ("15 kesak. 12:30:00", ["--start=2020-01-01"], None), ("12:30:00 15/06", ["--start=2020-01-01"], None),
    ("12:30:00 Sat Jun 15", ["--start=2020-01-01"], None),
    (f"07:30:01 {NOON + 1800}", ["--start=2020-01-01"], FIRST), ("eta=12:30", ["--start=2020-01-01"], None)])
def test_an_option_vouches_for_a_loose_stamp_and_for_no_half_of_another(stamp, options, time):
    assert read(stamped(stamp), *options)[0] == [time]


def test_a_line_that_has_lost_its_date_takes_none_from_the_start():
    assert read(stamped("12:29:00", FIRST, "12:31:00", SECOND), "--start=2020-01-01")[0] == [None, FIRST, None, SECOND]


def test_a_later_date_settles_the_order():
    assert read(stamped("12/06/2024 12:30", "15/06/2024 12:30"))[0] == ["2024-06-12T12:30:00Z", FIRST]


@pytest.mark.parametrize("numbers", [
    range(1200000000, 1200000002), range(NOON, NOON + 5), range(NOON * 1000, NOON * 1000 + 5),
    [NOON + n for n in range(30) if n % 4], [1500000000 + 48000 * n for n in (0, 1, 3, 4)],
    range(1500000000, 1500010000, 1024), [1234567890] * 5, [3669901001, 3669901007],
], ids=["two rows", "rows", "long rows", "rows with gaps", "samples", "blocks", "a serial number", "the future"])
def test_a_number_that_is_no_clock_is_no_time(numbers):
    log = [f"{number},{LINE}" for number in numbers]
    times, said = read(log)
    assert times == [None] * len(log) and "does not advance like a clock" in said
    assert read(aiswm("pcap", "-o", "-", stdin="\n".join(log)).stdout)[0] == times


@pytest.mark.parametrize("seed", range(4))
def test_a_count_of_samples_is_told_from_a_slow_clock_by_its_slots(seed):
    chance = random.Random(seed)
    turns = list(itertools.accumulate(chance.choice([1, 1, 1, 2]) for _ in range(30)))
    assert read([f"{LINE},{NOON + 1280 * turn + chance.randrange(70)}" for turn in turns])[0] == [None] * 30
    for times in ([NOON + 1260 * turn for turn in turns], [NOON + 1200 * turn + chance.randrange(9) for turn in turns],
                  sorted(NOON + chance.randrange(40000) for _ in turns)):
        assert read([f"{LINE},{time}" for time in times]) == (list(map(iso, times)), "")


def test_a_clock_that_looks_like_a_counter_can_be_vouched_for():
    log, times = [f"{NOON + n},{LINE}" for n in range(5)], [iso(NOON + n) for n in range(5)]
    assert read(log, "--start=2024-06-15")[0] == read(["time,nmea", *log])[0] == times


COLUMNS = {
    "a counter and a clock": [f"1200000000,{NOON + 1800},{LINE}", f"1200000001,{NOON + 1870},{LINE}"],
    "a header": ["created;nmea;received", f"2024-07-01 00:00;{LINE};{FIRST}", f"2024-07-01 00:01;{LINE};{SECOND}"],
    "an ETA": ["eta,time,nmea", f"2024-07-01 00:00,{FIRST},{LINE}", f",{SECOND},{LINE}"],
    "the date of an export": [f"2024-07-01 00:00,{FIRST},{LINE}", f"2024-07-01 00:00,{SECOND},{LINE}"],
    "syslog's local time": [f"Jun 15 07:30:00 pi: {NOON + 1800} {LINE}", f"Jun 15 07:31:11 pi: {NOON + 1870} {LINE}"],
    "two forms": [f"{FIRST} {LINE}", f"{LINE};{NOON + 1870}"],
    "a zone in its own cell": [f'"2024-06-15","07:30:00","CDT","{LINE}"', f"2024-06-15,14:31:10,+02:00,{LINE}"],
    "a zone in the header": ["Time (CDT),NMEA", f"2024-06-15 07:30:00,{LINE}", f"2024-06-15 07:31:10,{LINE}"],
    **{f"the heading {heading}": [f"{heading},NMEA", f"2024-06-15 07:30:00,{LINE}", f"2024-06-15 07:31:10,{LINE}"]
       for heading in ("Time \uff08CDT\uff09", "Time\u00a0CDT", "Arrival (CDT)", "Observed[UTC-5]")},
    "a word in a heading that is no zone": ["Seen (LAST),NMEA", f"2024-06-15 12:30:00,{LINE}",
                                            f"2024-06-15 12:31:10,{LINE}"],
    "separators in quoted headings": ['"a;b;c;d, e","Time (CDT)",NMEA,"f ""g,h"" i"',
                                      f'"x,y",2024-06-15 07:30:00,"{LINE}",z', f'x,2024-06-15 07:31:10,{LINE},"z,z"'],
    "a zone in a heading after the sentence": ['NMEA,Time (CDT),"Site, river"', f'"{LINE}",2024-06-15 07:30:00,""',
                                               f'{LINE},2024-06-15 07:31:10,"A, B"'],
    "inches in a cell": ["Pipe,Time (CDT),NMEA", f'12",2024-06-15 07:30:00,{LINE}', f"9,2024-06-15 07:31:10,{LINE}"],
    "RMC and a logger": [s.sealed("GPRMC,010203,A,,,,,,,150624,,", "$"), *stamped(FIRST, SECOND)],
    "ZDA": [s.sealed("GPZDA,123000.00,15,06,2024,05,00", "$"), LINE, s.sealed("GNZDA,123110,15,06,2024,,", "$"), LINE],
}


@pytest.mark.parametrize("name", COLUMNS)
def test_the_time_is_found_among_other_columns(name):
    assert read(COLUMNS[name])[0] == [FIRST, SECOND]


NEIGHBOURS = ["2024-06-15 12:30:02", "2024-06-15T12:30:02", "2024-06-15", "06-15-2024 12:30:02", "20240615123002",
              "2024-06-15,12:30:02", "123.45", "123abc", "2024-06"]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("stamp", ["2024-06-15 12:30:00", "2024-06-15,12:30:00", "12:30:00,2024-06-15"])
def test_a_stamp_takes_no_part_of_the_next_cell(stamp, separator, capture):
    cells = [f"{stamp},{other}".replace(",", separator) for other in NEIGHBOURS]
    lines = [line for both in cells for line in (f"{both}{separator}{LINE}", f'"{LINE}"{separator}{both}')]
    assert [read([line])[0][0] for line in lines] == [FIRST] * len(lines)
    assert read(capture([line.encode() + b"\r\n" for line in lines]))[0] == [FIRST] * len(lines)


@pytest.mark.parametrize("stamp", ["2024-06-15 12:30:00", "15.06.24 12:30:00", "20240615 123000"])
def test_a_date_takes_no_time_of_day_from_the_date_beside_it(stamp):
    assert read([f"2024-06-01,{stamp},{LINE}"], "--date-order=dmy") == ([FIRST], "")


@pytest.mark.parametrize("after", [" ", ",", ":INFO:root:", " INFO rx,", "] ", "Z,", "+00:00 "])
def test_a_comma_may_still_stand_before_a_fraction(after):
    assert read([f"2024-06-15 12:30:00,250{after}{LINE}"]) == (["2024-06-15T12:30:00.250Z"], "")


def test_a_line_that_lacks_its_time_takes_no_other_number():
    times, said = read([f"1700000000,{FIRST},{LINE}", f"1700000007,,{LINE}", f"1700000019,{SECOND},{LINE}"])
    assert times == [FIRST, None, SECOND] and "read no time from 1 line" in said
    assert read([f"{BASE_STATION},3669911,2004-10-30T01:02:03Z", f"{SHIP},367001230,"])[0] == [None, None]


def test_a_satellite_receiver_with_no_fix_gives_no_time():
    rmc = [s.sealed(f"GPRMC,123000,{status},,,,,,,150624,,", "$") for status in "AV"]
    assert read([LINE, s.damaged(rmc[0]), LINE, rmc[0], LINE, rmc[1], LINE])[0] == [None, None, FIRST, None]


@pytest.mark.parametrize("other", ["GPZDA,,,,,,", "GPZDA,123000,00,00,0000,,", "GPZDA,123000,15,06,124,,",
                                   "IIRMC,123000,A,,,,,,,,,", "PSTT,10A,2024,123000", "PSTT,10B,20240615,010203"])
def test_a_clock_sentence_with_no_readable_date_changes_no_time(other):
    assert read([s.sealed("GPRMC,123000,A,,,,,,,150624,,", "$"), s.sealed(other, "$"), LINE]) == ([FIRST], "")


PARTS = s.sentences(s.long_queue(2))
OBJECTS = {
    "toa": {"toa": NOON + 1800.0, "nmea": PARTS},
    "journalctl": {"__REALTIME_TIMESTAMP": f"{NOON + 1800}000000", "_PID": "1200000000", "MESSAGE": LINE},
    "a container": {"log": f"\x1b[32m{LINE}\x1b[0m\r\n", "time": FIRST},
    "JSON in JSON": {"log": json.dumps({"nmea": LINE, "rxtime": "20240615123000"}), "time": SECOND},
    "meta": {"meta": {"receivedAt": (NOON + 1800) * 1000}, "decoded": {"time": SECOND}, "raw": LINE},
    "a tag block": {"nmea": s.tag(f"c:{NOON + 1800}") + LINE},
    "a ship's report": {"mmsi": s.ADA, "timestamp": FIRST, "nmea": SHIP},
    "a base station": {"timestamp": "2004-10-30T01:02:03Z", "mmsi": 1, "nmea": BASE_STATION, "rx_time": FIRST},
    "text from the air": {"mmsi": 1, "text": SHIP, "shipname": "$MONEY", "received": FIRST, "nmea": LINE},
    "a long line": {"pad": "x" * 9000, "time": FIRST, "nmea": LINE},
}


@pytest.mark.parametrize("name", OBJECTS)
def test_json_gives_its_sentence_and_its_time_of_reception(name):
    one = json.dumps(OBJECTS[name])
    assert read([one, f"Jun 15 07:30:00 pi ais: {one}", json.dumps(OBJECTS[name], indent=1), f"[{one},{one}]"],
                "--strict") == ([FIRST] * 5, "")


@pytest.mark.parametrize("member", [
    b'"id": 18446744073709551615', b'"id": -9223372036854775809', b'"snr": NaN', b'"snr": [-Infinity, nan, 1e999]',
    b'"id": 007', b'"fix": None', b'"site": "S\xfcd"', br'"site": "\ud83d"', br'"\u0000": 1', b'"note": "a\tb\x01"',
    b'"list": [1, 2, ]'])
def test_a_value_that_is_not_valid_json_spoils_nothing_else(member):
    escaped = "".join(f"\\u{ord(character):04x}" for character in LINE)
    log = b'{%b, "nmea": "%b", "received": %d000000000,}' % (member, escaped.encode(), NOON + 1800)
    assert read(log, "--strict") == ([FIRST], "")


def test_json_that_cannot_be_parsed_gets_the_blame():
    assert "JSON that is not valid" in read([f'{{"id" 7, "nmea": "{LINE}"}}'])[1]


def test_a_long_json_list_keeps_each_time_with_its_message():
    times = [iso(NOON + 7 * n) for n in range(2000)]
    assert read(json.dumps({"data": [{"time": time, "nmea": LINE} for time in times]}))[0] == times


def test_a_json_key_that_is_not_known_is_named():
    times, said = read([json.dumps({"built": FIRST, "nmea": LINE})])
    assert times == [None] and '"built"' in said
    assert '"rxtime"' in read([json.dumps({"rxtime": "noon", "nmea": LINE})])[1]


def test_a_cut_json_line_spoils_no_other():
    one = json.dumps({"time": FIRST, "nmea": LINE})
    times, said = read([one, one[:33], one[:20], one])
    assert times == [FIRST] * 2 and "(lines 2, 3)" in said


def test_a_tag_block_on_its_own_line_is_for_the_next_message_only():
    tag = s.tag(f"s:RX,c:{NOON + 1800}")
    log = [tag, *PARTS, LINE, tag, s.tag(f"c:{NOON + 1870}") + LINE,
           s.tag(f"g:1-2-7,s:RX,c:{NOON + 1870}"), s.tag("g:2-2-7") + LINE, tag]
    found = [(m["aivdm"].get("time"), m["aivdm"].get("source")) for m in decode("\n".join(log), "--strict")]
    assert found == [(FIRST, "RX"), (None, None), (SECOND, None), (SECOND, "RX")]


@pytest.mark.parametrize("order", ["before", "after", "after, cut"])
def test_a_pghp_line_gives_its_time_to_no_other_message(order):
    messages, log = [[LINE], PARTS, [SHIP], [SHIP], [LINE], PARTS, [SHIP]], []
    for minute, parts in enumerate(messages):
        checksum = functools.reduce(operator.xor, (int(part[-2:], 16) for part in parts))
        pghp = s.sealed(f"PGHP,1,2024,6,15,12,{minute},0,0,219,,7,1,{checksum:02X}", "$")
        log += [pghp, *parts] if order == "before" else [*parts, pghp]
    times, said = read(log[order == "after, cut":])
    if order == "before":
        assert (times, said) == ([iso(NOON + 60 * minute) for minute in range(7)], "")
    else:
        assert times[-5:] == [None] * 5 and "after their message" in said


def test_logs_are_merged_by_time(tmp_path):
    logs = [tmp_path / "a", tmp_path / "b"]
    for log, link in zip(logs, (0, 1)):
        log.write_text("".join(f"{iso(NOON + 10 * n + 5 * link + k * 7)} {part}\n" for n in range(3)
                               for k, part in enumerate(s.sentences(s.long_queue(2 * n + link)))))
    assert "time runs backwards" in read(logs[0], logs[1])[1] and "--merge" in read(logs[0], logs[1])[1]
    merged = aiswm("pcap", "--merge", *logs, "-o", "-")
    for messages in (decode(b"", "--merge", *logs), decode(merged.stdout)):
        assert [message["ais"]["wm"]["linkage_id"] for message in messages] == list(range(6))
    assert merged.err == ""
    logs[1].write_text(LINE)
    assert "cannot be merged" in read(logs[0], logs[1], "--merge", status=1)[1]
    assert "mergecap" in read(logs[0], SAMPLE, "--merge", status=1)[1]


def test_time_that_runs_backwards_within_a_log_is_named():
    assert "backwards" in read(stamped(SECOND, FIRST))[1]
    assert read(stamped(iso(NOON + 30), iso(NOON)))[1] == ""


@pytest.mark.parametrize("line", [f"{NOON + 1800} {LINE}", json.dumps({"time": FIRST, "nmea": LINE})],
                         ids=["a number", "JSON"])
def test_deciding_does_not_hold_up_a_live_feed(line):
    with subprocess.Popen([AISWM, "decode"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        for _ in range(2):
            process.stdin.write(line.encode() + b"\n")
            assert FIRST.encode() in process.stdout.readline()


PLACES = ["America/Chicago", "America/St_Johns", "America/Anchorage", "Europe/Berlin", "Europe/London", "UTC",
          "Europe/Dublin", "Asia/Kolkata", "Asia/Tokyo", "America/Sao_Paulo"]
STARTS = [NOON, CLOCKS_GO_BACK - 5000, 1729990800 - 5000, 1710057600 - 2000, 1735689600 - 3000, 1712145600]
CAUSES = ("--start", "--time-zone", "--date-order", "clocks go back", "several stamps")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_any_combination_gives_the_right_times_or_the_cause(seed, tmp_path):
    choose = random.Random(seed).choice
    forms, right = {**stamps.DATES, **stamps.LOOSE, **stamps.UNIX}, 0
    for _ in range(40):
        form, zone, wrapper, place, encoding = case = [
            choose(list(options)) for options in (forms, stamps.ZONES, stamps.WRAPPERS, PLACES, stamps.ENCODINGS)]
        times = [choose(STARTS)]
        times += [times[0] + 900 * n + choose(range(800)) for n in range(1, choose([1, 3, 12]))]
        local = [datetime.fromtimestamp(time, ZoneInfo(place)) for time in times]
        text = "".join(stamps.WRAPPERS[wrapper](n, forms[form](t).format(zone=stamps.ZONES[zone](t)), LINE)
                       + choose(["\n", "\r\n"]) for n, t in enumerate(local))
        log = tmp_path / "log"
        log.write_bytes(choose([bytes, gzipped])(text.encode(encoding, "replace")))
        os.utime(log, (times[-1],) * 2)
        options = [f"--time-zone={place}"] * (zone == "none" or choose([True, False]))
        options += [f"--date-order={stamps.ORDERS.get(form, 'dmy')}"] * choose([0, 1, form in stamps.LOOSE])
        options += [f"--start={choose([local[0].date(), iso(times[0])])}"] * (form in stamps.LOOSE)

        found, said = read(log, *options, status=None)
        assert all(time in (None, iso(true)) for time, true in zip(found, times)), (case, text)
        if found == [iso(time) for time in times]:
            right += 1
            assert read(aiswm("pcap", log, *options, "-o", "-").stdout)[0] == found, (case, text)
        else:
            assert any(cause in said for cause in CAUSES), (case, text, said)
    assert right >= 26
