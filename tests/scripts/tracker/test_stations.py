"""ais,stations against the schedule by which the stations sent; sizes; receivers in ais,tree."""
import random
import re
import time
from typing import NamedTuple

import pytest

from support.captures import NOON, udp
from support.programs import fields, table, tshark
from support.sentences import (ADA, DAWN, HERON, STATION, acknowledgement, armour, damaged, feature, header,
                               long_queue, pack, position, queue, sealed, sentence, sentences, tag, vessel_name)

COLUMNS = "mmsi name messages interval silence silent_from first last slots receivers signal heard_by".split()
QUICK_LOCK, BASE, GAUGE = 3669902, 3669903, 993660001
HOURS = 2


class Sent(NamedTuple):
    second: int
    mmsi: int
    bits: str
    slots: int
    channel: str = "A"


def stations(capture, *arguments, only=""):
    return {int(row[0]): dict(zip(COLUMNS, row, strict=True))
            for row in table(capture, "ais,stations" + only, *arguments)}


def minute(second):
    return time.strftime("%Y-%m-%d %H:%M", time.gmtime(NOON + second))


def schedule():
    """What was on the air. The lock is off for forty minutes, and the tow for seven."""
    for second in range(0, HOURS * 3600):
        if second % 300 == 0 and not 1800 < second < 4200:
            yield Sent(second, STATION, feature(26, "MEL PRICE"), 2)
            yield Sent(second + 2, STATION, long_queue(26), 3)
            yield Sent(second + 4, STATION, long_queue(26), 3, "B")
            yield Sent(second + 6, STATION, queue(27), 1)
            yield Sent(second + 130, STATION, queue(28, kind=8, to=ADA), 1)
        if second % 20 in (0, 2, 4) and second < 1200:
            yield Sent(second, QUICK_LOCK, queue(second % 20, source=QUICK_LOCK), 1)
        if second % 10 == 3 and second < 2400 and not 603 < second < 1023:
            yield Sent(second, ADA, position(ADA, 38 + second / 1e5, -90), 1, "AB"[second // 10 % 2])
        if second % 360 == 5 and second < 600:
            yield Sent(second, ADA, vessel_name(ADA, "MISS ADA"), 1)
        if second % 2 == 0 and second < 100:
            yield Sent(second, HERON, position(HERON, 39 + second / 1e5, -90), 1)
        if second % 20 == 0 and second < 2400 and random.Random(second).random() < 0.7:
            yield Sent(second, GAUGE, header(999, 1, source=GAUGE) + pack((second, 16)), 1)
    yield Sent(77, DAWN, position(DAWN, 38, -90), 1)


USUAL = {STATION: 300, QUICK_LOCK: 20, ADA: 10, HERON: 2, GAUGE: 20, DAWN: None}
RECEIVERS = {"alton": -70, "grafton": -95, "hartford": -101}


def hearings(most_lag):
    """(second, receiver, lines). Each transmission is heard by one receiver or more; the quick lock by one only."""
    chance = random.Random(1)
    for sent in schedule():
        names = ["grafton"] if sent.mmsi == QUICK_LOCK else chance.sample(list(RECEIVERS), chance.randint(1, 3))
        for name in names:
            second = sent.second + most_lag * (name == "hartford")
            yield second, name, "".join(f"{tag(f's:{name},c:{NOON + second}')}{line},d{RECEIVERS[name]}\r\n"
                                        for line in sentences(sent.bits, sent.channel))


ORDERS = {"in order": sorted, "backwards": lambda heard: sorted(heard, reverse=True),
          "a log for each receiver": lambda heard: sorted(heard, key=lambda each: (each[1], each[0])),
          "shuffled": lambda heard: random.Random(2).sample(heard, len(heard))}


@pytest.mark.parametrize("order, lag, passes", [
    ("in order", 0, []), ("backwards", 0, []), ("a log for each receiver", 0, ["-2"]), ("shuffled", 0, []),
    ("shuffled", 1, [])], ids=["in order", "backwards", "a log for each receiver", "shuffled", "one clock late"])
def test_each_row_is_what_the_station_sent(capture, order, lag, passes):
    heard = ORDERS[order](list(hearings(lag)))
    rows = stations(capture([lines for _, _, lines in heard]), *passes)
    assert set(rows) == set(USUAL)
    for mmsi, row in rows.items():
        sent = sorted(each for each in schedule() if each.mmsi == mmsi)
        assert int(row["messages"]) == len(sent)
        assert (row["first"], row["last"]) == (minute(sent[0].second), minute(sent[-1].second))
        if mmsi == DAWN:
            assert row["interval"] == row["silence"] == row["silent_from"] == row["slots"] == ""
            continue
        gap, start = max((b.second - a.second, -a.second) for a, b in zip(sent, sent[1:]))
        assert int(row["interval"]) == USUAL[mmsi]
        assert abs(int(row["silence"]) - gap) <= lag
        assert lag or row["silent_from"] == minute(-start)
        minutes = (sent[-1].second - sent[0].second + USUAL[mmsi]) / 60
        assert float(row["slots"]) == pytest.approx(sum(each.slots for each in sent) / minutes, abs=0.006 + lag / 2)
    assert rows[ADA]["name"] == "MISS ADA"
    assert [rows[ADA][key] for key in COLUMNS[-3:]] == ["3", "-95", "alton, grafton, hartford"]
    assert [rows[QUICK_LOCK][key] for key in COLUMNS[-3:]] == ["1", "-95", "grafton"]


def test_what_is_a_transmission_and_what_is_not(capture):
    def at(second, line, **route):
        return udp(line + "\r\n", time=NOON + second, **route)
    payload, fill = armour(queue(1, source=BASE)[40:])
    own = sentence(queue(1, source=QUICK_LOCK))
    path = capture([
        at(0, sentence(queue(1, to=ADA))), at(0.2, sentence(queue(1, to=ADA))),
        at(3, sentence(queue(1, to=ADA)), source="192.0.2.9"), at(20, sentence(queue(1, to=ADA, repeat=1), "B")),
        at(24, sentence(queue(1, to=ADA, retransmit=1))),
        at(30, sentence(queue(1, source=GAUGE, repeat=3))), at(33, sentence(queue(1, source=GAUGE, repeat=3))),
        at(40, sealed(f"AIBBM,1,1,0,0,8,{payload},{fill}")), at(41, sealed(f"AIABM,1,1,0,{ADA},0,6,{payload},{fill}")),
        at(42, sealed(f"AIMEB,1,1,0,1,{BASE},8,0,1,,1,C,{payload},{fill}")),
        at(50, damaged(sentence(position(HERON, 38, -90)))),
        at(60, sealed(own[1:-3].replace("VDM", "VDO"))),
        at(70, tag("s:a|b\t\xff") + sentence(position(DAWN, 38, -90)))])
    assert [frame["ais.src"] for frame in fields(path, "ais.src")[7:10]] == [["Own station"]] * 2 + [[str(BASE)]]
    assert {mmsi: (row["messages"], row["interval"], row["heard_by"]) for mmsi, row in stations(path).items()} == {
        STATION: ("2", "", "192.0.2.1, 192.0.2.9"), GAUGE: ("2", "", "192.0.2.1"), QUICK_LOCK: ("1", "", ""),
        DAWN: ("1", "", r"a\x7cb\x09\xff")}
    receivers = tshark(path, "-q", "-zais,tree").split("by receiver")[1]
    assert sorted(re.findall(r"^ (192\S+|a\\\S+) +(\d+)", receivers, re.M)) == [
        ("192.0.2.1", "7"), ("192.0.2.9", "1"), (r"a\x7cb\x09\xff", "1")]


@pytest.mark.parametrize("start", [0, NOON], ids=["undated", "dated by its start"])
def test_a_log_with_no_times_has_counts_alone(capture, start):
    lines = [sentence(queue(1))] * 3 + [sentence(position(ADA, 38 + n / 100, -90)) for n in range(5)]
    path = capture([udp(line, time=start) for line in lines + lines[:1]])
    for only in "", f",ais.src_mmsi == {STATION}":
        row = stations(path, only=only)[STATION]
        assert [row[key] for key in COLUMNS[2:9]] == ["2", "", "", "", *[minute(0) if start else ""] * 2, ""]


@pytest.mark.parametrize("passes", [[], ["-2"]])
def test_a_vdm_to_send_and_a_mobiles_own_position_are_no_transmissions(capture, passes):
    def line(formatter, bits, channel="", link=""):
        return sealed("AI{},1,1,{},{},{},{}".format(formatter, link, channel, *armour(bits)))

    aid = pack((21, 6), (0, 2), (GAUGE, 30), (0, 234))
    path = capture([sealed("ABTSA,LOCK,3,A,1200,900,2", "$"), line("VDM", aid, "A", 3),
                    *(line("VDO", position(ADA, 38 + n / 1000, -90)) for n in range(5)),
                    line("VDO", position(ADA, 39, -90), "B"), line("VDO", queue(1))])
    assert {mmsi: row["messages"] for mmsi, row in stations(path, *passes).items()} == {ADA: "1", STATION: "1"}


def test_the_signal_of_a_vsi_goes_to_its_station(capture):
    payload, _ = armour(position(ADA, 38, -90))
    path = capture([sealed(f"SAVDM,1,1,4,A,{payload},0"), sealed("SAVSI,ALTON,4,120000.5,19,-88,30", "$")])
    assert stations(path)[ADA]["signal"] == "-88"


def test_bits_and_slots(capture):
    sizes = {168: 1, 176: 2, 360: 2, 368: 3, 584: 3, 592: 4, 808: 4, 816: 5, 1032: 5, 1040: None}
    messages = [header(999, 1).ljust(bits, "0") for bits in sizes] + [pack((5, 6), (0, 2), (ADA, 30), (0, 386))]
    payload, fill = armour(queue(1)[40:])
    path = capture(["\n".join(sentences(bits)) for bits in [*messages, acknowledgement(ADA, STATION, 0)]]
                   + [sealed(f"AIBBM,1,1,0,0,8,{payload},{fill}"), sealed(f"AIABM,1,1,0,{ADA},0,6,{payload},{fill}")])
    wanted = [*sizes.items(), (424, 2), (72, 1), (len(queue(1)), 1), (len(queue(1, to=ADA)), 1)]
    assert fields(path, "ais.bits ais.slots") == [
        {"ais.bits": [str(bits)], "ais.slots": [str(slots)] if slots else []} for bits, slots in wanted]
    assert len(tshark(path, "-Y", "ais.slots == 5").splitlines()) == 2


def test_an_empty_payload_takes_no_slot(capture):
    assert fields(capture([sealed("AIVDO,1,1,,,,0")]), "ais.bits ais.slots") == [{"ais.bits": ["0"], "ais.slots": []}]
