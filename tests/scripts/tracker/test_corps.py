"""Real lockages of the US Army Corps of Engineers, sent as a lock would send them, and read back."""
from collections import Counter

import pytest

from support.corps import FURTHER, passages, replay
from support.lockages import lockages, minute
from support.programs import aiswm, needs_data
from support.verdicts import failures


@needs_data
@pytest.mark.parametrize("continued", [False, True], ids=["cut", "continued"])
@pytest.mark.parametrize("interval", [pytest.param(1, marks=pytest.mark.slow), 5, 15])
def test_each_wait_that_a_round_shows_comes_back_and_no_other(tmp_path, interval, continued):
    truth, (log, listed) = passages(), replay(interval, continued)
    (tmp_path / "log").write_text(log)
    rows = lockages(tmp_path / "log")

    found = Counter((row["feature"], int(row["mmsi"]), row["direction"], minute(row["check_in_utc"]),
                     int(row["wait_min"])) for row in rows if row["wait_min"])
    true = Counter((*key, cuts[0][0] - key[3]) for key, cuts in truth.items())
    shown = Counter((*key, truth[key][0][0] - key[3]) for key in listed if {"waiting", "first cut"} <= listed[key])
    assert found - true == Counter() and shown.total() > 100
    assert (shown - found).total() <= shown.total() // 100, shown - found

    entered = [row for row in rows if row["entry_utc"]]
    assert sum(bool(row["left_utc"]) for row in entered) >= 0.97 * len(entered)
    leaves = {(key[0], key[1], cuts[0][0]): cuts[-1][1] for key, cuts in truth.items() if key[1] < FURTHER}
    errors = [minute(row["left_utc"]) - leaves[key] for row in entered
              if row["left_utc"] and (key := (row["feature"], int(row["mmsi"]), minute(row["entry_utc"]))) in leaves]
    assert len(errors) > 100 and sum(0 <= error < interval for error in errors) >= 0.97 * len(errors)
    assert failures(aiswm("check", tmp_path / "log").out) == set()
