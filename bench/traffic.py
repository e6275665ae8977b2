"""The benchmark's inputs. SPDX-License-Identifier: GPL-2.0-or-later"""
import itertools
import json
import random
import struct
import subprocess
from collections.abc import Iterable, Iterator
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

START = 1718452800
FRAMES_A_SECOND = 50
FIRST_VESSEL = 367000000
Message = dict[str, Any]


def encode(messages: Iterable[Message]) -> list[bytes]:
    text = "\n".join(json.dumps({"ais": message}) for message in messages)
    return subprocess.check_output(["aiswm", "encode"], input=text.encode()).splitlines()


def vessel_traffic(count: int, vessels: int) -> list[bytes]:
    """Position reports, with static data in one message of twenty."""
    chance = random.Random(1)

    def message(number: int) -> Message:
        mmsi = FIRST_VESSEL + chance.randrange(vessels)
        if number % 20 == 0:
            return {"type": 5, "src_mmsi": mmsi, "name": f"TOW {mmsi}", "destination": "ST LOUIS"}
        return {"type": chance.choice([1, 1, 1, 3, 18]), "src_mmsi": mmsi, "heading": number % 360,
                "lat": chance.uniform(38, 39), "lon": chance.uniform(-91, -90),
                "sog": chance.uniform(0, 9), "cog": chance.uniform(0, 359)}
    return encode(map(message, range(count)))


def lock_messages(events: int, vessels: int) -> Iterator[Message]:
    """The locks take turns. Each names itself now and then, and its queue of 1 to 7 moves on."""
    chance = random.Random(2)
    queues: list[list[Message]] = [[] for _ in range(events)]
    for number in itertools.count():
        turn, event = divmod(number, events)
        now = datetime.fromtimestamp(START + number * 10 // FRAMES_A_SECOND, timezone.utc)
        clock: Message = {"day": now.day, "hour": now.hour, "minute": now.minute}
        queue = queues[event]
        if queue and queue[0]["status"] == 0 and chance.random() < 0.5:
            queue.pop(0)
        elif queue and queue[0]["status"] == 1:
            queue[0] = {**queue[0], **clock, "status": 0}
        if not queue or (len(queue) < 7 and chance.random() < 0.33):
            queue.append({"mmsi": FIRST_VESSEL + chance.randrange(vessels), **clock, "status": 1,
                          "chamber": 1, "direction": number % 2, "lockage_type": 6})
        body: Message = {"type": 12, "vessel": list(queue)} if turn % 10 else {
            "description": f"LOCK {event}", "lat": 38.868, "lon": -90.1535}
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


def packet(protocol: int, body: bytes) -> bytes:
    return (bytes.fromhex("020000000002 020000000001 0800")
            + struct.pack(">BBHIBBH", 0x45, 0, 20 + len(body), 0, 64, protocol, 0)
            + bytes([192, 0, 2, 1, 192, 0, 2, 2]) + body)


def datagram(payload: bytes, port: int) -> bytes:
    return packet(17, struct.pack(">HHHH", 50000, port, 8 + len(payload), 0) + payload)


def no_ais(count: int) -> Iterator[bytes]:
    """The worst case: no dissector claims any of it, so every frame meets the heuristics."""
    chance = random.Random(3)
    text = b"$GPRMC,120000.00,A,3852.08,N,09009.21,W,0.1,305.0,150624,,,A*7B\r\n"
    for number in range(count):
        payload = text if number % 2 else b"\x01\x02" + chance.randbytes(len(text) - 2)
        head = struct.pack(">HHIIBBHI", 4002, 20000 + number // 80 * 2 % 40000 + number % 2,
                           number // 4 * len(text), 1, 0x50, 0x18, 65535, 0)
        yield packet(6, head + payload) if number % 4 < 2 else datagram(payload, 4003)


def write_capture(path: Path, frames: Iterable[bytes]) -> Path:
    with path.open("wb") as file:
        file.write(struct.pack("<IHHQII", 0xA1B2C3D4, 2, 4, 0, 65535, 1))
        for number, frame in enumerate(frames):
            second, part = divmod(number, FRAMES_A_SECOND)
            file.write(struct.pack("<IIII", START + second, part * 10**6 // FRAMES_A_SECOND,
                                   len(frame), len(frame)) + frame)
    return path


def write_feed(path: Path, lines: Iterable[bytes], port: int = 10110) -> Path:
    return write_capture(path, (datagram(line + b"\r\n", port) for line in lines))
