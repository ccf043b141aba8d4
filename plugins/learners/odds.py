"""The logistic objective: a score is the log-odds of its target."""

import numpy as np
from scipy.special import expit

from rlcop_core import Dataset
from rlcop_plugins.learners.ranking import TINY, Floats

NEWTON_STEPS, LONGEST_STEP, PULL = 2, 1.5, 0.01


class Odds:
    """If it is `relative`, each node has an offset of its own, so only the order within a node is learned."""

    def __init__(self, data: Dataset, relative: bool = False) -> None:
        self.baseline = 0 if data.baseline is None else data.baseline
        self.weights = data.weights
        self.wanted = np.clip(data.targets + self.baseline, 0, 1)
        self.node = None
        if relative:
            if data.nodes is None:
                raise ValueError("relative odds need examples that are grouped by node")
            nodes, self.node = np.unique(data.nodes, return_inverse=True)
            self.offsets = np.zeros(len(nodes))

    def gradients(self, scores: Floats, _: object = None) -> tuple[Floats, Floats]:
        return self._derivatives(self._odds(scores))

    def loss(self, scores: Floats, _: object = None) -> tuple[str, float]:
        total = self._odds(scores)
        return "log-loss", float(
            np.average(np.logaddexp(0, total) - self.wanted * total, weights=self.weights)
        )

    def _derivatives(self, total: Floats) -> tuple[Floats, Floats]:
        chances = expit(total)
        return self.weights * (chances - self.wanted), self.weights * (chances * (1 - chances) + TINY)

    def _odds(self, scores: Floats) -> Floats:
        """Scores change little between two calls, so the offsets go on from where they were."""
        total: Floats = scores + self.baseline
        if self.node is None:
            return total
        for _ in range(NEWTON_STEPS):
            slope, curve = (
                np.bincount(self.node, one) for one in self._derivatives(total + self.offsets[self.node])
            )
            self.offsets -= np.clip(
                (slope + PULL * self.offsets) / (curve + PULL), -LONGEST_STEP, LONGEST_STEP
            )
        return total + self.offsets[self.node]
