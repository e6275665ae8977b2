"""With a filter alone, Wireshark builds no labels and the plugin adds only the fields that the
filter names. Each field must match the same frames that way as in the full tree."""
import collections
import json
import re
from xml.etree import ElementTree

import pytest

from support import captures, sentences as s
from support.programs import PCAPS, browse, registered, run, tshark
from support.tables import random_messages

# Wireshark's reassembly must be given these, but the codec never hands it such fragments.
NEVER_SET = re.compile(r"aivdm\.fragment\.(overlap.*|multiple_tails|too_long|error)")
# These take hours of traffic, too much to put every filter to.
IN_LONG_INPUTS = {
    "ais.not_sent": "cases/verdicts/never-sent.log", "ais.altered": "cases/verdicts/echo-differs.log",
    "ais.not_heard": "pcaps/lock-lan.pcap.gz", "aivdm.receiver_silent": "cases/verdicts/monitor-hears-nothing.log",
    "ais.wm.clock_offset": "cases/verdicts/local-time.log", "ais.wm.vessel_elsewhere": "cases/verdicts/frozen.log",
    "ais.wm.feature_elsewhere": "cases/verdicts/east-longitude.log", "ais.wm.stale": "cases/locks/frozen-empty.log",
    "ais.reception_lost": "cases/locks/far-receiver-fades.log", "ais.missed_by": "pcaps/lock-lan.pcap.gz"}
SHOW_HIDDEN = "-oprotocols.display_hidden_proto_items:TRUE"


def with_every_field(messages, file):
    """A few of the messages, which between them have all the fields. Each filter reads every frame."""
    logs = [s.log_of([bits]) for bits in messages]
    packets = ElementTree.fromstring(tshark(captures.write(file, logs), "-Tpdml", SHOW_HIDDEN)).findall("packet")
    seen = set()
    for log, packet in zip(logs, packets, strict=True):
        names = {item.get("name") for item in packet.iter()}
        if names - seen:
            seen |= names
            yield log


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    folder = tmp_path_factory.mktemp("everything")
    first, second = s.sentences(s.long_queue(1))
    odd = [first, first, first.replace("80", "84"), second, second[:20], "UdPbC\0junk\n" + s.damaged(second),
           "!AIVDM,1,1,,A," + "0" * 700 + ",0", "$PGHP,1,2024,6,15,12,0,0,0,219,1,2,1,",
           s.sentence(s.queue(1) + "0"), s.sentence(s.queue(1, repeat=1) + "0"), s.sentence("1" * 40),
           s.sentence(s.position(1, 95, 0) + "0" * 8), s.sentence(s.position(1, 0, 0)[:99]),
           s.sentence(s.queue(1)[:39] + "1" + s.queue(1)[40:]), captures.udp(first)._replace(snap=70),
           s.sentence(s.queue(1, s.record(s.ADA), s.record(s.ADA))), s.sentence(s.header(1, 3, to=s.ADA) + "0" * 17),
           *captures.stream(first + "\n" + second, [20]), captures.tcp(second + "\n", 0, 23)]
    odd += with_every_field([bits for _, bits in random_messages(20)], folder / "random.pcap")
    captures.write(folder / "odd.pcap", odd)
    run("mergecap", "-a", "-w", folder / "all.pcap", *sorted(PCAPS.glob("*.pcap")), folder / "odd.pcap")
    return folder / "all.pcap"


def literal(kind, item):
    """The item's value as a filter writes it; None for the kinds that print less than they hold."""
    if kind == "FT_STRING" and re.fullmatch(r"[ -~]+", item.get("show")):
        return json.dumps(item.get("show"))
    return item.get("show") if kind.startswith(("FT_UINT", "FT_INT", "FT_FRAMENUM", "FT_RELATIVE")) else None


@pytest.mark.slow
def test_each_field_filters_the_same_on_the_fast_path(everything):
    types = dict(registered())
    expected = collections.defaultdict(set)
    sample = {}
    packets = ElementTree.fromstring(tshark(everything, "-2", "-Tpdml", SHOW_HIDDEN))
    for number, packet in enumerate(packets.findall("packet"), 1):
        for item in (item for item in packet.iter() if item.get("name") in types):
            name = item.get("name")
            expected[name].add(number)
            value = literal(types[name], item)
            if value and sample.setdefault(name, value) == value:
                expected[f"{name} == {value}"].add(number)
    assert [name for name in types if name not in expected and not NEVER_SET.fullmatch(name)
            and not name.endswith("_code") and name not in IN_LONG_INPUTS] == []

    # One sharkd runs every filter; a tshark for each would take minutes.
    filters = list(types) + [text for text in expected if text not in types]
    requests = [("load", {"file": str(everything)})] + [
        ("frames", {"filter": text, "column0": 0}) for text in filters]
    answers = browse(*requests)[1:]
    found = {text: {frame["num"] for frame in answer} for text, answer in zip(filters, answers, strict=True)}
    assert [text for text in filters if found[text] != expected[text]] == []


@pytest.mark.slow
@pytest.mark.parametrize("name", ["ais.mmsi", "ais.wm.vessel.wait", "ais.wm.event", "aivdm.source",
                                  "ais.wm.no_feature", "ais.response_to", "ais.wm"])
def test_the_first_pass_is_the_same_too(everything, name):
    def numbers(*options):
        return re.findall(r"^ *(\d+) +[-\d]+\.\d{6} ", tshark(everything, "-Y", name, *options), re.MULTILINE)
    assert numbers() == numbers("-P", "-V") != []


@pytest.mark.slow
def test_a_filter_leaves_out_no_protocol_that_is_counted_or_has_a_finding(everything):
    def hierarchy(*options):
        return re.findall(r"^ +(ai[\w.]+) +frames:(\d+)", tshark(everything, "-zio,phs", *options), re.MULTILINE)

    assert {"aivdm", "ais", "ais.wm"} <= dict(hierarchy("-q")).keys()
    assert hierarchy("-q") == hierarchy("-Yais.mmsi") == hierarchy("-V")
    for wanted in ("aivdm", "ais", "_ws.expert", "ais.mmsi && _ws.expert"):
        shown = re.findall(r"^Frame (\d+):", tshark(everything, "-V", "-Y", wanted), re.MULTILINE)
        assert shown and shown == [line.split()[0] for line in tshark(everything, "-Y", wanted).splitlines()]


@pytest.mark.slow
@pytest.mark.parametrize("name", IN_LONG_INPUTS)
def test_a_finding_of_a_long_input_filters_the_same_too(name):
    file = PCAPS.parent / IN_LONG_INPUTS[name]
    in_tree = [number for number, packet in enumerate(ElementTree.fromstring(tshark(file, "-2", "-Tpdml")), 1)
               if packet.find(f".//field[@name='{name}']") is not None]
    assert [int(line.split()[0]) for line in tshark(file, "-2", "-Y", name).splitlines()] == in_tree != []
