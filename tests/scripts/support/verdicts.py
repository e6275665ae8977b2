"""Reads what aiswm check and the plugin find."""
import functools
import re
from collections import Counter

from .programs import aiswm, tshark


def kinds(text):
    """How often the verdict has each finding."""
    return {name: int(count) for name, count in re.findall(r"^(?:allowed )?\w+: (\S+), (\d+) time", text, re.M)}


def wireshark_kinds(text):
    """Those of them that Wireshark has too."""
    return {name: count for name, count in kinds(text).items() if not name.startswith("check.")}


def failures(text):
    return set(re.findall(r"^(?:warning|error): (\S+),", text, re.M))


def unchecked(text):
    return re.findall(r"^not checked: (.*)", text, re.M)


@functools.cache
def all_kinds():
    return aiswm("check", "--allow=everything", status=2).err.split("allowed: ")[1].splitlines()[0].split(", ")


def plugin_kinds(capture, *options):
    """The same as `kinds`, under tshark -2."""
    names = [name for name in all_kinds() if not name.startswith("check.")]
    found = Counter()
    for row in tshark(capture, "-2", *options, "-Tfields", *(f"-e{name}" for name in names)).splitlines():
        found.update({name: cell.count(",") + 1 for name, cell in zip(names, row.split("\t")) if cell})
    return dict(found)
