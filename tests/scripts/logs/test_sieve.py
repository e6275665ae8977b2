"""Sieving changes no output. The measure is --strict, or AISWM_NO_SIEVE: each reads every line in full."""
import random
import select
import subprocess
import time
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from support import sentences as make, stamps
from support.programs import AISWM, DATA, REAL_LOGS, aiswm, needs_data

START = 1718452800
FORMS = ["bare", "tags", "source", "groups", "trailer", "pghp", "lone-tags", "rmc", "logger", "number"]


class Feed:
    """Other traffic with lock messages in it, which often lack the times that their neighbours have."""

    def __init__(self, seed, forms, damage):
        self.chance, self.forms, self.damage = random.Random(seed), forms, damage
        self.now, self.lines, self.last_lock = START, [], make.queue(1)

    def lock_message(self):
        pick, link = self.chance.choice, self.chance.randrange(1, 4)
        body = make.queue(link)[40:]
        if self.chance.random() < 0.7:
            self.last_lock = pick([
                make.queue(link, make.record(make.ADA + link, day=pick([1, 15, 30]))),
                make.queue(link, to=make.DAWN), make.long_queue(link), make.long_queue(link, to=make.DAWN),
                make.feature(link, pick(["LOCK A", "LOCK B"])), make.linked_text(link, "FOG"),
                make.pack((25, 6), (0, 2), (make.STATION, 30), (1, 2)) + body,
                make.pack((26, 6), (0, 2), (make.STATION, 30), (1, 2)) + body + "0" * 20])
        return self.last_lock

    def other_message(self):
        kind, mmsi = self.chance.random(), make.ADA + self.chance.randrange(4)
        noise = format(self.chance.getrandbits(400), "0400b")
        if kind < 0.85:
            return make.position(mmsi, 38 + kind, -90)
        return self.chance.choice([
            make.vessel_name(mmsi, f"TOW {int(kind * 1000)}"), make.pack((5, 6), (0, 2), (mmsi, 30)) + noise[:386],
            make.header(366, 34) + noise, make.header(367, 35) + noise[:80],
            make.header(1, 0, to=mmsi) + noise[:60], make.acknowledgement(make.DAWN, make.STATION, 0)])

    def dress(self, form, parts):
        station = self.chance.choice(["r01", "r02"])
        stamp = self.chance.choice([self.now] * 30 + [self.now * 1000 + 5, 9999999999, "x"])
        clock = time.gmtime(self.now)
        tags = make.tag(f"s:{station},c:{stamp}")
        if form == "groups":
            group, total = self.chance.randrange(3), max(len(parts), 2)
            first = self.chance.choice([1, 1, 2]) if len(parts) == 1 else 1
            name = self.chance.choice(["g:{}-{}-{}", "{}G{}:{}"])
            return [make.tag(name.format(n, total, group) + (f",s:{station},c:{stamp}" if n == 1 else "")) + part
                    for n, part in enumerate(parts, first)]
        if form == "pghp":
            return [make.sealed("PGHP,1,{},{},{},{},{},{},0,219,,{},1,00".format(*clock[:6], station), "$"), *parts]
        if form == "lone-tags":
            return [tags, *parts]
        if form == "rmc":
            return [make.sealed(time.strftime("GPRMC,%H%M%S,A,3852.08,N,09009.21,W,0,0,%d%m%y,,", clock), "$"), *parts]
        before = {"tags": tags, "source": make.tag(f"s:{station}"), "number": f"{self.now} ",
                  "logger": time.strftime("%Y-%m-%d %H:%M:%S ", clock)}.get(form, "")
        return [before + part + (f",d-90,{station},{stamp}" if form == "trailer" else "") for part in parts]

    def spoil(self, line):
        at = self.chance.randrange(len(line))
        return self.chance.choice([
            [], [line, line], [line[:at]], [line[at:]], [line, ""], [line, "noise"], [line + line],
            [line[:at] + self.chance.choice("\\!$*,:g0 \r\0\xff") + line[at + 1:]], [make.damaged(line)]])

    def add(self, count):
        for _ in range(count):
            self.now += self.chance.choice([0, 0, 0, 1, 1, 7, 40, 86400 * 9 * (self.chance.random() < 0.02)])
            is_lock = self.chance.random() < 0.08
            parts = make.sentences(self.lock_message() if is_lock else self.other_message(),
                                   self.chance.choice("AB"), self.chance.randrange(2))
            form = self.chance.choice(self.forms * 2 + ["bare"] * 3 if is_lock else self.forms + self.forms[:1] * 9)
            for line in self.dress(form, parts):
                spoilt = self.chance.random() < self.damage * (1 + 4 * (len(parts) > 1))
                self.lines += self.spoil(line) if spoilt else [line]
                if len(self.lines) > 1 and self.chance.random() < self.damage:
                    self.lines[-2:] = self.lines[:-3:-1]
        ending = self.chance.choice(["\n", "\r\n"])
        return "".join(line + ending for line in self.lines).encode("latin-1")


