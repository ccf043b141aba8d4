"""The contracts of premise selectors."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

from rlcop_core.contracts import Component
from rlcop_core.logic import Symbol


class PremiseSelector(Component):
    def select(self, goal: Set[Symbol], premises: Sequence[Set[Symbol]]) -> Iterable[int]:
        """The positions of the premises to search with, given the symbols of the goal and of each."""
        raise NotImplementedError


class Profile(NamedTuple):
    """A formula by its content. `key` has 64 bits, and is the same under any names of variables.

    `features` are 32-bit hashes: even ones of its symbols, and odd ones of its terms.
    """

    key: int
    features: Sequence[int]


class Library(NamedTuple):
    """The profiles of a problem's premises, as buffers. `counts` has each one's number of features."""

    keys: Sequence[int]
    counts: Sequence[int]
    features: Sequence[int]


class Dependency(NamedTuple):
    """A theorem, with the keys of the premises of a proof of it."""

    theorem: Profile
    premises: Sequence[int]


class PremiseRanker(PremiseSelector):
    """A selector that ranks. A slice keeps the `most` best, and the matrix has their clauses in that order.

    One that learns names its stand-in in `unguided`, and overrides `fit` and `load`.
    """

    most = 128
    unguided: Any = None

    def rank(self, goal: Profile, library: Library) -> Sequence[int]:
        """Positions in the library, the best first. The order must not depend on `most`."""
        raise NotImplementedError

    def fit(self, proofs: Sequence[Dependency]) -> Mapping[str, bytes]:
        """A model, as a Learner gives one."""
        raise NotImplementedError

    def load(self, parts: Sequence[Mapping[str, bytes]]) -> None:
        """Take on what one or more calls of `fit` made. Raises ValueError if that is damaged."""
        raise NotImplementedError
