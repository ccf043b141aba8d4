"""SInE premise selection."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, ClassVar

import attrs
from attrs.validators import ge

from rlcop_core import EQUALS, PremiseSelector, Symbol, parameters


@parameters
class SineParams:
    above: int = attrs.field(
        default=0, validator=ge(0), metadata={"help": "keep every premise if there are no more than this"}
    )
    most: int = attrs.field(default=500, validator=ge(1), metadata={"help": "the most premises to keep"})
    depth: int = attrs.field(default=3, validator=ge(1), metadata={"help": "rounds of triggering"})
    tolerance: float = attrs.field(
        default=1.5,
        validator=ge(1),
        metadata={"help": "a trigger may be this many times as common as the premise's rarest symbol"},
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
