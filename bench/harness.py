"""Runs programs side by side, and prints each ratio beside its target.

SPDX-License-Identifier: GPL-2.0-or-later
"""
import re
import resource
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

Command = list[str]


class Cost(NamedTuple):
    seconds: float
    peak: int  # resident bytes


Runs = tuple[Cost, ...]  # of one command, a cost for each round


def median_seconds(runs: Runs) -> float:
    return statistics.median(cost.seconds for cost in runs)


class Bench:
    def __init__(self, build: Path, scratch: Path, frames: int, rounds: int, others: list[bytes], data: Path,
                 processor_time: bool) -> None:
        self.build, self.scratch, self.frames, self.rounds = build, scratch, frames, rounds
        self.others = others  # the sentences that are not lock traffic
        self.data, self.processor_time = data, processor_time
        self.missed = False

    def tshark(self, plugins: str, capture: Path, *arguments: str) -> Command:
        return ["env", f"WIRESHARK_PLUGIN_DIR={self.build / plugins}",
                f"WIRESHARK_CONFIG_DIR={self.scratch}", "tshark", "-nr", str(capture), *arguments]

    def clock(self) -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) if self.processor_time else time.perf_counter()

    def once(self, command: Command) -> Cost:
        # A child of this process would count this process's memory as its own.
        peak = self.scratch / "peak"
        # grep stops at the first match if its output is /dev/null.
        output = subprocess.PIPE if any("grep" in word for word in command) else subprocess.DEVNULL
        start = self.clock()
        subprocess.run(["time", "-o", str(peak), "-f", "%M", *command], check=True, stdout=output,
                       stderr=subprocess.DEVNULL)
        return Cost(self.clock() - start, int(peak.read_text()) * 1024)

    def interleave(self, *commands: Command, rounds: int = 0) -> list[Runs]:
        return list(zip(*([self.once(command) for command in commands] for _ in range(rounds or self.rounds))))

    def best(self, *commands: Command, rounds: int = 0) -> list[Cost]:
        return [min(runs) for runs in self.interleave(*commands, rounds=rounds)]

    def instructions(self, *commands: Command) -> list[int]:
        """Load does not move these counts, so two are taken at once."""
        def count(command: Command) -> int:
            with tempfile.NamedTemporaryFile(dir=self.scratch) as profile:
                subprocess.run(["valgrind", "--tool=callgrind", "--trace-children=yes",
                                f"--callgrind-out-file={profile.name}", *command], check=True,
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                return int(re.findall(rb"^totals: (\d+)", Path(profile.name).read_bytes(), re.MULTILINE)[0])
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(count, commands))

    def report(self, title: str, value: float, detail: str, target: str = "") -> None:
        met = not target or (value <= float(target[2:]) if target[0] == "<" else value >= float(target[2:]))
        self.missed |= not met
        print(f"{title:<64}{value:7.2f}  {target:<8}{'' if met else 'MISSED '}{detail}", flush=True)

    def ratio(self, title: str, ours: Cost, theirs: Cost, target: str = "") -> None:
        self.report(title, ours.seconds / theirs.seconds, f"{ours.seconds:.3f} s / {theirs.seconds:.3f} s", target)

    def median(self, title: str, ours: Runs, theirs: Runs, target: str = "") -> None:
        """Of each round's own ratio, which a slow spell of the machine moves the least."""
        ratios = [one.seconds / other.seconds for one, other in zip(ours, theirs)]
        self.report(title, statistics.median(ratios), f"{median_seconds(ours):.3f} s / {median_seconds(theirs):.3f} s; "
                    f"rounds {min(ratios):.2f} to {max(ratios):.2f}", target)

    def growth(self, title: str, large: Runs, small: Runs, memory_target: str = "<=11") -> None:
        self.median(f"{title}: time", large, small, "<=11")
        self.memory("  memory", large[0], small[0], memory_target)

    def memory(self, title: str, ours: Cost, theirs: Cost, target: str) -> None:
        self.report(title, ours.peak / theirs.peak, f"{ours.peak >> 10} KiB / {theirs.peak >> 10} KiB", target)
