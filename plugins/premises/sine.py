"""SInE premise selection."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, ClassVar

from attrs.validators import ge

from rlcop_core import EQUALS, PremiseSelector, Symbol, parameters
from rlcop_plugins.options import option


@parameters
class SineParams:
    above: int = option(0, "keep every premise if there are no more than this", ge(0))
    most: int = option(500, "the most premises to keep", ge(1))
    depth: int = option(3, "rounds of triggering", ge(1))
    tolerance: float = option(
        1.5, "a trigger may be this many times as common as the premise's rarest symbol", ge(1)
    )


class Sine(PremiseSelector):
    """Keeps the premises that the goal's symbols lead to."""

    search_space: ClassVar[Mapping[str, Sequence[Any]]] = {
        "above": (0, 150, 1200),
        "most": (20, 40, 80, 150, 400, 1200),
        "depth": (1, 2, 3, 6),
        "tolerance": (1.0, 1.2, 1.5, 3.0),
    }

    def __init__(self, params: SineParams) -> None:
        self.params = params

    def select(self, goal: Set[Symbol], premises: Sequence[Set[Symbol]]) -> Iterable[int]:
        if len(premises) <= self.params.above or not goal - {EQUALS}:
            return range(len(premises))
        from rlcop_plugins.premises.triggering import numbered, trigger

        plain = [symbols - {EQUALS} if EQUALS in symbols else symbols for symbols in premises]
        rounds = min(self.params.depth, len(plain))
        levels, foreign = trigger(*numbered(plain, goal - {EQUALS}), self.params.tolerance, rounds)
        kept = [position for position, symbols in enumerate(plain) if levels[position] or not symbols]
        # Those that bring in the fewest new symbols come first, in case not all fit.
        return sorted(kept, key=lambda position: (levels[position], foreign[position]))[: self.params.most]
