"""The logistic objective: a score is the log-odds of its target."""

import numpy as np
from scipy.special import expit

from rlcop_core import Dataset
from rlcop_plugins.learners.ranking import TINY, Floats


class Odds:
    def __init__(self, data: Dataset) -> None:
        self.baseline = 0 if data.baseline is None else data.baseline
        self.weights = data.weights
        self.wanted = np.clip(data.targets + self.baseline, 0, 1)

    def gradients(self, scores: Floats, _: object = None) -> tuple[Floats, Floats]:
        chances = expit(scores + self.baseline)
        return self.weights * (chances - self.wanted), self.weights * (chances * (1 - chances) + TINY)

    def loss(self, scores: Floats, _: object = None) -> tuple[str, float]:
        total = scores + self.baseline
        return "log-loss", float(
            np.average(np.logaddexp(0, total) - self.wanted * total, weights=self.weights)
        )
