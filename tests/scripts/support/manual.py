"""The manual's `console` blocks: commands after "$ ", each followed by its output.

A line "..." stands for any lines. "$ cat FILE" shows a file that the reader is to write."""
import re
import sys

from .programs import ENVIRONMENT, GOLDEN_RUNNER, ROOT, TSHARK, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S)
    return [example.split("\n", 1) for block in blocks
            for example in re.split(r"^\$ ", block, flags=re.M)[1:]]


def prepare(folder):
    """Makes the folder look like a checkout. Returns an environment that has the commands."""
    for name in ("scripts", "tests"):
        (folder / name).symlink_to(ROOT / name)
    (folder / "bin").mkdir()
    path = f"PATH='{ENVIRONMENT['PATH']}'"
    for name, words in {"tshark": f"env {path} '{TSHARK}'",
                        "aiswm-golden": f"'{sys.executable}' '{GOLDEN_RUNNER}'"}.items():
        (folder / "bin" / name).write_text(f'#!/bin/sh\nexec {words} "$@"\n')
        (folder / "bin" / name).chmod(0o755)
    return {"PATH": f"{folder}/bin:{ENVIRONMENT['PATH']}"}


def output_of(command, shown, folder, env):
    if re.fullmatch(r"cat \S+", command):
        (folder / command[4:]).write_text(shown)
    # scripts/run has its own way to start tshark.
    own = command.startswith("scripts/run")
    result = run("bash", "-c", f"exec 2>&1; {command}", cwd=folder,
                 env={**env, "PATH": ENVIRONMENT["PATH"]} if own else env)
    return "".join(line.rstrip() + "\n" for line in result.out.splitlines())


def follow(page, folder, env):
    for command, shown in examples(page):
        found = output_of(command, shown, folder, env)
        pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n"
                          for line in shown.splitlines())
        assert re.fullmatch(pattern, found), f"$ {command}\n{found}"
