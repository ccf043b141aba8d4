"""The stages of `rlcop learn`. Each has a share of the time that is left, and hands on what it does not use.

The problems fall into three parts. Models learn from the lessons. Strategies are tried on others, since a
model would look too good on its own lessons. Nothing learns from the held-out ones.
"""

import logging
import math
import time
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from rlcop.config.autotuned import SCHEDULE_FILE
from rlcop.config.load import configure_file, load_config
from rlcop.config.reading import PARSED, parsed_form, read_file
from rlcop.config.schema import Config
from rlcop.learning.autotuning.folder import Folder
from rlcop.learning.autotuning.guidance import Course, shares
from rlcop.learning.autotuning.scheduling import autotuned_text, default_text
from rlcop.learning.autotuning.strategy_search import Contest
from rlcop.learning.runs.folder import locked
from rlcop.learning.schedules.candidates import digest
from rlcop.learning.schedules.learning import HELD_OUT, Problems, by_text
from rlcop.learning.schedules.trial_log import Ledger
from rlcop.learning.schedules.trials import Rehearsal, fill, timed
from rlcop.storage import write_atomically
from rlcop_core import RlcopError

log = logging.getLogger("rlcop")

STARTS = ("schedules/candidates", "schedules/strategies", "schedules/fallbacks")
FEWEST_PROBLEMS, FEWEST_LIMITS = 8, 20
FOR_TESTS, FOR_SURVEY, FOR_STRATEGIES, FOR_COURSES = 0.06, 0.15, 0.15, 0.7
SLOWER = 1.5  # the new schedule may take so many times as long as the default, on the held-out problems
FOR_ENTRANTS = 0.2  # of a course's time, to try its strategies
SLACK = 0.03  # of the whole time, to write the schedule and for trials that end late
TRIAL, TRIALS = 0.6, 3000  # a trial gets this share of the limit, if there is time for so many
SHORTEST_TRIAL = 0.05


class Request(NamedTuple):
    """`base` gives the problems, the executor, the seed and the memory limit. `limit` is for one problem."""

    base: Config
    seconds: float
    limit: float
    workers: int


class Comparison(NamedTuple):
    """On the held-out problems. Unless what was learned is `adopted`, the folder has the default."""

    problems: int
    default: int
    learned: int
    gained: int
    lost: int
    adopted: bool


def compare(default: Sequence[float | None], learned: Sequence[float | None]) -> Comparison:
    """From the seconds that each took to decide each problem. At equal counts, the quicker one wins."""
    pairs = list(zip(default, learned, strict=True))
    gained = sum(old is None and new is not None for old, new in pairs)
    lost = sum(new is None and old is not None for old, new in pairs)
    saved = sum(old - new for old, new in pairs if old is not None and new is not None)
    count = sum(old is not None for old in default)
    return Comparison(len(pairs), count, count + gained - lost, gained, lost, (gained, saved) > (lost, 0))


def autotune(request: Request, out: Path) -> Comparison:
    base = request.base
    problems, tests = (dict(sorted(by_text(places, 1).items())) for places in (base.problems, base.test))
    if len(problems.keys() - tests.keys()) < FEWEST_PROBLEMS:
        raise RlcopError(f"there must be at least {FEWEST_PROBLEMS} different problems to learn from.")
    if request.seconds < FEWEST_LIMITS * request.limit:
        raise RlcopError(
            f"--time must be at least {FEWEST_LIMITS * request.limit:g} seconds for this --limit."
        )
    identity = digest([*problems], [*tests], base.seed)
    Folder(out, identity, request.limit)  # refuse it before a lock is put there
    with locked(out):
        folder = Folder(out, identity, request.limit)
        try:
            return _Stages(request, folder, problems, tests).run()
        finally:
            folder.save()


