"""Premise selection by the formulas' own patterns."""

from collections import defaultdict
from collections.abc import Collection, Sequence, Set

from attrs.validators import ge

from rlcop_core import Premises, PremiseSelector, Symbol, parameters
from rlcop_core.premises import Reach
from rlcop_plugins.options import option


@parameters
class ReachedParams:
    depth: int = option(
        100, "rounds, each of which meets the symbols of the premises kept in the last", ge(1)
    )


class Reached(PremiseSelector):
    """Keeps a premise once the goal has led to all the symbols of one of its patterns."""

    def __init__(self, params: ReachedParams) -> None:
        self.params = params

    def choose_premises(self, choice: Premises) -> Sequence[int]:
        return self._reached(choice.goal_symbols, choice.reach, choice.kept)

    def select(self, goal: Set[Symbol], premises: Sequence[Set[Symbol]]) -> Sequence[int]:
        """With no patterns to go by, any one symbol reaches a premise."""
        return self._reached(goal, [Reach([{one} for one in own], own) for own in premises], ())

    def _reached(self, goal: Set[Symbol], premises: Sequence[Reach], given: Collection[int]) -> list[int]:
        owners = [(position, key) for position, one in enumerate(premises) for key in one.keys]
        missing = [len(key) for _, key in owners]
        waiting: dict[Symbol, list[int]] = defaultdict(list)
        for number, (_, key) in enumerate(owners):
            for symbol in key:
                waiting[symbol].append(number)
        kept = {*given, *[position for position, key in owners if not key]}
        met = set(goal)
        for _ in range(self.params.depth):
            reached = set()
            for symbol in met:
                for number in waiting.pop(symbol, ()):
                    missing[number] -= 1
                    if not missing[number]:
                        reached.add(owners[number][0])
            met = {symbol for position in reached - kept for symbol in premises[position].leads}
            kept |= reached
        return sorted(kept)
