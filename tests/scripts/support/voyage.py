"""A tow that goes up through two locks, with her true place at each second. Times are seconds after noon."""
import math
import random

from . import sentences as s
from .captures import NOON

LOCKS = {"LOWER L&D": (38.868, -90.1535), "UPPER L&D": (38.99, -90.30)}
# Her check-in, entry and leaving at each, in minutes.
STAGES = {"LOWER L&D": (62, 131, 158), "UPPER L&D": (301, 309, 334)}
# Minutes, and how far she has then come: 0 at the lower lock, 1 at the upper.
COURSE = [(0, -0.5), (62, -0.06), (120, -0.06), (131, 0), (158, 0), (301, 0.97), (309, 1), (334, 1), (420, 1.6)]
UNHEARD = range(85 * 60, 110 * 60)


def place_at(second):
    (start, before), (end, after) = next(leg for leg in zip(COURSE, COURSE[1:]) if second <= leg[1][0] * 60)
    share = before + (after - before) * (second / 60 - start) / (end - start)
    return tuple(low + (high - low) * share for low, high in zip(*LOCKS.values()))


def metres_from(lock, second):
    """In a straight line between two points of the WGS 84 ellipsoid, which is not how the tracker does it."""
    def in_space(lat, lon):
        lat, lon, squared = math.radians(lat), math.radians(lon), 6.69438e-3
        radius = 6378137 / math.sqrt(1 - squared * math.sin(lat) ** 2)
        return (radius * math.cos(lat) * math.cos(lon), radius * math.cos(lat) * math.sin(lon),
                radius * (1 - squared) * math.sin(lat))
    return math.dist(in_space(*LOCKS[lock]), in_space(*place_at(second)))


def lock_messages(stages):
    for link, (name, place) in enumerate(LOCKS.items(), 1):
        check_in, entry, left = stages[name]
        for minute in range(0, 421, 5):
            stamp = entry if minute >= entry else check_in
            listed = s.record(s.ADA, hour=12 + stamp // 60, minute=stamp % 60, status=int(minute < entry))
            yield minute * 60, s.feature(link, name, *place, source=s.STATION + link)
            yield minute * 60, s.queue(link, listed if check_in <= minute < left else s.record(0),
                                       source=s.STATION + link)


def position_times():
    """Every 10 s under way, and every 3 minutes at rest."""
    return [second for second in range(7, 420 * 60 - 10, 10) if second not in UNHEARD
            and (place_at(second) != place_at(second + 1) or second % 180 == 7)]


def log_of(positions=True, stages=STAGES, more=()):
    """A second receiver is four minutes late. Some lines are damaged, and some have no position."""
    chance = random.Random(1)
    lines = [(time, time, s.sentence(bits)) for time, bits in [*lock_messages(stages), *more]]
    lines.append((420 * 60, 420 * 60, s.sentence(s.vessel_name(s.ADA, "MISS ADA"))))
    for time in position_times():
        lines.append((time, time, s.sentence(s.position(s.DAWN, 38.5, -90))))
        if positions:
            lines.append((time + chance.choice([0, 0, 240]), time, s.sentence(s.position(s.ADA, *place_at(time)))))
            lines.append((time, time + 1, chance.choice([s.damaged(s.sentence(s.position(s.ADA, 39.2, -90))),
                                                         s.sentence(s.position(s.ADA, 91, 181))])))
    return "".join(f"{s.tag(f'c:{NOON + time}')}{line}\n" for _, time, line in sorted(lines, key=lambda each: each[0]))
