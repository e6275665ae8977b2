#!/usr/bin/env python3
"""Records what tshark decodes from a folder of captures, and compares later runs with it.

It is one file with no dependencies, so that it can be copied into any CI job.
SPDX-License-Identifier: GPL-2.0-or-later
"""
from __future__ import annotations

import argparse
import difflib
import fnmatch
import functools
import glob
import io
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

FORMAT = 2
VIEWS = ("fields", "summary", "tree", "filters")
# A file with one of these names must hold AIS. Any other is tried, and may be skipped.
CAPTURE = re.compile(r"\.(pcap|pcapng|cap)(\.gz)?$", re.IGNORECASE)
LOG = re.compile(r"\.(nmea|log|ais)(\.gz)?$", re.IGNORECASE)
GOLDEN = re.compile(rf"(.+)\.({'|'.join(VIEWS)})\.golden")
PROTOCOL = re.compile(r"(aivdm|ais)(\..+)?")
# A later release may learn the layout of a message or a sentence. For each: the names that show that
# it was left undecoded, and the old names that decoding it can add.
UNDECODED = (
    (re.compile(r"ais\.((.*\.)?data(_bits)?|unknown_type)"), re.compile(r"ais\.(?!copy_of$).*")),
    (re.compile(r"aivdm\.fields"), re.compile(r"ais\..*|aivdm\.(count|number|seq_id|channel|dst_mmsi|"
                                              r"message_type|payload|fill_bits|fragment.*|reassembled.*)")),
)
# These only repeat other fields, so each change would be reported twice.
RESTATEMENTS = ("aivdm.fragments", "ais.wm.vessel.summary")
OBEYED = "[\x80-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]"  # by a terminal or a browser
WORDED = ("summary", "tree")
SHOWN = 50
SEARCHED = 400  # frames more or less, among which the best alignment is sought at a time
EXAMPLES = """examples:
  aiswm-golden record captures/
  aiswm-golden compare captures/ --junit report.xml
  aiswm-golden record captures/ --view fields --view summary --ignore 'aivdm.*'
  aiswm-golden record captures/ --filter ais.wm

exit status: 0 no difference, 1 a difference or a failure, 2 wrong usage"""


class Failure(Exception):
    """Stops the work on one capture, or the run."""


def abbreviated(names: Iterable[str]) -> Iterator[str]:
    """Lines such as "ais.eta: day hour", which `spelled_out` reads."""
    endings: dict[str, list[str]] = {}
    for start, _, end in sorted(name.rpartition(".") for name in names):
        endings.setdefault(start, []).append(end)
    for start, ends in endings.items():
        for line in textwrap.wrap(" ".join(ends), max(88 - len(start), 20),
                                  break_long_words=False, break_on_hyphens=False):
            yield f"{start}: {line}"


def spelled_out(lines: Iterable[str]) -> set[str]:
    return {f"{start}.{end}" for start, _, ends in (line.partition(":") for line in lines)
            for end in ends.split()}


def write_whole(path: Path, data: bytes) -> None:
    """If it fails, the old file is still there."""
    if path.is_relative_to("/dev/fd") or path.parent == Path("/dev") or path.is_fifo():
        with path.open("ab") as stream:
            stream.write(data)
        return
    path = Path(os.path.realpath(path))
    partial = path.with_name(f"{path.name}.{os.getpid()}.partial")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        partial.write_bytes(data)
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


@dataclass
class Recording:
    """The lines of one view, under headings such as "frame 7"."""

    view: str
    ignored: list[str]
    filter: str = ""  # with one, the file has only the frames that match, and not their numbers
    sections: dict[str, list[str]] = field(default_factory=dict)
    # Of the fields view: every field and finding that the recording release had.
    known: set[str] = field(default_factory=set)
    release: str = ""  # of a worded view: the plugin's version, unless it is 1.2.0 or older

    def write(self, path: Path) -> None:
        # Only the fields view has changed since format 1, so release 1.0.0 can read the others.
        lines = [f"# aiswm-golden format {FORMAT if self.view == 'fields' else 1}"]
        if self.filter:
            # A runner that knows no filter refuses this first line.
            lines = [f"# aiswm-golden format {FORMAT}, filter {self.filter}"]
        lines += [f"# ignore {pattern}" for pattern in self.ignored]
        lines += [f"# release {self.release}"] if self.release else []
        for heading, body in self.sections.items():
            lines += ["frame" if self.filter else heading] + [f"  {line}" for line in body]
        lines += [f"# knows {line}" for line in abbreviated(self.known - FIRST_NAMES)]
        write_whole(path, "\n".join(lines + [""]).encode())

    @classmethod
    def read(cls, path: Path, view: str) -> Recording:
        lines = read_lines(path)
        header = re.fullmatch(r"# aiswm-golden format (\d+)(?:, filter (.+))?", lines[0] if lines else "")
        if not header or int(header[1]) > FORMAT:
            raise Failure(f"{path} is not a golden file in format {FORMAT} or older")
        recording = cls(view, [line[9:] for line in lines if line.startswith("# ignore ")], header[2] or "")
        recording.release = next((line[10:] for line in lines if line.startswith("# release ")), "")
        body: list[str] = []
        for line in lines:
            if line.startswith("  "):
                body.append(sys.intern(line[2:]))
            elif not line.startswith("#"):
                heading = f"recorded frame {len(recording.sections) + 1}" if recording.filter else line
                body = recording.sections.setdefault(heading, [])
        if view == "fields":
            recording.known = FIRST_NAMES | {name_in(line) for line in lines if line.startswith("  ")}
            if int(header[1]) > 1:
                recording.known |= spelled_out(line[8:] for line in lines if line.startswith("# knows "))
        return recording


