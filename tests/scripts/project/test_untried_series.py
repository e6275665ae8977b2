"""A build for a series that was never tried: this Wireshark under another number, in which
epan_init takes one more argument, as it will after 4.6, and struct wtap is not installed."""
import re
from pathlib import Path

import pytest

from support import sentences as s
from support.captures import tcp
from support.programs import ROOT, SAMPLE, run

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("untried")]
SERIES = "4.98"
HEADERS = {
    "epan/epan.h": "#include_next <epan/epan.h>\n#define epan_init(one, two, three, four) epan_init(one, two, three)\n",
    "wiretap/wtap_module.h": "#error not installed\n"}


def pkg_config(*arguments):
    return run("pkg-config", *arguments, "wireshark").out.strip()


def pretend(folder):
    """Writes a wireshark.pc there, by which the folder's headers come before Wireshark's."""
    real = Path(pkg_config("--variable=pcfiledir"), "wireshark.pc").read_text()
    (folder / "wireshark.pc").write_text(
        re.sub(r"Version: .*", f"Version: {SERIES}.0", real).replace("Cflags:", f"Cflags: -I{folder}"))


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """The folder of the build, and scripts/run with it."""
    folder = tmp_path_factory.mktemp("untried")
    for name, text in HEADERS.items():
        (folder / name).parent.mkdir()
        (folder / name).write_text(text)
    pretend(folder)

    def scripts_run(*arguments, **options):
        return run(ROOT / "scripts/run", *arguments, **options, env={
            "PKG_CONFIG_PATH": str(folder), "AISWM_BUILDS": str(folder), "AISWM_USE_BUILD": "",
            "CMAKE_BUILD_TYPE": "None"})

    scripts_run("--version")
    # tshark itself cannot be fooled, and looks under its own number.
    (folder / "release/plugins" / pkg_config("--modversion").rsplit(".", 1)[0]).symlink_to(SERIES)
    return folder / "release", scripts_run


def test_it_gets_the_dissector_and_one_line_on_what_is_left_out(build):
    result = build[1]()
    assert len(result.out.splitlines()) == 49 and "WM MEL PRICE L&D (26)" in result.out
    line, = result.err.splitlines()
    assert all(words in line for words in (f"Wireshark {SERIES}", "log reader", "aiswm pcap", "aiswm-unwrap",
                                           "Flow Graph"))


def test_scripts_run_converts_a_log_for_it(build, tmp_path):
    assert not any(build[0].rglob("ais_log.so"))
    (tmp_path / "feed.log").write_text(s.log_of([s.queue(26)]))
    assert "(26): " in build[1]("-r", tmp_path / "feed.log").out


def test_it_gets_aiswm_which_says_what_it_cannot_read(build, capture):
    aiswm = build[0] / "bin/aiswm"
    assert "MEL PRICE" in run(aiswm, "lockages", SAMPLE).out
    assert "Wireshark's libraries" in run(aiswm, "decode", capture([tcp(s.sentence(s.queue(1)), 0)]), status=1).err


def test_after_an_upgrade_a_part_that_still_fits_is_kept(tmp_path):
    run("cmake", "-S", ROOT, "-B", tmp_path / "build")
    pretend(tmp_path)
    run("cmake", "-S", ROOT, "-B", tmp_path / "build", env={"PKG_CONFIG_PATH": str(tmp_path)})
    left_out = (tmp_path / "build/left-out.txt").read_text()
    has_header = Path(pkg_config("--variable=includedir"), "wireshark/wiretap/wtap_module.h").exists()
    assert "Flow Graph" in left_out and "aiswm-unwrap" not in left_out
    assert ("log reader" in left_out) != has_header
