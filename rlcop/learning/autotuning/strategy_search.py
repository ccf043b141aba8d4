"""Finds strategies that together decide a set of problems quickly.

A full trial is dear. So newcomers first try a few hard problems, and only those that beat the others go on.
"""

import logging
import time
from collections.abc import Sequence
from random import Random

import attrs
import numpy as np
from numpy.typing import NDArray

from rlcop.config.autotuned import confined
from rlcop.config.load import configure_file
from rlcop.config.reading import read_file
from rlcop.config.schema import Config, Scope
from rlcop.learning.autotuning.folder import Folder
from rlcop.learning.autotuning.mutation import mutant
from rlcop.learning.schedules.allocation import Times
from rlcop.learning.schedules.candidates import Candidate, digest
from rlcop.learning.schedules.learning import Problems
from rlcop.learning.schedules.spelling import spell_models, spell_strategy, spell_when
from rlcop.learning.schedules.trial_log import Ledger
from rlcop.learning.schedules.trials import Trials, fill, timed
from rlcop.learning.schedules.writing import pinned_lines
from rlcop.portfolio.traits import Traits, share_suiting
from rlcop.storage import write_atomically

log = logging.getLogger("rlcop")

STRATEGIES_FILE = "strategies.yaml"
FIRST_LOOK = 40  # problems for every strategy to start from
FINALISTS, PARENTS, MOST_KEPT = 8, 4, 40
BROOD, PROBES = 6, 16  # mutants at a time, and the hard problems that they try
LEAST_GAIN = 0.5  # in worth
PATIENCE = 8  # broods in a row that gain nothing
INSTANT = 1 / 16  # of a trial's time; to be quicker is worth nothing more


