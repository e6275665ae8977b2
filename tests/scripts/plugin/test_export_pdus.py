"""File > Export PDUs, which is tshark's -U."""
from support import captures, sentences as s
from support.programs import SAMPLE, fields, tshark

NAMES = "frame.time_epoch ip.src ais.src_mmsi ais.wm.linkage_id ais.wm.vessel.mmsi ais.copy_of aivdm.source"


def exported(file, folder):
    tshark(file, "-UOSI layer 7", "-w", folder / "pdus.pcapng")
    return folder / "pdus.pcapng"


def test_the_exported_frames_decode_as_the_originals(tmp_path):
    assert fields(exported(SAMPLE, tmp_path), NAMES) == fields(SAMPLE, NAMES)


def test_lines_that_tcp_has_cut_are_exported_whole_and_once(capture, tmp_path):
    text = "".join(s.sentence(s.queue(link)) + "\r\n" for link in range(1, 6))
    found = fields(exported(capture(captures.stream(text, [70, 80, 200])), tmp_path), "ais.wm.linkage_id")
    assert [link for frame in found for link in frame["ais.wm.linkage_id"]] == list("12345")
