"""Real lockages of the US Army Corps of Engineers, sent as a lock would send them."""
import csv
from collections import defaultdict

from . import broadcast, sentences as s
from .lockages import minute
from .programs import DATA

FURTHER, NEVER = 1000000000, 10 ** 9


def passages():
    """The cuts of each, as (entry, leaving), by feature, MMSI, direction and check-in."""
    found = defaultdict(list)
    with open(DATA / "corps-lockages.csv") as file:
        for row in csv.DictReader(file):
            cuts = found[row["feature"], int(row["mmsi"]), row["direction"], minute(row["check_in_utc"])]
            cuts.append((minute(row["entry_utc"]) or NEVER, minute(row["left_utc"]) or NEVER))
    return {key: sorted(cuts) for key, cuts in found.items()}


def records(key, cuts, now):
    """Between its cuts a tow waits again."""
    _, mmsi, direction, check_in = key
    to_come = [cut for cut in cuts if now < cut[1]]
    inside = to_come[0][0] <= now
    rest = (0, direction == "down", 0)
    return [broadcast.record(mmsi, to_come[0][0] if inside else check_in, int(not inside), *rest),
            *[broadcast.record(FURTHER, check_in, 1, *rest)] * (len(to_come) - 1)], inside


def send(feature, number, trips, interval, continued):
    """The messages, and for each passage the statuses in which it was listed."""
    sent, listed = [], defaultdict(set)
    end = max(time for cuts in trips.values() for cut in cuts for time in cut if time < NEVER)
    for now in range(min(key[3] for key in trips) - 2 * interval, end + 60, interval):
        present = sorted(((*records(key, cuts, now), key) for key, cuts in trips.items()
                          if key[3] <= now < cuts[-1][1]), key=lambda each: (not each[1], each[2][3]))
        queue = []
        for bits, inside, key in present:
            if continued or len(queue) < 7:
                listed[key].add("first cut" if inside and now < trips[key][0][1] else "later cut" if inside
                                else "waiting" if now < trips[key][0][0] else "between cuts")
                queue += bits
        queue = (queue if continued else queue[:7]) or [broadcast.record(0, now, 0, 0, 0, 0)]
        messages = [s.feature(1, feature, 38 + number, source=3660000 + number)] + [
            s.queue(1, *queue[i:i + 7], source=3660000 + number) for i in range(0, len(queue), 7)]
        sent += [broadcast.Message(now * 60 + i, number, bits) for i, bits in enumerate(messages)]
    return sent, listed


def replay(interval, continued):
    """The log of all the locks, and for each passage the statuses in which it was listed."""
    truth, sent, listed = passages(), [], {}
    for number, feature in enumerate(sorted({key[0] for key in truth})):
        messages, statuses = send(feature, number, {key: cuts for key, cuts in truth.items() if key[0] == feature},
                                  interval, continued)
        sent += messages
        listed |= statuses
    return broadcast.log_of(sorted(sent), broadcast.Habits()), listed
