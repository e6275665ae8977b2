"""The cases of tests/cases/locks that are about features and waits, in aiswm and in tshark -2."""
import pytest

from support.lockages import cells_of, lockages
from support.programs import ROOT, aiswm, table, values
from support.verdicts import failures, plugin_kinds, wireshark_kinds

# The features, each row's wait and remark, and what fails under --max-interval 15m.
CASES = {
    "control": (1, ["50", "75", "40"], set()),
    "twin-locks": (2, ["50", "30", "75", "40"], {"check.max_interval"}),
    "flight": (3, ["20", "55", "90"], set()),
    "boat-corrected": (1, ["20 check-in corrected"], set()),
    "bridge-clock-fast": (1, ["50", "75", "40"], {"ais.wm.impossible_time"}),
    "two-sites": (1, ["50", "75", "40"], set()),
    "queue-retyped": (1, [f"{wait} check-in retyped" for wait in (190, 205, 200)], set()),
    "clock-put-right": (1, ["50", "clock changed", "40"], {"ais.wm.clock_offset"}),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", CASES)
def test_case(converted, name):
    features, waits, failing = CASES[name]
    log = ROOT / f"tests/cases/locks/{name}.log"
    rows = lockages(log)
    verdict = aiswm("check", "--max-interval=15m", log, status=int(bool(failing))).out
    assert [f"{row['wait_min']} {row['remark']}".strip() for row in rows] == waits
    assert failures(verdict) == failing and f" {features} feature" in verdict.splitlines()[-1]
    assert name != "twin-locks" or "the queue of SOUTH LOCK is silent" in verdict

    capture = converted(log)
    assert sorted(row[2:12] for row in table(capture, "ais,lockages", "-2")) == sorted(map(cells_of, rows))
    assert len(set(values(capture, "ais.wm.feature.first", "-2"))) == features
    assert plugin_kinds(capture) == wireshark_kinds(verdict)
