"""Reads the scenarios of tests/scenarios, whose README gives their language, and makes their logs."""
import re
import time
from typing import NamedTuple

from . import sentences as s
from .broadcast import to_transmitter
from .programs import ROOT

MIDNIGHT = 1718409600  # of 15 June 2024
VESSELS = {"ADA": s.ADA, "DAWN": s.DAWN, "HERON": s.HERON, "further lockage": 1000000000, "a boat": 1000000001,
           "ice": 1000000002, **{f"TOW{number}": 367000000 + number for number in range(1, 20)}}
RECORD = re.compile(r"(.+?)(?:-(\d+))? (waits?|in) since (\S+)( down)?(?: chamber (\d))?( double)?")
OPTION = re.compile(r"(station|ID|receiver|every|type|to) (\w+)(?: min)?"
                    r"|(a new ID each round|repeated|damaged|BBM|no times)")


class Scenario(NamedTuple):
    title: str
    messages: list
    results: list


def scenarios():
    for path in sorted((ROOT / "tests/scenarios").glob("*.txt")):
        for block in path.read_text().strip().split("\n\n"):
            title, *lines = (line.strip() for line in block.splitlines() if not line.strip().startswith("#"))
            yield Scenario(f"{path.stem}: {title}", [line for line in lines if not line.startswith("=>")],
                           [line[3:] for line in lines if line.startswith("=>")])


def seconds(text):
    return MIDNIGHT + sum(int(part) * unit for part, unit in zip(text.split(":"), (3600, 60, 1)))


def records_of(text, now):
    if empty := re.fullmatch(r"empty(?: at (\S+))?", text):
        return [s.record(0, *time.gmtime(seconds(empty[1]) if empty[1] else now)[2:5], 0, 0, 0, 0)]
    if text == "further lockage":
        return [s.record(VESSELS[text], 15, 0, 0)]
    who, last, status, since, down, chamber, double = RECORD.fullmatch(text).groups()
    names = [f"TOW{number}" for number in range(int(who[3:]), int(last) + 1)] if last else [who]
    return [s.record(VESSELS[name], *time.gmtime(now if since == "now" else seconds(since))[2:5], status != "in",
                     int(chamber or 1), bool(down), 2 if double else 6) for name in names]


def bits_of(text, now, link, options):
    sender = {"source": s.STATION + int(options.get("station", 1)) - 1, "repeat": "repeated" in options}
    if named := re.fullmatch(r"name (.+?)(?:, (\d+) m north|(, no position))?", text):
        place = (91, 181) if named[3] else (38.868 + int(named[2] or 0) / 111195, -90.1535)
        return s.feature(link, named[1], *place, **sender)
    return s.queue(link, *(bits for record in text.split(", ") for bits in records_of(record, now)),
                   kind=int(options.get("type", 12)), **sender,
                   **({"to": VESSELS[options["to"]]} if "to" in options else {}))


def lines_of(message):
    """Each with its time."""
    first, last, words, lists = re.fullmatch(r"([\d:]+)(?:-([\d:]+))? +(?:\[(.*)\] +)?(.*)", message).groups()
    found = [OPTION.fullmatch(word).groups() for word in (words.split(", ") if words else ())]
    options = {name or flag: value for name, value, flag in found}
    for now in range(seconds(first), seconds(last or first) + 1, 60 * int(options.get("every", 5))):
        link = now // 300 % 1000 if "a new ID each round" in options else int(options.get("ID", 26))
        for part, text in enumerate(lists.split(" | ")):
            bits = bits_of(text, now, link, options)
            tags = f"s:{options.get('receiver', 'A')}" + f",c:{now + part}" * ("no times" not in options)
            for line in to_transmitter(bits, part) if "BBM" in options else s.sentences(bits):
                yield now + part, s.tag(tags) + (s.damaged(line) if "damaged" in options else line) + "\n"


def log_of(scenario):
    messages = scenario.messages
    if not any(" name " in message for message in messages):
        messages = [re.match(r"[\d:]+", messages[0])[0] + " name LOCK", *messages]
    lines = [line for message in messages for line in lines_of(message)]
    return "".join(line for _, line in sorted(lines, key=lambda line: line[0]))


def in_words(row, with_feature):
    """A row of aiswm lockages --csv."""
    vessel = next(name for name, mmsi in VESSELS.items() if mmsi == int(row["mmsi"]))
    known = {"checked in": row["check_in_utc"][11:16], "entered": row["entry_utc"][11:16], "waited": row["wait_min"],
             "left": row["left_utc"][11:16]}
    words = [vessel + f" at {row['feature'] or 'no name'}" * with_feature + ":",
             ", ".join(f"{word} {value}" for word, value in known.items() if value),
             f"({row['remark']})" * bool(row["remark"])]
    return " ".join(word for word in words if word)
