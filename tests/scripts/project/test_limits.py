"""Past each limit: a finding or an error, in bounded memory, and the next good sentence decodes."""
import base64
import json
import shlex
import string

import pytest

from support import captures, sentences as s
from support.programs import AISWM, TSHARK, decode, findings, run, values

GOOD = s.sentence(s.queue(7))
CAPPED = f"prlimit --data={32 << 20} {shlex.quote(str(AISWM))}"


@pytest.mark.slow
@pytest.mark.parametrize("command", ["decode", f"pcap -o - | {CAPPED} decode"], ids=["decode", "pcap"])
def test_a_line_of_a_gigabyte(command):
    result = run("bash", "-c", "(printf '!AIVDM,1,1,,A,'; head -c 1G /dev/zero | tr '\\0' 0; echo; cat)"
                 f" | {CAPPED} {command}", stdin=GOOD)
    assert json.loads(result.out)["ais"]["wm"]["linkage_id"] == 7
    assert "1 line over the limit of 4096 bytes (line 1)" in result.err


@pytest.mark.slow
@pytest.mark.parametrize("piece", ['{"a":', '{\n"a":', '{"a":"', "\x1b[1", "2024-11-03 01:30 1200000000 $GPTXT,\n"],
                         ids=["open objects", "open lines", "open strings", "colours", "stamps"])
def test_a_wrapper_that_never_ends(piece):
    result = run("bash", "-c", f"{CAPPED} decode --time-zone=America/Chicago",
                 stdin=piece * (4 * 10**6 // len(piece)) + "\n" + GOOD)
    assert json.loads(result.out)["ais"]["wm"]["linkage_id"] == 7


@pytest.fixture(scope="module")
def first_fragments(tmp_path_factory):
    """A million, each from another source, so that none replaces another."""
    log = tmp_path_factory.mktemp("million") / "million.log"
    with log.open("w") as file:
        file.writelines(f"\\s:{n}\\!AIVDM,2,1,1,A,{n:060},0\n" for n in range(10**6))
        file.write(s.log_of([s.long_queue(7)]))
    yield log
    for file in log.parent.iterdir():
        file.unlink()


@pytest.mark.slow
def test_a_million_first_fragments_in_aiswm(first_fragments):
    result = run("bash", "-c", f"{CAPPED} decode {first_fragments}")
    assert json.loads(result.out)["ais"]["wm"]["linkage_id"] == 7
    assert "998977 lines with aivdm.limit" in result.err and "1023 lines with aivdm.incomplete" in result.err


@pytest.mark.slow
def test_a_million_first_fragments_in_tshark(first_fragments):
    file = first_fragments.with_suffix(".pcap")
    run("bash", "-c", f"{CAPPED} pcap {first_fragments} -o {file}")
    assert "; 7 waiting" in run("prlimit", f"--data={400 << 20}", TSHARK, "-nr", file, "-Yais.wm").out


@pytest.mark.slow
def test_a_gigabyte_line_over_tcp(tmp_path):
    count, filler = 17000, b"0" * 64000
    frames = (captures.tcp(f"\r\n{GOOD}\r\n" if n == count else filler, n * len(filler)) for n in range(count + 1))
    file = captures.write(tmp_path / "long.pcap", frames)
    try:
        shown = run("prlimit", f"--data={200 << 20}", TSHARK, "-nr", file, "-Yais.wm || aivdm.limit").out
    finally:
        file.unlink()
    assert len(shown.splitlines()) == 2 and "(7): " in shown


@pytest.mark.slow
@pytest.mark.parametrize("lines, cause", [
    ([s.sealed("PXYZ," + "9" * 5000, "$")], "over 4096 bytes"),
    ([s.sealed(f"AIVDM,1,1,,A,{'0' * 681},0")], "681 characters; the limit is 680"),
    ([s.sealed(f"AIVDM,2,{n},1,A,{'0' * 400},0") for n in (1, 2)], "limit of 680"),
    ([s.tag(",".join(["x:1"] * 100)) + s.sealed("GPZDA,", "$")], "More than 72 tags"),
    ([s.tag(f"s:{n}") + s.sealed("AIVDM,2,1,1,A,0,0") for n in range(1025)], "limit is 1024"),
], ids=["line", "sentence", "message", "tags", "unfinished"])
def test_each_limit_has_its_finding(capture, lines, cause):
    file = capture([*lines[:-1], f"{lines[-1]}\n{GOOD}"])
    assert [cause in text for _, name, text in findings(file) if name == "aivdm.limit"] == [True]
    assert values(file, "ais.wm.linkage_id") == ["7"]
    assert decode(file.read_bytes())[-1]["ais"]["wm"]["linkage_id"] == 7


def test_the_longest_message_is_shown_whole(capture):
    file = capture([s.sentence(s.queue(1, s.record(s.ADA) * 71))] * 2)
    assert len(values(file, "ais.wm.vessel.mmsi")) == 142


def numbered_queues(count, vessels):
    """Every linkage ID of one station after another. The checksums are left out, for speed."""
    sixbit = bytes.maketrans(f"{string.ascii_uppercase}{string.ascii_lowercase}{string.digits}+/".encode(),
                             bytes([*range(48, 88), *range(96, 120)]))
    head, record = int(s.waterways(0, source=0), 2), int(s.record(0), 2)
    for number in range(count):
        bits, size = head | (3660000 + number // 1024) << 34 | number % 1024 << 6, 9
        for mmsi in vessels(number):
            bits, size = bits << 56 | record | 300000000 + mmsi << 26, size + 7
        payload = base64.b64encode(bits.to_bytes(size, "big")).rstrip(b"=").translate(sixbit)
        yield b"!AIVDM,1,1,,A,%s,%d\n" % (payload, len(payload) * 6 - size * 8)


@pytest.mark.slow
@pytest.mark.parametrize("count, vessels, cause", [
    (10**6 + 1, lambda number: [0], "over 1000000 pairs of station and linkage ID"),
    (10**5 + 1, lambda number: range(7 * number, 7 * number + 7), "over 100000 features")], ids=["events", "features"])
def test_too_many_are_refused_within_a_gigabyte(count, vessels, cause):
    log = b"".join(numbered_queues(count, vessels))
    assert cause in run("prlimit", f"--data={10**9}", AISWM, "check", stdin=log, status=1).err
