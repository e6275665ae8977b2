"""Makes busy-day.log.gz, a synthetic day at three locks: python3 busy-day.py FILE

Two receivers hear the locks, each better than the other at its own end of the river. Both are off
for an hour and a half in the afternoon. Nothing in it breaks a rule."""
import gzip
import random
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "scripts"))

from support import broadcast, river, sentences  # noqa: E402

SEED = 5
MIDNIGHT = river.minute_of(2024, 6, 12) * 60
OUTAGE = range(MIDNIGHT + 14 * 3600 + 600, MIDNIGHT + 15 * 3600 + 2400)
# It begins the day before, so that tows are all along the river at midnight.
TRAFFIC = river.Traffic(start=MIDNIGHT // 60 - 720, days=1.5, tows=22, boats_an_hour=0.2, most_in_group=2,
                        doubles=0.2)
NAMES = ["AMBER WAVE", "BLUE HERON", "CITY OF ALDER", "DELTA DAWN", "EVENING STAR", "FOX RIVER", "GRAY GOOSE",
         "HICKORY", "IRON BLUFF", "JUNIPER", "KINGFISHER", "LIMESTONE"]
# Each receiver's usual signal from each lock, in dBm.
SIGNALS = {"NORTH": (-103, -88, -67), "SOUTH": (-71, -92, -106)}


def names_of(passages):
    """Some of the tows give their names as they come to a lock."""
    names = dict(zip(sorted({each.mmsi for each in passages} - {river.NO_AIS}), NAMES))
    return [broadcast.Message(each.check_in * 60 + 41, each.lock, sentences.vessel_name(each.mmsi, names[each.mmsi]))
            for each in passages if each.mmsi in names]


def lines_of(sent, chance):
    for number, message in enumerate(sent):
        slot = message.time % 60 * 75 // 2 + chance.randrange(30)
        for receiver, usual in SIGNALS.items():
            signal = usual[message.lock] + chance.randint(-3, 3)
            if signal < -104 and chance.random() < 0.3:
                continue
            for sentence in sentences.sentences(message.bits, "AB"[number % 2], number % 10):
                yield f"{sentences.tag(f's:{receiver},c:{message.time}')}{sentence},d{signal:04d},S{slot:04d}\n"


def busy_day():
    day = river.simulate(TRAFFIC, SEED)
    sent = broadcast.transmit(day, broadcast.Habits(continued=True)) + names_of(day.passages)
    on_air = [each for each in sent if each.time >= MIDNIGHT and each.time not in OUTAGE]
    return "".join(lines_of(sorted(on_air, key=lambda each: each.time), random.Random(SEED))).encode()


if __name__ == "__main__":
    with open(sys.argv[1], "wb") as file, gzip.GzipFile("", "wb", fileobj=file, mtime=0) as packed:
        packed.write(busy_day())
