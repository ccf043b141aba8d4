"""Shares time among candidates, so that they decide most of the problems that they were tried on.

It is the greedy rule of Streeter and Smith, "New Techniques for Algorithm Portfolio Design": buy the time
that decides most problems for each second. Each time limit is a stage, whose searches go on from the last.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Seconds of search, by problem and candidate. Infinite if it did not decide, and NaN if it does not suit.
Times = NDArray[np.float64]
Stage = dict[int, float]  # further seconds by candidate, in the order to run them

SWITCH = 0.01  # seconds to start a slice
MARGIN = 1.25  # a search is not always as quick as it was in its trial
BRIEF, LEAST_BRIEF_GAIN = 0.015, 0.05  # an opening turn, and the share of its problems that it must add
FOR_OPENING = 0.12  # of the first stage
SHORTEST, STEP = 0.03, 1.3
LEAST_RATE = 20  # problems for a whole later stage; a slower gain may be luck, so the credits decide
CUTS = (0.5, 0.75)  # the shares of a stage that it may get in fact
LEAST_CREDIT = 0.02
EASY = 0.95  # of the decided problems; the others are the hard ones
LEAST_WEIGHT = 0.1  # or a candidate for a few problems would seem to cost nothing
UNSEEN = 0.5  # problems that a slice is taken to decide beyond those of the trials


class TimeBudget(NamedTuple):
    """The seconds that each stage may spend. The arrays have a row for each candidate.

    `spent` has the seconds that it has had before the first stage, and `floors` its least share of a stage.
    `setups` has a column for each thing that is paid for once, such as loading a model.
    The `openers` need no model.
    """

    stages: Sequence[float]
    spent: NDArray[np.float64]
    floors: NDArray[np.float64]
    setups: NDArray[np.float64]
    openers: Sequence[int] = ()

    @classmethod
    def plain(cls, stages: Sequence[float], candidates: int) -> "TimeBudget":
        return cls(stages, np.zeros(candidates), np.zeros(candidates), np.zeros((candidates, 0)))


class _Market:
    """The prices of a stage. A candidate's time costs only as much as the share of problems that it suits."""

    def __init__(self, times: Times, budget: TimeBudget) -> None:
        self.times = times
        self.spent = budget.spent.copy()
        self.setups = budget.setups
        self.suited = (~np.isnan(times)).sum(axis=0)
        self.weights = np.where(self.suited, np.maximum(LEAST_WEIGHT, self.suited / max(1, len(times))), 1)

    def to_join(self, stage: Iterable[int]) -> NDArray[np.float64]:
        """The seconds that it takes to start each of the others."""
        is_paid = self.setups[[*np.flatnonzero(self.spent), *stage]].any(axis=0)
        seconds: NDArray[np.float64] = SWITCH + self.setups[:, ~is_paid].sum(axis=1)
        seconds[[*stage]] = 0
        return seconds

    def cost(self, stage: Stage) -> float:
        order = list(stage)
        costs = [stage[one] + self.to_join(order[:place])[one] for place, one in enumerate(order)]
        return float(self.weights[order] @ costs)


def opened(times: Times, budget: TimeBudget) -> tuple[Stage, TimeBudget]:
    """A brief turn for each of the openers in their order, if it adds to those before; and what is left."""
    market = _Market(times, budget)
    first, *later = budget.stages
    stage: Stage = {}
    is_open = ~(times * MARGIN < market.spent).any(axis=1)
    for one in budget.openers:
        adds = is_open & (times[:, one] * MARGIN < BRIEF)
        fits = market.cost(stage | {one: BRIEF}) <= FOR_OPENING * first
        if fits and adds.sum() > LEAST_BRIEF_GAIN * market.suited[one]:
            stage[one] = BRIEF
            is_open &= ~adds
    stages = [first - market.cost(stage), *later]
    market.spent[[*stage]] += BRIEF
    return stage, budget._replace(stages=stages, spent=market.spent)


def allocate(times: Times, budget: TimeBudget, ordered: bool = True) -> list[Stage]:
    market = _Market(times, budget)
    stages: list[Stage] = []
    for seconds in budget.stages:
        is_last = len(stages) == len(budget.stages) - 1
        floors = seconds * budget.floors
        is_kept = floors >= SHORTEST
        if not (stages or is_last):  # what may take long to start waits for a longer limit
            is_kept &= (market.suited > 0) & (floors > 2 * market.to_join({}))
        stage = {one: float(floors[one]) for one in np.flatnonzero(is_kept).tolist()}
        stage = stage if market.cost(stage) <= seconds else {}
        stage = _greedy(stage, market, seconds, LEAST_RATE if stages else 0)
        stage = _with_spare_time(stage, market, seconds)
        if stages and is_last:  # only several cores keep to this order, and then they end together
            stage = dict(sorted(stage.items(), key=lambda pair: -pair[1]))
        elif ordered:
            stage = _in_order(stage, market)
        stages.append(stage)
        market.spent[[*stage]] += [*stage.values()]
    return stages


