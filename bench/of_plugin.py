"""The parts that measure tshark with the plugin. SPDX-License-Identifier: GPL-2.0-or-later"""
import functools
import subprocess
from pathlib import Path

import captures
import traffic
from harness import Bench, Command, median_seconds

FILTER = f"-Yais.mmsi == {traffic.FIRST_VESSEL + 7}"
# With no plugin that filter does not exist. This one also needs a tree, and matches nothing.
OTHER_FILTER = "-Ybgp.type == 1"
STATISTICS = ["-2", "-q", "-zais,tree", "-zais,locks", "-zais,lockages"]


@functools.cache
def feed(bench: Bench) -> list[bytes]:
    return traffic.mixed(bench.others, bench.frames)


def capture_of(bench: Bench, frames: int) -> Path:
    return captures.write_feed(bench.scratch / f"{frames}.pcap", feed(bench)[:frames])


def filters(bench: Bench) -> None:
    capture = capture_of(bench, bench.frames)
    hidden = captures.write_feed(bench.scratch / "hidden.pcap", feed(bench), 4001)
    ours, empty, none, start = bench.interleave(
        bench.tshark("plugins", capture, FILTER), bench.tshark("empty-plugins", capture, FILTER),
        bench.tshark("none", capture, OTHER_FILTER), bench.tshark("none", capture_of(bench, 1), OTHER_FILTER))
    bench.median("Filter, against an empty dissector", ours, empty, "<=1.3")
    net = [(median_seconds(runs) - median_seconds(start)) / bench.frames * 1e6 for runs in (ours, empty, none)]
    bench.report("The same, less tshark's start-up", net[0] / net[1],
                 f"us a frame: plugin {net[0]:.1f}, empty {net[1]:.1f}, none {net[2]:.1f}")
    bench.median("Filter, against no plugin", ours, none, "<=0.65")
    found, unfound = bench.interleave(bench.tshark("plugins", hidden, FILTER),
                                      bench.tshark("none", hidden, OTHER_FILTER), rounds=3)
    bench.median("Filter, found by the heuristic, against no plugin", found, unfound, "<=0.9")
    bench.report("Bytes a frame that the plugin adds", (ours[0].peak - empty[0].peak) / bench.frames,
                 f"{ours[0].peak >> 20} MiB - {empty[0].peak >> 20} MiB", "<=100")


def instructions(bench: Bench) -> None:
    frames = max(bench.frames // 15, 2)
    many, one = capture_of(bench, frames), capture_of(bench, 1)
    counts = bench.instructions(*(bench.tshark(plugins, capture, FILTER) for capture in (many, one)
                                  for plugins in ("plugins", "empty-plugins")))
    ours, empty = ((counts[i] - counts[i + 2]) / (frames - 1) for i in (0, 1))
    bench.report("Filter, instructions a frame, against an empty dissector", ours / empty,
                 f"{ours:.0f} / {empty:.0f}", "<=1.3")


def reader(bench: Bench) -> None:
    log, capture = bench.scratch / "tagged.log", bench.scratch / "tagged.pcap"
    traffic.write_log(log, ((traffic.START + number // traffic.FRAMES_A_SECOND, [line])
                            for number, line in enumerate(feed(bench))))
    subprocess.run(["aiswm", "pcap", "-o", capture, log], check=True, stderr=subprocess.DEVNULL)
    ours, empty = bench.interleave(bench.tshark("plugins", log, FILTER), bench.tshark("empty-plugins", capture, FILTER))
    bench.median("Filter on a log, against an empty dissector on its capture", ours, empty, "<=1.2")


def other(bench: Bench) -> None:
    capture = captures.write(bench.scratch / "other.pcap", captures.no_ais(bench.frames // 6))
    ours, none = bench.interleave(*(bench.tshark(plugins, capture, OTHER_FILTER) for plugins in ("plugins", "none")),
                                  rounds=2 * bench.rounds)
    bench.median("No AIS in the capture, against no plugin", ours, none, "<=1.03")


def listings(bench: Bench) -> None:
    for title, option, frames in (("Summary listing", "-P", bench.frames), ("-V", "-V", bench.frames // 6)):
        capture = capture_of(bench, frames)
        ours, none = bench.best(*(bench.tshark(plugins, capture, option) for plugins in ("plugins", "none")), rounds=2)
        bench.ratio(f"{title}, against no plugin", ours, none)


def scaling(bench: Bench) -> None:
    count = bench.frames // 6

    def statistics(name: str, frames: int, vessels: int, events: int) -> Command:
        others = traffic.vessel_traffic(min(frames, 5 * vessels), vessels)
        lines = traffic.mixed(others, frames, events, vessels)
        return bench.tshark("plugins", captures.write_feed(bench.scratch / name, lines), *STATISTICS)

    base, *larger = bench.best(
        statistics("base", count, 2000, 200), statistics("frames", 10 * count, 2000, 200),
        statistics("vessels", count, 20000, 200), statistics("events", count, 2000, 2000),
        statistics("all", 10 * count, 20000, 2000), rounds=2)
    for what, cost in zip(("frames", "vessels", "events", "frames, vessels and events"), larger):
        bench.ratio(f"-2 and statistics, ten times the {what}", cost, base, "<=11")


def live(bench: Bench) -> None:
    """The recipe for running for days: -M starts afresh after so many frames."""
    shorter = capture_of(bench, bench.frames)
    longer = captures.write_feed(bench.scratch / "longer.pcap", feed(bench) * 6)
    growth = []
    for plugins in ("plugins", "empty-plugins"):
        small, large = bench.best(*(bench.tshark(plugins, capture, "-M100000", FILTER)
                                    for capture in (shorter, longer)), rounds=1)
        growth.append((large.peak - small.peak) / (5 * bench.frames))
    longer.unlink()
    bench.report("Bytes a frame that tshark -M keeps for the plugin", growth[0] - growth[1],
                 f"{growth[0]:.1f} with it, {growth[1]:.1f} with an empty dissector", "<=2")