class _Stages:
    def __init__(self, request: Request, folder: Folder, problems: Problems, tests: Problems) -> None:
        self.request, self.folder = request, folder
        self.problems, self.tests = problems, tests
        affordable = request.seconds * request.workers / TRIALS
        trial = round(min(TRIAL * request.limit, max(SHORTEST_TRIAL * request.limit, affordable)), 3)
        self.ledger = Ledger(folder.work)
        self.contest = Contest(
            request.base,
            folder,
            self.ledger,
            folder.stages.setdefault("trial seconds", trial),
            request.workers,
        )
        self.reserve = SLACK * request.seconds

    def run(self) -> Comparison:
        """A finished folder goes on only if it is given more time."""
        done = self.folder.stages.get("result")
        if done and done["seconds"] >= self.request.seconds:
            return Comparison(**done["comparison"])
        self.folder.save()
        limit, path = self.request.limit, self.folder.path / SCHEDULE_FILE
        text = default = default_text(limit)
        before = after = self._hold_out(default)
        taken = [limit if one is None else one for one in before]
        self.reserve += min(SLOWER * sum(taken), len(taken) * limit) / self.request.workers
        # A trial times only the search. The easy problems show how long reading takes.
        quick = sorted(one for one in before if one is not None) or [0]
        reading = quick[len(quick) // 4]
        self._survey()
        if self.contest.kept:
            if "strategies" not in self.folder.stages:
                self._breed(FOR_STRATEGIES)
                self.folder.settle("strategies", True)
            self._courses(reading)
            self._breed(1)
            text = autotuned_text(self.contest, limit, reading)
            self._say("running the new schedule on the held-out problems")
            # A problem that it does not reach in time counts against it.
            key = self._rehearse(text, self.held_out, max(self._until(1), time.monotonic()) + self.reserve)
            after = [self.ledger.seconds(one).get(key) for one in self.held_out]
        else:
            log.warning("no strategy decides a problem that was tried, so there is nothing to learn from")
        comparison = compare(before, after)
        write_atomically(path, text if comparison.adopted else default)
        write_atomically(Path(f"{path}{PARSED}"), parsed_form(str(path)))
        self.folder.settle("result", {"seconds": self.request.seconds, "comparison": comparison._asdict()})
        return comparison

    def _hold_out(self, default: str) -> list[float | None]:
        """Holds out as many problems as the default tries in its share of the time. Gives its seconds."""
        self._say("running the default on the held-out problems")
        offered = self.tests or dict(list(self.problems.items())[: len(self.problems) // HELD_OUT])
        if "held out" not in self.folder.stages:
            key = self._rehearse(default, offered, self._until(FOR_TESTS))
            tried = [one for one in offered if key in self.ledger.seconds(one)]
            self.folder.settle("held out", tried or [*offered][:1])
        self.held_out = {one: offered[one] for one in self.folder.stages["held out"]}
        unseen = self.tests or self.held_out
        self.training = {one: problem for one, problem in self.problems.items() if one not in unseen}
        key = self._rehearse(default, self.held_out)
        return [self.ledger.seconds(one)[key] for one in self.held_out]

    @cached_property
    def starts(self) -> list[Config]:
        return [part for name in STARTS for part in load_config(name).slices()]

    def _survey(self) -> None:
        if (tried := self.folder.stages.get("survey")) is None:
            self._say("trying the shipped strategies")
            half = dict(list(self.training.items())[: len(self.training) // 2])
            self.contest.survey(self.starts, half, self._until(FOR_SURVEY))
            self.folder.settle("survey", [*self.contest.problems])
        else:
            self.contest.reopen({key: self.training[key] for key in tried}, self._until(FOR_SURVEY))

    def _breed(self, share: float) -> None:
        self._say(f"searching for strategies, on {len(self.contest.problems):,} problems")
        self.contest.breed(self.starts, self._until(share))

    def _courses(self, reading: float) -> None:
        lessons = [one for key, one in self.training.items() if key not in self.contest.problems]
        stages = self.folder.stages
        if "courses" not in stages:
            self.folder.settle("courses", shares(self.contest))
        left = {name: share for name, share in stages["courses"].items() if f"took {name}" not in stages}
        end = self._until(FOR_COURSES)
        for name in list(left):
            began, course = time.monotonic(), Course(name, self.folder, self.contest)
            if (seconds := (end - began) * left[name] / sum(left.values())) <= 0:
                return
            learning = (1 - FOR_ENTRANTS) * seconds
            if f"plan {name}" not in stages:
                self.folder.settle(
                    f"plan {name}", course.plan(learning, len(lessons), self.request.limit, reading)
                )
            self._say(f"training {name}, on {stages[f'plan {name}']['problems']:,} problems")
            entrants = course.take(stages[f"plan {name}"], lessons, began + learning)
            self.contest.admit(entrants[:1], self._until(1))  # or the course would have been in vain
            self.contest.admit(entrants[1:], began + seconds)
            self.folder.settle(f"took {name}", True)
            del left[name]

    def _rehearse(self, text: str, problems: Problems, until: float = math.inf) -> str:
        """Runs a schedule, and gives its key in the ledger."""
        write_atomically(path := self.folder.work / SCHEDULE_FILE, text)
        schedule, key = configure_file(read_file(str(path)), str(self.folder.path)), digest(text)
        work = Rehearsal(timed(self.request.base, schedule.slices(), self.request.limit))
        fill(self.ledger, work, [key], problems, self.request.workers, until=until)
        return key

    def _until(self, share: float) -> float:
        return time.monotonic() + share * (self.request.seconds - self.reserve - self.folder.spent())

    def _say(self, what: str) -> None:
        log.info("[%s of %s] %s", _clock(self.folder.spent()), _clock(self.request.seconds), what)


def _clock(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(round(seconds), 60))
