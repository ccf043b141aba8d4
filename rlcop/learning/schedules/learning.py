"""Tries candidates on problems, writes the schedule that decides most, and counts what it does on others."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rlcop.config.autotuned import SCHEDULE_FILE
from rlcop.config.grouping import MOST_SLICES
from rlcop.config.load import load_config
from rlcop.config.schema import Config
from rlcop.data.problems import find_problems
from rlcop.learning.model_folder import SYMBOLS_FILE
from rlcop.learning.out_folders import locked, refuse_foreign
from rlcop.learning.schedules.allocation import SWITCH, TimeBudget, Times, credits
from rlcop.learning.schedules.branches import Members, ScheduleTree, where_suited
from rlcop.learning.schedules.candidates import Candidate, candidates_in
from rlcop.learning.schedules.groups import Group, groups, own_part
from rlcop.learning.schedules.terms import floors, setups, without_rare
from rlcop.learning.schedules.trials import LEAST_PART, Problems, Trials, times_of
from rlcop.learning.schedules.writing import ScheduleText, heading
from rlcop.learning.trials.store import TRIALS_FILE, TrialStore, digest
from rlcop.logic.status import Status
from rlcop.portfolio.traits import Traits, share_suiting
from rlcop.storage import write_atomically
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

USABLE, MOST_LOST = 0.85, 0.3  # a share of a time limit, and seconds; the rest is to start, read and check
HELD_OUT = 4  # one problem in so many
ENOUGH = 3  # candidates that decide a problem at once; then the others need not try it
LONG_CANDIDATES, LONG_PROBLEMS = 8, 60  # of each group, for the first long trials


class Request(NamedTuple):
    """The first config also gives the problems, the executor, the seed and the memory limit.

    Each folder of problems is an origin. With `origins`, one is left out as a whole wherever the schedule is
    validated. The folder of its name in `stand_ins` has the models to try its problems with.
    """

    configs: Sequence[Config]
    limits: Sequence[float]
    trial_seconds: Sequence[float]
    first: Sequence[Config] = ()
    last: Sequence[Config] = ()
    origins: bool = False
    stand_ins: Path | None = None


class Outcome(NamedTuple):
    """Whether a problem is decided in time, with a row for each problem and a column for each limit."""

    limits: Sequence[float]
    origins: NDArray[np.str_]  # of the training problems
    expected: NDArray[np.bool_]  # for those, as read off the trials
    left_out: NDArray[np.bool_]  # the same, by a schedule made without the problem's origin
    held_out: NDArray[np.bool_]  # for the other problems, from real runs


def check_folder(out: Path) -> None:
    refuse_foreign(out, TRIALS_FILE, "schedule")


def learn_schedule(request: Request, out: Path, workers: int | None) -> Outcome:
    check_folder(out)
    training, test = _split(request.configs[0])
    with locked(out):
        learning = _Learning(
            request, Trials(request.configs[0], TrialStore(out / TRIALS_FILE), workers), training
        )
        text = learning.text()
        write_atomically(out / SCHEDULE_FILE, text)
        taken = learning.run_schedule(load_config(out / SCHEDULE_FILE), text, test)
    limits = learning.limits
    needed = np.arange(len(limits), 0, -1)  # a problem that meets a limit meets the longer ones too
    expected, left_out = (counts[:, None] >= needed for counts in (learning.expected, learning.validated))
    return Outcome(limits, learning.origins, expected, left_out, taken <= limits)


class _Learning:
    """`expected` and `validated` count, for each problem, the limits within which it is decided."""

    def __init__(self, request: Request, trials: Trials, problems: Problems) -> None:
        self.request = request
        self.trials = trials
        self.limits = sorted(set(request.limits))
        self.first, self.last = candidates_in(request.first), candidates_in(request.last)
        self.candidates = candidates_in(request.configs)
        self.used = self.first + self.candidates + self.last
        folders = {folder for one in self.candidates for folder in one.config.models()}
        self.models = sorted(folder for folder in folders if Path(folder, SYMBOLS_FILE).exists())
        self.written = ScheduleText()
        self.is_any_decided = False

        trials.read(problems, self.models)
        self.problems = [(text, file) for text, file in problems.items() if text in trials.store.traits]
        self.traits = [Traits.recorded(trials.store.traits[text]) for text, _ in self.problems]
        self.origins = np.array([Path(file.path).parent.name for _, file in self.problems])
        if request.origins and len(set(self.origins)) < 2:
            raise RlcopError("--origins needs problems in two folders or more, one for each origin.")
        if request.stand_ins and not any((request.stand_ins / one).is_dir() for one in self.origins):
            raise RlcopError(f"{request.stand_ins} has no folder that is named like one of the problems'.")
        self.expected, self.validated = np.zeros((2, len(self.traits)))

    def text(self) -> str:
        every = groups([one.config.when for one in self.candidates])
        most_slices = (MOST_SLICES - len(self.first + self.last)) // len(every)
        self.written.add_slices(self.first)
        is_left = np.ones(len(self.traits), bool)
        for group in every:
            members = np.flatnonzero(is_left & np.array([one.suit(group.when) for one in self.traits], bool))
            is_left[members] = False
            self._add_group(group, members, most_slices, is_alone=len(every) == 1)
        self.written.add_slices(self.last)
        if not self.is_any_decided:
            longest = max(self.request.trial_seconds)
            raise RlcopError(f"no candidate decided a problem in {longest:g} s, so there is no schedule.")
        if not self.expected.any():
            raise RlcopError(f"no candidate is quick enough for a schedule of {self.limits[-1]:g} s.")
        plugins = [file.path for one in self.used for file in one.config.plugins]
        return self.written.text(heading(self.limits[-1], plugins), "schedule")

    def run_schedule(self, schedule: Config, text: str, problems: Problems) -> Times:
        log.info("running the schedule on %d held-out problems", len(problems))
        key = digest(text, [one.trial_key(self.limits[-1], self.trials.base.seed) for one in self.used])
        self.trials.run_schedule(schedule, key, problems, self.limits[-1])
        return times_of(self.trials.store, problems, [key])

    def _add_group(self, group: Group, members: Members, most_slices: int, is_alone: bool) -> None:
        given = [self.candidates[one] for one in group.candidates]
        given = [one.only(own_part(one.config.when)) for one in given]
        candidates = list({one.trial_key(0, 0): one for one in given}.values())
        if not (candidates and len(members)):
            return self.written.add_group(group.when, given)
        has_no_choice = all(one.config.seconds for one in given) or (len(candidates) == 1 and not is_alone)
        brief, *longer = self.request.trial_seconds[: 1 if has_no_choice else None]
        times, overheads = self._try(candidates, members, brief, ENOUGH)
        for number, seconds in enumerate(longer):
            self._try_longer(times, candidates, members, number, seconds)
        self.is_any_decided |= bool(np.isfinite(times).any())

        traits = [self.traits[one] for one in members]
        times = without_rare(where_suited(times, traits, [one.config.when for one in candidates]))
        budget = self._budget(times, traits, candidates, overheads)
        origins = self.origins[members] if self.request.origins else None
        tree = ScheduleTree(times, traits, self.models, budget, group.when, origins)
        branches = tree.grow(0 if has_no_choice else most_slices)
        for branch in branches:
            self.expected[members[branch.members]] = branch.decided
        if self.request.origins:
            self.validated[members] = tree.validated([branch[:2] for branch in branches])
        if has_no_choice or not self.expected[members].any():  # a new problem of this kind needs slices too
            return self.written.add_group(group.when, given)
        for branch in branches:
            self.written.add_learned(branch, candidates)

    def _budget(
        self, times: Times, traits: Sequence[Traits], candidates: Sequence[Candidate], overheads: list[float]
    ) -> TimeBudget:
        """Less the seconds of the given slices that most of these problems suit."""
        first = [one for one in self.first if share_suiting(traits, one.config.when) > 0.5]
        last = [one for one in self.last if share_suiting(traits, one.config.when) > 0.5]
        spent = [
            sum(one.config.seconds for one in first if one.settings == own.settings) for own in candidates
        ]
        ends = np.array([max(USABLE * limit, limit - MOST_LOST) for limit in self.limits])
        ends -= sum(one.config.seconds + SWITCH for one in first)
        ends[1:] -= sum(one.config.seconds for one in last)
        parts = [one.config for one in candidates]
        stages = np.diff(np.maximum.accumulate([0, *ends])).tolist()
        openers = [number for number, part in enumerate(parts) if not part.models()]
        return TimeBudget(
            stages, np.array(spent, float), floors(parts, times), setups(parts, overheads), openers
        )

    def _try_longer(
        self, times: Times, candidates: Sequence[Candidate], members: Members, number: int, seconds: float
    ) -> None:
        """Each round has half as many of the most promising candidates, and a third as many problems.

        Most open problems stay open, and tell nothing. So half are slow ones that few candidates decide.
        """
        credit = credits(times)
        best = np.argsort(-credit, kind="stable")[: max(2, LONG_CANDIDATES // 2**number)]
        promising = sorted(one for one in best if credit[one] > 0)
        deciders = np.isfinite(times).sum(axis=1)
        rows = sorted(range(len(times)), key=lambda row: (deciders[row], self.problems[members[row]][0]))
        hard = [row for row in rows if times[row].min() > LEAST_PART * self.request.trial_seconds[number]]
        slow, unsolved = [row for row in hard if deciders[row]], [row for row in hard if not deciders[row]]
        most = max(2, LONG_PROBLEMS // 3**number)
        chosen = [*slow[: most // 2], *unsolved, *slow[most // 2 :]][:most]
        if promising and chosen:
            longer, _ = self._try([candidates[one] for one in promising], members[chosen], seconds)
            times[np.ix_(chosen, promising)] = np.minimum(times[np.ix_(chosen, promising)], longer)

    def _try(
        self, candidates: Sequence[Candidate], members: Members, seconds: float, enough: int | None = None
    ) -> tuple[Times, list[float]]:
        """Also gives the usual overhead of each candidate, on the problems where it runs out of time."""
        log.info(
            "trying %d candidates on %d problems, for up to %g s each", len(candidates), len(members), seconds
        )
        store, folder = self.trials.store, self.request.stand_ins
        origins = np.array(
            [one if folder and (folder / one).is_dir() else "" for one in self.origins[members]]
        )
        times = np.zeros((len(members), len(candidates)))
        overheads: list[list[float]] = [[] for _ in candidates]
        for origin in dict.fromkeys(origins):
            tried = [one.with_stand_ins(folder / origin) if folder and origin else one for one in candidates]
            keys = [one.trial_key(seconds, self.trials.base.seed) for one in tried]
            problems = dict(self.problems[one] for one in members[origins == origin])
            parts = dict(zip(keys, [one.config for one in tried], strict=True))
            self.trials.run(parts, problems, seconds, enough=enough)
            times[origins == origin] = times_of(store, problems, keys)
            for key, own in zip(keys, overheads, strict=True):
                own += [
                    store[one, key].overhead for one in problems if store[one, key].status == Status.TIMEOUT
                ]
        return times, [float(np.median(own or [0])) for own in overheads]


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
