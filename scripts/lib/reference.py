"""reference.py DUMP_TABLES TSHARK: prints docs/fields.md, from the codec's tables and the plugin.

SPDX-License-Identifier: GPL-2.0-or-later
"""
import json
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

Json = dict[str, Any]
INLINE_NAMES = 6
WATERWAYS = "366/35"
TYPES = {"FT_UINT8": "integer", "FT_UINT32": "integer", "FT_INT32": "integer",
         "FT_DOUBLE": "decimal", "FT_STRING": "text", "FT_BYTES": "bytes", "FT_BOOLEAN": "flag",
         "FT_FRAMENUM": "frame", "FT_ABSOLUTE_TIME": "time", "FT_RELATIVE_TIME": "seconds",
         "FT_NONE": "no value"}
INTRODUCTION = """\
# Field reference

`scripts/refresh` generates this page from the codec's tables and the plugin; do not edit it.

A name is both a display filter and, nested at the dots, a key of `aiswm`'s JSON.

- An integer holds the value on the wire, the code for "not available" too.
- A decimal is in the unit shown. When it is not available or out of range it is absent, and the
  number on the wire is in `NAME_code`. A "code" below is that number.
- Bytes have their length in `NAME_bits`; the last byte is filled with zeros.
- [messages.md](messages.md) says what confirms each layout, and [findings.md](findings.md)
  explains the expert info.
"""


