"""Each case in tests/cases/verdicts, and how the findings about delivery and truth are shown."""
from collections import Counter
from time import gmtime, strftime
from xml.etree import ElementTree

import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import DATA, REAL_LOGS, ROOT, aiswm, fields, frames, needs_data, table, tshark, values
from support.shore import LAT, LON, on_air, position, submission
from support.verdicts import failures, kinds, plugin_kinds, unchecked, wireshark_kinds

CASES = ROOT / "tests/cases/verdicts"
DELIVERY = ROOT / "tests/cases/delivery"
# What fails under --max-interval 15m, and a part of the verdict's text.
VERDICTS = {
    "never-sent.log": ({"ais.not_sent", "check.max_interval"}, "ais.not_sent, 12 times"),
    "echo-differs.log": ({"ais.altered"}, "MMSI of record 2 is absent in the transmitter's echo; submitted: 366998870"),
    "monitor-hears-nothing.log": (set(), "note: aivdm.receiver_silent, 1 time"),
    "queue-stops.log": ({"check.max_interval"}, "the queue of MEL PRICE L&D is silent for 2 h 40 min"),
    "link-dies.pcap": ({"check.max_interval", "ais.not_sent"}, "1 h 16 min, to the end of the input"),
    "name-late.log": (set(), "passed"),
    "local-time.log": ({"ais.wm.clock_offset"}, "lie 5 hours before their reception"),
    "frozen.log": ({"ais.wm.vessel_elsewhere"}, "frozen.log:17: Vessel 367001230 is listed in the lock"),
    "east-longitude.log": ({"ais.wm.feature_elsewhere"}, "38.868 N 90.1535 E"),
    "refused.log": ({"aivdm.not_delivered", "check.max_interval"}, "aivdm.not_delivered, 12 times"),
    "stale-position.log": (set(), "not checked: positions"),
    "abk-two-transmitters.pcap": (set(), "passed"),
    "abk-from-another-host.pcap": ({"check.max_interval"}, "ais.unanswered, 1 time"),
}
NAME = s.feature(1, "LOCK", LAT, LON)


@pytest.mark.parametrize("name", sorted(path.name for path in CASES.iterdir()))
def test_each_case_has_its_verdict_and_the_same_findings_in_tshark(name):
    failing, words = VERDICTS[name]
    text = aiswm("check", "--max-interval=15m", CASES / name, status=int(bool(failing))).out
    assert failures(text) == failing and words in text
    assert plugin_kinds(CASES / name) == wireshark_kinds(text)


@pytest.mark.parametrize("name, findings, words", [
    ("shared-mmsi", {}, "passed"),
    ("far-receiver-fades", {"ais.reception_lost": 1}, "FAR has missed all 4 rounds of 3669901 since 2024-06-15T11:00"),
    ("frozen-empty", {"ais.wm.stale": 1}, "has stood at 2024-06-15T09:20:00Z for 30 min"),
    ("frozen-waiting", {"ais.wm.vessel_elsewhere": 43}, "Vessel 367001230 is listed as waiting"),
    ("antenna-repaired", {"ais.not_heard": 1}, "NEAR has missed all 24 rounds of 3669901 since 2024-06-15T06:00")])
def test_evidence_counts_before_and_after_and_for_and_against(name, findings, words):
    file = ROOT / f"tests/cases/locks/{name}.log"
    text = aiswm("check", "--max-interval=15m", file, status=int(bool(findings.keys() - {"ais.reception_lost"}))).out
    assert kinds(text) == findings == plugin_kinds(file) and words in text


def test_each_message_of_a_run_names_the_receiver_that_missed_it():
    found = fields(ROOT / "tests/pcaps/lock-lan.pcap.gz", "ais.delivery ais.missed_by aivdm.formatter", "-2")
    assert all(frame["ais.missed_by"] == ["192.0.2.31"] * (frame["ais.delivery"] == ["sent"]) for frame in found)
    assert sum("VDO" in frame["aivdm.formatter"] for frame in found if frame["ais.missed_by"]) == 16


def test_the_views_agree_on_the_manuals_96_messages():
    assert len(frames(ROOT / "tests/pcaps/lock-lan.pcap.gz", "ais.wm && !ais.copy_of")) == 96