def read_lines(path: Path) -> list[str]:
    """The lines that are not blank, however an editor or Git has saved them."""
    data = path.read_bytes()
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return [line.rstrip() for line in data.decode(encoding, "replace").splitlines() if line.strip()]


@functools.lru_cache(maxsize=1 << 14)
def printable(text: str) -> str:
    """Most lines of a recording recur, so each is kept once."""
    return sys.intern(re.sub(r"[^ -~]| $", lambda match: f"\\u{ord(match[0]):04x}", text))


def for_terminal(text: str) -> str:
    """Spells out what a terminal would obey, as the tracker's ais_put_printable does."""
    text = re.sub("[\0-\x1f\x7f\udc80-\udcff]", lambda match: f"\\x{ord(match[0]) & 0xFF:02x}", text)
    return re.sub(OBEYED, lambda match: f"\\u{ord(match[0]):04x}", text)


def complain(text: str) -> None:
    print(f"aiswm-golden: {for_terminal(text)}", file=sys.stderr)


@functools.lru_cache(maxsize=1 << 14)
def ignores(patterns: tuple[str, ...], name: str) -> bool:
    return any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns)


def adapt_to_windows(options: argparse.Namespace, scratch: Path) -> None:
    """No shell expands *.pcap there, and the personal plugins lie among the preferences that `scratch` replaces."""
    options.paths = [Path(name) for path in options.paths
                     for name in sorted(glob.glob(str(path).replace("[", "[[]"))) or [str(path)]]
    personal = os.environ.get("WIRESHARK_CONFIG_DIR") or Path(os.environ.get("APPDATA", ""), "Wireshark")
    if Path(personal, "plugins").is_dir():
        shutil.copytree(Path(personal, "plugins"), scratch / "plugins")


def aiswm_program() -> str:
    """The one that was installed with this runner, which need not be on the PATH."""
    beside = (shutil.which(str(path.parent / name)) for path in (Path(__file__).absolute(), Path(__file__).resolve())
              for name in ("aiswm", "aiswm.exe"))
    return next(filter(None, beside), "aiswm")


