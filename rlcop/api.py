"""The Python API. `settings` maps dotted config keys to values, as `--set` does."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any, Literal

from rlcop.config.load import ConfigLike, load_config, load_variants
from rlcop.config.overrides import (
    DEFAULT_FOR_LIBRARIES,
    Place,
    corpus_overrides,
    from_mapping,
    lemma_overrides,
    model_overrides,
    proving_config,
)
from rlcop.data.libraries import over_library
from rlcop.data.problems import ProblemFile, find_problem, find_problems, from_text
from rlcop.kernel.lines import InvalidProof as InvalidProof  # rlcop.InvalidProof loads from here
from rlcop.learning.model_folder import ModelStore
from rlcop.logic.clock import Untimed
from rlcop.logic.status import Status
from rlcop.portfolio.assembly import Strategy, create
from rlcop.portfolio.batch import prove_all
from rlcop.portfolio.matrices import Matrices
from rlcop.portfolio.result import Result
from rlcop.syntax.text import unix_lines
from rlcop_core import ProofState, RlcopError

if TYPE_CHECKING:
    from threading import Event

    import pandas

    from rlcop.knowledge.axioms import Given
    from rlcop.knowledge.problems import One, Several


def prove(
    problem: One | None = None,
    *,
    text: str | None = None,
    config: ConfigLike | None = None,
    model: Place | None = None,
    inferences: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    lemmas: Place | Iterable[Given] | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = 1,
    cancel: Event | None = None,
) -> Result:
    """Prove what is in a file or in `text`, a Problem, or a formula. What cannot be read gets a status too.

    `lemmas` is a file of formulas to prove first and then use, or a list of formulas.
    With more `workers`, or None for all cores, the slices of a schedule run side by side.
    Another thread can end the call by setting `cancel`.
    """
    results: list[Result] = []
    chosen = proving_config(config, model, inferences, time, seed, from_mapping(settings) + _lemmas(lemmas))
    prove_all(
        chosen, [over_library(_one(problem, text), model)], _count(workers), results.append, cancel=cancel
    )
    return results[0]


def prove_many(
    problems: Several,
    *,
    config: ConfigLike | None = None,
    model: Place | None = None,
    inferences: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    lemmas: Place | Iterable[Given] | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
    cancel: Event | None = None,
) -> list[Result]:
    """Prove the problems in files, folders and archives, on all cores by default."""
    results: list[Result] = []
    chosen = proving_config(config, model, inferences, time, seed, from_mapping(settings) + _lemmas(lemmas))
    files = [over_library(one, model) for one in find_problems(_places(problems))]
    prove_all(chosen, files, _count(workers), results.append, cancel=cancel)
    return results


def run(
    config: ConfigLike,
    *,
    out: Place,
    problems: Several | None = None,
    test: Several | None = None,
    model: Place | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
) -> dict[str, Any]:
    """Run or resume the learning loop in the folder `out`. Returns what its summary.json holds."""
    from rlcop.learning.runs.corpus import Corpus
    from rlcop.learning.runs.loop import Run

    overrides, made = _corpus(problems, test)
    chosen = load_config(config, overrides + model_overrides(model) + from_mapping(settings))
    corpus = Corpus(chosen.problems, chosen.test, chosen.every, made)
    return Run(chosen, Path(out), corpus).execute(_count(workers))


def library(
    path: Place,
    *,
    out: Place,
    time: float = 600,
    dependencies: Place | None = None,
    config: ConfigLike = DEFAULT_FOR_LIBRARIES,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
) -> list[dict[str, Any]]:
    """Prove a library's theorems for `time` seconds, or go on. Returns the lines of its results.jsonl."""
    began = monotonic()
    from rlcop.learning.library.reading import read_library
    from rlcop.learning.library.run import LibraryRun

    if not (isinstance(time, int | float) and time > 0):
        raise RlcopError(f"time must be a number of seconds above 0, not {time!r}.")
    given = {} if dependencies is None else {"dependencies": dependencies}
    chosen = load_config(config, from_mapping({**given, **(settings or {})}))
    proving = LibraryRun(chosen, Path(out), read_library(path), began, time)
    proving.execute(_count(workers))
    return list(proving.ledger.results())


