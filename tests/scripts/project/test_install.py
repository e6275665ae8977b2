"""scripts/run as the README gives it, and the ways to install."""
import re
import shutil

import pytest

from support import manual, sentences as s
from support.programs import BUILD, ROOT, SAMPLE, TSHARK, UNPRIVILEGED, gzipped, run

# On one worker, since installing writes its lists into the build.
pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("install")]
UNOPTIMISED = {"CMAKE_BUILD_TYPE": "None"}
QUEUE = s.sentence(s.queue(26, s.record(s.ADA)))


def scripts_run(*arguments, env=None, **options):
    return run(ROOT / "scripts/run", *arguments, **options,
               env={"WIRESHARK_PLUGIN_DIR": "", **(env or {})})


def test_run_shows_the_sample_and_nothing_else(tmp_path):
    lines = scripts_run(env={"AISWM_BUILDS": str(tmp_path), "AISWM_USE_BUILD": "", **UNOPTIMISED}).out.splitlines()
    assert len(lines) == 49 and all(" AIS " in line for line in lines)


@pytest.mark.parametrize("name, content", [
    ("my capture.pcap", SAMPLE.read_bytes()), ("capture.gz", gzipped(SAMPLE.read_bytes())),
    ("feed.log", f"title\n{QUEUE}\n".encode()), ("-feed.txt", QUEUE.encode("utf-16")),
    ("feed.log.gz", gzipped(QUEUE.encode()))])
def test_run_reads_a_capture_or_a_log_by_its_relative_path(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert "(26): " in scripts_run("-r", name, "-Y", f"ais.mmsi == {s.ADA}", cwd=tmp_path).out


def test_run_says_how_to_settle_an_ambiguous_date(tmp_path):
    (tmp_path / "feed.log").write_text(f"06/07/2024 07:00:00 {QUEUE}\n")
    error = scripts_run("-rfeed.log", cwd=tmp_path, status=None).err
    assert "is ambiguous" in error and "--date-order" in error and "AISWM_PCAP_OPTIONS" in error
    assert "2024-07-06 07:00" in scripts_run("-rfeed.log", "-tud", cwd=tmp_path,
                                             env={"AISWM_PCAP_OPTIONS": "--date-order=dmy"}).out


@pytest.fixture(scope="module")
def staged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("staged")
    run("cmake", "--install", BUILD, env={"DESTDIR": str(folder)})
    return folder


def test_cmake_installs_where_wireshark_looks(staged):
    configuration = re.search(r"Global configuration:\s*/(.*)", run(TSHARK, "-G", "folders").out)[1]
    plugin, = staged.rglob("ais.so")
    assert str(plugin.parent.parent) == str(staged) + run(
        "pkg-config", "--variable=plugindir", "wireshark").out.strip()
    assert "): lock at " in run(TSHARK, "-r", staged / "usr/local/share/aiswm/sample.pcap",
                                env={"WIRESHARK_PLUGIN_DIR": str(plugin.parents[2])}).out
    assert (staged / configuration / "profiles/AIS/colorfilters").exists()
    for name in ("bin/aiswm", "bin/aiswm-golden", "share/man/man1/aiswm.1", "share/aiswm/waterways-vectors.jsonl",
                 "share/bash-completion/completions/aiswm"):
        assert (staged / "usr/local" / name).exists()


def test_cmake_takes_the_folders_that_tshark_names_even_in_macos_s_form(tmp_path):
    series = "-".join(run("pkg-config", "--modversion", "wireshark").out.split(".")[:2])
    folders = {"Personal Plugins": f"/me/{series}", "Global Plugins": f"/W.app/PlugIns/{series}",
               "Personal Extcap path": "/me/extcap", "Global Extcap path": "/W.app/extcap"}
    (tmp_path / "tshark").write_text("\n".join(["#!/bin/sh", *(f"echo '{k}:\t{v}'" for k, v in folders.items())]))
    (tmp_path / "tshark").chmod(0o755)
    run("cmake", "-S", ROOT, "-B", tmp_path / "build", f"-DTSHARK={tmp_path}/tshark")
    rules = "".join(path.read_text() for path in tmp_path.rglob("cmake_install.cmake"))
    for path in (f"/W.app/PlugIns/{series}/epan/ais.so", f"/W.app/PlugIns/{series}/wiretap/ais_log.so",
                 "/W.app/extcap/aisfeed", f"build/plugins/{series}/epan/ais.so"):
        assert path in rules


def test_the_installed_reader_interface_and_helper_are_found(staged):
    extcap, = staged.rglob("aisfeed")
    assert re.search(rf"Extcap path:\s*/{extcap.parent.relative_to(staged)}$", run(TSHARK, "-G", "folders").out, re.M)
    if any(BUILD.glob("plugins/*/wiretap/ais_log.so")):
        assert "): lock at " in run(TSHARK, "-c1", "-r", staged / "usr/local/share/aiswm/busy-day.log.gz",
                                    env={"WIRESHARK_PLUGIN_DIR": str(next(staged.rglob("ais.so")).parents[2])}).out
    snoop = run("editcap", "-F", "snoop", SAMPLE, "-").stdout
    assert '"mmsi"' in run(staged / "usr/local/bin/aiswm", "decode", stdin=snoop).out


def test_cmake_lists_every_file_and_folder_that_it_makes(staged):
    listed = [line for name in ("manifest", "folders")
              for line in (BUILD / f"install_{name}.txt").read_text().splitlines()]
    assert {f"/{path.relative_to(staged)}" for path in staged.rglob("*")} <= set(listed)


def test_a_program_outside_the_tree_uses_the_installed_codec(staged, tmp_path):
    library = next(staged.rglob("libaiswm.so")).parent
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    manual.follow(ROOT / "docs/library.md", tmp_path,
                  {"PKG_CONFIG_PATH": str(library / "pkgconfig"), "LD_LIBRARY_PATH": str(library)})
    assert (tmp_path / "send_queue").exists()


def test_one_command_installs_for_a_user_and_one_removes(tmp_path):
    def as_user(*command, **options):
        return run(UNPRIVILEGED, "env", "-u", "WIRESHARK_PLUGIN_DIR", "-u", "WIRESHARK_CONFIG_DIR",
                   "-u", "XDG_CONFIG_HOME", f"HOME={home}", f"AISWM_BUILDS={tmp_path}/build",
                   *command, env=UNOPTIMISED, **options)

    home = tmp_path / "home"
    home.mkdir()
    if "ais.so" in as_user("tshark", "-G", "plugins").out:
        pytest.skip("the plugin is installed for everyone")
    report = as_user(ROOT / "scripts/install-user").out
    assert "loads it" in report and "But" not in report
    assert "): lock at " in as_user("tshark", "-CAIS", "-r", SAMPLE).out

    series = next(home.rglob("ais.so")).parent
    shutil.copy(next(BUILD.glob("rival-plugins/*/epan/rival.so")), series)
    assert "already has the protocol name" in as_user(ROOT / "scripts/install-user", status=1).err
    (series / "rival.so").unlink()

    changed = next(home.rglob("profiles/AIS/colorfilters"))
    changed.write_text("# mine\n")
    as_user(ROOT / "scripts/install-user")
    assert as_user(home / ".local/share/aiswm/uninstall-user").out.count("your changes") == 1
    assert [path for path in home.rglob("*") if path not in changed.parents] == [changed]