class Tshark:
    """tshark with no personal preferences, time zone or locale."""

    def __init__(self, program: str, options: list[str], scratch: Path) -> None:
        self.program, self.options, self.scratch = program, options, scratch
        self.environment = dict(os.environ, TZ="UTC", LC_ALL="C.UTF-8")
        self.environment["WIRESHARK_CONFIG_DIR"] = str(scratch)
        self.environment.pop("AISWM_PCAP_OPTIONS", None)
        rows = (line.split("\t") for line in self.run(program, "-G", "fields").split("\n"))
        self.types = {row[2]: row[3] for row in rows if row[0] == "F" and PROTOCOL.fullmatch(row[4])}
        if "ais.wm.linkage_id" not in self.types:
            raise Failure(f"{program} does not load the AIS plugin; \"{program} -G plugins\" lists "
                          "those that it does. For root it loads only those installed system-wide.")

    def output(self, *command: str) -> Iterator[str]:
        """In pieces, since the XML of a capture is thousands of times its size."""
        with tempfile.TemporaryFile() as errors:
            try:
                process = subprocess.Popen(command, env=self.environment, stdin=subprocess.DEVNULL,
                                           stdout=subprocess.PIPE, stderr=errors, encoding="utf-8", errors="replace")
            except OSError as error:
                raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
            with process:
                while process.stdout and (piece := process.stdout.read(1 << 16)):
                    yield piece
            errors.seek(0)
            if process.returncode != 0:
                raise Failure(" ".join(errors.read().decode(errors="replace").split()) or
                              f"{command[0]} failed with status {process.returncode}")

    def run(self, *command: str) -> str:
        return "".join(self.output(*command))

    @functools.cached_property
    def release(self) -> str:
        found = re.search(r"^ais\.\w+\s+(\S+)", self.run(self.program, "-G", "plugins"), re.MULTILINE)
        return found[1] if found else ""

    def capture_of(self, path: Path) -> Path:
        """A log is converted even where tshark opens it, so that its frames are the same everywhere."""
        if not LOG.search(path.name):
            return path
        capture = self.scratch / "log.pcap"
        self.run(aiswm_program(), "pcap", "-o", str(capture), "--", str(path))
        return capture

    def read(self, capture: Path, *arguments: str) -> Iterator[str]:
        return self.output(self.program, "-n", "-2", *self.options, "-r", str(capture), *arguments)

    def packets(self, capture: Path, *arguments: str) -> Iterator[Element]:
        parser = ElementTree.XMLPullParser()
        for piece in self.read(capture, *arguments):
            # Wireshark may leave a control character from the wire in its XML.
            parser.feed(re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", lambda match: f"\\x{ord(match[0]):x}", piece))
            for _, element in parser.read_events():
                if element.tag == "packet":
                    yield element
                    element.clear()

    def value(self, item: Element) -> str:
        """The item's value, in a form that is the same in every Wireshark version."""
        kind, text = self.types[item.attrib["name"]], item.get("show", "")
        if kind == "FT_ABSOLUTE_TIME":
            return item.attrib["showname"].rpartition(": ")[2]
        if kind in ("FT_DOUBLE", "FT_RELATIVE_TIME"):
            return f"{float(text):.12g}"
        if kind.startswith(("FT_UINT", "FT_INT")):
            return str(int(text, 0))
        if kind == "FT_BOOLEAN":
            return {"False": "0", "True": "1"}.get(text, text)
        return text.replace(":", "") if kind == "FT_BYTES" else text


def finding_of(item: Element) -> tuple[str, str]:
    texts = {part.get("name"): part.get("show", "") for part in item}
    return item[0].get("name", "expert"), texts.get("_ws.expert.message", "")


@dataclass(frozen=True)
class FieldView:
    """The fields view as a release gave it that lacked the `newer` names."""

    tshark: Tshark
    ignored: tuple[str, ...]
    newer: frozenset[str] = frozenset()
    closed: frozenset[str] = frozenset()  # newer parents whose values are left out with them
    revealed: frozenset[str] = frozenset()  # hidden fields that are shown all the same

    def lines(self, layers: list[Element]) -> list[str]:
        found = (line for layer in layers for line in self.below(layer, "", 0, Counter()))
        return [printable(line) for line in found if not ignores(self.ignored, name_in(line))]

    def is_newer(self, name: str) -> bool:
        return name in self.newer or name not in self.tshark.types

    def findings(self, parent: Element) -> Iterator[str]:
        for name, text in (finding_of(item) for item in parent.iter() if item.get("name") == "_ws.expert"):
            if name not in self.newer:
                yield f"{name} = {text}"

    def below(self, parent: Element, group: str, index: int, places: Counter[str]) -> Iterator[str]:
        """Within a repeated group a name holds its place: ais.wm.vessel[2].mmsi."""
        for item in parent:
            name = item.get("name", "")
            if name == "_ws.expert" or name in self.closed:
                yield from self.findings(item)
            elif self.is_newer(name):
                yield from self.below(item, group, index, places)
            elif self.tshark.types[name] == "FT_NONE" and name.startswith("ais."):
                places[name] += 1
                yield from self.below(item, name, places[name], Counter())
            else:
                if (item.get("hide") != "yes" or name in self.revealed) and name not in RESTATEMENTS:
                    key = name.replace(f"{group}.", f"{group}[{index}].") if group else name
                    yield f"{key} = {self.tshark.value(item)}".removesuffix(" ")
                yield from self.below(item, group, index, Counter())


def tree_lines(parent: Iterable[Element], ignored: tuple[str, ...], indent: str = "") -> Iterator[str]:
    for item in parent:
        name = item.get("name", "")
        if name == "_ws.expert":
            if not ignores(ignored, finding_of(item)[0]):
                yield indent + "[{}: {}]".format(*finding_of(item))
        # Wireshark words the list of fragments itself, and not the same in every version.
        elif item.get("hide") != "yes" and name != "aivdm.fragments" and not ignores(ignored, name):
            yield indent + item.get("showname", item.get("show", name))
            yield from tree_lines(item, ignored, indent + "    ")


def key_in(line: str) -> str:
    return line.partition(" =")[0].strip()


@functools.lru_cache(maxsize=1 << 14)
def name_in(line: str) -> str:
    return re.sub(r"\[\d+\]", "", key_in(line))


def selection(wanted: Recording) -> list[str]:
    return ["-Y", f"aivdm && ({wanted.filter})" if wanted.filter else "aivdm"]


def left_out_of(tshark: Tshark, wanted: Recording) -> tuple[str, ...]:
    links = [name for name, kind in tshark.types.items() if kind == "FT_FRAMENUM"] if wanted.filter else []
    return (*wanted.ignored, *links)


def without_frame_numbers(line: str) -> str:
    return re.sub(r"\b(frame) \d+", r"\1", line)


def frames_of(tshark: Tshark, capture: Path, wanted: Recording) -> Iterator[tuple[str, list[Element]]]:
    """The heading and the plugin's layers, of each frame that has any."""
    for packet in tshark.packets(capture, "-T", "pdml", *(selection(wanted) if wanted.filter else [])):
        if layers := [layer for layer in packet if PROTOCOL.fullmatch(layer.get("name", ""))]:
            yield "frame " + packet.findall("*/*[@name='num']")[0].attrib["show"], layers


def observe(tshark: Tshark, source: Path, wanted: Recording) -> Recording:
    """The view that `wanted` has, with its filter and without its ignored fields."""
    view, ignored = wanted.view, left_out_of(tshark, wanted)
    recording = Recording(view, wanted.ignored, wanted.filter)
    capture = tshark.capture_of(source)
    if view == "filters":
        for line in read_lines(source.with_name(source.name + ".filters")):
            if not line.startswith("#"):
                frames = "".join(tshark.read(capture, "-Y", line, "-T", "fields", "-e", "frame.number"))
                recording.sections[printable(f"filter {line}")] = [
                    "frames = " + (" ".join(frames.split()) or "none")]
    elif view == "summary":
        columns = 'gui.column.format:"No.","%m","Info","%i"'
        for packet in tshark.packets(capture, *selection(wanted), "-o", columns, "-T", "psml"):
            recording.sections[f"frame {packet[0].text}"] = [printable(packet[1].text or "-")]
    elif view == "tree":
        for heading, layers in frames_of(tshark, capture, wanted):
            recording.sections[heading] = [printable(line) for line in tree_lines(layers, ignored)]
    else:
        recording.known = set(tshark.types)
        for heading, layers in frames_of(tshark, capture, wanted):
            recording.sections[heading] = FieldView(tshark, ignored).lines(layers)
    if wanted.filter and view != "fields":
        for lines in recording.sections.values():
            lines[:] = map(without_frame_numbers, lines)
    return recording


class Route(NamedTuple):
    """A way through two lists, whose last steps were over items that are equal."""

    one: int
    other: int
    equal: int = 0
    before: Route | None = None


def best_route(old: list[int], new: list[int], start: Route) -> Route:
    """By Myers's method, the route to the end that skips the fewest items; or else the one that gets furthest."""
    def extended(route: Route, one: int, other: int) -> Route:
        equal = 0
        while one + equal < len(old) and other + equal < len(new) and old[one + equal] == new[other + equal]:
            equal += 1
        return Route(one + equal, other + equal, equal, route)

    routes = [extended(start, start.one, start.other)]
    for _ in range(SEARCHED):
        if any(route.one >= len(old) and route.other >= len(new) for route in routes):
            break
        # Each diagonal is reached from the better of its two neighbours.
        routes = [extended(routes[0], routes[0].one, routes[0].other + 1),
                  *(extended(low, low.one + 1, low.other) if low.one >= high.one
                    else extended(high, high.one, high.other + 1) for low, high in zip(routes, routes[1:])),
                  extended(routes[-1], routes[-1].one + 1, routes[-1].other)]
    return max(routes, key=lambda route: min(route.one, len(old)) + min(route.other, len(new)))


def equal_pairs(old: list[tuple[str, ...]], new: list[tuple[str, ...]]) -> list[tuple[int, int]]:
    """The places of the frames that both have, in order. difflib takes quadratic time, since a lock repeats itself."""
    numbers = {frame: number for number, frame in enumerate(set(old) & set(new))}
    old_places, new_places = ([place for place, frame in enumerate(each) if frame in numbers] for each in (old, new))
    pairs = []
    # With the equal ends gone, one run that is missing or new may have any length.
    while old_places and new_places and old[old_places[-1]] == new[new_places[-1]]:
        pairs.append((old_places.pop(), new_places.pop()))
    sides = [numbers[old[place]] for place in old_places], [numbers[new[place]] for place in new_places]
    end = Route(0, 0)
    while end.one < len(old_places) and end.other < len(new_places):
        end = best_route(*sides, Route(end.one, end.other))
        route = end
        while route.before:
            pairs += [(old_places[route.one - back], new_places[route.other - back])
                      for back in range(1, route.equal + 1)]
            route = route.before
    return sorted(pairs)


def aligned(expected: Recording, found: Recording) -> Recording:
    """A filtered recording under the numbers that its frames have now, so that one more or less upsets no other."""
    def known(lines: list[str]) -> tuple[str, ...]:
        return tuple(line for line in lines if expected.view != "fields" or name_in(line) in expected.known)

    def likeness(pairs: list[tuple[int, int]]) -> int:
        return sum(len(set(old[one]) & set(new[other])) for one, other in pairs)

    old, new = ([known(lines) for lines in each.sections.values()] for each in (expected, found))
    headings, numbers = list(expected.sections), list(found.sections)
    equal = equal_pairs(old, new)
    for one, other in equal:
        headings[one] = numbers[other]
    for last, following in zip([(-1, -1), *equal], [*equal, (len(old), len(new))]):
        before, after = range(last[0] + 1, following[0]), range(last[1] + 1, following[1])
        for one, other in max(list(zip(before, after)), list(zip(before[::-1], after[::-1])), key=likeness):
            headings[one] = numbers[other]
    return replace(expected, sections=dict(zip(headings, expected.sections.values())))


def keyed(lines: list[str]) -> dict[str, str]:
    """A frame's values by name; where a name comes again, with its number."""
    seen: Counter[str] = Counter()
    values = {}
    for line in lines:
        key, _, value = line.partition(" =")
        seen[key] += 1
        values[key if seen[key] == 1 else f"{key} (no. {seen[key]})"] = value[1:] or '""'
    return values


def changed_values(tshark: Tshark, old: list[str], new: list[str]) -> list[str]:
    before, after = keyed(old), keyed(new)
    for key in before.keys() & after.keys():
        # A finding is known by its name; its wording may improve.
        name = name_in(key.partition(" (no. ")[0])
        if tshark.types.get(name) == "FT_NONE" or name.startswith("_ws."):
            after[key] = before[key]
    return [f"{key}: expected {before.get(key, 'no such field')}, found {after.get(key, 'no such field')}"
            for key in {**before, **after} if before.get(key) != after.get(key)]


def differences(tshark: Tshark, expected: Recording, found: Recording) -> Iterator[str]:
    for heading in {**expected.sections, **found.sections}:
        old, new = expected.sections.get(heading), found.sections.get(heading)
        if old == new:
            continue
        if old is None or new is None:
            yield f"{heading}: {'not expected' if old is None else 'missing'}"
        elif expected.view in ("fields", "filters"):
            yield from (f"{heading}: {line}" for line in changed_values(tshark, old, new))
        else:
            for line in list(difflib.unified_diff(old, new, n=0))[2:]:
                if line[0] != "@":
                    yield f"{heading}: {'expected' if line[0] == '-' else 'found   '} {line[1:]}"


def split_before(name: str, lines: list[str]) -> list[list[str]]:
    edges = [0, *(place for place, line in enumerate(lines) if key_in(line) == name), len(lines)]
    return [lines[start:end] for start, end in zip(edges, edges[1:])]


def left_undecoded(old: list[str], new: list[str], added: re.Pattern[str]) -> list[str]:
    """The lines of one sentence or message, without those that decoding it has added.

    A new layout uses old names too, such as ais.spare, so these go by count: of each key as many
    lines stay as were recorded, and first those with the recorded values."""
    spare_lines, spare_keys = Counter(old), Counter(map(key_in, old))
    kept = set()
    for exact in (True, False):
        for place, line in enumerate(new):
            wanted = spare_lines[line] > 0 if exact else spare_keys[key_in(line)] > 0
            if place not in kept and (wanted or not added.fullmatch(name_in(line))):
                kept.add(place)
                spare_lines[line] -= 1
                spare_keys[key_in(line)] -= 1
    # A message of a type that has become known has lost this finding.
    learned = [line for line in old if key_in(line) == "ais.unknown_type" and spare_keys[key_in(line)] > 0]
    return [new[place] for place in sorted(kept)] + learned


def without_newly_decoded(view: FieldView, old: list[str], new: list[str]) -> list[str]:
    first = "ais.type" if ignores(view.ignored, "aivdm.talker") else "aivdm.talker"
    old_parts, new_parts = split_before(first, old), split_before(first, new)
    if len(old_parts) != len(new_parts):
        return new
    lines = []
    for before, after in zip(old_parts, new_parts):
        for sign, added in UNDECODED:
            if any(sign.fullmatch(name_in(line)) for line in before):
                after = left_undecoded(before, after, added)
        lines += after
    return lines


def as_recorded(view: FieldView, layers: list[Element], old: list[str]) -> list[str]:
    """A frame's lines as the release would give them that recorded `old`.

    A newer parent may hold old fields that have moved there, or further ones of its own with the
    same names; and an old field may have been hidden. Each is read as best accounts for `old`."""
    def attempt(reading: FieldView) -> tuple[tuple[int, int], list[str]]:
        lines = without_newly_decoded(reading, old, reading.lines(layers))
        return (len(keyed(old).keys() - keyed(lines).keys()), len(changed_values(view.tshark, old, lines))), lines

    best = attempt(view)
    items = [item for layer in layers for item in layer.iter() if item is not layer]
    hidden = {item.get("name", "") for item in items if item.get("hide") == "yes"}
    parents = {item.get("name", "") for item in items if len(item)}
    for name in sorted(hidden & {name_in(line) for line in old}) + sorted(parents & view.newer):
        if best[0] == (0, 0):
            break
        other = (replace(view, closed=view.closed | {name}) if name in view.newer
                 else replace(view, revealed=view.revealed | {name}))
        if (result := attempt(other))[0] < best[0]:
            view, best = other, result
    return best[1]


def observe_as_recorded(tshark: Tshark, source: Path, expected: Recording) -> tuple[Recording, bool]:
    """The fields view on what `expected` knows, and whether anything newer was left out."""
    whole = FieldView(tshark, left_out_of(tshark, expected))
    view = replace(whole, newer=frozenset(tshark.types.keys() - expected.known))
    found, left_out = Recording("fields", expected.ignored), False
    for heading, layers in frames_of(tshark, tshark.capture_of(source), expected):
        old, lines = expected.sections.get(heading), whole.lines(layers)
        if old is None:
            # A frame that holds only newer fields is one that the release did not claim.
            if replace(view, ignored=()).lines(layers) or not replace(whole, ignored=()).lines(layers):
                found.sections[heading] = lines
        elif lines == old:
            found.sections[heading] = lines
        else:
            found.sections[heading] = as_recorded(view, layers, old)
        left_out = left_out or len(lines) > len(found.sections.get(heading, []))
    return found, left_out


@dataclass
class Subject:
    """A capture or log, and the start of the names of its golden files."""

    source: Path
    stem: Path
    optional: bool = False  # it was found in a folder, with no golden file, and its name does not promise AIS

    def golden(self, view: str) -> Path:
        return self.stem.with_name(f"{self.stem.name}.{view}.golden")

    def views(self) -> list[str]:
        return [view for view in VIEWS if self.golden(view).exists()]


def subjects_in(path: Path, golden: Path | None) -> list[Subject]:
    """In a folder, also those of which only a golden file is left."""
    if not path.is_dir():
        return [Subject(path, golden / path.name if golden else path)]
    store = golden or path
    files = {file.relative_to(path) for file in path.rglob("*") if file.is_file()}
    names = {name for name in files if CAPTURE.search(name.name) or LOG.search(name.name)}
    names |= {Path(match[1]) for file in store.rglob("*.golden")
              if (match := GOLDEN.fullmatch(str(file.relative_to(store))))}
    others = {name for name in files - names
              if name.suffix not in (".golden", ".filters") and not any(part[0] == "." for part in name.parts)}
    return [Subject(path / name, store / name, name in others) for name in sorted(names | others)]


@dataclass
class Outcome:
    name: str
    differences: list[str] = field(default_factory=list)
    error: str = ""
    outdated: bool = False  # its golden file lacks newer fields
    advice: list[str] = field(default_factory=list)


INTERRUPTED = Outcome("run", error="interrupted before the end of the input")


def record(tshark: Tshark, subject: Subject, options: argparse.Namespace) -> Outcome:
    views = options.view or subject.views() or ["fields"]
    if subject.source.with_name(subject.source.name + ".filters").exists():
        views = [*views, "filters"]
    for view in dict.fromkeys(views):
        path = subject.golden(view)
        kept = Recording.read(path, view) if path.exists() else Recording(view, [])
        kept.ignored = options.ignore or kept.ignored
        if options.filter is not None and view != "filters":
            kept.filter = " ".join(options.filter.splitlines()).strip()
        recording = observe(tshark, subject.source, kept)
        if not recording.sections:
            raise Failure("no frame of AIS matches the filter" if kept.filter else "there is no AIS in it to record")
        recording.release = tshark.release if view in WORDED else ""
        recording.write(path)
        print(for_terminal(f"recorded {path}"))
    return Outcome(str(subject.source))


def shown(lines: list[str], show_all: bool) -> list[str]:
    if show_all or len(lines) <= SHOWN:
        return lines
    return [*lines[:SHOWN], f"and {len(lines) - SHOWN} more; --all shows them"]


def advice_on_wording(subject: Subject, view: str, options: argparse.Namespace) -> str:
    command = ["aiswm-golden", "record", "--view", view, str(subject.source),
               *(["--golden", str(subject.stem.parent)] if options.golden else []),
               *(f"--decode-as={rule}" for rule in options.decode_as)]
    return (f"Another release recorded the {view} view, and wording changes between releases. "
            f"If only the wording differs, record it again: {shlex.join(command)}")


def compare(tshark: Tshark, subject: Subject, options: argparse.Namespace) -> Outcome:
    if not subject.views():
        raise Failure("it has no golden file; \"aiswm-golden record\" makes one")
    outcome = Outcome(str(subject.source))
    lines = outcome.differences
    for view in options.view or subject.views():
        expected = Recording.read(subject.golden(view), view)
        lacks_names = view == "fields" and not expected.known.issuperset(tshark.types)
        if expected.filter or not lacks_names:
            found = observe(tshark, subject.source, expected)
            expected = aligned(expected, found) if expected.filter else expected
        if lacks_names:
            found, outcome.outdated = observe_as_recorded(tshark, subject.source, expected)
        changes = list(differences(tshark, expected, found))
        lines += changes
        if changes and view in WORDED and expected.release != tshark.release:
            outcome.advice.append(advice_on_wording(subject, view, options))
    print(for_terminal(f"{'DIFFERS' if lines else 'same'} {subject.source}"))
    for line in [*(f"  {line}" for line in shown(lines, options.all)), *outcome.advice]:
        print(for_terminal(line))
    return outcome


def xml_text(text: str) -> str:
    """Spells out what XML cannot hold, such as the bytes of a name that is not UTF-8, and what reverses text."""
    return re.sub("[^\t\n -~\xa0-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]|" + OBEYED,
                  lambda match: f"\\u{ord(match[0]):04x}", text)


def junit_report(outcomes: list[Outcome], options: argparse.Namespace) -> bytes:
    counts = {"name": xml_text(" ".join(["aiswm-golden", *map(str, options.paths)])), "tests": str(len(outcomes)),
              "failures": str(sum(bool(outcome.differences) for outcome in outcomes)),
              "errors": str(sum(bool(outcome.error) for outcome in outcomes))}
    root = Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts)
    for outcome in outcomes:
        case = ElementTree.SubElement(suite, "testcase", classname="aiswm-golden", name=xml_text(outcome.name))
        if lines := [outcome.error] if outcome.error else shown(outcome.differences, options.all) + outcome.advice:
            ElementTree.SubElement(case, "error" if outcome.error else "failure",
                                   message=xml_text(lines[0])).text = xml_text("\n".join(lines))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'.encode()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="aiswm-golden", description=__doc__.split("\n")[0], epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False)
    parser.add_argument("action", choices=("record", "compare"))
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path,
                        help="a folder of captures and logs, or one of them")
    parser.add_argument("--golden", metavar="FOLDER", type=Path,
                        help="keep the golden files here, not beside the captures")
    parser.add_argument("--view", action="append", choices=VIEWS,
                        help="may be repeated; default: those already recorded, or fields")
    parser.add_argument("--ignore", metavar="FIELD", action="append", default=[],
                        help="record without this field; takes * and may be repeated")
    parser.add_argument("--filter", metavar="EXPRESSION",
                        help="record only the frames that match, without their numbers")
    parser.add_argument("--all", action="store_true", help=f"show over {SHOWN} differences a file")
    parser.add_argument("--junit", metavar="FILE", type=Path,
                        help="compare: also write a JUnit XML report, for CI systems")
    parser.add_argument("--decode-as", metavar="RULE", action="append", default=[],
                        help="for tshark's -d, such as udp.port==53,aivdm")
    parser.add_argument("--tshark", metavar="PROGRAM", default="tshark", help="default: tshark")
    options = parser.parse_intermixed_args()
    if (options.ignore or options.filter) and options.action == "compare":
        parser.error(f"--{'ignore' if options.ignore else 'filter'} goes with record; the golden files remember it")
    if options.junit and options.action == "record":
        parser.error("--junit goes with compare")
    return options


