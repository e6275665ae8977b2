"""Archives and compressed logs, as aiswm and Wireshark read them; and merging many logs."""
import bz2
import gzip
import io
import json
import lzma
import random
import tarfile
import zipfile

import pytest

from support import sentences as s
from support.captures import NOON
from support.programs import (AISWM, BUILD, ROOT, SAMPLE, TSHARK, aiswm, decode, fields, gzipped, run, values)
from support.stamps import iso

CASES = ROOT / "tests" / "cases" / "logs"
needs_reader = pytest.mark.skipif(not any(BUILD.glob("plugins/*/wiretap/ais_log.so")),
                                  reason="the reader is not built for this Wireshark")


def log(*seconds):
    return "".join(f"{iso(NOON + n)} {s.sentence(s.position(s.ADA + n, 38, -90))}\n" for n in seconds).encode()


def seconds_in(output):
    return [json.loads(line)["ais"]["src_mmsi"] - s.ADA for line in output.splitlines()]


def zipped(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name, (2021, 7, 1, 0, 0, 0)), content, method)
    return out.getvalue()


def tarred(members):
    with tarfile.open(fileobj=(out := io.BytesIO()), mode="w") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size, member.mtime = len(content), 1625097600
            member.type = tarfile.DIRTYPE if name.endswith("/") else tarfile.REGTYPE
            archive.addfile(member, io.BytesIO(content))
    return out.getvalue()


ARCHIVES = {
    "zip": zipped, "zip, stored": lambda members: zipped(members, zipfile.ZIP_STORED),
    "zip with bzip2": lambda members: zipped(members, zipfile.ZIP_BZIP2), "tar": tarred,
    "tar.gz": lambda members: gzipped(tarred(members)), "tar.bz2": lambda members: bz2.compress(tarred(members)),
    "tar.xz": lambda members: lzma.compress(tarred(members))}
MEMBERS = {"june/": b"", "README": b"Public domain!\n", "june/1.log": log(0, 1), "logo.png": bytes(range(256)),
           "../2.log.gz": gzipped(log(2)), "Schleuse Süd.txt": log(3).decode().encode("utf-16")}


@pytest.mark.parametrize("name", ["archive.zip", "archive.log.bz2", "archive.log.zst"])
def test_case(name):
    assert [message["aivdm"]["time"] for message in decode("", CASES / name)] == [iso(NOON + 600 * n) for n in range(4)]


@pytest.mark.parametrize("kind", ARCHIVES)
def test_each_log_of_an_archive_is_read_and_nothing_is_unpacked(kind, tmp_path):
    (folder := tmp_path / "in").mkdir()
    (folder / "data").write_bytes(content := ARCHIVES[kind](MEMBERS))
    for result in (aiswm("decode", "data", cwd=folder), aiswm("decode", stdin=content, cwd=folder)):
        assert seconds_in(result.out) == [0, 1, 2, 3]
        assert result.err.count("skipped") == 2 == result.err.count("\n") and "/README, which has no" in result.err
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["data", "in"]


@pytest.mark.parametrize("pack", [bz2.compress, lzma.compress])
def test_compressed_files_may_be_joined_or_empty(pack):
    assert seconds_in(aiswm("decode", stdin=pack(log(0)) + pack(log(1))).out) == [0, 1]
    assert "is empty" in aiswm("decode", stdin=pack(b"")).err


@needs_reader
@pytest.mark.parametrize("kind, passes", [("zip", []), ("tar.gz", ["-2"]), ("tar.xz", [])])
def test_wireshark_keeps_the_logs_of_an_archive_apart(kind, passes, tmp_path):
    first, second = (f"{part}\n".encode() for part in s.sentences(s.long_queue(2)))
    (tmp_path / "data").write_bytes(ARCHIVES[kind]({**MEMBERS, "a": first, "b": second}))
    found = fields("data", "frame.interface_name ais.src_mmsi", *passes, cwd=tmp_path)
    assert [frame["ais.src_mmsi"] for frame in found] == [[str(s.ADA + n)] for n in range(4)] + [[], []]
    assert [frame["frame.interface_name"][0] for frame in found[::5]] == ["data/june/1.log", "data/b"]
    assert len(decode("", tmp_path / "data")) == 4


