"""How steady provers are: each query of SMT-LIB is tried with its assertions in several orders.

python -m benchmarks.shuffling PROBLEMS PROVER... [--orders N] [--sample N] [--seconds S]

A PROVER is as in benchmarks.race.
"""

import argparse
import tempfile
from pathlib import Path
from random import Random

from benchmarks.measure import report
from benchmarks.race import race, sample
from rlcop.logic.clock import UNTIMED
from rlcop.syntax.smtlib.scanner import Scanner, written


def shuffled(text: str, seed: int) -> str:
    """For a script with one query and no `pop` before it. The last assertion is the goal, and stays last."""
    scanner = Scanner("query", UNTIMED)
    scanner.feed(text, True)
    others, assertions = list[str](), list[str]()
    while (command := scanner.command()) is not None and command.items[0] != "check-sat":
        if command.items[0] == "pop":
            raise ValueError("a script with a pop before its query cannot be shuffled")
        (assertions if command.items[0] == "assert" else others).append(written(command))
    *axioms, goal = assertions
    Random(seed).shuffle(axioms)
    return "\n".join([*others, *axioms, goal, "(check-sat)\n"])


def answers(path: str, provers: list[str], orders: int, seconds: float) -> list[tuple[str, ...]]:
    """By prover, the kind of its answer for each order."""
    text = Path(path).read_text()
    with tempfile.TemporaryDirectory() as scratch:
        copies = [Path(scratch, f"{seed}.smt2") for seed in range(orders)]
        for seed, copy in enumerate(copies):
            copy.write_text(shuffled(text, seed))
        return list(zip(*race(list(map(str, copies)), provers, seconds), strict=True))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.shuffling")
    parser.add_argument("problems", help="a folder")
    parser.add_argument("provers", nargs="+")
    parser.add_argument("--orders", type=int, default=5)
    parser.add_argument("--sample", type=int, default=400)
    parser.add_argument("--seconds", type=float, default=10.0)
    options = parser.parse_args()
    with sample(options.problems, options.sample) as chosen:
        rows = [answers(path, options.provers, options.orders, options.seconds) for path in chosen]
    for name, queries in zip(options.provers, zip(*rows, strict=True), strict=True):
        always = sum(set(kinds) == {"proved"} for kinds in queries)
        changing = sum(len(set(kinds)) > 1 for kinds in queries)
        report(name, f"{always} always proved, {changing} change their answer, of {len(rows)}")
