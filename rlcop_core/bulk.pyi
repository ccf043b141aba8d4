from typing import Any

from numpy.typing import NDArray

from rlcop_core.contracts import Predictor

def predict_sparse_rows(
    predictor: Predictor,
    indptr: NDArray[Any],
    indices: NDArray[Any],
    values: NDArray[Any],
    scores: NDArray[Any],
) -> None: ...
