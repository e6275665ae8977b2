"""These tests run in Python for Windows, on the unpacked zip. scripts/test-windows starts them."""
import subprocess
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).parent.parent / "scripts"))


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def start():
    """Starts a program, which ends with the test."""
    started = []

    def begin(*command, **options):
        started.append(subprocess.Popen([str(word) for word in command], **options))
        return started[-1]
    yield begin
    for process in started:
        process.kill()
        process.wait()
