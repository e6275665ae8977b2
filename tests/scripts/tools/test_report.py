"""aiswm report: its numbers are those of aiswm lockages, and it draws only what is known."""
import json
import re
import statistics
from datetime import datetime, timezone
from xml.etree import ElementTree

import pytest

from support import periods, sentences as s
from support.conditions import run_of
from support.programs import PCAPS, ROOT, SAMPLE, aiswm, table

BUSY_DAY = PCAPS / "busy-day.log.gz"
NOON = 1718452800  # 2024-06-15T12:00:00Z


def report(*arguments, **options):
    """The page's body, which is strict enough to be read as XML, so no tag is left open."""
    page = aiswm("report", "-o", "-", *arguments, **options).stdout.decode()
    return ElementTree.fromstring(page[page.index("<body>"):page.index("</html>")])


def lockages(*arguments, **options):
    return [json.loads(line) for line in aiswm("lockages", "--json", *arguments, **options).out.splitlines()]


def text_of(element):
    return "".join(element.itertext())


def in_words(minutes):
    """A wait as the page gives it."""
    if minutes is None:
        return ""
    hours, rest = divmod(minutes, 60)
    return " ".join([f"{hours:g} h"] * (hours > 0) + [f"{rest:g} min"] * (rest > 0 or hours == 0))


def wait_cells(passages, unknown, median, most, longest):
    return [str(passages), in_words(median) + f"|{unknown} unknown" * (passages > 0), in_words(most), in_words(longest)]


def cell_of(cell):
    """A bar sets off its small print."""
    return (cell.text or "") + "".join("|" * (part.tag == "small") + text_of(part) + (part.tail or "") for part in cell)


def table_of(element, name):
    return [[cell_of(cell) for cell in row] for row in element.findall(f".//table[@class='{name}']/tr")]


def bars_of(element):
    return [bar for bar in element.iter("g") if "passage" in bar.get("class")]


def shapes_of(bar):
    return [part.get("class") if part.tag == "line" else f"{part.text} {part.get('class')}" for part in bar[1:]]


def tooltip_of(row):
    vessel = row["name"] or (row["mmsi"] if row["mmsi"] < 10 ** 9 else row["kind"])
    times = [f"{title}: {row[key][:16].replace('T', ' ') if row[key] else 'not known'}"
             for title, key in (("Check-in", "check_in_utc"), ("Entry", "entry_utc"), ("Left", "left_utc"))]
    return "\n".join([f"{vessel}, {row['direction']}bound" + f", chamber {row['chamber']}" * bool(row["chamber"]),
                      *times, *[f"Wait: {in_words(row['wait_min'])}"] * (row["wait_min"] is not None)])


def queue_of(section):
    """For each stretch that is drawn, its steps as (from, to, vessels); positions are percentages."""
    stretches = []
    for figure in section.find(".//path[@class='queue']").get("d").split("M")[1:]:
        edges = [float(x) for x in re.findall(r"(?:^|H)([\d.]+)", figure)]
        stretches.append(list(zip(edges, edges[1:], (-int(y) for y in re.findall(r"V(-?\d+)", figure)))))
    return stretches


def log_of(*timed):
    """From (minutes after noon, bits)."""
    return "".join(f"{s.tag(f'c:{NOON + minute * 60}')}{line}\n" for minute, bits in timed
                   for line in s.sentences(bits))


def rounds(minutes, *records, link=1):
    return [(minute, s.queue(link, *(records or [s.record(0, status=0, chamber=0, lockage=0)]))) for minute in minutes]


NAMED = (0, s.feature(1, "LOCK"))


@pytest.mark.parametrize("source", ["the hour", "the day", "outages", "long queues cut", "rolling IDs named afterwards",
                                    "mixed: outages and files", "mixed: late and lossy receivers"])
