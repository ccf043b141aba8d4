"""SInE premise selection (Hoder and Voronkov, 2011).

A premise's rarest symbols *trigger* it. The goal's symbols trigger some premises, their symbols
trigger more, and so on for a few rounds.
"""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from itertools import chain
from math import inf

import attrs
from attrs.validators import ge

from rlcop_core import EQUALS, PremiseSelector, Symbol, parameters

ONLY_EQUALS = frozenset([EQUALS])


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

    def __init__(self, params: SineParams) -> None:
        self.params = params

    def select(self, goal: Set[Symbol], premises: Sequence[Set[Symbol]]) -> Iterable[int]:
        if len(premises) <= self.params.above or not goal - {EQUALS}:
            return range(len(premises))
        premises = list(premises)
        uses: dict[Symbol, float] = dict(Counter(chain.from_iterable(premises)))
        uses[EQUALS] = inf  # it triggers nothing

        def triggers(position: int) -> bool:
            symbols = premises[position]
            least = min(map(uses.__getitem__, symbols))
            return min(map(uses.__getitem__, symbols & fresh)) <= self.params.tolerance * least

        kept = dict.fromkeys(position for position, symbols in enumerate(premises) if symbols <= ONLY_EQUALS)
        known, fresh = {EQUALS, *goal}, set(goal) - ONLY_EQUALS
        for _ in range(self.params.depth):
            if len(kept) >= self.params.most:
                break
            touched = [position for position, symbols in enumerate(premises) if not fresh.isdisjoint(symbols)]
            found = set(filter(triggers, touched)) - kept.keys()
            # Those that bring in the fewest new symbols come first, in case not all fit.
            kept |= dict.fromkeys(
                sorted(found, key=lambda position: (len(premises[position] - known), position))
            )
            fresh = {symbol for position in found for symbol in premises[position]} - known
            known |= fresh
            if not fresh:
                break
        return list(kept)[: self.params.most]
