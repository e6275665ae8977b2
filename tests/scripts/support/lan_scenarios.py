"""Reads the scenarios about a lock's LAN and its findings, and makes the input that each describes.

A scenario is a paragraph. Its first line is its title, and each other line is one of these:

    12:00:05 WHO DOES WHAT [; DETAIL]... [=> FIELD VALUE, ...]     a frame, and some of its ais.* fields
    12:00:05 to 12:30:05 every 5 min WHO DOES WHAT ...             several frames
    input: log | log with no times | multicast | multicast with tags     otherwise it is a capture
    options: ...                                                   for aiswm check
    finds NAME [N times] [at 12:00:05] [saying TEXT]               there is no other finding

A time in a field's value stands for the frame of that time, and "none" for no value."""
import re
from time import gmtime
from typing import NamedTuple

from . import captures, sentences as s
from .shore import KM, LAT, LON

MIDNIGHT = captures.NOON - 12 * 3600
HOSTS = {"SERVER": "192.0.2.10", "TX": "192.0.2.21", "TX2": "192.0.2.22", "RX": "192.0.2.31", "FAR": "192.0.2.32",
         "GROUP": "239.192.0.2"}
VESSELS = {"ADA": s.ADA, "DAWN": s.DAWN, "HERON": s.HERON, **{f"TOW{n}": 367100000 + n for n in range(1, 20)}}
LISTS = {"queue": 12, "bridge": 3, "narrows": 2, "arrivals": 5, "clearance": 8, "proceed to": 11}
RESULTS = {"acknowledged": 0, "unacknowledged": 1, "refused": 2, "sent": 3}
CLOCK = r"\d\d:\d\d(?::[\d.]+)?"


class Frame(NamedTuple):
    time: float
    source: str
    to: str
    port: int
    clock: int  # the seconds by which a log's stamp is ahead
    sentence: str
    fields: dict


class Finding(NamedTuple):
    count: int
    time: float
    words: str


def seconds(clock):
    return MIDNIGHT + sum(float(part) * unit for part, unit in zip(clock.split(":"), (3600, 60, 1)))


def stamp(words, now):
    """Day, hour and minute of "11:40", "now" or "now-120", which is in minutes."""
    return gmtime(now + 60 * int(words[3:] or 0) if words.startswith("now") else seconds(words))[2:5]


def record(words, now):
    """ "ADA waits 11:40", "ADA in lock now", "ADA waits 11:40 as type Z" or "empty now"."""
    if words.startswith("empty"):
        return s.record(0, *stamp(words.split()[1], now), status=0)
    name, status, time, other = re.fullmatch(r"(\w+) (waits|in lock) (\S+)( as type Z)?", words).groups()
    return s.record(VESSELS[name], *stamp(time, now), int(status == "waits"), 1, 0, 9 if other else 6)


def message(words, now, details):
    sender = {"source": int(details.get("station", s.STATION)), "repeat": int("repeated" in details)}
    link = int(details.get("link", 1))
    if found := re.fullmatch(r"(\w+) at (\S+) km(?: and (\S+) km east)?", words):
        return s.position(VESSELS[found[1]], LAT + float(found[2]) * KM, LON + float(found[3] or 0) * KM / 0.78)
    if found := re.fullmatch(r"(\w+) at 0 N 0 E", words):
        return s.feature(link, "LOCK", 0, 0, **sender) if found[1] == "name" else s.position(VESSELS[found[1]], 0, 0)
    if found := re.fullmatch(r"(\w+) acknowledge", words):
        return s.acknowledgement(VESSELS[found[1]], s.STATION, int(details.get("ID", 0)))
    if words == "weather":
        return s.padded(s.header(999, 1, **sender) + "1010" * 20)
    if words == "buoy":
        return s.pack((21, 6), (0, 2), (993661001, 30), (1, 5)) + s.sixbit("LOCK BUOY".ljust(20)) + "0" * 109
    if words == "safety text":
        return s.pack((14, 6), (0, 2), (s.STATION, 30), (0, 2)) + s.sixbit("FOG AT THE LOCK")
    if words == "text":
        return s.linked_text(link, "BERTH 4", **sender)
    if words.startswith("name"):
        return s.feature(link, words[5:] or "LOCK", LAT, LON, **sender)
    kind, _, records = words.partition(": ")
    if kind == "clearance":
        sender.update(to=s.ADA, seq=int(details.get("ID", 0)), retransmit=int("retransmitted" in details))
    return s.queue(link, *(record(each, now) for each in (records or "ADA waits 11:40").split(", ")),
                   kind=LISTS[kind], **sender) + "11" * ("padded" in details)


