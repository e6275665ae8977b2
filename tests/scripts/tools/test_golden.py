"""The project's golden files, and the runner as its users meet it."""
import io
import lzma
import os
import random
import runpy
import shlex
import shutil
import signal
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from support import captures, sentences as s
from support.live import PATIENCE, started, wait_for
from support.programs import AISWM, GOLDEN_RUNNER, PCAPS, ROOT, TSHARK, aiswm, run


def golden(*arguments, **options):
    return run(sys.executable, GOLDEN_RUNNER, "--tshark", TSHARK, *arguments, **options)


@pytest.mark.parametrize("name", sorted(path.name for path in PCAPS.glob("*.pcap")))
def test_tshark_shows_what_the_golden_files_hold(name):
    result = golden("compare", "--golden", ROOT / "tests/golden", PCAPS / name, status=None)
    if result.returncode != 0:
        pytest.fail(f"{result.out}{result.err}If that is intended, run scripts/refresh.", pytrace=False)


@pytest.mark.parametrize("name", sorted(path.stem for path in PCAPS.glob("*.pcap")))
def test_each_capture_is_what_its_source_makes(name):
    source = PCAPS / f"{name}.jsonl"
    log = aiswm("encode", "--allow-reserved", source).stdout if source.exists() else (
        source.with_suffix(".nmea").read_bytes())
    made = aiswm("pcap", "-o", "-", "--start=2024-06-15T12:30:00Z", stdin=log).stdout
    assert made == (PCAPS / f"{name}.pcap").read_bytes()


def lock(folder, chamber=1, more=()):
    lines = [s.sentence(s.feature(1, "LOCK")),
             s.sentence(s.queue(1, s.record(s.ADA), s.record(s.DAWN, chamber=chamber))), *more]
    captures.write(folder / "lock.pcap", lines)


@pytest.mark.slow
def test_a_difference_comes_by_frame_and_field(tmp_path):
    lock(tmp_path)
    (tmp_path / "logs").mkdir()
    (tmp_path / "logs/feed.nmea").write_text(s.log_of([s.queue(5)]))
    golden("record", tmp_path, "--ignore", "aivdm.*")
    assert golden("compare", tmp_path).out.endswith("2 passed, 0 failed\n")
    lock(tmp_path, 2, [s.sentence(s.vessel_name(s.HERON, "HERON"))])
    assert golden("compare", tmp_path, status=1).out.splitlines() == [
        f"DIFFERS {tmp_path}/lock.pcap", "  frame 2: ais.wm.vessel[2].chamber: expected 1, found 2",
        "  frame 3: not expected", f"same {tmp_path}/logs/feed.nmea", "1 passed, 1 failed"]


@pytest.mark.slow
def test_the_other_views_show_their_differences_too(tmp_path):
    lock(tmp_path)
    (tmp_path / "lock.pcap.filters").write_text("ais.wm.vessel.chamber == 2\n")
    golden("record", tmp_path, "--view=tree")
    lock(tmp_path, 2)
    shown = " ".join(golden("compare", tmp_path, status=1).out.split())
    assert "frame 2: expected 001. .... = Chamber: 1 frame 2: found 010. .... = Chamber: 2" in shown
    assert "filter ais.wm.vessel.chamber == 2: frames: expected none, found 2" in shown


def test_zone_locale_preferences_and_line_ends_make_no_difference(tmp_path):
    (tmp_path / "disabled_protos").write_text("ais.wm\n")
    (tmp_path / "preferences").write_text("aivdm.udp.port: 1\ngui.column.format: \"x\", \"%s\"\n")
    for file in (ROOT / "tests/golden").glob("examples.*"):
        (tmp_path / file.name).write_text(file.read_text(), "utf-8-sig", newline="\r\n")
    shutil.copy(PCAPS / "examples.pcap", tmp_path)
    result = golden("compare", tmp_path, env={"TZ": "Asia/Kathmandu", "LC_ALL": "de_DE.ISO-8859-1",
                                              "WIRESHARK_CONFIG_DIR": str(tmp_path)})
    assert result.out.endswith("1 passed, 0 failed\n")


