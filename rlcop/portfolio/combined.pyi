from collections.abc import Iterable
from typing import Any

from numpy.typing import NDArray
from typing_extensions import disjoint_base

from rlcop_core.contracts import FeatureExtractor, Predictor

MAX_FEATURES: int

@disjoint_base
class CombinedFeatures(FeatureExtractor):
    def __init__(self, parts: Iterable[FeatureExtractor]) -> None: ...

@disjoint_base
class Sum(Predictor):
    def __init__(self, first: Predictor, second: Predictor) -> None: ...

def predict_sparse_rows(
    predictor: Predictor,
    indptr: NDArray[Any],
    indices: NDArray[Any],
    values: NDArray[Any],
    scores: NDArray[Any],
) -> None: ...
