"""Tries candidates, or a whole schedule, on problems, and notes in the ledger how long each took."""

import logging
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import takewhile
from typing import Any, NamedTuple

import attrs

from rlcop.config.schema import Config, Limits
from rlcop.data.problems import ProblemFile
from rlcop.learning.schedules.trial_log import Entry, Ledger
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.portfolio.allowance import Allowance, Turn
from rlcop.portfolio.job import Job, distribute
from rlcop.portfolio.matrices import Matrices
from rlcop.portfolio.result import Written
from rlcop.portfolio.traits import Traits
from rlcop.progress import progress
from rlcop.syntax.source import Source
from rlcop_core import Lost, ProofTooLarge

log = logging.getLogger("rlcop")

# Once a problem is decided, only the candidates that are nearly as quick matter for it.
PATIENCE, LEAST_PART = 20, 1 / 6


class Errand(NamedTuple):
    """`keys` has the candidates to try, by number. `best` is the quickest trial of the problem so far."""

    problem: str
    source: Source
    keys: dict[int, str]
    best: float = float("inf")


class Trials:
    """Each slice of a config alone, for the config's time."""

    def __init__(self, config: Config, models: Sequence[str]) -> None:
        self.job, self.models = Job(config, written=Written.NOTHING), models
        for model in models:
            self.job.model_store.symbols(model)

    def __call__(self, errand: Errand) -> Entry:
        matrices, best = Matrices(errand.source, UNTIMED, {}), errand.best
        entry = Entry(errand.problem, errand.source.name, None, dict.fromkeys(errand.keys.values()))
        traits = Traits(lambda: matrices.problem, self.job.model_store.symbols)
        try:
            entry = entry._replace(traits=traits.record(self.models))
        except ProblemError as error:
            return entry._replace(name=str(error))
        for number, key in errand.keys.items():
            if traits.suit(self.job.config.slice(number).when):
                entry.seconds[key] = seconds = self._time(number, matrices, best)
                best = best if seconds is None else min(best, seconds)
        return entry

    def _time(self, number: int, matrices: Matrices, best: float) -> float | None:
        whole = self.job.config.limits.time or 0
        self.job.prover.strategy(number)  # a model is loaded outside the clock
        turn = Turn(number, None, 0, min(whole, max(PATIENCE * best, LEAST_PART * whole)))
        allowance = Allowance(Limits(None, turn.seconds + whole))
        try:
            with matrices.timed_by(allowance.for_reading()):
                result = self.job.prover.take(turn, matrices, allowance)
        except (ProblemError, ProofTooLarge):
            return None
        return round(allowance.used.cpu_seconds, 5) if result.status.decided else None


class Rehearsal:
    """A schedule as `rlcop prove` runs it, on one core."""

    def __init__(self, config: Config) -> None:
        self.job = Job(config, written=Written.NOTHING)

    def __call__(self, errand: Errand) -> Entry:
        began = time.monotonic()
        result = self.job.prover.prove(errand.source)
        seconds = round(time.monotonic() - began, 5) if result.status.decided else None
        return Entry(errand.problem, errand.source.name, None, dict.fromkeys(errand.keys.values(), seconds))


def fill(
    ledger: Ledger,
    work: Trials | Rehearsal,
    keys: Sequence[str],
    problems: dict[str, ProblemFile],
    workers: int | None,
    stale: Callable[[dict[str, Any]], bool] = lambda traits: False,
    until: float = float("inf"),
) -> None:
    """Do the trials that the ledger lacks, up to the time `until`. Record the traits that are `stale`."""

    def errand(problem: str, numbers: Sequence[int]) -> Errand:
        done = [one for key in keys if (one := ledger.seconds(problem).get(key)) is not None]
        wanted = {number: keys[number] for number in numbers}
        return Errand(problem, problems[problem].source(), wanted, min(done, default=float("inf")))

    todo = []
    for problem in problems:
        numbers = [number for number, key in enumerate(keys) if key not in ledger.seconds(problem)]
        if numbers or ((traits := ledger.entries[problem].traits) and stale(traits)):
            todo.append((problem, numbers))
    while todo and time.monotonic() < until:
        errands = (errand(*one) for one in takewhile(lambda _: time.monotonic() < until, todo))
        total, todo = len(todo), []
        bar = progress(total, "trying strategies")
        with bar, closing(distribute(work.job.config, work, errands, workers)) as answers:
            for sent, answer in answers:
                if isinstance(answer, Lost) and len(sent.keys) > 1:  # one of them is to blame
                    todo += [(sent.problem, [number]) for number in sent.keys]
                elif isinstance(answer, Lost):
                    log.warning("%s: %s", sent.source.name, answer.reason)
                    ledger.add(Entry(sent.problem, sent.source.name, None, dict.fromkeys(sent.keys.values())))
                else:
                    ledger.add(answer)
                bar.update()


def timed(base: Config, slices: Sequence[Config], seconds: float) -> Config:
    limits = attrs.evolve(base.limits, time=seconds, inferences=None)
    return attrs.evolve(base, schedule=tuple(slices), first_pass=(), model=None, limits=limits)
