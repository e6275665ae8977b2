"""aiswm explain --expect names an encoder's mistake."""
import collections
import json
import random

import pytest

from support import mistakes, sentences as s
from support.mistakes import VESSEL, WM
from support.programs import PCAPS, ROOT, aiswm, decode
from support.tables import random_messages

CASES = ROOT / "tests" / "cases" / "encoders"
QUEUE, PLACE = (next(s.messages_in((CASES / name).read_text())) for name in ("queue.nmea", "place.nmea"))


def meant(name):
    return json.loads((CASES / f"{name}.json").read_text())


@pytest.fixture
def explain(tmp_path):
    def results(expected, log, status=1):
        (tmp_path / "meant.json").write_text("\n".join(map(json.dumps, expected)))
        out = aiswm("explain", "--json", "--expect", tmp_path / "meant.json", stdin=log, status=status).out
        return [json.loads(line) for line in out.splitlines()]
    return results


def submitted(bits, to=None):
    payload, fill = s.armour(bits)
    return s.sealed(f"AIABM,1,1,2,{to},0,6,{payload},{fill}" if to else f"AIBBM,1,1,7,0,8,{payload},{fill}") + "\n"


@pytest.mark.parametrize("file, against, kind, fields, words", [
    ("wide-field", "queue", "width", [VESSEL + "status"], "status is sent in 3 bits, in each of the 3 records"),
    ("wide-mmsi", "queue", "width", [VESSEL + "mmsi"], "MMSI is sent in 32 bits"),
    ("narrow-field", "queue", "width", [VESSEL + "chamber"], "It has 3 bits, at bit 48 of a record"),
    ("missing-field", "queue", "width", ["ais.spare"], "spare is left out. It has 2 bits, at bit 38"),
    ("swapped-fields", "queue", "order", [VESSEL + "status", VESSEL + "chamber"],
     "Status comes first, at bit 46 of a record"),
    ("least-bit-first", "queue", "bit_order", [VESSEL + "mmsi"], "least significant bit first"),
    ("inverted-flag", "queue", "value", [VESSEL + "direction"], "each direction is inverted"),
    ("local-time", "queue", "value", [VESSEL + "hour"], "each hour is 5 less"),
    ("extra-bits", "queue", "padding", [], "1 bit too many"),
    ("latitude-first", "place", "order", [WM + "lon", WM + "lat"], "Longitude comes first, at bit 72"),
    ("wrong-scale", "place", "scale", [WM + "lon", WM + "lat"], "multiplied by 60000. The factor is 600000"),
    ("wrong-sign", "place", "sign", [WM + "lon"], "west and south are negative"),
    ("wrong-characters", "place", "characters", [WM + "description"], "with 8 bits a character"),
    ("no-padding", "place", "padding", [], "4 bits too few"),
])
def test_each_usual_mistake_is_named(file, against, kind, fields, words, explain):
    [result] = explain([meant(against)], (CASES / f"{file}.nmea").read_text())
    assert (result["cause"]["kind"], result["cause"]["fields"]) == (kind, fields)
    assert words in result["cause"]["text"] and result["differences"]


@pytest.mark.parametrize("name", ["queue", "place"])
def test_a_right_message_has_no_cause(name, explain):
    [result] = explain([meant(name)], (CASES / f"{name}.nmea").read_text(), status=0)
    assert (result["cause"], result["differences"]) == (None, [])


def test_differences_have_the_values_of_both(explain):
    found = [result["differences"] for result in explain(
        [meant("queue"), meant("place"), meant("place")],
        "".join((CASES / f"{name}.nmea").read_text() for name in ("local-time", "wrong-sign", "no-padding")))]
    assert found == [
        [{"name": VESSEL + "hour", "record": n, "expected": 13 - n, "found": 8 - n} for n in (1, 2, 3)],
        [{"name": WM + "lon", "record": 0, "expected": -90.1535, "found": 90.1535}],
        [{"name": "ais.bits", "record": 0, "expected": 224, "found": 220}]]


def test_the_table_marks_what_differs():
    out = aiswm("explain", "--expect", CASES / "queue.json", CASES / "local-time.nmea", status=1).out
    marked = [line.split() for line in out.splitlines() if line.startswith("*")]
    assert marked == [["*", str(107 + 56 * n), "5", "Hour", f"{7 - n:05b}", str(7 - n), str(12 - n)] for n in range(3)]
    assert out.endswith("\nCause: the layout is right, but each hour is 5 less.\n")


HEADER = ["ais.type", "ais.repeat", "ais.src_mmsi", "ais.spare"]


