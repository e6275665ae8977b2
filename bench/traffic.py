"""The benchmark's sentences and logs. SPDX-License-Identifier: GPL-2.0-or-later"""
import functools
import itertools
import json
import operator
import random
import subprocess
from collections.abc import Iterable, Iterator
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

START = 1718452800
FRAMES_A_SECOND = 50
FIRST_VESSEL = 367000000
Message = dict[str, Any]
Timed = tuple[int, list[bytes]]  # sentences, and the second in which they were received


def encode(messages: Iterable[Message]) -> list[bytes]:
    text = "\n".join(json.dumps({"ais": message}) for message in messages)
    return subprocess.check_output(["aiswm", "encode"], input=text.encode()).splitlines()


def vessel_traffic(count: int, vessels: int, static_one_in: int = 20) -> list[bytes]:
    """Position reports, with static data now and then."""
    chance = random.Random(1)

    def message(number: int) -> Message:
        mmsi = FIRST_VESSEL + chance.randrange(vessels)
        if number % static_one_in == 0:
            return {"type": 5, "src_mmsi": mmsi, "name": f"TOW {mmsi}", "destination": "ST LOUIS"}
        return {"type": chance.choice([1, 1, 1, 3, 18]), "src_mmsi": mmsi, "heading": number % 360,
                "lat": chance.uniform(38, 39), "lon": chance.uniform(-91, -90),
                "sog": chance.uniform(0, 9), "cog": chance.uniform(0, 359)}
    return encode(map(message, range(count)))


def move_queue(queue: list[Message], second: int, chance: random.Random, vessels: int) -> None:
    now = datetime.fromtimestamp(second, timezone.utc)
    clock: Message = {"day": now.day, "hour": now.hour, "minute": now.minute}
    if queue and queue[0]["status"] == 0 and chance.random() < 0.5:
        queue.pop(0)
    elif queue and queue[0]["status"] == 1:
        queue[0] = {**queue[0], **clock, "status": 0}
    if not queue or (len(queue) < 7 and chance.random() < 0.33):
        mmsi = FIRST_VESSEL + chance.randrange(vessels)
        if all(vessel["mmsi"] != mmsi for vessel in queue):
            queue.append({"mmsi": mmsi, **clock, "status": 1, "chamber": 1, "direction": mmsi % 2, "lockage_type": 6})


def lock_messages(events: int, vessels: int) -> Iterator[Message]:
    """The locks take turns. Each names itself now and then, and its queue of 1 to 7 moves on."""
    chance = random.Random(2)
    queues: list[list[Message]] = [[] for _ in range(events)]
    for number in itertools.count():
        turn, event = divmod(number, events)
        queue = queues[event]
        move_queue(queue, START + number * 10 // FRAMES_A_SECOND, chance, vessels)
        body: Message = {"type": 12, "vessel": list(queue)} if turn % 10 else {
            "description": f"LOCK {event}", "lat": 30 + event % 1000 / 100, "lon": -90 - event // 1000 / 100}
        yield {"src_mmsi": 3660000 + event // 2, "wm": {"linkage_id": event % 2, **body}}


def whole_messages(lines: list[bytes]) -> Iterator[list[bytes]]:
    """The lines in runs that never part the fragments of a message, over and over."""
    run: list[bytes] = []
    for line in itertools.cycle(lines):
        run.append(line)
        if line[7:8] == line[9:10]:
            yield run
            run = []


def mixed(others: list[bytes], count: int, events: int = 20, vessels: int = 2000) -> list[bytes]:
    """`count` lines, of which one in ten is lock traffic."""
    locks = whole_messages(encode(itertools.islice(lock_messages(events, vessels), count // 10)))
    rest = whole_messages(others)
    lines: list[bytes] = []
    lock_lines = 0
    while len(lines) < count:
        due = lock_lines * 10 < len(lines)
        run = next(locks if due else rest)
        lock_lines += len(run) * due
        lines += run
    return lines[:count]


def diluted(locks: Iterable[Timed], others: list[bytes], one_in: int) -> Iterator[Timed]:
    """Spreads other messages over the time between lock messages."""
    rest = whole_messages(others)
    before = START
    for now, lines in locks:
        for number in range(1, one_in):
            yield before + (now - before) * number // one_in, next(rest)
        yield now, lines
        before = now


@functools.lru_cache(1)
def tag_block(second: int) -> bytes:
    tags = b"s:r003669945,c:%d" % second
    return b"\\%b*%02X\\" % (tags, functools.reduce(operator.xor, tags))


def write_log(path: Path, messages: Iterable[Timed]) -> Path:
    with path.open("wb") as file:
        file.writelines(tag_block(second) + line + b"\r\n" for second, lines in messages for line in lines)
    return path
