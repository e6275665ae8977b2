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
    """That day on each date, as a gzip file a day."""
    day = day_of_traffic(bench)
    paths = [bench.scratch / f"day-{number}.log" for number in range(max(DAYS * bench.frames // 300000, 2))]
    for number, path in enumerate(paths):
        path.write_bytes(day.replace(day[:10], stamp(traffic.START + number * 86400)[:10]))
    subprocess.run(["xargs", "-P2", "-n8", "gzip"], input="\n".join(map(str, paths)).encode(), check=True)
    return [path.with_suffix(".log.gz") for path in paths]


def shell(line: str, *paths: Path) -> Command:
    """With no lock's message to find, a program may end with status 1."""
    return ["sh", "-c", f"{line} || [ $? = 1 ]", "sh", *map(str, paths)]


def stamped(bench: Bench) -> None:
    log, packed, capture, locks = (bench.scratch / name for name in ("month", "month.gz", "month.pcap", "locks"))
    packed.write_bytes(b"".join(path.read_bytes() for path in month(bench)))
    text = b"".join(gzip.decompress(path.read_bytes()) for path in month(bench))
    log.write_bytes(text)
    subprocess.run(["aiswm", "pcap", log, "-o", capture], check=True, stderr=subprocess.DEVNULL)
    lines = [stamp(second) + line + b"\n" for second, run in river(24 * len(month(bench)), locks=1) for line in run]
    lines += text.splitlines(keepends=True)
    lines.sort(key=lambda line: line[:19])
    locks.write_bytes(b"".join(lines))
    for title, path, rival, target in (
            ("aiswm lockages on a stamped log, against grep -c", log, f'{GREP} "$1"', "<=3"),
            ("The same in gzip, against zcat into that grep", packed, f'zcat "$1" | {GREP}', "<=0.8"),
            ("The same as a UDP capture, against grep on that", capture, f'{GREP} "$1"', "<=3"),
            ("The log with a lock's queue every five minutes", locks, f'{GREP} "$1"', "<=2.5")):
        ours, theirs = bench.interleave(shell('aiswm lockages "$1"', path), shell(rival, path))
        bench.median(title, ours, theirs, target)
        path.unlink()


def cores(bench: Bench) -> None:
    if bench.processor_time:
        print("The part cores needs the wall clock, and two processors with nothing else to do.")
        return
    command = shell('aiswm lockages "$@"', *month(bench))
    first, *others = map(str, sorted(os.sched_getaffinity(0))[:2])
    two, one = bench.interleave(["taskset", "-c", ",".join([first, *others]), *command],
                                ["taskset", "-c", first, *command])
    bench.median("A month of daily gzip files, on two cores against one", two, one, "<=0.6")
