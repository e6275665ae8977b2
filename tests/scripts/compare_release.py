"""Compares what the tracker concludes with what a release concluded. scripts/compare-release starts this.

The inputs are the river's conditions, the cases, the samples and, if AISWM_DATA has them, the Corps' records.
Info and the wording of Wireshark's findings are not compared, nor is a field or column that the release lacks.
The exit status is 1 if anything differs."""
import argparse
import csv
import difflib
import functools
import gzip
import hashlib
import os
import re
import sys
from collections import Counter
from pathlib import Path

from support import corps
from support.conditions import CONDITIONS, DAYS, another_run
from support.programs import BUILD, BUILDS, DATA, PCAPS, ROOT, TSHARK, run

PARTS = ("rows", "check", "two-pass", "one-pass")
TABLES = ("locks", "lockages", "stations", "delivery")
# The other fields are a single message's own, and the golden files hold them.
TRACKED = re.compile(r"ais\.(wm\..*|[a-z_]+)")
VERDICT = re.compile("passed|FAILED|not checked")  # the exit status stands for these lines
CACHE = Path(os.environ.get("AISWM_COMPARE_CACHE", BUILDS / "compare"))


def digest(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]


def cached(key, make):
    """The path of a file that holds the bytes, which are made only once."""
    path = CACHE / key
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        partial = CACHE / f"{key}.{os.getpid()}"
        partial.write_bytes(make())
        partial.rename(path)
    return path


def inputs(options):
    """The name of each, and a function that gives its path."""
    simulator = digest(*((ROOT / f"tests/scripts/support/{name}.py").read_text()
                         for name in ("river", "broadcast", "conditions", "corps", "sentences")))

    def simulated(name, make):
        return name, lambda: cached(digest(simulator, name) + ".log", lambda: make().encode())

    for minutes in options.minutes:
        for seed in options.seeds:
            for name in [*CONDITIONS, *DAYS]:
                yield simulated(f"river/{name}/seed {seed}/{minutes} min",
                                lambda run=(name, seed, minutes): another_run(*run).log)
        for continued in (False, True) if DATA.is_dir() else ():
            yield simulated(f"corps/{'continued' if continued else 'cut'}/{minutes} min",
                            lambda how=(minutes, continued): corps.replay(*how)[0])
    folders = [ROOT / "tests/cases" / name for name in ("delivery", "features", "locks", "passages", "verdicts")]
    for path in sorted(path for folder in folders for path in folder.glob("*")):
        yield f"cases/{path.parent.name}/{path.name}", lambda path=path: path
    for name in ("sample.pcap", "shore.pcap", "faults.pcap", "busy-day.log.gz", "lock-lan.pcap.gz"):
        yield f"samples/{name}", lambda name=name: PCAPS / name
    for path in options.also:
        yield f"also/{path.name}", lambda path=path: path.resolve()


def tshark(build, *arguments):
    return run(TSHARK, *arguments, env={"WIRESHARK_PLUGIN_DIR": str(build / "plugins")}).out


@functools.cache
def identity(release):
    return digest(*(hashlib.sha256(path.read_bytes()).digest()
                    for path in [release / "bin/aiswm", *sorted(release.glob("plugins/**/*.so"))]))


@functools.cache
def fields_of(release):
    names = cached(identity(release) + ".fields", lambda: tshark(release, "-G", "fields").encode()).read_text()
    return sorted({row[2] for row in (line.split("\t") for line in names.split("\n"))
                   if row[0] == "F" and TRACKED.fullmatch(row[2])})


def output_of(build, part, path, release):
    if part == "rows":
        return run(build / "bin/aiswm", "lockages", "--csv", path, status=None).out
    if part == "check":
        result = run(build / "bin/aiswm", "check", "--max-interval=15m", "-", stdin=path.read_bytes(), status=None)
        return f"{result.out}status {result.returncode}\n"
    if ".pcap" not in path.name:
        path = cached(digest(identity(release), path.read_bytes()) + ".pcap",
                      lambda: run(release / "bin/aiswm", "pcap", path, "-o", "-").stdout)
    return tshark(build, "-nr", path, *["-2"] * (part == "two-pass"), "-Tfields", "-Eheader=y",
                  *(f"-e{name}" for name in fields_of(release)), *(f"-zais,{name}" for name in TABLES))


