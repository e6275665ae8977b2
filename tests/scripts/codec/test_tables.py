"""The tables against the lengths that their specifications state, and their fields in Wireshark."""
import collections
import re

import pytest

from support import sentences as s
from support.programs import decode, fields, registered, values
from support.tables import fields_of, layouts, random_messages, tables


def steps(first, step, count):
    return {first + step * n for n in range(count)}


def between(least, most):
    """The shortest and the longest, where a text or data may have any length."""
    return least, most


SEAWAY = {"1/1": steps(256, 192, 4), "1/2": steps(208, 144, 6), "1/3": steps(208, 144, 6),
          "1/6": steps(208, 144, 6), "2/1": steps(304, 120, 6), "2/2": {408}, "32/1": {88}}
SEAWAY.update(dict.fromkeys(["1", "2", "32"], between(64, None)))
# As broadcast; addressed, an application that takes both forms has 32 bits more.
EITHER = {f"{dac}/{key}": lengths for dac in (316, 366) for key, lengths in SEAWAY.items()}
EITHER.update({"366/1/4": steps(208, 144, 6), "366/1/5": steps(208, 144, 6), "366/2/3": between(64, None),
               "366/1/3-tentative": steps(416, 184, 4), "200/55": {136}, "1/40": {72}})
STATED = {
    **dict.fromkeys(["1", "2", "3", "4", "9", "11", "18", "22"], {168}),
    **dict.fromkeys(["7", "13"], steps(72, 32, 4)),
    "5": {424}, "6": between(88, None), "8": between(56, None), "10": {72}, "12": between(72, 1008),
    "14": between(40, 1008), "15": {88, 110, 160}, "16": {96, 144}, "17": between(80, None),
    "19": {312}, "20": {72, 104, 136, 160}, "21": between(272, 360), "23": {160},
    "24": between(40, None), "25": between(40, None), "26": between(60, None), "27": {96},
    "6:1/0": between(112, 920), "8:1/0": between(72, 1024), "8:1/11": {352}, "6:1/18": {360},
    "8:1/19": {360}, "6:1/20": {360}, "8:1/22": steps(198, 87, 10), "6:1/23": steps(230, 87, 10),
    "8:1/29": between(72, 1032), "6:1/30": between(104, 1032), "8:1/31": {360},
    "8:200/10": {168}, "6:200/21": {248}, "6:200/22": {232}, "8:200/23": {256}, "8:200/24": {168},
    "8:200/40": {168}, "6:235/10": {136}, "6:250/10": {136}, "8:367/22": steps(216, 96, 9),
    "8:367/33": steps(168, 112, 8), "28": {168}, "6:1/1": {112}, "6:1/2": {104, 168}, "6:1/3": {104, 168},
    "6:1/4": {232, 352}, "6:1/5": {168}, "6:1/12": {360}, "8:1/13": {472}, "6:1/14": steps(190, 93, 3),
    "8:1/15": {72}, "6:1/16": {136}, "8:1/16-tentative": {72}, "8:1/16": steps(176, 120, 7),
    "8:1/17": steps(176, 120, 4), "8:1/21": {360}, "8:1/24": {360}, "6:1/25": steps(117, 17, 28),
    "8:1/26": steps(168, 112, 8), "8:1/27": steps(117, 55, 17), "6:1/28": steps(149, 55, 17),
    "6:1/32": steps(185, 88, 3), "6:200/3": {104}, "8:200/25": {168}, "8:200/41": {168},
    "8:200/44": between(360, 592), "6:200/44": between(392, 624), "8:366/16": steps(176, 120, 7),
    "8:366/22": between(208, 1016), "6:366/23": between(240, 960), "8:366/33": steps(168, 112, 8),
    "6:367/22": steps(248, 96, 9), "8:367/23": {168}, "8:367/24": {128}, "8:367/25": {96},
    "8:367/29": between(72, 1032), "6:367/29": between(104, 1032)}
for key, lengths in EITHER.items():
    STATED[f"8:{key}"] = lengths
    STATED[f"6:{key}"] = {n + 32 for n in lengths} if isinstance(lengths, set) else between(96, None)
OPEN = 10**6  # stands for the length of data that has no limit of its own


def known_cases(row):
    """The last case of a version stands for those that have no layout."""
    return [case[2] for case in row["cases"][:-1 if row["name"].endswith(".version") else None]]


def ends(rows, starts, application, pick=known_cases):
    """Every offset at which the rows can end."""
    def after(rows, starts):
        return ends(rows, starts, application, pick)

    for row in rows:
        op = row["op"]
        if op == "field":
            starts = {start + row["bits"] for start in starts}
        elif op in ("rest", "extension"):
            sizes = [6 * n for n in range(row["least"], row["most"] + 1)] if row["most"] else [0, OPEN]
            starts = {start + size for start in starts for size in sizes}
        elif op == "pad":
            starts = {start + -start % 8 for start in starts}
        elif op in ("block", "inset", "optional"):
            starts = after(row["rows"], starts) | (starts if op == "optional" else set())
        elif op == "group":
            rounds = [starts] + [starts := after(row["rows"], starts) for _ in range(row["most"])]
            starts = set().union(*rounds[row["least"]:])
        elif op in ("switch", "choice"):
            starts = set().union(*(after(branch, starts) for branch in pick(row)))
        elif op == "when":
            starts = after(row["others"], starts)
        elif op == "application":
            starts = after(application["rows"], starts) if application else starts | {OPEN}
    return starts


