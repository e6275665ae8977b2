"""aiswm check fails an input for each rule, and agrees with the plugin."""
import re
from xml.etree import ElementTree

import pytest

from support import sentences as s
from support.captures import NOON, udp
from support.programs import PCAPS, ROOT, SAMPLE, aiswm
from support.verdicts import all_kinds, kinds, plugin_kinds, wireshark_kinds

EVERY_CAPTURE = sorted([*PCAPS.glob("*.pcap"), *PCAPS.glob("*.gz"), *ROOT.glob("tests/cases/**/*.pcap*"),
                        *ROOT.glob("tests/cases/passages/*"), *ROOT.glob("tests/releases/*/*.pcap")])
# With these, Wireshark hands the plugin the bytes that aiswm reads unasked.
OPTIONS = {"http-body.pcap": ["-dtcp.port==80,aivdm"],
           "tcp-late-segment.pcap": ["-otcp.analyze_sequence_numbers:FALSE"]}
GOOD = [(0, s.feature(1, "LOCK")), (1, s.queue(1))]
BODY = "{},{}".format(*s.armour(s.queue(1)[40:]))
POSITION = s.position(s.ADA, 38, -90)
# For each rule, the minute and the bits or the sentence that break it.
BREACHES = {
    "aivdm.checksum.bad": [(2, s.damaged(s.sentence(POSITION)))],
    "aivdm.malformed": [(2, s.sealed("AIVDM,1,1,,A,1~,0"))],
    "aivdm.incomplete": [(2, s.sentences(s.long_queue(1))[0])],
    "aivdm.limit": [(2, s.sealed(f"AIVDM,1,1,,A,{'0' * 681},0"))],
    "aivdm.empty_payload": [(2, s.sealed("AIVDM,1,1,,A,,0"))],
    "aivdm.alarm": [(2, s.sealed("AIALR,120200.00,002,A,V,AIS: Antenna VSWR", "$"))],
    "aivdm.not_delivered": [(2, s.sealed(f"AIBBM,1,1,1,0,8,{BODY}")), (2, s.sealed("AIABK,,,8,1,2", "$")),
                            (2, s.queue(1))],
    "ais.too_short": [(2, POSITION[:100])],
    "ais.unknown_type": [(2, "111111" + POSITION[6:])],
    "ais.wm.bad_length": [(2, s.queue(1)[:-10])],
    "ais.wm.reserved_value": [(2, s.queue(1, kind=13))],
    "ais.wm.spare_not_zero": [(2, s.queue(1)[:38] + "11" + s.queue(1)[40:])],
    "ais.wm.out_of_range": [(2, s.queue(1, s.record(1000000004)))],
    "ais.wm.earlier_layout": [(2, s.waterways(1) + s.pack((15, 5), (12, 5), (0, 6),
                                                          (1, 30), (0, 10), (2, 30), (0, 10)))],
    "ais.wm.misplaced_empty": [(2, s.queue(1, s.record(s.ADA), s.record(0)))],
    "ais.wm.orphan_lockage": [(2, s.queue(1, s.record(1000000000)))],
    "ais.wm.no_feature": [(2, s.queue(2))],
    "ais.wm.no_text": [(2, s.queue(1, s.record(s.ADA, lockage=9)))],
    "ais.wm.impossible_time": [(2, s.queue(1, s.record(s.DAWN, hour=14)))],
    "ais.wm.duplicate_vessel": [(2, s.queue(1, s.record(s.ADA), s.record(s.ADA)))],
    "check.max_interval": [(17, s.queue(1))],
}
NOTES = {
    "aivdm.stray_text": [(2, "hello")],
    "aivdm.unusual": [(2, s.sentence(POSITION, "Y"))],
    "ais.too_long": [(2, POSITION + "0" * 24)],
    "ais.out_of_range": [(2, s.position(s.ADA, 95, 0))],
    "ais.unanswered": [(2, s.queue(1, kind=8, to=s.ADA))],
    "ais.wm.nine_digit_code": [(2, s.queue(1, s.record(s.ADA), s.record(100000000)))],
    "ais.wm.silence": [(minute, s.queue(1)) for minute in (2, 3, 4, 14)],
}
# test_verdicts.py has these.
OF_DELIVERY = {"ais.not_sent", "ais.altered", "ais.not_heard", "aivdm.receiver_silent", "ais.wm.clock_offset",
               "ais.wm.vessel_elsewhere", "ais.wm.feature_elsewhere", "check.max_name_interval", "ais.wm.stale",
               "ais.reception_lost"}


def log_of(heard):
    return "".join(f"{s.tag(f'c:{NOON + 60 * minute}') * (what != 'hello')}{line}\n" for minute, what in heard
                   for line in (s.sentences(what) if what[0] in "01" else [what]))


@pytest.mark.parametrize("name", [*BREACHES, *NOTES])
def test_each_rule(name, tmp_path):
    (tmp_path / "feed.log").write_text(log_of(GOOD + {**BREACHES, **NOTES}[name]))
    options = ["check", "--max-interval=15m", "feed.log"]
    text = aiswm(*options, cwd=tmp_path, status=int(name in BREACHES)).out
    assert kinds(text) == {name: 1}
    assert re.search(r"\n  Rule: [A-Z].*\.\n  feed\.log:[2-6]: \S.*\n  Next: [A-Z].*\.\n", text)
    assert aiswm(*options, "--allow", name, cwd=tmp_path).out.startswith("allowed ")


