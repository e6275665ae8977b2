"""Scores rows against the river's own truth, with no allowance for what the messages could not show."""
from collections import Counter

from .broadcast import Place, on_clock
from .lockages import lock_named, minute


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
