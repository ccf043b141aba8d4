"""The Python API. `settings` maps dotted config keys to values, as `--set` does."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from rlcop.config.load import load_config
from rlcop.config.overrides import Place, corpus_overrides, from_mapping, model_overrides, proving_config
from rlcop.data.problems import ProblemFile, find_problem, find_problems, from_text
from rlcop.models import Shelf
from rlcop.proofs.judge import judge_text
from rlcop.proofs.replay import InvalidProof
from rlcop.proving.assembly import Strategy, create
from rlcop.proving.batch import prove_all
from rlcop.proving.matrices import Matrices
from rlcop.proving.result import Result
from rlcop.text import unix_lines
from rlcop.tptp.reader import read_problem
from rlcop.tptp.status import Status, Untimed
from rlcop_core import ProofState, RlcopError

__all__ = ["InvalidProof", "Result", "RlcopError", "Status", "check", "prove", "prove_many", "run", "start"]


def prove(
    problem: Place | None = None,
    *,
    text: str | None = None,
    config: Place | None = None,
    model: Place | None = None,
    inferences: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    settings: Mapping[str, Any] | None = None,
) -> Result:
    """Prove the problem in a file, or in `text`. One that cannot be read gets a status too."""
    results: list[Result] = []
    chosen = proving_config(config, model, inferences, time, seed, from_mapping(settings))
    prove_all(chosen, [_one(problem, text)], 1, results.append)
    return results[0]


def prove_many(
    problems: Place | Sequence[Place],
    *,
    config: Place | None = None,
    model: Place | None = None,
    inferences: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
) -> list[Result]:
    """Prove the problems in files, folders and archives, on all cores by default."""
    results: list[Result] = []
    chosen = proving_config(config, model, inferences, time, seed, from_mapping(settings))
    places = [problems] if isinstance(problems, str | os.PathLike) else problems
    prove_all(chosen, find_problems(places), workers, results.append)
    return results


def run(
    config: Place,
    *,
    out: Place,
    problems: Place | Sequence[Place] | None = None,
    test: Place | Sequence[Place] | None = None,
    model: Place | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
) -> dict[str, Any]:
    """Run or resume the learning loop in the folder `out`. Returns what its summary.json holds."""
    from rlcop.experiments.corpus import Corpus
    from rlcop.experiments.loop import Run

    chosen = load_config(
        config, corpus_overrides(problems, test) + model_overrides(model) + from_mapping(settings)
    )
    return Run(chosen, Path(out), Corpus(chosen.problems, chosen.test, chosen.every)).execute(workers)


def start(
    problem: Place | None = None,
    *,
    text: str | None = None,
    config: Place = "uct",
    settings: Mapping[str, Any] | None = None,
) -> ProofState:
    """The state before the first step, to walk through by hand."""
    chosen = load_config(config, from_mapping(settings)).unguided()
    recipe = Strategy(chosen, Shelf()).recipe
    matrices = Matrices(_one(problem, text).source(), Untimed(), {})
    state: ProofState = create(chosen, "calculus", chosen.calculus).start(matrices.prepared(recipe).matrix)
    return state


def check(problem: Place | None = None, *, text: str | None = None, proof: str) -> Status:
    """The status that a TSTP refutation establishes. Raises InvalidProof if it does not hold."""
    return judge_text(read_problem(_one(problem, text).source(), Untimed()), proof, "the proof", Untimed())


def _one(problem: Place | None, text: str | None) -> ProblemFile:
    if problem is not None and text is None:
        return find_problem(problem)
    if problem is None and text is not None:
        return from_text(unix_lines(text))
    raise RlcopError("give either a problem's path, or its text as text=...")