def line(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def heading(*titles: str) -> list[str]:
    return [line(*titles), "|" + "---|" * len(titles)]


def span(least: int, most: int) -> str:
    return str(least) if least == most else f"{least} to {most}"


class Page:
    def __init__(self, registered: list[list[str]]) -> None:
        self.registered = registered
        self.types = {row[2]: TYPES[row[3]] for row in registered}
        self.shown: set[str] = set()
        self.lists: dict[str, str] = {}

    def names(self, row: Json) -> str:
        kind = row["kind"]
        lead = "code " if kind["storage"] == "scaled" else ""
        text = "; ".join(f"{lead}{value} {name}" for value, name in sorted(kind["names"]))
        if len(kind["names"]) <= INLINE_NAMES or row["name"].startswith("ais.wm."):
            return text
        title, taken = row["label"], set(self.lists.values())
        title = self.lists.setdefault(text, f"{title} of {row['name']}" if title in taken else title)
        return f"list [{title}](#{title.lower().replace(' ', '-').replace('.', '')})"

    def meaning(self, row: Json) -> str:
        kind, notes = row["kind"], []
        divisor, scaled = kind["divisor"] or 1, kind["storage"] == "scaled"
        if kind["unit"]:
            notes.append(kind["unit"])
        if divisor > 1 or kind["factor"]:
            notes.append(f"steps of {kind['factor'] or f'1/{divisor}'}")
        if kind["offset"]:
            notes.append(f"code 0 is {kind['offset'] / divisor:g}")
        if kind["exponent"]:
            notes.append("times ten to the power of the scale")
        if kind["range"]:
            ends = (f"{(end + kind['offset']) * (kind['factor'] or 1) / divisor:.10g}" for end in kind["range"])
            notes.append(" to ".join(ends))
        if kind["na"] is not None and kind["na"] not in dict(kind["names"]):
            notes.append(f"{'code ' if scaled else ''}{kind['na']} not available")
        return "; ".join(notes + ([self.names(row)] if kind["names"] else []))

    def field(self, row: Json) -> str:
        self.shown |= {row["name"], row["name"] + "_code", row["name"] + "_bits"}
        bits = {"rest": f"6 x ({span(row['least'], row['most'])})" if row["most"] else "the rest",
                "extension": f"6 x (0 to {row['most']})", "derived": "derived", "pad": "to a byte",
                "slack": f"0 {'or' if row['least'] else 'to'} {row['bits']}", "choice": "derived",
                "body": "all that follow"}.get(row["op"], row["bits"])
        return line(f"`{row['name']}`", row["label"], bits, self.types[row["name"]],
                    self.meaning(row))

    def branch(self, title: str, rows: list[Json]) -> Iterator[str]:
        if rows:
            yield line(f"**{title}**", "", "", "", "")
            yield from self.rows(rows)

    def structure(self, row: Json) -> Iterator[str]:
        if row["op"] == "group":
            self.shown.add(row["name"])
            title = f"`{row['name']}`, {span(row['least'], row['most'])} times"
            yield from self.branch(title, row["rows"])
        elif row["op"] == "choice":
            yield self.field(row)
        elif row["op"] == "optional":
            yield from self.branch("If the message is long enough", row["rows"])
        elif row["op"] == "when":
            yield from self.branch("Usually", row["others"])
            yield from self.branch(f"With the length for `{row['name'].rstrip('.')}`", row["rows"])
        for low, high, rows in row["cases"]:
            yield from self.branch(f"If `{row['name']}` is {span(low, high)}", rows)

    def rows(self, rows: list[Json]) -> Iterator[str]:
        for place, row in enumerate(rows, 1):
            if row["op"] in ("block", "inset"):
                yield from self.rows(row["rows"])
            elif row["op"] == "application":
                yield line("**The [application](#applications)**", "", "the rest", "", "")
            elif row["op"] in ("group", "optional", "when", "switch", "choice"):
                yield from self.structure(row)
                if place < len(rows):
                    yield line("**Then**", "", "", "", "")
            else:
                yield self.field(row)

    def layouts(self, entries: list[tuple[str, Json]]) -> Iterator[str]:
        """Layouts with the same rows share a section."""
        sections: dict[str, list[tuple[str, Json]]] = {}
        for key, entry in entries:
            sections.setdefault(json.dumps(entry["rows"]), []).append((key, entry))
        for same in sections.values():
            titles = "; ".join(dict.fromkeys(entry["title"] for _, entry in same))
            yield f"\n### {', '.join(key for key, _ in same)}: {titles}\n"
            yield from heading("Name", "Label", "Bits", "Type", "Values")
            yield from self.rows(same[0][1]["rows"])

    def others(self, prefix: str) -> Iterator[str]:
        """What the plugin adds beside the tables."""
        yield from heading("Name", "Label", "Type", "Notes")
        for row in self.registered:
            if row[2].startswith(prefix) and row[2] not in self.shown:
                self.shown.add(row[2])
                yield line(f"`{row[2]}`", row[1], self.types[row[2]], row[7])


def key_of(entry: Json) -> str:
    key = f"{entry['dac']}/{entry['fi']}" + (f"/{entry['id']}" if entry["selector"] else "")
    both = entry["addressed"] == entry["broadcast"]
    carrier = " in 25 and 26" if entry["slotted"] else ""
    return key if both else f"{key} {'addressed' if entry['addressed'] else 'broadcast'}{carrier}"


def main() -> None:
    tables = json.loads(subprocess.check_output([sys.argv[1]]))
    report = subprocess.check_output([sys.argv[2], "-G", "fields"], text=True)
    rows = (text.split("\t") for text in report.split("\n"))
    page = Page(sorted((row for row in rows if row[0] == "F" and row[2].startswith(("ais.", "aivdm."))),
                       key=lambda row: row[2]))
    keyed = [(key_of(entry), entry) for entry in tables["applications"] if entry["rows"]]
    waterways = list(page.layouts([pair for pair in keyed if pair[0] == WATERWAYS]))
    applications = list(page.layouts([pair for pair in keyed if pair[0] != WATERWAYS]))
    types = list(page.layouts([(str(entry["type"]), entry) for entry in tables["types"]]))
    print(INTRODUCTION, "## The lock message", *waterways,
          "\n### Worked out from the capture, and findings\n", *page.others("ais.wm."),
          "\n## In any message, or worked out from the capture\n", *page.others("ais."),
          "\n## Sentences\n", *page.others("aivdm."),
          "\n## Applications\n",
          "Each is headed DAC/FI, then the Seaway's message ID where there is one. Its fields "
          "follow\n`ais.dac` and `ais.fi` in type 6, 8, 25 or 26.", *applications,
          "\n## Message types", *types, "\n## Lists of values",
          *(f"\n### {title}\n\n{text}" for text, title in page.lists.items()), sep="\n")


if __name__ == "__main__":
    main()
