"""The Info column tells a lock's news, and ais.wm.changed marks it once."""
import pytest

from support import sentences as s
from support.programs import PCAPS, SAMPLE, fields, tshark
from support.sentences import ADA, DAWN, HERON

NOON = 1718452800  # 2024-06-15 12:00 UTC
LOCK = "WM MEL PRICE (26): "
EMPTY = s.record(0, status=0, chamber=0, lockage=0)


def waiting(mmsi, minute, direction=0):
    return s.record(mmsi, minute=minute, direction=direction)


def in_lock(mmsi, minute):
    return s.record(mmsi, minute=minute, status=0)


# The minute, the message, its Info after the lock, and ais.wm.changed.
STORY = [
    (0, s.queue(26, EMPTY), "no change; 0 waiting", []),
    (5, s.queue(26, waiting(ADA, 4)), "MISS ADA checked in, up; 1 waiting", [ADA]),
    (10, s.queue(26, waiting(ADA, 4), waiting(DAWN, 9, 1)), f"{DAWN} checked in, down; 2 waiting", [DAWN]),
    (15, s.queue(26, waiting(DAWN, 9, 1), waiting(ADA, 4)), "no change; 2 waiting", []),
    (16, s.queue(26, waiting(DAWN, 9, 1), kind=9, to=DAWN), f"{DAWN} not cleared to enter chamber 1", [DAWN]),
    (17, s.queue(26, EMPTY, kind=8, to=ADA, seq=1), "MISS ADA cleared to enter", [ADA]),
    (18, s.queue(26, waiting(DAWN, 50), kind=6), f"assigned arrival time for {DAWN}, chamber 1, at 12:50", []),
    (20, s.queue(26, in_lock(ADA, 19), waiting(DAWN, 9, 1)), "MISS ADA entered chamber 1 after 15 min; 1 waiting",
     [ADA]),
    (25, s.queue(26, in_lock(ADA, 19)), f"{DAWN} left the queue; 0 waiting, MISS ADA in lock", [DAWN]),
    (30, s.queue(26, waiting(HERON, 2)), f"MISS ADA left; {HERON} checked in at 12:02, up; 1 waiting", [ADA, HERON]),
    (35, s.queue(26, waiting(HERON, 2)), "no change; 1 waiting", [])]


def told(file, *options):
    """Each lock message's Info, and its ais.wm.changed."""
    rows = (line.split("\t") for line in tshark(file, "-Yais.wm.subtype == 0", "-Tfields", "-e_ws.col.Info",
                                                "-eais.wm.changed", *options).splitlines())
    return [(info, [int(mmsi) for mmsi in changed.split(",") if mmsi]) for info, changed in rows]


def log_of(folder, messages, receivers=("A",)):
    messages = [(0, s.vessel_name(ADA, "MISS ADA")), (0, s.feature(26, "MEL PRICE")), *messages]
    (folder / "log").write_text("".join(s.tag(f"s:{name},c:{NOON + 60 * minute}") + s.sentence(bits) + "\n"
                                        for minute, bits, *_ in messages for name in receivers))
    return folder / "log"


@pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
def test_info_has_the_lock_the_news_and_the_state_and_a_copy_repeats_it_unmarked(tmp_path, passes):
    rows = told(log_of(tmp_path, STORY, "AB"), *passes)
    assert rows[::2] == [(LOCK + info, changed) for _, _, info, changed in STORY]
    assert rows[1::2] == [(f"{info} [Copy of frame {5 + 2 * n}]", []) for n, (info, _) in enumerate(rows[::2])]


def test_after_a_silence_it_does_not_seem_that_she_left_just_now(tmp_path):
    log = log_of(tmp_path, [*STORY[:2], STORY[7], (200, s.queue(26, EMPTY))])
    assert told(log)[-1] == (f"{LOCK}MISS ADA had left; {DAWN} had left the queue; 0 waiting", [ADA, DAWN])


def test_a_damaged_message_is_no_news(capture):
    file = capture([s.damaged(s.sentence(s.queue(26, kind=kind))) for kind in (12, 8)])
    assert [(info.split(" [")[0], changed) for info, changed in told(file)] == [
        ("WM Station 3669901 (26): 1 waiting", []), (f"WM Station 3669901 (26): {ADA} cleared to enter chamber 1", [])]


def test_the_sample_has_each_tows_story():
    story = fields(SAMPLE, "frame.number", "-2", f"-Yais.wm.changed == {DAWN}")
    assert [int(frame["frame.number"][0]) for frame in story] == [9, 29, 35, 47]


def test_an_echo_and_a_reception_tell_the_news_of_their_submission():
    rows = told(PCAPS / "lock-lan.pcap.gz", "-2")
    first = [(info.split(" [")[1].split()[0], changed) for info, changed in rows if "367100000 checked in" in info]
    assert sorted(first) == [("Own", []), ("Reception", []), ("Submission]", [367100000])]
