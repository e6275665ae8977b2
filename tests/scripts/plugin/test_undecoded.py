"""A feed on another dissector's port, or in another wrapping, is decoded or noted, and aiswm reads it."""
import json
import random
import re

import pytest

from support import captures, sentences as s
from support.captures import ip, pieces, stream, talk, tcp, udp, udp_bytes
from support.programs import ROOT, TSHARK, aiswm, decode, fields, findings, frames, gzipped, run, tshark, values

CASES = ROOT / "tests/cases/input"
LINES = [s.sentence(s.queue(link)) + "\r\n" for link in range(40)]
TEXT = "".join(LINES)
PASSES = ([], ["-2"])


def links(file, *arguments):
    return list(map(int, values(file, "ais.wm.linkage_id", *arguments)))


def read(file, *options):
    return [message["ais"]["wm"]["linkage_id"] for message in decode("", file, *options)]


def noted(file, *arguments):
    return frames(file, "aivdm.undecoded", *arguments)


def claimed_ports(table):
    rows = (line.split("\t") for line in run(TSHARK, "-G", "decodes").out.splitlines())
    ports = sorted({int(row[1]) for row in rows if row[0] == table} - {0})
    assert len(ports) > 300
    return ports


def response(body, *headers):
    return "\r\n".join(["HTTP/1.1 200 OK", *headers, "", ""]).encode() + captures.raw(body)


@pytest.mark.parametrize("name, decoded, notes", [
    ("tcp-on-a-claimed-port", 0, [1, 2, 3, 4]), ("binary-header", 4, []), ("http-body", 0, [1]),
    ("escaped-json", 4, [])])
def test_each_case_gives_its_four_messages(name, decoded, notes):
    file = CASES / f"{name}.pcap"
    # As the sentences read with no capture around them.
    text = file.read_bytes().replace(rb"\u003c", b"<")
    expected = decode(b"\n".join(re.findall(rb"!AIVDM,[^*]*\*..", text)))
    found = decode("", file)
    assert len(found) == 4 and [each["ais"] for each in found] == [each["ais"] for each in expected]
    minutes = "0000" if name == "http-body" else "0123"
    assert [each["frame"]["time"][11:] for each in found] == [f"06:{ten}0:00Z" for ten in minutes]
    for passes in PASSES:
        assert (len(links(file, *passes)), noted(file, *passes)) == (decoded, notes)


@pytest.mark.slow
@pytest.mark.parametrize("frame", [tcp(LINES[7], 0, 4002), tcp(LINES[7], 0, 23), udp(LINES[7], 53),
                                   tcp(b"\1\2" + LINES[7].encode(), 0, 4001), udp(b"\1" * 40 + LINES[7].encode(), 4001),
                                   tcp(response(LINES[7], "Content-Type: text/plain"), 0, 80)],
                         ids=["4002", "telnet", "DNS", "header in TCP", "long header", "HTTP"])
def test_to_do_what_the_note_says_decodes_the_feed(capture, frame):
    file = capture([frame])
    (text,) = [text for _, name, text in findings(file) if name == "aivdm.undecoded"]
    option = re.search(r"Decode As.*(-d \S+,aivdm)", text)[1].split()
    assert (links(file), links(file, *option), noted(file, *option), read(file)) == ([], [7], [], [7])
    assert "[AIS not decoded]" in tshark(file) and frames(file, "aivdm") == []
    assert noted(file, "--disable-protocol=aivdm") == []


@pytest.mark.slow
@pytest.mark.parametrize("table", ["tcp.port", "udp.port"])
def test_a_feed_on_any_claimed_port_is_decoded_or_noted(capture, table):
    """The messages' MMSIs are the ports. Others' dissectors may well complain of such traffic."""
    ports, sent = claimed_ports(table), []
    for port in ports:
        lines = [s.sentence(s.position(300000000 + port, 38, -90 + step)) + "\r\n" for step in range(3)]
        sent += (stream("".join(lines), range(0, 3 * len(lines[0]), len(lines[0])), port=port)
                 if table == "tcp.port" else [udp(line, port) for line in lines])
    file, expected = capture(sent), [300000000 + port for port in ports for _ in range(3)]
    for passes in PASSES:
        rows = fields(file, "ais.src_mmsi aivdm.undecoded", *passes, may_warn=True)
        assert [mmsi for mmsi, row in zip(expected, rows, strict=True)
                if (row["ais.src_mmsi"], len(row["aivdm.undecoded"])) not in (([str(mmsi)], 0), ([], 1))] == []
    found = map(json.loads, aiswm("decode", file, may_warn=True).out.splitlines())
    assert [(each["frame"]["number"], each["ais"]["src_mmsi"]) for each in found] == list(enumerate(expected, 1))


