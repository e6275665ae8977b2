"""Golden files under a later release, and the JUnit report.

The later release is a stand-in for tshark that gives this build's output with changes."""
import copy
import os
import re
import resource
import runpy
import shutil
import sys
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import pytest

from support.programs import GOLDEN_RUNNER, TSHARK, run, tshark
from support.releases import RELEASES, corrections

FIRST = RELEASES / "1.0.0"
ADVICE = "1 recorded by an earlier release; recording again would cover the newer fields"


@pytest.fixture(scope="module")
def real():
    """This build's list of fields, and its output for two captures."""
    rows = [row for row in run(TSHARK, "-G", "fields").out.split("\n") if re.match(r"F\t[^\t]*\tai(s|vdm)\.", row)]
    return rows, {name: tshark(FIRST / name, "-2", "-T", "pdml") for name in ("faults.pcap", "framing.pcap")}


def corrected(golden):
    """Its text, without the lines that the release should not have written."""
    text = golden.read_text()
    for line in corrections(golden):
        frame, name, value = re.fullmatch(r"(frame \d+): (\S+): expected (.*), found no such field", line).groups()
        text = re.sub(rf"(?m)^({frame}\n(?: .*\n)*?) +{re.escape(name)} = {re.escape(value)}\n", r"\1", text)
    return text


class Later:
    def __init__(self, real, folder, name="faults.pcap"):
        self.rows, self.pdml = list(real[0]), ElementTree.fromstring(real[1][name])
        self.folder, self.capture = folder, folder / name
        self.golden = folder / f"{name}.fields.golden"
        for file in (self.capture, self.golden):
            shutil.copy(FIRST / file.name, folder)
        self.golden.write_text(corrected(FIRST / self.golden.name))
        (folder / "tshark").write_text(f'#!/bin/sh\ncd "{folder}"; [ "$1" = -G ] && exec cat fields; exec cat pdml\n')
        (folder / "tshark").chmod(0o755)

    def frame(self, number):
        return self.pdml.findall("packet")[number - 1]

    def find(self, frame, name):
        return self.frame(frame).findall(f".//*[@name='{name}']")

    def new(self, name, *children, kind="FT_UINT32"):
        self.rows.append(f"F\tNew\t{name}\t{kind}\tais")
        return item(name, 7, *children)

    def run(self, *arguments, **options):
        (self.folder / "fields").write_text("\n".join(self.rows))
        (self.folder / "pdml").write_bytes(ElementTree.tostring(self.pdml))
        return run(sys.executable, GOLDEN_RUNNER, "--tshark", self.folder / "tshark", *arguments, self.capture,
                   **options)

    def differences(self):
        result = self.run("compare", status=None)
        lines = [line.strip() for line in result.out.splitlines() if line.startswith("  ")]
        assert (result.returncode, result.err) == (1 if lines else 0, "")
        return lines


def item(name, value, *children, **more):
    element = Element("field", name=name, show=str(value), **more)
    element.extend(children)
    return element


def finding(name):
    return item("_ws.expert", "", item(name, ""), item("_ws.expert.message", "Some words"))


@pytest.fixture
def later(real, tmp_path):
    return Later(real, tmp_path)


@pytest.fixture(params=["by the first release", "by this release"])
def recorded(request, later):
    if request.param == "by this release":
        later.run("record")
    return later


@pytest.mark.slow
def test_a_new_field_passes_and_a_changed_chamber_fails(recorded):
    recorded.find(12, "ais.wm.vessel")[0].insert(0, recorded.new("ais.wm.vessel.novelty"))
    assert recorded.run("compare").out.splitlines() == [f"same {recorded.capture}", ADVICE, "1 passed, 0 failed"]
    recorded.find(11, "ais.wm.vessel.chamber")[0].set("show", "2")
    assert recorded.differences() == ["frame 11: ais.wm.vessel[1].chamber: expected 0, found 2"]


