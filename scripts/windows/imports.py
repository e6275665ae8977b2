"""imports.py FOLDER LIBRARIES: fails if a program or plugin in the folder imports what a user may not have.

Wireshark's symbols must be exported by its Linux libraries, which are in LIBRARIES.

SPDX-License-Identifier: GPL-2.0-or-later
"""
from __future__ import annotations

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

OF_WINDOWS = re.compile(r"(api-ms-win-crt-[\w-]+|kernel32|ntdll|advapi32|bcrypt|dnsapi|iphlpapi|ole32|shell32|shlwapi"
                        r"|user32|ws2_32)\.dll")
OF_WIRESHARK = re.compile(r"(libwireshark|libwiretap|libwsutil|glib-2\.0-0)\.dll")
STANDING_ALONE = ("aiswm.exe", "aisfeed.exe")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def imports_of(file: Path) -> Iterator[tuple[str, list[str]]]:
    for part in output_of("x86_64-w64-mingw32ucrt-objdump", "-p", file).split("DLL Name: ")[1:]:
        library, _, *rows = part.split("\n\n")[0].splitlines()
        yield library.lower(), [row.split()[-1] for row in rows]


def main() -> int:
    folder, libraries = map(Path, sys.argv[1:])
    exports = {f"{library.stem}.dll": set(output_of("nm", "-Dj", "--defined-only", library).split())
               for library in libraries.iterdir()}
    faults, checked = [], 0
    for file in (*folder.rglob("*.dll"), *folder.rglob("*.exe")):
        for library, symbols in imports_of(file):
            is_beside = file.name not in STANDING_ALONE and OF_WIRESHARK.fullmatch(library)
            if not (is_beside or OF_WINDOWS.fullmatch(library)):
                faults.append(f"{file.name} needs {library}")
            elif library in exports:
                checked += len(symbols)
                faults += [f"{file.name} needs {symbol}, which {library} lacks"
                           for symbol in symbols if symbol not in exports[library]]
    print("\n".join(faults) or f"  {checked} imports from Wireshark are among its exports", file=sys.stderr)
    return 1 if faults or not checked else 0


if __name__ == "__main__":
    sys.exit(main())
