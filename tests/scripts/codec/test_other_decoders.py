"""Every field that gpsdecode or libais also decodes. With -rP, pytest shows the counts."""
import collections
import re

import pytest

from support import gpsd, sentences as s
from support.comparison import compare
from support.differences import reason_for
from support.programs import DATA, ROOT, decode, encode, needs_data
from support.tables import fields_by_name, layout_of, layouts, numbers_of, random_messages


@pytest.fixture(params=["gpsd", "libais"])
def decoder(request):
    if request.param == "libais":
        pytest.importorskip("ais")
    return request.param


def check(decoder, messages):
    count, pairs = compare(decoder, messages)
    differing = [pair for pair in pairs if not pair.agrees()]
    assert [(*pair[1:5], s.sentence(pair.bits)) for pair in differing if not reason_for(pair)][:10] == []
    print(f"{decoder}: {count} messages, {len(pairs)} fields, {len(differing)} explained differences")
    for reason, times in collections.Counter(map(reason_for, differing)).most_common():
        print(f"{times:8} {reason}")
    return count, pairs


def real_messages():
    return [bits for log in sorted(DATA.rglob("*.nmea")) for bits in s.messages_in(log.read_text("latin-1"))
            if bits]


def page_rows():
    rows = [line.split("|") for line in (ROOT / "docs/messages.md").read_text().splitlines()]
    return [row for row in rows if len(row) == 6]


def claimed(word):
    """The messages that docs/messages.md says this confirms, as "5" or "1/31"."""
    return {key for row in page_rows() if word in row[3] for key in re.findall(r"[\d/]+", row[1])}


def test_the_page_of_messages_has_each_layout_and_says_rightly_where_its_fields_are():
    rows = [(re.findall(r"[\d/]+", row[1]), row[4]) for row in page_rows()]
    assert {number for numbers, _ in rows for number in numbers} >= set(map(numbers_of, layouts()))
    prefixes = [(number, set(re.findall(r"`(ais\.\w+)\.\*`", notes))) for numbers, notes in rows for number in numbers]
    assert any(said for _, said in prefixes)
    for number, said in prefixes:
        used = {name.rsplit(".", name.count(".") - 1)[0] for layout in layouts() if numbers_of(layout) == number
                for name in fields_by_name(layout) if name.count(".") > 1}
        assert not said or said == used - {"ais.body"}, number


@pytest.mark.slow
def test_random_messages(decoder):
    _, pairs = check(decoder, [bits for _, bits in random_messages(60)])
    score = collections.Counter()  # so that agreeing by chance confirms nothing
    for pair in pairs:
        score[pair.layout, pair.name] += 1 if pair.agrees() else -1
    confirmed = {numbers_of(layout) for (layout, name), lead in score.items()
                 if lead > 0 and (":" not in layout or name.count(".") > 1)}
    # Debian 13 builds libais with its checks on, and it then aborts on EMMA warnings and routes.
    aborts = {"200/23", "1/27"} - {numbers_of(pair.layout) for pair in pairs} if decoder == "libais" else set()
    assert confirmed == claimed(decoder) - aborts


@pytest.mark.slow
@needs_data
def test_real_messages(decoder):
    messages = real_messages()
    assert check(decoder, messages)[0] > 0.95 * len(messages)


@pytest.mark.slow
@needs_data
def test_the_docs_claim_real_traffic_only_where_there_is_some():
    heard = {numbers_of(layout_of(message["ais"]).name)
             for message in decode(s.log_of(real_messages())) if not message["findings"]}
    assert claimed("traffic") and claimed("traffic") - heard == set()


def test_the_docs_give_the_evidence_for_every_table():
    assert set(map(numbers_of, layouts())) - claimed("") == set()


def test_no_rule_excuses_a_wrong_value():
    _, pairs = compare("gpsd", [bits for _, bits in random_messages(2)])
    wrong = [pair._replace(ours=pair.ours + 1) for pair in pairs if pair.agrees() and type(pair.ours) is int]
    # In these two layouts gpsdecode's value does not depend on the field's bits at all.
    assert wrong and {pair.layout for pair in wrong if reason_for(pair)} <= {"26", "8:200/23"}


def test_gpsdecode_reads_what_aiswm_encode_writes():
    originals = [bits for _, bits in random_messages(3)]
    messages = decode(s.log_of(originals))
    lines = iter(encode([{**message, "time": "2024-06-15T12:00Z"} for message in messages], "--allow-reserved"))
    written = [[next(lines) for _ in s.sentences(bits)] for bits in originals]
    answers = list(gpsd.read(written))
    assert answers == list(gpsd.read(map(s.sentences, originals)))
    assert sum(map(bool, answers)) > 0.95 * len(originals)