@pytest.mark.parametrize("log, kind, fields, words", [
    (submitted(QUEUE), "width", HEADER, "the transmitter adds"),
    (submitted(QUEUE[56:]), "width", ["ais.dac", "ais.fi"], "are left out. They have 10 and 6 bits, at bit 0"),
    (s.log_of([QUEUE[40:]]), "width", HEADER, "the header is left out"),
    (submitted(QUEUE[40:] + "00"), "padding", [], "2 bits too many"),
    (submitted(QUEUE[40:50] + s.pack((36, 6)) + QUEUE[56:]), "value", ["ais.fi"], "is 36, not 35"),
    (submitted(QUEUE[40:], to=s.ADA), "value", ["ais.type", "ais.seq", "ais.dst_mmsi"], "type is 6, not 8"),
    (s.log_of([QUEUE[:-56]]), "value", None, "it has 2 records, not 3"),
    (s.log_of([QUEUE[:38] + "01" + QUEUE[40:]]), "value", ["ais.spare"], "spare is 1, not 0"),
    (s.log_of([QUEUE[:100]]), "unknown", [], "The first that differs is 100, in MMSI of record 1"),
    (s.log_of([s.position(s.ADA, 38, -90)]), "unknown", [], "The first that differs is 2, in message type"),
    (s.log_of([s.padded(next(s.messages_in((CASES / "wide-field.nmea").read_text())))]), "unknown", [],
     "But for zeros at the end, this would give them: status is sent in 3 bits"),
])
def test_submissions_headers_and_what_no_mistake_gives(log, kind, fields, words, explain):
    [result] = explain([meant("queue")], log)
    assert result["cause"]["kind"] == kind and fields in (None, result["cause"]["fields"])
    assert words in result["cause"]["text"]


def test_an_abm_is_held_to_its_addressee_and_not_to_its_sequence_number(explain):
    addressed = meant("queue")
    addressed["ais"]["dst_mmsi"] = s.ADA
    right, wrong, headed = explain([addressed] * 3, submitted(QUEUE[40:], s.ADA) + submitted(QUEUE[40:], s.DAWN)
                                   + submitted(s.header(366, 35, to=s.ADA, seq=2) + QUEUE[56:], s.ADA))
    assert right["cause"] is None and wrong["cause"]["fields"] == ["ais.dst_mmsi"]
    assert "the transmitter adds" in headed["cause"]["text"]


def test_what_the_json_leaves_open_is_no_difference(explain):
    sparse = {"ais": {"dst_mmsi": s.ADA, "wm": {"linkage_id": 5, "vessel": [{"mmsi": s.ADA, "hour": 12}]}}}
    explain([sparse], s.log_of([s.queue(5, to=s.ADA, seq=3, repeat=3, retransmit=1)]), status=0)


@pytest.mark.parametrize("wm, bits, field", [
    ({"vessel": []}, s.queue(5), VESSEL + "mmsi"),
    ({"description": "X", "lat": 0}, s.feature(5, "X", lat=0, lon=0), WM + "lon"),
    ({"vessel": [{"mmsi": s.ADA}]}, s.waterways(5, subtype=2) + s.record(s.ADA), WM + "subtype")])
def test_what_the_json_implies_is_not_open(wm, bits, field, explain):
    [result] = explain([{"ais": {"wm": wm}}], s.log_of([bits]))
    assert field in result["cause"]["fields"]


@pytest.mark.parametrize("name, words", [
    ("MEL PRICE", '"MEL PRICE", not "MEL PRICE LOCK"'), ("MEL PRICE LOCKS", "LOCKS")])
def test_a_shorter_or_longer_name_is_a_value_and_not_padding(name, words, explain):
    [result] = explain([meant("place")], s.log_of([s.feature(26, name)]))
    assert result["cause"]["kind"] == "value" and words in result["cause"]["text"]


def test_an_encoder_that_sends_every_field_backwards(explain):
    message = wrong = mistakes.random_message(random.Random(1), 0, False)
    wrong = mistakes.with_values(wrong, wrong.names(), lambda field: mistakes.backwards(field.value, field.width))
    [result] = explain([message.json], s.log_of([wrong.bits()]))
    assert (result["cause"]["kind"], result["cause"]["fields"]) == ("bit_order", message.names())