def test_findings_compare_by_name_and_only_those_that_existed(recorded):
    for words in recorded.pdml.iterfind(".//*[@name='_ws.expert.message']"):
        words.set("show", "Better words")
    recorded.new("ais.wm.novel_fault", kind="FT_NONE")
    recorded.find(1, "ais.wm")[0].append(finding("ais.wm.novel_fault"))
    assert recorded.differences() == []
    recorded.find(1, "ais.wm")[0].extend([recorded.new("ais.wm.novelty", finding("ais.too_long")),
                                          finding("_ws.malformed.dissector_bug")])
    recorded.find(2, "ais.wm.reserved_value")[0].set("name", "ais.wm.novel_fault")
    assert [line.split(": ")[:2] for line in recorded.differences()] == [
        ["frame 1", "ais.too_long"], ["frame 1", "_ws.malformed.dissector_bug"], ["frame 2", "ais.wm.reserved_value"]]


@pytest.mark.parametrize("kind", ["FT_NONE", "FT_STRING", "a line of text"])
def test_old_fields_under_new_parents_keep_their_places(recorded, kind):
    def wrap(parent, child, name):
        parent[list(parent).index(child)] = (recorded.new(name, child, kind=kind) if kind.startswith("FT_")
                                             else item("", "", child))

    for vessel in recorded.find(12, "ais.wm.vessel"):
        wrap(recorded.find(12, "ais.wm")[0], vessel, "ais.wm.entry")
        wrap(vessel, vessel.find("*[@name='ais.wm.vessel.mmsi']"), "ais.wm.vessel.identity")
    assert recorded.differences() == []
    recorded.find(12, "ais.wm.vessel.mmsi")[1].set("show", "5")
    recorded.find(12, "ais.wm.vessel")[0].append(item("ais.wm.vessel.chamber", 3))
    assert recorded.differences() == ["frame 12: ais.wm.vessel[2].mmsi: expected 366998870, found 5",
                                      "frame 12: ais.wm.vessel[1].chamber: expected no such field, found 3"]


def test_a_new_group_that_repeats_old_names_shifts_nothing(recorded):
    vessel = copy.deepcopy(recorded.find(12, "ais.wm.vessel")[1])
    group = recorded.new("ais.wm.before", item("ais.spare", 3), vessel, kind="FT_NONE")
    recorded.find(12, "ais.wm")[0].insert(0, group)
    recorded.find(12, "ais")[0].insert(0, recorded.new("ais.echo", item("ais.spare", 3), kind="FT_NONE"))
    assert recorded.differences() == []
    recorded.find(12, "ais.spare")[1].set("show", "1")
    assert recorded.differences() == ["frame 12: ais.spare: expected 0, found 1"]


def test_a_frame_of_only_new_fields_is_no_difference(recorded):
    layer = Element("proto", name="aivdm")
    layer.append(recorded.new("aivdm.novelty"))
    packet = ElementTree.SubElement(recorded.pdml, "packet")
    ElementTree.SubElement(packet, "proto", name="geninfo").append(item("num", 15))
    packet.append(layer)
    assert recorded.differences() == []
    layer.append(item("aivdm.talker", "AI"))
    assert recorded.differences() == ["frame 15: not expected"]


@pytest.mark.parametrize("hide", ["yes", "no"])
def test_bytes_that_gain_a_table_are_compared_as_bytes(recorded, hide):
    message, data = recorded.find(14, "ais")[0], recorded.find(14, "ais.data")[0]
    data.set("hide", hide)
    place = list(message).index(data)
    message[place:place] = [item("ais.spare", 3), item("ais.heading", 90), finding("ais.too_short"),
                            recorded.new("ais.novelty")]
    assert recorded.differences() == []
    data.set("show", "00")
    message.append(item("ais.copy_of", 1))
    assert recorded.differences() == ["frame 14: ais.data: expected 0419c0ffee, found 00",
                                      "frame 14: ais.copy_of: expected no such field, found 1"]


