"""Premise selectors that learn from proofs. NumPy loads only once one of them is used."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from attrs.validators import ge

from rlcop_core import Dependency, Library, PremiseIndex, PremiseRanker, Premises, Profile, parameters
from rlcop_plugins.options import option

if TYPE_CHECKING:
    from rlcop_plugins.premises.boosted import StoredIndex
    from rlcop_plugins.premises.memory import Memory
    from rlcop_plugins.premises.signals import Array, Signals

FEWEST_USES = 10  # of this library's premises in remembered proofs; with fewer, it is not a known library
# Each signal's weight in the first pass and in the second. `benchmarks.premises --fit` finds them.
WEIGHTS = {
    "used_by_neighbours": (0.33, 0.27),
    "bayes": (0.82, 0.5),
    "in_sine_round_1": (0.2, 0.71),
    "in_sine_round_2": (1.02, 0.08),
    "uses": (0.3, 0.38),
    "likeness": (0.8, 1.07),
    "share_in_goal": (0.32, 0.44),
    "all_in_goal": (0.05, -0.05),
    "rarest_in_goal": (0.5, 0.02),
    "symbols": (-1.52, -1.18),
    "age": (0.04, 0.0),
    "time_since_use": (-0.38, -0.25),
    "share_in_best_12": (0, 0.73),
    "all_in_best_12": (0, 0.15),
    "rarest_in_best_12": (0, 0.47),
    "all_in_best_48": (0, 1.55),
    "used_with_best_24": (0, -0.06),
}


@parameters
class RankerParams:
    most: int = option(128, "the premises to keep", ge(1))
    earlier_only: bool = option(False, "remember a proof only for goals that have its theorem as a premise")


class Triggered(PremiseRanker):
    """SInE's order, and after it the premises that are most like the goal."""

    search_space: ClassVar[Mapping[str, Sequence[Any]]] = {"most": (16, 32, 64, 128, 256, 640)}

    def __init__(self, params: RankerParams) -> None:
        self.most, self.earlier_only = params.most, params.earlier_only
        self.memories: list[Memory] = []

    def rank(self, goal: Profile, library: Library) -> Sequence[int]:
        import numpy as np

        from rlcop_plugins.premises.signals import Signals

        if not library.keys:
            return []
        signals = Signals(goal, library, self.memories)
        unlike = -signals.likeness[: signals.size]
        first = -self.scores(signals) if len(signals.premise) >= FEWEST_USES else signals.sine
        order: list[int] = np.lexsort((unlike, first)).tolist()
        return order

    def scores(self, signals: Signals) -> Array:
        raise NotImplementedError


class _Learned(Triggered):
    unguided: Any = "triggered"

    def fit(self, proofs: Sequence[Dependency]) -> Mapping[str, bytes]:
        from rlcop_plugins.premises.memory import pack

        return pack(proofs, not self.earlier_only)

    def load(self, parts: Sequence[Mapping[str, bytes]]) -> None:
        from rlcop_plugins.premises.memory import FILE, unpack

        self.memories = [unpack(files[FILE]) for files in parts]


class Nearest(_Learned):
    """The premises of the theorems that are most like the goal."""

    def scores(self, signals: Signals) -> Array:
        scores: Array = signals.nearest + 0.3 * signals.likeness[: signals.size] ** 3
        return scores


class Bayes(_Learned):
    """Naive Bayes over the features of the theorems that used each premise."""

    def scores(self, signals: Signals) -> Array:
        return signals.bayes


class Joined(_Learned):
    """Nearest neighbours, naive Bayes, SInE and recency, and then what the best of those call for."""

    def scores(self, signals: Signals) -> Array:
        first = signals.first_evidence()
        return _weighed(first | signals.second_evidence(_weighed(first, 0)), 1)


class Boosted(Joined):
    """For rlcop library: boosted trees over an index that learns from each proof. Elsewhere it is joined."""

    stored: StoredIndex | None = None

    def index(self, formulas: Premises) -> PremiseIndex:
        from rlcop_plugins.premises.boosted import LibraryIndex

        return LibraryIndex(formulas, self.stored.trees.files if self.stored else ())

    def load(self, parts: Sequence[Mapping[str, bytes]]) -> None:
        from rlcop_plugins.premises.boosted import FOREST_FILES, FORMULAS_FILE, stored_index
        from rlcop_plugins.premises.memory import FILE

        super().load(parts)
        for files in [one for one in parts if FORMULAS_FILE in one]:
            forests = [files[name] for name in FOREST_FILES if name in files]
            self.stored = stored_index(files[FORMULAS_FILE], files[FILE], *forests)

    def rank_premises(self, choice: Premises) -> Sequence[int]:
        return self.stored.rank(choice) if self.stored else super().rank_premises(choice)


def _weighed(evidence: Mapping[str, Array], column: int) -> Array:
    return sum([WEIGHTS[name][column] * values for name, values in evidence.items()])  # type: ignore[return-value]