@pytest.mark.slow
def test_nothing_passes_for_want_of_something_to_compare(tmp_path):
    assert "has no capture or log" in golden("compare", tmp_path, status=1).err
    lock(tmp_path)
    assert "no golden file" in golden("compare", tmp_path, status=1).err
    assert "does not load" in golden("record", tmp_path, env={"WIRESHARK_PLUGIN_DIR": str(tmp_path)}, status=1).err
    golden("record", tmp_path)
    (tmp_path / "lock.pcap").unlink()
    assert "no such file" in golden("compare", tmp_path, status=1).err
    captures.write(tmp_path / "lock.pcap", [captures.udp("hello", 9)])
    assert "no AIS" in golden("record", tmp_path, status=1).err
    (tmp_path / "lock.pcap.fields.golden").write_text("# aiswm-golden format 3\n")
    assert "format 2 or older" in golden("compare", tmp_path, status=1).err
    golden("compare", status=2)


@pytest.mark.slow
@pytest.mark.parametrize("view", ["fields", "summary", "tree"])
def test_a_filter_keeps_other_traffic_and_frame_numbers_out(tmp_path, view):
    named, ship = s.sentence(s.feature(1, "LOCK")), s.sentence(s.position(s.HERON, 38, -90))
    one, two, three, changed = (s.sentence(s.queue(1, s.record(s.ADA, chamber=n), kind=8)) for n in (1, 2, 3, 4))

    def compared(*lines, status=1):
        (tmp_path / "lock.nmea").write_text("".join(line + "\n" for line in lines))
        return golden("compare", tmp_path, status=status).out.splitlines()[1:-1]

    compared(named, one, one, two, three)
    golden("record", tmp_path, "--view", view, "--filter", "ais.wm")
    recorded = (tmp_path / f"lock.nmea.{view}.golden").read_text()
    assert compared(ship, named, ship, one, one, two, ship, three, status=0) == []
    golden("record", tmp_path)
    assert (tmp_path / f"lock.nmea.{view}.golden").read_text() == recorded
    assert compared(named, one, one, three) == ["  recorded frame 4: missing"]
    assert compared(ship, named, changed, one, one, two, three) == ["  frame 3: not expected"]
    if view == "fields":
        shown = compared(ship, named, one, one, two, changed)
        assert "  frame 6: ais.wm.vessel[1].chamber: expected 3, found 4" in shown
        assert "matches the filter" in golden("record", tmp_path, "--filter=ais.type == 27", status=1).err
        golden("compare", tmp_path, "--filter=ais", status=2)


def test_the_runner_finds_aiswm_beside_itself(tmp_path):
    runner = shutil.copy(GOLDEN_RUNNER, tmp_path / "aiswm-golden")
    (tmp_path / "aiswm").symlink_to(AISWM)
    (tmp_path / "feed.nmea").write_text(s.log_of([s.queue(5)]))
    run(sys.executable, runner, "--tshark", TSHARK, "record", tmp_path, env={"PATH": os.environ["PATH"]})
    assert "linkage_id = 5" in (tmp_path / "feed.nmea.fields.golden").read_text()


def zipped(data):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("feed.log", data)
    return packed.getvalue()


