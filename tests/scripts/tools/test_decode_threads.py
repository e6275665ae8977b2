"""aiswm decode shares its work among threads. --strict uses one, so it is the measure."""
import json
import os

import pytest

from support import sentences as make
from support.programs import aiswm
from support.tables import random_messages


@pytest.fixture(scope="module")
def log(tmp_path_factory):
    """Many batches, some of them filled by long sources, and now and then a sentence that no batch can hold."""
    lines = []
    for number, (_, bits) in enumerate(list(random_messages(10)) * 12):
        source = "r" * 900 if 2000 < number < 2400 else f"r{number}"
        lines += [make.tag(f"s:{source},c:{1718452800 + number}") + line for line in make.sentences(bits)]
        if number % 5003 == 700:
            lines.append(make.sealed("AIBBM,1,1,0,0,14,D5CD,0"))
    path = tmp_path_factory.mktemp("threads") / "feed.log"
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.mark.parametrize("processors", [1, 64])
def test_the_output_is_that_of_one_thread(log, processors):
    allowed = sorted(os.sched_getaffinity(0))[:processors]
    ours = aiswm("decode", log, log, preexec_fn=lambda: os.sched_setaffinity(0, allowed)).stdout.splitlines()
    assert ours == aiswm("decode", "--strict", log, log, status=1).stdout.splitlines()
    assert len(ours) > 10000 and any(b'"BBM"' in line for line in ours)


def test_a_selection_is_that_of_one_thread(log):
    option = f"--mmsi={make.ADA}"
    text = log.read_text() + make.log_of([make.position(make.ADA, 38, -90), make.position(make.DAWN, 38, -90)] * 3000)
    ours = aiswm("decode", option, stdin=text).stdout.splitlines()
    assert ours == aiswm("decode", "--strict", option, stdin=text, status=None).stdout.splitlines()
    assert len(ours) >= 3000


def test_a_full_disk_is_an_error(log):
    assert "cannot write /dev/full" in aiswm("decode", "-o", "/dev/full", log, status=1).err


def test_no_byte_in_an_envelope_breaks_the_json():
    body = make.sentence(make.position(make.ADA, 38, -90))[1:-3]
    lines = []
    for byte in map(chr, range(256)):
        lines += [make.sealed(body[:at] + byte + body[at + 1:]) for at in (0, 1, 4, 11)]
        lines += [make.tag(f"s:{source}") + make.sealed(body) for source in (byte, "r" * 20 + byte)]
    output = aiswm("decode", stdin="\n".join(lines).encode("latin-1")).stdout
    envelopes = [json.loads(line)["aivdm"] for line in output.splitlines()]
    assert {'"', "r" * 20 + '"', "\t", "A"} <= {envelope.get("source") for envelope in envelopes}
    assert {"AI", "-I", "A9"} <= {envelope["talker"] for envelope in envelopes}
