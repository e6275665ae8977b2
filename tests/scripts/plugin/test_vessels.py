"""Finding one vessel: by name, by the user's own name for her, and by right-click."""
import json

from support import sentences as s
from support.programs import PCAPS, SAMPLE, browse, fields, frames, tshark
from support.sentences import ADA, HERON, STATION


def test_her_name_matches_what_her_mmsi_does():
    found = fields(SAMPLE, "ais.mmsi ais.vessel_name", "-2")
    hers = [str(HERON) in frame["ais.mmsi"] for frame in found]
    assert [("RIVER HERON" in frame["ais.vessel_name"]) for frame in found] == hers and sum(hers) > 10


def test_a_submission_matches_the_mmsi_of_its_station():
    lan = PCAPS / "lock-lan.pcap.gz"
    assert len(frames(lan, f'ais.not_sent && ais.mmsi == {STATION} && ais.mmsi_text == "00{STATION}"', "-2")) == 8


def test_her_line_gives_a_filter_for_her_and_tsharks_json_keeps_its_shape(capture):
    further_lockage, no_ais = 1000000000, 1000000001
    file = capture([s.sentence(s.queue(1, *map(s.record, (ADA, further_lockage, no_ais, HERON))))])
    tree = browse(("load", {"file": str(file)}), ("frame", {"frame": 1, "proto": True}))[1]["tree"]
    lines = [item for item in tree[-1]["n"] if item["l"].startswith("Vessel ") and "n" in item]
    assert [(line["l"][:8], line.get("f", "ais.wm.vessel")) for line in lines] == [
        ("Vessel 1", f"ais.mmsi == {ADA}"), ("Vessel 2", f"ais.mmsi == {ADA}"), ("Vessel 3", "ais.wm.vessel"),
        ("Vessel 4", f"ais.mmsi == {HERON}")]
    layers = json.loads(tshark(file, "-Tjson", "--no-duplicate-keys"))[0]["_source"]["layers"]
    assert [int(record["ais.wm.vessel.mmsi"]) for record in layers["ais.wm"]["ais.wm.vessel"]] == [
        ADA, further_lockage, no_ais, HERON]
