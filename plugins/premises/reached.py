"""Premise selection by the formulas' own patterns."""

from collections import defaultdict
from collections.abc import Sequence

from attrs.validators import ge

from rlcop_core import Premises, PremiseSelector, Symbol, parameters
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
        owners = [(position, key) for position, one in enumerate(choice.reach) for key in one.keys]
        missing = [len(key) for _, key in owners]
        waiting: dict[Symbol, list[int]] = defaultdict(list)
        for number, (_, key) in enumerate(owners):
            for symbol in key:
                waiting[symbol].append(number)
        kept = {*choice.kept, *[position for position, key in owners if not key]}
        met = set(choice.goal_symbols)
        for _ in range(self.params.depth):
            reached = set()
            for symbol in met:
                for number in waiting.pop(symbol, ()):
                    missing[number] -= 1
                    if not missing[number]:
                        reached.add(owners[number][0])
            met = {symbol for position in reached - kept for symbol in choice.reach[position].leads}
            kept |= reached
        return sorted(kept)
