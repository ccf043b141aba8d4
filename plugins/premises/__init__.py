"""Premise selectors."""

from collections.abc import Iterable, Sequence, Set

from rlcop_core import PremiseSelector, Register, Symbol, hookimpl
from rlcop_plugins.premises.rankers import Bayes, Boosted, Joined, Nearest, RankerParams, Triggered
from rlcop_plugins.premises.reached import Reached, ReachedParams
from rlcop_plugins.premises.sine import Sine, SineParams


class All(PremiseSelector):
    """Keeps every premise."""

    def select(self, goal: Set[Symbol], premises: Sequence[Set[Symbol]]) -> Iterable[int]:
        return range(len(premises))


@hookimpl
def register_premises(register: Register) -> None:
    register("all", All)
    register("sine", Sine, SineParams)
    register("reached", Reached, ReachedParams)
    register("triggered", Triggered, RankerParams)
    register("nearest", Nearest, RankerParams)
    register("bayes", Bayes, RankerParams)
    register("joined", Joined, RankerParams)
    register("boosted", Boosted, RankerParams)
