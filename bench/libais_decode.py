"""Decodes a log with libais, and writes nothing. SPDX-License-Identifier: GPL-2.0-or-later"""
import contextlib
import importlib
import sys

ais = importlib.import_module("ais")
payload = ""
with open(sys.argv[1], encoding="latin-1") as log:
    for line in log:
        with contextlib.suppress(ais.DecodeError, ValueError, IndexError):
            fields = line.split(",")
            payload = fields[5] if fields[2] == "1" else payload + fields[5]
            if fields[1] == fields[2]:
                ais.decode(payload, int(fields[6][0]))