def test_bytes_excuse_no_other_message_of_their_frame(later):
    later.frame(14).extend(copy.deepcopy(later.find(1, "ais") + later.find(1, "ais.wm")))
    later.run("record")
    first, second = later.find(14, "ais")
    first.extend([item("ais.spare", 3), later.new("ais.novelty")])
    assert later.differences() == []
    second.append(item("ais.heading", 90))
    assert later.differences() == ["frame 14: ais.heading: expected no such field, found 90"]


def test_a_sentence_that_gains_a_layout_is_compared_as_text(real, tmp_path):
    later = Later(real, tmp_path, "framing.pcap")
    sentence = later.pdml.find(".//*[@name='aivdm.fields']/..")
    sentence.extend([item("aivdm.count", 1), item("ais.type", 8), later.new("aivdm.novelty")])
    assert later.differences() == []
    sentence.append(item("aivdm.tag.source", "MAST"))
    assert [line.split(": ")[1] for line in later.differences()] == ["aivdm.tag.source"]


def test_a_file_knows_the_fields_of_its_release_even_those_that_it_lacks(later):
    novelty = later.new("ais.wm.novelty")
    later.run("record")
    once = later.golden.read_text()
    assert once.startswith("# aiswm-golden format 2\n# ignore aivdm.*\n")
    assert later.run("compare").out.splitlines() == [f"same {later.capture}", "1 passed, 0 failed"]
    later.rows.reverse()
    later.run("record")
    assert later.golden.read_text() == once
    later.find(1, "ais.wm")[0].extend([novelty, later.new("ais.wm.still_newer")])
    assert later.differences() == ["frame 1: ais.wm.novelty: expected no such field, found 7"]


def test_format_1_means_the_names_of_the_first_release():
    names = re.findall(r"^filter (\S+) (?!FT_PROTOCOL)", (FIRST / "public-names.txt").read_text(), re.M)
    assert runpy.run_path(GOLDEN_RUNNER)["FIRST_NAMES"] == set(names)


def test_the_junit_report_has_a_case_for_each_capture_whatever_the_bytes(later, tmp_path):
    odd = tmp_path / os.fsdecode(b"<a&\x01\xff\xef\xbf\xbf\xe2\x80\xae\".pcap")
    odd.touch()
    later.find(1, "ais.wm.description")[0].set("show", "]]><b>&amp;\"\x7f")
    later.run("compare", odd, "--junit", tmp_path / "new/report.xml", status=1)
    suite, = ElementTree.parse(tmp_path / "new/report.xml").getroot()
    assert suite.attrib == {"name": f"aiswm-golden {suite[0].get('name')} {later.capture}",
                            "tests": "2", "failures": "1", "errors": "1"}
    assert suite[0].get("name") == f'{tmp_path}/<a&\\u0001\\udcff\\uffff\\u202e".pcap'
    assert "no golden file" in suite[0].find("error").get("message")
    assert suite[1].find("failure").text == 'frame 1: ais.wm.description: expected LOCK, found ]]><b>&amp;"\\u007f'


def test_the_junit_report_tells_of_a_pass_and_of_a_run_that_could_not_start(later, tmp_path):
    shown = later.run("compare", "--junit=/dev/stdout").out
    case, = ElementTree.fromstring(shown[shown.index("<testsuites"):]).iter("testcase")
    assert (case.get("name"), list(case)) == (str(later.capture), [])
    later.rows.clear()
    later.run("compare", "--junit", tmp_path / "report.xml", status=1)
    assert "does not load" in ElementTree.parse(tmp_path / "report.xml").find(".//error").text
    later.run("record", "--junit", tmp_path / "report.xml", status=2)


def test_a_report_that_cannot_be_written_fails_and_leaves_the_old_one(later, tmp_path):
    (tmp_path / "report.xml").write_text("old")
    result = later.run("compare", "--junit", tmp_path / "report.xml", status=1,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
    assert "cannot write" in result.err and "1 passed" in result.out
    assert [(path.name, path.read_text()) for path in tmp_path.glob("report*")] == [("report.xml", "old")]
