"""A listwise objective: the cross-entropy between two softmaxes over the actions of each state."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rlcop_core import Dataset

Floats = NDArray[np.floating[Any]]
TINY = 1e-9


class Ranking:
    """One softmax is of the targets, and the other of the scores."""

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
