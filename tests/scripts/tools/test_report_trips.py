"""aiswm report --mmsi: what a reader takes from the chart's axes is where the vessel truly was."""
import re
from xml.etree import ElementTree

import pytest

from support import sentences as s, voyage
from support.programs import PCAPS, aiswm
from support.sentences import ADA
from support.voyage import LOCKS, STAGES, metres_from

LOG = voyage.log_of()


def report(*arguments, **options):
    page = aiswm("report", "-o", "-", *arguments, **options).stdout.decode()
    return ElementTree.fromstring(page[page.index("<body>"):page.index("</html>")])


def text_of(element):
    return "".join(element.itertext())


def charts_of(page):
    return page.findall(".//div[@class='chart wide']")


def rows_of(page):
    return [[text_of(cell) for cell in row] for row in page.findall(".//table[@class='rows']/tr")]


def scale(pairs):
    """The straight line through the first and the last label."""
    (start, low), *_, (end, high) = pairs
    return lambda place: low + (high - low) * (place - start) / (end - start)


def time_scale(chart, hours_east=0):
    return scale([(float(label.get("x")[:-1]),
                   ((int(label.text[:2]) - hours_east - 12) * 60 + int(label.text[3:])) * 60)
                  for label in chart.find(".//svg[@class='axis']")])


def figures_of(chart, kind, hours_east=0):
    """Each stroke of a path, as (second, metres) by the labels of the two axes."""
    second = time_scale(chart, hours_east)
    metres = scale([(int(label.get("y")), float(label.text.removesuffix(" km")) * 1000)
                    for label in chart.findall(".//text[@class='level']")])
    frame = chart.find(".//svg[@viewBox]")
    _, top, width, height = map(float, frame.get("viewBox").split())
    return [[(second(100 * float(x) / width),
              metres(int(frame.get("y")) + (float(y) - top) / height * int(frame.get("height"))))
             for x, y in re.findall(r"([\d.]+) (-[\d.]+)", stroke)]
            for stroke in frame.find(f"path[@class='{kind}']").get("d").split("M")[1:]]


def stages_of(chart):
    return [text_of(item) for item in chart.find("ul")]


@pytest.mark.parametrize("zone, hours_east", [("UTC", 0), ("America/Chicago", -5)])
def test_each_point_and_mark_stands_at_the_truth(zone, hours_east):
    page = report(f"--mmsi={ADA}", f"--display-zone={zone}", stdin=LOG)
    for chart, (lock, (check_in, entry, left)) in zip(charts_of(page), STAGES.items(), strict=True):
        assert text_of(chart.find("h3")).startswith(lock)
        seen_gone = left + -left % 5
        dots = sum(figures_of(chart, "fixes", hours_east), [])
        sent = [time for time in voyage.position_times() if check_in - 30 <= time / 60 < seen_gone + 30]
        assert [second for second, _ in dots] == pytest.approx(sent, abs=2)
        assert [metres for _, metres in dots] == pytest.approx([metres_from(lock, time) for time in sent],
                                                               rel=0.004, abs=2)
        strokes = figures_of(chart, "track", hours_east)
        assert sum(strokes, []) == dots
        assert [second < voyage.UNHEARD[0] for second, _ in (stroke[-1] for stroke in strokes)] == (
            [True, False] if lock == "LOWER L&D" else [False])
        marks = {mark[1].text.strip(): time_scale(chart, hours_east)(float(mark[0].get("x1")[:-1])) / 60
                 for mark in chart.findall(".//g[@class='stage']")}
        assert marks == pytest.approx({"Check-in": check_in, "Entry": entry, "Left": seen_gone}, abs=0.05)


def test_her_passages_and_her_distances_in_words():
    page = report(f"--mmsi={ADA}", stdin=LOG)
    assert text_of(page.find("section/h2")) == "MISS ADA"
    assert list(map("|".join, rows_of(page))) == [
        "LOWER L&D|up|1|Straight|2024-06-15 13:02|2024-06-15 14:11|2024-06-15 14:40|1 h 9 min|",
        "UPPER L&D|up|1|Straight|2024-06-15 17:01|2024-06-15 17:09|2024-06-15 17:35|8 min|"]
    assert [round(metres_from("LOWER L&D", second), -1) for second in (62 * 60 - 3, 131 * 60 - 3, 160 * 60 - 3)] == [
        1120, 10, 250]
    assert stages_of(charts_of(page)[0]) == ["Check-in 2024-06-15 13:02: 1.1 km away",
                                             "Entry 2024-06-15 14:11: 10 m away",
                                             "Left 2024-06-15 14:40: 250 m away"]


