"""public_names.py BUILD: prints the names that users' scripts and programs may rely on.

SPDX-License-Identifier: GPL-2.0-or-later
"""
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TSHARK = ROOT / "scripts/lib/tshark"
SAMPLE = ROOT / "tests/pcaps/sample.pcap"
OURS = re.compile(r"(ais|aivdm)([.,_].*)?")


def output_of(*command: object, errors: bool = True) -> str:
    return subprocess.run([str(word) for word in command], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT if errors else subprocess.DEVNULL,
                          text=True, errors="replace", check=False).stdout


def report(name: str) -> list[list[str]]:
    return [line.split("\t") for line in output_of(TSHARK, "-G", name).split("\n") if "\t" in line]


def columns(kind: str, names: list[str]) -> Iterator[str]:
    return (f"{kind} {place:02} {name.strip()}" for place, name in enumerate(names, 1))


def of_the_plugin() -> Iterator[str]:
    for row in report("fields"):
        if OURS.fullmatch(row[2]):
            yield f"filter {row[2]} {row[3] if row[0] == 'F' else 'FT_PROTOCOL'}"
    yield from (f"table {row[0]} {row[2]}" for row in report("dissector-tables")
                if OURS.fullmatch(row[0]))
    # No report lists the ports' preferences or the heuristics' names, so each is tried.
    for transport in ("udp", "tcp"):
        if not output_of(TSHARK, "-qr", SAMPLE, f"-oaivdm.{transport}.port:4001"):
            yield f"preference aivdm.{transport}.port"
        if not output_of(TSHARK, "-qr", SAMPLE, f"--disable-heuristic=aivdm_{transport}"):
            yield f"heuristic aivdm_{transport}"
    preferences = re.findall(r"^#?([\w.]+):", output_of(TSHARK, "-G", "defaultprefs"), re.M)
    yield from (f"preference {name}" for name in preferences if OURS.fullmatch(name))
    for word in output_of(TSHARK, "-z", "help").split():
        if OURS.fullmatch(word):
            yield f"statistic {word}"
            heading = re.search(r"^.*\|", output_of(TSHARK, "-qr", SAMPLE, "-z", word), re.M)
            yield from columns(f"column -z {word}", heading[0].split("|")[:-1] if heading else [])
        elif word.endswith(",ais"):
            yield f"statistic {word}"


def of_the_commands(aiswm: Path, aisfeed: Path) -> Iterator[str]:
    listing = output_of(aiswm, "--help").partition("Commands:\n")[2].partition("\n\n")[0]
    helps = {f"aiswm {word}": output_of(aiswm, word, "--help") for word in re.findall(r"^  (\w+)", listing, re.M)}
    yield from (f"command {command}" for command in helps)
    helps["aiswm-golden"] = output_of(sys.executable, ROOT / "tools/golden/aiswm_golden.py", "--help")
    helps["aisfeed"] = output_of(aisfeed, "--help")
    for command, text in helps.items():
        for short, long in re.findall(r"^  (?:(-\w), )?(--[a-z-]+)", text, re.M):
            yield from (f"flag {command} {flag}" for flag in (short, long) if flag)
    # The keys under "ais" are filter names.
    for group, inner in re.findall(r'"(frame|aivdm)":{(.*?)}', output_of(aiswm, "decode", SAMPLE)):
        yield from (f"key {group}.{key}" for key in re.findall(r'"(\w+)":', inner))
    for command, text in helps.items():
        if re.search(r"^  --csv\b", text, re.M):
            heading = output_of(aiswm, command.split()[1], "--csv", SAMPLE, errors=False).splitlines()[0]
            yield from columns("column" if command == "aiswm decode" else f"column {command}", heading.split(","))
    heading = output_of(aiswm, "lockages", "--by=day", "--csv", SAMPLE, errors=False).splitlines()[0]
    yield from columns("column aiswm lockages --by", heading.split(","))


def of_the_library(library: Path) -> Iterator[str]:
    for line in output_of("nm", "-D", "--defined-only", library).splitlines():
        if line.split()[1] == "T":
            yield f"symbol {line.split()[2]}"
    header = re.sub(r"/\*.*?\*/", "", (ROOT / "codec/aiswm.h").read_text(), flags=re.S)
    yield from (f"header {name}" for name in re.findall(r"\b(?:ais|AIS)_\w+", header))


def main() -> None:
    build = Path(sys.argv[1])
    print(*sorted({*of_the_plugin(), *of_the_commands(build / "bin/aiswm", build / "extcap/aisfeed"),
                   *of_the_library(build / "codec/libaiswm.so")}), sep="\n")


if __name__ == "__main__":
    main()