def feeds(form, folder):
    """The form by itself, as most of a mixture, and as a little of one."""
    chance = random.Random(form)
    mixtures = [[form], ["bare", form], ["tags", form], [form, *chance.sample(FORMS, 2)], ["bare", form, "tags"]]
    for number, forms in enumerate(mixtures):
        path = folder / f"{number}.log"
        path.write_bytes(Feed(f"{form}{number}", forms, 0.03 if number else 0).add(2000))
        yield path


def assert_same(*arguments, **options):
    sieved = aiswm("decode", *arguments, **options)
    full = aiswm("decode", "--strict", *arguments, status=None, **options)
    assert sieved.stdout.splitlines() == full.stdout.splitlines()
    return sieved.out.count("\n")


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_mixed_fragmented_and_damaged_feeds_give_the_same_output(form, tmp_path):
    paths = list(feeds(form, tmp_path))
    # A queue's dates show the time that its line took from a neighbour.
    for selection in ("--wm", "--csv"):
        assert assert_same(selection, *paths) > 400
    assert assert_same("--csv", "--merge", "--start=2024-06-15T00:00Z", *paths[1:3]) > 100


def same_without_sieve(*arguments, **options):
    sieved = aiswm(*arguments, status=None, **options)
    full = aiswm(*arguments, status=sieved.returncode, env={"AISWM_NO_SIEVE": "1"}, **options)
    assert sieved.stdout.splitlines() == full.stdout.splitlines()
    return sieved.out


def totals(verdict):
    return verdict.splitlines()[-1].split(": ")[1]


def silences(verdict):
    return [line for line in verdict.splitlines() if "is silent for" in line and "allowed: " in line]


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_lockages_check_and_report_are_those_of_the_full_path(form, tmp_path):
    paths = list(feeds(form, tmp_path))
    for inputs in [[path] for path in paths] + [paths]:
        assert same_without_sieve("lockages", "--csv", *inputs).count("\n") > 3
        same_without_sieve("lockages", "--at=end", *inputs)
        page = same_without_sieve("report", "-o", "-", *inputs)
        plain = aiswm("check", "--max-interval=5m", *inputs, status=1).out
        assert totals(same_without_sieve("check", "--wm", *inputs)) == totals(plain)
        assert silences(same_without_sieve("check", "--wm", "--max-interval=5m", *inputs)) == silences(plain)
    assert "</html>" in page and silences(plain)


STAMPS = {**stamps.DATES, **stamps.LOOSE, **stamps.UNIX,
          "fractions": lambda t: f"{t:%F %T.%f}{{zone}}", "no seconds": lambda t: f"{t:%F %H:%M}{{zone}}"}
# A plain day, New Year, and each way that the clocks change: also by half an hour, and at a quarter to.
MOMENTS = [("UTC", START), ("Europe/Berlin", 1735686000), ("America/Chicago", 1730617200),
           ("America/Chicago", 1710057600), ("Australia/Lord_Howe", 1712415600), ("Pacific/Chatham", 1712412000)]


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(2, 10))])
def test_stamps_zones_and_repeated_hours_give_the_output_of_the_full_path(seed, tmp_path):
    chance = random.Random(seed)
    report, queue = make.sentence(make.position(make.ADA, 38, -90)), make.sentence(make.queue(1, make.record(make.ADA)))
    for form in STAMPS:
        place, now = chance.choice(MOMENTS)
        zone, wrapper = chance.choice(["none"] * 3 + list(stamps.ZONES)), chance.choice(list(stamps.WRAPPERS)[:5])
        now, lines = now - 7500, []
        start = stamps.iso(now)
        for _ in range(900):
            now += chance.uniform(0, 36) - chance.choice([0] * 200 + [30, 70, 4000 * (seed % 2)])
            local = datetime.fromtimestamp(now, ZoneInfo(place))
            stamp = STAMPS[form](local).format(zone=stamps.ZONES[zone](local))
            if chance.random() < 0.01:
                stamp = stamp.replace(chance.choice("12345"), chance.choice("69x"), 1) if seed % 2 else ""
            lines.append(stamps.WRAPPERS[wrapper](0, stamp, queue if chance.random() < 0.02 else report))
            # It takes the time of the line before it, which --from and --to then show.
            lines += [queue] * (chance.random() < 0.03)
        (tmp_path / "log").write_text("\n".join(lines))
        options = [f"--time-zone={place}", f"--date-order={stamps.ORDERS.get(form, 'dmy')}", f"--start={start}"]
        for command in (["decode", "--wm", f"--to={stamps.iso(now - chance.uniform(2000, 12000))}"], ["lockages"]):
            sieved, full = (aiswm(*command, *options, tmp_path / "log", env=env, status=None)
                            for env in ({}, {"AISWM_NO_SIEVE": "1"}))
            assert (sieved.out, sieved.err, sieved.returncode) == (full.out, full.err, full.returncode), form


