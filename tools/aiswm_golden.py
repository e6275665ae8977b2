#!/usr/bin/env python3
"""Records what tshark decodes from a folder of captures, and compares later runs with it.

It is one file with no dependencies, so that it can be copied into any CI job.
SPDX-License-Identifier: GPL-2.0-or-later
"""
from __future__ import annotations

import argparse
import difflib
import fnmatch
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

FORMAT = 1
VIEWS = ("fields", "summary", "tree", "filters")
CAPTURE = re.compile(r"\.(pcap|pcapng|cap)(\.gz)?$", re.IGNORECASE)
LOG = re.compile(r"\.(nmea|log|ais)(\.gz)?$", re.IGNORECASE)
GOLDEN = re.compile(rf"(.+)\.({'|'.join(VIEWS)})\.golden")
PROTOCOLS = ("aivdm", "ais", "ais.wm")
SHOWN = 50
EXAMPLES = """examples:
  aiswm-golden record captures/
  aiswm-golden compare captures/
  aiswm-golden record captures/ --view fields --view summary --ignore 'aivdm.*'

exit status: 0 no difference, 1 a difference or a failure, 2 wrong usage"""


class Failure(Exception):
    """Stops the work on one capture, or the run."""


@dataclass
class Recording:
    """The lines of one view, under headings such as "frame 7"."""

    view: str
    ignored: list[str]
    sections: dict[str, list[str]] = field(default_factory=dict)

    def write(self, path: Path) -> None:
        lines = [f"# aiswm-golden format {FORMAT}"] + [f"# ignore {p}" for p in self.ignored]
        for heading, body in self.sections.items():
            lines += [heading] + [f"  {line}" for line in body]
        partial = path.with_name(path.name + ".partial")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes("\n".join(lines + [""]).encode("ascii"))
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)

    @classmethod
    def read(cls, path: Path, view: str) -> Recording:
        lines = read_lines(path)
        header = re.fullmatch(r"# aiswm-golden format (\d+)", lines[0] if lines else "")
        if not header or int(header[1]) > FORMAT:
            raise Failure(f"{path} is not a golden file in format {FORMAT} or older")
        recording = cls(view, [line[9:] for line in lines if line.startswith("# ignore ")])
        body: list[str] = []
        for line in lines:
            if line.startswith("  "):
                body.append(line[2:])
            elif not line.startswith("#"):
                body = recording.sections.setdefault(line, [])
        return recording


def read_lines(path: Path) -> list[str]:
    """The lines that are not blank, however an editor or Git has saved them."""
    data = path.read_bytes()
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    return [line.rstrip() for line in data.decode(encoding, "replace").splitlines() if line.strip()]


def printable(text: str) -> str:
    return re.sub(r"[^ -~]| $", lambda match: f"\\u{ord(match[0]):04x}", text)


def ignores(patterns: list[str], name: str) -> bool:
    return any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns)


class Tshark:
    """tshark with no personal preferences, time zone or locale."""

    def __init__(self, program: str, options: list[str], scratch: Path) -> None:
        self.program, self.options, self.scratch = program, options, scratch
        self.environment = dict(os.environ, TZ="UTC", LC_ALL="C.UTF-8")
        self.environment["WIRESHARK_CONFIG_DIR"] = str(scratch)
        rows = (line.split("\t") for line in self.run(program, "-G", "fields").split("\n"))
        self.types = {row[2]: row[3] for row in rows if row[0] == "F" and row[4] in PROTOCOLS}
        if "ais.wm.linkage_id" not in self.types:
            raise Failure(f"{program} does not load the AIS plugin; \"{program} -G plugins\" lists "
                          "those that it does. For root it loads only those installed system-wide.")

    def run(self, *command: str) -> str:
        try:
            result = subprocess.run(command, env=self.environment, capture_output=True,
                                    stdin=subprocess.DEVNULL, check=False)
        except OSError as error:
            raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
        if result.returncode != 0:
            raise Failure(result.stderr.decode(errors="replace").strip() or f"{command[0]} failed")
        return result.stdout.decode(errors="replace")

    def capture_of(self, path: Path) -> Path:
        if not LOG.search(path.name):
            return path
        capture = self.scratch / "log.pcap"
        self.run("aiswm", "pcap", "-o", str(capture), "--", str(path))
        return capture

    def read(self, capture: Path, *arguments: str) -> str:
        return self.run(self.program, "-n", "-2", *self.options, "-r", str(capture), *arguments)

    def packets(self, capture: Path, *arguments: str) -> Iterator[Element]:
        # Wireshark may leave a control character from the wire in its XML.
        text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", lambda match: f"\\x{ord(match[0]):x}",
                      self.read(capture, *arguments))
        parser = ElementTree.XMLPullParser()
        for start in range(0, len(text), 1 << 16):
            parser.feed(text[start:start + (1 << 16)])
            for _, element in parser.read_events():
                if element.tag == "packet":
                    yield element
                    element.clear()

    def value(self, item: Element) -> str:
        """The item's value, in a form that is the same in every Wireshark version."""
        kind, shown = self.types[item.attrib["name"]], item.get("show", "")
        if kind == "FT_ABSOLUTE_TIME":
            return item.attrib["showname"].rpartition(": ")[2]
        if kind in ("FT_DOUBLE", "FT_RELATIVE_TIME"):
            return f"{float(shown):.12g}"
        if kind.startswith(("FT_UINT", "FT_INT")):
            return str(int(shown, 0))
        return shown.replace(":", "") if kind == "FT_BYTES" else shown


