"""aiswm explain takes a message apart, and the tree shows the same bits."""
import json
import os
import pty
import re
import subprocess

import pytest

from support import sentences as s
from support.programs import (AISWM, DATA, ENVIRONMENT, PCAPS, ROOT, SAMPLE, aiswm, decode, needs_data, tshark)
from support.tables import random_messages

CASES = ROOT / "tests" / "cases" / "encoders"
EMPTY = "!AIVDM,1,1,,A,803OwSAK`hJh00000Nip00,4*35"  # the specification's "no vessels", as of day 15, 12:30
THREE = s.sentences(s.long_queue(1), each=30)


def explained(*arguments, **options):
    return [json.loads(line) for line in aiswm("explain", "--json", *arguments, **options).out.splitlines()]


def bits_of(result):
    """It fails unless the fields cover each bit once."""
    bits = ""
    for field in result["fields"]:
        assert (field["offset"], field["bits"]) == (len(bits), len(field["binary"])), result
        bits += field["binary"]
    assert len(bits) == result["bits"], result
    return bits


def test_each_field_has_the_offset_and_width_of_the_specification():
    [result] = explained(EMPTY)
    assert [(field["name"].removeprefix("ais."), field["record"], field["offset"], field["bits"], field["raw"])
            for field in result["fields"]] == [
        ("type", 0, 0, 6, 8), ("repeat", 0, 6, 2, 0), ("src_mmsi", 0, 8, 30, 3669901), ("spare", 0, 38, 2, 0),
        ("dac", 0, 40, 10, 366), ("fi", 0, 50, 6, 35), ("wm.linkage_id", 0, 56, 10, 26), ("wm.type", 0, 66, 4, 12),
        ("wm.subtype", 0, 70, 2, 0), ("wm.vessel.mmsi", 1, 72, 30, 0), ("wm.vessel.day", 1, 102, 5, 15),
        ("wm.vessel.hour", 1, 107, 5, 12), ("wm.vessel.minute", 1, 112, 6, 30), ("wm.vessel.status", 1, 118, 2, 0),
        ("wm.vessel.chamber", 1, 120, 3, 0), ("wm.vessel.direction", 1, 123, 1, 0),
        ("wm.vessel.lockage_type", 1, 124, 4, 0)]
    assert result["fields"][7]["text"] == "Vessels awaiting lockage (12)" and result["cause"] is None


def test_arguments_a_file_and_standard_input_give_the_same(tmp_path):
    (tmp_path / "three.log").write_text("".join(f"2024-06-15 12:00:00 {line}\r\n" for line in THREE))
    [result] = explained(*THREE)
    assert bits_of(result) == s.long_queue(1)
    assert [result] == explained("\n".join(THREE)) == explained(tmp_path / "three.log")
    assert [result] == explained(stdin="\n".join(THREE))


@pytest.mark.parametrize("file", ["sample.pcap", "faults.pcap", "shore.pcap"])
def test_a_capture_has_the_messages_and_findings_of_decode(file):
    assert [result["findings"] for result in explained(PCAPS / file, status=None)] == [
        message["findings"] for message in decode(b"", PCAPS / file)]


@pytest.mark.parametrize("text, words", [
    (s.damaged(EMPTY), "checksum"), (EMPTY[1:], 'no "!"'), (f"  {EMPTY[1:]}  ", 'no "!"'),
    (s.tag("c:1718452800") + EMPTY[1:], 'no "!"')])
@pytest.mark.parametrize("as_argument", [True, False])
def test_a_slip_in_pasting_is_said_first(text, words, as_argument):
    result = aiswm("explain", text) if as_argument else aiswm("explain", stdin=text + "\n")
    first, rest = result.out.split("\n", 1)
    assert words in first.lower() and rest == aiswm("explain", EMPTY).out


def test_one_fragment_may_lack_its_start():
    [result] = explained(stdin="\n".join([THREE[0][1:], *THREE[1:]]))
    assert bits_of(result) == s.long_queue(1) and result["notes"][0].startswith("Fragment 1: ")


@pytest.mark.parametrize("given, words", [
    ([0, 1], "1: fragment 3 of 3 is missing"), ([0, 2], "1: fragment 2 of 3 is missing"),
    ([1, 2], "1: fragment 1 of 3 is missing"), ([0], "1: fragments 2 to 3 of 3 are missing"),
    ([2], "1: fragments 1 to 2 of 3 are missing")])
def test_a_missing_fragment_is_named(given, words):
    result = aiswm("explain", *(THREE[n] for n in given), status=1)
    assert (result.out, result.err) == ("", f"aiswm: argument:{words}\n")


@pytest.mark.parametrize("arguments, words", [
    ([s.sealed("AIVDM,1,1,,A,80zz,0")], "payload"), ([EMPTY, "queue.nmea"], "is no sentence"),
    (["absent.nmea"], "absent.nmea"), ([], "no message")])
def test_what_cannot_be_explained_is_an_error(arguments, words):
    assert words in aiswm("explain", *arguments, status=1).err


def test_a_finding_stands_beside_its_field():
    lines = aiswm("explain", s.sentence(s.queue(1, s.record(s.ADA, status=3)))).out.splitlines()
    place = next(n for n, line in enumerate(lines) if "Status" in line)
    assert lines[place + 1].strip().startswith("^ warning: Status of record 1 is 3")


