"""How a river's locks use the message, and what receivers make of it. Every way here is legal, or a slip."""
import functools
import itertools
import random
from dataclasses import dataclass
from time import gmtime
from typing import NamedTuple

from . import sentences as s
from .river import NO_AIS, chambers_at

INTERVAL = 300  # seconds from one round to the next, unless the habits say otherwise
FURTHER = 1000000000
NAMES = ["ALDER FALLS L&D", "BIRCH POINT L&D", "CEDAR BEND L&D"]


@dataclass(frozen=True)
class Habits:
    interval: int = INTERVAL
    split: tuple = ()  # any of "direction", "chamber" and "status"
    own_ids: bool = False  # each of those lists has a linkage ID of its own
    empty_lists: bool = True  # a list with no vessels is sent all the same
    continued: bool = False  # a queue of over seven goes on in further messages, and is not cut
    parts_doubles: bool = False  # there a further lockage may head the next message
    staggered: bool = False  # the lists take turns through the interval
    second_station: str = ""  # it sends "too", "by turns" or "as a standby"
    second_site: tuple = (0, "")  # by how many metres its survey differs, and what it adds to the name
    spacing: int = 0  # metres from lock to lock, if they are neighbours
    one_name: bool = False
    one_id: bool = False  # one station's locks share it
    stagger: int = 53  # seconds from one lock's round to the next lock's
    retyped: tuple = ()  # hours from the start at which each check-in is set to the time of day
    clock: tuple = ()  # (hours from the start, hours by which the clock lags from then on)
    moves: bool = False  # the position is corrected after six hours
    stamps: str = ""  # "follow the clock", or "stay at entry"
    restarts: float = 0  # the share of rounds in which the software knows of no vessel
    rolling_ids: int = 0  # a new ID for each round, out of so many
    name_last: bool = False
    jitter: bool = False
    status_in_name: bool = False
    one_station: bool = False
    arrival_lists: bool = False
    clearances: bool = False
    bbm: bool = False  # each message is logged on its way to the transmitter too
    submits: str = ""  # there it has "one sequence ID", or is a VDM "after a TSA"


@dataclass(frozen=True)
class Reception:
    loss: float = 0
    lags: tuple = (0,)  # seconds, for each receiver
    named: bool = True  # the log says which receiver heard it
    outages: tuple = ()  # (hours from the start, hours long)
    end_to_end: bool = False  # a log for each receiver, one after the other
    pieces: tuple = ()  # the log in as many parts, read in this order


class Message(NamedTuple):
    time: int  # seconds
    lock: int
    bits: str
    listed: tuple = ()  # (passage, time stamp, has it entered, MMSI) for each vessel of a queue
    receiver: str = ""


class Place(NamedTuple):
    """Rivers with different numbers have different stations and places, and so can share a capture."""
    river: int
    lock: int

    def station(self, habits):
        return 3660000 + self.river * 100 + (0 if habits.one_station else self.lock)

    def latitude(self, habits):
        return 38.1 + self.lock * (habits.spacing / 111195 or 0.37)

    @property
    def name(self):
        return NAMES[self.lock] if self.lock < len(NAMES) else f"LOCK {self.lock}"


def stamp(minute):
    return gmtime(minute * 60)[2:5]


@functools.lru_cache(4096)
def record(mmsi, minute, *rest):
    return s.record(mmsi, *stamp(minute), *rest)


def on_clock(minute, habits, traffic):
    """A stamp keeps the clock on which it was made."""
    lags = [lag for hours, lag in habits.clock if hours == 0 or traffic.start + 60 * hours <= minute]
    return minute - 60 * lags[-1] if lags else minute


def records_of(passage, now, habits, traffic):
    mmsi, minute, entered, chamber = passage.record(now, traffic.late_chamber)
    if not entered:
        minute = max([minute] + [time for hours in habits.retyped if (time := traffic.start + 60 * hours) <= now])
    minute = on_clock(minute, habits, traffic)
    if mmsi != NO_AIS:
        minute = {"follow the clock": now, "stay at entry": passage.check_in}.get(habits.stamps, minute)
    rest = (chamber, passage.direction_at(now), passage.lockage_type)
    yield record(mmsi, minute, int(not entered), *rest), (passage, minute, entered, mmsi)
    if passage.second_cut and now < passage.second_cut:
        yield record(FURTHER, passage.check_in, 1, *rest), None


def lists_of(present, now, lock, habits, late_chamber):
    """The vessels of each list, by its number."""
    values = {"direction": (0, 1), "status": (True, False),
              "chamber": range(0 if late_chamber else 1, chambers_at(lock) + 1)}
    lists = {key: [] for key in itertools.product(*(values[by] for by in habits.split))}
    for passage in sorted(present, key=lambda each: not each.record(now)[2]):
        _, _, entered, chamber = passage.record(now, late_chamber)
        own = {"direction": passage.direction_at(now), "status": entered, "chamber": chamber}
        lists[tuple(own[by] for by in habits.split)].append(passage)
    return [(number, vessels) for number, vessels in enumerate(lists.values())
            if vessels or habits.empty_lists or (not present and number == 0)]


def parts_of(vessels, now, habits, traffic):
    """A further lockage stays with its vessel, so a continued list may have a gap to fill."""
    groups = [list(records_of(passage, now, habits, traffic)) for passage in vessels]
    if not habits.continued:
        return [sum(groups, [])[:7]]
    if habits.parts_doubles:
        records = sum(groups, [])
        return [records[i:i + 7] for i in range(0, len(records) or 1, 7)]
    parts = [[]]
    while groups:
        fitting = next((group for group in groups if len(parts[-1]) + len(group) <= 7), None)
        if fitting:
            parts[-1] += fitting
            groups.remove(fitting)
        else:
            parts.append([])
    return parts


