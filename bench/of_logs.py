"""The parts that measure aiswm on logs as loggers write them. SPDX-License-Identifier: GPL-2.0-or-later"""
import functools
import gzip
import itertools
import os
import subprocess
import time
from pathlib import Path

import traffic
from harness import Bench, Command
from river import river

DAYS = 30
LINES_A_DAY = 57600
# What a broadcast from the river's stations starts with.
GREP = "LC_ALL=C grep -c -F ,803O"


def day_of_traffic(bench: Bench) -> bytes:
    """Lines that start with a date, a time and a comma."""
    real = bench.data / "seine-stamped.log.gz"
    if real.exists():
        return gzip.decompress(real.read_bytes())
    lines = itertools.islice(itertools.cycle(traffic.vessel_traffic(20000, 100, static_one_in=120)), LINES_A_DAY)
    return b"".join(stamp(n * 86400 // LINES_A_DAY) + line + b"\n" for n, line in enumerate(lines))


def stamp(second: int) -> bytes:
    return time.strftime("%F %T, ", time.gmtime(second)).encode()


@functools.cache
def month(bench: Bench) -> list[Path]:
    """That day on each date, with one lock's messages in their places, as a gzip file a day."""
    first = (traffic.START // 86400 + 1) * 86400
    day = day_of_traffic(bench)
    locks = [stamp(second) + line + b"\n" for second, lines in river(24 * (DAYS + 1), locks=1) for line in lines]
    paths = []
    for number in range(max(DAYS * bench.frames // 300000, 2)):
        date = stamp(first + number % DAYS * 86400)[:10]
        lines = day.replace(day[:10], date).splitlines(keepends=True) + [line for line in locks if line[:10] == date]
        paths.append(bench.scratch / f"day-{number:02}.log")
        paths[-1].write_bytes(b"".join(sorted(lines, key=lambda line: line[:19])))
    subprocess.run(["xargs", "-P2", "-n8", "gzip"], input="\n".join(map(str, paths)).encode(), check=True)
    return [path.with_suffix(".log.gz") for path in paths]


def shell(line: str, path: Path) -> Command:
    return ["sh", "-c", line, str(path)]


def stamped(bench: Bench) -> None:
    log, packed, capture = (bench.scratch / f"month.{kind}" for kind in ("log", "log.gz", "pcap"))
    packed.write_bytes(b"".join(path.read_bytes() for path in month(bench)))
    log.write_bytes(b"".join(gzip.decompress(path.read_bytes()) for path in month(bench)))
    subprocess.run(["aiswm", "pcap", log, "-o", capture], check=True, stderr=subprocess.DEVNULL)
    for title, path, rival, target in (
            ("aiswm lockages on a stamped log, against grep -c", log, f'{GREP} "$0"', "<=3"),
            ("The same in gzip, against zcat into that grep", packed, f'zcat "$0" | {GREP}', "<=0.8"),
            ("The same as a UDP capture, against grep on that", capture, f'{GREP} "$0"', "<=3")):
        ours, theirs = bench.interleave(shell('aiswm lockages "$0"', path), shell(rival, path))
        bench.median(title, ours, theirs, target)
        path.unlink()


def cores(bench: Bench) -> None:
    """It takes the wall clock, and two processors with nothing else to do."""
    command = ["aiswm", "lockages", *map(str, month(bench))]
    first, *others = map(str, sorted(os.sched_getaffinity(0))[:2])
    two, one = bench.interleave(["taskset", "-c", ",".join([first, *others]), *command],
                                ["taskset", "-c", first, *command])
    bench.median("A month of daily gzip files, on two cores against one", two, one, "<=0.6")
