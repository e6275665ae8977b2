"""Makes and reads sentences without the codec, so that it can be checked against them."""
import functools
import operator
import re

STATION = 3669901
ADA, DAWN, HERON = 367001230, 366998870, 368112240


def pack(*fields):
    """Bits as a string, from (value, width) pairs."""
    return "".join(format(value % (1 << width), f"0{width}b") for value, width in fields if width)


def sixbit(text):
    return pack(*((ord(character) % 64, 6) for character in text))


def armour(bits):
    fill = -len(bits) % 6
    codes = (int(bits[i:i + 6].ljust(6, "0"), 2) for i in range(0, len(bits), 6))
    return "".join(chr(code + (48 if code < 40 else 56)) for code in codes), fill


def unarmour(payload, fill):
    bits = pack(*((ord(c) - (48 if c < "`" else 56), 6) for c in payload))
    return bits[:len(bits) - fill]


def checksum(text):
    return f"{functools.reduce(operator.xor, text.encode('latin-1'), 0):02X}"


def sealed(body, start="!"):
    return f"{start}{body}*{checksum(body)}"


def tag(text):
    return sealed(text, "\\") + "\\"


def damaged(sentence):
    return sentence[:-1] + ("0" if sentence[-1] != "0" else "1")


def sentences(bits, channel="A", sequence=1, each=60):
    payload, fill = armour(bits)
    parts = [payload[i:i + each] for i in range(0, len(payload), each)] or [""]
    count = len(parts)
    return [sealed(f"AIVDM,{count},{n},{sequence if count > 1 else ''},{channel},{part},"
                   f"{fill if n == count else 0}") for n, part in enumerate(parts, 1)]


def sentence(bits, channel="A"):
    return sentences(bits, channel, each=999)[0]


def log_of(messages):
    return "".join(line + "\n" for bits in messages for line in sentences(bits))


def messages_in(text):
    """The bits of each message whose sentences are whole and in order."""
    pending = {}
    pattern = r"!(..VD[MO],([1-9]),([1-9]),(\d?,[AB12]?),([0-W`-w]*),([0-5]))\*(\w\w)"
    for body, count, number, key, payload, fill, written in re.findall(pattern, text):
        before = pending.pop((count, key), [])
        parts = [] if number == "1" else before
        if checksum(body) != written.upper() or len(parts) != int(number) - 1:
            continue
        pending[count, key] = parts + [payload]
        if number == count:
            yield unarmour("".join(pending.pop((count, key))), int(fill))


def header(dac, fi, source=STATION, to=None, seq=0, repeat=0, retransmit=0):
    middle = [(0, 2)] if to is None else [(seq, 2), (to, 30), (retransmit, 1), (0, 1)]
    return pack((8 if to is None else 6, 6), (repeat, 2), (source, 30), *middle, (dac, 10), (fi, 6))


def waterways(link, kind=12, subtype=0, **sender):
    return header(366, 35, **sender) + pack((link, 10), (kind, 4), (subtype, 2))


def record(mmsi, day=15, hour=12, minute=0, status=1, chamber=1, direction=0, lockage=6):
    return pack((mmsi, 30), (day, 5), (hour, 5), (minute, 6), (status, 2), (chamber, 3),
                (direction, 1), (lockage, 4))


def queue(link, *records, kind=12, **sender):
    return waterways(link, kind, **sender) + "".join(records or [record(ADA)])


def long_queue(link, **sender):
    """It takes two sentences, and every record shows the linkage ID, so a wrong join shows."""
    return queue(link, *(record(300000000 + link * 10 + i) for i in range(7)), **sender)


def padded(bits):
    return bits + "0" * (-len(bits) % 8)


def feature(link, name, lat=38.868, lon=-90.1535, **sender):
    place = pack((round(lon * 600000), 28), (round(lat * 600000), 27), (125, 9))
    return padded(waterways(link, 0, 1, **sender) + place + sixbit(name))


def linked_text(link, text, **sender):
    return padded(header(1, 30 if "to" in sender else 29, **sender) + pack((link, 10)) + sixbit(text))


def vessel_name(mmsi, name):
    return pack((24, 6), (0, 2), (mmsi, 30), (0, 2)) + sixbit(name.ljust(20, "@"))


def position(mmsi, lat, lon):
    return pack((1, 6), (0, 2), (mmsi, 30), (0, 23), (round(lon * 600000), 28),
                (round(lat * 600000), 27), (0, 52))


def acknowledgement(source, to, seq):
    return pack((7, 6), (0, 2), (source, 30), (0, 2), (to, 30), (seq, 2))


def assigned(bits, link):
    """A TSA, and then the message for a base station to send."""
    return (sealed(f"ABTSA,LOCK,{link},A,,900,2", "$"),
            *(sealed(f"ABVDM,{fields[1]},{fields[2]},{link},{','.join(fields[4:])}")
              for fields in (line[:-3].split(",") for line in sentences(bits))))
