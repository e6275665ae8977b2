"""The rows of aiswm lockages, in the terms of the simulated river."""
import calendar
import csv
import functools
import time

from .broadcast import NAMES
from .conditions import Row
from .programs import aiswm
from .river import NO_AIS, UNKNOWN

CODES = {"no AIS": NO_AIS, "MMSI unknown": UNKNOWN}


@functools.cache
def minute(text):
    return calendar.timegm(time.strptime(text[:16], "%Y-%m-%d %H:%M")) // 60 if text else None


def lock_named(name):
    return next((lock for lock, start in enumerate(NAMES) if name.startswith(start)), None)


def lockages(*arguments):
    return list(csv.DictReader(aiswm("lockages", "--csv", *arguments).out.splitlines()))


def cells_of(row):
    """Those of -z ais,lockages, from Feature to Left."""
    return [row["feature"], row["mmsi"] if row["kind"] == "vessel" else row["kind"], row["name"],
            row["check_in_utc"][:16], row["entry_utc"][:16], row["wait_min"], row["chamber"], row["direction"],
            row["lockage_type"], row["left_utc"][:16]]


def command_rows(*arguments):
    return [cells_of(row) for row in lockages(*arguments)]


def row_from(cells):
    feature, vessel, _, check_in, entry, wait, chamber, direction, _, _ = cells
    return Row(lock_named(feature), CODES.get(vessel) or int(vessel), ["up", "down"].index(direction),
               minute(check_in), minute(entry), int(wait) if wait else None, int(chamber or 0))
