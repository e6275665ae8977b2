"""The preference aivdm.names. tools/test_names.py has the ways in which a table may be saved."""
from support import sentences as s
from support.programs import TSHARK, frames, run, tshark
from support.sentences import ADA, DAWN

LINES = [s.sentence(bits) for bits in (s.vessel_name(ADA, "MISS ADA"), s.queue(1, s.record(ADA), s.record(DAWN)))]


def names(folder, table):
    (folder / "tows.csv").write_text(table)
    return f"-oaivdm.names:{folder / 'tows.csv'}"


def test_the_users_name_wins_and_stays_text(capture, tmp_path):
    file, option = capture(LINES), names(tmp_path, f"Our tows\nName;MMSI\nMüritz %s%n;{ADA}\n<b>Dawn;{DAWN}\n")
    shown = tshark(file, option, "-P", "-V", "-zais,lockages")
    for text in (f"report from {ADA} Müritz %s%n", "(1): Müritz %s%n checked in", "; <b>Dawn checked in",
                 f"[Changed: {ADA} Müritz %s%n checked in", f"Vessel 2: {DAWN} <b>Dawn,", "|<b>Dawn "):
        assert text in shown
    assert frames(file, 'ais.vessel_name contains "Müritz"', option) == [1, 2]


def test_a_bad_row_is_refused_with_its_line(capture, tmp_path):
    result = run(TSHARK, "-r", capture(LINES), names(tmp_path, f"mmsi,name\n{ADA},Ours\n36700x,Other\n"))
    assert "aivdm.names is not used" in result.err and 'tows.csv:3: mmsi is "36700x"' in result.err
    assert "MISS ADA checked in" in result.out


def test_long_names_are_cut_between_characters(capture, tmp_path):
    tows = [ADA + n for n in range(14)]
    file = capture([s.sentence(s.queue(1, *(s.record(mmsi, status=0) for mmsi in some), kind=kind))
                    for some, kind in ((tows[:7], 12), (tows[7:], 8))])
    option = names(tmp_path, "mmsi,name\n" + "".join(f"{mmsi},{'x' * (mmsi % 3)}{'€' * 26}\n" for mmsi in tows))
    assert "€" * 26 in run(TSHARK, "-r", file, option, "-P", "-V").stdout.decode("utf-8")
