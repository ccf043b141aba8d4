"""A learner from scikit-learn. Its model is JSON, because a stored pickle could run code."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import attrs
from attrs.validators import gt

from rlcop_core import Dataset, Learner, Predictor, SparseVector


@attrs.frozen
class RidgeParams:
    alpha: float = attrs.field(
        default=1.0, validator=gt(0), metadata={"help": "the strength of regularisation"}
    )


class Weights(Predictor):
    def __init__(self, bias: float, weights: dict[int, float]) -> None:
        self.bias = bias
        self.weights = weights

    def predict(self, vector: SparseVector) -> float:
        return self.bias + sum(self.weights.get(index, 0.0) * value for index, value in vector.items())


class Ridge(Learner):
    """Ridge regression."""

    search_space: ClassVar[Mapping[str, Sequence[Any]]] = {"alpha": (0.1, 1.0, 10.0, 100.0)}

    def __init__(self, params: RidgeParams) -> None:
        self.alpha = params.alpha

    def fit(self, data: Dataset, seed: int) -> Mapping[str, bytes]:
        from sklearn import linear_model  # here, so that proving never waits for it

        model = linear_model.Ridge(self.alpha, random_state=seed).fit(data.rows, data.targets, data.weights)
        weights = [(int(index), float(model.coef_[index])) for index in model.coef_.nonzero()[0]]
        return {
            "ridge.json": json.dumps(
                {"format": 1, "bias": float(model.intercept_), "weights": weights}
            ).encode()
        }

    def load(self, files: Mapping[str, bytes]) -> Predictor:
        stored = json.loads(files["ridge.json"])
        return Weights(stored["bias"], dict(stored["weights"]))
