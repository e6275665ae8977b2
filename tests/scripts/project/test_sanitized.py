"""The codec's unit tests, and the codec, the plugin and the fuzz targets under ASan and UBSan."""
import sys

import pytest

from support import captures, sentences as s
from support.programs import BUILDS, PCAPS, ROOT, UNPRIVILEGED, run
from support.tables import random_messages

SUITES = sorted(path.stem for path in (ROOT / "tests/unit").glob("test_*.c"))
TARGETS = sorted(path.stem[5:] for path in (ROOT / "tests/fuzz").glob("fuzz_*.c"))


@pytest.mark.parametrize("build", ["checked", pytest.param("sanitized", marks=pytest.mark.slow)])
@pytest.mark.parametrize("suite", SUITES)
def test_unit_suite(suite, build):
    result = run(BUILDS / build / "bin" / suite)
    assert "[  PASSED  ]" in result.out + result.err


@pytest.fixture(scope="module")
def traffic(tmp_path_factory):
    """Every table over UDP, and again over TCP in pieces."""
    folder = tmp_path_factory.mktemp("traffic")
    log = s.log_of(bits for _, bits in random_messages(5))
    captures.write(folder / "random.pcap", log.splitlines() + captures.stream(log, range(0, len(log), 97)))
    run("mergecap", "-a", "-w", folder / "all.pcap", *sorted(PCAPS.glob("*.pcap")) * 5, folder / "random.pcap")
    return folder / "all.pcap"


@pytest.mark.slow
@pytest.mark.parametrize("damage", [[], ["-E0.002"], ["-E0.02", "-o42"], ["-s70"]], ids=" ".join)
@pytest.mark.parametrize("options", [["-V", "-P", "-2"], ["-Yais.mmsi == 1"]], ids=" ".join)
def test_the_sanitised_plugin_on_corrupted_captures(traffic, tmp_path, damage, options):
    run("editcap", "--seed", "1", *damage, traffic, tmp_path / "damaged.pcap")
    runtime = run("cc", "-print-file-name=libasan.so").out.strip()
    # Wireshark's own allocator would hide overruns, and tshark does not free everything at exit.
    result = run(UNPRIVILEGED, "env", f"LD_PRELOAD={runtime}", "tshark", "-nr",
                 tmp_path / "damaged.pcap", "-zais,tree", "-zais,locks", "-zais,lockages", *options,
                 env={"WIRESHARK_PLUGIN_DIR": str(BUILDS / "sanitized/plugins"), "ASAN_OPTIONS": "detect_leaks=0",
                      "WIRESHARK_DEBUG_WMEM_OVERRIDE": "simple", "WIRESHARK_ABORT_ON_DISSECTOR_BUG": "1"})
    assert "Messages by type" in result.out and "runtime error" not in result.err
    assert "[Malformed Packet: AI" not in result.out


@pytest.mark.slow
def test_the_sanitised_search_for_a_cause_in_every_layout(tmp_path):
    pairs = random_messages(2)
    meant = [bits for _, bits in pairs[::2]]
    sent = [(other, own[:-9], own + "1", own[:45] + own[46:], "")[place % 5]
            for place, (own, (_, other)) in enumerate(zip(meant, pairs[1::2]))]
    (tmp_path / "meant.json").write_text(run("aiswm", "decode", stdin=s.log_of(meant)).out)
    result = run(BUILDS / "sanitized/bin/aiswm", "explain", "--expect", tmp_path / "meant.json",
                 stdin=s.log_of(sent), status=1)
    assert result.out.count("On the wire") == len(sent) and result.err.endswith("messages differ\n")


@pytest.mark.slow
@pytest.mark.parametrize("target", TARGETS)
def test_a_short_seeded_fuzz_run(target, tmp_path):
    run(sys.executable, ROOT / "tests/fuzz/seeds.py", target, tmp_path / "corpus")
    result = run(BUILDS / "fuzz/bin" / f"fuzz_{target}", tmp_path / "corpus", "-seed=1", "-runs=4000",
                 "-max_len=6000", "-close_fd_mask=3", f"-dict={ROOT}/tests/fuzz/words.dict", cwd=tmp_path)
    assert "Done 4000 runs" in result.err