def test_a_member_with_no_year_goes_by_its_own_date():
    content = tarred({"syslog": f"Jun 15 12:00:00 {s.sentence(s.queue(1))}\n".encode()})
    assert decode(content)[0]["aivdm"]["time"] == "2021-06-15T12:00:00Z"


def test_a_capture_may_be_packed_too():
    capture = SAMPLE.read_bytes()
    assert decode(lzma.compress(capture)) == decode(zipped({"a": capture})) == decode(capture)


@pytest.mark.parametrize("kind", ["zip", "zip, stored", "tar", "tar.gz", "tar.xz"])
def test_a_damaged_archive_gives_what_it_held_and_then_an_error(kind):
    whole = ARCHIVES[kind]({"a": log(*range(2000)), "b": log(*range(2000, 4000))})
    result = aiswm("decode", stdin=whole[:len(whole) * 3 // 4], status=1)
    found = seconds_in(result.out)[:-1]
    assert len(found) > 1500 and found == list(range(len(found))) and "cut short" in result.err


@pytest.mark.parametrize("name", ["joined.tar.gz", "rotated-in-place.log.gz"])
def test_a_case_of_96_messages(name):
    assert len(decode("", CASES / name)) == 96


@needs_reader
def test_wireshark_reads_the_cases_of_96_messages(tmp_path):
    (tmp_path / "plain").write_bytes(gzip.decompress((CASES / "rotated-in-place.log.gz").read_bytes()))
    for path in (CASES / "joined.tar.gz", CASES / "rotated-in-place.log.gz", tmp_path / "plain"):
        assert len(values(path, "ais.type")) == 96


def test_a_member_may_start_with_nuls():
    assert seconds_in(aiswm("decode", stdin=zipped({"a": bytes(200001) + log(0, 1)})).out) == [0, 1]


@pytest.mark.parametrize("kind", ARCHIVES)
def test_joined_archives_are_read_to_their_end(kind):
    parts = [ARCHIVES[kind]({"a": log(*seconds[:-1]), "b": log(seconds[-1])})
             for seconds in (range(2), range(2, 2000), range(2000, 2002))]
    result = aiswm("decode", stdin=b"".join(parts))
    assert seconds_in(result.out) == list(range(2002)) and result.err == ""


def test_a_zip_archive_may_have_a_comment_and_padding():
    commented = zipped({"a": log(0)})[:-2] + (60000).to_bytes(2, "little") + b"PK\x03\x04" * 15000
    assert seconds_in(aiswm("decode", stdin=commented + bytes(70000) + zipped({"b": log(1)}) + b"\r\n").out) == [0, 1]


def packed_by(*command):
    return lambda data: run(*command, stdin=data).stdout


def with_zeros(content, start, end):
    return content[:start] + bytes(end - start) + content[end:]


def flipped(content, at, mask=0x55):
    return content[:at] + bytes([content[at] ^ mask]) + content[at + 1:]


COMPRESSIONS = {"gz": gzipped, "bz2": bz2.compress, "xz": lzma.compress, "zst": packed_by("zstd", "--check"),
                "lz4": packed_by("lz4", "-c")}
THREE = {"a": log(0), "b": log(1), "c": log(2)}
# What is made, the messages that are still read, and the cause.
DAMAGED = {
    "a zeroed tar header": (lambda: with_zeros(tarred(THREE), 1024, 1536), [0, 2], "has no header"),
    "tar, cut between members": (lambda: tarred(THREE)[:2048], [0, 1], "cut short"),
    "a flipped byte in bzip2": (lambda: flipped(bz2.compress(log(0)), 11), [], "bzip2 data is damaged"),
    "a second bzip2 header": (lambda: bz2.compress(log(0)) + flipped(bz2.compress(log(1)), 0), [0], "damaged"),
    "a log after gzip": (lambda: gzipped(log(0)) + log(1), [0], "other data follows"),
    "a log after ZIP": (lambda: zipped({"a": log(0)}) + log(1), [0], "other data follows"),
    "a cut ZIP before a whole one": (lambda: zipped(THREE)[:-30] + zipped({"d": log(3)}), [0, 1, 2], "cut short"),
    "a member that damage hides": (lambda: zipped({"a": b"?" * 200000, "b": log(1)}, zipfile.ZIP_STORED).replace(
        b"??", b"!!", 1), [], "ZIP data is damaged"),
    "a cut zstd file": (lambda: COMPRESSIONS["zst"](log(*range(4000)))[:-20], None, "zstd data is damaged, cut short"),
    # Wireshark 4.6 sees this cut before the reader does, and has its own words.
    "a cut LZ4 file": (lambda: COMPRESSIONS["lz4"](log(0)) + COMPRESSIONS["lz4"](log(1))[:-9], None, "cut short")}


@pytest.mark.parametrize("program", ["aiswm", pytest.param("tshark", marks=needs_reader)])
@pytest.mark.parametrize("name", DAMAGED)
def test_damage_is_an_error(name, program, tmp_path):
    make, left, cause = DAMAGED[name]
    (path := tmp_path / "data").write_bytes(make())
    if program == "aiswm":
        result = aiswm("decode", path, status=1)
        found = seconds_in(result.out)
    else:
        result = run(TSHARK, "-r", path, "-Tfields", "-eais.src_mmsi", status=None)
        found = [int(mmsi) - s.ADA for mmsi in result.out.split()]
    assert result.returncode != 0 and cause in result.err and left in (None, found)


def archives_of(members):
    """Every form whose checksum covers the messages. Those of plain tar cover only its headers."""
    text = b"".join(members.values())
    return {**{kind: pack(text) for kind, pack in COMPRESSIONS.items()},
            **{f"tar.{kind}": pack(tarred(members)) for kind, pack in COMPRESSIONS.items()},
            **{kind: pack(members) for kind, pack in ARCHIVES.items() if "zip" in kind},
            "zip of bz2": zipped({name: bz2.compress(content) for name, content in members.items()})}


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 5))])
def test_cuts_joins_and_flips_lose_no_message_silently(seed):
    chance = random.Random(seed)
    count = 3000 if seed == 5 else 8  # the most fills several of the reader's buffers
    first, second = (archives_of({"a": log(*range(start, start + count - 1)), "b": log(start + count - 1)})
                     for start in (0, count))
    for kind, one in first.items():
        whole = one + second[kind]
        assert seconds_in(aiswm("decode", stdin=whole).out) == list(range(2 * count)), kind
        # Headers and trailers are the likeliest to go unchecked. A file's first four bytes say that it is packed.
        places = [chance.choice([chance.randrange(4, len(whole)), chance.randrange(4, 30),
                                 len(one) + chance.choice([-1, 1]) * chance.randrange(1, 30),
                                 len(whole) - chance.randrange(1, 30)]) for _ in range(4 if seed == 0 else 10)]
        trials = {"another form": one + chance.choice(list(second.values()))}
        for at in places:
            trials[f"cut at {at}"] = whole[:at] if at != len(one) else whole
            trials[f"cut at {at}, and joined"] = one[:at] + second[kind]
            trials[f"flipped at {at}"] = flipped(whole, at, 1 << chance.randrange(8))
        for name, content in trials.items():
            result = aiswm("decode", stdin=content, status=None)
            assert (result.returncode == 1 and result.err) or (
                result.returncode == 0 and seconds_in(result.out) == list(range(2 * count))), (kind, name, result.err)


