"""Writes times as loggers do, with Python's calendar and zones, to check the reader against."""
import json
from datetime import datetime, timezone

GERMAN = "Jan Feb M\u00e4r Apr Mai Jun Jul Aug Sep Okt Nov Dez".split()
FRENCH = ("janv. f\u00e9vr. mars avril mai juin juil. ao\u00fbt sept. oct. nov. d\u00e9c.").split()

# Each leaves "{zone}" where the zone's name or offset goes.
DATES = {
    "ISO": lambda t: f"{t:%Y-%m-%dT%H:%M:%S}{{zone}}",
    "journalctl": lambda t: f"{t:%a %Y-%m-%d %H:%M:%S}{{zone}}",
    "Python": lambda t: f"{t:%Y-%m-%d %H:%M:%S},000{{zone}}",
    "compact": lambda t: f"{t:%Y%m%dT%H%M%S}{{zone}}",
    "syslog": lambda t: f"{t:%b} {t.day:2} {t:%H:%M:%S}{{zone}}",
    "date": lambda t: f"{t:%a %b} {t.day:2} {t:%H:%M:%S}{{zone}} {t.year}",
    "date in the US": lambda t: f"{t:%a %b} {t.day:2} {t:%I:%M:%S %p}{{zone}} {t.year}",
    "mail": lambda t: f"{t:%a, %d %b %Y %H:%M:%S}{{zone}}",
    "web server": lambda t: f"{t:%d/%b/%Y:%H:%M:%S}{{zone}}",
    "US": lambda t: f"{t.month}/{t.day}/{t.year}, {t:%-I:%M:%S}\u202f{t:%p}{{zone}}",
    "US in words": lambda t: f"{t:%A, %B} {t.day}, {t.year} at {t:%-I:%M:%S %p}{{zone}}",
    "Canada": lambda t: f"{t:%Y-%m-%d, %-I:%M:%S} {'ap'[t.hour // 12]}.m.{{zone}}",
    "Germany": lambda t: f"{t:%d.%m.%Y %H:%M:%S}{{zone}}",
    "date in Germany": lambda t: f"Mo {t.day}. {GERMAN[t.month - 1]} {t:%H:%M:%S}{{zone}} {t.year}",
    "France": lambda t: f"mar. {t.day} {FRENCH[t.month - 1]} {t:%Y %H:%M:%S}{{zone}}",
}
# These need an option.
LOOSE = {
    "six digits": lambda t: f"{t:%y%m%d_%H%M%S}{{zone}}",
    "six digits, day first": lambda t: f"{t:%d%m%y %H:%M:%S}{{zone}}",
    "time of day": lambda t: f"{t:%H:%M:%S}.000{{zone}}",
    "time of day in the US": lambda t: f"{t:%-I:%M:%S %p}{{zone}}",
}
ORDERS = {"US": "mdy", "six digits": "ymd"}
UNIX = {f"Unix time in {digits} digits": lambda t, zeros=digits - 10: f"{int(t.timestamp())}{'0' * zeros}"
        for digits in (10, 13, 16, 19)}
ZONES = {"none": lambda t: "", "name": lambda t: f" {t:%Z}", "offset": lambda t: f" {t:%z}",
         "place": lambda t: f" {t.tzinfo}", "GMT": lambda t: f" GMT{t:%z}"}

# Each takes the row's number, the stamp and the sentence.
WRAPPERS = {
    "before": lambda n, stamp, line: f"{stamp} {line}",
    "after": lambda n, stamp, line: f"{line}\t{stamp}",
    "brackets": lambda n, stamp, line: f"192.0.2.7 - - [{stamp}] INFO {line}",
    "daemon": lambda n, stamp, line: f"{stamp} lockpi ais[412]: {line}",
    "colours": lambda n, stamp, line: f"\x1b[2m{stamp}\x1b[0m {line[:1]}\x1b[01;31m\x1b[K{line[1:6]}\x1b[m{line[6:]}",
    "CSV": lambda n, stamp, line: f'{1200000000 + n},S\u00fcd,"{stamp}","{line}"',
    "CSV with the time last": lambda n, stamp, line: f'{1700000000 + n};"{line}";{stamp}',
    "keys": lambda n, stamp, line: f'eta="2004-10-30 01:02" time="{stamp}" msg="{line}"',
    "JSON": lambda n, stamp, line: json.dumps({"mmsi": 1, "timestamp": "2004-10-30T01:02:03Z", "nmea": [line],
                                              "received": int(stamp) if stamp.isdigit() else stamp}),
}
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]


def iso(seconds):
    return datetime.fromtimestamp(seconds, timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