@pytest.mark.slow
def test_it_takes_what_the_plugin_opens_and_names_what_it_skips(tmp_path):
    def files(output, verb):
        return {line.split()[1].removeprefix(f"{tmp_path}/").removesuffix(":").removesuffix(".fields.golden")
                for line in output.splitlines() if line.startswith(verb)}

    log = s.log_of([s.queue(5)]).encode()
    zstd = b"\x28\xb5\x2f\xfd\x20" + bytes([len(log)]) + (len(log) << 3 | 1).to_bytes(3, "little") + log  # a raw block
    logs = {"a.txt": log, "b.log.xz": lzma.compress(log), "c.zst": zstd, "d.zip": zipped(log)}
    others = {"README.md": b"Our captures\n", "empty": b""}
    for name, data in {**logs, **others, ".gitignore": b"*.xml\n"}.items():
        (tmp_path / name).write_bytes(data)
    assert "has no capture or log to compare" in golden("compare", tmp_path, status=1).err

    # As 1.2.0 left such a folder.
    lock(tmp_path)
    golden("record", tmp_path / "lock.pcap")
    shown = golden("compare", tmp_path).out
    assert files(shown, "skipped") == {*logs, *others} and shown.endswith("1 passed, 0 failed\n")

    shown = golden("record", tmp_path).out
    assert (files(shown, "recorded"), files(shown, "skipped")) == ({*logs, "lock.pcap"}, set(others))
    assert all("linkage_id = 5" in (tmp_path / f"{name}.fields.golden").read_text() for name in logs)
    (tmp_path / "d.zip").write_bytes(zipped(s.log_of([s.queue(6)])))
    (tmp_path / "a.txt").write_text("Nothing\n")
    shown = golden("compare", tmp_path, status=1).out
    assert files(shown, "DIFFERS") == {"d.zip"} and shown.endswith("3 passed, 2 failed\n")


@pytest.mark.slow
@pytest.mark.parametrize("view", ["summary", "tree"])
def test_wording_from_another_release_comes_with_the_way_to_record_it_again(tmp_path, view):
    (tmp_path / "in/a b").mkdir(parents=True)
    lock(tmp_path / "in/a b")
    places = tmp_path / "in", "--golden", tmp_path / "kept"
    golden("record", *places, "--view", view)
    kept = tmp_path / f"kept/a b/lock.pcap.{view}.golden"
    kept.write_text(kept.read_text().replace("LOCK", "Lock"))
    assert "wording changes" not in golden("compare", *places, status=1).out

    kept.write_text("".join(line for line in kept.read_text().splitlines(True) if not line.startswith("# release")))
    advice, verdict = golden("compare", *places, "--junit", tmp_path / "out.xml", status=1).out.splitlines()[-2:]
    assert "wording changes between releases" in advice and verdict == "0 passed, 1 failed"
    assert ElementTree.parse(tmp_path / "out.xml").find(".//failure").text.endswith(advice)
    golden(*shlex.split(advice.split("again: aiswm-golden ")[1]))
    golden("compare", *places)


def test_ctrl_c_is_an_error_in_the_report(tmp_path):
    lock(tmp_path)
    (tmp_path / "out.xml").write_text("green")
    (tmp_path / "tshark").write_text(f'#!/bin/sh\ntouch "{tmp_path}/begun"; exec sleep {PATIENCE}\n')
    (tmp_path / "tshark").chmod(0o755)
    with started(sys.executable, GOLDEN_RUNNER, "--tshark", tmp_path / "tshark", "compare", tmp_path / "lock.pcap",
                 "--junit", tmp_path / "out.xml") as process:
        wait_for((tmp_path / "begun").exists)
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=PATIENCE) == (b"interrupted, so there is no result\n", b"")
    assert process.returncode == 130 and "interrupted" in ElementTree.parse(tmp_path / "out.xml").find(".//error").text


def longest_common(old, new):
    row = [0] * (len(new) + 1)
    for one in old:
        above, row = row, [0]
        for place, other in enumerate(new):
            row.append(above[place] + 1 if one == other else max(above[place + 1], row[-1]))
    return row[-1]


def test_frames_are_aligned_with_the_fewest_differences():
    equal_pairs, chance = runpy.run_path(GOLDEN_RUNNER)["equal_pairs"], random.Random(1)

    def count(old, new):
        pairs = equal_pairs(old, new)
        assert all(old[one] == new[other] for one, other in pairs)
        assert all(a < c and b < d for (a, b), (c, d) in zip(pairs, pairs[1:]))
        return len(pairs)

    for _ in range(300):
        old, new = (chance.choices("abcde"[chance.randrange(4):], k=chance.randrange(25)) for _ in range(2))
        assert count(old, new) == longest_common(old, new)

    # More are lost than are searched at a time; and then a long run is.
    old = chance.choices(range(20), k=10000)
    for new in [frame for frame in old if chance.random() > 0.05], old[:5000] + old[6000:]:
        assert count(old, new) == len(new)
