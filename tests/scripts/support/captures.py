"""Writes captures whose framing aiswm pcap would not make: TCP, IPv6, other ports, cut frames."""
import ipaddress
import struct
from typing import NamedTuple

NOON = 1718452800  # 2024-06-15T12:00:00Z
SYN, FIN, DATA = 0x02, 0x11, 0x18
PORT, CLIENT = 10110, 50000


class Frame(NamedTuple):
    data: bytes
    time: float = None  # None: a hundredth of a second after the frame before
    snap: int = None  # how many of its bytes are captured


def raw(payload):
    return payload.encode("latin-1") if isinstance(payload, str) else payload


def ip(protocol, body, source="192.0.2.1", to="192.0.2.2", time=None, fragment=0):
    addresses = ipaddress.ip_address(source).packed + ipaddress.ip_address(to).packed
    if len(addresses) == 8:
        head = struct.pack(">HBBHHHBBH", 0x0800, 0x45, 0, 20 + len(body), 1, fragment, 64, protocol, 0)
    else:
        head = struct.pack(">HIHBB", 0x86DD, 6 << 28, len(body), protocol, 64)
    return Frame(bytes.fromhex("020000000002020000000001") + head + addresses + body, time)


def udp_bytes(payload, port=PORT, source_port=CLIENT):
    """The UDP header and payload, with no IP around them."""
    return struct.pack(">HHHH", source_port, port, 8 + len(raw(payload)), 0) + raw(payload)


def udp(payload, port=PORT, source_port=CLIENT, **route):
    return ip(17, udp_bytes(payload, port, source_port), **route)


def tcp(payload, offset, port=PORT, client=CLIENT, flags=DATA, **route):
    """A segment from the server, `offset` bytes into its stream."""
    head = struct.pack(">HHIIBBHHH", port, client, (1000 + offset) % 2**32, 1, 0x50, flags, 65535, 0, 0)
    return ip(6, head + raw(payload), **route)


def stream(data, cuts, **options):
    edges = [0, *sorted(set(cuts) - {0, len(data)}), len(data)]
    return [tcp(data[start:end], start, **options) for start, end in zip(edges, edges[1:])]


def write(path, frames, link=1):
    """A string or bytes in place of a frame is a datagram to port 10110."""
    time = NOON - 0.01
    with open(path, "wb") as file:
        file.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, link))
        for frame in frames:
            frame = frame if isinstance(frame, Frame) else udp(frame)
            time = time + 0.01 if frame.time is None else frame.time
            kept = frame.data[:frame.snap]
            stamp = divmod(round(time * 1e6), 10**6)
            file.write(struct.pack("<IIII", *stamp, len(kept), len(frame.data)) + kept)
    return path
