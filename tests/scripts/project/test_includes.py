"""The check of includes that scripts/lint runs, and the build without Wireshark."""
import re
import sys

import pytest

from support.programs import ROOT, SAMPLE, run

TIDY = {
    "codec/aiswm.h": "<stdint.h>", "codec/codec.h": '"aiswm.h" "base/bits.h" "messages/queue.h"',
    "codec/base/bits.h": '"aiswm.h"', "codec/base/bits.c": '"bits.h"', "codec/base/ring.h": "",
    "codec/messages/queue.h": '"base/bits.h"',
    "tracker/tracker.h": '"passage.h"', "tracker/passage.h": '"codec.h" <glib.h>',
    "logs/logs.h": '"input.h"', "logs/input.h": '"aiswm.h"', "logs/input.c": '"input.h" "zone.h"', "logs/zone.h": "",
    "plugin/compat.h": '<epan/packet.h> "tracker/tracker.h"', "plugin/plugin.c": '"feeds/stream.h"',
    "plugin/trees/items.h": '"compat.h"', "plugin/trees/info.h": '"items.h"', "plugin/trees/message.h": '"info.h"',
    "plugin/feeds/stream.h": '"trees/items.h"', "tools/output.h": '"logs/logs.h"',
}


def check(folder, more=None, status=0):
    for name, headers in [*TIDY.items(), *(more or {}).items()]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with open(folder / name, "a") as file:
            file.writelines(f"#include {header}\n" for header in headers.split())
    return run(sys.executable, ROOT / "scripts/lib/includes.py", folder, status=status).err


def test_a_tidy_tree_passes_and_a_comment_is_no_include(tmp_path):
    (tmp_path / "codec").mkdir()
    (tmp_path / "codec/note.c").write_text("/*\n#include <glib.h>\n*/\n// #include <glib.h>\n")
    assert check(tmp_path) == ""


@pytest.mark.parametrize("source, header, fault", [
    ("logs/zone.c", '"input.h"', "a circle: logs/input.c includes zone.h, logs/zone.c includes input.h"),
    ("plugin/trees/items.c", '"message.h"', "info.h includes items.h, plugin/trees/items.c includes message.h, "),
    ("tracker/new.c", '"logs/logs.h"', "tracker/new.c:1: logs/logs.h: logs/ does not come before tracker/"),
    ("plugin/new.c", '"../tools/output.h"', "tools/ does not come before plugin/"),
    ("tools/new.c", '"plugin/compat.h"', "plugin/ does not come before tools/"),
    ("codec/base/new.c", '"messages/queue.h"', "codec/messages/queue.h comes later in the order of codec/"),
    ("codec/nmea/new.c", '"codec.h"', "codec/codec.h comes later"),
    ("plugin/trees/new.c", '"feeds/stream.h"', "plugin/feeds/stream.h comes later"),
    ("plugin/new.c", '"trees/items.h"', "plugin/trees/items.h comes later"),
    ("plugin/new.c", '"base/ring.h"', "codec/ is used only through aiswm.h or codec.h"),
    ("tools/aisfeed/new.c", "<logs/input.h>", "logs/ is used only through logs.h"),
    ("logs/new.c", '"tracker/passage.h"', "tracker/ is used only through tracker.h"),
    ("logs/new.c", "<wiretap/wtap.h>", "logs/ may not use Wireshark"),
    ("tracker/new.c", "<wireshark.h>", "tracker/ may not use Wireshark"),
    ("codec/base/new.c", "<glib.h>", "codec/ may not use GLib")])
def test_each_kind_of_fault_is_caught(tmp_path, source, header, fault):
    line, = check(tmp_path, {source: header}, status=1).splitlines()
    assert fault in line


def test_an_empty_folder_does_not_pass(tmp_path):
    assert "no C sources" in run(sys.executable, ROOT / "scripts/lib/includes.py", tmp_path, status=1).err


@pytest.mark.slow
def test_the_command_builds_without_wireshark(tmp_path):
    finder = tmp_path / "pkg-config"
    finder.write_text('#!/bin/sh\ncase "$*" in *wireshark*|*wiretap*) exit 1;; esac\nexec pkg-config "$@"\n')
    finder.chmod(0o755)
    run("cmake", "-S", ROOT, "-B", tmp_path, "-DAISWM_PLUGIN=OFF", "-DCMAKE_BUILD_TYPE=None",
        f"-DPKG_CONFIG_EXECUTABLE={finder}")
    run("cmake", "--build", tmp_path, "--parallel", 2)
    assert not re.search(r"include/wireshark", (tmp_path / "compile_commands.json").read_text())
    assert "MEL PRICE" in run(tmp_path / "bin/aiswm", "decode", SAMPLE).out