def test_a_cut_capture_fails(capture):
    file = capture([s.sentence(bits) for _, bits in GOOD] + [udp(s.sentence(POSITION))._replace(snap=60)])
    assert kinds(aiswm("check", file, status=1).out) == {"aivdm.truncated": 1}


def test_no_rule_is_left_untested():
    assert set(all_kinds()) == {*BREACHES, *NOTES, "aivdm.truncated", "check.no_lock_message", "check.exact",
                                *OF_DELIVERY}


def test_input_with_no_lock_message_fails_and_says_what_it_has():
    wrong = s.header(367, 35) + s.queue(1)[56:]
    text = aiswm("check", stdin=s.log_of([POSITION] * 3 + [wrong] * 2), status=1).out
    assert "input has 2 of DAC 367, FI 35 (Waterways Management, later version); 3 of type 1" in text
    assert "no AIS message at all" in aiswm("check", status=1).out


def test_a_name_or_text_that_comes_late_is_no_fault():
    late = [(0, s.queue(1, s.record(s.ADA, lockage=9))), (1, s.linked_text(1, "WHY")), (2, s.feature(1, "LOCK"))]
    assert aiswm("check", stdin=log_of(late)).out.splitlines()[-1].startswith(
        "passed: 3 messages, 2 of them Waterways Management, 1 feature")


def test_silence_counts_to_the_end_of_the_input_and_not_between_files_out_of_order(tmp_path):
    for name, minutes in (("a", (0, 10)), ("b", (20, 30)), ("c", (40, 50))):
        (tmp_path / name).write_text(log_of((minute, s.feature(1, "LOCK")) for minute in minutes))
    (tmp_path / "d").write_text(log_of([(70, POSITION)]))
    aiswm("check", "--max-interval=10m", *"acb", cwd=tmp_path)
    text = aiswm("check", "--max-interval=10m", *"abcd", cwd=tmp_path, status=1).out
    assert "c:2: After this message, at 2024-06-15T12:50:00Z, LOCK is silent for 20 min, to the end" in text
    assert "no time stamps" in aiswm("check", "--max-interval=1h", stdin=s.log_of([GOOD[0][1]]), status=1).out
    assert "such as 90s" in aiswm("check", "--max-interval=15", status=2).err


@pytest.mark.parametrize("file", [pytest.param(file, id=file.name, marks=[pytest.mark.slow] * (file.parent != PCAPS))
                                  for file in EVERY_CAPTURE])
def test_it_counts_what_the_plugin_finds(file):
    assert plugin_kinds(file, *OPTIONS.get(file.name, [])) == wireshark_kinds(aiswm("check", file, status=None).out)


def test_junit_has_a_case_for_each_rule_and_keeps_text_as_text(tmp_path):
    log = tmp_path / "<a&b>\x01.log"
    log.write_text(log_of([(0, s.feature(1, '<"&>')), (1, s.queue(2)), (30, s.feature(1, '<"&>'))]))
    result = aiswm("check", log, "--max-interval=5m", "--junit", tmp_path / "out.xml", status=1)
    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    failed = {case.get("name"): case[0].text for case in suite if case.find("failure") is not None}
    assert (int(suite.get("tests")), int(suite.get("failures"))) == (len(suite), 2)
    assert set(failed) == set(kinds(result.out)) == {"ais.wm.no_feature", "check.max_interval"}
    assert (r'<a&b>\x01.log:1: After this message, at 2024-06-15T12:00:00Z, <"&> is silent'
            in failed["check.max_interval"])


def test_input_that_cannot_be_read_replaces_a_green_report_with_an_error(tmp_path):
    aiswm("check", SAMPLE, "--junit", tmp_path / "out.xml")
    aiswm("check", SAMPLE, tmp_path / "missing", "--junit", tmp_path / "out.xml", status=1)
    suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("errors")) == ("1", "1")
    assert "missing: No such file" in suite.find("testcase/error").get("message")


def test_the_reports_of_several_runs_have_names_of_their_own(tmp_path):
    for folder in "a", "b", "<&\u202e":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "lock.pcap").write_bytes(SAMPLE.read_bytes())
    runs = {"check a/lock.pcap": "", "check b/lock.pcap": "", "diff a/lock.pcap b/lock.pcap": "",
            "check <&\u202e/lock.pcap": r"check <&\u202e/lock.pcap", "check -": "check standard input for out.xml",
            "check" + " a/lock.pcap" * 8 + " b/lock.pcap": "check" + " a/lock.pcap" * 3 + " ... b/lock.pcap"}
    cases = []
    for command, name in runs.items():
        aiswm(*command.split(), "--junit=out.xml", stdin=SAMPLE.read_bytes(), cwd=tmp_path, status=None)
        suite = ElementTree.parse(tmp_path / "out.xml").find("testsuite")
        assert suite.get("name") == f"aiswm {name or command}"
        cases += [(case.get("classname"), case.get("name")) for case in suite]
    assert len(set(cases)) == len(cases) and cases[0][0] == "aiswm.check.a/lock_pcap"