def sentence(verb, words, now, details):
    number, channel = details.get("ID", 0), details.get("channel", "A").replace("none", "")
    if verb == "answers":
        return s.sealed(f"AIABK,{f'{s.ADA},A,6' if 'acknowledged' in words else ',,8'},{number},{RESULTS[words]}", "$")
    if verb == "assigns":
        return s.sealed("ABTSA,LOCK,{},A,{:02}{:02},900,2".format(number, *stamp(words, now)[1:]), "$")
    bits = message(words, now, details)
    kind = int(bits[:6], 2)
    data = "{},{}".format(*s.armour(bits[72 if kind == 6 else 40:]))
    if verb == "submits" and "MEB" not in details:
        return s.sealed((f"AIABM,1,1,{number},{s.ADA}" if kind == 6 else f"AIBBM,1,1,{number}") + f",0,{kind},{data}")
    if verb in ("submits", "stores"):
        return s.sealed(f"AIMEB,1,1,{number},0,{s.STATION},8,0,{int(verb == 'submits')},,1,C,{data}")
    formatter = {"echoes": "VDO", "hears": "VDM", "passes": "VDM"}[verb]
    return s.sealed("AI{},1,1,{},{},{},{}".format(formatter, number if verb == "passes" else "", channel,
                                                  *s.armour(bits)))


class Scenario:
    def __init__(self, paragraph):
        self.title, *lines = paragraph.splitlines()
        self.input, self.options, self.frames, self.findings = "capture", [], [], {}
        for line in map(str.strip, lines):
            if found := re.fullmatch(rf"finds (\S+)(?: (\d+) times)?(?: at ({CLOCK}))?(?: saying (.*))?", line):
                self.findings[found[1]] = Finding(int(found[2] or 1), found[3] and seconds(found[3]), found[4] or "")
            elif line.startswith("input: "):
                self.input = line[7:]
            elif line.startswith("options: "):
                self.options = line.split()[1:]
            else:
                self.add_frames(line)
        self.frames.sort(key=lambda frame: frame.time)

    def add_frames(self, line):
        line, _, expected = line.partition(" => ")
        action, *details = line.rstrip().split("; ")
        first, last, every, unit, who, verb, words = re.fullmatch(
            rf"({CLOCK})(?: to ({CLOCK}) every (\d+) (min|s))? +(\w+) (\w+) (.*)", action).groups()
        details = dict(each.partition(" ")[::2] for each in details)
        to = details.get("to", "TX" if who == "SERVER" else "SERVER")
        fields = dict(each.split(" ", 1) for each in expected.split(", ") if each)
        step = int(every or 1) * (60 if unit == "min" else 1)
        for later in range(0, round(seconds(last or first) - seconds(first)) + 1, step):
            now = seconds(first) + later
            self.frames.append(Frame(now, who, to, int(details.get("port", captures.PORT)),
                                     int(details.get("clock", 0)), sentence(verb, words, now, details), fields))

    def number_at(self, time):
        return 1 + [frame.time for frame in self.frames].index(time)

    def values(self, words):
        """What tshark is to give for a field."""
        return [str(self.number_at(seconds(word))) if re.fullmatch(CLOCK, word) else
                HOSTS.get(word, word) if "log" not in self.input else word for word in words.split() if word != "none"]

    def write(self, folder):
        if "log" in self.input:
            (folder / "scenario.log").write_text("".join(
                s.tag(f"s:{each.source}" + f",c:{int(each.time) + each.clock}" * (self.input == "log")) +
                each.sentence + "\n" for each in self.frames))
            return folder / "scenario.log"
        return captures.write(folder / "scenario.pcap", [
            captures.udp(s.tag(f"s:{each.source},d:{each.to}") * ("tags" in self.input) + each.sentence + "\r\n",
                         each.port, source=HOSTS[each.source], time=each.time,
                         to=HOSTS["GROUP" if "multicast" in self.input else each.to]) for each in self.frames])


def read(path):
    text = re.sub(r"^#.*\n", "", path.read_text(), flags=re.M)
    return [Scenario(paragraph) for paragraph in re.split(r"\n\n+", text.strip())]
