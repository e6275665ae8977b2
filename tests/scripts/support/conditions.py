"""The conditions under which the simulated river is sent, and the rows that its messages show."""
import bisect
import functools
import itertools
from collections import Counter, defaultdict
from dataclasses import fields
from typing import NamedTuple

from . import broadcast
from .broadcast import Habits, Reception
from .river import NO_AIS, SLIPS, Traffic, minute_of, simulate

BUSY = {"tows": 48}
OUTAGES = {"outages": ((5, 0.6), (11, 1.7), (20, 3), (30, 11))}
FICKLE = {"doubles": 0.25, "give_up": 0.08, "turn_round": 0.08, "corrected": 0.2, "learnt": 0.1}
CONDITIONS = {
    "tidy": {},
    "one message in ten lost": {"loss": 0.1},
    "three messages in ten lost": {"loss": 0.3},
    "a duplicate receiver": {"lags": (0, 2)},
    "a receiver 20 seconds late": {"lags": (0, 20)},
    "a receiver six minutes late": {"lags": (0, 360)},
    "a late receiver with no name": {"lags": (0, 360), "named": False},
    "two logs end to end": {"lags": (0, 1), "end_to_end": True},
    "outages": OUTAGES,
    "long queues cut": BUSY,
    "long queues continued": {**BUSY, "continued": True},
    "lists by direction": {"split": ("direction",)},
    "lists by chamber": {"split": ("chamber",)},
    "lists by status": {"split": ("status",)},
    "lists by direction under their own IDs": {"split": ("direction",), "own_ids": True},
    "lists by chamber under their own IDs": {"split": ("chamber",), "own_ids": True, "late_chamber": True},
    "lists by status with no empty ones": {"split": ("status",), "empty_lists": False},
    "lists by direction with no empty ones": {"split": ("direction",), "empty_lists": False},
    "rolling IDs": {"rolling_ids": 1024},
    "rolling IDs named afterwards": {"rolling_ids": 100, "name_last": True},
    "jitter": {"jitter": True},
    "status in the name": {"status_in_name": True},
    "one station": {"one_station": True},
    "doubles": {"doubles": 0.4},
    "tows give up or turn round": {"tows": 36, "give_up": 0.15, "turn_round": 0.15},
    "corrected check-ins": {"tows": 36, "corrected": 0.5},
    "MMSIs learnt late": {"tows": 36, "learnt": 0.4},
    "groups of boats": {"boats_an_hour": 0.5, "most_in_group": 4, "tows": 18},
    "chambers assigned on entry": {"late_chamber": True},
    "a month ends": {"start": minute_of(2024, 2, 29)},
    "a year ends": {"start": minute_of(2024, 12, 31)},
    "arrival lists and clearances": {"arrival_lists": True, "clearances": True},
    "files out of order": {"pieces": (3, 1, 0, 4, 2, 5)},
    "BBM beside VDM": {"bbm": True},
    "mixed: lists with losses": {"split": ("direction",), "loss": 0.15, "jitter": True, **FICKLE},
    "mixed: sparse lists with losses": {"split": ("direction", "status"), "empty_lists": False, "loss": 0.1},
    "mixed: continued with losses": {**BUSY, "continued": True, "loss": 0.1, "doubles": 0.1, "most_in_group": 3},
    "mixed: one station rolls its IDs": {"one_station": True, "rolling_ids": 128, "loss": 0.1, "status_in_name": True},
    "mixed: late and lossy receivers": {"lags": (0, 360), "loss": 0.2, "split": ("chamber",), "own_ids": True,
                                        "most_in_group": 3, **FICKLE},
    "mixed: outages and files": {**OUTAGES, **FICKLE, "pieces": (2, 0, 3, 1), "start": minute_of(2024, 6, 30)},
    "mixed: BBM with lists and IDs": {"bbm": True, "rolling_ids": 1024, "split": ("direction",), "lags": (0, 3),
                                      "arrival_lists": True, "clearances": True, **FICKLE},
    "mixed: BBM of stations that roll the same IDs": {"bbm": True, "rolling_ids": 1020, "name_last": True},
    "mixed: three parts, lost and out of order": {"tows": 44, "continued": True, "loss": 0.05, "late_chamber": True,
                                                  "pieces": (2, 0, 3, 1)},
    "mixed: IDs that come round in an outage": {**OUTAGES, "rolling_ids": 100, "name_last": True, "one_station": True},
    "mixed: three lists, many lost": {"split": ("chamber",), "own_ids": True, "late_chamber": True, "loss": 0.3,
                                      "tows": 36},
    "mixed: lists by status, continued and lost": {**BUSY, "continued": True, "split": ("status",), "loss": 0.1},
    "mixed: lists, and a late receiver with no name": {"split": ("chamber",), "lags": (0, 360), "named": False},
    "mixed: lists in two logs, the later clock first": {"split": ("status",), "lags": (1, 0), "end_to_end": True},
    "mixed: rolling IDs whose names get lost": {"rolling_ids": 1024, "loss": 0.2, "most_in_group": 3},
    "mixed: continued and lost, in two logs": {**BUSY, "continued": True, "loss": 0.1, "lags": (0, 1),
                                               "end_to_end": True},
    "two stations": {"second_station": "too"},
    "two stations by turns": {"second_station": "by turns"},
    "a standby station": {"second_station": "as a standby"},
    "a corrected position": {"moves": True},
    "lists that take turns": {"split": ("direction",), "staggered": True},
    "doubles across parts": {"tows": 40, "doubles": 0.3, "continued": True, "parts_doubles": True},
    "long queues of doubles cut": {"tows": 40, "doubles": 0.3},
    "restarts": {"restarts": 0.02},
    "stamps that follow the clock": {"stamps": "follow the clock"},
    "stamps that stay at entry": {"stamps": "stay at entry"},
    **{f"a slip: {slip}": {"tows": 30, "doubles": 0.3, "slips": (slip,)} for slip in SLIPS},
    "mixed: slips and losses at two stations": {"slips": SLIPS, "doubles": 0.2, "second_station": "too", "loss": 0.2,
                                                "moves": True},
    "mixed: slips in files out of order": {"slips": SLIPS, **FICKLE, "pieces": (3, 1, 0, 4, 2, 5)},
    "twin locks": {"spacing": 20, "stagger": 12},
    "twin locks, with losses and rolling IDs": {"spacing": 2, "loss": 0.1, "rolling_ids": 1024},
    "twin locks in files out of order": {"spacing": 20, "status_in_name": True, "pieces": (2, 0, 3, 1)},
    "a second site 200 m away": {"second_station": "too", "second_site": (200, "")},
    "a second site with its own name, and losses": {"second_station": "too", "second_site": (700, " 2"), "loss": 0.15},
    "a second site by turns": {"second_station": "by turns", "second_site": (120, "")},
    "a standby with its own name": {"second_station": "as a standby", "second_site": (10, " B")},
    "a position corrected under rolling IDs": {"moves": True, "rolling_ids": 1024, "lags": (0, 360)},
}