def finding_of(item: Element) -> tuple[str, str]:
    texts = {part.get("name"): part.get("show", "") for part in item}
    return item[0].get("name", "expert"), texts.get("_ws.expert.message", "")


def field_lines(tshark: Tshark, parent: Element, group: str, index: int) -> Iterator[str]:
    """Within a repeated group a name holds its place: ais.wm.vessel[2].mmsi."""
    places: Counter[str] = Counter()
    for item in parent:
        name = item.get("name", "")
        if name == "_ws.expert":
            yield "{} = {}".format(*finding_of(item))
        elif tshark.types.get(name) == "FT_NONE" and name.startswith("ais."):
            places[name] += 1
            yield from field_lines(tshark, item, name, places[name])
        elif name in tshark.types:
            if item.get("hide") != "yes" and name != "aivdm.fragments":
                key = name.replace(f"{group}.", f"{group}[{index}].") if group else name
                yield f"{key} = {tshark.value(item)}".removesuffix(" ")
            yield from field_lines(tshark, item, group, index)


def tree_lines(parent: Element, ignored: list[str], indent: str = "") -> Iterator[str]:
    for item in parent:
        name = item.get("name", "")
        if name == "_ws.expert":
            if not ignores(ignored, finding_of(item)[0]):
                yield indent + "[{}: {}]".format(*finding_of(item))
        # Wireshark words the list of fragments itself, and not the same in every version.
        elif item.get("hide") != "yes" and name != "aivdm.fragments" and not ignores(ignored, name):
            yield indent + item.get("showname", name)
            yield from tree_lines(item, ignored, indent + "    ")


def name_in(line: str) -> str:
    return re.sub(r"\[\d+\]", "", line.partition(" =")[0])


def frame_sections(tshark: Tshark, capture: Path, recording: Recording) -> None:
    for number, packet in enumerate(tshark.packets(capture, "-T", "pdml"), 1):
        layers = Element("layers")
        layers.extend([layer for layer in packet if layer.get("name") in PROTOCOLS])
        if recording.view == "tree":
            lines = list(tree_lines(layers, recording.ignored))
        else:
            lines = [line for layer in layers for line in field_lines(tshark, layer, "", 0)
                     if not ignores(recording.ignored, name_in(line))]
        if len(layers):
            recording.sections[f"frame {number}"] = [printable(line) for line in lines]


def observe(tshark: Tshark, source: Path, view: str, ignored: list[str]) -> Recording:
    recording = Recording(view, ignored)
    capture = tshark.capture_of(source)
    if view == "filters":
        for line in read_lines(source.with_name(source.name + ".filters")):
            if not line.startswith("#"):
                frames = tshark.read(capture, "-Y", line, "-T", "fields", "-e", "frame.number")
                recording.sections[printable(f"filter {line}")] = [
                    "frames = " + (" ".join(frames.split()) or "none")]
    elif view == "summary":
        columns = 'gui.column.format:"No.","%m","Info","%i"'
        for packet in tshark.packets(capture, "-Y", "aivdm", "-o", columns, "-T", "psml"):
            recording.sections[f"frame {packet[0].text}"] = [printable(packet[1].text or "-")]
    else:
        frame_sections(tshark, capture, recording)
    return recording


def keyed(lines: list[str]) -> dict[str, str]:
    """A frame's values by name; where a name comes again, with its number."""
    seen: Counter[str] = Counter()
    values = {}
    for line in lines:
        key, _, value = line.partition(" =")
        seen[key] += 1
        values[key if seen[key] == 1 else f"{key} (no. {seen[key]})"] = value[1:] or '""'
    return values


