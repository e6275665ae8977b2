"""A seeded river that keeps the truth of every passage. It knows nothing of the tracker.

Times are minutes since 1970. broadcast.py turns a river into messages."""
import heapq
import itertools
import random
from dataclasses import dataclass, field
from datetime import datetime, timezone

NO_AIS, UNKNOWN = 1000000001, 1000000003
STRAIGHT, DOUBLE = 6, 2
SLIPS = ("entry corrected", "entry withdrawn", "waits between cuts", "MMSI corrected", "direction set at entry")


def minute_of(*date):
    return int(datetime(*date, tzinfo=timezone.utc).timestamp()) // 60


@dataclass(frozen=True)
class Traffic:
    start: int = minute_of(2024, 6, 11)
    days: float = 2
    locks: int = 3
    tows: int = 26  # they go up and down the river, and so come back
    boats_an_hour: float = 0.25  # at each lock
    most_in_group: int = 1  # boats without AIS that come together
    doubles: float = 0  # these are shares of the tows' passages
    give_up: float = 0
    turn_round: float = 0
    corrected: float = 0
    learnt: float = 0
    corrected_boats: float = 0  # a share of the boats' passages
    flight: bool = False  # a tow checks in once, for all the locks ahead of it
    late_chamber: bool = False  # the chamber is 0 until entry
    slips: tuple = ()  # of SLIPS: what an operator gets wrong in a quarter of the long waits


@dataclass(eq=False)
class Passage:
    lock: int
    mmsi: int
    direction: int
    check_in: int
    chamber: int = 0
    lockage_type: int = STRAIGHT
    entry: int = None  # None if it gave up, or still waits at the end
    second_cut: int = None
    leaves: float = float("inf")
    first_check_in: int = None  # as it was wrongly published, until `corrected_at`
    corrected_at: int = 0
    known_at: int = 0  # until then its MMSI is `alias`
    alias: int = UNKNOWN
    slip: str = None
    slip_time: range = range(0)  # the minutes in which the slip shows

    def record(self, now, late_chamber=False):
        """(MMSI, time stamp, has it entered, chamber) as the lock publishes them."""
        mmsi = self.mmsi if now >= self.known_at else self.alias
        if now in self.slip_time:
            stamp = {"entry corrected": self.entry - 9, "entry withdrawn": self.slip_time[0]}.get(self.slip)
            return mmsi, stamp or self.check_in, bool(stamp), self.chamber
        if self.entry is not None and now >= self.entry:
            return mmsi, self.second_cut if self.second_cut and now >= self.second_cut else self.entry, True, \
                self.chamber
        stamp = self.first_check_in if now < self.corrected_at else self.check_in
        return mmsi, stamp, False, 0 if late_chamber else self.chamber

    def direction_at(self, now):
        return self.direction ^ (self.slip == "direction set at entry" and now < self.entry)


@dataclass
class River:
    traffic: Traffic
    passages: list = field(default_factory=list)

    @property
    def end(self):
        return self.traffic.start + int(self.traffic.days * 1440)


def chambers_at(lock):
    return 1 if lock % 3 == 1 else 2


def simulate(traffic, seed):
    """Each chamber serves its vessels in the order in which they came."""
    chance, river, order = random.Random(seed), River(traffic), itertools.count()
    free = {(lock, chamber): 0 for lock in range(traffic.locks) for chamber in range(1, chambers_at(lock) + 1)}
    coming = [(traffic.start + chance.randrange(300), next(order), 367100000 + 1370 * tow,
               chance.randrange(traffic.locks), chance.randrange(2)) for tow in range(traffic.tows)]
    for lock in range(traffic.locks):
        coming += [(chance.randrange(traffic.start, river.end), next(order), NO_AIS, lock, chance.randrange(2))
                   for _ in range(int(traffic.boats_an_hour * traffic.days * 24))]
    heapq.heapify(coming)
    while coming and coming[0][0] < river.end:
        now, _, mmsi, lock, direction = heapq.heappop(coming)
        chamber = min(range(1, chambers_at(lock) + 1), key=lambda each: (max(free[lock, each], now), each))
        entry = max(free[lock, chamber], now) + chance.randint(6, 14)
        passage = Passage(lock, mmsi, direction, now, chamber, entry=entry, leaves=entry + chance.randint(16, 32))
        if mmsi == NO_AIS:
            if traffic.corrected_boats and entry - now > 12 and chance.random() < traffic.corrected_boats:
                passage.first_check_in = now - chance.randint(2, 25)
                passage.corrected_at = now + chance.randint(3, 10)
            group = [passage] + [Passage(**vars(passage)) for _ in range(chance.randrange(traffic.most_in_group))]
            river.passages += group
            free[lock, chamber] = passage.leaves
            continue
        river.passages.append(passage)
        when, lock, direction = vary(passage, traffic, chance)
        if passage.entry is not None:
            free[passage.lock, chamber] = passage.leaves
        heapq.heappush(coming, (when, next(order), mmsi, lock, direction))
    if traffic.flight:
        check_in_once(river)
    return river


def check_in_once(river):
    last = {}
    for passage in river.passages:
        before, last[passage.mmsi] = last.get(passage.mmsi), passage
        if passage.mmsi != NO_AIS and before and before.direction == passage.direction:
            passage.check_in = before.check_in


def vary(passage, traffic, chance):
    """Decides what befalls a tow. Returns when and where it next checks in, and which way it goes."""
    wait, lock, direction = passage.entry - passage.check_in, passage.lock, passage.direction
    if wait > 20 and chance.random() < traffic.give_up + traffic.turn_round:
        passage.entry, passage.leaves = None, passage.check_in + chance.randint(12, wait - 5)
        if chance.random() * (traffic.give_up + traffic.turn_round) < traffic.give_up:
            return passage.leaves + chance.randint(45, 240), lock, direction
        return passage.leaves + chance.randint(0, 30), lock, 1 - direction
    if chance.random() < traffic.doubles:
        passage.lockage_type, passage.second_cut = DOUBLE, passage.leaves + 5
        passage.leaves = passage.second_cut + chance.randint(20, 32)
    if wait > 20 and chance.random() < traffic.corrected:
        passage.first_check_in = passage.check_in - chance.randint(2, 25)
        passage.corrected_at = passage.check_in + chance.randint(6, 12)
    elif wait > 20 and chance.random() < traffic.learnt:
        passage.known_at = passage.check_in + chance.randint(6, 12)
    elif traffic.slips and wait > 20 and chance.random() < 0.25:
        make_slip(passage, chance.choice(traffic.slips), chance)
    onward = lock + (1 if direction == 0 else -1)
    if 0 <= onward < traffic.locks:
        return passage.leaves + (2 if traffic.flight else chance.randint(150, 330)), onward, direction
    return passage.leaves + chance.randint(40, 600), lock, 1 - direction


def make_slip(passage, slip, chance):
    wait, length = passage.entry - passage.check_in, chance.randint(4, 12)
    if slip == "waits between cuts" and passage.second_cut:
        passage.slip_time = range(passage.second_cut - length, passage.second_cut)
    elif slip == "entry corrected" and not passage.second_cut:
        passage.slip_time = range(passage.entry, passage.entry + length)
    elif slip == "entry withdrawn" and not passage.second_cut:
        start = passage.check_in + chance.randint(3, wait - 17)
        passage.slip_time = range(start, start + length)
    elif slip == "MMSI corrected":
        passage.alias, passage.known_at = passage.mmsi + 90, passage.check_in + length
    elif slip != "direction set at entry":
        return
    passage.slip = slip
