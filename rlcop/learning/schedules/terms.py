"""What decides a candidate's time besides its trials: the cost of starting it, and its floor."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from rlcop.config.schema import Config
from rlcop.learning.schedules.allocation import Times

LOADING = 1.2e-7  # seconds, about, for each byte of a model's parts
STATED_FOR = 10  # a candidate's `seconds` are of a limit of so many
FLOOR, ALL_FLOORS = 0.03, 1 / 3  # of a stage
FEW = 10  # problems; trials on fewer cannot speak for a candidate


def setups(parts: Sequence[Config], overheads: Sequence[float]) -> NDArray[np.float64]:
    """A column for each model, and for each way of making clauses. `overheads` are from the trials."""
    costs: dict[str, float] = {}
    needs = []
    for part, overhead in zip(parts, overheads, strict=True):
        clauses = repr((part.premises.plain(), part.clauses))
        costs[clauses] = max(costs.get(clauses, 0), overhead)  # only the first to need them has made them
        for folder in part.models():
            costs[folder] = LOADING * sum(path.stat().st_size for path in Path(folder).glob("*/*"))
        needs.append({clauses, *part.models()})
    return np.array([[cost * (what in needed) for what, cost in costs.items()] for needed in needs])


def without_rare(times: Times) -> Times:
    """A candidate for just a few of the problems counts as never tried."""
    suited = (~np.isnan(times)).sum(axis=0)
    return np.where(suited < min(FEW, len(times) / 2), np.nan, times)


def floors(parts: Sequence[Config], times: Times) -> NDArray[np.float64]:
    """The first candidate of each engine has one too, since the trials may lack its kind of problem."""
    engines = [part.engine.name for part in parts]
    is_first = np.array([engines.index(name) == number for number, name in enumerate(engines)])
    is_untried = (~np.isnan(times)).sum(axis=0) < FEW
    stated = np.array([part.seconds for part in parts]) / STATED_FOR
    shares: NDArray[np.float64] = np.where(stated > 0, stated, FLOOR * (is_first | is_untried))
    return shares * ALL_FLOORS / max(ALL_FLOORS, float(shares.sum()))
