"""A seeded day on a lock's LAN: a server, its transmitters, receivers, and the vessels' own tracks.

It knows nothing of the tracker, and keeps the truth of how far each message got. Times are seconds."""
import functools
import random
from dataclasses import dataclass, field
from time import gmtime
from typing import NamedTuple

from . import captures, river, sentences as s

LAT, LON, LINK, MOORED = 38.868, -90.1535, 26, 367999990
KM = 1 / 111.2  # degrees of latitude
HOSTS = {"SERVER": "192.0.2.10", "TX1": "192.0.2.21", "TX2": "192.0.2.22", "RX1": "192.0.2.31",
         "RX2": "192.0.2.32", "CLOCK": "192.0.2.1", "GROUP": "239.192.0.2"}
FAULTS = ("sends nothing", "refuses", "alters", "dead antenna", "queue stops", "freezes", "link dies", "local time",
          "in China", "antenna repaired", "freezes empty", "freezes waiting")


@dataclass(frozen=True)
class Receiver:
    loss: float = 0  # of single messages
    fading: float = 0  # of whole rounds
    off: range = range(0)  # in minutes of the day
    out_of_range: range = range(0)  # in those minutes it hears only the vessels
    clock: int = 0  # seconds by which its stamps are ahead


@dataclass(frozen=True)
class Site:
    hours: int = 24
    interval: int = 300
    tows: int = 6
    lists: str = "cut"  # or "continued", or "direction"
    formatter: str = "BBM"  # or "MEB", or "stored", or "TSA"
    one_id: bool = False  # every submission has the same sequence ID
    multicast: bool = False  # the server and its transmitters all send to one group, with tags if they are several
    stamps_emptying: bool = False  # an empty queue has the time that it emptied, and not that of its sending
    transmitters: int = 1
    answers: bool = True
    echoes: bool = True
    delay: int = 4  # the most that a transmitter takes
    receivers: tuple = (Receiver(),)
    moored: bool = True  # some vessel can always be heard
    shared_mmsi: int = 0  # the kilometres to other ships, which have the MMSIs of a quarter of the tows


class Line(NamedTuple):
    time: float
    source: str
    to: str
    sentences: tuple
    message: object = None


@dataclass(eq=False)
class Message:
    station: int
    submitted: bool = False
    refused: bool = False
    sent: bool = False
    heard_by: list = field(default_factory=list)

    @property
    def stage(self):
        return "heard" if self.heard_by else "sent" if self.sent else "refused" if self.refused else "submitted"


@functools.lru_cache(4096)
def on_air(bits, formatter, sequence):
    return tuple(s.sealed(line[1:-3].replace("VDM", formatter, 1)) if formatter != "VDM" else line
                 for line in s.sentences(bits, sequence=sequence))


def from_station(bits, station):
    return bits[:8] + s.pack((station, 30)) + bits[38:]


def submission(bits, formatter, sequence, station):
    if formatter == "TSA":
        return s.assigned(from_station(bits, station), sequence)
    payload, fill = s.armour(bits[40:])
    parts = [payload[i:i + 40] for i in range(0, len(payload), 40)]
    middle = "0,8" if formatter == "BBM" else f"0,{station},8,0,{int(formatter == 'MEB')},,1,C"
    return tuple(s.sealed(f"AI{'BBM' if formatter == 'BBM' else 'MEB'},{len(parts)},{n},{sequence},{middle},{part},"
                          f"{fill * (n == len(parts))}") for n, part in enumerate(parts, 1))


