"""The contract of a premise selector."""

from collections.abc import Iterable, Sequence, Set

from rlcop_core.contracts import Component
from rlcop_core.logic import Symbol


class PremiseSelector(Component):
    def select(self, goal: Set[Symbol], premises: Sequence[Set[Symbol]]) -> Iterable[int]:
        """The positions of the premises to search with, given the symbols of the goal and of each."""
        raise NotImplementedError
