"""A user's dissector on ais.dac_fi costs no other message."""
import shutil

from support import sentences as s
from support.programs import BUILD, TSHARK, run


def test_neither_their_number_nor_a_failed_assertion_ends_the_frame(capture, tmp_path):
    shutil.copytree(BUILD / "plugins", tmp_path / "plugins")
    shutil.copy(next(BUILD.glob("faulty-plugins/*/epan/faulty.so")), next(tmp_path.glob("plugins/*/epan")))
    good, bad = (s.sentence(s.header(999, 7) + s.pack((level, 16))) + "\n" for level in (562, 1))
    file = capture([good * 600 + s.sentence(s.queue(1)), bad + good + s.sentence(s.queue(2))])
    result = run(TSHARK, "-r", file, "-Tfields", "-efaulty.level", "-eais.wm.linkage_id",
                 env={"WIRESHARK_PLUGIN_DIR": str(tmp_path / "plugins")})
    assert result.out.splitlines() == [",".join(["562"] * 600) + "\t1", "562\t2"]
    assert "failed assertion" in result.err