def round_of(present, time, place, source, habits, link, named, chance, traffic):
    """The bits of each message, and whom it lists."""
    now, late_chamber = time // 60, traffic.late_chamber
    moved = 0.002 * (habits.moves and now >= traffic.start + 360)
    metres, added = habits.second_site if source != place.station(habits) else (0, "")
    name = (NAMES[0] if habits.one_name else place.name) + added
    name += chance.choice([" OPEN", " DELAYS"]) if habits.status_in_name else ""
    for number, vessels in lists_of(present, now, place.lock, habits, late_chamber):
        if habits.staggered and number != time % habits.interval * 2 // habits.interval:
            continue
        own = (link + number * habits.own_ids) % 1024
        wobble = chance.uniform(-1e-4, 1e-4) * habits.jitter
        naming = []
        if (source, own) not in named:
            named.add((source, own))
            naming = [(s.feature(own, name, place.latitude(habits) + metres / 111195 + wobble + moved,
                                 -90.6 + place.river * 0.2 - wobble, source=source), ())]
        yield from naming * (not habits.name_last)
        for part in parts_of(vessels, now, habits, traffic):
            records = [bits for bits, _ in part] or [s.record(0, *stamp(on_clock(now, habits, traffic)), 0, 0, 0, 0)]
            yield s.queue(own, *records, source=source), tuple(listed for _, listed in part if listed)
        yield from naming * habits.name_last
    tows = [passage for passage in present if passage.mmsi != NO_AIS and passage.known_at <= now]
    soon = [passage for passage in tows if passage.entry and now < passage.entry][:7]
    if habits.arrival_lists and soon:
        yield s.queue(link, *(s.record(passage.mmsi, *stamp(passage.entry + 3), 0, passage.chamber, passage.direction)
                              for passage in soon), kind=6, source=source), ()
    for passage in soon * habits.clearances:
        if passage.entry * 60 - time <= habits.interval:
            yield s.queue(link, next(records_of(passage, now, habits, traffic))[0], kind=8, source=source,
                          to=passage.mmsi, seq=now % 4), ()


def transmit(river, habits, number=0):
    chance, traffic, sent = random.Random(number), river.traffic, []
    for lock in range(traffic.locks):
        coming = sorted((each for each in river.passages if each.lock == lock), key=lambda each: each.check_in)[::-1]
        present, named = [], set()
        step = habits.interval // (2 if habits.staggered else 1)
        for turn, time in enumerate(range(traffic.start * 60 + 7 + habits.stagger * lock % (step - 20),
                                          river.end * 60, step)):
            while coming and coming[-1].check_in <= time // 60:
                present.append(coming.pop())
            present = [passage for passage in present if time // 60 < passage.leaves]
            link = 26 + (lock if habits.one_station and not habits.one_id else 0) * 12
            if habits.rolling_ids:
                count = turn * traffic.locks + lock if habits.one_station else turn
                link = count * (12 if habits.own_ids else 1) % habits.rolling_ids
            if habits.rolling_ids or habits.one_id or turn % 4 == 0:
                named.clear()
            known = [] if habits.restarts and turn % 2 and chance.random() < 2 * habits.restarts else present
            seconds = {"too": (0, 1), "by turns": (turn % 2,), "as a standby": (time // 18000 % 2,)}
            place = Place(number, lock)
            messages = [message for second in seconds.get(habits.second_station, (0,))
                        for message in round_of(known, time, place, place.station(habits) + 50 * second, habits,
                                                link, named, chance, traffic)]
            sent += [Message(time + 2 * i, lock, *message) for i, message in enumerate(messages)]
    return sorted(sent, key=lambda message: message.time)


def receive(sent, reception, seed=0):
    """The messages in the order in which they are read, each with its time of reception."""
    chance, start, logs = random.Random(seed), sent[0].time, []
    for number, lag in enumerate(reception.lags):
        logs += [message._replace(time=message.time + lag, receiver=f"RX{number + 1}" * reception.named)
                 for message in sent if chance.random() >= reception.loss and not any(
                     0 <= (message.time - start) / 3600 - begin < hours for begin, hours in reception.outages)]
    heard = logs if reception.end_to_end else sorted(logs, key=lambda message: message.time)
    size = -(-len(heard) // max(len(reception.pieces), 1))
    return [message for piece in reception.pieces or (0,) for message in heard[piece * size:(piece + 1) * size]]


def to_transmitter(bits, sequence, how=""):
    if how == "after a TSA":
        return s.assigned(bits, sequence)
    sequence *= how != "one sequence ID"
    payload, fill = s.armour(bits[40:])
    parts = [payload[i:i + 58] for i in range(0, len(payload), 58)]
    return [s.sealed(f"AIBBM,{len(parts)},{n},{sequence},0,8,{part},{fill * (n == len(parts))}")
            for n, part in enumerate(parts, 1)]


def log_of(heard, habits):
    lines = []
    for number, message in enumerate(heard):
        source = f"s:{message.receiver}," if message.receiver else ""
        if habits.bbm and message.bits.startswith("001000") and message.receiver in ("", "RX1"):
            lines += [s.tag(f"s:LOCK,c:{message.time}") + line
                      for line in to_transmitter(message.bits, number % 10, habits.submits)]
        lines += [s.tag(f"{source}c:{message.time}") + line
                  for line in s.sentences(message.bits, sequence=number % 10)]
    return "".join(line + "\n" for line in lines)
