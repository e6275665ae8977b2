"""The second sample is what its script makes, and holds what a newcomer is told to look for."""
import gzip
import json
import sys

from support.programs import PCAPS, aiswm, fields, run

BUSY_DAY = PCAPS / "busy-day.log.gz"


def test_the_busy_day_is_what_its_script_makes(tmp_path):
    run(sys.executable, "-B", PCAPS / "busy-day.py", tmp_path / "made.gz")
    # Another zlib may pack the same text in other bytes.
    assert gzip.decompress((tmp_path / "made.gz").read_bytes()) == gzip.decompress(BUSY_DAY.read_bytes())


def test_the_busy_day_has_a_little_of_everything():
    rows = [json.loads(line) for line in aiswm("lockages", "--json", BUSY_DAY).out.splitlines()]
    assert len({row["feature"] for row in rows}) == 3
    assert len({row["kind"] for row in rows}) == len({row["lockage_type"] for row in rows}) == 2
    assert any(row["name"] for row in rows)
    queue = aiswm("lockages", "--json", "--feature=birch", "--at=2024-06-12T20:00Z", BUSY_DAY).out.splitlines()
    assert len(queue) > 7


def test_the_busy_day_has_two_receivers_and_no_finding_but_its_outage(converted):
    frames = fields(converted(BUSY_DAY), "ais.mmsi aivdm.signal aivdm.tag.source ais.wm.silence _ws.expert.severity",
                    "-2")
    assert all(frame["aivdm.signal"] for frame in frames if frame["ais.mmsi"])
    assert {frame["aivdm.tag.source"][0] for frame in frames} == {"NORTH", "SOUTH"}
    noted = [frame for frame in frames if frame["_ws.expert.severity"]]
    assert len(noted) >= 3
    assert all(len(frame["ais.wm.silence"]) == len(frame["_ws.expert.severity"]) for frame in noted)
