"""The parts that measure aiswm. SPDX-License-Identifier: GPL-2.0-or-later"""
import itertools
import json
import os
import subprocess
import sys
from pathlib import Path

import traffic
from harness import Bench, Command, median_seconds
from river import river

HERE = Path(__file__).resolve().parent


def aiswm(words: str) -> Command:
    """A real feed has faults of its own, so a check need only come to its verdict."""
    if words.startswith("check"):
        return ["sh", "-c", f'aiswm {words} "$0" | tail -n 1 | grep -q " of them Waterways Management"']
    return ["aiswm", *words.split()]


def sieve(bench: Bench) -> None:
    log = bench.scratch / "archive.log"
    locks = list(itertools.islice(river(24 * 365), bench.frames // 100))
    traffic.write_log(log, traffic.diluted(locks, bench.others, 1000))
    # A broadcast from these stations has the same first characters, which grep can look for.
    start = locks[0][1][0].split(b",")[5][:4].decode()
    grep, decode, lockages, check = bench.interleave(
        ["env", "LC_ALL=C", "grep", "-c", "-F", f",{start}", str(log)],
        *([*aiswm(words), str(log)] for words in ("decode --wm", "lockages", "check --wm")),
        rounds=2 * bench.rounds)
    log.unlink()
    bench.median("aiswm decode --wm, one lock message in 1,000, against grep -c", decode, grep, "<=3")
    bench.median("aiswm lockages on the same", lockages, grep, "<=5")
    bench.median("aiswm check --wm on the same", check, grep)


def decode(bench: Bench) -> None:
    log = bench.scratch / "feed.log"
    log.write_bytes(b"\n".join(traffic.mixed(bench.others, bench.frames)) + b"\n")
    command = [*aiswm("decode"), str(log)]
    ours, alone, gpsd, libais = bench.interleave(
        command, ["taskset", "-c", str(min(os.sched_getaffinity(0))), *command],
        ["sh", "-c", 'exec gpsdecode < "$0"', str(log)], [sys.executable, str(HERE / "libais_decode.py"), str(log)])
    bench.median("aiswm decode: times as fast as gpsdecode", gpsd, ours, ">=14")
    bench.median("The same, held to one processor", gpsd, alone)
    bench.median("aiswm decode: times as fast as libais, which writes no JSON", libais, ours)


def commands(bench: Bench) -> None:
    logs = [bench.scratch / name for name in ("once.log", "tenfold.log")]
    for log, times in zip(logs, (1, 10)):
        traffic.write_log(log, traffic.diluted(river(times * max(bench.frames // 10000, 1)), bench.others, 10))
        with log.with_suffix(".jsonl").open("wb") as file:
            subprocess.run(["aiswm", "decode", "--wm", log], check=True, stdout=file, stderr=subprocess.DEVNULL)
    for words, is_flat in (("decode", True), ("decode --csv", True), ("lockages", False), ("check", True),
                           ("report -o -", False), ("pcap -o -", True), ("encode", True), ("replay --speed max", True)):
        inputs = [log.with_suffix(".jsonl") if words == "encode" else log for log in logs]
        small, large = bench.interleave(*([*aiswm(words), str(path)] for path in inputs),
                                        rounds=3 if words == "encode" else 5)
        bench.growth(f"aiswm {words.removesuffix(' -o -')}, ten times the input", large, small,
                     "<=1.1" if is_flat else "<=11")


def rivers(bench: Bench) -> None:
    hours = max(bench.frames // 6250, 1)
    logs = {"base": river(hours), "days": river(10 * hours), "locks": river(hours, locks=300),
            "linkage IDs": river(hours, ids_a_day=240), "stations": river(hours, stations=10)}
    paths = [traffic.write_log(bench.scratch / f"{name}.log", lines) for name, lines in logs.items()]
    for title, runs in (("aiswm lockages", [["aiswm", "lockages", str(path)] for path in paths]),
                        ("-z ais,lockages", [bench.tshark("plugins", path, "-qzais,lockages") for path in paths])):
        base, *larger = bench.interleave(*runs)
        for what, costs in zip(list(logs)[1:], larger):
            bench.growth(f"{title}, ten times the {what}", costs, base)
    restamped = [traffic.write_log(bench.scratch / f"restamped-{times}.log",
                                   river(times * hours, locks=3, restamped=True)) for times in (10, 100)]
    few, many = bench.interleave(*(["aiswm", "lockages", str(path)] for path in restamped))
    bench.growth("aiswm lockages, ten times the restamps", many, few)
    for words in (f"lockages --mmsi {traffic.FIRST_VESSEL + 7}", "lockages --at end", "check"):
        short, long = bench.best(*([*aiswm(words), str(path)] for path in paths[:2]), rounds=1)
        bench.memory(f"aiswm {words}, ten times the days: memory", long, short, "<=1.1")


def explain(bench: Bench) -> None:
    """No mistake gives these bits, so every one is tried, on the longest queue."""
    meant, sent = bench.scratch / "meant.json", bench.scratch / "sent.nmea"
    vessels = [{"mmsi": traffic.FIRST_VESSEL + place, "hour": place, "chamber": place} for place in range(7)]
    meant.write_text(json.dumps({"ais": {"dst_mmsi": traffic.FIRST_VESSEL, "wm": {"vessel": vessels}}}))
    sent.write_bytes(subprocess.run(["aiswm", "encode", "--allow-reserved"], check=True, capture_output=True,
                                    input=json.dumps({"ais": {"dst_mmsi": traffic.FIRST_VESSEL, "extra": "ffff",
                                                              "wm": {"vessel": vessels[:6]}}}).encode()).stdout)
    [runs] = bench.interleave(["sh", "-c", f"aiswm explain --expect '{meant}' '{sent}' | grep 'no single mistake'"])
    bench.report("aiswm explain --expect: seconds to try every mistake", median_seconds(runs), "", "<=0.1")
