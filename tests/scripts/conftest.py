"""Fixtures, and the settings that keep property tests seeded and quick."""
import itertools
import re

import hypothesis
import pytest

from support import captures
from support.programs import ROOT, aiswm, run

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=12,
    suppress_health_check=list(hypothesis.HealthCheck))
hypothesis.settings.load_profile("seeded")

WORDS = re.compile(r"[ -\[\]-~]{0,100}")


def pytest_make_parametrize_id(val, argname):
    """The workers must agree on every ID, so a file's content never becomes one."""
    return argname if isinstance(val, bytes) or (isinstance(val, str) and not WORDS.fullmatch(val)) else None


def pytest_collection_modifyitems(items):
    unreadable = [item.nodeid for item in items if "\\" in item.name]
    assert unreadable == [], "a test's ID must be words"


@pytest.fixture
def capture(tmp_path):
    """Writes frames to a new file."""
    numbers = itertools.count()
    return lambda frames, **options: captures.write(tmp_path / f"{next(numbers)}.pcap", frames, **options)


@pytest.fixture
def converted(tmp_path):
    """Makes a capture of a log, with aiswm pcap."""
    def convert(log, *options):
        aiswm("pcap", log, "-o", tmp_path / "converted.pcap", *options)
        return tmp_path / "converted.pcap"
    return convert


@pytest.fixture(scope="session")
def codec_alone(tmp_path_factory):
    """The prefix of an install of only the codec, unoptimised and with debugging information."""
    build, prefix = tmp_path_factory.mktemp("codec-build"), tmp_path_factory.mktemp("codec")
    run("cmake", "-S", ROOT, "-B", build, "-DAISWM_CODEC_ONLY=ON", "-DCMAKE_BUILD_TYPE=Debug",
        "-DCMAKE_INSTALL_LIBDIR=lib", "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON")
    run("cmake", "--build", build, "--parallel", 2)
    run("cmake", "--install", build, "--prefix", prefix)
    return prefix