@pytest.mark.slow
def test_aiswm_reads_a_stream_that_is_cut_anywhere_on_any_claimed_port(capture):
    chance, ports, sent = random.Random(32), claimed_ports("tcp.port"), []
    for port in ports:
        text = "".join(s.sentence(s.position(300000000 + port, 38, -90 + step)) + "\r\n" for step in range(6))
        segments = stream(text, chance.sample(range(len(text)), chance.choice([2, 6, 25])), port=port)
        sent += [each for each in segments for _ in range(1 + (chance.random() < 0.1))]
    found = map(json.loads, aiswm("decode", "--strict", capture(sent), may_warn=True).out.splitlines())
    assert [(each["ais"]["src_mmsi"], round(each["ais"]["lon"])) for each in found] == [
        (300000000 + port, -90 + step) for port in ports for step in range(6)]


def test_any_byte_may_be_in_a_header(capture):
    headers = [bytes([1, 0, 0, 0, byte, 0, 0, byte]) for byte in range(256)]
    file = capture([udp(header + s.sentence(s.queue(link)).encode(), 4001, 20000 + link // 2)
                    for link, header in enumerate(headers)])
    assert links(file) == read(file) == list(range(256))


def test_aiswm_reads_a_sentence_anywhere_in_a_payload_once(capture):
    wrapped = [b"\1\2" * 50 + line.strip().encode() + b"\3\4" for line in LINES]
    tunnel = udp(b"\x08\0\0\0\0\0\1\0" + udp(wrapped[3], 4003).data, 4789, source="198.51.100.1", to="198.51.100.2")
    file = capture([udp(wrapped[0], 4001), udp(wrapped[1], 161), tcp(wrapped[2], 0, 502), tunnel,
                    tcp(wrapped[4], len(wrapped[2]), 502)])
    assert read(file) == [0, 1, 2, 3, 4] and noted(file) == [1, 2, 3, 4, 5]


def test_only_a_good_checksum_vouches_for_a_sentence_among_other_bytes(capture):
    doubtful = [s.damaged(LINES[1].strip()), LINES[1][:-5], s.sealed("GPZDA,120000.00,15,06,2024,00,00", "$")]
    file = capture([carry(b"\1\2" + text.encode() + b"\r\n", n) for n, text in enumerate(doubtful)
                    for carry in (lambda data, n: udp(data, 4001), lambda data, n: tcp(data, 100 * n, 4002))])
    assert frames(file, "aivdm || aivdm.undecoded") == read(file) == []


@pytest.mark.parametrize("passes", PASSES)
def test_bytes_that_are_decoded_in_another_frame_get_no_note(capture, passes):
    body = udp_bytes(TEXT)
    quoted = ip(1, b"\x03\x03" + bytes(6) + udp(LINES[0]).data[14:], source="192.0.2.2", to="192.0.2.1")
    upgrade = "Upgrade: websocket\r\nConnection: Upgrade\r\n\r\n"
    long = b"\x81\x7e" + len(TEXT).to_bytes(2, "big") + TEXT.encode()
    websocket = talk([(False, "GET / HTTP/1.1\r\n" + upgrade), (True, "HTTP/1.1 101 Switching Protocols\r\n" + upgrade),
                      (True, bytes([0x81, len(LINES[0])]) + LINES[0].encode()),
                      *((True, piece) for piece in pieces(long, 500))], 80)
    file = capture([ip(17, body[:1480], fragment=0x2000), ip(17, body[1480:], fragment=185), quoted,
                    tcp(LINES[0], 0), tcp(LINES[0], 0), *websocket])
    assert noted(file, *passes) == []
    assert links(file, *passes) == read(file) == [*range(40), 0, 0, *range(40)]
    # Wireshark 4.6 does not call a first message's early segments WebSocket, so aiswm reads those as they come.
    found = decode("", capture(talk([
        (False, "GET / HTTP/1.1\r\n" + upgrade), (True, "HTTP/1.1 101 Switching Protocols\r\n" + upgrade),
        *((True, piece) for piece in pieces(long, 500))], 80)))
    assert [each["ais"]["wm"]["linkage_id"] for each in found] == [*range(40)]
    assert found[-1]["frame"]["number"] == 4 + len(pieces(long, 500))


def test_a_frame_that_is_neither_udp_nor_tcp_is_noted(capture):
    file = capture([captures.Frame(LINES[1].encode())], link=147)
    (text,) = [text for _, name, text in findings(file) if name == "aivdm.undecoded"]
    assert "text log" in text


BODIES = {
    "text": response(TEXT, "Content-Type: text/plain", f"Content-Length: {len(TEXT)}"),
    "no type": response(TEXT, f"Content-Length: {len(TEXT)}"),
    "endless": response(TEXT, "Content-Type: text/plain"),
    "chunks": response("".join(f"{len(line):x}\r\n{line}\r\n" for line in LINES), "Transfer-Encoding: chunked"),
    **{f"gzip of {kind}": response(gzipped(TEXT.encode()), f"Content-Type: {kind}", "Content-Encoding: gzip",
                                   f"Content-Length: {len(gzipped(TEXT.encode()))}")
       for kind in ("application/json", "application/octet-stream")}}


@pytest.mark.slow
@pytest.mark.parametrize("form", BODIES)
def test_an_http_body(capture, form):
    for size in 200, 9000:
        file = capture(talk([(False, "GET /feed HTTP/1.1\r\n\r\n"),
                             *((True, piece) for piece in pieces(BODIES[form], size))], 80))
        assert read(file) == list(range(40))
        assert noted(file) != [] or links(file) == list(range(40))


@pytest.mark.parametrize("port", [80, 10110])
def test_json_with_no_line_end_is_read_in_its_own_frame(capture, port):
    bodies = [json.dumps(value) for value in ({"nmea": LINES[0].strip(), "rssi": -87}, LINES[1:3])]
    turns = [(True, response(body, f"Content-Length: {len(body)}") if port == 80 else body) for body in bodies]
    assert [each["frame"]["number"] for each in decode("", capture(talk(turns, port)))] == [3, 4, 4]


def test_aiswm_reads_a_stream_with_headers_whose_every_sentence_is_cut(capture):
    data = b"".join(b"\1\2\xff!\x08" + line.encode() for line in LINES[:4])
    file = capture([frame for size in range(3, 40) for port in (4001, 4002)
                    for frame in stream(data, range(0, len(data), size), port=port, client=50000 + size)])
    assert read(file) == [0, 1, 2, 3] * 2 * 37


@pytest.mark.parametrize("port", [10110, 4001, 4002])
def test_aiswm_reads_a_late_segment_once(capture, port):
    segments = stream("".join(LINES[:4]), range(0, 4 * len(LINES[0]), len(LINES[0])), port=port)
    assert read(capture([segments[n] for n in (0, 2, 1, 1, 2, 3)])) == [0, 2, 1, 3]


def escaped(value):
    """With every escape that Go, .NET or Gson would use."""
    return re.sub("[<>&=`+']", lambda found: f"\\u{ord(found[0]):04X}", json.dumps(value))


@pytest.mark.slow
@pytest.mark.parametrize("port", [10110, 4001])
def test_json_escapes_lose_nothing_in_a_datagram_or_a_stream(capture, port):
    """The two stations' fragments differ only by their tags."""
    lanes = [[s.tag(f"s:{name}") + s.tag("c:1718452800") + line for line in s.sentences(s.long_queue(link))]
             for link, name in ((1, "NORTH"), (2, "SOUTH"))]
    # Between them, these payloads hold every pair of characters that encoders escape, and a colon after each.
    odd = [s.sealed(f"AIVDM,1,1,,A,13u?etPv2;0n{one}:{other}DDPwUM1U1Cb06,0") for one in "<>=`" for other in "<>=`"]
    lines = odd + [line for pair in zip(*lanes) for line in pair]
    expected = decode("\n".join(lines))
    objects = [escaped({"nmea": line}) for line in lines]
    text = "\n".join(objects) + "\n"
    for sent in ([udp(each, port) for each in objects], [udp(escaped({"nmea": lines}), port)],
                 [udp(escaped({"nmea": "\r\n".join(lines)}), port)], stream(text, range(0, len(text), 7), port=port)):
        file = capture(sent)
        assert [(each["aivdm"], each["ais"]) for each in decode("", file)] == [
            (each["aivdm"], each["ais"]) for each in expected]
        for passes in PASSES:
            rows = fields(file, "ais.type ais.wm.linkage_id aivdm.malformed aivdm.checksum.bad", *passes)
            assert [sum((row[name] for row in rows), []) for name in rows[0]] == [
                ["1"] * 16 + ["8"] * 2, ["1", "2"], [], []]


def test_three_plain_tag_blocks_are_no_escape(capture):
    file = capture([s.tag("s:NORTH") + s.tag("c:1718452800") + s.tag("n:7") + LINES[1]])
    assert "Unescaped" not in tshark(file, "-x") and decode("", file)[0]["aivdm"]["source"] == "NORTH"
