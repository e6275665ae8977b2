"""The part that measures aiswm diff. SPDX-License-Identifier: GPL-2.0-or-later"""
import subprocess

import traffic
from harness import Bench
from river import river


def diff(bench: Bench) -> None:
    """With the default number of frames, three days and a month of 30 locks. B has lost one message in 1,000."""
    hours = max(bench.frames * 72 // 300000, 1)
    commands = []
    for times in (1, 10):
        sent = list(river(times * hours))
        a = str(traffic.write_log(bench.scratch / f"a{times}.log", sent))
        heard = (each for number, each in enumerate(sent, 1) if number % 1000)
        b = str(traffic.write_log(bench.scratch / f"b{times}.log", heard))
        table = str(bench.scratch / f"a{times}.csv")
        subprocess.run(["aiswm", "lockages", "--csv", a, "-o", table], check=True)
        verdict = 'aiswm diff "$@" | tail -n 1 | grep -q " in A, "'
        commands += [["sh", "-c", verdict, "sh", a, b], ["sh", "-c", verdict, "sh", table, b], ["aiswm", "lockages", a]]
    short, short_table, _, month, month_table, lockages = bench.interleave(*commands, rounds=5)
    bench.median("aiswm diff on a month of 30 locks, against lockages on one side", month, lockages, "<=3")
    bench.median("The same with a table on one side", month_table, lockages, "<=3")
    bench.growth("aiswm diff, ten times the input", month, short)
    bench.growth("The same with a table", month_table, short_table)
