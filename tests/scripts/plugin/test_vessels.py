"""Finding one vessel: by name, by the user's own name for her, and by right-click."""
from support.programs import PCAPS, SAMPLE, fields, frames
from support.sentences import HERON, STATION


def test_her_name_matches_what_her_mmsi_does():
    found = fields(SAMPLE, "ais.mmsi ais.vessel_name", "-2")
    hers = [str(HERON) in frame["ais.mmsi"] for frame in found]
    assert [("RIVER HERON" in frame["ais.vessel_name"]) for frame in found] == hers and sum(hers) > 10


def test_a_submission_matches_the_mmsi_of_its_station():
    lan = PCAPS / "lock-lan.pcap.gz"
    assert len(frames(lan, f'ais.not_sent && ais.mmsi == {STATION} && ais.mmsi_text == "00{STATION}"', "-2")) == 8