def sweep(
    configs: ConfigLike | Sequence[ConfigLike],
    *,
    out: Place | None = None,
    problems: Several | None = None,
    test: Several | None = None,
    model: Place | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
    baseline: str | None = None,
    redo: bool = False,
) -> list[dict[str, Any]]:
    """Run or resume each config under `out`. Returns the folder's table, a row for each config.

    With `redo`, a config that has changed since its run there is run again.
    """
    from rlcop.learning.sweeps import sweep
    from rlcop.progress import each_warning_once

    overrides, made = _corpus(problems, test)
    overrides += model_overrides(model) + from_mapping(settings)
    several = [configs] if isinstance(configs, str | os.PathLike | Mapping) else configs
    folder = None if out is None else Path(out)
    with each_warning_once():
        variants = [variant for config in several for variant in load_variants(config, overrides)]
        return sweep.sweep(variants, folder, _count(workers), baseline, redo, made)[1]


def load(folder: Place, per: Literal["problem", "iteration"] = "problem") -> pandas.DataFrame:
    """A run or a sweep, with a row for each problem of each iteration, or for each iteration and split."""
    from rlcop.learning.sweeps.frames import load_frame

    return load_frame(Path(folder), per)


def export(
    run: Place,
    *,
    out: Place,
    iterations: Sequence[int] | None = None,
    config: ConfigLike | None = None,
    problems: Several | None = None,
    test: Several | None = None,
    workers: int | None = None,
) -> dict[str, Any]:
    """Write a run as tables in the folder `out`. Returns what its rlcop-export.json holds.

    Give its `config` if that has plugin files or objects, and its problems if it cannot find them.
    """
    from rlcop.learning.export.export import Export

    overrides, made = _corpus(problems, test)
    given = load_variants(config or {}, overrides)[0].config
    return Export(Path(run), given, made, _count(workers)).write(Path(out), iterations)


def start(
    problem: One | None = None,
    *,
    text: str | None = None,
    config: ConfigLike = "uct",
    settings: Mapping[str, Any] | None = None,
) -> ProofState:
    """The state before the first step, to walk through by hand."""
    chosen = load_config(config, from_mapping(settings)).unguided()
    recipe = Strategy(chosen, ModelStore()).recipe
    matrices = Matrices(_one(problem, text).source(), Untimed(), {})
    calculus = create(chosen, "calculus", chosen.slots["calculus"])
    state: ProofState = calculus.start_state(matrices.prepared(recipe).matrix)
    return state


def check(
    problem: One | None = None, *, text: str | None = None, proof: str, model: Place | None = None
) -> Status:
    """The status that a TSTP refutation establishes. Raises InvalidProof if it does not hold.

    `model` is the folder of a library, for a new goal that was proved over it.
    """
    from rlcop.checking import check_text

    return check_text(over_library(_one(problem, text), model).source(), proof, "the proof")


def _count(workers: int | None) -> int | None:
    if workers is not None and not (hasattr(workers, "__index__") and workers >= 1):
        raise RlcopError(f"workers must be a whole number from 1 up, not {workers!r}.")
    return None if workers is None else operator.index(workers)


def _lemmas(lemmas: Place | Iterable[Given] | None) -> list[Any]:
    if lemmas is None or isinstance(lemmas, str | os.PathLike):
        return lemma_overrides(lemmas)
    from rlcop.knowledge.problems import text_of

    return lemma_overrides(list(map(text_of, lemmas)))


def _places(problems: Several) -> list[Any]:
    if isinstance(problems, os.PathLike) or (isinstance(problems, str) and "(" not in problems):
        return [problems]
    from rlcop.knowledge.problems import places_of

    return places_of(problems)


def _corpus(problems: Several | None, test: Several | None) -> tuple[list[Any], dict[str, list[ProblemFile]]]:
    """A config has only a placeholder for the problems that have no file."""
    made: dict[str, list[ProblemFile]] = {}

    def places(given: Several | None, placeholder: str) -> list[Any] | None:
        if given is None:
            return None
        listed = _places(given)
        made[placeholder] = [one for one in listed if isinstance(one, ProblemFile)]
        paths = [one for one in listed if not isinstance(one, ProblemFile)]
        return paths + [placeholder] * bool(made[placeholder])

    training = places(problems, "<problems from Python>")
    return corpus_overrides(training, places(test, "<tests from Python>")), made


def _one(problem: One | None, text: str | None) -> ProblemFile:
    if problem is not None and text is None and len(places := _places(problem)) == 1:
        return find_problem(places[0])
    if problem is None and text is not None:
        return from_text(unix_lines(text))
    raise RlcopError("give either a problem's path, or its text as text=...")
