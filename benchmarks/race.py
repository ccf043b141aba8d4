"""Provers side by side: a process for each problem, on one core, with the whole process timed.

python -m benchmarks.race PROBLEMS [--sample N] [--seconds S] PROVER...

A PROVER is eprover, cvc5, cvc5-models, default, or rlcop's options, as in "config=instantiate seed=1".
"""

import argparse
import os
import re
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import SimpleQueue

from benchmarks.measure import RLCOP, measure, report
from benchmarks.padding import Library
from rlcop.data.problems import find_problems

PEERS = {
    "eprover": ["eprover", "--auto", "--silent", "--free-numbers"],
    "cvc5": ["cvc5", "--lang=tptp", "--full-saturate-quant"],
    "cvc5-models": ["cvc5", "--lang=tptp", "--finite-model-find"],
}
STATUS = re.compile(r"SZS status (\w+)")
KINDS = {
    **dict.fromkeys(("Theorem", "Unsatisfiable", "ContradictoryAxioms"), "proved"),
    **dict.fromkeys(("CounterSatisfiable", "Satisfiable"), "refuted"),
}
NUMERAL = re.compile(r"(?<=[(,= ])(\d+)(?=[),= ])")  # cvc5 takes Mizar's for integers
STARTING = 0.15  # seconds that rlcop's own limit leaves for starting

parser = argparse.ArgumentParser(prog="python -m benchmarks.race")
parser.add_argument("problems", help="a folder; set TPTP for includes")
parser.add_argument("provers", nargs="+")
parser.add_argument("--sample", type=int, default=400)
parser.add_argument("--seconds", type=float, default=1.0)
parser.add_argument("--unneeded", type=int, default=0, help="premises to add to each Mizar problem")
parser.add_argument("--numerals", action="store_true", help="rename numerals, for every prover")
parser.add_argument("--log", type=argparse.FileType("w"), help="a line for each problem and prover")
options = parser.parse_args()
cores: SimpleQueue[int] = SimpleQueue()
for core in sorted(os.sched_getaffinity(0)):
    cores.put(core)


def command(prover: str) -> list[str]:
    if prover in PEERS:
        return PEERS[prover]
    own = [] if prover == "default" else [f"--{word}" for word in prover.split()]
    return [*RLCOP, "prove", *own, f"--time={options.seconds - STARTING}"]


def race(path: str) -> list[str]:
    """The provers take turns, so that a change in the machine's speed falls on all."""
    core, kinds = cores.get(), []
    for prover in options.provers:
        run = measure(["taskset", "-c", core, *command(prover), path], timeout=options.seconds)
        status = STATUS.search(run.output)
        kinds.append(KINDS.get(status[1], "") if status else "")
        if options.log:
            print(
                Path(path).stem,
                repr(prover),
                status[1] if status else "none",
                f"{run.seconds:.2f}",
                file=options.log,
            )
    cores.put(core)
    return kinds


with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(cores.qsize()) as pool:
    every = find_problems([options.problems])
    count = min(options.sample, len(every))
    paths = [every[number * len(every) // count].path for number in range(count)]
    if options.numerals or options.unneeded:
        library = Library(Path(one.path).read_text() for one in every if options.unneeded)
        for number, path in enumerate(map(Path, paths)):
            paths[number] = f"{scratch}/{path.name}"
            Path(paths[number]).write_text(
                NUMERAL.sub(r"n\1", library.padded(path.read_text(), options.unneeded))
            )
    columns = zip(*pool.map(race, paths), strict=True)
    for prover, column in zip(options.provers, columns, strict=True):
        counts = Counter(column)
        report(prover, f"{counts['proved']} proved, {counts['refuted']} refuted, of {count}")
