"""The manual says what the product does."""
import re
import sys

import pytest

from support import manual
from support.programs import BUILD, ROOT, SAMPLE, TSHARK, frames, registered, run

DOCS = ROOT / "docs"
# test_install.py follows install.md, whose example needs the library installed.
WITH_EXAMPLES = [page for page in manual.PAGES if manual.examples(page) and page.stem != "install"]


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


@pytest.mark.parametrize("recipe", RECIPES)
def test_each_recipe_picks_some_frames_of_the_sample(recipe):
    assert 0 < len(frames(SAMPLE, recipe, "-2")) < 49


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
