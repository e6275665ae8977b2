"""A serial server's datagrams, which are cut anywhere."""
import collections
import json
import random

import pytest

from support import sentences as s
from support.captures import NOON, pieces, udp
from support.programs import DATA, aiswm, browse, decode, fields, findings, frames, needs_data, values

LINES = s.sentences(s.long_queue(1)) + [s.sentence(s.queue(2))]
FORMS = {"lines": "{}\r\n", "no line ends": "{}", "tags": s.tag("s:X,c:1718452801") + "{}\n",
         "trailers": "{},rSTATION,1718452801\r\n", "stamps": "2024-06-15 12:00:01 {}\n",
         "other NMEA": s.sealed("GPZDA,120000.00,15,06,2024,00,00", "$") + "\r\n{}\r\n"}


def flows(form, sizes, port):
    text = "".join(FORMS[form].format(line) for line in LINES * 2)
    return [udp(piece, port, 50000 + size, time=NOON) for size in sizes for piece in pieces(text, size)]


def links_by_frame(file, *arguments):
    rows = enumerate(fields(file, "ais.wm.linkage_id", *arguments), 1)
    return [(number, int(link)) for number, row in rows for link in row["ais.wm.linkage_id"]]


@pytest.mark.slow
@pytest.mark.parametrize("port", [10110, 4001])
def test_every_size_gives_each_message_once_on_every_pass(capture, port):
    """But for a flow's first datagram that ends in a station's name, which is taken for whole."""
    sizes = [size for size in range(1, 130) if not 1 < size - len(LINES[0]) < len(",rSTATION")]
    file = capture([frame._replace(data=frame.data[:29] + bytes([n]) + frame.data[30:])
                    for n, form in enumerate(FORMS) for frame in flows(form, sizes, port)])
    found = [(m["frame"]["number"], m["ais"]["wm"]["linkage_id"]) for m in decode(file.read_bytes())]
    assert [link for _, link in found] == [1, 2, 1, 2] * len(sizes) * len(FORMS)
    assert links_by_frame(file) == links_by_frame(file, "-2") == found


@pytest.mark.slow
@pytest.mark.parametrize("form", ["lines", "no line ends"])
def test_a_feed_that_is_only_cut_has_no_finding(capture, form):
    file = capture(flows(form, range(2, 80), 10110))
    assert [name for _, name, _ in findings(file, "-2") if name.startswith("aivdm")] == []
    assert aiswm("decode", "--strict", file).err == ""


@pytest.mark.parametrize("form", ["tags", "trailers", "stamps"])
def test_a_time_or_source_is_right_or_absent(capture, form):
    """A flow's first sentence is left aside: only a proved join shows that its datagrams are cut."""
    later = [m["aivdm"] for m in decode(capture(flows(form, range(1, 75), 4001)).read_bytes())
             if m["ais"]["wm"]["linkage_id"] == 2]
    assert {m.get("time") for m in later} == {"2024-06-15T12:00:01Z"} | ({None} if form != "tags" else set())
    assert {m.get("source") for m in later} <= {"X", "rSTATION", None}


def test_frames_are_linked_and_read_alike_in_any_order(capture):
    file = capture(pieces(LINES[2] + "\r\n", 16))
    assert fields(file, "aivdm.continued_from aivdm.continued_in", "-2") == [
        {"aivdm.continued_from": before, "aivdm.continued_in": after}
        for before, after in [([], ["2"]), (["1"], ["3"]), (["2"], [])]]
    _, *trees = browse(("load", {"file": str(file)}), *(("frame", {"frame": n, "proto": True}) for n in (3, 1, 2, 3)))
    assert trees[0] == trees[3] and ["link 2" in str(tree) for tree in trees] == [True, False, False, True]


def test_a_lost_datagram_costs_only_its_lines_and_is_reported(capture):
    cut = pieces("".join(s.sentence(s.queue(link)) + "\r\n" for link in range(8)), 30)
    file = capture(cut[:5] + cut[6:-1])
    assert values(file, "ais.wm.linkage_id") == ["0", "1", "2", "5", "6"]
    assert frames(file, "aivdm.truncated") == [7]
    assert frames(file, "aivdm.truncated", "-2") == [6, 7, len(cut) - 2]
    assert f"2 frames with aivdm.truncated; --strict gives the causes (frames 7, {len(cut) - 2})" in aiswm(
        "decode", file).err


def test_a_wrong_join_with_a_good_checksum_is_refused_for_its_length(capture):
    line = s.sentence(s.position(s.ADA, 38.8, -90.1))
    at = line.rindex("0000")
    file = capture([line[:at], line[at + 4:] + "\r\n", line + "\r\n"])
    assert frames(file, "ais") == [m["frame"]["number"] for m in decode(file.read_bytes())] == [3]


def test_fragments_are_not_joined_across_a_loss(capture):
    (first, second), (third, fourth) = (s.sentences(s.long_queue(link)) for link in (1, 2))
    file = capture([first[:30], f"{first[30:]}\n{second[:20]}", f"{third[50:]}\n{fourth}\n"])
    assert frames(file, "ais") == decode(file.read_bytes()) == []


def test_whole_sentences_never_wait_and_a_broken_one_spoils_no_other(capture):
    good = LINES[2]
    file = capture([good, good[:-3], good[:20], good, good[:-3], good[:-3] + "\n", good + ",rX", good])
    assert frames(file, "ais") == [m["frame"]["number"] for m in decode(file.read_bytes())] == [1, 2, 4, 5, 6, 7, 8]
    assert frames(file, "aivdm.truncated") == [4] and values(file, "aivdm.source") == ["rX"]


def test_in_a_feed_that_is_not_cut_a_cropped_sentence_is_malformed_and_parts_fragments(capture):
    (first, _), (third, fourth) = (s.sentences(s.long_queue(link)) for link in (1, 2))
    file = capture([first, third[:40], fourth, LINES[2][:20]])
    assert frames(file, "aivdm.malformed", "-2") == [2, 4]
    assert frames(file, "ais || aivdm.truncated", "-2") == frames(file, "ais") == []
    result = aiswm("decode", file)
    assert result.out == "" and "aivdm.malformed; --strict gives the causes (frames 2, 4)" in result.err


@needs_data
@pytest.mark.parametrize("size", [16, 64, 512])
def test_a_real_log_whole_and_with_losses(capture, size):
    def messages(*arguments, stdin=b""):
        return collections.Counter(json.dumps(m["ais"]) for m in decode(stdin, *arguments))
    log = DATA / "inland-europe.nmea"
    cut, chance = [udp(piece, 4001) for piece in pieces(log.read_bytes(), size)], random.Random(size)
    assert messages(capture(cut)) == messages(log)
    lossy = messages(capture([frame for frame in cut if chance.random() > 0.02]))
    assert lossy <= messages(log) and lossy.total() > 0.9 * messages(log).total()
