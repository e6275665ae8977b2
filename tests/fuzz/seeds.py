"""seeds.py TARGET FOLDER: fills the folder with first inputs for a fuzz target."""
import bz2
import gzip
import io
import lzma
import re
import random
import sys
import tarfile
import zipfile
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent


def logs():
    texts = [path.read_bytes() for path in sorted(TESTS.glob("*/*.nmea"))]
    return texts + [gzip.compress(texts[0], mtime=0), texts[0].decode().encode("utf-16")]


def timed_logs():
    """After a byte for the size of the pieces, and one of options."""
    texts = logs() + [path.read_bytes() for path in sorted(TESTS.glob("cases/logs/*"))]
    texts.append(b"".join(b"2024-11-03 0%s:00 !AIVDM,1,1,,A,0,0\n" % time for time in (b"1:50", b"1:10", b"2:10")))
    for stamp in (b"2024-11-03 00:5%d:10.25 ", b"Jun 15 23:5%d:59 ", b"23:5%d:00 ", b"240615_125%d "):
        texts.append(b"".join(stamp % n + b"!AIVDM,1,1,,A,1,0*17\n" + b"!AIVDM,1,1,,A,I,0*6F\n" * (n % 5 == 4)
                              for n in range(10)))
    with tarfile.open(fileobj=(tar := io.BytesIO()), mode="w") as archive:
        for member in (texts[-1], gzip.compress(texts[-2], mtime=0)):
            (header := tarfile.TarInfo("log")).size = len(member)
            archive.addfile(header, io.BytesIO(member))
    with zipfile.ZipFile(zipped := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo("log"), texts[-1])
    texts += [tar.getvalue()[:4096], lzma.compress(tar.getvalue(), preset=0), 2 * zipped.getvalue(),
              2 * bz2.compress(texts[-1], 1), 2 * gzip.compress(tar.getvalue(), mtime=0)]
    return [head + text for text in texts for head in (b"\x03\x00", b"\xfe\x14", b"\xfe\x27")]


def captures():
    paths = sorted([*TESTS.glob("pcaps/*.pcap"), *TESTS.glob("cases/*/*.pcap*")])
    return [path.read_bytes()[:6000] for path in paths]


def payloads():
    """Sentences behind binary headers, in HTTP and in JSON; and trailers that name a station."""
    paths = [*sorted(TESTS.glob("cases/input/*")), TESTS / "cases/logs/bare-stations.log"]
    return [path.read_bytes() for path in paths]


def messages():
    """The bits of each first fragment, after a byte of options."""
    for path in sorted(TESTS.glob("pcaps/*.pcap")):
        for payload in re.findall(rb"VDM,\d,1,\d?,\w?,([0-W`-w]+),", path.read_bytes()):
            bits = "".join(f"{c - 48 - 8 * (c > 88):06b}" for c in payload)
            yield b"\0" + bytes(int(bits[i:i + 8].ljust(8, "0"), 2) for i in range(0, len(bits), 8))


def queues():
    """The sample's messages, each after its length and a byte for the time that passes."""
    found = [seed[1:] for seed in messages()]
    return [b"".join(bytes([len(bits), 60]) + bits for bits in found[i:i + 40]) for i in range(0, len(found), 20)]


def chosen_queues():
    """Short messages, which fuzz_tracker.c makes queues of. Some seeds have enough for a stream to forget."""
    chance = random.Random(1)

    def message(events, ways):
        rest = chance.randbytes(chance.choice([0, 0, 1, 2, 2, 2, 3, 4, 4, 6, 12]))
        abk = bytes([0, chance.randrange(256)]) if chance.random() < 0.1 else b""
        return bytes([1 + len(rest), chance.choice(ways), chance.choice(events)]) + rest + abk

    kinds = [(chance.randbytes(1 + i % 5), chance.randbytes(2 + i % 7)) for i in range(60)]
    return [b"".join(message(*kind) for _ in range(chance.choice([20, 60, 600]))) for kind in kinds]


def objects():
    for path in sorted(TESTS.glob("pcaps/*.jsonl")):
        yield from re.split(rb"\n(?=[{#])", path.read_bytes())


def tables():
    text = (TESTS / "pcaps/lockages.csv").read_text()
    local = "Title\n" + text.replace(",", ";").replace("2024-06-15", "15.06.24").replace(";up;", ';"U";')
    return [text.encode(), text.encode("utf-16"), local.encode()]


def names():
    text = 'Fleet\nMMSI,Vessel name\n367001230,MISS ADA\n"366,998,870","Rivi\u00e8re ""II"""\nNULL,SKIFF\n'
    return [text.encode(encoding) for encoding in ("utf-8", "utf-16", "cp1252")]


SEEDS = {
    "names": names,
    "table": tables,
    "scanner": lambda: [size + log for log in logs() + payloads() for size in (b"\x02", b"\xfd", b"\xfe")],
    "message": messages,
    "decode": lambda: logs() + captures(),
    "frames": captures,
    "encode": objects,
    "pcap": logs,
    "log": timed_logs,
    "splice": lambda: [size + log for log in logs() for size in (b"\x02", b"\x3f")],
    "tracker": lambda: queues() + chosen_queues(),
}

if __name__ == "__main__":
    folder = Path(sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(SEEDS[sys.argv[1]]()):
        (folder / f"seed-{number}").write_bytes(seed)
