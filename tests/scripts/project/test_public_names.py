"""What users' scripts rely on never changes or goes."""
import sys

import pytest

from support.programs import BUILD, ROOT, run

PROMISED = set((ROOT / "tests/public-names.txt").read_text().splitlines())


@pytest.fixture(scope="module")
def present():
    return set(run(sys.executable, ROOT / "scripts/lib/public_names.py", BUILD).out.splitlines())


def test_no_public_name_has_gone_or_changed(present):
    assert sorted(PROMISED - present) == []


def test_every_public_name_is_on_the_list(present):
    assert sorted(present - PROMISED) == [], "scripts/refresh adds new names"


def test_the_list_has_every_kind_of_name():
    assert {"filter ais.mmsi FT_UINT32", "filter ais.wm.lon FT_DOUBLE", "preference aivdm.udp.port",
            "statistic ais,locks", "flag aiswm decode --csv", "flag aiswm-golden --ignore",
            "symbol ais_decode", "table ais.dac_fi FT_UINT32", "key aivdm.time"} <= PROMISED


@pytest.mark.slow
def test_commands_and_columns_are_found_by_asking_the_programs(present):
    assert {"command aiswm encode", "flag aisfeed --listen", "column 01 received_utc", "column -z ais,locks 01 Frame",
            "column -z ais,lockages 08 Wait (min)"} <= present
