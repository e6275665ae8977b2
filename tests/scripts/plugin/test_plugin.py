"""The plugin among its neighbours: which one is loaded, Lua, rivals, and the profile."""
import json
import re
import shutil
from collections import Counter

import pytest

from support import sentences as s
from support.captures import tcp, udp
from support.programs import (AISWM, BUILD, ROOT, SAMPLE, TSHARK, UNPRIVILEGED, aiswm, frames, registered, run, tshark,
                              values)

LUA = """
local gauge = Proto("gauge", "A user's message")
gauge.fields.level = ProtoField.uint16("gauge.level", "Level")
function gauge.dissector(tvb, pinfo, tree)
    tree:add(gauge, tvb()):add(gauge.fields.level, tvb(0, 2))
end
DissectorTable.get("ais.dac_fi"):add(100 * 999 + 7, gauge)
"""
WINDOW = """
for _, needs_gui in ipairs({TextWindow.new, ProgDlg.new, retap_packets, get_filter, reload_packets,
                            function() new_dialog("Ask", print, "Name") end}) do
    pcall(needs_gui)
end
io.stderr:write("the script has run")
TextWindow.new("Notes"):set("This line fails.")
"""
needs_lua = pytest.mark.skipif(not re.search(r"(with\s+|\+)Lua", run(TSHARK, "--version").out),
                               reason="this Wireshark was built without Lua")


