"""score_river.py [AISWM]: counts the simulated river's waits that are false, with no allowance.

It takes each condition from seed 0, with rounds of 1, 5, 10 and 15 minutes."""
import csv
import sys
from collections import Counter

from support.conditions import CONDITIONS, DAYS, another_run
from support.programs import AISWM, run
from support.truth import true_and_false, why_unknowable


def main():
    waits, false = Counter(), Counter()
    for minutes in (1, 5, 10, 15):
        for name in [*CONDITIONS, *DAYS]:
            river = another_run(name, 0, minutes)
            text = run(sys.argv[1] if sys.argv[1:] else AISWM, "lockages", "--csv", stdin=river.log).out
            right, wrong = true_and_false(river, list(csv.DictReader(text.splitlines())))
            waits[minutes] += len(right) + len(wrong)
            false.update((minutes, "Has a remark" if row.get("remark") else why_unknowable(river, row) or name)
                         for row in wrong)
        print(f"Rounds of {minutes} min: {waits[minutes]} waits; false:",
              {case: count for (each, case), count in false.items() if each == minutes}, flush=True)
    print(f"{false.total()} of {waits.total()} waits are false, in {len(CONDITIONS) + len(DAYS)} conditions")


if __name__ == "__main__":
    main()
