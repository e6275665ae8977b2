"""The part that measures aiswm watch. SPDX-License-Identifier: GPL-2.0-or-later"""
import json
import os
import statistics
import subprocess
import time
from collections import Counter
from datetime import datetime
from itertools import groupby
from pathlib import Path

import traffic
from harness import Bench
from river import river

WATCH = ["aiswm", "watch", "--json", "--max-interval=15m"]


def delays(log: Path) -> list[float]:
    """Feeds the log one second at a time, and waits for the lines that the whole file gave for that second."""
    whole = subprocess.run([*WATCH, log], check=True, capture_output=True).stdout
    due = Counter(int(datetime.fromisoformat(json.loads(line)["time"]).timestamp()) for line in whole.splitlines())
    found = []
    with subprocess.Popen(WATCH, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        for second, lines in groupby(log.read_bytes().splitlines(True), lambda line: int(line.split(b"c:")[1][:10])):
            start = time.perf_counter()
            os.write(process.stdin.fileno(), b"".join(lines))
            for _ in range(due[second]):
                process.stdout.readline()
                found.append(time.perf_counter() - start)
    return found


def watch(bench: Bench) -> None:
    seconds = delays(traffic.write_log(bench.scratch / "day.log", river(24)))
    bench.report("aiswm watch: the most seconds from a message to its line", max(seconds),
                 f"median {statistics.median(seconds) * 1000:.2f} ms, of {len(seconds)} lines", "<=1")
    month, year = bench.best(*([*WATCH, str(traffic.write_log(bench.scratch / f"{days}.log", river(24 * days, 3)))]
                               for days in (30, 365)), rounds=1)
    bench.memory("aiswm watch, a year against a month: memory", year, month, "<=1.1")
