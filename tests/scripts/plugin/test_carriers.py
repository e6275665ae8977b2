"""What else carries a feed: WebSocket, MQTT, TLS and exported PDUs; and the captures in cases/."""
import pytest

from support import captures, sentences as s
from support.captures import pieces, stream, tcp
from support.programs import ROOT, TSHARK, aiswm, browse, decode, fields, frames, run, tshark, values

CASES = ROOT / "tests/cases/captures"
COUNTS = {
    "udp-split.pcap": 4, "tcp-small-segments.pcap": 4, "erspan.pcap": 4, "two-link-types.pcapng": 4,
    "two-snap-lengths.pcapng": 44, "compressed.pcap.lz4": 43, "cut-between-sentences.pcap": 1, "websocket.pcap": 4,
    "mqtt.pcap": 4, "tcp-gap.pcap": 4, "tcp-late-segment.pcap": 4, "tcp-three-segments.pcap": 3,
    "exported-pdu.pcapng": 4}
LINES = [line + "\r\n" for link in (1, 2, 3) for line in s.sentences(s.long_queue(link))]
TEXT = "".join(LINES)
UNSORTED = "-otcp.analyze_sequence_numbers:FALSE"


def links(file, *arguments):
    return list(map(int, values(file, "ais.wm.linkage_id", *arguments)))


def check_links(file, expected):
    assert links(file) == links(file, "-2") == expected
    assert [m["ais"]["wm"]["linkage_id"] for m in decode(file.read_bytes(), "--strict")] == expected


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(path.name for path in CASES.iterdir()))
def test_tshark_and_aiswm_find_each_case_s_messages_in_the_same_frames(name):
    found = [(m["frame"]["number"], m["ais"]["src_mmsi"]) for m in decode("", CASES / name)]
    assert len(found) == COUNTS[name]
    assert decode((CASES / name).read_bytes()) == decode("", CASES / name)
    late = [UNSORTED] if name == "tcp-late-segment.pcap" else []  # which Wireshark otherwise hides
    for passes in [], ["-2"]:
        rows = enumerate(fields(CASES / name, "ais.src_mmsi", *late, *passes), 1)
        assert [(number, int(mmsi)) for number, row in rows for mmsi in row["ais.src_mmsi"]] == found


@pytest.mark.parametrize("name, cause", [
    ("cut-between-sentences.pcap", "frame 1: aivdm.truncated: The capture's snap"),
    ("tcp-gap.pcap", "frame 2: aivdm.truncated: The capture lacks 49 bytes")])
def test_strict_fails_where_the_capture_lacks_bytes(name, cause):
    assert cause in aiswm("decode", "--strict", CASES / name, status=1).err


def test_a_note_of_tcp_s_is_no_message_in_the_info_column():
    line = tshark(CASES / "tcp-gap.pcap").splitlines()[1]
    assert "not captured] Position report" in line and "|" not in line


def test_aiswm_follows_the_user_s_preferences(tmp_path):
    """Once Wireshark sorts the segments, there is no gap to report."""
    strict = ["decode", "--strict", CASES / "tcp-late-segment.pcap"]
    assert "The capture lacks" in aiswm(*strict, status=1).err
    (tmp_path / "preferences").write_text("tcp.reassemble_out_of_order: TRUE\n")
    assert len(aiswm(*strict, env={"WIRESHARK_CONFIG_DIR": str(tmp_path)}).out.splitlines()) == 4


def test_a_late_segment_fills_its_gap(capture):
    assert frames(CASES / "tcp-late-segment.pcap", "ais.wm.vessel_count", UNSORTED) == [4]
    lines = [s.sentence(s.queue(link)) + "\r\n" for link in range(6)]
    text, size = "".join(lines), len(lines[0])
    cuts = [size + 9, 2 * size + 9, 3 * size + 9]
    orders = [(0, 3, 1, 2), (0, 3, 2, 1), (0, 2, 1, 1, 3, 2)]
    resent = [(0, size), (2 * size, 3 * size), (0, None)]
    file = capture([stream(text, cuts, client=50000 + n)[i] for n, order in enumerate(orders) for i in order]
                   + [tcp(text[start:end], start, client=50009) for start, end in resent])
    for passes in [], ["-2"]:
        assert sorted(links(file, UNSORTED, *passes)) == sorted([*range(6)] * 4)


