"""Real public feeds, which are not part of the project."""
import collections
import re

import pytest

from support.programs import DATA, REAL_LOGS, aiswm, decode, fields, frames, needs_data, run, values

pytestmark = needs_data


def test_the_one_public_waterways_message_is_in_the_earlier_layout(capture):
    file = capture((DATA / "uscg-mixed.nmea").read_bytes().splitlines())
    row, = fields(file, "ais.wm.earlier_layout ais.src_mmsi ais.wm.linkage_id ais.wm.type ais.wm.earlier.day "
                  "ais.wm.earlier.hour ais.wm.earlier.minute ais.wm.vessel.mmsi ais.wm.vessel.raw", "-Yais.wm")
    assert row.pop("ais.wm.earlier_layout")
    assert [" ".join(found) for found in row.values()] == [
        "3669720", "10", "3", "23", "10", "32", "111222 222333 333444", "0 122 242"]


def test_the_simulator_is_found_with_no_decode_as():
    assert len(values(DATA / "simulator.pcapng", "aivdm.payload")) == 558
    assert len(decode((DATA / "simulator.pcapng").read_bytes())) == len(values(DATA / "simulator.pcapng", "ais.type"))


def test_iec_61162_450_with_no_ais_is_left_alone():
    assert frames(DATA / "iec-61162-450-no-ais.pcap", "aivdm") == []
    assert aiswm("decode", DATA / "iec-61162-450-no-ais.pcap").out == ""


@pytest.mark.slow
@pytest.mark.parametrize("log", REAL_LOGS)
def test_every_message_that_gpsdecode_finds_is_found(converted, log):
    text = (DATA / log).read_bytes()
    # Not all that it prints is JSON.
    reports = re.findall(r'"AIS",.*?"type":(\d+),.*?"mmsi":(\d+)', run("gpsdecode", "--split24", stdin=text).out)
    theirs = collections.Counter((int(kind), int(mmsi)) for kind, mmsi in reports)
    ours = collections.Counter((m["ais"]["type"], m["ais"].get("src_mmsi")) for m in decode(text) if m["ais"])
    shown = collections.Counter(
        (int(row["ais.type"][0]), int(row["ais.src_mmsi"][0]) if row["ais.src_mmsi"] else None)
        for row in fields(converted(DATA / log), "ais.type ais.src_mmsi", "-Yais.type"))
    assert ours and theirs and shown == ours
    assert theirs - ours == collections.Counter()
