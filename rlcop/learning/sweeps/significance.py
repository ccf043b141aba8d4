"""Whether one config solves more than another, beyond chance.

Each problem gives one difference: the share of one config's seeds that solve it, less the other's. So more
seeds make the differences more exact, but do not pass for more problems.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri, stdtr, stdtrit

LEVEL = 0.05
MOST_EXACT = 500  # problems that differ; past this the normal curve is as good

Solved = NDArray[np.bool_]  # a row for each seed, and a column for each problem


class Test(NamedTuple):
    """`difference` is in problems, from `low` to `high`.

    The interval leaves out 0 just if `p_value` is below LEVEL.
    """

    difference: float
    low: float
    high: float
    p_value: float

    @property
    def verdict(self) -> str:
        return "better" if self.low > 0 else "worse" if self.high < 0 else "could be chance"


def paired_test(own: Solved, baseline: Solved, comparisons: int = 1) -> Test:
    """As one of so many `comparisons`, by Bonferroni's rule. With one seed it is McNemar's test."""
    differences = own.mean(0) - baseline.mean(0)
    total, count = float(differences.sum()), len(differences)
    if not differences.any():
        return Test(0.0, 0.0, 0.0, 1.0)
    # The variance is that of the problems, and at least what equal configs would have.
    seeds, solved = len(own) + len(baseline), own.sum(0) + baseline.sum(0)
    if_equal = (solved * (seeds - solved)).sum() / (len(own) * len(baseline) * (seeds - 1))
    # A few seeds often understate their variance, so both configs are taken to have the larger one.
    of_seeds, degrees = max(_seed_variance(own), _seed_variance(baseline))
    parts: list[tuple[float, float]] = [(max(count * differences.var(), if_equal), max(count - 1, 1))]
    parts += [(of_seeds / len(solved), degrees) for solved in (own, baseline)]
    variance = sum(part for part, _ in parts)
    freedom = variance**2 / sum(part**2 / degrees for part, degrees in parts)
    scaled = len(baseline) * own.sum(0) - len(own) * baseline.sum(0)
    level = LEVEL / comparisons
    # A difference must pass both the t-test and the sign-flip test, so the interval is the wider of theirs.
    flip_p, flip_margin = _sign_flips(scaled[scaled != 0], level)
    t_p = float(2 * stdtr(freedom, -abs(total) / variance**0.5))
    t_margin = float(stdtrit(freedom, 1 - level / 2) * variance**0.5)
    p_value = min(1.0, max(flip_p, t_p) * comparisons)
    margin = max(flip_margin / (len(own) * len(baseline)), t_margin)
    return Test(total, _in_tenths(total - margin), _in_tenths(total + margin), p_value)


def _in_tenths(end: float) -> float:
    """Rounded, but never to 0: an end is printed so, and its sign is the verdict."""
    return math.copysign(max(round(abs(end), 1), 0.1), end)


def _seed_variance(solved: Solved) -> tuple[float, float]:
    """A seed with a good model gains many problems at once. That variance, and its degrees of freedom."""
    if len(solved) == 1:
        return 0.0, 1
    spread = solved.sum(1).var(ddof=1)
    excess = float(spread - solved.var(0, ddof=1).sum())
    return (excess, (len(solved) - 1) * excess / spread) if excess > 0 else (0.0, 1)


def _sign_flips(differences: NDArray[np.int64], level: float) -> tuple[float, float]:
    """How often their sum would be as far from 0, if each were as likely to have the other sign.

    Then how far from 0 it must be, for that to be below `level`.
    """
    sizes, observed = np.abs(differences), abs(differences.sum())
    if len(sizes) > MOST_EXACT:
        deviation = np.sqrt((sizes**2).sum())
        return float(2 * ndtr(-observed / deviation)), float(ndtri(1 - level / 2) * deviation)
    odds = np.ones(1)  # by the sum of the positive ones
    for size in sizes:
        odds = (np.pad(odds, (0, size)) + np.pad(odds, (size, 0))) / 2
    by_distance = np.bincount(np.abs(2 * np.arange(len(odds)) - sizes.sum()), odds)
    as_far = by_distance[::-1].cumsum()[::-1]
    farthest_by_chance = np.flatnonzero(as_far >= level)[-1]
    return float(as_far[observed]), float(farthest_by_chance + 0.5)
