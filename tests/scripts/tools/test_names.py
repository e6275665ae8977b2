"""--names gives the user's own names of vessels, and --vessel selects by name."""
import csv
import json

import pytest

from support import sentences as s
from support.captures import NOON
from support.programs import SAMPLE, aiswm
from support.sentences import ADA, DAWN, HERON


def log_of(*messages):
    return "".join(s.tag(f"c:{NOON + 60 * minute}") + line + "\n"
                   for minute, bits in messages for line in s.sentences(bits))


def passage(mmsi, start):
    return [(start, s.position(mmsi, 38.87, -90.15)), (start, s.queue(1, s.record(mmsi, minute=start))),
            (start + 5, s.queue(1, s.record(mmsi, minute=start + 4, status=0))), (start + 10, s.queue(1, s.record(0)))]


# The names come days after the passages, and HERON sends none.
LOG = log_of((0, s.feature(1, "LOCK")), *passage(ADA, 1), *passage(DAWN, 16), *passage(HERON, 31),
             *((minute, s.queue(1, s.record(0))) for minute in range(45, 6000, 15)),
             (6000, s.vessel_name(ADA, "MISS ADA")), (6000, s.vessel_name(DAWN, "PRAIRIE DAWN")),
             (6001, s.position(ADA, 39, -90)))


@pytest.fixture
def files(tmp_path):
    def write(table=f"mmsi,name\n{HERON},Blue Heron\n"):
        (tmp_path / "log").write_text(LOG)
        (tmp_path / "tows.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
        return f"--names={tmp_path / 'tows.csv'}", tmp_path / "log"
    return write


def names(*arguments, **options):
    return [json.loads(line)["name"] for line in aiswm("lockages", "--json", *arguments, **options).out.splitlines()]


@pytest.mark.parametrize("table", [
    f"mmsi,name\n{ADA},Müritz\n{HERON},\"Heron, Blue\"\n",
    f"Our tows\r\n\r\nOwner;Vessel Name;MMSI\r\nX;Müritz;{ADA}.0\r\n;;\r\nY;Heron, Blue;'{HERON}\r\n".encode("cp1252"),
    f"NAME\tMMSI\nMüritz\t{ADA:,}\nHeron, Blue\t{HERON}\nHERON, BLUE\t{HERON}".encode("utf-16"),
    f"\ufeffmmsi|name\n {ADA} | \u202eMu\u0308ritz\u200e \n{HERON}|\"Heron,\nBlue\"\n"])
def test_the_users_name_wins_however_the_table_was_saved(files, table):
    assert names(*files(table)) == ["Müritz", "PRAIRIE DAWN", "Heron, Blue"]


@pytest.mark.parametrize("row, cause", [
    ("36700x,A", 'mmsi is "36700x"'), ("36700x,", "no MMSI"), ("3670012300,A", "nine digits"), ("0,A", "no MMSI"),
    ("3.67E+08,A", "a spreadsheet has rounded"), (f"{HERON},Grey Heron", '"Grey Heron" here, and "Blue" above'),
    (f"{ADA},A,B", "more cells"), (f'{ADA},"A', "quote"), (f"{ADA},A\x1b[2J", "control"), (f"{ADA},A\0B", "control"),
    (f"{ADA},{'é' * 41}", "82 bytes; allowed: 1 to 80")])
def test_a_bad_row_is_refused_with_its_line(files, row, cause):
    result = aiswm("lockages", *files(f"Tows\nmmsi,name\n{HERON},Blue\n\n{row}\n"), status=1)
    assert "tows.csv:5: " in result.err and cause in result.err and result.out == ""


@pytest.mark.parametrize("table, cause", [("mmsi,owner\n1,A\n", ":1: a table of names needs the heading name"),
                                          ("mmsi,name\n", ":1: no name follows"), ("", "is empty")])
def test_a_table_with_no_names_is_refused(files, table, cause):
    assert cause in aiswm("lockages", *files(table), status=1).err


def test_rows_that_name_nothing_are_counted(files):
    result = aiswm("lockages", *files(f"mmsi,name\n,Skiff\n{ADA},\n{HERON},Blue\n"))
    assert "skipped 2 lines with no MMSI or no name (lines 2, 3)" in result.err and "MISS ADA" in result.out


def test_the_csv_of_lockages_is_a_table_of_names(files):
    table = aiswm("lockages", "--csv", *files(f"mmsi,name\n{HERON},=Écluse\n")).out
    assert names(*files(table)) == ["MISS ADA", "PRAIRIE DAWN", "=Écluse"]


@pytest.mark.parametrize("name", ['=A("1"),<b>&%s\\n', "Ёж" * 20, "第八共栄丸"])
def test_a_name_stays_text_in_every_output(files, name):
    options = files('mmsi,name\n{},"{}"\n'.format(HERON, name.replace('"', '""')))
    guarded = "'" * name.startswith("=") + name
    assert names(*options)[2] == name
    for command in "lockages", "decode":
        rows = csv.DictReader(aiswm(command, "--csv", *options).out.splitlines())
        assert {row["name"] for row in rows if row["mmsi"] == str(HERON)} == {guarded}
    assert f"{HERON} {name}, upbound" in aiswm("watch", *options).out
    assert json.loads(aiswm("watch", "--json", *options).out.splitlines()[-1])["name"] == name
    heading, *_, last = aiswm("lockages", *options).out.splitlines()
    assert last.index(" up ") + 1 + len(name) * ("丸" in name) == heading.index("Direction")


@pytest.mark.parametrize("command", ["lockages", "lockages --by=day", "decode", "decode --wm", "decode --csv",
                                     "pcap -o -"])
def test_vessel_selects_what_mmsi_does_though_her_name_comes_last(files, command):
    def output(*selection):
        result = aiswm(*command.split(), *selection, *files())
        assert result.err == ""
        return result.stdout
    assert output("--vessel=s aD") == output(f"--mmsi={ADA}") != output()
    assert output("--vessel=HERON", "--vessel=dawn") == output(f"--mmsi={HERON}", "--vessel=dawn") == output(
        f"--mmsi={HERON}", f"--mmsi={DAWN}")


def test_vessel_goes_by_the_name_that_wins_in_any_case(files):
    options = files(f"mmsi,name\n{ADA},Müritz\n")
    assert names("--vessel=MU\u0308R", *options) == ["Müritz"]
    for command in "lockages --json", "decode":
        result = aiswm(*command.split(), "--vessel=ada", *options)
        assert result.out == "" and "no vessel has that text in her name; --names" in result.err


def test_on_a_pipe_only_lockages_reaches_back_before_the_name():
    assert names("--vessel=ada", stdin=LOG) == ["MISS ADA"]
    result = aiswm("decode", "--vessel=ada", stdin=LOG)
    assert [json.loads(line)["ais"]["type"] for line in result.out.splitlines()] == [24, 1]
    assert f"MISS ADA ({ADA}) is selected from where her name is first heard" in result.err
    assert names(stdin=aiswm("pcap", "--vessel=ada", "-o", "-", stdin=LOG).stdout)[0] == "MISS ADA"


@pytest.mark.parametrize("command", ["lockages", "decode", "pcap"])
def test_the_table_of_names_is_an_input_too(files, tmp_path, command):
    assert "is also an input" in aiswm(command, *files(), "-o", tmp_path / "tows.csv", status=1).err
    assert "both be standard input" in aiswm(command, "--names=-", "-o", tmp_path / "out", status=2).err
    assert "No such file" in aiswm(command, "--names", tmp_path / "none", SAMPLE, "-o", "-", status=1).err
