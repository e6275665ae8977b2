"""Each rule of docs/events.md, in a scenario of tests/scenarios."""
import re

import pytest

from support.lockages import lockages
from support.programs import frames, values
from support.scenarios import VESSELS, in_words, log_of, scenarios, seconds

ROW = re.compile(rf"({'|'.join(VESSELS)})( at [^:]+)?:.*")


@pytest.mark.parametrize("scenario", list(scenarios()), ids=lambda scenario: scenario.title[:100])
def test_scenario(tmp_path, converted, scenario):
    log = tmp_path / "log"
    log.write_text(log_of(scenario))
    rows = [result for result in scenario.results if ROW.fullmatch(result)]
    filters = [result.rsplit(" at ", 1) for result in scenario.results if result not in rows]
    assert rows or filters
    if rows:
        found = [in_words(row, bool(ROW.fullmatch(rows[0])[2])) for row in lockages(log)]
        assert sorted(row for row in found if not row.startswith("TOW")) == sorted(rows)
    for text, times in filters:
        text = re.sub(r"\b(ADA|DAWN|HERON)\b", lambda name: str(VESSELS[name[0]]), text)
        if times.startswith("frame "):
            assert frames(converted(log), text, "-2") == [int(times[6:])]
        else:
            assert [int(float(time)) for time in values(converted(log), "frame.time_epoch", "-2", "-Y", text)] == [
                seconds(time) for time in times.split(", ")]
