"""includes.py ROOT: fails on an include that runs against the order of the folders, or in a circle.

SPDX-License-Identifier: GPL-2.0-or-later
"""
from __future__ import annotations

import os
import re
import sys
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# A folder includes only those of a lower level, and only through the headers named here.
LEVELS = {"codec": 0, "tracker": 1, "logs": 2, "plugin": 3, "tools": 3}
DOORS = {"codec": ("aiswm.h", "codec.h"), "tracker": ("tracker.h",), "logs": ("logs.h",)}
# The order within a folder: of single modules, of its own folders, and of the rest ("."). A folder
# that is not listed comes last.
PARTS = {"codec": ("aiswm", "base", "stamps", "nmea", "tables", "messages", "."),
         "tracker": (".", "matching", "stations", "features", "passages", "events", "figures", "news", "findings",
                     "delivery", "tracker"),
         "logs": ("options", "platform", "spool", "text", "table", "tally", "time", "."),
         "plugin": ("compat", ".", "trees", "stats", "feeds", "plugin")}
LIBRARIES = {
    "Wireshark": (re.compile(r"(epan|wiretap|wsutil|wireshark)[/.].*|ws_\w+\.h"), ("codec", "tracker", "logs")),
    "GLib": (re.compile(r"(glib|gio|gobject|gmodule)[-/.].*"), ("codec",)),
}
COMMENT_OR_STRING = re.compile(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\'', re.S)
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])(.+?)[>"]')


class Include(NamedTuple):
    source: Path
    line: int
    name: str
    target: Path | None  # None for a header from outside the project


def includes_of(root: Path, source: Path) -> Iterator[Include]:
    text = COMMENT_OR_STRING.sub(lambda match: re.sub(r"[^\n]", "", match[0]) if match[0][0] == "/" else match[0],
                                 (root / source).read_text(errors="replace"))
    for number, line in enumerate(text.split("\n"), 1):
        if match := INCLUDE.match(line):
            folders = [source.parent] if match[1] == '"' else []
            folders += [Path(source.parts[0]), Path(*source.parent.parts[:2]), Path(), *map(Path, LEVELS)]
            paths = (Path(os.path.normpath(folder / match[2])) for folder in folders)
            yield Include(source, number, match[2], next((path for path in paths if (root / path).is_file()), None))


def place_of(path: Path) -> int:
    order, part = PARTS.get(path.parts[0]), Path(path.parts[1]).stem
    if order is None:
        return 0
    if part in order:
        return order.index(part)
    return order.index(".") if len(path.parts) == 2 else len(order)


def fault_of(include: Include) -> str | None:
    own, target = include.source.parts[0], include.target
    if target is None:
        return next((f"{own}/ may not use {library}" for library, (headers, barred) in LIBRARIES.items()
                     if own in barred and headers.fullmatch(include.name)), None)
    other = target.parts[0]
    if other == own:
        late = place_of(target) > place_of(include.source)
        return f"{target} comes later in the order of {own}/" if late else None
    if LEVELS.get(other, len(LEVELS)) >= LEVELS[own]:
        return f"{other}/ does not come before {own}/"
    if str(target.relative_to(other)) not in DOORS[other]:
        return f"{other}/ is used only through {' or '.join(DOORS[other])}"
    return None


def shortest_circle(uses: dict[Path, dict[Path, Include]], start: Path) -> list[Include]:
    ways: deque[tuple[Path, list[Include]]] = deque([(start, [])])
    seen = set()
    while ways:
        module, way = ways.popleft()
        for used, include in uses.get(module, {}).items():
            if used == start:
                return [*way, include]
            if used not in seen:
                seen.add(used)
                ways.append((used, [*way, include]))
    return []


def circles_in(includes: list[Include]) -> Iterator[list[Include]]:
    """A module is a .c file with its .h file. Each module that is on a circle is shown on one."""
    uses: dict[Path, dict[Path, Include]] = {}
    for include in includes:
        module = include.source.with_suffix("")
        if include.target and include.target.with_suffix("") != module:
            uses.setdefault(module, {}).setdefault(include.target.with_suffix(""), include)
    shown: set[Path] = set()
    for module in uses:
        if module not in shown and (circle := shortest_circle(uses, module)):
            shown |= {include.source.with_suffix("") for include in circle}
            yield circle


def faults_in(root: Path) -> Iterator[str]:
    sources = sorted(path.relative_to(root) for folder in LEVELS for path in (root / folder).rglob("*.[ch]"))
    if not sources:
        yield f"{root} has no C sources"
    includes = [include for source in sources for include in includes_of(root, source)]
    for include in includes:
        if fault := fault_of(include):
            yield f"{include.source}:{include.line}: {include.name}: {fault}"
    for circle in circles_in(includes):
        steps = ", ".join(f"{include.source} includes {include.name}" for include in circle)
        yield f"{circle[0].source}:{circle[0].line}: a circle: {steps}"


def main() -> int:
    faults = list(faults_in(Path(sys.argv[1])))
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
