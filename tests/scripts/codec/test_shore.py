"""The sentences of shore stations, and the signal and slot that they give a message."""
import random

import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import DATA, PCAPS, fields, findings, needs_data, registered, tshark

# The fields of each sentence in shore.nmea, in the order of the wire.
EXPECTED = {
    2: ("vsi", "station=LOCK26|link=9|time=123000.506667|slot=19|signal=-97|snr=32|message_in=1"),
    4: ("vsi", "station=LOCK27|link=3|time=123001|slot=40|signal=-81|snr=41|message_in=3"),
    5: ("vsi", "time=123002.28|slot=85|signal=-79|snr=0"),
    6: ("fsr", "station=LOCK26|time=123100|channel=A|received_slots=561|transmitted_slots=3|crc_failures=41|"
               "reserved_by_others=369|reserved_by_station=4|noise=-122|signal_slots=696"),
    7: ("alr", "time=123101.00|number=2|active=1|acknowledged=0|text=AIS: Antenna VSWR exceeds limit"),
    8: ("alr", "number=1|active=0|acknowledged=1|text=AIS: Tx malfunction"),
    9: ("txt", "count=2|number=1|id=62|text=Slot busy, not sent"),
    10: ("ads", "station=LOCK26|time=123102|alarm=V|sync=0|position_source=S|time_source=I"),
    11: ("tsa", "station=LOCK26|link=5|channel=B|time=1232|slot=750|priority=2"),
    12: ("tfr", "count=2|link=5|channel=B|station=LOCK26|requested_time=1232|requested_slot=750|"
                "assigned_time=1233|assigned_slot=751|slots=3|priority=1|status=9"),
    13: ("tsr", "station=LOCK26|sequence=7|channel=A|time=123200|status=1"),
    14: ("cbr", "mmsi=993661234|message_type=8|index=2|hour_a=12|minute_a=33|slot_a=750|interval_a=13500|access=0|"
                "hour_b=13|minute_b=36|slot_b=-1|interval_b=27000|status=C"),
    17: ("vsi", "station=LOCK27|link=4|time=123003|signal=-90|snr=12"),
}
LINES = [line for line in (PCAPS / "shore.nmea").read_text().splitlines() if line[0] != "#"]


def test_each_field_has_its_value(capture):
    formatters = {formatter for formatter, _ in EXPECTED.values()}
    names = [name for name, _ in registered() if name.count(".") == 2 and name.split(".")[1] in formatters]
    rows = fields(capture(LINES), " ".join(names + ["aivdm.fields", "aivdm.unread"]))
    for frame, (formatter, values) in EXPECTED.items():
        row = rows[frame - 1]
        assert row["aivdm.fields"] == [LINES[frame - 1].split("$")[1][6:-3]]
        assert row["aivdm.unread"] == (["n/a", "more"] if frame == 17 else [])
        shown = {name: {"True": "1", "False": "0"}.get(row[name][0], row[name][0]) for name in names if row[name]}
        assert shown == dict(f"aivdm.{formatter}.{value}".split("=") for value in values.split("|"))


def test_only_an_active_alarm_is_a_finding(capture):
    file = capture(LINES[:14] + [s.damaged(LINES[6])])
    assert [finding[:2] for finding in findings(file)] == [(7, "aivdm.alarm"), (15, "aivdm.checksum.bad")]


def test_the_info_column_has_the_gist_and_no_raw_bytes(capture):
    file = capture(LINES[:9] + [s.sealed("AITXT,1,1,1,%s^0A\xff^", "$")])
    info = [line.split(" AIS ", 1)[1].split(" ", 1)[1] for line in tshark(file).splitlines()]
    assert [info[1], info[6], info[9]] == [
        "SAVSI signal report: LOCK26, link 9, slot 19, -97 dBm, SNR 32 dB",
        "ABALR alarm: number 2, active, not acknowledged, AIS: Antenna VSWR exceeds limit [Active alarm]",
        "AITXT text: ID 1, %s\\x0A\\xFF^"]


def test_one_pass_has_the_signal_from_the_same_frame_or_a_trailer(capture):
    file = capture([*LINES[:2], "\r\n".join(LINES[2:4]), s.sentence(s.position(s.ADA, 0, 0)) + ",d-093,S2212,r1"])
    names = "aivdm.signal aivdm.slot aivdm.vsi_in aivdm.vsi.message_in"
    later = [[[], [], [], ["1"]], [["-81"], ["40"], ["3"], ["3"]], [["-93"], ["2212"], [], []]]
    assert [list(row.values()) for row in fields(file, names)] == [[[], [], [], []], *later]
    assert [list(row.values()) for row in fields(file, names, "-2")] == [[["-97"], ["19"], ["2"], []], *later]


