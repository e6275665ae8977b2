"""The conditions under which the simulated river is sent, and the rows that its messages show."""
import bisect
import functools
from collections import defaultdict
from dataclasses import fields
from typing import NamedTuple

from . import broadcast
from .broadcast import Habits, Reception
from .river import NO_AIS, UNKNOWN, Traffic, minute_of, simulate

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
    number = list(CONDITIONS).index(name)
    return make(CONDITIONS[name], number, number)


class Row(NamedTuple):
    """Times are minutes, and None is a blank."""
    lock: int
    mmsi: int
    direction: int
    check_in: int
    entry: int
    wait: int
    chamber: int


def shown_rows(run):
    """What the received messages show of each passage, by one who knows which record is whose."""
    listings, times = defaultdict(list), defaultdict(list)
    for message in sorted(run.heard, key=lambda message: message.time):
        times[message.lock].append(message.time)
        for passage, *listing in message.listed:
            listings[passage].append((message.time, *listing))
    for passage, all_heard in listings.items():
        waiting = [(time, stamp) for time, stamp, entered, _ in all_heard if not entered]
        entry = min((stamp for _, stamp, entered, _ in all_heard if entered), default=None)
        check_in = max((stamp for _, stamp in waiting), default=None)  # a correction is to a later time
        mmsi = passage.mmsi if any(listing[3] == passage.mmsi for listing in all_heard) else UNKNOWN
        row = Row(passage.lock, mmsi, passage.direction, check_in, entry, None, passage.chamber)
        unassigned = row._replace(entry=None, chamber=0 if run.river.traffic.late_chamber else passage.chamber)
        if entry is None or check_in is None:
            yield unassigned if entry is None else row
        elif longest_silence(times[passage.lock], waiting[-1][0], entry * 60) > 7200:
            yield from (unassigned, row._replace(check_in=None))
        else:
            yield row._replace(wait=entry - check_in if entry == passage.entry else None)


def longest_silence(times, start, end):
    between = [start, *times[bisect.bisect(times, start):bisect.bisect(times, end)], end]
    return max(later - earlier for earlier, later in zip(between, between[1:]))


def true_waits(run):
    """A wait counts from a check-in that the lock published, to the vessel's first entry."""
    return {(passage.lock, mmsi, check_in, passage.entry) for passage in run.river.passages
            for check_in in (passage.check_in, passage.first_check_in)
            for mmsi in {passage.mmsi, UNKNOWN if passage.mmsi != NO_AIS and passage.known_at else passage.mmsi}}