class Contest:
    """`kept` has the strategies that have tried all of `problems`."""

    def __init__(self, base: Config, folder: Folder, ledger: Ledger, seconds: float, workers: int) -> None:
        self.base, self.folder, self.ledger = base, folder, ledger
        self.seconds, self.workers = seconds, workers
        self.problems: Problems = {}
        self.kept: list[Candidate] = []

    def survey(self, starts: Sequence[Config], problems: Problems, until: float) -> None:
        """All the strategies try a few problems, and the best of them as many as there is time for."""
        starts = [*{self._key(one): one for one in starts}.values()]
        first = dict(list(problems.items())[:FIRST_LOOK])
        self._try(starts, first, (time.monotonic() + until) / 2)
        first = self._tried(starts, first)
        worth = self._worth(starts, first)
        totals = worth.sum(axis=0)
        champions = {starts[i].engine.name: int(i) for i in np.argsort(totals, kind="stable") if totals[i]}
        finalists = [starts[i] for i in dict.fromkeys([*_best_team(worth, FINALISTS), *champions.values()])]
        self._try(finalists, problems, until)
        self.problems = self._tried(finalists, problems) if finalists else first
        self._keep(finalists)

    def reopen(self, problems: Problems, until: float) -> None:
        """A strategy that means something else in this release has another key, and is tried again."""
        path = self.folder.work / STRATEGIES_FILE
        stored = configure_file(confined(read_file(str(path))), str(self.folder.path))
        self.problems, self.kept = problems, [*map(self._candidate, stored.schedule)]
        self._try(self.strategies(), problems, until)

    def admit(self, strategies: Sequence[Config], until: float) -> None:
        """Those that try every problem in time are kept."""
        known = {one.key for one in self.kept}
        for key, strategy in {self._key(one): one for one in strategies}.items():
            if key not in known:
                self._try([strategy], self.problems, until)
                if len(self._tried([strategy], self.problems)) == len(self.problems):
                    self._keep([strategy])

    def breed(self, donors: Sequence[Config], until: float) -> None:
        """Tries changes to the best strategies. `donors` that suit the problems lend their parts."""
        traits = self.traits()
        donors = [one for one in donors if share_suiting(traits, one.when) >= 0.5]
        random, barren = Random(digest(self.base.seed, [one.key for one in self.kept])), 0
        while time.monotonic() < until and barren < PATIENCE and self.kept:
            best = self._worth(self.strategies(), self.problems).max(axis=1)
            if not (probes := _hard(best, random)):
                return
            parents, names = self.leaders(PARENTS), list(self.problems)
            chances = [1 / (1 + place) for place in range(len(parents))]
            brood = [
                mutant(one, [*donors, *parents], random) for one in random.choices(parents, chances, k=BROOD)
            ]
            problems = {names[i]: self.problems[names[i]] for i in probes}
            self._try(brood, problems, until)
            gains = np.maximum(self._worth(brood, problems) - best[probes, None], 0).sum(axis=0)
            barren = 0 if gains.max() >= LEAST_GAIN else barren + 1
            if not barren:
                self.admit([brood[int(gains.argmax())]], until)

    def strategies(self) -> list[Config]:
        return [one.config for one in self.kept]

    def leaders(self, most: int, engine: str | None = None) -> list[Config]:
        """The best strategy, and then those that add most to it."""
        among = [one for one in self.strategies() if engine in (None, one.engine.name)]
        return [among[i] for i in _best_team(self._worth(among, self.problems), most)]

    def merit(self, strategies: Sequence[Config]) -> float:
        return float(self._worth(strategies, self.problems).max(axis=1, initial=0).sum())

    def traits(self) -> list[Traits]:
        return [Traits.recorded(self.ledger.entries[one].traits or {}) for one in self.problems]

    def times(self, strategies: Sequence[Config], problems: Problems) -> Times:
        return self.ledger.times(problems, [*map(self._key, strategies)])

    def _worth(self, strategies: Sequence[Config], problems: Problems) -> NDArray[np.float64]:
        """From 1 for an answer at the last moment to 2 for an instant one, and 0 for none."""
        times = self.times(strategies, problems)
        speed = np.log(np.clip(times / self.seconds, INSTANT, 1)) / np.log(INSTANT)
        return np.where(np.isfinite(times), 1 + speed, 0)

    def _try(self, strategies: Sequence[Config], problems: Problems, until: float) -> None:
        if strategies:
            work = Trials(timed(self.base, strategies, self.seconds), ())
            fill(self.ledger, work, [*map(self._key, strategies)], problems, self.workers, until=until)
            self.folder.save()

    def _tried(self, strategies: Sequence[Config], problems: Problems) -> Problems:
        """Those that can be read, and that every strategy has tried."""
        keys = {*map(self._key, strategies)}
        return {
            name: problem
            for name, problem in problems.items()
            if (entry := self.ledger.entries.get(name)) and entry.traits and keys <= entry.seconds.keys()
        }

    def _keep(self, strategies: Sequence[Config]) -> None:
        self.kept += map(self._candidate, strategies)
        if len(self.kept) > MOST_KEPT:
            team = _best_team(self._worth(self.strategies(), self.problems), MOST_KEPT // 2)
            self.kept = [self.kept[i] for i in team]
        lines = pinned_lines(self.kept)[1:]
        write_atomically(self.folder.work / STRATEGIES_FILE, "\n".join(["schedule:", *lines, ""]))

    def _candidate(self, strategy: Config) -> Candidate:
        plain = attrs.evolve(strategy, share=1, seconds=0)
        return Candidate(self._key(plain), plain, spell_strategy(plain, self.folder.path))

    def _key(self, strategy: Config) -> str:
        """It does not change when the folder is moved."""
        settings = strategy.plain(Scope.SLICE) | {"share": 1, "seconds": 0, "when": spell_when(strategy.when)}
        return digest(spell_models(settings, self.folder.path), self.seconds, self.base.seed)


def _best_team(worth: NDArray[np.float64], most: int) -> list[int]:
    """Columns, greedily, by what each adds to the best so far in every row."""
    team: list[int] = []
    best = np.zeros(len(worth))
    while len(team) < most and (gains := np.maximum(worth - best[:, None], 0).sum(axis=0)).any():
        team.append(int(gains.argmax()))
        best = np.maximum(best, worth[:, team[-1]])
    return team


def _hard(best: NDArray[np.float64], random: Random) -> list[int]:
    """Some problems that are open, and some that are slow, which show a gain more often."""
    slow, unsolved = (np.flatnonzero(some).tolist() for some in ((best > 0) & (best < 1.5), best == 0))
    chosen = random.sample(slow, min(len(slow), max(2 * PROBES // 3, PROBES - len(unsolved))))
    return chosen + random.sample(unsolved, min(len(unsolved), PROBES - len(chosen)))