@pytest.mark.parametrize("file, words", [
    ("wide-field", "3 records of 57 bits"), ("wide-mmsi", "3 records of 58 bits"),
    ("narrow-field", "3 records of 55 bits"), ("queue", None), ("extra-bits", None), ("place", None)])
def test_a_length_that_fits_other_records_is_pointed_out(file, words):
    out = aiswm("explain", CASES / f"{file}.nmea").out
    assert words in out if words else "would fit" not in out


def test_every_message_fits_100_columns_with_and_without_an_expectation(tmp_path):
    messages = [bits for _, bits in random_messages(1)]
    (tmp_path / "meant.json").write_text(aiswm("decode", stdin=s.log_of(messages[::-1])).out)
    for options in ([], ["--expect", tmp_path / "meant.json"]):
        out = aiswm("explain", *options, stdin=s.log_of(messages), status=None).out
        assert out.count("On the wire") == len(messages)
        assert max(map(len, out.splitlines())) <= 100 and "\x1b" not in out


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_a_terminal_gets_colour(no_colour):
    ours, theirs = pty.openpty()
    subprocess.run([AISWM, "explain", EMPTY], stdout=theirs, env={**ENVIRONMENT, "NO_COLOR": no_colour}, check=True)
    assert os.read(ours, 100).startswith(b"Message 8" if no_colour else b"\x1b[1mMessage 8")


# ---- The tree ----

ITEM = re.compile(r'<proto name="ais" |<field name="(ais\.[\w.]+)" showname="(?:([.01 ]+)|Bits (\d+) to (\d+)) = '
                  r'[^"]*" size="\d+" pos="(\d+)"')


def tree_fields(capture):
    """For each message, the name, offset and width of each item that shows its bits; and those bits."""
    messages = []
    for name, pattern, first, last, byte in ITEM.findall(tshark(capture, "-Tpdml", "-Jais ais.wm")):
        # A scaled field that holds a code has its own name in the tree.
        name, pattern = name.removesuffix("_code"), pattern.replace(" ", "")
        if not name:
            messages.append([])
        elif pattern:
            assert len(pattern) % 8 == 0
            messages[-1].append((8 * int(byte) + re.search("[01]", pattern).start(), name, pattern.strip(".")))
        else:
            assert int(byte) == int(first) // 8
            messages[-1].append((int(first), name, int(last) - int(first) + 1))
    return [sorted(items) for items in messages]


def agree_with_the_tree(messages, capture):
    logs = [s.log_of([bits]) for bits in messages]
    results = explained(stdin="".join(logs))
    assert [bits_of(result) for result in results] == messages
    for result, items in zip(results, tree_fields(capture(logs)), strict=True):
        assert items == [(field["offset"], field["name"].removesuffix("_code"),
                          field["bits"] if field["raw"] is None else field["binary"])
                         for field in result["fields"]]


def test_every_layout_has_the_same_bits_in_the_tree_when_whole_cut_or_too_long(capture):
    agree_with_the_tree([bits for _, whole in random_messages(1)
                         for bits in (whole, whole[:len(whole) * 2 // 3], whole + "101", whole + "1" * 19)], capture)


@pytest.mark.slow
@needs_data
@pytest.mark.parametrize("name", sorted(str(path.relative_to(DATA)) for path in DATA.rglob("*")
                                        if path.suffix in (".nmea", ".gz", ".pcapng")) or ["absent"])
def test_each_bit_of_a_real_feed_is_in_one_field_and_the_tree_agrees(name, capture):
    results = explained(DATA / name, status=None)
    assert len(results) == len(decode(b"", DATA / name))
    # Messages whose fields have the same names and widths take the same way through the tables.
    shapes = {}
    for result in results:
        shape = tuple((field["name"], field["bits"]) for field in result["fields"])
        shapes.setdefault(shape, []).append(bits_of(result))
    on_air = [bits for shape, alike in shapes.items() if shape[:1] == (("ais.type", 6),)
              for bits in alike[:50]]
    if on_air:
        agree_with_the_tree(on_air, capture)


def test_the_preference_turns_the_patterns_off():
    def lines(*options):
        return [line.strip() for line in tshark(SAMPLE, "-Oais,ais.wm", *options).splitlines()]

    assert "..11 00.. = Type: Vessels awaiting lockage (12)" in lines()
    assert lines("-oaivdm.show_bits:FALSE") == [re.sub(r"^([.01 ]+|Bits \d+ to \d+) = ", "", line) for line in lines()]


def test_a_vessel_has_its_fields_then_the_wait_and_change_and_the_rest_folded():
    tree = tshark(SAMPLE, "-2", "-Oais.wm", "-Yframe.number == 35", "-oaivdm.show_bits:FALSE")
    vessel = tree.partition("    Vessel 1")[2].partition("    Vessel 2")[0]
    assert re.findall(r"^ {8}\[?(\w[\w ]*)", vessel, re.M) == [
        "MMSI", "Day", "Hour", "Minute", "Status", "Chamber", "Direction", "Lockage type", "Wait", "Change", "Details"]
