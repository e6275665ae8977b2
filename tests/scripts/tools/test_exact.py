"""--exact holds an encoder to the specification's lengths, in aiswm check and aiswm diff."""
import pytest

from support import sentences as s
from support.programs import ROOT, aiswm

CASES = ROOT / "tests" / "cases" / "encoders"
NAME, QUEUE = s.feature(1, "MEL PRICE L&D"), s.queue(1)  # the name ends 2 bits before a byte


def submission(bits):
    return s.sealed("AIBBM,1,1,7,0,8,{},{}".format(*s.armour(bits[40:]))) + "\n"


@pytest.mark.parametrize("carry", [lambda bits: s.log_of([bits]), submission], ids=["VDM", "BBM"])
@pytest.mark.parametrize("bits, words", [
    (QUEUE + "0", "1 bit after its records"), (QUEUE + "00000", "5 bits after its records"),
    (NAME[:-2], "followed by 0 bits; allowed: 2"), (NAME + "00", "followed by 4 bits; allowed: 2"),
    (NAME + "0" * 8, "followed by 10 bits; allowed: 2"), (NAME + "1", "followed by 3 bits; allowed: 2"),
    (s.queue(1, s.record(s.ADA), s.record(100000000)), "sent as 100000000")])
def test_what_a_receiver_may_do_an_encoder_may_not(bits, words, carry):
    log = carry(NAME) + carry(bits)
    assert "check.exact" not in aiswm("check", stdin=log).out
    out = aiswm("check", "--exact", stdin=log, status=1).out
    assert "error: check.exact, 1 time\n" in out and words in out
    aiswm("check", "--exact", "--allow=check.exact", stdin=log)


def test_padding_must_be_zeros():
    assert "a bit that is set" in aiswm("check", "--exact", stdin=s.log_of([NAME[:-1] + "1"]), status=1).out


def test_every_right_length_passes_and_no_other_note_counts():
    names = [s.feature(1, "X" * length, **to) for length in range(1, 31) for to in ({}, {"to": s.ADA})]
    spare_byte, too_long = s.feature(1, "LOCK") + "0" * 8, s.position(s.ADA, 0, 0) + "0" * 8
    out = aiswm("check", "--exact", stdin=s.log_of([*names, spare_byte, s.feature(1, "@"), QUEUE, too_long])).out
    assert "note: ais.too_long" in out


@pytest.mark.parametrize("file, status", [("extra-bits", 1), ("no-padding", 1), ("queue", 0), ("wrong-sign", 0)])
def test_the_cases(file, status):
    aiswm("check", CASES / "place.nmea", CASES / f"{file}.nmea")
    aiswm("check", "--exact", CASES / "place.nmea", CASES / f"{file}.nmea", status=status)


def test_junit_has_the_rule_only_when_it_is_asked_for(tmp_path):
    for options in ([], ["--exact"]):
        aiswm("check", *options, "--junit", tmp_path / "check.xml", CASES / "place.nmea")
        assert ("check.exact" in (tmp_path / "check.xml").read_text()) == bool(options)


def test_diff_compares_lengths_only_when_asked(tmp_path):
    (tmp_path / "a.nmea").write_text(s.log_of([NAME, QUEUE]))
    log = submission(NAME[:-2]) + submission(QUEUE)
    aiswm("diff", tmp_path / "a.nmea", "-", stdin=log)
    out = aiswm("diff", "--exact", tmp_path / "a.nmea", "-", stdin=log, status=1).out
    assert "length is 216 bits in A, 214 in B" in out and "with 1 difference" in out
    aiswm("diff", "--exact", tmp_path / "a.nmea", "-", stdin=submission(NAME) + submission(QUEUE))


def test_a_further_vessel_is_not_also_told_as_a_length(tmp_path):
    (tmp_path / "a.nmea").write_text(s.log_of([NAME, QUEUE]))
    log = s.log_of([NAME, QUEUE + s.record(s.DAWN)])
    out = aiswm("diff", "--exact", tmp_path / "a.nmea", "-", stdin=log, status=1).out
    assert "listed only in B" in out and "length" not in out


def test_passages_have_no_length():
    assert "--exact" in aiswm("diff", "--exact", "--passages", CASES / "queue.nmea", CASES / "queue.nmea", status=2).err
