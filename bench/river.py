"""Lock traffic at a real pace, over days. SPDX-License-Identifier: GPL-2.0-or-later"""
import itertools
import random
from collections.abc import Iterator

import traffic
from traffic import Message, Timed

ROUND = 300  # seconds between a lock's queues
ROUNDS_A_DAY = 86400 // ROUND
VESSELS = 2000


def messages(hours: int, locks: int, ids_a_day: int, stations: int, restamped: bool) -> Iterator[tuple[int, Message]]:
    """Each lock has its own stations. It names itself each hour, and as it takes the next of its linkage IDs."""
    chance = random.Random(4)
    queues: list[list[Message]] = [[] for _ in range(locks)]
    for turn, lock in itertools.product(range(hours * 3600 // ROUND), range(locks)):
        now = traffic.START + turn * ROUND + lock * ROUND // locks
        link, link_before = (1 + each * ids_a_day // ROUNDS_A_DAY % ids_a_day for each in (turn, turn - 1))
        bodies: list[Message] = []
        if link != link_before or turn * ROUND % 3600 == 0:
            bodies.append({"description": f"LOCK {lock}", "lat": 30 + lock / 20, "lon": -90.1535})
        if restamped:  # one vessel waits for ever, and its stamp follows the clock
            queues[lock] = [{"mmsi": traffic.FIRST_VESSEL, "status": 1, "time": now - now % 60}]
        else:
            traffic.move_queue(queues[lock], now, chance, VESSELS)
        bodies.append({"type": 12, "vessel": list(queues[lock])})
        for station, body in itertools.product(range(stations), bodies):
            yield now, {"src_mmsi": 3660000 + lock + 1000 * station, "wm": {"linkage_id": link, **body}}


def river(hours: int, locks: int = 30, ids_a_day: int = 24, stations: int = 1,
          restamped: bool = False) -> Iterator[Timed]:
    stream = messages(hours, locks, ids_a_day, stations, restamped)
    while batch := list(itertools.islice(stream, 5000)):
        sentences = traffic.encode(message for _, message in batch)
        yield from zip((now for now, _ in batch), traffic.whole_messages(sentences))