# In these a row is not simply what a message shows, so only truth.py scores them.
FLIGHT = {"flight": True, "tows": 9, "spacing": 260, "one_name": True, "one_station": True, "stagger": 6}
DAYS = {
    "a flight": FLIGHT,
    "a flight with losses": {**FLIGHT, "spacing": 80, "loss": 0.1},
    "a flight whose locks take turns": {**FLIGHT, "stagger": 100},
    "a flight under one ID": {**FLIGHT, "one_id": True},
    "a flight under rolling IDs": {**FLIGHT, "rolling_ids": 100},
    "a flight with a station at each lock": {**FLIGHT, "one_station": False},
    "a flight with a late receiver": {**FLIGHT, "lags": (0, 360)},
    "retyped queues": {"tows": 30, "retyped": (9, 20)},
    "retyped queues, split and with losses": {"tows": 30, "retyped": (7, 15), "split": ("direction",), "loss": 0.1},
    "retyped queues on local time": {"tows": 30, "retyped": (9, 20), "clock": ((0, 5),)},
    "a clock that is put right": {"clock": ((0, 5), (11, 0))},
    "a clock that leaves UTC": {"clock": ((0, 0), (11, 6))},
    "a fast clock that is put right": {"clock": ((0, -1), (11, 0))},
    "summer time begins, with losses": {"clock": ((0, 6), (8, 5)), "loss": 0.1},
    "a clock that is put right behind full lists": {**BUSY, "clock": ((0, 5), (14, 0))},
    "a receiver 100 seconds late, with no name": {"lags": (0, 100), "named": False},
    "a receiver 200 seconds late, with no name and losses": {"lags": (0, 200), "named": False, "loss": 0.1},
    "lists by direction, and a receiver 150 seconds late with no name": {"split": ("direction",), "lags": (0, 150),
                                                                         "named": False},
    "corrected boats": {"boats_an_hour": 0.6, "tows": 18, "corrected_boats": 0.5},
    "corrected boats and tows, with losses": {"boats_an_hour": 0.5, "corrected_boats": 0.5, "corrected": 0.3,
                                              "loss": 0.1},
    "BBM with one sequence ID": {"bbm": True, "submits": "one sequence ID", "split": ("direction",)},
    "VDM after a TSA": {"bbm": True, "submits": "after a TSA", "lags": (0, 3)},
}


