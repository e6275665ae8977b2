"""The statistics under a filter, across restarts and retaps, and beside the report."""
import gzip
import re

import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import PCAPS, SAMPLE, aiswm, browse, fields, table, tshark, values

BUSY_DAY = PCAPS / "busy-day.log.gz"
SOUTH = 'aivdm.source == "SOUTH"'
SEQUENCES, TEXTS, LONGEST_QUEUE, MEDIAN, LONGEST_WAIT, MOST_WAITING = 4, 6, 8, 9, 10, 13


@pytest.fixture(scope="module")
def south_alone(tmp_path_factory):
    """What a filter on that receiver should count: its own log."""
    log = tmp_path_factory.mktemp("south") / "south.log"
    lines = gzip.decompress(BUSY_DAY.read_bytes()).decode().splitlines(keepends=True)
    log.write_text("".join(line for line in lines if "s:SOUTH" in line))
    return log


def counts_of(text):
    """Of messages. A finding stays with the frame that first showed it."""
    return {name: count for name, count in re.findall(r"^ *(\S.*?)  +(\d+) ", text, re.M)
            if not name.startswith(("Faults", "ais."))}


def test_each_message_that_passes_a_filter_counts_once(south_alone):
    wanted = [row[1:LONGEST_QUEUE + 1] for row in table(south_alone, "ais,locks")]
    assert len(wanted) == 3
    assert [row[1:LONGEST_QUEUE + 1] for row in table(BUSY_DAY, f"ais,locks,{SOUTH}")] == wanted
    assert [row[1:LONGEST_QUEUE + 1] for row in table(BUSY_DAY, "ais,locks", "-2", "-R", SOUTH)] == wanted

    wanted = counts_of(tshark(south_alone, "-q", "-zais,tree"))
    assert wanted["Messages by type"] == "1000"
    assert counts_of(tshark(BUSY_DAY, "-q", f"-zais,tree,{SOUTH}")) == wanted
    assert counts_of(tshark(BUSY_DAY, "-q", "-zais,tree", "-2", "-R", SOUTH)) == wanted


def test_under_a_read_filter_the_first_copy_that_stays_is_the_original(capture):
    file = capture([udp(s.tag(f"s:{name}") + line, time=NOON + 60 * minute + second)
                    for minute, bits in enumerate([s.queue(1), s.long_queue(1)])
                    for second, name in enumerate(["NORTH", "SOUTH", "EAST", "WEST"]) for line in s.sentences(bits)])
    for passing, copies in ((SOUTH, {}), ('aivdm.source in {"EAST", "WEST"}', {2: "1", 6: "4"}),
                            ('aivdm.source in {"NORTH", "WEST"}', {2: "1", 6: "4"})):
        frames = fields(file, "ais.copy_of", "-2", "-R", passing)
        assert {number: frame["ais.copy_of"][0] for number, frame in enumerate(frames, 1)
                if frame["ais.copy_of"]} == copies
    assert values(BUSY_DAY, "ais.copy_of", "-2", "-R", SOUTH) == []


def test_the_flow_graph_has_an_arrow_for_whichever_copy_passes(capture):
    file = capture([udp(s.tag(f"s:{name}") + s.sentence(s.queue(1)), time=NOON + second)
                    for second, name in enumerate(["NORTH", "SOUTH", "WEST"])])
    for passing in ("ais", SOUTH, 'aivdm.source != "NORTH"'):
        assert tshark(file, "-q", f"-zflow,ais,{passing}").count("--->") == 1


def test_two_options_that_share_the_table_count_nothing_twice():
    assert table(SAMPLE, "ais,locks", "-zais,locks")[0] == table(SAMPLE, "ais,locks")[0]


def test_a_retap_changes_no_cell(capture):
    file = capture([udp(s.sentence(bits), time=NOON + 60 * minute) for minute, bits in enumerate(
        [s.linked_text(1, "EARLY"), s.queue(1), s.linked_text(2, "ALONE"), s.linked_text(1, "LATE")])])
    tap = ("tap", {"tap0": "nstat:ais,locks"})
    _, first, second = browse(("load", {"file": str(file)}), tap, tap)
    row, = first["taps"][0]["tables"][0]["i"]
    assert row[TEXTS].strip() == "2" and second == first


@pytest.mark.parametrize("statistic", ["ais,lockages,ais.mmsi == 367104110", "ais,trip,367104110"])
def test_rows_outlast_a_restart(statistic):
    def waits(*options):
        return [row[7] for row in table(BUSY_DAY, statistic, *options) if row[3] == "367104110"]

    assert waits("-M", "1000") == waits() == ["75", "23", "10", "120"]


def test_most_waiting_is_that_of_the_whole_feature_while_it_was_heard(capture):
    up, down = ([s.record(367000001 + 10 * way + i, minute=i, direction=way) for i in range(5)] for way in (0, 1))
    heard = [(0, s.feature(1, "LOCK")), (0, s.feature(2, "LOCK")), (0, s.queue(1, up[0])), (0, s.queue(2, down[0])),
             (5, s.queue(1, *up)), (5, s.queue(2, *down)), (6, s.queue(3, up[0], kind=9, to=367000001))]
    file = capture([udp(line, time=NOON + 60 * minute + i)
                    for i, (minute, bits) in enumerate(heard) for line in s.sentences(bits)])
    assert [(row[LONGEST_QUEUE], row[MOST_WAITING]) for row in table(file, "ais,locks")] == [
        ("5", "10"), ("5", "10"), ("", "")]
    assert [row[MOST_WAITING] for row in table(file, "ais,locks,frame.number <= 4")] == ["2", "2"]


def test_with_no_clock_most_waiting_is_blank(tmp_path):
    (tmp_path / "log").write_text(s.log_of([s.feature(1, "LOCK"), s.queue(1)]))
    aiswm("pcap", "--start=2024-06-15T12:30Z", tmp_path / "log", "-o", tmp_path / "pcap")
    assert [row[MOST_WAITING] for row in table(tmp_path / "pcap", "ais,locks")] == [""]
