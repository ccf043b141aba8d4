"""Runs the slices of a schedule side by side, each with its own judge.

With only a time limit, the first answer stops the rest. An inference limit must give the result of one
worker, so then the slices count in their order. A slice starts as if those before it would use all their
inferences. If one uses fewer, the later ones had too few, and start again.
"""

import math
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import NamedTuple

from rlcop.config.schema import SlicePlan
from rlcop.logic.status import Status
from rlcop.portfolio.allowance import Allowance, Turn, Usage
from rlcop.portfolio.forks import Forks
from rlcop.portfolio.result import Result
from rlcop_core.process import Died, portable


class Ending(NamedTuple):
    outcome: Result | Exception
    used: Usage

    @property
    def decided(self) -> bool:
        return isinstance(self.outcome, Result) and self.outcome.status.decided


def run_in_parallel(
    take: Callable[[Turn], Result],
    waiting: dict[int, SlicePlan],
    allowance: Allowance,
    workers: int,
    name: str,
) -> Generator[tuple[int, Result], None, None]:
    """Each slice that counts is taken out of `waiting`, and given with its result."""

    def work(turn: Turn) -> Ending:
        allowance.used = Usage()  # of the fork's own copy
        try:
            return Ending(take(turn), allowance.used)
        except Exception as error:
            return Ending(portable(error), allowance.used)

    with closing(Forks(work)) as forks:
        yield from _Heat(forks, waiting, allowance, workers, name).run()


class _Heat:
    def __init__(
        self,
        forks: Forks[Turn, Ending],
        waiting: dict[int, SlicePlan],
        allowance: Allowance,
        workers: int,
        name: str,
    ) -> None:
        self.forks = forks
        self.waiting = waiting
        self.allowance = allowance
        self.workers = workers
        self.name = name
        self.in_order = allowance.limits.inferences is not None
        self.started: dict[int, Turn] = {}
        self.deadlines: dict[int, float] = {}
        self.ended: dict[int, Ending] = {}

    def run(self) -> Iterator[tuple[int, Result]]:
        while self.fill():
            turn, ending = self.forks.next()
            if isinstance(ending, Died):
                status = Status.TIMEOUT if ending.of_cpu_limit else Status.ERROR
                ending = Ending(Result(self.name, status, reason=f"a slice failed: {ending.reason}"), Usage())
            self.ended[turn.number] = ending
            if ending.decided and not self.in_order:
                yield turn.number, self.count(turn.number)
            while (first := next(iter(self.waiting), -1)) in self.ended:
                yield first, self.count(first)

    def fill(self) -> bool:
        """Give each free worker a slice. False once there is nothing to wait for."""
        while len(self.forks.busy) < self.workers and not self.allowance.expired():
            rest = {
                number: slice_plan
                for number, slice_plan in self.waiting.items()
                if number not in self.started
            }
            if not rest or any(ending.decided for ending in self.ended.values()):
                break
            promised = sum(turn.inferences or 0 for turn in self.started.values())
            turn = self.allowance.turn(next(iter(rest)), rest, promised, self.free_cores())
            self.started[turn.number] = turn
            self.deadlines[turn.number] = time.monotonic() + self.allowance.seconds_for(turn)
            self.forks.start(turn)
        return bool(self.forks.busy)

    def free_cores(self) -> float:
        """On average, over the rest of the round."""
        now, left = time.monotonic(), self.allowance.left_in_round()
        if not 0 < left < math.inf:
            return self.workers
        taken = sum(max(0, self.deadlines[turn.number] - now) for turn in self.forks.busy.values())
        return max(1, self.workers - taken / left)

    def count(self, number: int) -> Result:
        turn, (outcome, used) = self.started.pop(number), self.ended.pop(number)
        del self.waiting[number]
        self.allowance.count(*used)
        if isinstance(outcome, Exception):
            raise outcome
        if self.in_order and used.inferences != turn.inferences and not self.allowance.expired():
            self.forks.stop_busy()
            self.started.clear()
            self.ended.clear()
        return outcome
