"""MEB, which hands a message to an aid-to-navigation transmitter."""
import json

import pytest

from support import sentences as s
from support.captures import udp
from support.programs import aiswm, decode, encode, fields

AID = 993661234
NAME = s.armour(s.feature(5, "LOCK 26", source=AID)[40:])
QUEUE = s.armour(s.long_queue(5, source=AID)[40:])
CLEARANCE = s.armour(s.queue(6, kind=6, source=AID, to=s.ADA, seq=2)[72:])
BODIES = [
    "AIMEB,1,1,0,0,{},8,1,1,,1,C,{},{}".format(AID, *NAME),
    f"AIMEB,2,1,1,2,{AID},8,2,0,,1,C,{QUEUE[0][:38]},0",
    f"AIMEB,2,2,1,,,,,,,,C,{QUEUE[0][38:]},{QUEUE[1]}",
    "AIMEB,1,1,2,1,{},6,0,1,{},1,C,{},{}".format(AID, s.ADA, *CLEARANCE)]
LINES = [s.sealed(body) for body in BODIES]
HEARD = [s.feature(5, "LOCK 26", source=AID), s.long_queue(5, source=AID),
         s.queue(6, kind=6, source=AID, to=s.ADA, seq=2)]


@pytest.mark.parametrize("passes", [[], ["-2"]], ids=["one pass", "two passes"])
def test_its_message_joins_an_event_and_is_answered(capture, passes):
    answer = udp(s.sealed("AIABK,,,8,1,3", "$"), source="192.0.2.2", to="192.0.2.1")
    rows = fields(capture([*LINES, answer]), "ais.type ais.src_mmsi ais.dst_mmsi ais.wm.event ais.response_to", *passes)
    assert [[" ".join(found) for found in row.values()] for row in rows] == [
        ["8", f"{AID}", "", f"{AID}/5", ""], [""] * 5, ["8", f"{AID}", "", f"{AID}/5", ""],
        ["6", f"{AID}", f"{s.ADA}", f"{AID}/6", ""], ["", "", "", f"{AID}/5", "3"]]


def test_it_decodes_as_what_a_receiver_hears():
    sent = decode("\n".join(LINES))
    assert [{**message["ais"], "repeat": 0, "retransmit": 0} for message in sent] == [
        {**message["ais"], "retransmit": 0} for message in decode(s.log_of(HEARD))]
    assert sent[1]["aivdm"] == {"talker": "AI", "formatter": "MEB", "channel": "2",
                                "meb": {"index": 2, "behaviour": 0, "status": "C"}}
    assert [message["findings"] for message in sent] == [[]] * 3


def test_encode_writes_the_same_sentences_with_every_field_filled():
    whole = s.sealed(f"AIMEB,2,2,1,2,{AID},8,2,0,,1,C,{QUEUE[0][38:]},{QUEUE[1]}")
    assert encode(decode("\n".join(LINES))) == [LINES[0], LINES[1], whole, LINES[3]]


def test_every_type_round_trips_within_82_characters():
    text, data = s.armour(s.sixbit("LOCK CLOSED " * 8)), s.armour("10110011" * 9)
    log = "\n".join(s.sealed(f"AIMEB,1,1,3,{channel},{source},{kind},7,{behaviour},{to},{flag},R,{payload},{fill}")
                    for channel, source, kind, behaviour, to, flag, (payload, fill) in [
                        (3, AID, 12, 1, s.ADA, 0, text), ("", AID, 14, 0, "", 0, text), (0, "", 8, 1, "", 1, QUEUE),
                        (0, AID, 25, 1, "", 0, data), (0, AID, 25, 1, s.ADA, 0, data), (0, AID, 26, 1, "", 0, data),
                        (0, AID, 25, 1, "", 1, CLEARANCE), (0, AID, 26, 1, s.ADA, 1, CLEARANCE)])
    messages = decode(log)
    lines = encode(messages)
    assert len(messages) == 8 and decode("\n".join(lines)) == messages
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("envelope, kind, words", [
    ({"formatter": "MEB"}, 1, "cannot go in an MEB"), ({"meb": {"index": 1}}, 14, 'needs "formatter": "MEB"'),
    ({"formatter": "MEB", "meb": {"behaviour": 2}}, 14, "1 to send once"),
    ({"formatter": "MEB", "meb": {"slot": 2}}, 14, "allowed here: index, behaviour, status")])
def test_what_an_meb_cannot_say_is_an_error(envelope, kind, words):
    assert words in aiswm("encode", stdin=json.dumps({"aivdm": envelope, "ais": {"type": kind}}), status=1).err
