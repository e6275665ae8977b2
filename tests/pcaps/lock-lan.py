"""Makes lock-lan.pcap.gz, six synthetic hours on a lock's LAN: python3 lock-lan.py FILE

The transmitter takes nothing from 01:00 to 01:30, and its antenna is dead from 04:00 to 05:00."""
import gzip
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "scripts"))

from support import captures, shore  # noqa: E402

FAULTS = {"sends nothing": range(60, 90), "dead antenna": range(240, 300)}

if __name__ == "__main__":
    path = captures.write(Path(sys.argv[1]), shore.Day(shore.Site(hours=6), 2, planned=FAULTS).frames())
    path.write_bytes(gzip.compress(path.read_bytes(), mtime=0))
