"""Shares the limits of one problem among its slices, and counts what they use."""

import time

from rlcop.config.schema import Limits
from rlcop_core import Budget

# A proof that is found at the last moment may still be checked for this long, and a tenth of the limit.
GRACE_SECONDS = 1.0


class Allowance:
    def __init__(self, limits: Limits, waited: float = 0.0) -> None:
        """`waited` is the time that has already gone on getting the problem."""
        self.limits = limits
        self.began = time.monotonic() - waited
        self.inferences = self.nodes = 0
        self.cpu_seconds = 0.0

    def seconds_left(self) -> float | None:
        return None if self.limits.time is None else self.began + self.limits.time - time.monotonic()

    def expired(self) -> bool:
        left = self.seconds_left()
        return left is not None and left <= 0

    def for_reading(self) -> Budget:
        return Budget(seconds=self.seconds_left())

    def for_search(self, share: float) -> Budget:
        """A share is of what is left, so what one slice does not use goes to the later ones."""
        inferences, seconds = self.limits.inferences, self.seconds_left()
        if inferences is not None:
            inferences = min(left := inferences - self.inferences, int(share * left))
        return Budget(inferences, None if seconds is None else share * seconds)

    def for_judging(self) -> Budget:
        left, whole = self.seconds_left(), self.limits.time or 0
        return Budget(seconds=None if left is None else max(left, 0) + GRACE_SECONDS + whole / 10)

    def count(self, inferences: int, nodes: int, cpu_seconds: float) -> None:
        self.inferences += inferences
        self.nodes += nodes
        self.cpu_seconds += cpu_seconds