def submissions_in(name):
    """The time of day, subtype and stage of each submission of a case in tests/cases/delivery."""
    found = fields(DELIVERY / name, "frame.time_epoch ais.wm.subtype ais.delivery ais.heard_by ais.not_sent", "-2")
    assert not any(frame["ais.heard_by"] for frame in found)
    return [(strftime("%H:%M", gmtime(float(frame["frame.time_epoch"][0]))), *frame["ais.wm.subtype"],
             *frame["ais.delivery"], bool(frame["ais.not_sent"])) for frame in found if frame["ais.wm.subtype"]]


@pytest.mark.parametrize("name, findings, stages", [
    ("slot-assignment.pcap", {}, {"submitted": 4}),
    ("answers-in-order.pcap", {"aivdm.not_delivered": 12}, {"refused": 12, "sent": 12}),
    ("long-burst.pcap", {}, {"sent": 120}),
    ("multicast.pcap", {"ais.not_sent": 12, "ais.unanswered": 12}, {"sent": 84, "submitted": 12})])
def test_each_way_to_drive_a_transmitter_gives_its_stages(name, findings, stages):
    assert kinds(aiswm("check", DELIVERY / name, status=int(bool(findings))).out) == findings
    assert plugin_kinds(DELIVERY / name) == findings
    assert Counter(stage for _, _, stage, _ in submissions_in(name)) == stages


def test_the_name_is_refused_and_the_queue_sent():
    assert {each[1:3] for each in submissions_in("answers-in-order.pcap")} == {("1", "refused"), ("0", "sent")}


def test_a_multicast_groups_outage_is_found_where_it_is():
    assert {time for time, _, _, unsent in submissions_in("multicast.pcap") if unsent} == {
        f"08:{minute:02}" for minute in range(0, 30, 5)}


def test_a_vdm_to_send_is_not_taken_for_one_that_was_heard():
    text = aiswm("check", DELIVERY / "slot-assignment.pcap").out
    assert "transmission, since there is no echo or receiver" in unchecked(text)


def test_two_transmitters_each_answer_their_own():
    assert kinds(aiswm("check", CASES / "abk-two-transmitters.pcap").out) == {}


def test_a_late_name_fails_only_past_the_limit():
    text = aiswm("check", "--max-name-interval=30m", CASES / "name-late.log", status=1).out
    assert kinds(text) == {"check.max_name_interval": 1}
    aiswm("check", "--max-name-interval=2h", CASES / "name-late.log")


def test_the_tables_show_a_receivers_gap_through_the_stations_own_echoes():
    file = CASES / "monitor-hears-nothing.log"
    assert table(file, "ais,delivery") == [["3669901", "MONITOR", "0", "0", "15", "3", "3900", "2024-06-15 12:00"]]
    assert table(file, "ais,stations")[0][2:5] == ["15", "300", "3900"]
    assert table(CASES / "refused.log", "ais,delivery,ais.wm.subtype==0")[0][2:5] == ["14", "12", "2"]


def test_a_stale_position_gives_its_age_and_no_distance():
    last = fields(CASES / "stale-position.log", "ais.wm.vessel.distance ais.wm.vessel.position_age")[-1]
    assert last == {"ais.wm.vessel.distance": [], "ais.wm.vessel.position_age": ["259205.000000000"]}


def test_one_filter_finds_a_vessel_that_is_not_in_the_lock(capture):
    in_lock = s.queue(1, s.record(s.ADA, status=0), s.record(s.DAWN))
    file = capture([s.sentence(bits) for bits in (NAME, position(s.ADA, 0), position(s.DAWN, 5), in_lock,
                                                  position(s.ADA, 4))] + [udp(s.sentence(in_lock), time=NOON + 60)])
    assert frames(file, "ais.wm.vessel.distance > 3000") == [4, 6]
    assert frames(file, "ais.wm.vessel.in_lock_distance > 3000") == [6]


def test_running_waits_are_blank_under_a_clock_offset():
    assert values(CASES / "local-time.log", "ais.wm.vessel.wait", "-2") == ["600.000000000"]


