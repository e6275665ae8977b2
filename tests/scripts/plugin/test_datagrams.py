"""AIS over UDP: finding it, its framings, duplicates and cut frames."""
import pytest

from support import sentences as s
from support.captures import NOON, ip, udp, udp_bytes
from support.programs import decode, fields, findings, frames, tshark, values

A, B = s.sentence(s.queue(1)), s.sentence(s.queue(2))
FIRST, SECOND = s.sentences(s.long_queue(3))
GPS = s.sealed("GPZDA,120000.00,15,06,2024,00,00", "$")
FORMS = {
    "CR LF": f"{A}\r\n{B}\r\n", "LF": f"{A}\n{B}\n", "CR": f"{A}\r{B}\r",
    "doubled": f"{A}\r\r\n\r\n{B}\n\n", "none": A + B, "NUL padding": f"{A}\r\n\0\0{B}\0\0\0\0",
    "no checksums": f"{A[:-3]}\r\n{B[:-3]}", "no checksums or line ends": A[:-3] + B[:-3],
    "other NMEA": f"{GPS}\r\n{A}\r\n{GPS}{B}",
    "tag blocks": f"{s.tag('s:X')}{s.tag('t:a b:c')}{A}{s.tag('c:1718452800')}{B}",
    "IEC 61162-450": f"UdPbC\0{s.tag('s:AI0001,n:1')}{A}\r\n{s.tag('s:AI0001,n:2')}{B}\r\n",
    "trailers": f"{A},s123,d-98,r01,1718452800\r\n{B},b003669901,1718452801\r\n",
    "logger": f"2024-06-15T12:00:00Z {A}\n{B}\t1718452800\n",
    "CSV": f'1718452800,"{A}",x\r\n1718452800;{B}\r\n',
}


def links(file, *arguments):
    return list(map(int, values(file, "ais.wm.linkage_id", *arguments)))


def faults(file, *arguments):
    return [finding[:2] for finding in findings(file, *arguments) if ".no_" not in finding[1]]


@pytest.mark.parametrize("port", [10110, 4001])
def test_every_form_is_read_on_the_port_and_by_the_heuristic(capture, port):
    file = capture([udp(form, port, 40000 + i) for i, form in enumerate(FORMS.values())])
    found = [row["ais.wm.linkage_id"] for row in fields(file, "ais.wm.linkage_id")]
    assert dict(zip(FORMS, found)) == dict.fromkeys(FORMS, ["1", "2"])
    assert faults(file, "-2") == []
    assert len(decode(file.read_bytes(), "--strict")) == 2 * len(FORMS)


def test_a_datagram_may_hold_more_messages_than_wireshark_has_layers(capture):
    file = capture(["\n".join(s.sentence(s.queue(link)) for link in range(1000))])
    assert links(file) == list(range(1000))


def test_the_heuristic_claims_nothing_without_an_ais_sentence(capture):
    others = [GPS, "UdPbC\0" + s.tag("s:GP0001") + GPS, "see !AIVDM, the sentence", "!AIVDM,1,1",
              "\x01\x02\x03\x04" + s.damaged(A), "\x01" * 17 + A, ""]
    file = capture([udp(text, 4001) for text in others] + [udp("\x01\x02binary")])
    assert frames(file, "aivdm") == []


@pytest.mark.parametrize("passes", [[], ["-2"]])
def test_the_heuristic_keeps_the_conversation(capture, passes):
    file = capture([udp(GPS, 4001), udp(A, 4001), udp(GPS, 4001), udp(GPS, 4002)])
    assert frames(file, "aivdm", *passes) == [2, 3]


def test_ports_by_preference_and_by_decode_as(capture):
    file, off = capture([udp(A, 4001)]), "--disable-heuristic=aivdm_udp"
    assert links(file, off) == []
    assert links(file, off, "-oaivdm.udp.port:4000-4002") == [1]
    assert links(file, off, "-dudp.port==4001,aivdm") == [1]


def test_multicast_and_ipv6_on_a_port_that_another_dissector_owns(capture):
    text = FORMS["IEC 61162-450"]
    file = capture([udp(text, 60001, to="239.192.0.1"), udp(text, 60002, source="2001:db8::1", to="ff02::1")])
    assert links(file) == [1, 2, 1, 2]
    assert len(decode(file.read_bytes())) == 4


def test_the_owner_of_port_60001_keeps_its_traffic(capture):
    file = capture([udp(A, 60001), udp(b"\x80" + bytes(7) + bytes(range(40)), 60001, 50001)])
    assert frames(file, "ssyncp") == [2]


@pytest.mark.slow
@pytest.mark.parametrize("passes", [[], ["-2"]])
@pytest.mark.parametrize("datagrams", [[FIRST, SECOND], [f"{FIRST}\n{SECOND}"],
                                       [f"{A}\n{FIRST}", f"{SECOND}\n{B}"]])
