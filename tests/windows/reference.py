"""reference.py AISWM FOLDER: keeps what aiswm writes on Linux, for comparison with aiswm.exe."""
import shlex
import subprocess
import sys
from pathlib import Path

PCAPS = Path(__file__).parent.parent / "pcaps"
# By name. They run in tests/pcaps.
COMMANDS = {
    "explain": "explain '!AIVDM,1,1,,A,803OwSAK`hJh00000Nip00,4*35'",
    "explain-expect": "explain --expect ../cases/encoders/place.json ../cases/encoders/wrong-scale.nmea",
    "explain-json": "explain --json messages.pcap",
    "report-mmsi": "report --mmsi 367104110 busy-day.log.gz -o -",
    "decode": "decode messages.pcap",
    "decode-csv": "decode --csv sample.pcap",
    "decode-log": "decode --wm busy-day.log.gz",
    "encode": "encode --allow-reserved messages.jsonl",
    "pcap": "pcap --start 2024-06-15T12:30:00Z examples.nmea -o -",
    "pcap-2040": "pcap --start 2040-06-15T12:30:00Z examples.nmea -o -",
    "lockages": "lockages busy-day.log.gz",
    "lockages-csv": "lockages --csv busy-day.log.gz",
    "check": "check faults.pcap",
    "report": "report busy-day.log.gz -o -",
    "replay": "replay --speed max sample.pcap",
    "broadcast": "broadcast --loss 0.1 --seed 1 lockages.csv",
    "diff": "diff sample.pcap examples.pcap",
    "watch": "watch --json busy-day.log.gz",
}

if __name__ == "__main__":
    aiswm, folder = sys.argv[1], Path(sys.argv[2])
    folder.mkdir(exist_ok=True)
    for name, command in COMMANDS.items():
        result = subprocess.run([aiswm, *shlex.split(command)], cwd=PCAPS, capture_output=True)
        assert result.stdout, f"aiswm {command}: {result.stderr.decode()}"
        (folder / name).write_bytes(b"%d\n" % result.returncode + result.stdout)
