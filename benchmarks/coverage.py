"""What single configs decide that the default does not, though it has twice their time.

python -m benchmarks.coverage PROBLEMS... [--sample N] [--seconds S]

A config first tries the problems that the default fails. Only if it decides one must it try the others.
"""

import argparse
import os
from pathlib import Path

from benchmarks.measure import report
from benchmarks.race import race, sample

# The other shipped configs are these without their models, or the tableau with less guidance than `mizar`.
MODELS = ("mizar", "instances", "theories", "clauses", "equations")
CONFIGS = ("mlcop", "instantiate", "superposition", "completion", "finite-models")
PROVERS = [*(f"model={name}" for name in MODELS), *(f"config={name}" for name in CONFIGS)]

parser = argparse.ArgumentParser(prog="python -m benchmarks.coverage")
parser.add_argument("problems", nargs="+", help="folders")
parser.add_argument("--sample", type=int, default=40)
parser.add_argument("--seconds", type=float, default=10.0, help="for the default")
parser.add_argument("--prover", action="append", help="as for benchmarks.race, in place of the usual ones")
options = parser.parse_args()


def decided(paths: list[str], prover: str, seconds: float) -> list[str]:
    return [path for path, (kind,) in zip(paths, race(paths, [prover], seconds), strict=True) if kind]


for folder in options.problems:
    os.environ["TPTP"] = folder
    with sample(folder, options.sample) as every:
        covered = decided(every, "default", options.seconds)
        report(folder, f"the default decides {len(covered)} of {len(every)}")
        for prover in options.prover or PROVERS:
            if missed := decided([one for one in every if one not in covered], prover, options.seconds / 2):
                both = len(decided(covered, prover, options.seconds / 2))
                names = ", ".join(Path(one).stem for one in missed)
                report(f"  of what {prover} decides", f"{both} of {both + len(missed)}, and not {names}")