def test_the_frames_of_a_message_link_to_each_other(capture):
    clearance = s.queue(1, kind=8, to=s.ADA, seq=1)
    payload, fill = s.armour(clearance[72:])
    file = capture([s.sealed(f"AIABM,1,1,1,{s.ADA},0,6,{payload},{fill}"), on_air(clearance, "VDO", 0)[0],
                    s.tag("s:NORTH") + s.sentence(clearance),
                    udp(s.sentence(clearance), source="2001:db8::7", to="::1"),
                    s.sentence(s.acknowledgement(s.ADA, s.STATION, 1)), s.sealed(f"AIABK,{s.ADA},A,6,1,0", "$")])
    names = "ais.delivery ais.submitted_in ais.sent_in ais.heard_in ais.heard_by ais.copy_of"
    assert [[",".join(value) for value in frame.values()] for frame in fields(file, names, "-2")] == [
        ["acknowledged", submitted, sent, heard, "NORTH,2001:db8::7", copy_of] for submitted, sent, heard, copy_of in [
            ("", "2", "3,4", ""), ("1", "", "3,4", "1"), ("1", "2", "4", "2"), ("1", "2", "3", "2"),
            ("1", "2", "3,4", ""), ("1", "2", "3,4", "")]]
    assert values(file, "ais.delivery") == ["sent", "heard", "heard", "acknowledged", "acknowledged"]
    assert [line[line.rindex("["):] for line in tshark(file).splitlines()[:3]] == [
        "[Submission]", "[Own echo of frame 1]", "[Reception of frame 2]"]


def log_of(*heard):
    """Each is the seconds after noon, and a message's bits or its sentences."""
    return "".join(f"{s.tag(f'c:{NOON + time}')}{line}\n" for time, what in sorted(heard, key=lambda each: each[0])
                   for line in (s.sentences(what) if isinstance(what, str) else what))


def given(time, bits, formatter="BBM"):
    return time, submission(bits, formatter, time % 4, s.STATION)


def echoed(time, bits, formatter="BBM", sent=None):
    return [given(time, bits, formatter), (time + 2, on_air(sent or bits, "VDO", 0))]


def in_lock(minute=0):
    return s.queue(1, s.record(s.ADA, minute=minute, status=0))


def test_every_part_of_a_round_may_be_altered():
    heard = [*echoed(0, NAME), *echoed(9, s.queue(1), sent=in_lock()),
             *echoed(10, s.queue(1, s.record(s.DAWN)), sent=in_lock(1))]
    text = aiswm("check", stdin=log_of(*heard), status=1).out
    assert "ais.altered, 2 times" in text and "Status of record 1 is 0 in the transmitter's echo; submitted: 1" in text


def test_findings_outside_the_period_are_left_out():
    def found(*period):
        return kinds(aiswm("check", "--max-interval=15m", *period, CASES / "refused.log", status=None).out)

    assert found("--to=2024-06-15T12:04:00Z") == {}
    assert found("--from=2024-06-15T12:52:00Z") == {"aivdm.not_delivered": 2}


def test_the_verdict_ends_with_what_the_input_could_not_show(tmp_path):
    log = log_of(given(0, NAME), given(5, s.queue(1)))
    text = aiswm("check", "--junit", tmp_path / "out.xml", stdin=log).out
    *reasons, verdict = text.splitlines()[-1 - len(unchecked(text)):]
    assert verdict.startswith(("passed", "FAILED")) and "since" not in verdict
    assert verdict.split("; not checked: ")[1] == ", ".join(line.split(": ")[1].split(", since")[0] for line in reasons)
    assert unchecked(text)[0] == "transmission, since there is no echo or receiver"
    skipped = {case.get("name") for case in ElementTree.parse(tmp_path / "out.xml").iterfind(".//testcase[skipped]")}
    assert {"ais.not_sent", "ais.altered", "ais.not_heard", "ais.wm.clock_offset"} <= skipped
    assert "positions, since only the locks' own traffic is read" in aiswm("check", "--wm", CASES / "frozen.log").out


@needs_data
@pytest.mark.parametrize("name", [*REAL_LOGS, "seine-stamped.log.gz", "simulator.pcapng"])
def test_real_feeds_gain_no_finding(name):
    found = kinds(aiswm("check", DATA / name, status=None).out)
    assert not set(found) & {"ais.not_sent", "ais.altered", "ais.not_heard", "aivdm.receiver_silent",
                             "ais.wm.clock_offset", "ais.wm.vessel_elsewhere", "ais.wm.feature_elsewhere",
                             "ais.wm.stale", "ais.reception_lost"}


@needs_data
@pytest.mark.parametrize("habit", [("--every=5m", "--split=cut", "--transmitter"),
                                   ("--every=15m", "--split=direction", "--loss=0.3", "--seed=1")])
def test_the_corps_lockages_raise_no_alarm(habit):
    assert failures(aiswm("check", stdin=aiswm("broadcast", *habit, DATA / "corps-lockages.csv").out).out) == set()
