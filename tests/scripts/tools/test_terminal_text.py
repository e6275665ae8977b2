"""Nothing in a file's name or a tag's source reaches a terminal as a command."""
import json
import os
import unicodedata

import pytest
from hypothesis import example, given, settings, strategies

from support.programs import GOLDEN_RUNNER, SAMPLE, TSHARK, aiswm, run
from support.sentences import damaged, queue, sentence, tag

NAME, NAME_SHOWN = "Écluse\x1b[2J\n\u202e.log", r"Écluse\x1b[2J\x0a\u202e.log"
SOURCE, SOURCE_SHOWN = "Rhône\u009b2J\u202e", r"Rhône\u009b2J\u202e"
BIDI_CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


def is_obeyed(character):
    return unicodedata.category(character) in ("Cc", "Zl", "Zp") or character in BIDI_CONTROLS


def shown(result):
    text = (result.stdout + result.stderr).decode()
    assert [character for character in text if is_obeyed(character) and character != "\n"] == []
    return text


@pytest.fixture
def log(tmp_path):
    head = tag(f"c:1718452800,s:{SOURCE}".encode().decode("latin-1"))
    good = sentence(queue(26))
    (tmp_path / NAME).write_text(f"{head}{good}\nbanner\n{head}{damaged(good)}\n", "latin-1")
    return tmp_path / NAME


@pytest.mark.parametrize("command", ["check", "lockages", "watch", "decode --strict", f"diff {SAMPLE}", "broadcast"])
def test_a_files_name(log, command):
    assert NAME_SHOWN in shown(aiswm(*command.split(), log, status=None))


@pytest.mark.parametrize("command", ["report -o -", "check --junit -", f"diff --junit - {SAMPLE}"])
def test_a_page_or_a_junit_report_obeys_nothing_either(tmp_path, command):
    log = tmp_path / f"{BIDI_CONTROLS}\u2028\x1b\x85gol.exe"
    heads = (tag(f"c:{1718452800 + 60 * minute},s:{SOURCE}".encode().decode("latin-1")) for minute in range(3))
    log.write_text("".join(f"{head}{sentence(queue(26))}\n{head}{damaged(sentence(queue(26)))}\n" for head in heads),
                   "latin-1")
    spelled = "".join(f"\\u{ord(character):04x}" for character in BIDI_CONTROLS) + r"\u2028\x1b\u0085gol.exe"
    assert shown(aiswm(*command.split(), log, status=None)).count(spelled) > 1


def test_a_source_in_json_keeps_its_meaning(log):
    result = aiswm("decode", log)
    assert SOURCE_SHOWN in shown(result)
    assert json.loads(result.out.split("\n")[0])["aivdm"]["source"] == SOURCE


@pytest.mark.parametrize("statistic", ["ais,stations", "ais,tree"])
def test_a_source_in_a_table_and_a_name_in_the_readers_notice(log, statistic):
    text = shown(run(TSHARK, "-r", log, "-q", "-z", statistic))
    assert SOURCE_SHOWN in text and NAME_SHOWN in text


@pytest.mark.slow
def test_the_golden_runner(log):
    for action, status in ("compare", 1), ("record", 0):
        assert NAME_SHOWN in shown(run("python3", GOLDEN_RUNNER, action, log, "--tshark", TSHARK, status=status))


@settings(max_examples=40)
@given(strategies.lists(strategies.binary(max_size=3) | strategies.text(max_size=3).map(str.encode), max_size=20)
       .map(b"".join).filter(lambda text: b"\0" not in text))
@example("".join(map(chr, [*range(1, 0x100), 0x61B, 0x61C, *range(0x2000, 0x2071), 0x10FFFF])).encode())
@example(b"\xc0\x9b \xe0\x82\x9b \xed\xa0\x80 \xf4\x90\x80\x80 \xf8\x88\x80\x80 \x9b \xe2\x80")
def test_any_bytes_agree_with_pythons_decoder(text):
    expected = "".join(f"\\u{ord(c):04x}" if is_obeyed(c) and c > "\x7f" else
                       f"\\x{ord(c):02x}" if is_obeyed(c) else c
                       for c in text.decode(errors="backslashreplace"))
    assert f'"x{expected}" is no command' in shown(aiswm("x" + os.fsdecode(text), status=2))
