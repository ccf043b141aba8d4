"""How often a selector ranks all of a goal's known premises near the top.

python -m benchmarks.premises LIBRARY PROBLEMS [--sample N] [--fit]

LIBRARY is a folder of axiom files in their order. Each of PROBLEMS has a theorem of it, with the premises
of a proof. Its goal is ranked against all that comes before it. --fit prints the weights of `joined`.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression

from benchmarks.measure import report
from rlcop.data.problems import find_problems, from_text
from rlcop.learning.model_folder import SHIPPED_MODELS, load_model
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.premise_selection import Selections, profile_of
from rlcop.syntax.languages import read_problem
from rlcop.testing.samples import make
from rlcop_core import Library, Profile
from rlcop_plugins.premises.memory import FILE, unpack
from rlcop_plugins.premises.signals import Signals

CUTS = (32, 128, 512)
SAMPLED = 3000  # premises of each goal for the fit, beside its known ones

parser = argparse.ArgumentParser(prog="python -m benchmarks.premises")
parser.add_argument("library", type=Path)
parser.add_argument("problems")
parser.add_argument("--sample", type=int, default=200)
parser.add_argument("--fit", action="store_true")
options = parser.parse_args()

text = "".join(path.read_text() for path in sorted(options.library.glob("*.ax")))
whole = Selections(read_problem(from_text(text).source(), UNTIMED))
places = {statement.name: place for place, statement in enumerate(whole.statements)}
parts = [part.files for part in load_model(SHIPPED_MODELS / "mizar-premises")["premises"].parts]


def goals() -> Iterator[tuple[int, Profile, Library, list[int]]]:
    files = find_problems([options.problems])
    keys, counts, features = whole.library
    for file in files[:: max(1, len(files) // options.sample)]:
        problem = read_problem(file.source(), UNTIMED)
        end = places[problem.conjectures[0].name]
        before = Library(keys[:end], counts[:end], features[: sum(counts[:end])])
        known = [places[premise.name] for premise in problem.premises]
        if end > CUTS[-1] and max(known, default=0) < end:
            yield end, profile_of(problem.conjectures), before, known


def fit(first: np.ndarray | None) -> np.ndarray:
    rows, labels, weights = [], [], []
    for end, goal, library, known in goals():
        signals = Signals(goal, library, [unpack(files[FILE]) for files in parts])
        named = signals.first_evidence()
        if first is not None:
            named |= signals.second_evidence(first @ np.array([*named.values()]))
        evidence = np.array([*named.values()])
        likely = np.argsort(-signals.bayes)[: SAMPLED // 2]
        others = np.setdiff1d(np.random.default_rng(0).integers(end, size=SAMPLED // 2), [*likely, *known])
        chosen = [*known, *np.setdiff1d(likely, known), *others]
        rows.append(evidence[:, chosen].T)
        labels += [1] * len(known) + [0] * (len(chosen) - len(known))
        weights += [10 / len(known) ** 0.5 if known else 0] * len(known) + [1] * (
            len(chosen) - len(others) - len(known)
        )
        weights += [end / (SAMPLED // 2)] * len(others)
    found: np.ndarray = (
        LogisticRegression(solver="newton-cholesky").fit(np.vstack(rows), labels, weights).coef_[0]
    )
    print(dict(zip(named, found.round(2).tolist(), strict=True)), flush=True)
    return found


if options.fit:
    fit(fit(None))
else:
    rankers = {name: make("premises", name) for name in ("triggered", "nearest", "bayes", "joined")}
    for ranker in list(rankers.values())[1:]:
        ranker.load(parts)
    needed: dict[str, list[float]] = {name: [] for name in ("sine", *rankers)}
    for end, goal, library, known in goals():
        orders = {name: ranker.rank(goal, library) for name, ranker in rankers.items()}
        symbols = whole.symbols[: end + 1]
        orders["sine"] = make("premises", "sine", most=CUTS[-1]).select(symbols[end], symbols[:end])
        for name, order in orders.items():
            ranks = {place: rank for rank, place in enumerate(order[: CUTS[-1]])}
            needed[name].append(max([ranks.get(place, np.inf) for place in known], default=0))
    report(f"of {len(needed['sine'])} goals, in the top", "  ".join(f"{cut:4}" for cut in CUTS))
    for name, ranks_needed in needed.items():
        report(name, "  ".join(f"{np.mean(np.array(ranks_needed) < cut):4.0%}" for cut in CUTS))
