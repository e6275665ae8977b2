"""AIS over TCP, and the property that no split or interleaving loses or doubles a message."""
import itertools

import pytest
from hypothesis import given, strategies as st

from support import sentences as s
from support.captures import FIN, SYN, stream, tcp, udp
from support.programs import decode, fields, findings, frames, values

LINES = [s.sentence(s.queue(link)) + "\r\n" for link in range(1, 5)]
TEXT, SIZE = "".join(LINES), len(LINES[0])
PASSES = ([], ["-2"])


def links(file, *arguments):
    return list(map(int, values(file, "ais.wm.linkage_id", *arguments)))


def faults(file, *arguments):
    return [finding[1] for finding in findings(file, *arguments) if ".no_" not in finding[1]]


def check_once_each(file, expected):
    """Every record of a long queue holds its linkage ID, so halves of two queues would show."""
    for passes in PASSES:
        rows = fields(file, "ais.wm.linkage_id ais.wm.vessel.mmsi", *passes)
        found = [int(link) for row in rows for link in row["ais.wm.linkage_id"]]
        vessels = [int(mmsi) for row in rows for mmsi in row["ais.wm.vessel.mmsi"]]
        assert sorted(found) == expected
        assert vessels == [300000000 + link * 10 + i for link in found for i in range(7)]


def interleave(random, lanes):
    lanes = [list(lane) for lane in lanes]
    order = [lane for lane in lanes for _ in lane]
    random.shuffle(order)
    return [lane.pop(0) for lane in order]


def mixed_feed(random, ids):
    """Stations and channels take turns at random, and all use the same sequence ID."""
    form = random.choice([lambda name, line: s.tag(f"s:{name}") + line,
                          lambda name, line: f"{line},r{name},1718452800"])
    lanes = [[form(name, line) for link in itertools.islice(ids, 2)
              for line in s.sentences(s.long_queue(link), channel, each=random.choice([20, 39, 60]))]
             for name in ("NORTH", "SOUTH") for channel in "AB"]
    return interleave(random, lanes)


@pytest.mark.slow
@given(random=st.randoms(use_true_random=True))
def test_any_split_and_interleaving_of_streams_gives_each_message_once(capture, random):
    ids, connections = itertools.count(), []
    for client in range(50000, 50020):
        end = random.choice(["\r\n", "\n", "\r"])
        text = "".join(line + end for line in mixed_feed(random, ids))
        cuts = random.sample(range(len(text)), random.choice([0, 3, 40, 300]))
        segments = stream(text, cuts, port=random.choice([10110, 4001]), client=client)
        connections.append([each for each in segments for _ in range(1 + (random.random() < 0.1))])
    check_once_each(capture(interleave(random, connections)), list(range(next(ids))))


@pytest.mark.slow
@given(random=st.randoms(use_true_random=True))
def test_any_interleaving_of_datagrams_gives_each_message_once(capture, random):
    ids, flows = itertools.count(), []
    for port in range(50000, 50020):
        lines = iter(mixed_feed(random, ids))
        texts = iter(lambda: "\r\n".join(itertools.islice(lines, random.randint(1, 4))), "")
        flows.append([udp(text, source_port=port) for text in texts])
    file, expected = capture(interleave(random, flows)), list(range(next(ids)))
    check_once_each(file, expected)
    assert sorted(m["ais"]["wm"]["linkage_id"] for m in decode(file.read_bytes())) == expected


@pytest.mark.slow
@pytest.mark.parametrize("form", ["{}\r\n", "{}", "\\s:X\\{}\n", "{},rX,1718452800\r\n",
                                  "2024-06-15 12:00:00 {}\r\n"],
                         ids=["lines", "no line ends", "tags", "trailers", "stamps"])
