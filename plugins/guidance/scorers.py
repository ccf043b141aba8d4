"""Scorers for any choice."""

from collections.abc import Sequence

from rlcop_core import Actions, Choice, Scorer
from rlcop_plugins.guidance.scoring import predicted


class NoScores(Scorer):
    """Leaves the choice to the engine's own costs."""

    indifferent = True

    def rate_candidates(self, choice: Choice, actions: Actions) -> Sequence[float]:
        return [0.0] * len(actions)


class Learned(Scorer):
    """A model's estimate of the reward that the engine gives a candidate."""

    unguided = "none"

    def rate_candidates(self, choice: Choice, actions: Actions) -> Sequence[float]:
        return predicted(self.features, self.predictor, choice, actions)
