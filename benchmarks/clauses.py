"""Learning which clause to give: python -m benchmarks.clauses SECTION ..., after scripts/train_clauses.py

parts ORIGIN PROBLEMS   what each group of features adds, and the trees against the network
without ORIGIN          trains a model on all the other origins, for benchmarks.race
cost MODEL PROBLEMS     the share of the time that goes on scoring; it needs perf
"""

import argparse
import re
import tempfile
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np

import rlcop
from benchmarks.measure import RLCOP, measure, report
from benchmarks.race import sample
from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.config.schema import Config
from rlcop.portfolio.assembly import create_features
from rlcop_core import Dataset
from rlcop_plugins.engines.superposition.facts import CLAUSE_FACTS, GROUPS
from scripts.train_clauses import CONFIG, ORIGINS, RUNS, pooled, save

FACTS, NAMED = "given-facts", ("given-symbols", "given-hints")
# Each variant's settings, and the facts that it must not see.
VARIANTS: dict[str, tuple[dict[str, Any], tuple[str, ...]]] = {
    "all the features": ({}, ()),
    **{
        f"without {group}": ({"given_scorer.features": [{"name": FACTS, group: False}, *NAMED]}, facts)
        for group, facts in GROUPS.items()
    },
    "without hints": ({"given_scorer.features": [FACTS, NAMED[0]]}, ()),
    "without any name": ({"given_scorer.features": [FACTS]}, ()),
    "the network": ({"learner": {"name": "neural", "logistic": True, "epochs": 4, "columns": 500}}, ()),
}
SCORING = re.compile(
    r"(forest|features|combined|buffers|choice|scoring|contracts|compiled)\.cpython"
    r"|Describer|Guidance|Lineages|Goal::|Gate|hash_of|Search_(score|choice|offer)"
)


def seen_by(config: Config, data: Dataset, hidden: tuple[str, ...]) -> Dataset:
    """The variants leave out only the last extractors, so no column moves."""
    ((_, _, learning),) = config.learned()
    rows = data.rows[:, : create_features(config, learning.features).size].tocsr(copy=True)
    rows.data[np.isin(rows.indices, [CLAUSE_FACTS.index(fact) for fact in hidden])] = 0
    rows.eliminate_zeros()
    return data._replace(rows=rows)


def proves(path: str, provers: list[dict[str, Any]], seconds: float) -> list[bool]:
    return [rlcop.prove(path, time=seconds, **prover).proved for prover in provers]


def parts(options: argparse.Namespace, paths: list[str]) -> None:
    data = pooled([RUNS / options.name], options.entries)
    provers: dict[str, dict[str, Any]] = {"unguided": {"config": "superposition"}}
    for name, (settings, hidden) in VARIANTS.items():
        config, out = load_config(CONFIG, from_mapping(settings)), RUNS / f"{options.name} {name}"
        provers[name] = {"model": out if out.exists() else save(config, seen_by(config, data, hidden), out)}
    with ProcessPoolExecutor() as pool:
        rows = pool.map(proves, paths, [[*provers.values()]] * len(paths), [options.seconds] * len(paths))
        for name, column in zip(provers, zip(*rows, strict=True), strict=True):
            report(name, f"{sum(column)} of {len(paths)}")


def cost(options: argparse.Namespace, paths: list[str]) -> None:
    with tempfile.NamedTemporaryFile() as file:
        proving = [*RLCOP, "prove", *paths, f"--model={options.name}", f"--time={options.seconds}"]
        measure(["perf", "record", "-q", "-o", file.name, *proving, "--workers=1"])
        table = measure(["perf", "report", "-i", file.name, "--stdio", "-n", "--sort=dso,sym"]).output
    lines = [
        (int(found[1]), found[2]) for found in re.finditer(r"^ *[\d.]+% +(\d+) (.*)", table, re.MULTILINE)
    ]
    share = sum(count for count, place in lines if SCORING.search(place)) / sum(count for count, _ in lines)
    report("describing and scoring clauses", f"{share:.0%} of the time")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmarks.clauses")
    parser.add_argument("section", choices=("parts", "without", "cost"))
    parser.add_argument("name", help="an origin, or a model")
    parser.add_argument("problems", nargs="?")
    parser.add_argument("--sample", type=int, default=200)
    parser.add_argument("--seconds", type=float, default=0.3)
    parser.add_argument("--unneeded", type=int, default=0, help="premises to add to each Mizar problem")
    parser.add_argument("--entries", type=int, default=20_000_000, help="feature values to train parts on")
    given = parser.parse_args()
    if given.section == "without":
        others = [RUNS / origin for origin in ORIGINS if origin != given.name]
        report("the model is", str(save(load_config(CONFIG), pooled(others), RUNS / f"without-{given.name}")))
    else:
        with sample(given.problems, given.sample, given.unneeded) as chosen:
            (parts if given.section == "parts" else cost)(given, chosen)