def decided(times: Times, budget: TimeBudget, stages: Sequence[Stage]) -> NDArray[np.int64]:
    """For each problem, the number of stages that end with it decided."""
    spent = budget.spent.copy()
    count = np.zeros(len(times), np.int64)
    for stage in stages:
        spent[[*stage]] += [*stage.values()]
        count += (times < spent).any(axis=1)
    return count


def _greedy(stage: Stage, market: _Market, seconds: float, least_rate: float) -> Stage:
    reached = market.spent.copy()
    reached[[*stage]] += [*stage.values()]
    needs = market.times * MARGIN
    needs = needs[~(needs < reached).any(axis=1)]
    longest = needs[np.isfinite(needs)].max(initial=0) * STEP + SHORTEST
    lengths = SHORTEST * STEP ** np.arange(1 + int(np.log(longest / SHORTEST) / np.log(STEP)))
    within = needs[:, :, None] < lengths
    while True:
        more = lengths - reached[:, None]
        costs = market.weights[:, None] * (more + market.to_join(stage)[:, None])
        fits = (more > 1e-9) & (lengths - market.spent[:, None] <= seconds)
        rates = within.sum(axis=0) / np.where(fits & (costs <= seconds - market.cost(stage)), costs, np.inf)
        if rates.max() * seconds <= least_rate:
            return stage
        candidate, length = map(int, np.unravel_index(rates.argmax(), rates.shape))
        stage = stage | {candidate: float(lengths[length] - market.spent[candidate])}
        reached[candidate] = lengths[length]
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


def _with_spare_time(stage: Stage, market: _Market, seconds: float) -> Stage:
    """The trials were short, so they cannot use up a long stage."""
    solves, hardness = np.isfinite(market.times), _hardness(market.times)
    candidates = np.flatnonzero(solves.any(axis=0)).tolist()
    while candidates:
        # One that drops out leaves its points to those that decide the same problems.
        points = _shared(solves[:, candidates], hardness)
        shares = points / points.sum()
        spare = seconds - market.cost(stage | {one: 0 for one in candidates if one not in stage})
        more = dict(
            zip(candidates, max(0, spare) * shares / (shares @ market.weights[candidates]), strict=True)
        )
        too_short = [one for one in candidates if one not in stage and more[one] < SHORTEST]
        if not too_short and shares.min() >= LEAST_CREDIT:
            return stage | {one: stage.get(one, 0) + float(more[one]) for one in candidates}
        candidates.remove(min(too_short or candidates, key=lambda one: (shares[candidates.index(one)], -one)))
    return stage


def _in_order(stage: Stage, market: _Market) -> Stage:
    """A slow machine cuts the stage short. So the slice that loses least by that goes last of those tried."""
    needs = market.times[~(market.times < market.spent).any(axis=1)] - market.spent
    untried = {one: given for one, given in stage.items() if not market.suited[one]}
    stage = {one: given for one, given in stage.items() if one not in untried}
    whole = float(market.weights[[*stage]] @ [given + SWITCH for given in stage.values()])
    longest_first = sorted(stage, key=stage.__getitem__, reverse=True)
    orders = [_quickest_first(stage, needs, market, last) for last in longest_first]
    cuts = whole * np.array(CUTS)
    best = max(orders, key=lambda one: (_waits(one, needs)[:, None] < cuts).sum(), default=stage)
    for one in stage:
        if market.suited[one] < len(market.times):
            best = _brought_forward(one, best, needs, whole)
    return best | untried


def _quickest_first(stage: Stage, needs: Times, market: _Market, last: int) -> Stage:
    """So a user waits least."""
    left = {one: given for one, given in stage.items() if one != last}
    ordered: Stage = {}
    while left:
        to_join = market.to_join(ordered)
        costs = {one: market.weights[one] * (left[one] + to_join[one]) for one in left}
        rates = {one: (UNSEEN + (needs[:, one] < left[one]).sum()) / costs[one] for one in left}
        best = max(rates, key=rates.__getitem__)
        ordered[best] = left.pop(best)
        needs = needs[~(needs[:, best] < ordered[best])]
    return ordered | {last: stage[last]}


def _brought_forward(candidate: int, stage: Stage, needs: Times, whole: float) -> Stage:
    """A slice for some problems delays no other, so those alone say where it belongs."""
    others = [one for one in stage if one != candidate]
    places = range(list(stage).index(candidate), -1, -1)
    orders = [{one: stage[one] for one in (*others[:at], candidate, *others[at:])} for at in places]
    return min(orders, key=lambda order: np.minimum(_waits(order, needs), whole).sum())


def _waits(stage: Stage, needs: Times) -> NDArray[np.float64]:
    """The seconds until the stage decides each problem."""
    needs, given = needs[:, [*stage]], np.array([*stage.values()])
    lengths = np.where(np.isnan(needs), 0, given + SWITCH)
    starts = lengths.cumsum(axis=1) - given
    waits: NDArray[np.float64] = np.where(needs < given, starts + needs, np.inf).min(axis=1)
    return waits
