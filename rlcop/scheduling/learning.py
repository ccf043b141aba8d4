"""Tries candidates on problems, writes the schedule that decides most, and counts what it does on others."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import attrs
import numpy as np

from rlcop.config.load import load_config
from rlcop.config.resolve import MOST_SLICES
from rlcop.config.schema import Config
from rlcop.config.tailored import SCHEDULE_FILE
from rlcop.data.problems import ProblemFile, find_problems
from rlcop.experiments.folder import locked, refuse_unless_empty
from rlcop.models import SYMBOLS_FILE
from rlcop.proving.traits import Traits
from rlcop.scheduling.allocation import SWITCH, Purse, decided
from rlcop.scheduling.branches import Branch, Grower
from rlcop.scheduling.candidates import Candidate, candidates_in, digest, models_of
from rlcop.scheduling.ledger import TRIALS_FILE, Ledger
from rlcop.scheduling.spelling import spell_when
from rlcop.scheduling.trying import Rehearsal, Trials, fill, timed
from rlcop.scheduling.writing import learned_lines, pinned_lines, schedule_text
from rlcop.storage import write_atomically
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

USABLE = 0.85  # of a time limit; the rest goes on starting, reading and checking
HELD_OUT = 4  # one problem in so many

Problems = dict[str, ProblemFile]  # by the digest of their text


class Request(NamedTuple):
    """The first config also gives the problems, the executor, the seed and the memory limit."""

    configs: Sequence[Config]
    limits: Sequence[float]
    trial_seconds: float
    first: Sequence[Config] = ()
    last: Sequence[Config] = ()


class Count(NamedTuple):
    """At one time limit. `expected` is read off the trials, and `held_out` comes from real runs."""

    seconds: float
    expected: int
    trained_on: int
    held_out: int
    tested_on: int


def check_folder(out: Path) -> None:
    if not (out / TRIALS_FILE).exists():
        refuse_unless_empty(out, "schedule")


def learn_schedule(request: Request, out: Path, workers: int | None) -> list[Count]:
    check_folder(out)
    training, test = _split(request.configs[0])
    with locked(out):
        learning = _Learning(request, Ledger(out), workers)
        traits, times = learning.trials(training)
        branches = learning.branches(traits, times)
        write_atomically(out / SCHEDULE_FILE, text := learning.text(branches))
        taken = learning.rehearse(load_config(out / SCHEDULE_FILE), text, test)
    ends = [decided(times[branch.members], learning.purse, branch.stages) for branch in branches]
    return [
        Count(
            limit,
            int((np.concatenate(ends) >= len(learning.limits) - stage).sum()),
            len(traits),
            sum(seconds <= limit for seconds in taken),
            len(test),
        )
        for stage, limit in enumerate(learning.limits)
    ]


class _Learning:
    def __init__(self, request: Request, ledger: Ledger, workers: int | None) -> None:
        self.base, self.seconds = request.configs[0], request.trial_seconds
        self.ledger, self.workers, self.limits = ledger, workers, sorted(set(request.limits))
        self.first, self.last = candidates_in(request.first), candidates_in(request.last)
        distinct = {(one.key, one.config.when): one for one in candidates_in(request.configs)}
        self.candidates = list(distinct.values())
        folders = {folder for one in self.candidates for folder in models_of(one.config)}
        self.models = sorted(folder for folder in folders if Path(folder, SYMBOLS_FILE).exists())
        opening = [
            max((one.config.seconds for one in self.first if one.key == candidate.key), default=0)
            for candidate in self.candidates
        ]
        before = sum(one.config.seconds + SWITCH for one in self.first)
        stages = np.diff([0, *(max(0, USABLE * limit - before) for limit in self.limits)])
        self.purse = Purse(stages.tolist(), np.array(opening, float))

    def trials(self, problems: Problems) -> tuple[list[Traits], np.ndarray]:
        keys = [self._key(one) for one in self.candidates]
        log.info(
            "trying %d candidates on %d problems, for up to %g s each", len(keys), len(problems), self.seconds
        )
        work = Trials(timed(self.base, [one.config for one in self.candidates], self.seconds), self.models)
        fill(
            self.ledger,
            work,
            keys,
            problems,
            self.workers,
            lambda old: not old["known"].keys() >= {*self.models},
        )
        traits, rows = [], []
        for entry in map(self.ledger.entries.__getitem__, problems):
            if entry.traits is None:
                log.warning("left out: %s", entry.name)
            else:
                traits.append(Traits.recorded(entry.traits))
                rows.append([np.inf if (one := entry.seconds[key]) is None else one for key in keys])
        if not np.isfinite(rows).any():
            raise RlcopError(
                f"no candidate decided a problem in {self.seconds:g} s, so there is no schedule."
            )
        return traits, np.array(rows)

    def branches(self, traits: Sequence[Traits], times: np.ndarray) -> list[Branch]:
        scopes = [one.config.when for one in self.candidates]
        grower = Grower(times, traits, scopes, self.models, self.purse)
        branches = grower.grow(MOST_SLICES - len(self.first + self.last))
        if not any(stage for branch in branches for stage in branch.stages):
            raise RlcopError(f"no candidate is quick enough for a schedule of {self.limits[-1]:g} s.")
        return branches

    def text(self, branches: Sequence[Branch]) -> str:
        learned = [line for branch in branches for line in learned_lines(branch, self.candidates)]
        plugins = [
            file.path for one in self.first + self.candidates + self.last for file in one.config.plugins
        ]
        lines = [*pinned_lines(self.first), *learned, *pinned_lines(self.last)]
        return schedule_text(self.limits[-1], plugins, lines)

    def rehearse(self, schedule: Config, text: str, problems: Problems) -> list[float]:
        """The seconds for each problem that is decided."""
        log.info("running the schedule on %d held-out problems", len(problems))
        key = digest(text, [*map(self._key, self.first + self.candidates + self.last)])
        config = attrs.evolve(timed(self.base, schedule.slices(), self.limits[-1]), plugins=schedule.plugins)
        fill(self.ledger, Rehearsal(config), [key], problems, self.workers)
        return [seconds for one in problems if (seconds := self.ledger.seconds(one)[key]) is not None]

    def _key(self, candidate: Candidate) -> str:
        return digest(candidate.key, spell_when(candidate.config.when), self.seconds, self.base.seed)


def _split(config: Config) -> tuple[Problems, Problems]:
    training, test = by_text(config.problems, config.every), by_text(config.test, 1)
    test = test or {key: problem for key, problem in training.items() if int(key, 16) % HELD_OUT == 0}
    training = {key: problem for key, problem in training.items() if key not in test}
    if not training:
        raise RlcopError("all the problems are held out, so there is none to learn from. Give more.")
    return training, test


def by_text(places: Sequence[str], every: int) -> Problems:
    found = {}
    for problem in find_problems(places)[::every]:
        source = problem.source()
        source.text(source.path)  # a file that is missing is an error, not a hard problem
        found[digest([text for text in source.texts.values() if isinstance(text, str)])] = problem
    return found
