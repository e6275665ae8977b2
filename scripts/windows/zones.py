"""Prints this system's tz database as C, for logs/platform/zones_windows.c.

It covers the times that a capture can hold: 1970 to 2106.

SPDX-License-Identifier: GPL-2.0-or-later
"""
from __future__ import annotations

import zoneinfo
from collections.abc import Iterator
from datetime import datetime

END = 2 ** 32
STEP = 5 * 86400  # no period since 1970 is shorter


def state_at(zone: zoneinfo.ZoneInfo, time: int) -> tuple[str, str | None]:
    local = datetime.fromtimestamp(time, zone)
    offset = local.utcoffset()
    return f"{offset.total_seconds() if offset else 0:.0f}", local.tzname()


def periods_of(zone: zoneinfo.ZoneInfo) -> Iterator[str]:
    state = None
    for late in range(0, END, STEP):
        if state_at(zone, late) == state:
            continue
        early = max(late - STEP, 0)
        while late - early > 1:
            middle = (early + late) // 2
            early, late = (middle, late) if state_at(zone, middle) == state else (early, middle)
        state = state_at(zone, late)
        yield f'{{{late}, {state[0]}, "{state[1]}"}}'


def main() -> None:
    lists: dict[str, str] = {}
    zones = []
    for name in sorted(zoneinfo.available_timezones() - {"localtime"}):
        periods = lists.setdefault(", ".join(periods_of(zoneinfo.ZoneInfo(name))), f"periods_{len(lists)}")
        zones.append(f'    {{"{name}", {periods}, G_N_ELEMENTS({periods})}},')
    for text, periods in lists.items():
        print(f"static const period {periods}[] = {{{text}}};")
    print("static time_zone zones[] = {", *zones, "};", sep="\n")


if __name__ == "__main__":
    main()
