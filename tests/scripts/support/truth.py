"""Scores rows against the river's own truth, with no allowance for what the messages could not show."""
from collections import Counter

from .broadcast import Place, on_clock
from .conditions import Row, hearings, is_unknowable
from .lockages import lock_named, minute
from .river import NO_AIS


def lock_of(run, row):
    if not run.habits.one_name or not row["lat"]:
        return lock_named(row["feature"])
    return min(range(run.river.traffic.locks),
               key=lambda lock: abs(Place(0, lock).latitude(run.habits) - float(row["lat"])))


def true_and_false(run, rows):
    """Of the rows of aiswm lockages that have a wait. Each passage makes one row true. A row of a lock whose name
    was lost may be of any lock, and a vessel may have the MMSI that it was first given."""
    def shown(time):
        return on_clock(time, run.habits, run.river.traffic)

    passages = Counter((each.lock, each.mmsi, shown(each.entry), each.entry - each.check_in)
                       for each in run.river.passages if each.entry)
    aliases = {(each.alias, shown(each.entry)): each.mmsi for each in run.river.passages
               if each.known_at and each.entry}
    true, false = [], []
    for row in (row for row in rows if row["wait_min"]):
        entry, lock = minute(row["entry_utc"]), lock_of(run, row)
        keys = [(each, aliases.get((int(row["mmsi"]), entry), int(row["mmsi"])), entry, int(row["wait_min"]))
                for each in (range(run.river.traffic.locks) if lock is None else [lock])]
        key = next((key for key in keys if passages[key] > 0), None)
        passages[key] -= 1
        (true if key else false).append(row)
    return true, false


# The cases that docs/events.md lists as unknowable, in its words.
UNKNOWABLE = NEVER_RIGHT, TWO_PASSAGES, HABIT_UNSEEN, LIKE_A_CUT = (
    "The right stamp was never heard", "Two passages look like one", "A habit has not shown yet",
    "A withdrawn entry looks like a first cut")


def why_unknowable(run, row):
    """The case that a false wait comes under, by what was heard and what really happened; or None."""
    traffic, lock, mmsi = run.river.traffic, lock_of(run, row), int(row["mmsi"])
    check_in, entry = minute(row["check_in_utc"]), minute(row["entry_utc"])
    for passage, heard in hearings(run)[0].items():
        stamps = {(each.entered, each.stamp) for each in heard}
        if mmsi not in (passage.mmsi, passage.alias) or not {(False, check_in), (True, entry)} <= stamps:
            continue
        if lock not in (passage.lock, None):
            continue
        if run.habits.stamps:
            return HABIT_UNSEEN if len(stamps) == 2 and entry < traffic.start + 360 else None
        right = {(entered, time and on_clock(time, run.habits, traffic))
                 for entered, time in ((False, passage.check_in), (True, passage.entry))}
        unheard = right - {(False, check_in), (True, entry)}
        entered_at = min(each.time for each in heard if each.entered)
        waited_again = any(not each.entered and each.time > entered_at + max(run.reception.lags) for each in heard)
        if unheard and not unheard & stamps and not waited_again:
            return NEVER_RIGHT
        if passage.slip == "entry withdrawn" and entry == passage.slip_time[0] and not waited_again:
            return LIKE_A_CUT
    locks = range(traffic.locks) if lock is None else [lock]
    direction = ["up", "down"].index(row["direction"])
    return TWO_PASSAGES if any(is_unknowable(run, Row(each, mmsi, direction, check_in, entry, None, None))
                               for each in locks) else None


def unexplained(run, rows):
    """The false waits that have no remark, and that the manual does not list as unknowable."""
    return [row for row in true_and_false(run, rows)[1] if not row["remark"] and not why_unknowable(run, row)]


def errors_of_leaving(run, rows):
    """In minutes, for each vessel with an MMSI whose row has its whole passage; None for a blank."""
    truth = {(each.lock, each.mmsi, each.check_in, each.entry): each for each in run.river.passages}
    # Lists that take turns look like one list until a vessel has come back.
    start = run.river.traffic.start + 90 * run.habits.staggered
    for row in rows:
        passage = truth.get((lock_of(run, row), int(row["mmsi"]), minute(row["check_in_utc"]),
                             minute(row["entry_utc"])))
        if passage and passage.mmsi != NO_AIS and start < passage.leaves < run.river.end - 30:
            yield minute(row["left_utc"]) - passage.leaves if row["left_utc"] else None
