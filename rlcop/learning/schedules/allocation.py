"""Shares time among candidates, so that they decide most of the problems that they were tried on.

It is the greedy rule of Streeter and Smith, "New Techniques for Algorithm Portfolio Design": buy the time
that decides most problems for each second. Each time limit is a stage that goes on from the one before.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Times = NDArray[np.float64]  # seconds of search, by problem and candidate; infinite if it did not decide
Stage = dict[int, float]  # seconds by candidate, in the order to run them

SWITCH = 0.015  # seconds to start a slice
MARGIN = 1.25  # a search is not always as quick as it was in its trial
SHORTEST, STEP = 0.03, 1.3
LEAST_RATE = 20  # problems for a whole later stage; a slower gain may be luck, so the credits decide
CUTS = (0.5, 0.75)  # the shares of a stage that it may get in fact
LEAST_CREDIT = 0.02
EASY = 0.95  # of the decided problems; the others are the hard ones


class TimeBudget(NamedTuple):
    """The seconds that each stage may spend, and those that each candidate has had before the first."""

    stages: Sequence[float]
    opening: NDArray[np.float64]


def allocate(times: Times, budget: TimeBudget) -> list[Stage]:
    spent = budget.opening.copy()
    stages: list[Stage] = []
    for seconds in budget.stages:
        stage = _greedy(times, spent, seconds, LEAST_RATE if stages else 0)
        stage = _with_spare_time(stage, times, spent, seconds)
        stages.append(_in_order(stage, times, spent))
        for candidate, given in stage.items():
            spent[candidate] = max(spent[candidate], given)
    return stages


def decided(times: Times, budget: TimeBudget, stages: Sequence[Stage]) -> NDArray[np.int64]:
    """For each problem, the number of stages that end with it decided."""
    spent = budget.opening.copy()
    count = np.zeros(len(times), np.int64)
    for stage in stages:
        for candidate, given in stage.items():
            spent[candidate] = max(spent[candidate], given)
        count += (times < spent).any(axis=1)
    return count


def _greedy(times: Times, spent: NDArray[np.float64], seconds: float, least_rate: float) -> Stage:
    needs = times[~(times * MARGIN < spent).any(axis=1)] * MARGIN
    longest = min(seconds, needs[np.isfinite(needs)].max(initial=0) * STEP + SHORTEST)
    lengths = SHORTEST * STEP ** np.arange(1 + int(np.log(max(1, longest / SHORTEST)) / np.log(STEP)))
    within = needs[:, :, None] < lengths
    stage: Stage = {}
    paid = np.zeros(times.shape[1])
    while True:
        costs = lengths + SWITCH - paid[:, None]
        affordable = (costs > 1e-9) & (costs <= seconds - paid.sum())
        rates = within.sum(axis=0) / np.where(affordable, costs, np.inf)
        if rates.max() * seconds <= least_rate:
            return stage
        candidate, length = map(int, np.unravel_index(rates.argmax(), rates.shape))
        stage[candidate] = float(lengths[length])
        paid[candidate] = lengths[length] + SWITCH
        within = within[~within[:, candidate, length]]


def credits(times: Times) -> NDArray[np.float64]:
    """Who would use more time best? Those that decide a hard problem share a point. An easy one has less."""
    return _shared(np.isfinite(times), _hardness(times))


def _hardness(times: Times) -> NDArray[np.float64]:
    """By the usual time of those that decide it. The quickest of many is mostly lucky."""
    solves = np.isfinite(times)
    hardness = np.zeros(len(times))
    known = solves.any(axis=1)
    if known.any():
        usual = np.nanmedian(np.where(solves, times, np.nan)[known], axis=1) + 1e-4
        hardness[known] = np.minimum(1, usual / np.quantile(usual, EASY))
    return hardness


def _shared(solves: NDArray[np.bool_], hardness: NDArray[np.float64]) -> NDArray[np.float64]:
    points: NDArray[np.float64] = hardness / np.maximum(1, solves.sum(axis=1)) @ solves
    return points


def _with_spare_time(stage: Stage, times: Times, spent: NDArray[np.float64], seconds: float) -> Stage:
    """The trials were short, so they cannot use up a long stage."""
    spare = seconds - sum(given + SWITCH for given in stage.values())
    solves, hardness = np.isfinite(times), _hardness(times)
    candidates = np.flatnonzero(solves.any(axis=0)).tolist()
    while candidates:
        # One that drops out leaves its points to those that decide the same problems.
        points = _shared(solves[:, candidates], hardness)
        order = np.argsort(-points, kind="stable")
        candidates = [candidates[at] for at in order]
        shares = points[order] / points.sum()
        left = spare - SWITCH * sum(one not in stage for one in candidates)
        more = {one: stage.get(one, 0) + left * share for one, share in zip(candidates, shares, strict=True)}
        # A search starts afresh, so a new slice must go well past where it has been.
        too_short = [
            one for one in candidates if one not in stage and more[one] < max(SHORTEST, 2 * spent[one])
        ]
        if not too_short and (shares[-1] >= LEAST_CREDIT or len(candidates) == 1) and left >= 0:
            return stage | {one: float(given) for one, given in more.items()}
        hopeless = [one for one in too_short if more[one] < spent[one]]
        candidates.remove((hopeless or candidates)[-1])
    return stage


def _in_order(stage: Stage, times: Times, spent: NDArray[np.float64]) -> Stage:
    """A slow machine cuts the stage short. So the slice that loses least by that goes last."""
    times = times[~(times < spent).any(axis=1)]
    whole = sum(stage.values()) + SWITCH * len(stage)
    longest_first = sorted(stage, key=stage.__getitem__, reverse=True)
    orders = [_quickest_first(stage, times, last) for last in longest_first]
    return max(orders, key=lambda one: sum(_within(one, times, cut * whole) for cut in CUTS), default=stage)


def _quickest_first(stage: Stage, times: Times, last: int) -> Stage:
    """So a user waits least."""
    left = {one: given for one, given in stage.items() if one != last}
    ordered = {}
    while left:
        rates = {one: (times[:, one] < given).sum() / (given + SWITCH) for one, given in left.items()}
        best = max(rates, key=rates.__getitem__)
        ordered[best] = left.pop(best)
        times = times[times[:, best] >= ordered[best]]
    return ordered | {last: stage[last]}


def _within(stage: Stage, times: Times, seconds: float) -> int:
    """How many problems the first seconds of a stage decide."""
    spent = np.zeros(times.shape[1])
    for candidate, given in stage.items():
        spent[candidate] = min(given, seconds - SWITCH)
        seconds -= given + SWITCH
    return int((times < spent).any(axis=1).sum())
