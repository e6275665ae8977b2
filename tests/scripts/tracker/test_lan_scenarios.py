"""A scenario for each rule of docs/delivery.md and docs/findings.md that takes several messages."""
import re

import pytest

from support import lan_scenarios
from support.programs import ROOT, aiswm, fields
from support.verdicts import kinds, plugin_kinds, wireshark_kinds

SCENARIOS = [each for path in sorted(ROOT.glob("tests/scenarios/lan/*.txt")) for each in lan_scenarios.read(path)]


def each_of(scenarios):
    return pytest.mark.parametrize("scenario", scenarios, ids=lambda each: each.title)


def verdict(scenario, file):
    return aiswm("check", *scenario.options, file, status=None).out


@each_of(SCENARIOS)
def test_check_has_its_findings_and_no_other(scenario, tmp_path):
    text = verdict(scenario, scenario.write(tmp_path))
    assert kinds(text) == {name: each.count for name, each in scenario.findings.items()}, text
    for name, each in scenario.findings.items():
        number, words = re.search(rf": {name}, .*\n.*\n  \S+?:(?: frame )?(\d+): (.*)", text).groups()
        assert each.words in words
        assert not each.time or int(number) == scenario.number_at(each.time)


@pytest.mark.slow
@each_of([each for each in SCENARIOS if any(frame.fields for frame in each.frames)])
def test_its_frames_have_their_fields(scenario, tmp_path):
    expected = [{f"ais.{name}": scenario.values(words) for name, words in frame.fields.items()}
                for frame in scenario.frames]
    found = fields(scenario.write(tmp_path), " ".join({name for frame in expected for name in frame}), "-2")
    assert [{name: frame[name] for name in wanted} for frame, wanted in zip(found, expected, strict=True)] == expected


@pytest.mark.slow
@each_of(SCENARIOS)
def test_tshark_has_the_same_findings(scenario, tmp_path):
    file = scenario.write(tmp_path)
    assert plugin_kinds(file) == wireshark_kinds(verdict(scenario, file))