def test_the_loaded_plugin_is_the_one_just_built_and_has_the_one_version():
    row, = [line.split("\t") for line in run(TSHARK, "-G", "plugins").out.splitlines() if line.startswith("ais.")]
    version = re.search(r"project\(aiswm VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    assert row[1] == version and row[-1].startswith(str(BUILD / "plugins"))
    assert aiswm("--version").out == f"aiswm {version}\n"
    assert (ROOT / "debian/changelog").read_text().startswith(f"aiswm ({version})")


def test_a_protocol_as_a_field_gives_its_heading():
    assert tshark(SAMPLE, "-c1", "-Tfields", "-eaivdm", "-eais", "-eais.wm").splitlines() == [
        "AIS Sentence: AIVDM\tAIS Message: Waterways Management from 3669901\tWaterways Management: Lock, link 26"]


def test_the_mapping_for_elasticsearch_has_one_block_for_each_protocol():
    text = run(TSHARK, "-G", "elastic-mapping", "--elastic-mapping-filter", "aivdm,ais,ais.wm").out
    keys = Counter()
    json.loads(text, object_pairs_hook=lambda pairs: keys.update(key for key, _ in pairs))
    assert [count for key, count in keys.items() if key in ("aivdm", "ais", "ais.wm", "ais_wm")] == [1, 1, 1]


def test_only_one_pair_of_fields_shares_a_key_in_the_output_for_elasticsearch():
    """-T ek turns dots into underscores. These two names were released, and so must stay."""
    keys = Counter(name.replace(".", "_") for name, _ in registered())
    assert {name for name, _ in registered() if keys[name.replace(".", "_")] > 1} == {
        "ais.seaway.vessel.name", "ais.seaway.vessel_name"}


@needs_lua
def test_a_user_adds_a_message_in_lua(capture, tmp_path):
    (tmp_path / "gauge.lua").write_text(LUA)
    whole, short = (s.sentence(s.header(999, 7) + s.pack((562, width))) for width in (16, 8))
    file, script = capture([whole, f"{short}\n{s.sentence(s.queue(1))}"]), f"-Xlua_script:{tmp_path}/gauge.lua"
    assert values(file, "gauge.level", script) == ["562"]
    assert frames(file, "ais.wm", script) == [2]


@needs_lua
def test_a_lua_plugin_that_opens_a_window_does_not_stop_aiswm(capture, tmp_path):
    folder = tmp_path / ".local/lib/wireshark/plugins"
    folder.mkdir(parents=True)
    (folder / "window.lua").write_text(WINDOW)
    file = capture([tcp(s.sentence(s.queue(7)) + "\r\n", 0)])
    result = run(UNPRIVILEGED, AISWM, "decode", file, env={"HOME": str(tmp_path)})
    assert '"linkage_id":7' in result.out and "the script has run" in result.err


@pytest.mark.parametrize("name", ["a-gauge.so", "z-gauge.so"])
def test_a_user_adds_a_message_in_c_whichever_plugin_loads_first(capture, tmp_path, name):
    for folder, first in ("first", True), ("second", False):
        epan = tmp_path / folder / next(BUILD.glob("plugins/*/epan")).relative_to(BUILD / "plugins")
        epan.mkdir(parents=True)
        copies = [("gauge-plugins/*/epan/gauge.so", name), ("plugins/*/epan/ais.so", "ais.so")]
        for pattern, target in copies[::1 if first else -1]:
            shutil.copy(next(BUILD.glob(pattern)), epan / target)
        result = run(TSHARK, "-r", capture([s.sentence(s.header(999, 7) + s.pack((562, 16)))]), "-Ygauge",
                     env={"WIRESHARK_PLUGIN_DIR": str(tmp_path / folder)})
        assert len(result.out.splitlines()) == 1 and "doesn't exist" not in result.err


@pytest.mark.parametrize("name", ["a-rival.so", "z-rival.so"])
def test_beside_a_binary_plugin_named_ais_wireshark_starts_and_says_so(tmp_path, name):
    shutil.copytree(BUILD / "plugins", tmp_path / "plugins")
    shutil.copy(next(BUILD.glob("rival-plugins/*/epan/rival.so")), next(tmp_path.glob("plugins/*/epan")) / name)
    result = run(TSHARK, "-r", SAMPLE, env={"WIRESHARK_PLUGIN_DIR": str(tmp_path / "plugins")})
    assert len(result.out.splitlines()) == 49 and 'already has the protocol name "ais"' in result.err


@needs_lua
@pytest.mark.parametrize("name", ["ais", "aivdm"])
def test_beside_a_lua_plugin_of_the_same_name_wireshark_starts_and_says_so(tmp_path, name):
    (tmp_path / "rival.lua").write_text(f'Proto("{name}", "A rival decoder")\n')
    result = run(TSHARK, "-r", SAMPLE, f"-Xlua_script:{tmp_path}/rival.lua")
    assert len(result.out.splitlines()) == 49
    assert re.search("two protocols with the same name|already has the protocol name", result.err)


def test_it_leaves_other_nmea_to_the_built_in_dissector(capture):
    if "nmea0183" not in run(TSHARK, "-G", "protocols").out:
        pytest.skip("this Wireshark has no nmea0183")
    file = capture([udp(s.sealed("GPZDA,120000.00,15,06,2024,00,00", "$") + "\r\n", 4002),
                    udp(s.sentence(s.queue(1)), 4001)])
    option = "-dudp.port==4002,nmea0183"
    assert (frames(file, "nmea0183", option), frames(file, "ais.wm", option)) == ([1], [2])


def test_the_built_in_heuristic_is_off_and_what_it_takes_is_noted(capture):
    if "nmea0183_udp" not in run(TSHARK, "-G", "heuristic-decodes").out:
        pytest.skip("this Wireshark has no heuristic for nmea0183")
    file = capture([udp(s.sealed("GPZDA,120000.00,15,06,2024,00,00", "$") + "\r\n", 4001),
                    udp(s.sentence(s.queue(1)) + "\r\n", 4001)])
    ticked = "--enable-heuristic=nmea0183_udp"
    assert frames(file, "ais.wm") == frames(file, "aivdm.undecoded", ticked) == [2]
    assert frames(file, "ais.wm", ticked, "-dudp.port==4001,aivdm") == [2]


def test_the_profile_loads_and_its_filters_find_what_they_name(tmp_path):
    shutil.copytree(ROOT / "profile", tmp_path / "profiles/AIS")
    result = run(TSHARK, "-CAIS", "--color", "-r", SAMPLE, "-Yframe.number == 9", "-P", "-V",
                 env={"WIRESHARK_CONFIG_DIR": str(tmp_path)})
    assert result.err == "" and "Coloring Rule Name: Queue" in result.out
    assert "2 waiting heard LOCK26 3669901 3669901/26 3 192.0.2.1" in " ".join(result.out.split())
    buttons = re.findall(r'^"TRUE","(.*?)","(.*?)"', (ROOT / "profile/dfilter_buttons").read_text(), re.MULTILINE)
    assert {label: len(tshark(SAMPLE, "-Y", text.replace("\\x22", '"')).splitlines()) for label, text in buttons} == {
        "Locks": 28, "News": 14, "Queues": 12, "Clearances": 5, "Entries": 5, "Faults": 0}