def test_the_numbers_are_those_of_lockages(source):
    data = {"the hour": SAMPLE.read_bytes, "the day": BUSY_DAY.read_bytes}.get(source, lambda: run_of(source).log)()
    page, every = report(stdin=data), lockages(stdin=data)
    overview = table_of(page, "overview")
    assert [line[0] for line in overview] == sorted({row["feature"] for row in every})
    for line, section in zip(overview, page.findall("section"), strict=True):
        rows = [row for row in every if row["feature"] == text_of(section.find("h2"))]
        assert {bar[0].text for bar in bars_of(section)} == set(map(tooltip_of, rows))
        days = section.findall(".//div[@class='plot day']/div[2]/p/i[1]")
        early = [row for row in rows if (row["entry_utc"] or "never") < page.find("p").text[:10]]
        assert (sum(int(day.text or 0) for day in days) + len(early) if days else len(bars_of(section))) == len(rows)

        spread = table_of(section, "spread")
        for column, ways, figures in zip((1, 3, None), (["up"], ["down"], ["up", "down"]), table_of(section, "waits")):
            own = [row["wait_min"] for row in rows if row["direction"] in ways]
            waits = sorted(wait for wait in own if wait is not None)
            most = next(wait for n, wait in enumerate(waits, 1) if n * 10 >= len(waits) * 9)
            assert figures[1:] == wait_cells(len(own), len(own) - len(waits), statistics.median(waits), most, waits[-1])
            for cells in spread if column else []:
                unit = 60 if "hours" in text_of(section.find(".//table[@class='spread']/thead")) else 1
                low, high, *_ = *(int(bound) * unit for bound in re.findall(r"\d+", cells[0])), waits[-1]
                high -= "under" in cells[0]
                assert int(cells[column]) == sum(low <= wait <= high for wait in waits)
            assert not column or sum(int(cells[column]) for cells in spread) == len(waits)
        assert line[1:5] == figures[1:]


@pytest.mark.parametrize("source", ["the day", "outages", "long queues cut"])
def test_the_plugin_has_the_same_figures(tmp_path, source):
    log = BUSY_DAY if source == "the day" else tmp_path / "log"
    if source != "the day":
        log.write_text(run_of(source).log)
    assert sorted([row[2], in_words(float(row[9])), in_words(int(row[10])), row[13]]
                  for row in table(log, "ais,locks")) == [
        [line[0], line[2].split("|")[0], line[4], line[5]] for line in table_of(report(log), "overview")]


def test_a_long_report_leads_with_the_figures_of_lockages_by_day():
    log, period = periods.weeks(outages=((45, 30),))[1], ["--from=2024-06-27T06:00Z", "--to=2024-07-02"]
    page, every = report(*period, stdin=log), lockages("--by=day", *period, stdin=log)
    trend = page.find("div[@id='trend']")
    assert list(page).index(trend) < list(page).index(page.find("table"))
    for chart, section in zip(trend.findall("div"), page.findall("section"), strict=True):
        days = [day for day in every if day["feature"] == text_of(chart.find("h3"))]
        lines = table_of(section, "periods")
        assert [line[:-1] for line in lines] == [
            [day["period"], *wait_cells(*(day[key] for key in (
                "passages", "unknown_waits", "median_wait_min", "p90_wait_min", "longest_wait_min"))),
             "" if day["most_waiting"] is None else str(day["most_waiting"])] for day in days]
        assert [line[-1] for line in lines][2::2] == ["24 h", "none"] and days[2]["hours_not_heard"] == 24
        points = chart.findall(".//g[@class='point']")
        assert [point[0].text.split("\n")[:2] for point in points] == [
            [day["period"], f"Median: {in_words(day['median_wait_min'])}"] for day in days if day["known_waits"]]
        scales = [float(point[2].get("height")) / day["median_wait_min"]
                  for point, day in zip(points, (day for day in days if day["known_waits"]))]
        assert scales == pytest.approx([scales[0]] * len(scales), rel=0.05)


def test_a_long_wait_is_in_hours_and_minutes():
    log = log_of(NAMED, *rounds([5, 10], s.record(s.ADA, day=14, hour=19, minute=10)), *rounds([15], ENTERED))
    assert table_of(report(stdin=log), "overview")[0][2:5] == ["17 h 2 min|0 unknown", "17 h 2 min", "17 h 2 min"]


