"""Shares the limits of one problem among its slices, and counts what they use."""

import math
import os
import time
from collections.abc import Mapping
from threading import Event
from typing import NamedTuple

from rlcop.config.schema import Limits, SlicePlan
from rlcop_core import Budget

# A proof that is found at the last moment may still be checked for this long, and a tenth of the limit.
GRACE_SECONDS = 1.0
LOADING = 2e-5  # seconds, about, that an engine takes to load a clause


class Turn(NamedTuple):
    """What one slice may use.

    Its time is a `share` of what is left of the round as it starts, or `seconds` if that is more.
    """

    number: int
    inferences: int | None
    share: float = 1.0
    seconds: float = 0.0


class Usage(NamedTuple):
    inferences: int = 0
    nodes: int = 0
    cpu_seconds: float = 0.0


class Allowance:
    def __init__(self, limits: Limits, waited: float = 0.0, cancel: Event | None = None) -> None:
        """`waited` is the time that has already gone on getting the problem."""
        self.limits = limits
        self.cancel = cancel
        self.began = time.monotonic() - waited
        self.used = Usage()
        self.round_ends = math.inf
        self.attempt = 0  # earlier rounds; each has another seed
        self.given: dict[int, float] = {}  # by slice, the seconds of its latest turn

    def cancelled(self) -> bool:
        return self.cancel is not None and self.cancel.is_set()

    def seconds_left(self) -> float | None:
        if self.cancelled():
            return 0
        return None if self.limits.time is None else self.began + self.limits.time - time.monotonic()

    def left_in_round(self) -> float:
        left = self.seconds_left()
        return min(math.inf if left is None else left, max(0, self.round_ends - time.monotonic()))

    def expired(self) -> bool:
        left = self.seconds_left()
        return left is not None and left <= 0

    def for_reading(self) -> Budget:
        return Budget(None, self.seconds_left(), self.cancel)

    def turn(
        self, number: int, waiting: Mapping[int, SlicePlan], promised: int = 0, cores: float = 1
    ) -> Turn:
        """A share is of what is left, so what one slice does not use goes to the later ones.

        Slices that are under way have been `promised` some inferences, and leave so many `cores` free.
        """
        slice_plan, inferences = waiting[number], self.limits.inferences
        share = slice_plan.share / sum([one.share for one in waiting.values()])
        if inferences is not None:
            inferences = min(left := inferences - self.used.inferences - promised, int(share * left))
        turn = Turn(number, inferences, share * cores, slice_plan.seconds)
        self.given[number] = self.seconds_for(turn)
        return turn

    def seconds_for(self, turn: Turn) -> float:
        seconds, left = max(min(turn.share, 1) * self.left_in_round(), turn.seconds), self.seconds_left()
        return seconds if left is None else min(left, seconds)

    def for_search(self, turn: Turn, clauses: int = 0) -> Budget:
        """A slice's own seconds are for searching, or on many clauses a brief one would only load them."""
        if turn.seconds:
            turn = turn._replace(seconds=turn.seconds + LOADING * clauses)
        return Budget(turn.inferences, self.seconds_for(turn), self.cancel)

    def for_judging(self) -> Budget:
        left, whole = self.seconds_left(), self.limits.time or 0
        return Budget(None, None if left is None else max(left, 0) + GRACE_SECONDS + whole / 10, self.cancel)

    def count(self, inferences: int, nodes: int, cpu_seconds: float) -> None:
        used = self.used
        self.used = Usage(used.inferences + inferences, used.nodes + nodes, used.cpu_seconds + cpu_seconds)


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