class Day:
    """`fault` begins at a seeded time, and lasts three hours; a dead link stays so, and an antenna that is
    repaired was dead from the start. `planned` has further faults, each with its minutes of the day."""

    def __init__(self, site, seed, fault=None, planned=None):
        self.planned = planned or {}
        self.site, self.fault, self.chance = site, fault, random.Random(seed)
        traffic = river.Traffic(days=site.hours / 24, locks=1, tows=site.tows, boats_an_hour=0.15)
        self.passages = river.simulate(traffic, seed).passages
        self.start, self.end = traffic.start * 60, (traffic.start + site.hours * 60) * 60
        onset = self.start + self.chance.randrange(site.hours * 900, site.hours * 1800)
        onset = {"freezes": self.next_lockage, "freezes waiting": self.next_wait,
                 "freezes empty": self.next_lull}.get(fault, int)(onset)
        self.faulty = (range(self.start, onset) if fault == "antenna repaired" else
                       range(onset, self.end if fault == "link dies" else onset + 3 * 3600))
        self.lines, self.sequences = [], [0, 0]
        for turn, time in enumerate(range(self.start + self.chance.randrange(60), self.end, site.interval)):
            self.send_round(time, turn)
        self.send_tracks()
        self.lines.sort(key=lambda line: line.time)

    def has(self, fault, time):
        return (self.fault == fault and int(time) in self.faulty or
                int(time - self.start) // 60 in self.planned.get(fault, ()))

    def comes_back(self, passage):
        return min((each.check_in for each in self.passages
                    if each.mmsi == passage.mmsi and each.check_in > passage.check_in), default=float("inf"))

    def next_lockage(self, time):
        """When a tow is in the lock that will then stay away."""
        return 60 * min(each.entry + 1 for each in self.passages if each.mmsi != river.NO_AIS and
                        each.entry * 60 >= time and self.comes_back(each) > each.leaves + 90)

    def next_wait(self, time):
        """When a tow is about to enter that has waited for a while, and will then stay away."""
        return 60 * min(each.entry - 1 for each in self.passages if each.mmsi != river.NO_AIS and
                        each.entry * 60 >= time and each.entry - each.check_in > 20 and
                        each.leaves - each.entry < 80 and self.comes_back(each) > each.leaves + 90)

    def next_lull(self, time):
        """When the queue has been empty for four rounds."""
        return next(60 * minute for minute in range(time // 60, self.end // 60) if not any(
            self.present(minute - before) for before in range(4 * self.site.interval // 60 + 1)))

    # The server

    def present(self, now):
        """An operator clears a vessel some minutes after it has left."""
        return [each for each in self.passages if each.check_in <= now < each.leaves + each.check_in % 8]

    def emptied(self, now, direction):
        return max((cleared for each in self.passages if direction in (None, each.direction)
                    and (cleared := each.leaves + each.check_in % 8) <= now), default=self.start // 60)

    def queues(self, time):
        frozen = any(self.has(fault, time) for fault in ("freezes", "freezes empty", "freezes waiting"))
        now = (self.faulty.start if frozen else time) // 60
        behind = 300 * self.has("local time", time)
        present = sorted(self.present(now), key=lambda each: (not each.record(now)[2], each.check_in))
        for direction in (0, 1) if self.site.lists == "direction" else (None,):
            records = [s.record(mmsi, *gmtime((minute - behind) * 60)[2:5], int(not entered), chamber, each.direction)
                       for each in present if direction in (None, each.direction)
                       for mmsi, minute, entered, chamber in [each.record(now)]]
            records = records if self.site.lists == "continued" else records[:7]
            stamped = self.emptied(now, direction) if self.site.stamps_emptying else now
            records = records or [s.record(0, *gmtime((stamped - behind) * 60)[2:5], 0, 0, 0, 0)]
            for first in range(0, len(records), 7):
                yield s.queue(LINK, *records[first:first + 7])

    def send_round(self, time, turn):
        messages = [] if self.has("queue stops", time) else list(self.queues(time))
        if turn % 3 == 0:
            messages.insert(0, s.feature(LINK, "ALDER FALLS L&D", LAT, -LON if self.has("in China", time) else LON))
        for number in range(self.site.transmitters):
            faded, free = [self.chance.random() < each.fading for each in self.site.receivers], time
            for place, bits in enumerate(messages):
                free = max(free, time + place) + self.chance.uniform(0.3, self.site.delay)
                self.transmit(bits, number, time + place + number / 10, free, faded)

    # A transmitter

    def transmit(self, bits, number, given, aired, faded):
        site, name, message = self.site, f"TX{number + 1}", Message(s.STATION + number, submitted=True)
        ids = 1 if site.one_id else 10 if site.formatter in ("BBM", "TSA") else 4
        sequence = self.sequences[number] = (self.sequences[number] + 1) % ids
        self.lines.append(Line(given, "SERVER", name, submission(bits, site.formatter, sequence, message.station),
                               message))
        if self.has("sends nothing", given) or self.has("link dies", given):
            return
        if site.formatter == "stored":
            message, aired = Message(message.station), aired + 170
        message.refused = self.has("refuses", given)
        if site.answers and site.formatter in ("BBM", "MEB"):
            message.sent = not message.refused
            self.lines.append(Line(aired + 0.1, name, "SERVER",
                                   (s.sealed(f"AIABK,,,8,{sequence},{3 - message.refused}", "$"),), message))
        if message.refused:
            return
        bits = from_station(bits, message.station)
        if self.has("alters", given) and bits[70:72] == "00":
            bits = bits[:123] + "10"[int(bits[123])] + bits[124:]  # the first record's direction
        if site.echoes:
            message.sent = True
            self.lines.append(Line(aired, name, "SERVER", on_air(bits, "VDO", sequence), message))
        if not (self.has("dead antenna", given) or self.has("antenna repaired", given)):
            self.receive(bits, aired, faded, message, sequence)

    # Receivers and vessels

    def receive(self, bits, time, faded=(False, False), message=None, sequence=0):
        for number, (receiver, is_faded) in enumerate(zip(self.site.receivers, faded), 1):
            minute = int(time - self.start) // 60
            if not (is_faded or self.chance.random() < receiver.loss or minute in receiver.off
                    or self.has("link dies", time) or message and minute in receiver.out_of_range):
                # A reception may be recorded before the echo. In the first round nothing would tell whose it is.
                lag = self.chance.uniform(-0.2 * (time > self.start + 120), 0.2)
                self.lines.append(Line(time + lag, f"RX{number}", "SERVER", on_air(bits, "VDM", sequence), message))
                if message:
                    message.heard_by.append(f"RX{number}")

    def send_tracks(self):
        """A tow waits 1.5 km off, is at the lock, and goes on at 9 km an hour."""
        for each in self.passages:
            gone = min(each.leaves + 90, self.comes_back(each), self.end // 60)
            for minute in range(each.check_in, gone if each.mmsi != river.NO_AIS else 0, 6):
                km = -1.5 if minute < each.entry else max(minute - each.leaves, 0) * 0.15
                self.receive(position(each.mmsi, round(km * (1 - 2 * each.direction))), minute * 60 + each.mmsi % 59)
                for later in (70, 160, 250) if self.site.shared_mmsi and each.mmsi // 10 % 4 == 0 else ():
                    self.receive(position(each.mmsi, self.site.shared_mmsi), minute * 60 + later)
        for time in range(self.start + 20, self.end if self.site.moored else 0, 540):
            self.receive(position(MOORED, 2), time)

    # What is recorded

    def seen(self, sources=None, between=None):
        low, high = between or (self.start, self.end + 600)
        return [line for line in self.lines if low <= line.time < high and (not sources or line.source[:2] in sources)]

    def log(self, lines=None, tagged=True):
        clocks = {f"RX{number}": each.clock for number, each in enumerate(self.site.receivers, 1)}
        return "".join(stamp(line.source * tagged, int(line.time) + clocks.get(line.source, 0)) + sentence + "\n"
                       for line in lines or self.lines for sentence in line.sentences)

    def datagram(self, line):
        in_group = self.site.multicast and not line.source.startswith("RX")
        tag = s.tag(f"s:{line.source},d:{line.to}") * (in_group and self.site.transmitters > 1)
        return captures.udp("".join(tag + each + "\r\n" for each in line.sentences), source=HOSTS[line.source],
                            to=HOSTS["GROUP" if in_group else line.to], time=line.time)

    def frames(self, lines=None):
        """A datagram for each line, and at the end one that is no AIS."""
        lines = lines or self.lines
        return [self.datagram(line) for line in lines] + [
            captures.udp(b"\x23" + bytes(47), 123, 123, source=HOSTS["SERVER"], to=HOSTS["CLOCK"],
                         time=lines[-1].time + 0.001)]


@functools.cache
def position(mmsi, km):
    return s.position(mmsi, LAT + km * KM, LON)


@functools.lru_cache(64)
def stamp(source, time):
    return s.tag(f"s:{source},c:{time}" if source else f"c:{time}")