def differing_lines(what, old, new):
    for line in difflib.unified_diff(old, new, n=0, lineterm=""):
        if line[0] in "+-" and line[:3] not in ("+++", "---"):
            yield f"{what} {'gained' if line[0] == '+' else 'lost'}", line[1:]


def differing_cells(where, old, new):
    for name, value in old.items():
        if value != new[name]:
            how = "lost" if not new[name] else "gained" if not value else "changed"
            yield f"{name} {how}", f"{where}: {value or 'blank'} -> {new[name] or 'blank'}"


def differing_rows(old, new):
    """Rows of one vessel that share a check-in or an entry are one row with other cells."""
    old, new = (list(csv.DictReader(text.splitlines())) for text in (old, new))
    columns = list(old[0] if old else new[0] if new else ())
    before, after = (Counter(tuple(row[name] for name in columns) for row in rows) for rows in (old, new))
    lost, gained = ([dict(zip(columns, row)) for row in rows.elements()] for rows in (before - after, after - before))
    if not lost and not gained and list(before) != list(after):
        yield "rows reordered", ""
    for row in lost:
        same = next((other for other in gained if other["mmsi"] == row["mmsi"] and any(
            row[time] and row[time] == other[time] for time in ("check_in_utc", "entry_utc"))), None)
        if same:
            gained.remove(same)
            yield from differing_cells(f"{row['feature']} {row['mmsi']} {row['check_in_utc'] or row['entry_utc']}",
                                       row, same)
        else:
            yield "row lost", ",".join(row.values())
    for row in gained:
        yield "row gained", ",".join(row.values())


def differing_frames(old, new):
    (names, *before), (_, *after) = ([line.split("\t") for line in text.split("\n") if "\t" in line]
                                     for text in (old, new))
    for number, (one, other) in enumerate(zip(before, after, strict=True), 1):
        if one != other:
            yield from differing_cells(f"frame {number}", dict(zip(names, one)), dict(zip(names, other)))
    yield from differing_lines("table line", *([" ".join(line.split()) for line in text.split("\n")
                                                if "\t" not in line and line.strip("=-+| ")] for text in (old, new)))


def differences(part, path, release):
    """(kind, example) for each."""
    old = gzip.decompress(cached(digest(identity(release), part, path.read_bytes()) + ".gz", lambda: gzip.compress(
        output_of(release, part, path, release).encode(), 1)).read_bytes()).decode()
    new = output_of(BUILD, part, path, release)
    if old == new:
        return []
    if part == "check":
        return list(differing_lines("line", *([line for line in text.splitlines() if not VERDICT.match(line)]
                                              for text in (old, new))))
    return list((differing_rows if part == "rows" else differing_frames)(old, new))


def main():
    def numbers(text):
        return [int(number) for number in text.split(",")]

    parser = argparse.ArgumentParser("scripts/compare-release", description=__doc__)
    parser.add_argument("release", type=lambda text: Path(text).resolve(), help="a commit, or the folder of a build")
    parser.add_argument("-k", "--only", default="", type=re.compile, metavar="REGEX",
                        help="of the inputs' names, which begin with river/, corps/, cases/, samples/ or also/")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--seeds", type=numbers, default=[0], metavar="0,1,2")
    parser.add_argument("--minutes", type=numbers, default=[15], metavar="1,5,15", help="from round to round")
    parser.add_argument("--also", nargs="+", type=Path, default=[], metavar="FILE", help="further inputs")
    parser.add_argument("--examples", type=int, default=2, metavar="N", help="of each kind of difference in an input")
    options = parser.parse_args()
    chosen = [(name, path) for name, path in inputs(options) if options.only.search(name)]
    if not (options.release / "bin/aiswm").exists():
        parser.error(f"{options.release} has no bin/aiswm")
    if not chosen:
        parser.error("no input has such a name")

    totals = Counter()
    for name, path in chosen:
        for part in options.parts:
            shown = Counter()
            for kind, example in differences(part, path(), options.release):
                shown[part, kind] += 1
                if shown[part, kind] <= options.examples:
                    print(f"{name}: {part}: {kind}: {example}", flush=True)
            totals += shown
    for (part, kind), count in sorted(totals.items()):
        print(f"{count:8} {part}: {kind}")
    print(f"{totals.total()} differences in {len(chosen)} inputs" + ("" if DATA.is_dir() else "; no Corps' records"))
    return bool(totals)


if __name__ == "__main__":
    sys.exit(main())