@pytest.mark.slow
@pytest.mark.parametrize("carrier", ["case", "TCP", "UDP"])
def test_saving_a_message_saves_every_frame_that_it_needs(capture, tmp_path, carrier):
    body = captures.udp_bytes(bytes(2000), 4001)
    split = capture([captures.ip(17, body[:1480], fragment=0x2000), captures.ip(17, body[1480:], fragment=185)])
    if len(run(TSHARK, "-2", "-r", split, "-Yudp", "-w-").stdout) < len(body):
        pytest.skip("this tshark does not even save the fragments of an IP packet")
    file = {"case": CASES / "tcp-three-segments.pcap",
            "TCP": capture(stream(TEXT, range(0, len(TEXT), 15), port=4001)),
            "UDP": capture([captures.udp(piece, 4001) for piece in pieces(TEXT, 15)])}[carrier]
    wanted = 26 if carrier == "case" else 2
    tshark(file, "-2", f"-Yais.wm.linkage_id == {wanted}", "-w", tmp_path / "saved")
    assert links(tmp_path / "saved") == [wanted]


def test_websocket_messages_in_one_segment_are_told_apart_on_every_pass(capture):
    tagged = [s.tag(f"g:{n % 2 + 1}-2-{n // 2}" + f",s:RX{n // 2}" * (1 - n % 2)) + line
              for n, line in enumerate(LINES)]
    file = capture(captures.websocket([tagged[:3], tagged[3:], pieces(TEXT, 50)]))
    check_links(file, [1, 2, 3] * 2)
    assert values(file, "aivdm.source", "-2")[:6] == ["RX0", "RX0", "RX1", "RX1", "RX2", "RX2"]
    assert tshark(file).splitlines()[5].count("7 waiting") == 2


def test_each_mqtt_topic_is_a_feed_of_its_own(capture):
    file = capture(captures.mqtt([("a", LINES[0]), ("b", LINES[2]), ("c", "21.5"), ("a", LINES[1]), ("b", LINES[3])]))
    check_links(file, [1, 2])
    assert values(file, "ais.wm.vessel.mmsi")[6::7] == ["300000016", "300000026"]
    assert frames(file, "mqtt.topic && !aivdm") == [6]


@pytest.mark.slow
@pytest.mark.parametrize("port", [4001, 10110])
def test_a_decrypted_tls_feed(capture, tmp_path, port):
    keys, records = tmp_path / "keys", pieces(TEXT, 37)
    file = capture(captures.tls([records[:1], records[1:6], records[6:]], keys, port))
    chosen = [f"-otls.keylog_file:{keys}", "--disable-heuristic=aivdm_tls", f"-dtcp.port=={port},tls"]
    assert links(file, *chosen) == []
    assert links(file, *chosen, f"-dtls.port=={port},aivdm", "-2") == [1, 2, 3]
    run("editcap", "--inject-secrets", f"tls,{keys}", file, tmp_path / "with-keys.pcapng")
    check_links(tmp_path / "with-keys.pcapng", [1, 2, 3])


@pytest.mark.slow
@pytest.mark.parametrize("addresses", [False, True], ids=["no addresses", "addresses"])
@pytest.mark.parametrize("dissector", ["aivdm", "aivdm.tcp"])
def test_exported_pdus(capture, dissector, addresses):
    file = capture([captures.exported(text, dissector, addresses) for text in LINES + pieces(TEXT, 40)], link=252)
    check_links(file, [1, 2, 3] * 2)
    last = len(LINES + pieces(TEXT, 40))
    _, *trees = browse(("load", {"file": str(file)}), *(("frame", {"frame": n, "proto": True}) for n in (last, 2)))
    assert "link 3" in str(trees[0]) and "link 1" in str(trees[1])
