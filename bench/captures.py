"""The benchmark's capture files. SPDX-License-Identifier: GPL-2.0-or-later"""
import random
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path

from traffic import FRAMES_A_SECOND, START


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


def write(path: Path, frames: Iterable[bytes]) -> Path:
    with path.open("wb") as file:
        file.write(struct.pack("<IHHQII", 0xA1B2C3D4, 2, 4, 0, 65535, 1))
        for number, frame in enumerate(frames):
            second, part = divmod(number, FRAMES_A_SECOND)
            file.write(struct.pack("<IIII", START + second, part * 10**6 // FRAMES_A_SECOND,
                                   len(frame), len(frame)) + frame)
    return path


def write_feed(path: Path, lines: Iterable[bytes], port: int = 10110) -> Path:
    return write(path, (datagram(line + b"\r\n", port) for line in lines))