def test_one_feature_and_one_period():
    options = ["--feature=birch", "--from=2024-06-12T15:00Z", "--to=2024-06-12T21:00Z", BUSY_DAY]
    page = report(*options)
    assert page.find("p").text.startswith("2024-06-12 15:00 to 21:00")
    assert {bar[0].text for bar in bars_of(page)} == set(map(tooltip_of, lockages(*options)))
    assert [(line[0], line[6]) for line in table_of(page, "overview")] == [("BIRCH POINT L&D", "41 min")]


def test_the_days_and_times_of_a_zone_whose_clocks_change():
    # On 3 November 2024 Chicago's day has 25 hours. A tow enters at 23:30 on it, which is 05:30 UTC.
    start = int(datetime(2024, 11, 2, 5, tzinfo=timezone.utc).timestamp() - NOON) // 60
    stamped = {"day": 4, "hour": 5}
    log = log_of((start, NAMED[1]), *rounds(range(start, start + 60, 5)),
                 *rounds([start + 2895], s.record(s.ADA, minute=10, **stamped)),
                 *rounds([start + 2915], s.record(s.ADA, minute=30, status=0, **stamped)))
    page = report("--display-zone=America/Chicago", "--to=2024-11-05T06:00Z", stdin=log)
    assert text_of(page.find("p")).startswith("2024-11-02 00:00 to 2024-11-05 00:00") and "Chicago" in text_of(page)
    assert [(line[0], line[1], line[-1]) for line in table_of(page, "periods")] == [
        ("2024-11-02", "0", "23 h 5 min"), ("2024-11-03", "1", "24 h 40 min"), ("2024-11-04", "0", "24 h")]
    assert "Entry: 2024-11-03 23:30" in bars_of(page)[0][0].text


def test_a_round_whose_name_was_lost_is_no_silent_lock():
    log = log_of(NAMED, (0, s.feature(2, "OTHER", lat=40)), *rounds([0, 5]), *rounds([10], link=3), *rounds([60]))
    assert [line[0] for line in table_of(report(stdin=log), "overview")] == ["LOCK"]


def test_the_queue_is_that_of_lockages_at_each_time():
    page = report(BUSY_DAY)
    section = page.findall("section")[1]
    labels = {label.text: float(label.get("x")[:-1]) for label in section.find(".//svg[@class='axis']")}
    steps = sum(queue_of(section), [])
    half_a_minute = (labels["04:00"] - labels["02:00"]) / 240
    for hour in (2, 6, 8, 10, 12, 14, 16, 18, 20, 22):
        at = f"2024-06-12T{hour:02}:00:30Z"
        waiting = sum((row["entry_utc"] or "never") > at for row in lockages("--feature=birch", "--at", at, BUSY_DAY))
        assert [count for left, right, count in steps if left <= labels[f"{hour:02}:00"] + half_a_minute < right] == [
            waiting]
    assert table_of(page, "overview")[1][5] == str(max(count for _, _, count in steps)) == "8"


def test_a_silence_is_unknown_and_an_empty_queue_is_not():
    other = [(0, s.feature(2, "STOPS EARLY", lat=40)), *rounds(range(0, 51, 5), link=2)]
    log = log_of(*sorted([NAMED, *rounds([*range(0, 51, 5), *range(150, 201, 5)]), *other], key=lambda each: each[0]))
    page = report(stdin=log)
    lock, early = page.findall("section")
    assert queue_of(lock) == [[(0, 25, 0)], [(75, 100, 0)]]
    assert queue_of(early) == [[(0, 25, 0)]]
    assert [[(each.get("x"), each.get("width")) for each in section.findall(".//rect[@class='unknown']")]
            for section in (lock, early)] == [[("25.000%", "50.000%")], [("25.000%", "75.000%")]]
    assert [item.text for item in page.findall(".//ul[@class='silences']/li")] == [
        "2024-06-15 12:50 to 14:30 (1 h 40 min)", "2024-06-15 12:50 to 15:20 (2 h 30 min)"]
    assert [line[6] for line in table_of(page, "overview")] == ["1 h 40 min", "2 h 30 min"]