def differences(expected: Recording, found: Recording) -> Iterator[str]:
    for heading in {**expected.sections, **found.sections}:
        old, new = expected.sections.get(heading), found.sections.get(heading)
        if old is None or new is None:
            yield f"{heading}: {'not expected' if old is None else 'missing'}"
        elif expected.view in ("fields", "filters"):
            before, after = keyed(old), keyed(new)
            for key in {**before, **after}:
                if before.get(key) != after.get(key):
                    yield (f"{heading}: {key}: expected {before.get(key, 'no such field')}, "
                           f"found {after.get(key, 'no such field')}")
        else:
            for line in list(difflib.unified_diff(old, new, n=0))[2:]:
                if line[0] != "@":
                    yield f"{heading}: {'expected' if line[0] == '-' else 'found   '} {line[1:]}"


@dataclass
class Subject:
    """A capture or log, and the start of the names of its golden files."""

    source: Path
    stem: Path

    def golden(self, view: str) -> Path:
        return self.stem.with_name(f"{self.stem.name}.{view}.golden")

    def views(self) -> list[str]:
        return [view for view in VIEWS if self.golden(view).exists()]


def subjects_in(path: Path, golden: Path | None) -> list[Subject]:
    """In a folder, also those of which only a golden file is left."""
    if not path.is_dir():
        return [Subject(path, golden / path.name if golden else path)]
    store = golden or path
    names = {file.relative_to(path) for file in path.rglob("*")
             if file.is_file() and (CAPTURE.search(file.name) or LOG.search(file.name))}
    names |= {Path(match[1]) for file in store.rglob("*.golden")
              if (match := GOLDEN.fullmatch(str(file.relative_to(store))))}
    if not names:
        raise Failure(f"{path} has no .pcap, .pcapng, .cap, .nmea, .log or .ais file")
    return [Subject(path / name, store / name) for name in sorted(names)]


def record(tshark: Tshark, subject: Subject, options: argparse.Namespace) -> bool:
    views = options.view or subject.views() or ["fields"]
    if subject.source.with_name(subject.source.name + ".filters").exists():
        views = [*views, "filters"]
    for view in dict.fromkeys(views):
        path = subject.golden(view)
        kept = Recording.read(path, view).ignored if path.exists() and not options.ignore else []
        recording = observe(tshark, subject.source, view, options.ignore or kept)
        if not recording.sections:
            raise Failure("there is no AIS in it to record")
        recording.write(path)
        print(f"recorded {path}")
    return True


def compare(tshark: Tshark, subject: Subject, options: argparse.Namespace) -> bool:
    if not subject.views():
        raise Failure("it has no golden file; \"aiswm-golden record\" makes one")
    lines: list[str] = []
    for view in options.view or subject.views():
        expected = Recording.read(subject.golden(view), view)
        lines += differences(expected, observe(tshark, subject.source, view, expected.ignored))
    print(f"{'DIFFERS' if lines else 'same'} {subject.source}")
    for line in lines if options.all else lines[:SHOWN]:
        print(f"  {line}")
    if len(lines) > SHOWN and not options.all:
        print(f"  and {len(lines) - SHOWN} more; --all shows them")
    return not lines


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
    parser.add_argument("--all", action="store_true", help=f"show over {SHOWN} differences a file")
    parser.add_argument("--decode-as", metavar="RULE", action="append", default=[],
                        help="for tshark's -d, such as udp.port==53,aivdm")
    parser.add_argument("--tshark", metavar="PROGRAM", default="tshark", help="default: tshark")
    options = parser.parse_intermixed_args()
    if options.ignore and options.action == "compare":
        parser.error("--ignore goes with record; the golden files remember it")
    return options


def main() -> int:
    options = parse_arguments()
    action = record if options.action == "record" else compare
    results: Counter[bool] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        try:
            subjects = [each for path in options.paths for each in subjects_in(path, options.golden)]
            tshark = Tshark(options.tshark, [f"-d{r}" for r in options.decode_as], Path(scratch))
        except (Failure, OSError) as error:
            print(f"aiswm-golden: {error}", file=sys.stderr)
            return 1
        for subject in subjects:
            try:
                if not subject.source.exists():
                    raise Failure("there is no such file; if that is meant, delete its golden files")
                results[action(tshark, subject, options)] += 1
            except (Failure, OSError, ElementTree.ParseError) as error:
                print(f"aiswm-golden: {subject.source}: {error}", file=sys.stderr)
                results[False] += 1
    if options.action == "compare":
        print(f"{results[True]} passed, {results[False]} failed")
    return 1 if results[False] else 0


if __name__ == "__main__":
    sys.exit(main())
