"""A simulated river over some weeks, and the true figures of its periods."""
import functools
import itertools
import statistics
from collections import Counter, defaultdict
from datetime import datetime, timedelta, timezone

from . import broadcast, river

# From a Thursday in June, so that a week and a month end within it.
TRAFFIC = river.Traffic(start=river.minute_of(2024, 6, 27), days=6, locks=2, tows=14, most_in_group=2, doubles=0.2)


@functools.cache
def weeks(outages=()):
    """The river, and its log."""
    simulated, habits = river.simulate(TRAFFIC, 3), broadcast.Habits(continued=True)
    heard = broadcast.receive(broadcast.transmit(simulated, habits), broadcast.Reception(outages=outages))
    return simulated, broadcast.log_of(heard, habits)


def period_of(minute, unit):
    day = datetime.fromtimestamp(minute * 60, timezone.utc).date()
    return {"day": f"{day}", "week": f"{day - timedelta(day.weekday())}", "month": f"{day:%Y-%m}"}[unit]


def true_figures(simulated, unit, start, end):
    """{(lock's name, period): (passages, median, 90th percentile, longest, most waiting)}"""
    waits, most = defaultdict(list), Counter()
    for lock in range(simulated.traffic.locks):
        name, changes = broadcast.NAMES[lock], Counter()
        for each in (each for each in simulated.passages if each.lock == lock):
            changes[each.check_in] += 1
            changes[each.entry] -= 1
            if start <= each.entry < end:
                waits[name, period_of(each.entry, unit)].append(each.entry - each.check_in)
        minutes = range(simulated.traffic.start, end)
        for minute, waiting in zip(minutes, itertools.accumulate(changes[minute] for minute in minutes)):
            if minute >= start:
                most[name, period_of(minute, unit)] = max(most[name, period_of(minute, unit)], waiting)
    return {key: (len(own), statistics.median(own),
                  next(wait for n, wait in enumerate(sorted(own), 1) if n * 10 >= len(own) * 9), max(own), most[key])
            for key, own in waits.items()}