@pytest.mark.parametrize("name", [name for name in layouts() if "366/35" not in name])
def test_widths_add_up_to_the_stated_length(name):
    found = ends(layouts()[name].rows, {0}, layouts()[name].application)
    if isinstance(STATED[name], set):
        assert found == STATED[name]
    else:
        assert (min(found), max(found) if max(found) < OPEN else None) == STATED[name]


@pytest.mark.parametrize("name, case, stated", [
    ("8:366/35", 0, steps(128, 56, 7)), ("6:366/35", 0, steps(160, 56, 7)),
    ("8:366/35", 1, steps(144, 8, 23)), ("6:366/35", 1, steps(176, 8, 23)),
    ("24", 0, {160}), ("24", 1, {168})])
def test_widths_of_each_subtype(name, case, stated):
    layout = layouts()[name]
    assert ends(layout.rows, {0}, layout.application, lambda row: [row["cases"][case][2]]) == stated


def test_every_special_value_fits_its_field():
    entries = tables()["types"] + tables()["applications"]
    for row in (row for entry in entries for row in fields_of(entry["rows"]) if row["op"] == "field"):
        kind, count = row["kind"], 1 << row["bits"]
        least = -count // 2 if kind["signed"] else 0
        for value in [kind["na"] or 0, *(kind["range"] or []), *(value for value, _ in kind["names"])]:
            assert least <= value < least + count, row["name"]


def test_no_filter_name_has_two_types():
    assert max(collections.Counter(name for name, _ in registered()).values()) == 1
    types = {"unsigned": "FT_UINT32", "spare": "FT_UINT32", "signed": "FT_INT32", "scaled": "FT_DOUBLE",
             "text": "FT_STRING", "data": "FT_BYTES", "group": "FT_NONE"}
    used = {(row["name"], types[row["kind"]["storage"]])
            for entry in tables()["types"] + tables()["applications"] for row in fields_of(entry["rows"])}
    assert used <= set(registered())


def test_the_registry_has_these_pairs_in_order():
    pairs = {1: [*range(6), *range(11, 33), 40], 200: [3, 10, *range(21, 27), 40, 41, 42, 44, 55], 235: [10],
             250: [10], 316: [1, 2, 32], 366: [1, 2, 16, 19, 22, 23, 32, 33, 35, 56],
             367: [16, 22, 23, 24, 25, 29, 33, 35]}
    found = [(entry["dac"], entry["fi"]) for entry in tables()["applications"]]
    assert found == sorted(found)
    assert set(found) == {(dac, fi) for dac, numbers in pairs.items() for fi in numbers}


def test_a_tentative_layout_has_its_rival_next():
    entries = tables()["applications"]
    for entry, rival in zip(entries, entries[1:] + [{}]):
        if entry["tentative"]:
            assert rival["rows"] and all(entry[key] == rival[key] for key in ("dac", "fi", "id", "broadcast"))


def test_any_mmsi_and_any_linkage_id_match_every_field_that_holds_one(capture):
    names = [name for name, _ in registered() if re.fullmatch(r"ais\..+(mmsi\d?|linkage_id)", name)]
    file = capture(s.log_of(bits for _, bits in random_messages(3)).splitlines())
    for row in fields(file, " ".join(names + ["ais.mmsi", "ais.mmsi_text", "ais.linkage_id"])):
        mmsis = [int(value) for name in names if "mmsi" in name for value in row[name]
                 if name != "ais.wm.vessel.mmsi" or 0 < int(value) < 10**9 and value != "100000000"]
        assert sorted(map(int, row["ais.mmsi"])) == sorted(mmsis)
        assert sorted(row["ais.mmsi_text"]) == sorted(f"{mmsi:09}" for mmsi in mmsis)
        assert row["ais.linkage_id"] == [value for name in names if "linkage" in name for value in row[name]]


def test_applications_inside_types_25_and_26_use_the_same_tables(capture):
    body, start = s.queue(7)[40:], s.pack((0, 2), (s.STATION, 30))
    file = capture([s.sentence(s.pack((25, 6)) + start + "01" + body),
                    s.sentence(s.pack((26, 6)) + start + "11" + s.pack((s.DAWN, 30)) + body + "1" * 20)])
    assert values(file, "ais.wm.vessel.mmsi") == [str(s.ADA)] * 2
    assert values(file, "ais.comm.slot_increment") == ["8191"]
    assert values(file, "ais.wm.bad_length") == []


def test_a_short_message_shows_what_fits_and_a_long_one_its_extra_bits():
    whole = s.position(s.ADA, 38.5, -90.25)
    short, long = decode(s.log_of([whole[:100], whole + "10100101"]))
    assert short["findings"] == ["ais.too_short"] and short["ais"]["lon"] == -90.25
    assert "lat" not in short["ais"] and short["ais"]["remainder_bits"] == 11
    assert long["findings"] == ["ais.too_long"] and long["ais"]["extra"] == "a5"
