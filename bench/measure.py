"""Runs the parts of the benchmark, and exits 1 if a target is missed.

SPDX-License-Identifier: GPL-2.0-or-later
"""
import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import of_command
import of_diff
import of_logs
import of_plugin
import of_watch
import traffic
from harness import Bench

DATA = Path(os.environ.get("AISWM_DATA", Path(__file__).resolve().parents[2] / "shared/data"))
PARTS = {part.__name__: part for part in (
    of_command.sieve, of_logs.stamped, of_logs.cores,
    of_command.decode, of_plugin.filters, of_plugin.instructions, of_plugin.reader, of_plugin.other,
    of_plugin.listings, of_plugin.live, of_plugin.scaling, of_command.commands, of_command.rivers,
    of_command.explain, of_diff.diff, of_watch.watch)}


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/run")
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--frames", type=int, default=300000, help="in the main capture; the other inputs follow it")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--processor-time", action="store_true", help="in place of the wall clock, on a busy machine")
    parser.add_argument("--feed", type=Path, default=DATA / "us-coast.nmea",
                        help="a log of real traffic, as bare sentences")
    options = parser.parse_intermixed_args()
    if not set(options.parts) <= set(PARTS):
        parser.error(f"a part is one of {', '.join(PARTS)}")

    real = options.feed.exists()
    others = options.feed.read_bytes().splitlines() if real else traffic.vessel_traffic(13000, 2000)
    print(f"{options.frames} frames and {options.rounds} interleaved rounds; lock traffic in "
          f"{options.feed.name if real else 'a synthetic feed'}\n")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, Path(scratch), options.frames, options.rounds, others, DATA,
                      options.processor_time)
        for name in options.parts or PARTS:
            start = time.monotonic()
            PARTS[name](bench)
            print(f"({name} took {time.monotonic() - start:.0f} s)", flush=True)
    return int(bench.missed)


if __name__ == "__main__":
    sys.exit(main())