def test_every_single_cut(capture, form):
    text = "".join(form.format(line.strip()) for line in LINES[:2])
    cuts = list(itertools.product(range(1, len(text)), [10110, 4001]))
    file = capture([part for cut, port in cuts for part in stream(text, [cut], port=port, client=50000 + cut)])
    for passes in PASSES:
        found = fields(file, "ais.wm.linkage_id aivdm.source", *passes)
        assert [link for row in found for link in row["ais.wm.linkage_id"]] == ["1", "2"] * len(cuts)
        assert faults(file, *passes) == []
        # Until a stream has shown a trailer, a sentence whose checksum ends a segment does not wait.
        sources = 2 * len(cuts) - 2 * ("rX" in form) if "X" in form else 0
        assert sum(len(row["aivdm.source"]) for row in found) == sources


@pytest.mark.parametrize("passes", PASSES)
def test_a_capture_may_begin_in_mid_sentence(capture, passes):
    file = capture([tcp(TEXT[cut:], cut, 4001, 50000 + cut) for cut in range(1, SIZE)])
    assert links(file, *passes) == [2, 3, 4] * (SIZE - 1)
    assert faults(file, *passes) == []


@pytest.mark.parametrize("passes", PASSES)
def test_halves_on_either_side_of_a_lost_segment_are_not_joined(capture, passes):
    file = capture([tcp(TEXT[:SIZE + 20], 0), tcp(TEXT[2 * SIZE + 20:], 2 * SIZE + 20)])
    assert links(file, *passes) == [1, 4]
    assert set(faults(file, *passes)) == {"aivdm.truncated"}


@pytest.mark.parametrize("passes", PASSES)
def test_fragments_on_either_side_of_a_lost_segment_are_not_joined(capture, passes):
    lines = [line + "\n" for link in (1, 2) for line in s.sentences(s.long_queue(link))]
    assert links(capture([tcp(lines[0], 0), tcp(lines[3], len("".join(lines[:3])))]), *passes) == []


@pytest.mark.slow
@pytest.mark.parametrize("passes", PASSES)
@pytest.mark.parametrize("options", [["-otcp.analyze_sequence_numbers:FALSE"],
                                     ["-otcp.reassemble_out_of_order:TRUE"]])
def test_a_retransmission_that_overlaps_gives_only_what_is_new(capture, passes, options):
    file = capture([tcp("", -1, flags=SYN), tcp(TEXT[:60], 0), tcp(TEXT[30:150], 30), tcp(TEXT[150:], 150)])
    assert links(file, *options, *passes) == [1, 2, 3, 4]
    # By default Wireshark holds such a segment back from every dissector, which is then a gap.
    assert links(file, *passes) == [1, 2, 3, 4] or "aivdm.truncated" in faults(file, *passes)


@pytest.mark.parametrize("passes", PASSES)
def test_segments_out_of_order(capture, passes):
    first, second, third = stream(TEXT, [60, 110])
    file = capture([tcp("", -1, flags=SYN), first, third, second])
    assert links(file, "-otcp.reassemble_out_of_order:TRUE", *passes) == [1, 2, 3, 4]
    assert "aivdm.truncated" in faults(file, *passes)


def test_the_end_of_a_stream_ends_its_last_line(capture):
    assert links(capture([tcp(LINES[0][:-5], 0, flags=FIN)])) == [1]


def test_a_snap_length_costs_only_the_lines_that_it_cuts(capture):
    first, second = stream(TEXT, [2 * SIZE + 10])
    file = capture([first._replace(snap=54 + SIZE + 10), second])
    assert links(file) == links(file, "-2") == [1, 4]
    assert "aivdm.truncated" in faults(file)


def test_decode_as_and_the_port_of_skinny(capture):
    assert links(capture(stream(TEXT, [70], port=2000))) == [1, 2, 3, 4]
    file = capture(stream(TEXT, [70], port=80, source="2001:db8::1", to="2001:db8::2"))
    assert links(file, "-dtcp.port==80,aivdm") == [1, 2, 3, 4]


def test_other_streams_are_left_alone(capture):
    text = "Hello! $GPZDA,120000.00,15,06,2024,00,00\r\n\\not a tag\r\n" * 3
    assert frames(capture(stream(text, [6, 50, 100], port=4001)), "aivdm", "-2") == []
