"""ctrl_c.py FILE COMMAND...: gives the command the file on a pipe that stays open, and then Ctrl-C.

It runs in a console of its own, and prints the command's status.
"""
import ctypes
import signal
import subprocess
import sys
import time
from pathlib import Path

kernel = ctypes.windll.kernel32
kernel.SetConsoleCtrlHandler(None, False)  # an inherited "ignore"
signal.signal(signal.SIGINT, lambda *_: None)
with subprocess.Popen(sys.argv[2:], stdin=subprocess.PIPE, stdout=sys.stderr, stderr=sys.stderr) as program:
    try:
        program.stdin.write(Path(sys.argv[1]).read_bytes())
        program.stdin.flush()
        deadline = time.monotonic() + 60
        while not any(file.stat().st_size for file in Path().glob("out*.??????")) and time.monotonic() < deadline:
            time.sleep(0.05)
        kernel.GenerateConsoleCtrlEvent(signal.CTRL_C_EVENT, 0)
        print(hex(program.wait(30)))
    finally:
        program.kill()