def failed(name: str, error: Exception) -> Outcome:
    complain(f"{name}: {error}" if name else str(error))
    return Outcome(name or "start", error=str(error))


def outcomes_in(tshark: Tshark, path: Path, options: argparse.Namespace) -> Iterator[Outcome]:
    subjects = subjects_in(path, options.golden)
    skipped = 0
    for subject in subjects:
        try:
            if not subject.source.exists():
                raise Failure("there is no such file; if that is meant, delete its golden files")
            yield (record if options.action == "record" else compare)(tshark, subject, options)
        except (Failure, OSError, ElementTree.ParseError) as error:
            if subject.optional and isinstance(error, Failure):
                print(for_terminal(f"skipped {subject.source}: {error}"))
                skipped += 1
            else:
                yield failed(str(subject.source), error)
    if skipped == len(subjects):
        raise Failure(f"{path} has no capture or log to {options.action}")


def run(options: argparse.Namespace, scratch: Path) -> list[Outcome]:
    outcomes: list[Outcome] = []
    try:
        if os.name == "nt":
            adapt_to_windows(options, scratch)
        tshark = Tshark(options.tshark, [f"-d{rule}" for rule in options.decode_as], scratch)
        for path in options.paths:
            outcomes.extend(outcomes_in(tshark, path, options))
    except (Failure, OSError) as error:
        return [*outcomes, failed("", error)]
    except KeyboardInterrupt:
        print("interrupted, so there is no result", flush=True)
        return [*outcomes, INTERRUPTED]
    if options.action == "compare":
        if outdated := sum(outcome.outdated for outcome in outcomes):
            print(f"{outdated} recorded by an earlier release; recording again would cover the newer fields")
        passed = sum(not (outcome.differences or outcome.error) for outcome in outcomes)
        print(f"{passed} passed, {len(outcomes) - passed} failed", flush=True)
    return outcomes


