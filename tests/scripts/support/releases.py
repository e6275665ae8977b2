"""The files that earlier releases wrote, and the list of what they had wrong."""
import re

from support.programs import ROOT

RELEASES = ROOT / "tests/releases"


def corrections(kept):
    """The differences from this file that corrections.txt allows."""
    start = f"{kept.relative_to(RELEASES)}: "
    return [line.removeprefix(start) for line in (RELEASES / "corrections.txt").read_text().splitlines()
            if line.startswith(start)]


def assert_only_corrected(kept, differences):
    allowed = {line: re.compile(re.escape(line).replace(r"\*", ".*")) for line in corrections(kept)}
    broken = [f"{kept.relative_to(RELEASES)}: {line}" for line in differences
              if not any(pattern.fullmatch(line) for pattern in allowed.values())]
    assert not broken, f"{len(broken)} differences:\n" + "\n".join(broken[:60])
    assert [line for line, pattern in allowed.items() if not any(map(pattern.fullmatch, differences))] == []
