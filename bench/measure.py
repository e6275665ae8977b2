"""Times programs side by side, and prints each ratio beside its target.

SPDX-License-Identifier: GPL-2.0-or-later
"""
import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import traffic

HERE = Path(__file__).resolve().parent
FEED = Path(os.environ.get("AISWM_DATA", HERE.parent.parent / "shared/data")) / "us-coast.nmea"
FILTER = f"-Yais.mmsi == {traffic.FIRST_VESSEL + 7}"
# With no plugin that filter does not exist. This one also needs a tree, and matches nothing.
OTHER_FILTER = "-Ybgp.type == 1"
STATISTICS = ["-2", "-q", "-zais,tree", "-zais,locks", "-zais,lockages"]
Command = list[str]


class Cost(NamedTuple):
    seconds: float
    peak: int  # resident bytes


class Bench:
    def __init__(self, build: Path, scratch: Path, options: argparse.Namespace) -> None:
        self.build, self.scratch = build, scratch
        self.frames: int = options.frames
        self.rounds: int = options.rounds
        self.missed = False
        real = options.feed.exists()
        self.others = (options.feed.read_bytes().splitlines() if real
                       else traffic.vessel_traffic(13000, 2000))
        self.lines = traffic.mixed(self.others, self.frames)
        self.capture = traffic.write_feed(scratch / "feed.pcap", self.lines)
        print(f"{self.frames} frames of {options.feed.name if real else 'a synthetic feed'}, one "
              f"in ten lock traffic; the best of {self.rounds} interleaved rounds\n")

    def tshark(self, plugins: str, capture: Path, *arguments: str) -> Command:
        return ["env", f"WIRESHARK_PLUGIN_DIR={self.build / plugins}",
                f"WIRESHARK_CONFIG_DIR={self.scratch}", "tshark", "-nr", str(capture), *arguments]

    def once(self, command: Command) -> Cost:
        # A child of this process would count this process's memory as its own.
        peak = self.scratch / "peak"
        start = time.perf_counter()
        subprocess.run(["time", "-o", str(peak), "-f", "%M", *command], check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return Cost(time.perf_counter() - start, int(peak.read_text()) * 1024)

    def best(self, *commands: Command, rounds: int = 0) -> list[Cost]:
        table = [[self.once(command) for command in commands] for _ in range(rounds or self.rounds)]
        return [min(column) for column in zip(*table)]

    def report(self, title: str, value: float, detail: str, target: str = "") -> None:
        met = not target or (value <= float(target[2:]) if target[0] == "<" else
                             value >= float(target[2:]))
        self.missed |= not met
        print(f"{title:<58}{value:7.2f}  {target:<8}{'' if met else 'MISSED '}{detail}", flush=True)

    def ratio(self, title: str, ours: Cost, theirs: Cost, target: str = "") -> None:
        self.report(title, ours.seconds / theirs.seconds,
                    f"{ours.seconds:.2f} s / {theirs.seconds:.2f} s", target)

    def filters(self) -> None:
        hidden = traffic.write_feed(self.scratch / "hidden.pcap", self.lines, 4001)
        one = traffic.write_feed(self.scratch / "one.pcap", self.lines[:1])
        ours, empty, none, found, unfound, start = self.best(
            self.tshark("plugins", self.capture, FILTER),
            self.tshark("empty-plugins", self.capture, FILTER),
            self.tshark("none", self.capture, OTHER_FILTER),
            self.tshark("plugins", hidden, FILTER), self.tshark("none", hidden, OTHER_FILTER),
            self.tshark("none", one, OTHER_FILTER))
        self.ratio("Filter, against an empty dissector", ours, empty, "<=1.5")
        self.ratio("Filter, against no plugin", ours, none, "<=0.8")
        self.ratio("Filter, found by the heuristic, against no plugin", found, unfound, "<=0.9")
        net = [(cost.seconds - start.seconds) / self.frames * 1e6 for cost in (ours, empty, none)]
        self.report("The first ratio, less tshark's start-up", net[0] / net[1],
                    f"us a frame: plugin {net[0]:.1f}, empty {net[1]:.1f}, none {net[2]:.1f}")
        self.report("Bytes a frame that the plugin adds", (ours.peak - empty.peak) / self.frames,
                    f"{ours.peak >> 20} MiB - {empty.peak >> 20} MiB", "<=100")

    def other(self) -> None:
        capture = traffic.write_capture(self.scratch / "other.pcap", traffic.no_ais(self.frames))
        ours, none = self.best(*(self.tshark(plugins, capture, OTHER_FILTER)
                                 for plugins in ("plugins", "none")), rounds=2 * self.rounds)
        self.ratio("No AIS in the capture, against no plugin", ours, none, "<=1.03")

    def listings(self) -> None:
        for title, option in (("Summary listing", "-P"), ("-V", "-V")):
            ours, none = self.best(*(self.tshark(plugins, self.capture, option)
                                     for plugins in ("plugins", "none")), rounds=2)
            self.ratio(f"{title}, against no plugin", ours, none)

    def command(self) -> None:
        logs = [self.scratch / name for name in ("feed.log", "tenfold.log")]
        for log, times in zip(logs, (1, 10)):
            log.write_bytes(b"\n".join(self.lines * times) + b"\n")
        ours, gpsd, libais = self.best(["aiswm", "decode", str(logs[0])],
                                       ["sh", "-c", 'exec gpsdecode < "$0"', str(logs[0])],
                                       [sys.executable, str(HERE / "libais_decode.py"), str(logs[0])])
        self.ratio("aiswm decode: times as fast as gpsdecode", gpsd, ours, ">=5")
        self.ratio("aiswm decode: times as fast as libais, which writes no JSON", libais, ours)
        for words in (["decode"], ["decode", "--csv"], ["pcap", "-o", "-"]):
            small, large = self.best(*(["aiswm", *words, str(log)] for log in logs), rounds=1)
            self.report(f"Memory of aiswm {' '.join(words)}, ten times the input", large.peak / small.peak,
                        f"{large.peak >> 10} KiB / {small.peak >> 10} KiB", "<=1.1")

    def scaling(self) -> None:
        count = self.frames // 3

        def statistics(name: str, frames: int, vessels: int, events: int) -> Command:
            others = traffic.vessel_traffic(min(frames, 10 * vessels), vessels)
            lines = traffic.mixed(others, frames, events, vessels)
            return self.tshark("plugins", traffic.write_feed(self.scratch / name, lines), *STATISTICS)

        base, *larger = self.best(
            statistics("base", count, 2000, 200), statistics("frames", 10 * count, 2000, 200),
            statistics("vessels", count, 20000, 200), statistics("events", count, 2000, 2000),
            statistics("all", 10 * count, 20000, 2000), rounds=3)
        for what, cost in zip(("frames", "vessels", "events", "frames, vessels and events"), larger):
            self.ratio(f"-2 and statistics, ten times the {what}", cost, base, "<=11")

    def live(self) -> None:
        """The recipe for running for days: -M starts afresh after so many frames."""
        longer = traffic.write_feed(self.scratch / "longer.pcap", self.lines * 10)
        growth = []
        for plugins in ("plugins", "empty-plugins"):
            small, large = self.best(*(self.tshark(plugins, capture, "-M100000", FILTER)
                                       for capture in (self.capture, longer)), rounds=1)
            growth.append((large.peak - small.peak) / (9 * self.frames))
        self.report("Bytes a frame that tshark -M keeps for the plugin", growth[0] - growth[1],
                    f"{growth[0]:.1f} with it, {growth[1]:.1f} with an empty dissector", "<=2")


def main() -> int:
    parts = {part.__name__: part for part in
             (Bench.filters, Bench.other, Bench.listings, Bench.command, Bench.scaling, Bench.live)}
    parser = argparse.ArgumentParser(prog="bench/run")
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}")
    parser.add_argument("--frames", type=int, default=300000)
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--feed", type=Path, default=FEED, help="a log of real traffic")
    options = parser.parse_intermixed_args()
    if not set(options.parts) <= set(parts):
        parser.error(f"a part is one of {', '.join(parts)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, Path(scratch), options)
        for name in options.parts or parts:
            parts[name](bench)
    return int(bench.missed)


if __name__ == "__main__":
    sys.exit(main())