def main() -> int:
    options = parse_arguments()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as scratch:
        outcomes = run(options, Path(scratch))
    try:
        if options.junit:
            write_whole(options.junit, junit_report(outcomes, options))
    except OSError as error:
        complain(f"cannot write {options.junit}: {error.strerror}")
        return 1
    if INTERRUPTED in outcomes:
        return 130
    return 1 if any(outcome.differences or outcome.error for outcome in outcomes) else 0


# The fields and findings of release 1.0.0. The list never changes: a later release writes the names
# that it has added into each golden file, as "# knows" lines.
FIRST_NAMES = spelled_out("""
ais: accuracy ack addressed alt_sensor altitude altitude_code assigned assignment aton_status aton_type band band_a
ais: band_b callsign channel_a channel_b cog cog_code copy_of cs_unit dac data data_bits destination display draught
ais: dsc dst1_mmsi dst2_mmsi dst_mmsi dte epfd extra extra_bits fi gnss heading imo interval lat lat_code linkage_id
ais: lon lon_code manoeuvre mmsi mmsi_text model mothership_mmsi msg22 name name_ext nav_status ne_lat ne_lat_code
ais: ne_lon ne_lon_code off_position out_of_range padding part power quiet raim regional remainder remainder_bits
ais: repeat repeat_of reservation reserved response_in response_time response_to retransmit rot seq serial ship_type
ais: sog sog_code spare src_mmsi station_type structured sw_lat sw_lat_code sw_lon sw_lon_code timestamp to_bow
ais: to_port to_starboard to_stern too_long too_short turn_rate tx_control txrx type unanswered unknown_type vendor
ais: version virtual zone_size
ais.ack: mmsi seq
ais.area: day duration hour linkage_id minute month notice subarea version
ais.area.subarea: bearing1 bearing1_code bearing2 bearing2_code bearing3 bearing3_code bearing4 bearing4_code data
ais.area.subarea: data_bits distance1 distance2 distance3 distance4 east lat lat_code left lon lon_code north
ais.area.subarea: precision radius right rotation scale shape text
ais.assignment: increment mmsi offset
ais.aton: alarm external1 external1_code external2 external2_code inputs light off_position racon supply supply_code
ais.comm: hour keep minute select slot_increment slot_number slot_offset slot_timeout slots stations sync
ais.dgnss: health raw sequence station type z_count
ais.eta: day hour minute month
ais.inland: air_draught air_draught_code beam beam_code country course_quality crew draught draught_code eri_type
ais.inland: fairway_section form gauge hazard heading_quality hectometre impact lat lat_code length length_code lights
ais.inland: loaded locode lon lon_code orientation passengers personnel speed_quality status terminal tugs vessel_id
ais.inland.eta: day hour minute month
ais.inland.gauge: id level raw
ais.inland.rta: day hour minute month
ais.inland.warning: class end_day end_hour end_lat end_lat_code end_lon end_lon_code end_minute end_month end_year max
ais.inland.warning: min start_day start_hour start_lat start_lat_code start_lon start_lon_code start_minute
ais.inland.warning: start_month start_year type wind_dir
ais.interrogation: mmsi1 mmsi2 offset1_1 offset1_2 offset2_1 type1_1 type1_2 type2_1
ais.met: accuracy air_temp air_temp_code current2_depth current2_depth_code current2_dir current2_dir_code
ais.met: current2_speed current2_speed_code current3_depth current3_depth_code current3_dir current3_dir_code
ais.met: current3_speed current3_speed_code day dew_point dew_point_code gust gust_code gust_dir gust_dir_code hour
ais.met: humidity humidity_code ice lat lat_code level level_code level_trend lon lon_code minute precipitation
ais.met: pressure pressure_code pressure_trend report salinity salinity_code sea_state surface_dir surface_dir_code
ais.met: surface_speed surface_speed_code swell_dir swell_dir_code swell_height swell_height_code swell_period
ais.met: swell_period_code visibility visibility_code visibility_greater water_temp water_temp_code wave_dir
ais.met: wave_dir_code wave_height wave_height_code wave_period wave_period_code wind wind_code wind_dir wind_dir_code
ais.met.report: air_draught air_draught_code air_gap air_gap_code air_temp air_temp_code altitude altitude_code
ais.met.report: averaging bearing bearing_code conductivity conductivity_code data data_bits datum day depth1
ais.met.report: depth1_code depth2 depth2_code depth3 depth3_code dew_point dew_point_code dew_sensor dir1 dir1_code
ais.met.report: dir2 dir2_code dir3 dir3_code distance1 distance1_code distance2 distance2_code east1 east1_code east2
ais.met.report: east2_code forecast_air_gap forecast_air_gap_code forecast_day forecast_duration forecast_gust
ais.met.report: forecast_gust_code forecast_hour forecast_level forecast_level_code forecast_level_type
ais.met.report: forecast_minute forecast_wind forecast_wind_code forecast_wind_dir forecast_wind_dir_code gap_trend
ais.met.report: gust gust_code gust_dir gust_dir_code hour lat lat_code level level_code level_trend level_type lon
ais.met.report: lon_code minute name north1 north1_code north2 north2_code owner precipitation precision pressure
ais.met.report: pressure_code pressure_sensor pressure_trend salinity salinity_code salinity_type sea_state sensor
ais.met.report: site_id speed1 speed1_code speed2 speed2_code speed3 speed3_code swell_dir swell_dir_code swell_height
ais.met.report: swell_height_code swell_period swell_period_code swell_sensor temp_depth temp_depth_code temp_sensor
ais.met.report: timeout type up1 up1_code up2 up2_code version visibility visibility_code water_pressure
ais.met.report: water_pressure_code water_temp water_temp_code wave_dir wave_dir_code wave_height wave_height_code
ais.met.report: wave_period wave_period_code wave_sensor wind wind_code wind_dir wind_dir_code
ais.port: berth_length berth_length_code berth_name day depth depth_code destination hour lat lat_code linkage_id lon
ais.port: lon_code minute month mooring next_hour next_minute next_signal port_and_berth services_known signal station
ais.port: status
ais.port.service: additional agent ballast cartage chandler crane customs electrical fuel future1 future2
ais.port.service: hazardous_waste lift liquid_waste medical navigation_repair provisions regional1 regional2
ais.port.service: ship_repair solid_waste steam stevedore surveyor tugs water
ais.reservation: increment offset slots timeout
ais.seaway: data data_bits day delay first_lock hour id last_location lat lat_code lock lon lon_code major minor
ais.seaway: minute month report second_lock vessel vessel_name
ais.seaway.first_eta: day hour minute month
ais.seaway.last_ata: day hour minute month
ais.seaway.report: air_temp air_temp_code datum day dew_point dew_point_code flow flow_code gust gust_code hour lat
ais.seaway.report: lat_code level level_code level_type lon lon_code minute month pressure pressure_code station
ais.seaway.report: visibility visibility_code water_temp water_temp_code wind_dir wind_dir_code wind_speed
ais.seaway.report: wind_speed_code
ais.seaway.second_eta: day hour minute month
ais.seaway.vessel: direction name
ais.seaway.vessel.eta: day hour minute month
ais.text: ack_required linkage_id sequence text
ais.utc: day hour minute month second year
ais.wm: bad_length data data_bits description earlier_layout event first lat lat_code linkage_id linked_text lon
ais.wm: lon_code map_url misplaced_empty missing next nine_digit_code no_feature no_text orientation orphan_lockage
ais.wm: out_of_range previous reserved_value spare spare_not_zero subtype text_frame type vessel vessel_count
ais.wm.earlier: day hour minute
ais.wm.feature: frame name
ais.wm.vessel: chamber change day direction distance hour kind lockage_for lockage_type minute mmsi name raw status
ais.wm.vessel: time wait
aivdm: abandons channel checksum continued_from continued_in count dst_mmsi duplicate fields fill_bits formatter
aivdm: fragment fragments iec_header incomplete limit logger_time malformed message_type not_delivered number partial
aivdm: payload reassembled_in result seq_id source stray_text tag talker text time truncated
aivdm.checksum: bad status
aivdm.fragment: count error multiple_tails overlap too_long
aivdm.fragment.overlap: conflict
aivdm.pghp: country region station time
aivdm.reassembled: length
aivdm.tag: checksum destination line_count source text time unknown
aivdm.tag.checksum: status
aivdm.tag.group: id number total
aivdm.trailer: dbm second signal slot station time time_of_day unknown
""".splitlines())

if __name__ == "__main__":
    sys.exit(main())
