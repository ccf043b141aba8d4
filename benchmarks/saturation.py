"""The superposition engine: python -m benchmarks.saturation SECTION PROBLEMS... [--every N] [--seconds S]

parts      what each simplification adds
rate       clauses generated and memory, beside E with a like strategy, where neither finds a proof
checking   the kernel's time for long proofs, and the share of saturations that it confirms
"""

import argparse
import re
import time
from collections import Counter
from statistics import median
from typing import Any

import rlcop
from benchmarks.measure import RLCOP, report, with_peak
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.data.problems import find_problems
from rlcop.portfolio import prover
from rlcop.portfolio.batch import prove_here
from rlcop.portfolio.result import Written
from rlcop_core import Derivation, Saturation

WITHOUT: dict[str, dict[str, Any]] = {
    "nothing": {},
    "rewriting": {"rewriting": False},
    "backward rewriting": {"backward_rewriting": False},
    "subsumption by longer clauses": {"subsumption": False},
    "backward subsumption": {"backward_subsumption": False},
    "subsumption resolution, and that by units": {"subsumption_resolution": False, "unit_resolution": False},
    "condensation": {"condensation": False},
    "inlining": {"inlining": False},
    "ground joinability and permutations": {"joinability": 0, "permutations": False},
    "prime overlaps": {"prime": False},
    "dropping orphans": {"orphans": False},
}
# Both count symbols and take the oldest clause one time in six, with the same order and selection.
OURS = {
    "by_size": 5,
    "by_goal": 0,
    "by_support": 0,
    "by_likeness": 0,
    "by_sharing": 0,
    "by_length": 0,
    "by_age": 1,
}
OURS_TOO = {
    "variable_weight": 0.5,
    "larger_side": 1,
    "depth_cost": 0,
    "precedence": "rare",
    "weights": "one",
    "selection": "largest",
}
E = "eprover --silent --print-statistics --free-numbers -tKBO6 -Ginvfreq -wconstant -WSelectLargestNegLit"
E_QUEUES = "-H(5*Clauseweight(ConstPrio,2,1,1),1*FIFOWeight(ConstPrio))"


def parts(paths: list[str]) -> None:
    for name, off in WITHOUT.items():
        results = rlcop.prove_many(
            paths, config=options.config, time=options.seconds, settings={"engine": off} if off else None
        )
        report(f"without {name}", f"{sum(one.proved for one in results)} of {len(results)}")


def rate(paths: list[str]) -> None:
    ratios = []
    settings = [f"--set=engine.{key}={value}" for key, value in (OURS | OURS_TOO).items()]
    for path in paths:
        own, own_peak = with_peak(
            [
                *RLCOP,
                "prove",
                "--config=superposition",
                "--json",
                f"--time={options.seconds}",
                *settings,
                path,
            ]
        )
        if '"Timeout"' in own.output:
            other, peak = with_peak([*E.split(), E_QUEUES, f"--soft-cpu-limit={options.seconds:.0f}", path])
            counts = [
                re.search(r'inferences": (\d+)', own.output),
                re.search(r"Generated clauses *: (\d+)", other.output),
            ]
            if counts[0] and counts[1] and "ResourceOut" in other.output:
                speed = int(counts[0][1]) / own.seconds / (int(counts[1][1]) / other.seconds)
                ratios.append((speed, own_peak / peak))
    for name, column in zip(("clauses a second", "peak memory"), zip(*ratios, strict=True), strict=True):
        report(
            f"{name}, against E's, on {len(ratios)}",
            f"median {median(column):.2f}, from {min(column):.2f} to {max(column):.2f}",
        )


def checking(paths: list[str]) -> None:
    judge, proofs, saturations = prover.judge, [], Counter[bool]()

    def timed(*arguments: Any) -> Any:
        began, certificate = time.perf_counter(), arguments[2].certificate
        verdict = judge(*arguments)
        if isinstance(certificate, Derivation) and verdict.refutation:
            proofs.append((verdict.refutation.steps, time.perf_counter() - began))
        if isinstance(certificate, Saturation) and "left out" not in verdict.reason:
            saturations[verdict.status.decided and time.perf_counter() - started < options.seconds] += 1
        return verdict

    prover.judge = timed
    config = load_config(
        options.config, from_mapping({"limits": {"time": options.seconds, "inferences": None}})
    )
    for file in find_problems(paths):
        started = time.perf_counter()
        prove_here(config, file, written=Written.NOTHING)
    report("saturations confirmed within the limit", f"{saturations[True]} of {saturations.total()}")
    report(
        "the longest proofs",
        ", ".join(f"{steps:,} steps in {seconds:.2f} s" for steps, seconds in sorted(proofs)[-3:]),
    )


SECTIONS = {section.__name__: section for section in (parts, rate, checking)}
parser = argparse.ArgumentParser(prog="python -m benchmarks.saturation")
parser.add_argument("section", choices=SECTIONS)
parser.add_argument("problems", nargs="+", help="set TPTP for includes")
parser.add_argument("--config", default="superposition")
parser.add_argument("--every", type=int, default=1)
parser.add_argument("--seconds", type=float, default=1.0)
options = parser.parse_args()
SECTIONS[options.section]([one.path for one in find_problems(options.problems)[:: options.every]])