REFUSED = {
    "zip in zip": (zipped({"a.zip": zipped({"a": log(0)})}), "archive within an archive"),
    "tar.gz in tar": (tarred({"a.tgz": gzipped(tarred({"a": log(0)}))}), "archive within an archive"),
    "xz in xz": (lzma.compress(lzma.compress(log(0))), "archive within an archive"),
    "gzip in gzip": (gzipped(gzipped(log(0))), "archive within an archive"),
    "workbook": (zipped({"[Content_Types].xml": b"<Types/>", "xl/sharedStrings.xml": log(0)}), "save it as CSV"),
    "7z": (b"7z\xbc\xaf\x27\x1c\0\4", "7z, which this build does not read"),
    "no log": (zipped({"README": b"Nothing."}), "holds no log")}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_not_read_is_named(name):
    content, cause = REFUSED[name]
    result = aiswm("decode", stdin=content, status=1)
    assert cause in result.err and result.out == ""


@needs_reader
def test_wireshark_names_the_cause_too(tmp_path):
    (tmp_path / "data").write_bytes(zipped({"a": log(0), "a.zip": zipped({"a": log(1)})}))
    result = run(TSHARK, "-r", tmp_path / "data", "-Tfields", "-eais.src_mmsi", status=None)
    assert result.returncode in (2, 14)  # the second from Wireshark 4.6 on
    assert result.out.split() == [str(s.ADA)] and "archive within an archive" in result.err
    assert len(values(CASES / "archive.log.bz2", "aivdm.time")) == 4


