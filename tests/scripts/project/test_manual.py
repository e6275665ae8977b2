"""The manual says what the product does."""
import re
import sys

import pytest

from support import manual
from support.programs import BUILD, ROOT, SAMPLE, TSHARK, frames, registered, run

DOCS = ROOT / "docs"
# test_install.py follows library.md, whose examples need the library installed.
WITH_EXAMPLES = [page for page in manual.PAGES if manual.examples(page) and page.stem != "library"]


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.stem)
def test_the_examples_print_what_the_page_shows(page, tmp_path):
    manual.follow(page, tmp_path, manual.prepare(tmp_path))


def conformance_line():
    return next(line for line, _ in manual.examples(DOCS / "regression-testing.md") if "_ws.expert" in line)


def test_the_conformance_line_fails_on_faults_and_without_the_plugin(tmp_path):
    line, env = conformance_line(), manual.prepare(tmp_path)
    result = run("sh", "-c", line.replace("sample", "faults"), cwd=tmp_path, env=env, status=1)
    assert "Reserved value" in result.out
    env["WIRESHARK_PLUGIN_DIR"] = str(tmp_path)
    assert run("sh", "-c", line, cwd=tmp_path, env=env, status=None).returncode != 0


RECIPES = [recipe for page in (ROOT / "README.md", DOCS / "filters.md")
           for recipe in re.findall(r"^\|.*\| `(.*)` \|$", page.read_text(), re.M)]
# The frames of the sample, as read from its source, tests/pcaps/sample.jsonl.
QUEUES = [9, 13, 14, 16, 21, 24, 28, 35, 38, 42, 47, 48]
CLEARANCES, ACKNOWLEDGEMENTS, TEXT, WATER_LEVEL = [10, 29, 31, 39, 44], [11, 30, 32, 40, 45], [22], [19]
LOCK_MESSAGES = [1, 2, 20, 36, 49] + QUEUES + CLEARANCES
EVENT_26 = [1, 20, 36, 49] + QUEUES + TEXT
LISTS_ADA, LISTS_DAWN = QUEUES[:8] + [10], QUEUES[:10] + [29]
PICKED = {
    'ais.wm': LOCK_MESSAGES,
    'ais.linkage_id == 26': EVENT_26,
    'ais.mmsi == 367001230': LISTS_ADA + [4, 7, 11, 12, 37],
    'ais.vessel_name == "MISS ADA"': LISTS_ADA + [4, 7, 11, 12, 37],
    'ais.wm.changed == 367001230': [9, 10, 13, 38],
    'ais.mmsi_text == "003669901"': LOCK_MESSAGES + TEXT + WATER_LEVEL + ACKNOWLEDGEMENTS,
    'ais.wm.event == "3669901/26"': EVENT_26,
    'ais.wm.feature.name contains "MEL PRICE"': LOCK_MESSAGES + TEXT,
    'ais.wm.feature.first == 1': LOCK_MESSAGES + TEXT + ACKNOWLEDGEMENTS,
    'ais.wm.vessel.mmsi == 367001230': LISTS_ADA,
    'ais.wm.vessel.passage == 2': LISTS_DAWN,
    'ais.mmsi_text matches "^00"': LOCK_MESSAGES + TEXT + WATER_LEVEL + ACKNOWLEDGEMENTS,
    'ais.wm.subtype == 0 && ais.wm.type in {0..4, 12}': QUEUES,
    'ais.wm.waiting >= 4': [24, 28, 35, 38],
    'ais.wm.interval > 400': [21, 38, 47, 48],
    'ais.wm.vessel.wait > 1800': QUEUES[3:] + [29, 39],
    'ais.wm.vessel.kind == "no AIS"': QUEUES[4:11],
    'ais.wm.vessel.distance > 1000': QUEUES[:10] + CLEARANCES,
    'ais.wm.type in {8, 9}': CLEARANCES,
    'ais.response_time > 2': [30],
    'ais.wm && !ais.copy_of': set(LOCK_MESSAGES) - {14},
    'ais.receiver == "ALTON"': [14],
    'aivdm.time >= "2024-06-15T12:30:00Z"': range(27, 50),
    'ais.wm.vessel.summary matches "^mmsi=366998870 .*chamber=2"': LISTS_DAWN,
}


@pytest.mark.slow
@pytest.mark.parametrize("recipe", RECIPES)
def test_each_recipe_picks_its_frames_of_the_sample(recipe):
    assert frames(SAMPLE, recipe, "-2") == sorted(PICKED[recipe])


def test_the_field_reference_is_current():
    made = run(sys.executable, ROOT / "scripts/lib/reference.py", BUILD / "bin/dump_tables", TSHARK)
    assert made.out == (DOCS / "fields.md").read_text(), "run scripts/refresh"


def test_every_finding_is_explained():
    marks = re.findall(r"^\| `(\S+)` \|.*\| no value \|", (DOCS / "fields.md").read_text(), re.M)
    explained = re.findall(r"^\| `(\S+)` \|", (DOCS / "findings.md").read_text(), re.M)
    assert set(marks) - {"aivdm.fragments", "aivdm.duplicate"} == set(explained)


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere_and_fields_exist(page):
    text = page.read_text()
    for target, anchor in re.findall(r"(?:\]\(|src=\")(?!http)([^#)\"]*)#?([^)\"]*)", text):
        other = page.parent / target if target else page
        assert other.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", other.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
    known = {name for name, _ in registered()} | {"ais.so", "ais.dac_fi", "ais.wm.earlier", "aivdm.tcp"}
    known |= set(re.findall(r"^preference (.*)", (ROOT / "tests/public-names.txt").read_text(), re.M))
    assert set(re.findall(r"`((?:ais|aivdm)\.[\w.]*\w)`", text)) - known == set()


def test_the_readme_leads_to_every_page():
    linked = set(re.findall(r"\]\(docs/([\w-]+\.md)", (ROOT / "README.md").read_text()))
    assert linked == {page.name for page in DOCS.glob("*.md")}


def test_the_man_pages_have_every_flag():
    flags = re.findall(r"^flag (\S+).* (-\S+)$", (ROOT / "tests/public-names.txt").read_text(), re.M)
    assert flags and [flag for command, flag in flags if flag.replace("-", "\\-")
                      not in (ROOT / f"tools/man/{command}.1").read_text()] == []


def test_the_manual_the_man_page_and_the_completion_have_every_command():
    commands = re.findall(r"^  ([a-z]+)  ", run("aiswm", "--help").out, re.M)
    assert "lockages" in commands and completions("aiswm ") == [*commands, "--help", "--version"]
    assert set(re.findall(r"^\.SS aiswm (\w+)", (ROOT / "tools/man/aiswm.1").read_text(), re.M)) == set(commands)
    page = (DOCS / "command.md").read_text()
    assert [name for name in commands if f"aiswm {name}" not in page and f"`{name}`" not in page] == []


def completions(typed):
    script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
              '_aiswm "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
    return run("bash", "-c", script, ROOT / "tools/aiswm/aiswm.bash", *typed.split(" ")).out.split()


@pytest.mark.parametrize("typed, offered", [
    ("aiswm de", "decode"), ("aiswm lo", "lockages"), ("aiswm check --j", "--junit"),
    ("aiswm decode --c", "--csv"), ("aiswm encode --t", "--transmitter"),
    ("aiswm pcap --date-order = m", "mdy"), ("aiswm pcap --ut", "--utc-offset"), ("aiswm decode fi", ""),
    ("aiswm broadcast --split d", "direction"), ("aiswm lockages --by w", "week")])
def test_completion(typed, offered):
    assert completions(typed) == offered.split()
