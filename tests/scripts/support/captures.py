"""Writes captures whose framing aiswm pcap would not make: TCP, IPv6, other ports, cut frames."""
import contextlib
import ipaddress
import ssl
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


def pieces(data, size):
    return [data[at:at + size] for at in range(0, len(data), size)]


def talk(turns, port):
    """A TCP connection. Each turn is (whether the server sends, its bytes)."""
    sent, frames = [0, 0], []
    for server, data, flags in [(False, b"", SYN), (True, b"", SYN | 0x10), *((*turn, DATA) for turn in turns)]:
        ports, hosts = (CLIENT, port), ("192.0.2.2", "192.0.2.1")
        head = struct.pack(">HHIIBBHHH", ports[server], ports[not server], sent[server],
                           sent[not server], 0x50, flags, 65535, 0, 0)
        frames.append(ip(6, head + raw(data), hosts[server], hosts[not server]))
        sent[server] += len(data) or 1
    return frames


def websocket(segments):
    """Each segment is a list of short text messages. They are masked, so each is a data source."""
    def masked(text):
        return bytes([0x81, 0x80 | len(text), 1, 1, 1, 1]) + bytes(byte ^ 1 for byte in raw(text))
    upgrade = "Upgrade: websocket\r\nConnection: Upgrade\r\n\r\n"
    return talk([(False, "GET / HTTP/1.1\r\n" + upgrade), (True, "HTTP/1.1 101 Switching Protocols\r\n" + upgrade),
                 *((False, b"".join(map(masked, texts))) for texts in segments)], 80)


def mqtt(messages):
    """Each message is a topic and a short text."""
    return talk([(False, b"\x10\x0d\0\4MQTT\4\2\0\x3c\0\1x"),
                 *((False, bytes([0x30, 2 + len(topic + text), 0, len(topic)]) + raw(topic + text))
                   for topic, text in messages)], 1883)


def tls(records, key_log, port):
    """A TLS 1.2 session, held in memory, in which the server sends these. It needs no certificate."""
    ends, turns = [], []
    for server in False, True:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER if server else ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        context.maximum_version, context.keylog_filename = ssl.TLSVersion.TLSv1_2, key_log
        context.set_ciphers("AECDH-AES128-SHA:@SECLEVEL=0")
        incoming, outgoing = ssl.MemoryBIO(), ssl.MemoryBIO()
        ends.append((context.wrap_bio(incoming, outgoing, server_side=server), incoming, outgoing))
    for server in False, True, False, True:
        with contextlib.suppress(ssl.SSLWantReadError):
            ends[server][0].do_handshake()
        turns.append((server, ends[server][2].read()))
        ends[not server][1].write(turns[-1][1])
    for together in records:
        for record in together:
            ends[True][0].write(raw(record))
        turns.append((True, ends[True][2].read()))
    return talk(turns, port)


def exported(payload, dissector="aivdm", addresses=False):
    """An exported PDU, for the link type 252."""
    tags = [(12, raw(dissector).ljust(12, b"\0"))]
    if addresses:
        tags += [(20, bytes([192, 0, 2, 1])), (21, bytes([192, 0, 2, 2])), (24, struct.pack(">I", 3)),
                 (25, struct.pack(">I", CLIENT)), (26, struct.pack(">I", 4001))]
    return Frame(b"".join(struct.pack(">HH", tag, len(value)) + value for tag, value in [*tags, (0, b"")])
                 + raw(payload))
