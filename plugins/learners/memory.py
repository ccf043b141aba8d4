"""A weight for each feature, fitted to what the trees get wrong.

Trees can use only the commonest features. A rare one, such as an axiom or a lemma of an earlier proof, may
still say much about the few examples that have it.
"""

from typing import Any

import numpy as np
from scipy import optimize, sparse

from rlcop_plugins.learners.linear import STEPS_IN_ONE
from rlcop_plugins.learners.odds import Odds
from rlcop_plugins.learners.packing import pack
from rlcop_plugins.learners.ranking import Floats

ABOUT_ONCE = 1.1
SOLVER = {"maxiter": 25, "maxcor": 5}


def fit_memory(rows: sparse.csr_matrix, scores: Floats, odds: Odds, l2: float) -> bytes:
    """A byte for each feature, as Remembering reads them."""
    uses, sums = (np.bincount(rows.indices, values, rows.shape[1]) for values in (None, np.abs(rows.data)))
    # A weight for a count would make ever larger clauses look ever better.
    used = np.flatnonzero((uses > 0) & (sums <= ABOUT_ONCE * uses))
    table = np.zeros(rows.shape[1], np.int8)
    if len(used):
        table[used] = np.clip(np.rint(STEPS_IN_ONE * _weights(rows[:, used], scores, odds, l2)), -127, 127)
    return pack(b"rare", table.tobytes())


def _weights(rows: sparse.csr_matrix, scores: Floats, odds: Odds, l2: float) -> Floats:
    # The solver needs few steps once the columns are alike in curvature.
    scale = 1 / np.sqrt(l2 + rows.power(2).T @ odds.gradients(scores)[1].astype(np.float32))
    total = odds.weights.sum()

    def penalised(scaled: Floats) -> tuple[float, Any]:
        weights = scaled * scale
        corrected = scores + (rows @ weights.astype(np.float32)).astype(np.float64)
        slopes = rows.T @ odds.gradients(corrected)[0].astype(np.float32)
        return total * odds.loss(corrected)[1] + l2 / 2 * np.sum(weights**2), (slopes + l2 * weights) * scale

    found = optimize.minimize(penalised, np.zeros(len(scale)), jac=True, method="L-BFGS-B", options=SOLVER)
    weights: Floats = found.x * scale
    return weights