def test_a_false_record_shows_and_a_time_with_no_position_has_no_distance():
    log = voyage.log_of(stages={"LOWER L&D": (62, 97, 158), "UPPER L&D": (200, 220, 240)})
    lower, upper = charts_of(report(f"--mmsi={ADA}", stdin=log))
    assert stages_of(lower)[1] == "Entry 2024-06-15 13:37: no position near that time"
    assert stages_of(upper)[1] == f"Entry 2024-06-15 15:40: {metres_from('UPPER L&D', 220 * 60) / 1000:.1f} km away"


def test_a_distance_from_another_minute_says_so():
    log = voyage.log_of(positions=False, more=[(second, s.position(ADA, *voyage.place_at(second)))
                                               for second in (127 * 60, 162 * 60)])
    assert [stage.partition(" away")[2] for stage in stages_of(charts_of(report(f"--mmsi={ADA}", stdin=log))[0])] == [
        "", ", 4 min earlier", ", 2 min later"]


def test_a_wild_position_is_counted_and_does_not_flatten_the_rest():
    chart = charts_of(report(f"--mmsi={ADA}", stdin=voyage.log_of(more=[(70 * 60, s.position(ADA, 0, 0))])))[0]
    assert "drawn at the top: 1." in text_of(chart)
    assert max(metres for (_, metres), in figures_of(chart, "fixes")) <= 15000


def test_it_says_what_it_lacks():
    page = report(f"--mmsi={ADA}", f"--mmsi={s.DAWN}", stdin=voyage.log_of(positions=False))
    assert len(rows_of(page)) == 2 and page.find(".//svg[@role='img']") is None
    assert "has no position of hers" in text_of(page) and f"no passage of MMSI {s.DAWN}." in text_of(page)

    log = voyage.log_of(positions=False, more=[(300 * 60, s.position(ADA, 39, -90.3))])
    lower, upper = charts_of(report(f"--mmsi={ADA}", stdin=log))
    assert "No position of hers was heard" in text_of(lower) and len(figures_of(upper, "fixes")) == 1

    link, (name, place) = 1, next(iter(LOCKS.items()))
    placed, unplaced = (s.sentence(s.feature(link, name, *at, source=s.STATION + link)) for at in (place, (91, 181)))
    assert "has sent no position" in text_of(charts_of(report(f"--mmsi={ADA}", stdin=LOG.replace(placed, unplaced)))[0])
    assert "no passage fits" in aiswm("report", "-o", "-", f"--mmsi={s.DAWN}", stdin=LOG, status=1).err


def test_by_name_at_one_lock_and_with_the_users_name(tmp_path):
    (tmp_path / "log").write_text(LOG)
    by_name, by_number = (aiswm("report", "-o", "-", option, tmp_path / "log").out
                          for option in ("--vessel=ada", f"--mmsi={ADA}"))
    assert by_name == by_number and "before that name was heard" in text_of(report("--vessel=ada", stdin=LOG))
    assert [row[0] for row in rows_of(report("--vessel=ada", "--feature=upper", tmp_path / "log"))] == ["UPPER L&D"]
    name = "</h2><script>Écluse &amp; %s"
    (tmp_path / "names").write_text(f"mmsi,name\n{ADA},{name}\n")
    assert text_of(report("--vessel=ÉCL", "--names", tmp_path / "names", tmp_path / "log").find("section/h2")) == name
    assert rows_of(report("--names", tmp_path / "names", tmp_path / "log"))[0][0] == name


def test_several_vessels_have_the_passages_of_lockages():
    options = "--vessel=er", PCAPS / "busy-day.log.gz"
    listed = [line.split(",") for line in aiswm("lockages", "--csv", *options).out.splitlines()[1:]]
    sections = report(*options).findall("section")
    assert len(sections) == len({row[2] for row in listed}) > 2
    for section in sections:
        assert [[row[0], *row[4:7]] for row in rows_of(section)] == [
            [row[1].strip('"'), *(time[:16] for time in row[8:11])] for row in listed
            if section.get("id")[7:] == row[2]]
