"""aiswm decode: its JSON, selections, CSV and findings."""
import csv
import io

import pytest

from support import captures, sentences as s
from support.programs import PCAPS, SAMPLE, aiswm, decode, frames, gzipped, run


def test_the_form_of_a_line():
    assert decode(s.tag("s:LOCK26,c:1718454600") + s.sentence(s.queue(26) + "0" * 8)) == [{
        "aivdm": {"time": "2024-06-15T12:30:00Z", "source": "LOCK26", "talker": "AI", "formatter": "VDM",
                  "channel": "A"},
        "ais": {"type": 8, "repeat": 0, "src_mmsi": 3669901, "dac": 366, "fi": 35, "remainder": "00",
                "remainder_bits": 8,
                "wm": {"linkage_id": 26, "type": 12, "subtype": 0, "vessel_count": 1, "vessel": [
                    {"mmsi": s.ADA, "day": 15, "hour": 12, "minute": 0, "status": 1, "chamber": 1,
                     "direction": 0, "lockage_type": 6}, {}]}},
        "findings": ["ais.wm.bad_length"]}]
    assert decode("!AIVDM,1,1,,A,,0")[0]["ais"] == {}


@pytest.mark.parametrize("options, display_filter", [
    ([], "ais"), (["--wm"], "ais.wm"), (["--linkage-id=26"], "ais.linkage_id == 26"),
    (["--mmsi=003669901", "--linkage-id=27"], "ais.mmsi == 3669901 && ais.linkage_id == 27"),
    (["--mmsi=338204510", "--mmsi=368112240"], "ais.mmsi in {338204510, 368112240}")])
def test_selections_match_the_display_filters(options, display_filter):
    assert [m["frame"]["number"] for m in decode(SAMPLE.read_bytes(), *options)] == frames(SAMPLE, display_filter)


def test_pcapng_and_gzip(tmp_path):
    run("editcap", "-F", "pcapng", SAMPLE, tmp_path / "sample.pcapng")
    expected = decode(SAMPLE.read_bytes())
    assert decode(gzipped((tmp_path / "sample.pcapng").read_bytes())) == expected


@pytest.mark.parametrize("link, head", [(1, "00" * 12 + "810000050800"), (113, "00" * 14 + "0800"),
                                        (276, "0800" + "00" * 18), (0, "02000000"), (101, "")])
def test_link_types(capture, link, head):
    frame = captures.udp(s.sentence(s.queue(9)))
    file = capture([frame._replace(data=bytes.fromhex(head) + frame.data[14:])], link=link)
    assert decode(file.read_bytes())[0]["ais"]["wm"]["linkage_id"] == 9


def test_a_capture_that_is_cut_gives_what_it_has_and_fails():
    result = aiswm("decode", stdin=SAMPLE.read_bytes()[:350], status=1)
    assert len(result.out.splitlines()) == 2 and "after frame 2" in result.err


def test_strict_says_where():
    log = s.log_of([s.queue(1), s.queue(1, s.record(s.ADA, hour=25))]) + s.sentences(s.long_queue(1))[0]
    assert aiswm("decode", "--strict", stdin=log, status=1).err.splitlines() == [
        "aiswm: standard input:2: ais.wm.reserved_value: Hour of record 1 is 25, which is reserved; "
        "allowed: 0 to 23, or 24 (not available)",
        "aiswm: standard input:3: aivdm.incomplete: The message that begins here is never finished",
        "aiswm: 2 findings"]
    assert "1 line with aivdm.incomplete" in aiswm("decode", stdin=log).err
    assert "faults.pcap: frame 2: " in aiswm("decode", "--strict", PCAPS / "faults.pcap", status=1).err
    assert aiswm("decode", "--strict", SAMPLE).err == ""


def rows_of(text):
    return list(csv.DictReader(io.StringIO(aiswm("decode", "--csv", stdin=text).out, newline="")))


def test_csv_has_a_row_for_each_queue_entry():
    rows = rows_of(SAMPLE.read_bytes())
    assert len(rows) == sum(m["ais"]["wm"].get("vessel_count", 0) for m in decode(SAMPLE.read_bytes(), "--wm"))
    assert ",".join(rows[2].values()) == (
        "2024-06-15 12:01:00,LOCK26,3669901,,26,MEL PRICE L&D,Vessels awaiting lockage,3,366998870,vessel,"
        "PRAIRIE DAWN,2024-06-15 11:48:00,15,11,48,checked in,2,down,Knockout,")


@pytest.mark.parametrize("text", ['=1+2,"A"', "+SUM(A1)", "-1", " =A1", "@A1"])
def test_wire_text_is_never_a_formula(text):
    source = text.replace(",", ";")
    row, = rows_of(s.log_of([s.feature(1, text)]) + s.tag(f"s:{source}") + s.sentence(s.queue(1)))
    assert (row["feature"], row["source"]) == ("'" + text, "'" + source)


def test_wire_text_stays_text_in_json():
    line = s.tag('s:"\t\x7f\xe9') + s.sentence(s.feature(1, '"\\'))
    message, = decode(line.encode("latin-1"))
    assert message["aivdm"]["source"] == '"\t\x7f\ufffd' and message["ais"]["wm"]["description"] == '"\\'