def test_files_that_are_unpacked_ahead_keep_their_order_and_their_errors(tmp_path):
    for day in range(4):
        whole = gzipped(log(*range(1500 * day, 1500 * day + 1500)))
        (tmp_path / str(day)).write_bytes(whole[:-9] if day == 2 else whole)
    result = aiswm("decode", *"0123", "missing", cwd=tmp_path, status=1)
    assert seconds_in(result.out)[:4400] == list(range(4400))
    assert "cannot read 2: its gzip data is cut short" in result.err and "missing" not in result.err


@pytest.mark.parametrize("count", [3, 200])
def test_logs_are_merged_from_archives_files_and_a_pipe(count, tmp_path):
    order = random.Random(count).sample(range(count), count)
    logs = {str(n): log(2 * n, 2 * n + 3) for n in order}
    piped, plain, *packed = logs
    (tmp_path / "plain").write_bytes(logs[plain])
    (tmp_path / "zip").write_bytes(zipped({name: logs[name] for name in packed}))
    result = aiswm("decode", "--merge", "zip", "-", "plain", stdin=logs[piped], cwd=tmp_path)
    assert seconds_in(result.out) == sorted(second for n in order for second in (2 * n, 2 * n + 3))
    assert result.err == ""


@pytest.mark.slow
def test_thousands_of_logs_are_merged_in_little_memory_or_refused(tmp_path):
    names = [str(n) for n in range(4320)]
    capped = ["prlimit", f"--data={64 << 20}", "--nofile=100", AISWM, "decode", "--merge"]
    for n, name in enumerate(names):
        (tmp_path / name).write_bytes(log(2 * n, 2 * n + 3))
    found = seconds_in(run(*capped, *names[::-1], cwd=tmp_path).out)
    assert found == sorted(found) and len(found) == 2 * len(names)
    assert "not memory enough to merge" in run(*capped, *["0"] * 90, cwd=tmp_path, status=1).err


def zstd_of_one_line(size):
    """By RFC 8878: a frame of raw blocks, and of blocks that repeat one byte."""
    def block(kind, length, content, last=0):
        return (length << 3 | kind << 1 | last).to_bytes(3, "little") + content
    first, last = log(0) + b"!AIVDM,1,1,,A,", b"\n" + log(1)
    return (b"\x28\xb5\x2f\xfd\x00\x38" + block(0, len(first), first) + block(1, 1 << 17, b"0") * (size >> 17)
            + block(0, len(last), last, 1))


@pytest.mark.slow
def test_ten_gigabytes_of_one_line_are_read_within_the_memory_limit(tmp_path):
    (tmp_path / "data").write_bytes(zipped({"a.zst": zstd_of_one_line(10 << 30)}))
    result = run("prlimit", f"--data={32 << 20}", AISWM, "decode", tmp_path / "data")
    assert seconds_in(result.out) == [0, 1] and "1 line over the limit" in result.err