def test_a_mirrored_port_counts_each_message_once(capture, passes, datagrams):
    file = capture([text for text in datagrams for _ in range(2)])
    assert links(file, "-Y!ais.copy_of", *passes) == links(capture(datagrams))
    assert faults(file, *passes) == []


def test_fragments_of_different_flows_are_not_joined(capture):
    file = capture([udp(FIRST), udp(SECOND, source_port=50001), udp(SECOND, source="192.0.2.9")])
    assert links(file) == []
    assert faults(file, "-2") == [(n, "aivdm.incomplete") for n in (1, 2, 3)]


def test_fragments_over_a_minute_apart_are_not_joined(capture):
    assert links(capture([udp(FIRST, time=NOON), udp(SECOND, time=NOON + 61)])) == []
    assert links(capture([udp(FIRST, time=NOON), udp(SECOND, time=NOON + 59)])) == [3]


def test_a_last_fragment_may_be_empty(capture):
    payload, fill = s.armour(s.queue(4))
    file = capture([s.sealed(f"AIVDM,2,1,1,A,{payload},0"), s.sealed(f"AIVDM,2,2,1,A,,{fill}")])
    assert links(file) == links(file, "-2") == [4]
    assert faults(file, "-2") == []


@pytest.mark.parametrize("tag, allowed", [("c:noon", "Unix time"), ("g:3-2-1", "number-total-id"), ("n:x", "count")])
def test_a_malformed_tag_is_named_and_its_sentence_decoded(capture, tag, allowed):
    file = capture([s.tag(f"{tag},c,s:X") + A])
    (_, name, text), *_ = findings(file)
    assert name == "aivdm.malformed" and tag in text and allowed in text
    assert fields(file, "aivdm.tag.unknown aivdm.source ais.wm.linkage_id") == [
        {"aivdm.tag.unknown": [tag, "c"], "aivdm.source": ["X"], "ais.wm.linkage_id": ["1"]}]


def test_ipv6_extension_headers_are_passed_over(capture):
    body = bytes([17, 0, 1, 4, 0, 0, 0, 0]) + udp_bytes(A)
    file = capture([ip(0, body, source="2001:db8::1", to="ff02::1")])
    assert links(file) == [message["ais"]["wm"]["linkage_id"] for message in decode(file.read_bytes())] == [1]


def test_a_bad_checksum_is_decoded_and_flagged(capture):
    file = capture([s.damaged(A), s.damaged(FIRST), SECOND])
    assert links(file) == [1, 3]
    assert faults(file) == [(n, "aivdm.checksum.bad") for n in (1, 2, 3)]
    assert "[Bad checksum]" in tshark(file).splitlines()[2]


@pytest.mark.parametrize("port", [10110, 4001])
def test_a_snap_length_never_gives_a_wrong_message(capture, port):
    text = f"{A}\r\n{B},r0123,1718452800\r\n"
    sizes = range(len(A), len(text))
    file = capture([udp(text, port)._replace(snap=42 + size) for size in sizes])
    rows = fields(file, "ais.wm.linkage_id aivdm.source aivdm.truncated ais.wm.bad_length _ws.malformed")
    for size, row in zip(sizes, rows, strict=True):
        assert row["ais.wm.linkage_id"] == (["1", "2"] if size >= len(A + B) + 2 else ["1"])
        assert row["aivdm.source"] in ([], ["r0123"])
        assert row["aivdm.truncated"] and not row["ais.wm.bad_length"] and not row["_ws.malformed"]


def test_an_icmp_error_does_not_repeat_the_message_that_it_quotes(capture):
    quoted = ip(1, b"\x03\x03" + bytes(6) + udp(A).data[14:], source="192.0.2.2", to="192.0.2.1")
    assert links(capture([A, quoted])) == [1]


def test_ip_fragments_are_joined_by_both(capture):
    body = udp_bytes("\n".join([A] * 60))
    file = capture([ip(17, body[:1480], fragment=0x2000), ip(17, body[1480:], fragment=185)])
    assert len(links(file)) == len(decode(file.read_bytes())) == 60


def test_what_goes_to_a_transmitter_decodes_as_what_a_receiver_hears(capture):
    broadcast, addressed = s.long_queue(5), s.queue(6, to=s.ADA, seq=2)
    data, fill = s.armour(broadcast[40:])
    file = capture([s.sealed(f"AIBBM,2,1,7,0,8,{data[:58]},0"), s.sealed(f"AIBBM,2,2,7,0,8,{data[58:]},{fill}"),
                    s.sealed("AIABM,1,1,2,367001230,1,6,{},{}".format(*s.armour(addressed[72:])))])
    names = "ais.type ais.dst_mmsi ais.seq ais.dac ais.wm.linkage_id ais.wm.vessel.mmsi ais.wm.vessel.hour"
    assert fields(file, names) == fields(capture(s.sentences(broadcast) + s.sentences(addressed)), names)
    assert values(file, "ais.wm.event") == ["192.0.2.1:50000/5", "192.0.2.1:50000/6"]