def test_time_that_was_submitted_and_not_on_the_air_is_marked_and_counted():
    log = ROOT / "tests/cases/verdicts/refused.log"
    page = report(log)
    assert table_of(page, "overview")[0][6:] == ["none", "12|1 h not on the air"]
    assert [item.text for item in page.findall(".//ul[@class='silences']/li")] == ["2024-06-15 12:05 to 13:05 (1 h)"]
    queue = page.find("section//svg[@role='img']")
    labels = {label.text: float(label.get("x")[:-1]) for label in page.find("section//svg[@class='axis']")}
    band, = queue.findall("rect[@class='off-air']")
    assert float(band.get("width")[:-1]) == pytest.approx(labels["13:00"] - labels["12:00"], rel=0.01)
    assert "Not checked: reception" in text_of(page)
    assert table_of(report("--from=2024-06-15T12:44Z", log), "overview")[0][7] == "4|21 min not on the air"
    assert report(BUSY_DAY).find(".//rect[@class='off-air']") is None


def test_a_queue_for_one_ship_does_not_end_a_silence():
    log = log_of(NAMED, *rounds([0, 5, 10]), (50, s.queue(1, s.record(s.ADA, minute=45), to=s.ADA)), *rounds([95, 100]))
    assert table_of(report(stdin=log), "overview")[0][6] == "1 h 25 min"


WAITS, ENTERED = s.record(s.ADA, minute=1), s.record(s.ADA, minute=12, status=0)
NO_STAMP = {"day": 0, "hour": 24, "minute": 60}


@pytest.mark.parametrize("first, second, leaves, shapes", [
    pytest.param(WAITS, ENTERED, True, ["waiting", "chamber"], id="all is known"),
    pytest.param(None, ENTERED, True, ["chamber", "? before"], id="no check-in"),
    pytest.param(WAITS, ENTERED, False, ["waiting", "chamber", "? after"], id="not seen to leave"),
    pytest.param(WAITS, WAITS, False, ["waiting", "? after"], id="still waiting"),
    pytest.param(WAITS, WAITS, True, ["waiting", "× after"], id="no entry"),
    pytest.param(s.record(s.ADA, **NO_STAMP), ENTERED, True, ["waiting", "chamber", "? before"],
                 id="a check-in with no time"),
    pytest.param(WAITS, s.record(s.ADA, status=0, **NO_STAMP), True, ["either"], id="an entry with no time"),
    pytest.param(s.record(s.ADA, hour=3), ENTERED, True, ["waiting", "chamber", "‹ before"], id="came long before")])
def test_a_bar_shows_only_what_is_known(first, second, leaves, shapes):
    log = log_of(NAMED, *rounds([0]), *rounds([5, 10], *[first] * bool(first)), *rounds([15, 20], second),
                 *rounds([25, 30, 35, 40] * leaves))
    assert [shapes_of(bar) for bar in bars_of(report(stdin=log))] == [shapes]


def test_a_bar_stands_at_its_times():
    log = log_of(NAMED, *rounds([0]), *rounds([5, 10], WAITS), *rounds([15, 20], ENTERED), *rounds(range(25, 51, 5)))
    assert [(line.get("x1"), line.get("x2")) for line in bars_of(report(stdin=log))[0].iter("line")] == [
        ("2.00%", "24.00%"), ("24.00%", "50.00%")]


def test_years_with_nothing_heard_take_one_row():
    later = int(datetime(2034, 6, 15, 12, tzinfo=timezone.utc).timestamp() - NOON) // 60
    page = report(stdin=log_of(NAMED, *rounds([5, 10], WAITS), *rounds([later, later + 5], WAITS)))
    days = page.findall(".//div[@class='plot day']")
    assert [text_of(day[0]) for day in days] == ["Sat 15 Jun", "Sun 16 Jun", "Thu 15 Jun"]
    assert text_of(days[1][1]) == "Not heard for 3651 whole days"


