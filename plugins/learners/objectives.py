"""What a learner can minimise, besides the squared error."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from rlcop_core import Dataset

Floats = NDArray[np.floating[Any]]
TINY = 1e-9
NEWTON_STEPS, LONGEST_STEP, PULL = 2, 1.5, 0.01


class Ranking:
    """Listwise: over each state's actions, the cross-entropy between the softmaxes of targets and scores."""

    def __init__(self, data: Dataset) -> None:
        if data.nodes is None:
            raise ValueError("ranking needs examples that are grouped by node")
        self.node = np.unique(data.nodes, return_inverse=True)[1]
        self.baseline = 0 if data.baseline is None else data.baseline
        self.weights = data.weights
        self.wanted = self.softmax(data.targets)

    def softmax(self, scores: Floats) -> Floats:
        powers = np.exp(np.clip(scores + self.baseline, -300, 300, dtype=np.float64))
        shares: Floats = powers / np.bincount(self.node, powers)[self.node]
        return shares

    def gradients(self, scores: Floats, _: object = None) -> tuple[Floats, Floats]:
        shares = self.softmax(scores)
        # Twice the diagonal bounds the whole Hessian, so a step does not overshoot.
        return self.weights * (shares - self.wanted), self.weights * (2 * shares * (1 - shares) + TINY)

    def loss(self, scores: Floats, _: object = None) -> tuple[str, float]:
        losses = -self.weights * self.wanted * np.log(self.softmax(scores) + TINY)
        return "cross-entropy", float(losses.sum() / (self.node.max() + 1))


class Odds:
    """Logistic: a score is the log-odds of its target.

    If it is `relative`, each node has an offset of its own, so only the order within a node is learned.
    """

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
        losses = np.logaddexp(0, total) - self.wanted * total
        return "log-loss", float(np.average(losses, weights=self.weights))

    def _derivatives(self, total: Floats) -> tuple[Floats, Floats]:
        chances = expit(total)
        return self.weights * (chances - self.wanted), self.weights * (chances * (1 - chances) + TINY)

    def _odds(self, scores: Floats) -> Floats:
        """Scores change little between two calls, so the offsets go on from where they were."""
        total: Floats = scores + self.baseline
        if self.node is None:
            return total
        for _ in range(NEWTON_STEPS):
            first, second = self._derivatives(total + self.offsets[self.node])
            slope = np.bincount(self.node, first) + PULL * self.offsets
            curve = np.bincount(self.node, second) + PULL
            self.offsets -= np.clip(slope / curve, -LONGEST_STEP, LONGEST_STEP)
        return total + self.offsets[self.node]


def objective_for(
    data: Dataset, logistic: bool, ranking: bool, relative: bool = False
) -> Odds | Ranking | None:
    """None stands for the squared error, which every learner has."""
    if logistic:
        return Odds(data, relative)
    return Ranking(data) if ranking else None