def test_a_fixed_text_of_another_message_has_causes_too(explain):
    named = {"ais": {"type": 24, "src_mmsi": s.ADA, "name": "Miss Ada"}}
    results = explain([named] * 2, s.log_of(s.vessel_name(s.ADA, name) for name in ("MISS ADA".ljust(20), "Miss Ada")))
    assert [result["cause"]["text"].partition(".")[0] for result in results] == [
        "name is filled with spaces", "name is not put into capitals"]


def test_every_message_is_as_its_own_json_says(explain):
    log = s.log_of(bits for _, bits in random_messages(3))
    assert {result["cause"] for result in explain(decode(log), log, status=0)} == {None}


def test_a_scenario_is_as_expected_when_it_goes_to_a_transmitter(explain):
    sent = aiswm("encode", "--transmitter", PCAPS / "messages.jsonl").out
    assert {result["cause"] for result in explain(decode(sent), sent, status=0)} == {None}


@pytest.mark.parametrize("count, words", [
    (0, "has 0 messages, and the input 1"), (2, "has 2 messages, and the input 1")])
def test_a_message_with_no_partner_fails(count, words, tmp_path):
    (tmp_path / "meant.json").write_text(json.dumps([meant("queue")] * count))
    assert words in aiswm("explain", "--expect", tmp_path / "meant.json", CASES / "queue.nmea", status=1).err


def test_bad_json_is_refused_with_its_line():
    text = '{"ais": {"wm": {"type": 0,\n"chambre": 1}}}'
    result = aiswm("explain", "--expect", "-", CASES / "queue.nmea", stdin=text, status=1)
    assert ":2: ais.wm.chambre: unknown key" in result.err and result.out == ""


# ---- Every kind in every field ----

def one_mistake_each(rounds):
    """(kind, names, message, wrong bits). A mistake that changes no bit is none."""
    chance = random.Random(29)
    for number in range(4 * rounds):
        message = mistakes.random_message(chance, number % 2, number % 4 > 1)
        yield "padding", [], message, chance.choice(mistakes.paddings(message))
        for kind, make in mistakes.KINDS.items():
            for name in message.names():
                ways = [(names, wrong.bits()) for names, wrong in make(message, name) if wrong.bits() != message.bits()]
                if ways:
                    names, bits = chance.choice(ways)
                    yield kind, names, message, bits


def reproduces(cause, message, bits):
    """Whether the test's own encoder gives these bits by that kind of mistake, in each field that is named."""
    if cause["kind"] == "padding":
        return bits in mistakes.paddings(message)
    if cause["kind"] == "value":
        return mistakes.differing(message, bits) == set(cause["fields"])
    return all(mistakes.gives(cause["kind"], message, name, bits) for name in cause["fields"])


@pytest.mark.slow
def test_one_mistake_gets_its_kind_and_field_or_an_earlier_kind_that_gives_the_same_bits(explain):
    made = list(one_mistake_each(10))
    results = explain([message.json for _, _, message, _ in made], s.log_of(bits for *_, bits in made))
    ranks = ["width", "order", "bit_order", "scale", "sign", "characters", "padding", "value"]
    tally = collections.Counter()
    for (kind, names, message, bits), result in zip(made, results, strict=True):
        cause = result["cause"]
        if cause["kind"] == kind and set(names) <= set(cause["fields"]):
            tally["named"] += 1
        else:
            tally[kind, cause["kind"]] += 1
            assert cause["kind"] in ranks[:ranks.index(kind)], (kind, names, cause, s.sentence(bits), message.json)
        assert reproduces(cause, message, bits), (kind, names, cause, s.sentence(bits), message.json)
    print(len(made), tally)
    assert {kind for kind, *_ in made} == set(ranks) and tally["named"] >= 0.99 * len(made), tally


def test_two_mistakes_get_no_cause_that_fails_to_give_their_bits(explain):
    chance = random.Random(2)
    made = []
    for number in range(200):
        message = wrong = mistakes.random_message(chance, number % 2, number % 4 > 1)
        for kind in chance.choice([("order", "width"), ("bit_order", "width"), ("order", "bit_order")]):
            wrong = chance.choice([way for name in wrong.names() for _, way in mistakes.KINDS[kind](wrong, name)])
        made += [(message, wrong.bits())] * (wrong.bits() != message.bits())
    results = explain([message.json for message, _ in made], s.log_of(bits for _, bits in made))
    causes = [result["cause"] for result in results]
    assert [(cause, s.sentence(bits), message.json) for cause, (message, bits) in zip(causes, made, strict=True)
            if cause["kind"] != "unknown" and not reproduces(cause, message, bits)] == []
    assert sum(cause["kind"] == "unknown" for cause in causes) > len(causes) / 2
