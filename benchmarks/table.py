"""rlcop with no options and with no model, beside E, Vampire, cvc5 and Z3, as a Markdown table.

python -m benchmarks.table DATA [--only TITLE] [--every N] [--cores N] [--alone] [--against RLCOP]

DATA is as scripts/training_sets.py leaves it. No problem here was trained on.
"""

import argparse
import os
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from benchmarks.race import race, sample

OWN = {"rlcop": "default", "No model": "config=schedules/unguided"}
PROGRAMS = {"E": "eprover", "Vampire": "vampire", "cvc5": "cvc5", "Z3": "z3"}
# How each peer is called for a kind of problem.
TPTP = {"E": "eprover", "Vampire": "vampire", "cvc5": "cvc5"}
MODELS = {"E": "eprover", "Vampire": "vampire-models", "cvc5": "cvc5-models"}
SATURATING = {"E": "eprover", "Vampire": "vampire"}
VAMPIRE = {"Vampire": "vampire"}
SMT = {"Vampire": "vampire-smt", "cvc5": "cvc5-smt", "Z3": "z3"}


class Set(NamedTuple):
    title: str
    folder: str
    most: int = 500
    peers: Mapping[str, str] = TPTP
    seconds: float = 1
    kinds: tuple[str, ...] = ("proved",)
    mizar: bool = False
    unneeded: int = 0


SETS = (
    Set("HOL4", "hol4-valid", 167),
    Set("Loops", "aim", 134),
    Set("Isabelle", "isabelle-valid", peers=SMT),
    Set("TPTP non-theorems", "tptp-non-theorems-valid", peers=MODELS, kinds=("refuted",)),
    Set("Why3, with arithmetic", "why3-smt-valid", 132, SMT),
    Set("Why3", "why3-valid", 75),
    Set("Typed", "typed-valid", 38),
    Set("Mizar, with 40 unneeded premises", "miz40-valid", 100, mizar=True, unneeded=40),
    Set("HOL4, in higher-order form", "hol4-higher/valid", 125, VAMPIRE),
    Set("Metamath", "metamath", 100, VAMPIRE),
    Set("CASC", "casc-theorems-valid", peers=SATURATING, seconds=10),
    Set("Unit equations", "ueq-theorems-valid", 86, SATURATING, 10),
    Set("Real arithmetic", "lra-valid", 31, {"Z3": "z3"}, 5, ("proved", "refuted")),
    Set("Mizar", "miz40-valid", 50, mizar=True),
    Set("TPTP theorems", "tptp-theorems-valid", 58),
    Set("TPTP arithmetic", "tptp-arith-theorems-valid", 55, {"Vampire": "vampire", "cvc5": "cvc5"}),
    Set("Magma theorems", "magmas-theorems-valid", 33),
    Set("Magma non-theorems", "magmas-non-theorems-valid", 33, MODELS, kinds=("refuted",)),
)

parser = argparse.ArgumentParser(prog="python -m benchmarks.table")
parser.add_argument("data", type=Path)
parser.add_argument("--seconds", type=float, help="in place of each set's own limit")
parser.add_argument("--every", type=int, default=1, help="take only one problem in so many")
parser.add_argument("--cores", type=int, default=1, help="for each process")
parser.add_argument("--alone", action="store_true", help="leave out the peers")
parser.add_argument("--against", help="the absolute path of another build's rlcop")
parser.add_argument("--only", action="append", help="the title of a set")
parser.add_argument("--log", type=argparse.FileType("w"), help="a line for each problem and prover")
options = parser.parse_args()
builds = OWN | ({"The other build": options.against} if options.against else {})
present = [name for name, program in PROGRAMS.items() if shutil.which(program) and not options.alone]
columns = [*builds, *present]

print("| Set | Seconds | Of |", " | ".join(columns), "|")
print("|---" * (3 + len(columns)) + "|")
for title, folder, most, peers, limit, kinds, mizar, unneeded in SETS:
    if options.only and title not in options.only:
        continue
    os.environ["TPTP"] = str(options.data / folder)
    provers = builds | {name: peers[name] for name in present if name in peers}
    seconds = options.seconds or limit
    with sample(str(options.data / folder), most, unneeded, mizar) as every:
        paths = every[:: options.every]
        rows = race(paths, [*provers.values()], seconds, options.cores, options.log)
    answers = dict(zip(provers, zip(*rows, strict=True), strict=True))
    counts = {name: str(sum(one in kinds for one in own)) for name, own in answers.items()}
    cells = [title, f"{seconds:g}", str(len(rows)), *(counts.get(name, "") for name in columns)]
    print("|", " | ".join(cells), "|", flush=True)
    for path, row in zip(paths, rows, strict=True):
        if len(given := set(row) - {""}) > 1 or given - set(kinds):
            print(f"<!-- {Path(path).name} has contrary answers: {dict(zip(provers, row, strict=True))} -->")