def test_a_pghp_after_a_line_that_was_passed_over_is_of_that_line(tmp_path):
    report = make.sentence(make.position(make.ADA, 38, -90))
    lines = [f"{stamps.iso(START + n)} {report}" for n in range(50)] + [make.sentence(make.queue(2))]
    lines += [f"{stamps.iso(START + 50)} {report}"] * 50
    lines += [make.sealed(f"PGHP,1,2020,1,1,0,0,0,0,219,,7,1,{report[-2:]}", "$"), make.sentence(make.queue(1))]
    (tmp_path / "log").write_text("\n".join(lines))
    aiswm("pcap", tmp_path / "log", "-o", tmp_path / "capture")
    for name in ("log", "capture"):
        assert '"aivdm":{"time":"2020' not in same_without_sieve("decode", "--wm", tmp_path / name)


def test_in_a_log_with_no_times_the_lines_passed_over_keep_two_messages_apart():
    reports = [make.position(make.ADA, 38, -90)] * 1100
    faulty = make.queue(1, make.record(make.ADA), make.record(make.ADA))
    apart, together = (same_without_sieve("check", "--wm", stdin=make.log_of(messages))
                       for messages in (reports + [faulty, *reports] * 2, reports + [faulty] * 2 + reports))
    assert "2 times" in apart and "2 times" not in together


def test_check_wm_judges_no_other_traffic_and_says_how_much_there_was():
    faulty = make.log_of([make.position(make.ADA, 95, -90)] * 1500)
    lock = make.log_of([make.feature(1, "LOCK A"), make.queue(1)])
    assert "ais.out_of_range" in aiswm("check", stdin=faulty + lock + faulty, status=None).out
    assert aiswm("check", "--wm", stdin=faulty + lock + faulty).out.splitlines()[-1].startswith(
        "passed: 3002 messages, 2 of them Waterways Management, 1 feature; not checked")
    assert "only other messages" in aiswm("check", "--wm", stdin=faulty, status=1).out
    assert "no AIS message at all" in aiswm("check", "--wm", status=1).out


def test_other_traffic_marks_the_end_of_the_input():
    lock = [(START, make.feature(1, "LOCK A")), (START + 1, make.queue(1))]
    others = [(START + (3601 if n == 1200 else 2), make.position(make.ADA, 38, -90)) for n in range(2400)]
    log = "".join(make.tag(f"c:{now}") + make.sentence(bits) + "\n" for now, bits in lock + others)
    assert "for 1 h, to the end of the input" in aiswm("check", "--wm", "--max-interval=15m", stdin=log, status=1).out


def test_a_capture_gives_the_same_output(tmp_path):
    aiswm("pcap", "-o", tmp_path / "feed.pcap", stdin=Feed(1, FORMS, 0.02).add(1000))
    assert assert_same("--wm", tmp_path / "feed.pcap") > 40
    assert assert_same("--csv", tmp_path / "feed.pcap") > 40
    for forms in (["logger"], ["tags", "groups", "trailer"]):
        aiswm("pcap", "-o", tmp_path / "feed.pcap", stdin=Feed(2, forms, 0.02).add(1000))
        for command in (["lockages"], ["check", "--wm"], ["report", "-o", "-"]):
            assert same_without_sieve(*command, tmp_path / "feed.pcap")


@needs_data
def test_real_feeds_give_the_same_output(tmp_path):
    lock = make.log_of([make.queue(1), make.long_queue(2)]).encode()
    for name in REAL_LOGS:
        lines = (DATA / name).read_bytes().splitlines(keepends=True)
        (tmp_path / name).write_bytes(b"".join(line + lock * (n % 37 == 0) for n, line in enumerate(lines)))
    for selection in ("--wm", "--csv"):
        assert assert_same(selection, *(tmp_path / name for name in REAL_LOGS)) > 500


def test_damage_among_lines_that_are_passed_over_is_told_with_its_line():
    reports = make.log_of([make.position(make.ADA, 38, -90)] * 1500)
    result = aiswm("decode", "--wm", stdin=reports + "!AIVDM,1,1,,A,1~,0*00\r\n" + reports)
    assert "aivdm.malformed; --strict gives the causes (line 1501)" in result.err


def test_a_count_says_when_it_leaves_out_other_traffic():
    log = "".join(make.damaged(make.sentence(bits)) + "\n" for bits in [make.position(make.ADA, 38, -90)] * 9)
    log += "!AIVDM,1,1,,A,1~,0*00\n"
    assert "found 1 or more lines with aivdm.malformed" in aiswm("lockages", stdin=log, status=None).err
    assert "found 1 line with aivdm.malformed" in aiswm("decode", stdin=log).err


def test_a_live_lock_message_is_written_before_the_next_line_comes():
    burst = make.log_of([make.position(make.ADA, 38, -90)] * 1100 + [make.queue(1)]).encode()
    with subprocess.Popen([AISWM, "decode", "--wm"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=0) as process:
        for _ in range(3):
            process.stdin.write(burst)
            assert select.select([process.stdout], [], [], 60)[0]
            assert b'"linkage_id":1' in process.stdout.readline()