def test_text_from_the_wire_stays_text(tmp_path):
    lock, vessel = '<SCRIPT>A&B"%S', "</TITLE><B>&LT;"
    log = tmp_path / "<i>&\udcff.log"
    log.write_text(log_of((0, s.feature(1, lock)), (0, s.vessel_name(s.ADA, vessel)), *rounds([5, 10], WAITS))
                   + "!AIVDM,<b>,1,,A,1,0*00\n")
    page = report(log)
    assert text_of(page.find(".//h2")) == table_of(page, "overview")[0][0] == lock
    assert bars_of(page)[0][0].text.startswith(vessel + ",") and table_of(page, "rows")[0][0] == vessel
    assert "<i>&\ufffd.log, line 5: " in text_of(page) and str(tmp_path) not in text_of(page)


def test_the_page_needs_no_network_and_no_script():
    page = aiswm("report", "-o", "-", BUSY_DAY).out
    assert not re.search(r"<(script|link|img|iframe)|src=|@import|https?:|\son\w+=", page)
    assert {target[0] for target in re.findall(r'(?:href="|url\()(.)', page)} == {"#"}


def test_findings_stand_with_their_lock_and_at_the_end():
    log = log_of(NAMED, (0, s.feature(2, "OTHER", lat=40)), *rounds([5, 10], WAITS, WAITS), *rounds([10], link=2))
    page = report(stdin=log + s.damaged(s.sentence(s.queue(3))) + "\n")
    lock, other, whole = ([text_of(each[0]) for each in part.findall(".//div[@class='finding']")]
                          for part in (*page.findall("section"), page.find("div[@id='findings']")))
    assert [each.split(". ")[0] for each in lock] == ["warning ais.wm.duplicate_vessel, twice"]
    assert other == [] and set(lock) < set(whole) and any("checksum" in each for each in whole)
    assert [line[7] for line in table_of(page, "overview")] == ["2", "0"]


@pytest.mark.parametrize("log, options, cause", [
    pytest.param("", [], "no Waterways Management message", id="empty"),
    pytest.param(log_of((0, s.position(s.ADA, 38, -90))), [], "no Waterways Management message", id="other traffic"),
    pytest.param(log_of(NAMED), [], "no lock message of the input is a queue", id="names alone"),
    pytest.param(s.log_of([NAMED[1], s.queue(1)]), [], "no times of reception", id="no times"),
    pytest.param(s.log_of([NAMED[1], s.queue(1)]), ["--start=2024-06-15"], "no times of reception", id="only a start"),
    pytest.param(log_of(NAMED, *rounds([5])), ["--feature=dam"], 'has had "dam"', id="no such name"),
    pytest.param(log_of(NAMED, *rounds([5])), ["--from=2025-01-01"], "no lock message lies", id="an empty period"),
    pytest.param(log_of(*rounds([5], WAITS)), ["-", "absent.log"], "absent.log", id="a missing file"),
    pytest.param(log_of(*((0, s.queue(link, s.record(s.ADA + link))) for link in range(1001))), [],
                 "1001 features with a queue, and a report holds 1000", id="too many features")])
def test_with_nothing_to_draw_it_says_why_and_leaves_the_old_page(tmp_path, log, options, cause):
    (tmp_path / "day.html").write_text("old")
    assert cause in aiswm("report", "-o", tmp_path / "day.html", *options, stdin=log, status=1).err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("day.html", "old")]


def test_passages_with_no_date_are_counted_and_not_drawn(tmp_path):
    (tmp_path / "bare.log").write_text(s.log_of([s.feature(9, "BARE", lat=41), s.queue(9, s.record(s.DAWN))]))
    page = report("-", tmp_path / "bare.log", stdin=log_of(NAMED, *rounds([5, 10], WAITS)))
    assert "Left out: 1 passage from input with no times" in text_of(page) and len(bars_of(page)) == 1


def test_wrong_usage():
    assert "such as America/Chicago" in aiswm("report", "-o", "-", "--display-zone=Mars/Gale", SAMPLE, status=2).err
    assert "give -o FILE.html" in aiswm("report", SAMPLE, status=2).err
