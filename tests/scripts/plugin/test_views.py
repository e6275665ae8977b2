"""Wireshark's own views by MMSI, and the addresses of a frame that has none."""
import re

import pytest

from support.captures import exported
from support.programs import PCAPS, browse, fields, tshark
from support.sentences import (ADA, DAWN, HERON, STATION, acknowledgement, armour, feature, long_queue, pack,
                               position, queue, record, sealed, sentence, sentences, tag)

LOCK, TOW, OTHER_TOW = str(STATION), str(ADA), str(DAWN)
CLEARANCE = queue(30, record(ADA), kind=8, to=ADA, seq=1)
# The line, its sender and its addressees.
EXCHANGE = [
    (sentence(feature(26, "MEL PRICE")), LOCK, ["Broadcast"]),
    (sentence(queue(26, record(ADA), record(DAWN))), LOCK, ["Broadcast"]),
    (sentence(position(HERON, 38, -90)), str(HERON), ["Broadcast"]),
    (sentence(CLEARANCE), LOCK, [TOW]),
    (tag("s:other") + sentence(CLEARANCE), LOCK, [TOW]),
    (sentence(acknowledgement(ADA, STATION, 1)), TOW, [LOCK]),
    (sentence(acknowledgement(STATION, ADA, 0) + pack((DAWN, 30), (0, 2), (ADA, 30), (1, 2), (0, 32))),
     LOCK, [TOW, OTHER_TOW]),
    (sealed("AIABM,1,1,0,{},0,6,{},{}".format(DAWN, *armour(queue(31, kind=9)[40:]))), "Own station", [OTHER_TOW]),
    (sentence(CLEARANCE[:48]), LOCK, ["Unknown"])]


@pytest.fixture
def exchange(capture):
    return capture([line for line, _, _ in EXCHANGE])


def numbers(wanted):
    return [n for n, (_, source, to) in enumerate(EXCHANGE, 1) if wanted(source, to)]


def test_conversations_and_endpoints_count_each_message_and_their_filters_find_it(exchange):
    load = ("load", {"file": str(exchange)})
    taps = browse(load, ("tap", {"tap0": "conv:AIS", "tap1": "endpt:AIS"}))[1]["taps"]
    pairs, hosts = (next(tap[key] for tap in taps if key in tap) for key in ("convs", "hosts"))
    found = [[frame["num"] for frame in frames]
             for frames in browse(load, *(("frames", {"filter": row["filter"]})
                                          for row in pairs + hosts))[1:]]

    assert {frozenset((row["saddr"], row["daddr"])) for row in pairs} == {
        frozenset((source, each)) for _, source, to in EXCHANGE for each in to}
    for row, frames in zip(pairs, found):
        there, back = (numbers(lambda source, to: source == row[a] and row[b] in to)
                       for a, b in (("saddr", "daddr"), ("daddr", "saddr")))
        assert (row["txf"], row["rxf"]) == (len(there), len(back))
        assert frames == numbers(lambda source, to: {row["saddr"], row["daddr"]} <= {source, *to})
    assert len(hosts) == 7
    for row, frames in zip(hosts, found[len(pairs):], strict=True):
        sent, got = numbers(lambda source, to: source == row["host"]), numbers(lambda source, to: row["host"] in to)
        assert (row["txf"], row["rxf"], frames) == (len(sent), len(got), sorted(sent + got))


def test_tshark_prints_the_three_views(exchange):
    text = tshark(exchange, "-q", "-zconv,ais", "-zendpoints,ais", f"-zflow,ais,standard,ais.addr == \"{TOW}\"")
    assert re.search(rf"^{LOCK} +<-> {TOW} +1 9 bytes +3 61 bytes", text, re.M)
    assert re.search(rf"^{HERON} +1 +21( bytes)? +1 +21( bytes)? +0 +0", text, re.M)
    assert re.findall(r"---->|<----", text) == ["---->", "<----", "---->", "---->"]
    text = tshark(exchange, "-q", "-zflow,ais", "-zflow,ais,ais.type == 7")
    assert len(re.findall("---->|<----", text)) == 8 + 3


def ladder(path):
    graph = browse(("load", {"file": str(path)}), ("tap", {"tap0": "seqa:mmsi"}))[1]["taps"][0]
    return [(*(graph["nodes"][node] for node in arrow["n"]), arrow["c"]) for arrow in graph["flows"]]


def test_the_ladder_leaves_out_position_reports_and_copies(exchange):
    info = [frame["c"][-1] for frame in browse(("load", {"file": str(exchange)}), ("frames", {"limit": 99}))[1]]
    drawn = ladder(exchange)
    wanted = [(source, each, info[n]) for n, (_, source, to) in enumerate(EXCHANGE) for each in to if n not in (2, 4)]
    assert [arrow[:2] for arrow in drawn] == [arrow[:2] for arrow in wanted]
    assert all(arrow[2] and column.startswith(arrow[2]) for arrow, (_, _, column) in zip(drawn, wanted))


def test_the_ladder_follows_a_submission_to_its_echo_its_abk_and_its_reception():
    drawn = ladder(PCAPS / "lock-lan.pcap.gz")
    assert [arrow[:2] for arrow in drawn[:5]] == [("Own station", "Broadcast")] * 2 + [
        (LOCK, "Broadcast"), ("Transmitter", "Own station"), (LOCK, "192.0.2.31")]
    assert drawn[3][2] == "Transmitter: message 8, broadcast sent" and drawn[4][2].endswith("[Reception of frame 3]")


def test_stations_beyond_the_graphs_forty_lines_share_one(capture):
    tows = range(ADA, ADA + 50)
    drawn = ladder(capture([sentence(queue(1, kind=8, to=tow)) for tow in tows]))
    assert [to for _, to, _ in drawn] == [str(tow) for tow in tows[:38]] + ["Others"] * 12


@pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
def test_a_frame_with_no_addresses_shows_its_stations_and_keeps_its_flow(capture, passes):
    first, last = sentences(long_queue(5))
    report = sentence(position(HERON, 38, -90))
    lines = [line for line, _, _ in EXCHANGE] + [f"{report}\n{first}", last, f"{report}\n{sentence(long_queue(5))}"]
    columns = ["-o", 'gui.column.format:"S","%s","D","%d","I","%i"', *passes]
    bare, routed = ([row.split("\t") for row in tshark(
        capture([exported(line, addresses=addresses) for line in lines], link=252), "-Ttabs", *columns).splitlines()]
        for addresses in (False, True))

    assert [(row[0].strip(), row[-2].strip()) for row in bare] == [(source, to[0]) for _, source, to in EXCHANGE] + [
        (str(HERON), "Broadcast"), (LOCK, "Broadcast"), (str(HERON), "Broadcast")]
    assert {(row[0].strip(), row[-2].strip()) for row in routed} == {("192.0.2.1", "192.0.2.2")}
    assert [row[-1] for row in bare] == [row[-1] for row in routed]
    assert "7 waiting" in bare[-2][-1] and "Copy of frame" in bare[-1][-1]


def test_the_fields_of_the_views(exchange):
    assert fields(exchange, "ais.src ais.dst") == [{"ais.src": [source], "ais.dst": to} for _, source, to in EXCHANGE]
