"""A user's dissector on ais.dac_fi costs no other message."""
import shutil
import subprocess

import pytest

from support import sentences as s
from support.programs import BUILD, ENVIRONMENT, TSHARK, run

GOOD, BAD = (s.sentence(s.header(999, 7) + s.pack((level, 16))) + "\n" for level in (562, 1))


@pytest.fixture
def with_faulty(tmp_path):
    shutil.copytree(BUILD / "plugins", tmp_path / "plugins")
    shutil.copy(next(BUILD.glob("faulty-plugins/*/epan/faulty.so")), next(tmp_path.glob("plugins/*/epan")))
    return {"WIRESHARK_PLUGIN_DIR": str(tmp_path / "plugins")}


def test_neither_their_number_nor_a_failed_assertion_ends_the_frame(capture, with_faulty):
    file = capture([GOOD * 600 + s.sentence(s.queue(1)), BAD + GOOD + s.sentence(s.queue(2))])
    result = run(TSHARK, "-r", file, "-Tfields", "-efaulty.level", "-eais.wm.linkage_id", may_warn=True,
                 env=with_faulty)
    assert result.out.splitlines() == [",".join(["562"] * 600) + "\t1", "562\t2"]
    assert "failed assertion" in result.err


def test_a_warning_of_wiresharks_fails_any_other_test(capture, with_faulty):
    command = [TSHARK, "-r", capture([BAD]), "-Yfaulty.level"]
    with pytest.raises(AssertionError, match="WARNING"):
        run(*command, env=with_faulty, status=None)
    assert subprocess.run(command, env={**ENVIRONMENT, **with_faulty}, capture_output=True).returncode != 0