def station_lines(name, form, slots, rng):
    """Each line, with the slot that its message was sent in."""
    first = rng.randrange(10)
    for number, slot in enumerate(slots, first):
        bits = s.long_queue(slot % 1000) if rng.random() < 0.2 else s.position(slot, 0, 0)
        payload, fill = s.armour(bits)
        parts = [payload[i:i + 60] for i in range(0, len(payload), 60)]
        lines = [s.sealed(f"ABVDM,{len(parts)},{n},{number % 10},A,{part},{fill if n == len(parts) else 0}")
                 for n, part in enumerate(parts, 1)]
        lines.append(s.sealed(f"ABVSI,{name},{number % 10},,{slot},-90,20", "$"))
        for n, line in enumerate(lines, 1):
            group = f"g:{n}-{len(lines)}-{number % 99 + 1}" + (f",s:{name}" if n == 1 else "")
            yield {"grouped": s.tag(group), "named": s.tag(f"s:{name}"), "bare": ""}[form] + line, str(slot)


def merged_feed(form, stations, loss, seed):
    """The stations' lines, shuffled together a few at a time, with some lost."""
    rng = random.Random(seed)
    queues = [list(station_lines(f"RX{i}", form, range(i, 1200, stations), rng)) for i in range(stations)]
    while queues := [queue for queue in queues if queue]:
        queue = rng.choice(queues)
        count = rng.randint(1, 6)
        yield from (line for line in queue[:count] if rng.random() >= loss)
        del queue[:count]


# The form, the stations and the share of lines lost; then the least share of the VSIs that is tied
# where both lines came, and the most share of the ties that is wrong.
FEEDS = [("grouped", 4, 0, 1, 0), ("grouped", 4, 0.1, 0.99, 0), ("named", 4, 0, 1, 0), ("named", 4, 0.1, 0.95, 0),
         ("bare", 1, 0, 1, 0), ("bare", 1, 0.1, 0.95, 0), ("bare", 4, 0, 0.7, 0), ("bare", 4, 0.1, 0.3, 0.01)]


@pytest.mark.slow
def test_ties_agree_with_the_truth_in_merged_feeds_that_lose_lines(capture):
    feeds = [list(merged_feed(*feed[:3], seed=flow)) for flow, feed in enumerate(FEEDS)]
    file = capture([udp(line, source_port=50000 + flow, time=NOON + flow * 1000 + i * 0.02)
                    for flow, feed in enumerate(feeds) for i, (line, _) in enumerate(feed)])
    rows = iter(fields(file, "ais.type aivdm.slot", "-2"))
    for lines, (*feed, least_tied, most_wrong) in zip(feeds, FEEDS):
        messages = [(slot, row["aivdm.slot"]) for (_, slot), row in zip(lines, rows) if row["ais.type"]]
        reported = {slot for line, slot in lines if "$ABVSI" in line}
        possible = sum(slot in reported for slot, _ in messages)
        ties = [shown == [slot] for slot, shown in messages if shown]
        print(feed, f"{possible} possible, {ties.count(True)} right, {ties.count(False)} wrong")
        assert possible > 800
        assert ties.count(True) >= least_tied * possible and ties.count(False) <= most_wrong * len(ties), feed


@needs_data
def test_the_coast_guard_s_messages_have_the_slots_of_the_lines_after_them(converted):
    log = DATA / "shore" / "uscg-feed-with-vsi.nmea"
    lines = log.read_text().splitlines()
    rows = fields(converted(log), "ais.type aivdm.slot", "-2")
    slots = [(row["aivdm.slot"], lines[n + 1].split("VSI,")[1].split(",")[3])
             for n, row in enumerate(rows) if row["ais.type"]]
    assert len(slots) == 244 and all(shown == [str(int(written))] for shown, written in slots)


@needs_data
@pytest.mark.parametrize("name", ["fsr", "status-vsi-ads-alr"])
def test_real_sentences_are_read_whole_with_no_finding_but_their_alarms(converted, name):
    log = DATA / "shore" / f"{name}.nmea"
    active = [n for n, line in enumerate(log.read_text().splitlines(), 1)
              if line[3:6] == "ALR" and line.split(",")[3] == "A"]
    file = converted(log)
    assert [finding[:2] for finding in findings(file, "-2")] == [(n, "aivdm.alarm") for n in active]
    tree = tshark(file, "-V")
    assert "Field not read" not in tree and "Other NMEA" not in tree