class Run(NamedTuple):
    number: int
    river: object
    habits: Habits
    reception: Reception
    heard: list

    @property
    def log(self):
        return broadcast.log_of(self.heard, self.habits)


def make(settings, number, seed):
    traffic, habits, reception = (kind(**{each.name: settings[each.name] for each in fields(kind)
                                          if each.name in settings}) for kind in (Traffic, Habits, Reception))
    river = simulate(traffic, seed)
    return Run(number, river, habits, reception,
               broadcast.receive(broadcast.transmit(river, habits, number), reception, seed))


@functools.cache
def run_of(name):
    return another_run(name, 0, broadcast.INTERVAL // 60)


def another_run(name, seed, minutes):
    number = [*CONDITIONS, *DAYS].index(name)
    settings = {**{**CONDITIONS, **DAYS}[name], "interval": 60 * minutes, "days": 2 if minutes > 1 else 1}
    return make(settings, number, number + 1000 * seed)


class Row(NamedTuple):
    """Times are minutes, and None is a blank."""
    lock: int
    mmsi: int
    direction: int
    check_in: int
    entry: int
    wait: int
    chamber: int


class Heard(NamedTuple):
    time: int  # seconds
    stamp: int
    entered: bool
    mmsi: int


def hearings(run):
    """When each passage was listed, and as what; and when each lock was heard."""
    listings, times = defaultdict(list), defaultdict(list)
    for message in sorted(run.heard, key=lambda message: message.time):
        times[message.lock].append(message.time)
        for passage, *listing in message.listed:
            listings[passage].append(Heard(message.time, *listing))
    return listings, times


def longest_silence(times, start, end):
    between = [start, *times[bisect.bisect(times, start):bisect.bisect(times, end)], end]
    return max(later - earlier for earlier, later in zip(between, between[1:]))


def entry_shown(passage, waiting, inside):
    """The entry that the messages give, or None if they show it to be withdrawn."""
    stamps = sorted({each.stamp for each in inside})
    if passage.slip == "entry withdrawn" and stamps[0] != passage.entry and (
            waiting and waiting[-1].time > inside[0].time):
        return None
    return stamps[-1] if passage.slip == "entry corrected" else stamps[0]


def readings_of(run, passage, heard, times):
    """The rows that the messages show of a passage, by one who knows which record is whose. Where they leave
    doubt, further readings follow, each of which is as right."""
    waiting, inside = ([each for each in heard if each.entered == entered] for entered in (False, True))
    check_in = max((each.stamp for each in waiting), default=None)  # a correction is to a later time
    entry = entry_shown(passage, waiting, inside) if inside else None
    mmsi = passage.mmsi if any(each.mmsi == passage.mmsi for each in heard) else passage.alias
    row = Row(passage.lock, mmsi, passage.direction_at(heard[-1].stamp if inside else 0), check_in, entry, None,
              passage.chamber)
    if run.habits.stamps == "follow the clock" and mmsi != NO_AIS:
        # Until the lock has shown the habit, one stamp of each kind looks like a short wait.
        early = len({each[1:3] for each in heard}) == 2 and entry and check_in and (
            entry < run.river.traffic.start + 360)
        return [[row._replace(check_in=one, entry=other)] for one in (check_in, None) for other in (entry, None)] + (
            [[row._replace(wait=entry - check_in)]] if early else [])
    if not inside:
        return [[row._replace(chamber=0 if run.river.traffic.late_chamber else passage.chamber)]]
    if passage.slip == "entry withdrawn" and len({each.stamp for each in inside}) + len(waiting) > 1 and (
            inside[0].stamp != passage.entry) and (not waiting or waiting[-1].time < inside[0].time
                                                   or waiting[0].time > inside[0].time):
        # Behind a full list, it may have been out of sight before or after the slip.
        slip = inside[0].stamp
        rest = [each for each in heard if each.time > inside[0].time and each.stamp != slip]
        before = readings_of(run, passage, heard[:heard.index(inside[0]) + 1], times) if rest else []
        return [[row._replace(wait=slip - check_in if entry and check_in else None)]] + [
            one + other for one in before for other in readings_of(run, passage, rest, times)]
    if entry is None or check_in is None:
        return [[row]]
    apart = [row._replace(mmsi=waiting[-1].mmsi, direction=passage.direction_at(0), entry=None,
                          chamber=0 if run.river.traffic.late_chamber else passage.chamber),
             row._replace(check_in=None)]
    unseen = entry * 60 - waiting[-1].time
    if longest_silence(times, waiting[-1].time, entry * 60) > 7200:
        return [apart]
    if run.habits.stamps == "stay at entry" and mmsi != NO_AIS:
        # Until the lock has shown the habit, a vessel that was just heard waiting may have entered at once.
        early = -unseen < 120 and entry < run.river.traffic.start + 360
        return [[row._replace(entry=None)]] + [[row._replace(wait=0)]] * early
    if passage.slip == "direction set at entry" or waiting[-1].mmsi != mmsi:
        return [[row], apart][:1 + (inside[0].time - waiting[-1].time > run.habits.interval + 30)]
    whole = [row._replace(wait=entry - check_in)]
    if entry == passage.second_cut:
        # Until a double has been seen in its first cut, the lock may be one that drops further lockages at entry.
        shown = any(other.lock == passage.lock and other.second_cut and other.second_cut < entry
                    for other in run.river.passages)
        return [[row]] if shown or unseen > 1200 else [[row], whole]
    missed = run.habits.restarts and inside[0].time - waiting[-1].time > run.habits.interval + 30
    if mmsi == NO_AIS and (unseen > 1200 or missed):  # it may be another boat
        return [whole, apart]
    if passage.second_cut and unseen > 1200:  # it may be the second cut
        return [whole, [row]]
    return [whole]


def readings(run):
    listings, times = hearings(run)
    return [readings_of(run, passage, heard, times[passage.lock]) for passage, heard in listings.items()]


def shown_rows(run):
    return [row for each in readings(run) for row in each[0]]


def differences(run, rows):
    """The rows that the messages show and that are missing, and those that they do not show."""
    left, missing = Counter(rows), []
    for each in sorted(readings(run), key=len):
        found = next((reading for reading in each if not Counter(reading) - left), each[0])
        missing += (Counter(found) - left).elements()
        left -= Counter(found)
    for row in [row for row in left.elements() if row.wait is not None and is_unknowable(run, row)]:
        left[row] -= 1
        missing = [other for other in missing if other[:3] != row[:3] or (
            other.check_in != row.check_in and other.entry != row.entry)]
    return missing, list(left.elements())


def true_waits(run):
    """A wait counts from a check-in that the lock published, to the vessel's first entry."""
    return {(passage.lock, mmsi, check_in, passage.entry) for passage in run.river.passages
            for check_in in (passage.check_in, passage.first_check_in)
            for mmsi in {passage.mmsi, passage.alias if passage.known_at else passage.mmsi}}


def is_unknowable(run, row):
    """Whether a wait from one passage's check-in to another's entry is one that no message speaks against."""
    listings, times = hearings(run)
    alike = [(passage, heard) for passage, heard in listings.items()
             if (passage.lock, passage.mmsi, passage.direction) == row[:3]]
    for (first, before), (second, after) in itertools.permutations(alike, 2):
        waited = max((each.time for each in before if not each.entered and each.stamp == row.check_in), default=None)
        entered = min((each.time for each in after if each.entered and each.stamp == row.entry), default=None)
        if waited is None or entered is None or waited >= entered + max(run.reception.lags):
            continue
        if row.mmsi == NO_AIS and (run.river.traffic.late_chamber or first.chamber == second.chamber) and (
                entered - waited <= max(1200, 1.5 * run.habits.interval) + run.habits.interval):
            return True
        if not before[-1].entered and after[0].entered and not any(
                waited + 30 < time < row.entry * 60 for time in times[row.lock]):
            return True
    return False


def invented(run, rows):
    """The waits that are not true, although the messages could have exposed that."""
    true = {wait[1:] for wait in true_waits(run)}
    shown = {row for each in readings(run) for reading in each for row in reading}
    return [row for row in rows if row.wait is not None and (row.wait != row.entry - row.check_in or not (
        (row.mmsi, row.check_in, row.entry) in true or row in shown or is_unknowable(run, row)))]
