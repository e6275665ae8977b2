"""The profile's colours and columns."""
import re
import shutil

import pytest

from support.captures import FIN, SYN, ip, tcp, udp
from support.programs import PCAPS, ROOT, TSHARK, run

RST = 0x04


@pytest.fixture
def coloured(tmp_path):
    """The rule that colours each frame, and its colours."""
    shutil.copytree(ROOT / "profile", tmp_path / "profiles/AIS")

    def colour(file, *options):
        result = run(TSHARK, "--color", "-2r", file, "-Tpdml", *options, env={"WIRESHARK_CONFIG_DIR": str(tmp_path)})
        assert result.err == ""
        return re.findall(r"<packet (foreground='#\w+' background='#\w+')>.*?Coloring Rule Name: (.*?)\"",
                          result.out, re.S)
    return colour


@pytest.mark.parametrize("case, failed", [("refused", 24), ("never-sent", None), ("echo-differs", None)])
def test_what_did_not_get_out_stands_out_and_no_echo_is_grey(coloured, case, failed):
    names = [name for _, name in coloured(ROOT / f"tests/cases/verdicts/{case}.log", "-CAIS")]
    assert "Did not get out" in names and names[:2] == ["Name and position"] * 2 and "AIS copy" not in names
    assert failed in (None, names.count("Did not get out"))


def test_other_traffic_keeps_the_colours_of_wireshark(capture, coloured):
    file = capture([tcp("", -1, port=22, flags=SYN), tcp("hello", 0, port=22), tcp("hello", 0, port=22, time=2e9),
                    tcp("", 5, port=22, flags=FIN), tcp("", 0, port=23, flags=RST), udp("hello", port=9),
                    ip(1, bytes([8, 0, 0xF7, 0xFF, 0, 0, 0, 0])), ip(1, bytes([3, 3, 0xFC, 0xFC, 0, 0, 0, 0]))])
    assert coloured(file, "-CAIS") == coloured(file)
    assert {name for _, name in coloured(file)} >= {"TCP RST", "Bad TCP", "UDP", "ICMP errors"}


def test_a_receiver_with_no_name_is_shown_by_its_address(tmp_path):
    shutil.copytree(ROOT / "profile", tmp_path / "profiles/AIS")
    rows = run(TSHARK, "-CAIS", "-c5", "-Ttabs", "-r", PCAPS / "lock-lan.pcap.gz",
               env={"WIRESHARK_CONFIG_DIR": str(tmp_path)}).out.splitlines()
    assert [row.split("\t")[4].strip() for row in rows] == ["", "", "", "", "192.0.2.31"]
