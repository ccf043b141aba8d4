"""Tries candidates, or a whole schedule, on problems, and notes in the trial log how long each took."""

import logging
import time
from collections.abc import Sequence
from contextlib import closing
from itertools import takewhile
from typing import NamedTuple

import attrs

from rlcop.config.schema import Config, Limits
from rlcop.data.problems import ProblemFile
from rlcop.learning.schedules.trial_log import Entry, TrialLog
from rlcop.logic.clock import UNTIMED
from rlcop.logic.status import ProblemError
from rlcop.portfolio.budgets import ProblemBudget, SliceLimits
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


class TrialTask(NamedTuple):
    """`keys` has the candidates to try, by number. `best` is the quickest trial of the problem so far."""

    problem: str
    source: Source
    keys: dict[int, str]
    best: float = float("inf")


class Trials:
    """Each slice of a config alone, for the config's time."""

    def __init__(self, config: Config, models: Sequence[str] = ()) -> None:
        self.job = Job(config, written=Written.NOTHING)
        self.models = models
        for model in models:
            self.job.model_store.symbols(model)

    def is_stale(self, entry: Entry) -> bool:
        return bool(entry.traits and set(self.models) - entry.traits["known"].keys())

    def __call__(self, task: TrialTask) -> Entry:
        matrices = Matrices(task.source, UNTIMED, {})
        best = task.best
        entry = Entry(task.problem, task.source.name, None, dict.fromkeys(task.keys.values()))
        traits = Traits(lambda: matrices.problem, self.job.model_store.symbols)
        try:
            entry = entry._replace(traits=traits.record(self.models))
        except ProblemError as error:
            return entry._replace(name=str(error))
        for number, key in task.keys.items():
            if traits.suit(self.job.config.slice(number).when):
                entry.seconds[key] = seconds = self._time(number, matrices, best)
                best = best if seconds is None else min(best, seconds)
        return entry

    def _time(self, number: int, matrices: Matrices, best: float) -> float | None:
        whole = self.job.config.limits.time or 0
        self.job.prover.strategy(number)  # a model is loaded outside the clock
        limits = SliceLimits(number, None, 0, min(whole, max(PATIENCE * best, LEAST_PART * whole)))
        total = ProblemBudget(Limits(None, limits.seconds + whole))
        try:
            with matrices.timed_by(total.for_reading()):
                result = self.job.prover.take(limits, matrices, total)
        except (ProblemError, ProofTooLarge):
            return None
        return round(total.used.cpu_seconds, 5) if result.status.decided else None


class ScheduleTrial(Trials):
    """A schedule as `rlcop prove` runs it, on one core."""

    def __call__(self, task: TrialTask) -> Entry:
        began = time.monotonic()
        result = self.job.prover.prove(task.source)
        seconds = round(time.monotonic() - began, 5) if result.status.decided else None
        return Entry(task.problem, task.source.name, None, dict.fromkeys(task.keys.values(), seconds))


def run_trials(
    trial_log: TrialLog,
    work: Trials,
    keys: Sequence[str],
    problems: dict[str, ProblemFile],
    workers: int | None,
    until: float = float("inf"),
) -> None:
    """Do the trials that the log lacks, up to the time `until`. Renew traits that lack a model."""

    def task_for(problem: str, numbers: Sequence[int]) -> TrialTask:
        done = [one for key in keys if (one := trial_log.seconds(problem).get(key)) is not None]
        wanted = {number: keys[number] for number in numbers}
        return TrialTask(problem, problems[problem].source(), wanted, min(done, default=float("inf")))

    todo = []
    for problem in problems:
        numbers = [number for number, key in enumerate(keys) if key not in trial_log.seconds(problem)]
        if numbers or work.is_stale(trial_log.entries[problem]):
            todo.append((problem, numbers))
    while todo and time.monotonic() < until:
        tasks = (task_for(*one) for one in takewhile(lambda _: time.monotonic() < until, todo))
        bar = progress(len(todo), "trying strategies")
        todo = []
        with bar, closing(distribute(work.job.config, work, tasks, workers)) as answers:
            for sent, answer in answers:
                if isinstance(answer, Lost) and len(sent.keys) > 1:  # one of them is to blame
                    todo += [(sent.problem, [number]) for number in sent.keys]
                elif isinstance(answer, Lost):
                    log.warning("%s: %s", sent.source.name, answer.reason)
                    trial_log.add(
                        Entry(sent.problem, sent.source.name, None, dict.fromkeys(sent.keys.values()))
                    )
                else:
                    trial_log.add(answer)
                bar.update()


def timed(base: Config, slices: Sequence[Config], seconds: float) -> Config:
    limits = attrs.evolve(base.limits, time=seconds, inferences=None)
    return attrs.evolve(base, schedule=tuple(slices), first_pass=(), model=None, limits=limits)
