"""rlcop with no options beside E, cvc5, Vampire and Z3, on every set, as a Markdown table.

python -m benchmarks.table DATA [--seconds S] [--every N] [--cores N] [--alone] [--against RLCOP]

DATA is as scripts/training_sets.py leaves it. No problem here was trained on.
"""

import argparse
import os
import shutil
from pathlib import Path
from typing import NamedTuple

from benchmarks.race import race, sample


class Set(NamedTuple):
    title: str
    folder: str
    most: int = 500
    kind: str = "proved"
    mizar: bool = False
    unneeded: int = 0
    smt: bool = False


SETS = (
    Set("Mizar", "miz40-valid", 400, mizar=True),
    Set("Mizar, with 40 unneeded premises", "miz40-valid", 400, mizar=True, unneeded=40),
    Set("HOL4", "hol4-valid", 250),
    Set("Why3", "why3-valid"),
    Set("Typed", "typed-valid"),
    Set("TPTP theorems", "tptp-theorems-valid"),
    Set("TPTP non-theorems", "tptp-non-theorems-valid", 132, "refuted"),
    Set("CASC", "casc-theorems-valid"),
    Set("Unit equations", "ueq-theorems-valid"),
    Set("Magma theorems", "magmas-theorems-valid"),
    Set("Magma non-theorems", "magmas-non-theorems-valid", kind="refuted"),
    Set("Why3, with arithmetic", "why3-smt-valid", 526, smt=True),
    Set("Loops", "aim", 200),
    Set("Isabelle", "isabelle-valid", smt=True),
)
TITLES = {"default": "rlcop", "eprover": "E", "cvc5": "cvc5", "vampire": "Vampire", "z3": "Z3"}
SMT = {"eprover": "", "cvc5": "cvc5-smt", "vampire": "vampire-smt"}
TPTP = {"z3": ""}
MODELS = {"cvc5": "cvc5-models", "vampire": "vampire-models"}  # a peer that can be told to look for one

parser = argparse.ArgumentParser(prog="python -m benchmarks.table")
parser.add_argument("data", type=Path)
parser.add_argument("--seconds", type=float, default=1.0)
parser.add_argument("--every", type=int, default=1, help="take only one problem in so many")
parser.add_argument("--cores", type=int, default=1, help="for each process")
parser.add_argument("--alone", action="store_true", help="leave out the peers")
parser.add_argument("--against", help="the absolute path of another build's rlcop")
parser.add_argument("--only", action="append", help="the title of a set")
parser.add_argument("--log", type=argparse.FileType("w"), help="a line for each problem and prover")
options = parser.parse_args()
names = [name for name in TITLES if name == "default" or (not options.alone and shutil.which(name))]
names += [options.against] if options.against else []

print("| Set | Problems |", " | ".join(TITLES.get(name, "The other build") for name in names), "|")
print("|---" * (2 + len(names)) + "|")
for title, folder, most, kind, mizar, unneeded, smt in SETS:
    if options.only and title not in options.only:
        continue
    os.environ["TPTP"] = str(options.data / folder)
    ways = SMT if smt else TPTP | MODELS if kind == "refuted" else TPTP
    columns = [ways.get(name, name) for name in names]
    provers = [*filter(None, columns)]
    with sample(str(options.data / folder), most, unneeded, mizar) as every:
        paths = every[:: options.every]
        rows = race(paths, provers, options.seconds, options.cores, options.log)
    counts = {name: str(own.count(kind)) for name, own in zip(provers, zip(*rows, strict=True), strict=True)}
    print(f"| {title} | {len(rows)} |", " | ".join(counts.get(one, "") for one in columns), "|", flush=True)
    for path, row in zip(paths, rows, strict=True):
        if contrary := [name for name, answer in zip(provers, row, strict=True) if answer not in ("", kind)]:
            print(f"<!-- {Path(path).name} is not {kind}, by {', '.join(contrary)}: {row} -->")
